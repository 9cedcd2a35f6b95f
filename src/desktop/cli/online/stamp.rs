//! `stamp`: Bitcoin timestamps for the user's keys.

use clap::Args;
use coldseal_companion::{
    operations::{publish::Scope, stamping},
    relay::WebUrl,
    timestamps::{Subjects, well_known},
};
use coldseal_text::{Context, Problem, Remedy, Result, bail};
use serde_json::json;

use super::{context::CommandContext, publish::Publish, sources::HeaderOptions};
use crate::cli::{print, print::note};

/// Have Bitcoin prove the date of each of your keys, and publish the proofs
///
/// A key is protected only once its proof exists. That takes some hours: run this again then, or
/// leave `watch` running. The calendars and the source of headers are saved, and from then on
/// `publish` has each new key stamped. A key tree's events are stamped too.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online stamp --well-known
  coldseal-online stamp --calendar https://calendar.example.com --headers https://esplora.example.com/api
  coldseal-online stamp")]
pub struct Stamp {
    /// Where you have chosen none, use the public calendars at opentimestamps.org and
    /// eternitywall.com, and the headers at mempool.space
    #[arg(long)]
    well_known: bool,
    /// An OpenTimestamps calendar, in place of the saved ones. It may repeat
    #[arg(long, value_name = "URL")]
    calendar: Vec<WebUrl>,
    /// Stamp your epochs, which is done without this flag too
    #[arg(long, hide = true)]
    lineage: bool,
    #[command(flatten)]
    headers: HeaderOptions,
}

impl Stamp {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let store = context.store();
        if !self.calendar.is_empty() {
            store.set_calendars(&self.calendar)?;
        }
        let source = self.headers.source(context)?;
        source.iter().try_for_each(|source| store.set_header_source(source))?;
        if self.well_known {
            well_known::choose(store)?;
        }
        let has_calendar = !store.calendars()?.is_empty();
        if has_calendar {
            store.set_wants_stamps(true)?;
        }
        // Someone who only checks other people's proofs needs no calendar.
        let only_saves_headers = source.is_some() && !has_calendar && !self.lineage;
        let subjects = if only_saves_headers { Subjects::Tree } else { Subjects::All };
        let relays = context.relays()?;
        let report = context.block_on(stamping::stamp(&context.companion, &relays, subjects))?;
        for one in &report {
            let answers = one.answers.iter();
            if context.json {
                let answers: Vec<_> = answers
                    .map(|(url, answer)| json!({"calendar": url, "answer": answer}))
                    .collect();
                let (id, height) = (&one.event.id, one.block.map(|block| block.height));
                print::json(&json!({
                    "id": id,
                    "height": height,
                    "submitted": one.is_promised,
                    "calendars": answers,
                }))?;
            } else {
                print::line(&answers.fold(one.verdict(), |text, (url, answer)| {
                    format!("{text}\n  {url}  {answer}")
                }))?;
            }
        }
        if report.iter().any(|one| one.block.is_some()) {
            Publish::send(context, Scope::Attested)
                .context("the proofs are kept in the outbox, for `publish`")?;
        }
        if let Some(cause) = report.iter().find_map(|one| one.unchecked.as_ref()) {
            print::warn(Problem::new(cause).with_remedy(Remedy::ChooseHeaders));
        }
        let waiting = || report.iter().filter(|one| one.block.is_none());
        if waiting().any(|one| !one.is_promised) {
            bail!("no calendar took some of that. Try again, or choose another calendar");
        } else if waiting().next().is_some() {
            note!("A block takes some hours. Run `coldseal-online stamp` again then.");
        } else if report.is_empty() {
            note!("Nothing is waiting for a timestamp.");
        }
        Ok(())
    }
}
