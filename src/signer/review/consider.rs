//! The checks that apply to every request. The rules for each kind of request are in the sibling
//! files.

use coldseal_protocol::{
    time::DAY,
    wire::{Change, Request, Response, ResponseBody},
};

use super::{
    approval::{Decision, Review},
    devices,
    draft::{Draft, RuleOutcome},
    epochs,
    findings::{Objection, Refusal, Warning},
    recovery, tree,
};
use crate::{ledger::Ledger, root::Root};

pub fn consider(
    root: &Root,
    ledger: &Ledger,
    request: &Request,
    now: u64,
) -> Result<Decision, Refusal> {
    let held = root.key();
    let id = request.id();
    let time = request.time();
    if let Some(asked) = request.root().filter(|&asked| asked != held) {
        return Err(Refusal::OtherRoot { asked, held });
    }
    if let Some(response) = ledger.response_to(id) {
        return Ok(Decision::Repeat(response));
    }
    let outcome = match request {
        Request::Epoch(request) => epochs::consider(root, ledger, request, id)?,
        Request::EventRequest(request) => match &request.change {
            Change::Devices(change) => devices::consider(root, ledger, request, change)?,
            Change::Tree(change) => tree::consider(root, ledger, request, change)?,
        },
        Request::Recovery(request) => {
            return recovery::consider(root, ledger, request).map(Decision::Recovery);
        }
    };
    let (draft, mut warnings, mut objections, learned) = match outcome {
        RuleOutcome::Draft(draft, warnings) => (draft, warnings, Vec::new(), Vec::new()),
        RuleOutcome::Epoch { draft, warnings, objections, learned } => {
            (draft, warnings, objections, learned)
        }
        RuleOutcome::Ahead(response) => return Ok(Decision::Ahead(response)),
        RuleOutcome::Missed(endorsed) => {
            let response = Response::new(held, ResponseBody::Ahead(id), Vec::new());
            return Ok(Decision::Ahead(Response {
                missed_voucher: Some(endorsed.into()),
                ..response
            }));
        }
    };
    // An amendment keeps its epoch's date.
    if time.saturating_add(DAY) < now && !matches!(draft, Draft::Amendment { .. }) {
        warnings.insert(0, Warning::FarBehind { clock: now });
    }
    if time > now.saturating_add(DAY) {
        objections.insert(0, Objection::FarAhead { time, clock: now });
    }
    let ledger_length = ledger.entries().len();
    let review =
        Review { root: held, request: id, draft, learned, warnings, objections, ledger_length };
    Ok(Decision::Review(review.into()))
}
