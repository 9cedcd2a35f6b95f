//! `request`, `receive` and `publish`.

use anyhow::{Context, Result, bail};
use clap::Args;
use serde_json::json;

use super::Setting;
use crate::{
    cli::{
        input::Input,
        output::Output,
        print::{self, note},
    },
    companion::{
        account, exchange, orders,
        publish::{Delivery, Fate, Scope, publish},
        store::Store,
        tasks::Wait,
    },
    gap::Intake,
    plan::{
        Asked,
        epoch::{EpochError, Wish},
        move_in::EMPTY_THE_WALLET,
        response::{self, Received},
    },
    protocol::{
        event::{DM_RELAYS_KIND, Event},
        label::Label,
        text::count,
        time,
        wire::{Answer, Profile, REQUEST_TYPE, Request},
    },
    system,
};

const NOT_PUBLISHABLE: &str = "Nostr signs with secp256k1, so every relay refuses an event of the \
    ed25519 profile. For one that can be published, request without --profile";

/// Ask the signer for the next epoch. It needs no network
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online request
  coldseal-online request 2027-Q1 --out request.png
  coldseal-online request --compromised-since 2027-02-03")]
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
    /// Include the earlier epochs, for a signer that was restored or has fallen behind
    #[arg(long)]
    with_history: bool,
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

/// Send the outbox to the relays, and read it back
///
/// It exits 0 only if some relay serves each event. It is safe to repeat, and repairs a relay that
/// has lost an event.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online publish
  coldseal-online publish --relay wss://relay.example.com --proxy 127.0.0.1:9050")]
pub struct Publish;

impl MakeRequest {
    pub fn run(self, Setting { store, json, .. }: &Setting) -> Result<()> {
        let Self { label, output, at, compromised_since, with_history, profile } = self;
        output.check()?;
        let (wish, now) =
            (Wish { label, profile, time: at, compromised_since, with_history }, system::now());
        let asked = exchange::ask_for_epoch(store, wish, now)?;
        if compromised_since.is_some() && account::has_wallet(store)? {
            note!("Warning: {EMPTY_THE_WALLET}");
        }
        introduce(&asked);
        if compromised_since.is_none() {
            recall_theft(store)?;
        }
        if profile == Profile::Ed25519 {
            note!("Warning: {NOT_PUBLISHABLE}.");
        }
        let label = asked.request.as_epoch().map(|request| &request.label);
        send(&asked.request, &output, json.then(|| json!({"label": label})))
    }
}

pub fn introduce(asked: &Asked) {
    note!("{}", print::table(&asked.summary));
    asked.cautions.iter().for_each(|caution| note!("Warning: {caution}"));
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
    pub fn run(self, setting @ Setting { store, .. }: &Setting) -> Result<()> {
        let response = self.input.message(Intake::response())?;
        let was_paired = store.root()?.is_some();
        let mut events = exchange::receive(store, &response)?;
        if let Some(signed) =
            accept_adoption(setting, matches!(response.answer, Answer::Adoption(_)))
                .context("the response is kept, but its adoption is not signed")?
        {
            events
                .iter_mut()
                .filter(|event| (event.kind, &event.pubkey) == (signed.kind, &signed.pubkey))
                .for_each(|event| *event = signed.clone());
        }
        for event in events.iter_mut().filter(|event| awaits_signature(event)) {
            if let Some(key) = setting.network.key(store)? {
                *event = exchange::countersign(store, event.clone(), &key).wait()?;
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
        match response.answer {
            _ if exchange::records(store)?.pending_adoption().is_some() => note!(
                "The adopted key must now sign its event. Run `coldseal-online publish --key-file \
                 FILE`, or sign the printed event with another tool and `import` it."
            ),
            Answer::Adoption(_) => note!("Next: `coldseal-online publish`."),
            Answer::Epoch(_) => {
                note!("Next: `coldseal-online publish`, and `coldseal export-key` on the signer.")
            }
            Answer::Proof(_) => {
                note!("The proof is valid, but cannot be published. {NOT_PUBLISHABLE}.")
            }
            _ if events.iter().any(awaits_signature) => note!(
                "The key must now sign this event. Receive it again with --key-file FILE, or sign \
                 it with another tool and `import` it."
            ),
            Answer::Event(ref voucher) if voucher.event.kind != DM_RELAYS_KIND => {
                note!("It has no effect until it is attested. Next: `coldseal-online stamp`.")
            }
            Answer::Event(_) => note!(
                "Next: `coldseal-online publish`. If the DM key is new, hand it to your devices \
                 with `coldseal export-key --role dm`."
            ),
            Answer::Ahead(_) => note!(
                "The signer signed nothing new. It handed over {} that this companion had missed. \
                 Next: `coldseal-online publish`.",
                count(events.len(), "event")
            ),
        }
        recall_theft(store)
    }
}

fn awaits_signature(event: &Event) -> bool {
    Received::of(event) == Received::UnsignedLink
}

/// Has the key of `--key-file` accept the root, if an adoption waits for that. Unless it
/// `is_meant` for that, it may be another key, given for a login or for a tree.
fn accept_adoption(
    Setting { store, network, .. }: &Setting,
    is_meant: bool,
) -> Result<Option<Event>> {
    let Some(unsigned) = exchange::records(store)?.pending_adoption().cloned() else {
        return Ok(None);
    };
    let key = network.key(store)?.filter(|key| is_meant || Some(key.pubkey()) == unsigned.author());
    Ok(key.map(|key| exchange::countersign(store, unsigned, &key).wait()).transpose()?)
}

/// A detour, such as a signer that asks for the history, must not lose the report of a theft.
fn recall_theft(store: &Store) -> Result<()> {
    if let Some(since) = exchange::records(store)?.unanswered_theft(system::now()) {
        note!(
            "Warning: you asked to disown posts from {} on, and no epoch has done so yet. Request \
             again with --compromised-since {since}.",
            time::show(since)
        );
    }
    Ok(())
}

impl Publish {
    pub fn run(
        self,
        setting @ Setting { store, network, json }: &Setting,
        scope: Scope,
    ) -> Result<()> {
        accept_adoption(setting, false)?;
        let relays = network.relays(store, true)?;
        orders::relays_at_risk(store, &relays)
            .wait()?
            .into_iter()
            .for_each(|risk| note!("Warning: {risk}"));
        let deliveries = publish(store, &relays, scope, system::now()).wait()?;
        for delivery in &deliveries {
            if *json {
                print::json(&report(delivery))?
            } else {
                print::line(&describe(delivery))?
            }
            if delivery.is_published() && delivery.lacks_keepsake() {
                let label = delivery.event.quoted_label();
                note!(
                    "Warning: no relay serves the keepsake of {label}, so a thief of its key \
                     could delete the epoch."
                );
            }
        }
        let unpublished = deliveries.iter().filter(|delivery| !delivery.is_published());
        let unpublished: Vec<_> = unpublished.map(|delivery| delivery.event.title()).collect();
        if !unpublished.is_empty() {
            bail!(
                "no relay serves {}. The outbox keeps it: publish again later, or add another \
                 relay",
                unpublished.join(" or ")
            );
        }
        let records = exchange::records(store)?;
        if let Some(key) = records.pending_adoption().and_then(Event::author) {
            let pending = EpochError::AdoptionPending(key);
            // Its key may be lost, which must not hold up later epochs.
            if deliveries.is_empty() { bail!(pending) } else { note!("Warning: {pending}.") }
        }
        if let Some(key) = records.missing_adoption() {
            note!(
                "Warning: the adoption of your first key is not known here. To finish it, run \
                 `coldseal-online adopt {}`, have that signed, and receive it with --key-file.",
                key.to_npub()
            );
        }
        if deliveries.is_empty() && !store.proofs()?.is_empty() {
            bail!("there is nothing that can be published. {NOT_PUBLISHABLE}");
        }
        if deliveries.is_empty() {
            note!("The outbox is empty. `coldseal-online receive` fills it.");
        }
        Ok(())
    }
}

fn report(delivery: &Delivery) -> serde_json::Value {
    let relays = delivery.receipts.iter().map(|at| {
        json!({
            "relay": at.relay.to_string(),
            "served": at.event.is_served(),
            "answer": at.event.to_string(),
            "keepsake_served": at.keepsake.as_ref().map(Fate::is_served),
            "keepsake_answer": at.keepsake.as_ref().map(Fate::to_string),
        })
    });
    json!({
        "id": delivery.event.id,
        "kind": delivery.event.kind,
        "label": delivery.event.values("epoch").next(),
        "published": delivery.is_published(),
        "relays": relays.collect::<Vec<_>>(),
    })
}

fn describe(delivery: &Delivery) -> String {
    let mut text = delivery.verdict();
    for at in &delivery.receipts {
        text += &format!("\n  {}  {}", at.relay, at.answer());
    }
    text
}
