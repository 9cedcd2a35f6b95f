//! Asks a calendar for a promise (a pending proof), and hours later for the path to a Bitcoin
//! block.

use coldseal_protocol::{
    event::Event,
    timestamp,
    timestamp::{
        proof,
        proof::{Attestation, Path},
    },
};
use coldseal_text::{inert, t};

use crate::relay::{Web, WebError, WebUrl};

const ACCEPT: [&str; 2] = ["Accept", "application/vnd.opentimestamps.v1"];

pub struct Promise {
    pub giver: WebUrl,
    pub path: Path,
}

pub enum PromiseStatus {
    /// Paths to a block, which are yet to be checked.
    Kept(Vec<Path>),
    /// The calendar has the commitment, and waits for a block.
    Waiting,
    /// Why the promise cannot be followed up now.
    Stalled(String),
    Lost,
}

pub async fn submit(web: &Web, calendar: &WebUrl, event: &Event) -> Result<Vec<Promise>, String> {
    let (id, ops) = timestamp::binding(event).expect("the event is signed");
    let digest = ops.iter().fold(id.to_vec(), |message, op| op.apply(&message));
    let tree =
        web.post(calendar, "/digest", ACCEPT, &digest).await.map_err(|cause| cause.to_string())?;
    let paths = proof::extend(ops, &digest, &tree).map_err(refused)?;
    Ok(paths.into_iter().map(|path| Promise { giver: calendar.clone(), path }).collect())
}

fn refused(fault: proof::ProofError) -> String {
    t!("calendar-bad-answer", fault)
}

impl Promise {
    /// The calendar address in the promise. A pool gives the address of the calendar behind it.
    fn named(&self) -> Option<String> {
        let Attestation::Pending(named) = &self.path.attestation else { return None };
        Some(String::from_utf8_lossy(named).into())
    }

    /// The calendar to ask, which must be one that the user has chosen.
    pub(crate) fn keeper(&self, chosen: &[WebUrl]) -> Option<WebUrl> {
        let named = self.named().and_then(|named| named.parse().ok());
        named.into_iter().chain([self.giver.clone()]).find(|url| chosen.contains(url))
    }

    /// The status that follows from the promise alone, without asking a calendar.
    pub fn as_given(&self) -> PromiseStatus {
        match self.named() {
            Some(_) => PromiseStatus::Waiting,
            None => PromiseStatus::Kept(vec![self.path.clone()]),
        }
    }

    pub(crate) async fn redeem(&self, web: &Web, keeper: &WebUrl) -> PromiseStatus {
        let (Some(named), Path { ops, message, .. }) = (self.named(), &self.path) else {
            return self.as_given();
        };
        match web.get(keeper, &format!("/timestamp/{}", hex::encode(message))).await {
            Ok(tree) => match proof::extend(ops.clone(), message, &tree) {
                Ok(mut paths) => {
                    paths.retain(|path| matches!(path.attestation, Attestation::Bitcoin(_)));
                    if paths.is_empty() { self.as_given() } else { PromiseStatus::Kept(paths) }
                }
                Err(fault) => PromiseStatus::Stalled(refused(fault)),
            },
            Err(WebError::Status(404, _)) if named.parse().ok().as_ref() != Some(keeper) => {
                PromiseStatus::Stalled(t!("calendar-points-elsewhere", named = inert(&named, 200)))
            }
            // OpenTimestamps' server also answers 404 for a pending commitment, but then says what
            // it is waiting for.
            Err(WebError::Status(404, said)) if said.eq_ignore_ascii_case("not found") => {
                PromiseStatus::Lost
            }
            Err(WebError::Status(404, _)) => self.as_given(),
            Err(cause) => PromiseStatus::Stalled(cause.to_string()),
        }
    }
}
