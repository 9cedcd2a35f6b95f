//! Showing a plan, and publishing it.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::Setting;
use crate::{
    cli::print::{self, note},
    companion::{
        publish::{self, Posting},
        relay::Relays,
        signatory::Signatory,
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
    setting: &Setting,
    relays: &Relays,
    shown: &Shown,
    keys: &[&Signatory],
) -> Result<()> {
    let keyless = shown.unsigned().filter(|draft| keys.iter().all(|key| key.pubkey() != draft.key));
    let unsigned: Vec<_> = keyless.map(|draft| &draft.event).collect();
    let postings = publish::post(&setting.store, relays, shown, keys).wait()?;
    for posting in &postings {
        if setting.json { print::json(&report(posting))? } else { print::line(&tell(posting))? }
    }
    if !unsigned.is_empty() {
        note!(
            "Their key was not given, so these events are printed for another tool to sign and \
             publish."
        );
        setting.store.note_own(unsigned.iter().copied())?;
        unsigned.iter().try_for_each(print::json)?;
    }
    for posting in postings.iter().filter(|_| setting.json) {
        posting.hitch.iter().for_each(|hitch| note!("{}: {hitch}.", posting.verdict()));
    }
    ensure!(
        postings.iter().all(|posting| posting.hitch.is_none()),
        "some of that was not sent, for the reason above. Mend that, and run this again for the rest"
    );
    ensure!(
        postings.iter().all(Posting::is_published),
        "no relay serves some of that. Try again later, or add another relay"
    );
    Ok(())
}

fn report(posting: &Posting) -> Value {
    let answers = posting.fates.iter().map(|(relay, fate)| {
        json!({"relay": relay.to_string(), "served": fate.is_served(), "answer": fate.to_string()})
    });
    json!({
        "event": posting.event,
        "published": posting.is_published(),
        "relays": answers.collect::<Vec<_>>(),
        "failure": posting.hitch.as_ref().map(ToString::to_string),
    })
}

fn tell(posting: &Posting) -> String {
    let mut text = posting.verdict();
    text.extend(posting.hitch.iter().map(|hitch| format!(": {hitch}")));
    text.extend(posting.fates.iter().map(|(relay, fate)| format!("\n  {relay}  {fate}")));
    text
}
