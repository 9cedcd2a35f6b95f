//! `request` and `receive`.

use clap::Args;
use coldseal_companion::{
    operations::{account_copy, ceremony},
    plan::{PreparedRequest, epoch, epoch::EpochParams, response, response::Received},
};
use coldseal_optics::message_reader::MessageReader;
use coldseal_protocol::{
    event::{DM_RELAYS_KIND, Event},
    label::Label,
    time,
    wire::{Profile, REQUEST_TYPE, Request, ResponseBody},
};
use coldseal_system as system;
use coldseal_text::{Context, Result, t};
use serde_json::json;

use super::context::CommandContext;
use crate::cli::{
    input::Input,
    output::Output,
    print,
    print::{count, note},
};

pub const NOT_PUBLISHABLE: &str = "Nostr signs with secp256k1, so every relay refuses an event of the \
    ed25519 profile. For one that can be published, request without --profile";

/// Ask the signer for the next epoch. It needs no network
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online request
  coldseal-online request 2027-Q1 --out request.png
  coldseal-online request --compromised-since 2027-02-03
  coldseal-online request --amend --compromised-since 2027-01-20
  coldseal-online request --recover")]
pub struct MakeRequest {
    /// A name for the epoch that was never used [default: this quarter, like 2027-Q1]
    label: Option<Label>,
    #[command(flatten)]
    output: Output,
    /// When the epoch begins, in Unix seconds or ISO 8601; UTC unless it has an offset [default:
    /// now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    /// Disown what earlier keys posted from this time on
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    compromised_since: Option<u64>,
    /// Ask for no new key, and move a reported theft back to --compromised-since, for good. LABEL
    /// names the epoch that reported it [default: the last that reported one]
    #[arg(long, requires = "compromised_since", conflicts_with_all = ["at", "profile"])]
    amend: bool,
    /// Include the earlier epochs, for a signer that was restored or has fallen behind
    #[arg(long)]
    with_history: bool,
    /// Ask for nothing new, and show a restored signer your keys, so that `export-key` can give them
    #[arg(long, conflicts_with_all = ["label", "at", "compromised_since", "profile"])]
    recover: bool,
    /// The kind of key
    #[arg(long, value_enum, default_value = "nostr")]
    profile: Profile,
}

/// Check the signer's response, keep it in the outbox, and print its events
#[derive(Args)]
#[command(
    mut_group("input", |group| group.required(true)),
    after_help = "Examples:
  coldseal-online receive --camera
  coldseal-online receive --in response.png"
)]
pub struct Receive {
    #[command(flatten)]
    input: Input,
}

impl MakeRequest {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let Self { label, output, at, compromised_since, amend, with_history, recover, profile } =
            self;
        output.check()?;
        if recover {
            let prepared = epoch::recovery(&ceremony::records(&context.companion)?, system::now())?;
            introduce(&prepared);
            note!(
                "This request has no response. After `coldseal sign`, run `coldseal export-key`."
            );
            return send(&prepared.request, &output, context.json.then(|| json!({"label": null})));
        }
        let params = EpochParams {
            label,
            profile,
            time: at,
            compromised_since,
            with_history,
            is_amendment: amend,
        };
        let prepared = ceremony::request_epoch(&context.companion, params)?;
        if compromised_since.is_some() && !amend {
            if account_copy::has_wallet(&context.companion)? {
                note!("Warning: {}", t!("move-empty-the-wallet"));
            }
            note!("{}", t!("leak-unknown-advice"));
        }
        introduce(&prepared);
        if compromised_since.is_none() {
            warn_of_unanswered_theft(context)?;
        }
        if profile == Profile::Ed25519 {
            note!("Warning: {NOT_PUBLISHABLE}.");
        }
        let label = prepared.request.as_epoch().map(|request| &request.label);
        send(&prepared.request, &output, context.json.then(|| json!({"label": label})))
    }
}

pub fn introduce(prepared: &PreparedRequest) {
    note!("{}", print::table(&prepared.summary));
    prepared.cautions.iter().for_each(print::warn);
}

/// Shows any request. Its root and its time are added to the report.
pub fn send(request: &Request, output: &Output, report: Option<serde_json::Value>) -> Result<()> {
    let report = report.map(|mut report| {
        (report["root"], report["time"]) = (json!(request.root()), request.time().into());
        report
    });
    let words = ["Scan this request", "Read the request with `coldseal sign`, on the signer."];
    output.send(REQUEST_TYPE, &request.encode(), words, report)
}

impl Receive {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let store = context.store();
        let response = self.input.message(MessageReader::response())?;
        let was_paired = store.root()?.is_some();
        let mut events = ceremony::receive(&context.companion, &response)?;
        if let Some(signed) =
            accept_adoption(context, matches!(response.answer, ResponseBody::Adoption(_)))
                .context("the response is kept, but its adoption is not signed")?
        {
            events
                .iter_mut()
                .filter(|event| (event.kind, &event.pubkey) == (signed.kind, &signed.pubkey))
                .for_each(|event| *event = signed.clone());
        }
        for event in events.iter_mut().filter(|event| awaits_signature(event)) {
            if let Some(key) = context.key([event.kind])? {
                *event = context.block_on(ceremony::countersign(
                    &context.companion,
                    event.clone(),
                    &key,
                ))?;
            }
        }
        events.iter().try_for_each(print::json)?;

        let mut rows = vec![("Root", response.root.fingerprint())];
        rows.extend(events.iter().flat_map(response::describe));
        note!("{}", print::table(&rows));
        if !was_paired {
            note!(
                "This companion is now paired with that root. Check that the signer shows the \
                 same fingerprint."
            );
        }
        let records = ceremony::records(&context.companion)?;
        match response.answer {
            _ if events.last().is_some_and(|last| records.is_amendment(last)) => {
                note!("{} Next: `coldseal-online publish`.", t!("publishing-amendment"))
            }
            _ if records.pending_adoption().is_some() => note!(
                "The adopted key must now sign its event. Run `coldseal-online publish --key-file \
                 FILE`, or sign the printed event with another tool and `import` it."
            ),
            ResponseBody::Adoption(_) => note!("Next: `coldseal-online publish`."),
            ResponseBody::Epoch(_) => {
                note!("Next: `coldseal-online publish`, and `coldseal export-key` on the signer.")
            }
            ResponseBody::Proof(_) => {
                note!("The proof is valid, but cannot be published. {NOT_PUBLISHABLE}.")
            }
            _ if events.iter().any(awaits_signature) => note!(
                "The key must now sign this event. Receive it again with --key-file FILE, or sign \
                 it with another tool and `import` it."
            ),
            ResponseBody::Event(ref endorsed) if endorsed.event.kind != DM_RELAYS_KIND => {
                note!("It has no effect until it is attested. Next: `coldseal-online stamp`.")
            }
            ResponseBody::Event(_) => note!(
                "Next: `coldseal-online publish`. If the DM key is new, hand it to your devices \
                 with `coldseal export-key --role dm`."
            ),
            ResponseBody::Ahead(_) => note!(
                "The signer signed nothing new. It handed over {} that this companion had missed. \
                 Next: `coldseal-online publish`.",
                count(events.len(), "event")
            ),
        }
        warn_of_unanswered_theft(context)
    }
}

fn awaits_signature(event: &Event) -> bool {
    Received::of(event) == Received::UnsignedLink
}

/// Has the key of `--key-file` sign a pending adoption. Unless `is_meant` is set, a key other than
/// the adopted one is ignored, since it may have been given for a login or a tree.
pub fn accept_adoption(context: &CommandContext, is_meant: bool) -> Result<Option<Event>> {
    let Some(unsigned) = ceremony::records(&context.companion)?.pending_adoption().cloned() else {
        return Ok(None);
    };
    let key = context
        .key([unsigned.kind])?
        .filter(|key| is_meant || Some(key.pubkey()) == unsigned.author());
    key.map(|key| context.block_on(ceremony::countersign(&context.companion, unsigned, &key)))
        .transpose()
}

/// Warns if a reported theft is still unanswered, so that repeating a request does not lose it.
fn warn_of_unanswered_theft(context: &CommandContext) -> Result<()> {
    if let Some(since) = ceremony::records(&context.companion)?.unanswered_theft(system::now()) {
        note!(
            "Warning: you asked to disown posts from {} on, and no epoch has done so yet. Request \
             again with --compromised-since {since}.",
            time::show(since)
        );
    }
    Ok(())
}
