//! `confirm` and `put-back`: the two answers to "Was that you?" that need no new key.

use clap::Args;
use coldseal_companion::{
    operations::{account_copy, clock, put_back, questions},
    plan::{self, put_back::PutBackChoices, questions::Question},
};
use coldseal_text::{Result, ensure};
use serde_json::{Value, json};

use super::{context::CommandContext, posting};
use crate::cli::{
    ask,
    print::{self, count, note},
};

const SHORTEST_ID: usize = 8;
/// How many digits of an id are shown, as in the output of `copy`.
const SHOWN_ID: usize = 16;

/// Say that a change to your account was your own, or list the changes that wait for an answer
///
/// After a theft, the last version that you confirmed is the one that is carried. It contacts
/// nothing.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online confirm
  coldseal-online confirm 5c1e77a09b3d42f8")]
pub struct Confirm {
    /// The id that an alert gave, or any version's as `copy` lists it
    #[arg(value_name = "ID", value_parser = version_id)]
    ids: Vec<String>,
    /// Say that this machine's clock is right, although it has jumped
    #[arg(long)]
    clock: bool,
}

/// Publish an earlier version of your profile or a list again, under your present key
///
/// It shows what it will publish, and asks. --key-file or --nostrconnect gives the key; without it,
/// the events are printed unsigned. What it replaces stays in the copy.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online copy
  coldseal-online put-back 9f04c2d1e6a7b358 --key-file key.txt")]
pub struct PutBack {
    /// A version as `copy` lists it, a post's whole id, or an alert's id to undo what it told of
    #[arg(value_name = "ID", required = true, value_parser = version_id)]
    ids: Vec<String>,
    /// Let a list also keep the entries that were added since
    #[arg(long)]
    keep_additions: bool,
    /// List every account and note, in place of their number
    #[arg(long)]
    list_all: bool,
    /// Publish without asking
    #[arg(long)]
    yes: bool,
}

pub fn version_id(text: &str) -> Result<String, String> {
    let id = text.trim().to_ascii_lowercase();
    let is_id = (SHORTEST_ID..=64).contains(&id.len()) && id.bytes().all(|b| b.is_ascii_hexdigit());
    is_id.then_some(id).ok_or(format!("give {SHORTEST_ID} to 64 hex digits of the version's id"))
}

/// The commands that answer a question.
pub fn answers(id: &str) -> String {
    let id = id.get(..SHOWN_ID).unwrap_or(id);
    format!(
        "If it was you, run `coldseal-online confirm {id}`. If it was a mistake, `put-back {id}` undoes what it can. If it was someone else, run `request --compromised-since TIME`."
    )
}

pub fn as_json(Question { id, kind, message, seen_at, put_back, .. }: &Question) -> Value {
    json!({"id": id, "kind": kind, "message": message, "seen_at": seen_at, "put_back": put_back})
}

/// Tells of the open questions, of a wrong clock, and of damage in the copy.
pub fn warn_of_open_matters(context: &CommandContext) -> Result<()> {
    for question in context.block_on(questions::of_own_account(&context.companion))? {
        note!("Warning: {} Was that you? {}", question.message, answers(&question.id));
    }
    if let Some(fault) = clock::reading(&context.companion)?.fault() {
        print::warn(fault);
    }
    warn_of_damage(context);
    Ok(())
}

pub fn warn_of_damage(context: &CommandContext) {
    let damaged = context.store().damaged_count();
    if damaged > 0 {
        note!(
            "Warning: the copy has {}, which nothing uses. Importing a backup mends such damage.",
            count(damaged, "damaged event")
        );
    }
}

impl Confirm {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let companion = &context.companion;
        if self.clock {
            context
                .block_on(clock::confirm(companion, account_copy::recall(companion)?.as_ref()))?;
        }
        for id in &self.ids {
            context.block_on(questions::confirm(companion, id))?;
        }
        let open = context.block_on(questions::of_own_account(companion))?;
        if self.clock || !self.ids.is_empty() {
            note!("Confirmed.");
        }
        if open.is_empty() {
            note!("No change waits for an answer.");
        }
        for question in &open {
            if context.json {
                print::json(&as_json(question))?;
                continue;
            }
            print::line(&question.message)?;
            for difference in &question.differences {
                print::line(&format!(
                    "  {}\n    before: {}\n    after:  {}",
                    difference.label, difference.before, difference.after
                ))?;
            }
            print::line(&format!("{}\n", answers(&question.id)))?;
        }
        Ok(())
    }
}

impl PutBack {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let companion = &context.companion;
        let relays = context.relays()?;
        let (survey, wanted) = context.block_on(put_back::gather(companion, &relays, &self.ids))?;
        let choices =
            PutBackChoices { keeps_additions: self.keep_additions, list_all: self.list_all };
        let planned = plan::put_back::plan(&survey, &wanted, choices)?;
        let keys = Vec::from_iter(context.key(planned.plan.kinds())?);
        keys.iter().try_for_each(|key| key.check_is(planned.key))?;
        let will_ask = !self.yes && !keys.is_empty() && planned.plan.needs(planned.key);
        let (presented, shown) = planned.plan.show(|review| {
            let mut page = posting::describe(review);
            if planned.has_additions && !self.keep_additions {
                page += "\n\nTo keep what was added since, add --keep-additions.";
            }
            page.extend(survey.failed_relays().into_keys().map(|relay| {
                format!("\nIf {relay} has closed for good, add --skip-relay {relay}.")
            }));
            ask::present(&page, will_ask)
        });
        presented?;
        ask::confirm("publish", !will_ask)?;
        let postings =
            context.block_on(put_back::publish(companion, &relays, &planned, &shown, &keys))?;
        posting::report(context, &shown, &postings)?;
        ensure!(
            planned.stuck.is_empty(),
            "this was not put back, for the reason above: {}",
            planned.stuck.join(", ")
        );
        Ok(())
    }
}
