//! `follows`: who on a follow list has rotated.

use clap::Args;
use coldseal_companion::{
    operations::{follows, follows::Reach, lookup::Lookup},
    plan::follows::{Report, Rotation},
    relay::Progress,
};
use coldseal_protocol::event::FOLLOWS_KIND;
use coldseal_protocol::keys::PublicKey;
use coldseal_system as system;
use coldseal_text::{Context, Result};
use serde_json::json;

use super::{
    context::CommandContext,
    posting,
    progress::with_progress,
    sources::{HeaderOptions, Sources, offer_dates},
};
use crate::cli::{
    ask, print,
    print::{count, note},
};

const BAR_WIDTH: usize = 40;

/// Check everyone on a follow list for rotations, and update the list
///
/// A rotation with any doubt is applied only if you name it with --accept. The first one of each
/// follow always has a doubt.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online follows --their-relays
  coldseal-online follows --update --accept npub1... --key-file key.txt")]
pub struct Follows {
    /// Whose follow list [default: your active key's]
    #[arg(value_name = "NPUB")]
    owner: Option<PublicKey>,
    /// Also contact the relays that each follow names (NIP-65), if it uses none of yours, and those
    /// that served its lineage before
    #[arg(long)]
    their_relays: bool,
    /// Publish the updated list with --key-file, or print it unsigned
    #[arg(long)]
    update: bool,
    /// Apply this key's rotation in spite of its doubts, and trust its root for this person from now on. It
    /// may repeat
    #[arg(long, value_name = "NPUB", requires = "update")]
    accept: Vec<PublicKey>,
    /// Publish without asking. This accepts no doubt
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    headers: HeaderOptions,
}

impl Follows {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let relays = context.relays()?;
        let own = || -> Result<_> {
            let verdict = Sources::default().look_up(context, context.paired()?.into())?;
            Ok(verdict.active().context("you have no active key. Name an npub")?.pubkey)
        };
        let owner = self.owner.map_or_else(own, Ok)?;
        let reach =
            Reach { is_own: self.owner.is_none() || self.update, their_relays: self.their_relays };
        let lookup =
            Lookup::with_headers(&context.companion, &relays, self.headers.source(context)?);
        let progress = Progress::default();
        let bar = || {
            let filled = "#".repeat((progress.fraction() * BAR_WIDTH as f32) as usize);
            format!("Asking relays [{filled:BAR_WIDTH$}]")
        };
        let checking = follows::check(lookup, owner, reach, &progress);
        let mut report = with_progress(bar, || context.block_on(checking))?;
        self.accept.iter().try_for_each(|&key| report.accept(key))?;
        self.show(&report, context.json)?;
        if !self.update {
            return Ok(());
        }
        let plan = report.plan(system::now()).context("the list is not updated");
        let Some(plan) = plan? else {
            note!("Nothing is accepted, so the list stays as it is.");
            return Ok(());
        };
        let key = context.key([FOLLOWS_KIND])?;
        key.iter().try_for_each(|key| key.check_is(owner))?;
        let will_ask = !self.yes && key.is_some();
        let (presented, shown) =
            plan.show(|review| ask::present(&posting::describe(review), will_ask));
        presented?;
        ask::confirm("publish the new list", !will_ask)?;
        let updating =
            follows::update(&context.companion, &relays, &report, &shown, key.as_slice());
        posting::report(context, &shown, &context.block_on(updating)?)
    }

    fn show(&self, report: &Report, json: bool) -> Result<()> {
        let Report { checked, rotations, relays_unasked, warnings, .. } = report;
        if json {
            return print::json(&json!({
                "checked": checked,
                "rotations": rotations,
                "relays_unasked": relays_unasked,
                "warnings": warnings.iter().map(ToString::to_string).collect::<Vec<_>>(),
            }));
        }
        let mut text = report.summary();
        text.extend(rotations.iter().map(describe));
        // With --update, standard output is for the new list.
        if self.update {
            ask::present(&text, !self.yes)?
        } else {
            print::line(&text)?
        }
        warnings.iter().for_each(|warning| note!("Warning: {warning}"));
        if *relays_unasked > 0 && !self.their_relays {
            note!(
                "Some follows use {} that you have not chosen. Add --their-relays to ask there \
                 too.",
                count(*relays_unasked, "relay")
            );
        }
        if report.awaits_dates {
            offer_dates();
        }
        Ok(())
    }
}

fn describe(Rotation { ruling, petname, is_accepted }: &Rotation) -> String {
    let mut rows: Vec<_> = petname.iter().map(|name| ("Name", name.clone())).collect();
    rows.push((if ruling.has_moved { "Old key" } else { "Contested" }, ruling.old.to_npub()));
    rows.extend(ruling.new.map(|new| ("New key", new.to_npub())));
    rows.push(("Evidence", ruling.evidence.clone()));
    rows.extend(ruling.doubts.iter().map(|doubt| ("Doubt", doubt.explain().to_owned())));
    let settle = |key: PublicKey| {
        format!(
            "`coldseal-online status {}` lists the claims, and --root chooses one",
            key.to_npub()
        )
    };
    rows.extend(ruling.contested.map(|key| ("To settle it", settle(key))));
    let update = if *is_accepted { "applies it" } else { "applies it only with --accept" };
    rows.extend(ruling.new.map(|_| ("--update", update.to_owned())));
    format!("\n\n{}", print::table(&rows))
}
