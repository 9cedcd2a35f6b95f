//! Showing a plan, and publishing it.

use coldseal_text::{Result, ensure};
use serde_json::{Value, json};

use super::CommandContext;
use crate::{
    cli::print::{self, note},
    companion::{
        event_signer::EventSigner,
        publish::{self, Posting},
        relay::Relays,
        tasks::Wait,
    },
    plan::draft::{Review, Shown},
};

pub fn describe(Review { rows, warnings }: &Review) -> String {
    let mut page = print::table(rows);
    page.extend(warnings.iter().map(|warning| format!("\nWarning: {warning}")));
    page
}

/// Publishes each event whose key is at hand, and prints the others unsigned.
pub fn publish(
    context: &CommandContext,
    relays: &Relays,
    shown: &Shown,
    keys: &[&EventSigner],
) -> Result<()> {
    let keyless = shown.unsigned().filter(|draft| keys.iter().all(|key| key.pubkey() != draft.key));
    let unsigned: Vec<_> = keyless.map(|draft| &draft.event).collect();
    let postings = publish::post(&context.store, relays, shown, keys).wait()?;
    for posting in &postings {
        if context.json { print::json(&report(posting))? } else { print::line(&tell(posting))? }
    }
    if !unsigned.is_empty() {
        note!(
            "Their key was not given, so these events are printed for another tool to sign and \
             publish."
        );
        context.store.note_own(unsigned.iter().copied())?;
        unsigned.iter().try_for_each(print::json)?;
    }
    for posting in postings.iter().filter(|_| context.json) {
        posting.failure.iter().for_each(|failure| note!("{}: {failure}.", posting.verdict()));
    }
    ensure!(
        postings.iter().all(|posting| posting.failure.is_none()),
        "some of that was not sent, for the reason above. Mend that, and run this again for the rest"
    );
    ensure!(
        postings.iter().all(Posting::is_published),
        "no relay serves some of that. Try again later, or add another relay"
    );
    Ok(())
}

fn report(posting: &Posting) -> Value {
    let answers = posting.statuses.iter().map(|(relay, status)| {
        json!({"relay": relay.to_string(), "served": status.is_served(), "answer": status.to_string()})
    });
    json!({
        "event": posting.event,
        "published": posting.is_published(),
        "relays": answers.collect::<Vec<_>>(),
        "failure": posting.failure.as_ref().map(ToString::to_string),
    })
}

fn tell(posting: &Posting) -> String {
    let mut text = posting.verdict();
    text.extend(posting.failure.iter().map(|failure| format!(": {failure}")));
    text.extend(posting.statuses.iter().map(|(relay, status)| format!("\n  {relay}  {status}")));
    text
}
