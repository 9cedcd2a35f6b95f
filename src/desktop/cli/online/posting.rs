//! Showing a plan, and what came of publishing it.

use coldseal_companion::{
    operations::publish::Posting,
    plan::draft::{Review, Shown},
};
use coldseal_text::{Result, ensure};
use serde_json::{Value, json};

use super::context::CommandContext;
use crate::cli::{print, print::note};

pub fn describe(Review { rows, warnings, .. }: &Review) -> String {
    let mut page = print::table(rows);
    page.extend(
        warnings.iter().map(|warning| format!("\nWarning: {}", print::explain(warning.clone()))),
    );
    page
}

/// Says what became of each event, and prints those unsigned whose key was not given.
pub fn report(context: &CommandContext, shown: &Shown, postings: &[Posting]) -> Result<()> {
    let keyless = shown.unsigned().filter(|draft| postings.iter().all(|one| one.key != draft.key));
    let unsigned: Vec<_> = keyless.map(|draft| &draft.event).collect();
    for posting in postings {
        if context.json { print::json(&as_json(posting))? } else { print::line(&tell(posting))? }
    }
    if !unsigned.is_empty() {
        note!(
            "Their key was not given, so these events are printed for another tool to sign and \
             publish."
        );
        context.store().note_own(unsigned.iter().copied())?;
        unsigned.iter().try_for_each(print::json)?;
    }
    for posting in postings.iter().filter(|_| context.json) {
        posting.failure.iter().for_each(|failure| {
            note!("{}: {}.", posting.verdict(), print::explain(failure).trim_end_matches('.'))
        });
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

fn as_json(posting: &Posting) -> Value {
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
    text.extend(posting.failure.iter().map(|failure| format!(": {}", print::explain(failure))));
    text.extend(posting.statuses.iter().map(|(relay, status)| format!("\n  {relay}  {status}")));
    text
}
