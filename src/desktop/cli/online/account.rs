//! `adopt` and `copy`: taking care of an account.

use std::cmp::Reverse;

use clap::Args;
use coldseal_companion::{
    operations::{account_copy, ceremony},
    plan::{
        account::{Choices, Version},
        move_in::size_of,
    },
};
use coldseal_protocol::{account_data::Slot, keys::PublicKey, lineage::Epoch, time};
use coldseal_system as system;
use coldseal_text::{Context, Result, quoted};
use serde_json::json;

use super::{
    ceremony::{introduce, send},
    context::CommandContext,
    sources::Sources,
};
use crate::cli::{output::Output, print, print::note};

/// Ask the root to take an existing Nostr key as epoch 0
///
/// The root must never have signed. After `sign`, give that key to `receive` with --key-file.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online adopt npub1... --out request.png")]
pub struct Adopt {
    /// The account's public key
    #[arg(value_name = "NPUB")]
    key: PublicKey,
    #[command(flatten)]
    output: Output,
    /// The date of the event, in Unix seconds or ISO 8601 [default: now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    #[command(flatten)]
    sources: Sources,
}

/// Bring the copy of your profile and lists up to date, and list its versions
///
/// The copy is what you get back after a theft. It also grows whenever you adopt, publish, look at
/// your own status or watch.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online copy
  coldseal-online export --with-copy > backup.jsonl")]
pub struct ShowCopy;

impl Adopt {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        self.output.check()?;
        let time = self.at.unwrap_or_else(system::now);
        let prepared = self.sources.with(context, |lookup| {
            context.block_on(ceremony::request_adoption(lookup, self.key, time))
        })?;
        introduce(&prepared);
        send(&prepared.request, &self.output, context.json.then(|| json!({"pubkey": self.key})))
    }
}

impl ShowCopy {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let survey = Sources::default().with(context, |lookup| {
            let verdict = context.block_on(lookup.verdict(context.paired()?.into()))?;
            let own = account_copy::own(context.store(), &verdict)?.context(
                "you have no active key, so there is nothing to copy. Adopt your account first",
            )?;
            context.block_on(account_copy::survey(lookup, own, &Choices::default()))
        })?;
        survey.warnings().for_each(|warning| note!("Warning: {warning}"));
        if survey.slots().is_empty() {
            note!("No profile or list was found. Add the relays that your Nostr client uses.");
        }
        survey.account.epochs().rev().try_for_each(|epoch| list(context, epoch))
    }
}

/// One key's versions: by profile or list, and the last seen first.
fn list(context: &CommandContext, epoch: &Epoch) -> Result<()> {
    let store = context.store();
    let describe = |version: Version| {
        let slot = Slot::of(&version.event)?;
        let fields = json!({
            "id": version.id(),
            "pubkey": epoch.pubkey,
            "kind": slot.kind,
            "name": slot.name,
            "created_at": version.event.created_at,
            "seen_at": version.seen_at,
        });
        let line = format!("  {}  {}, {}", version.short_id(), size_of(&version), version.dates());
        Some(((slot, Reverse(version.seen_at)), fields, line))
    };
    let mut all: Vec<_> =
        store.map_versions(epoch.pubkey, describe)?.into_iter().flatten().collect();
    all.sort_by(|a, b| a.0.cmp(&b.0));
    for versions in all.chunk_by(|a, b| a.0.0 == b.0.0) {
        if !context.json {
            print::line(&format!("{}, of {}", versions[0].0.0.title(), quoted(&epoch.label)))?;
        }
        for (_, fields, line) in versions {
            if context.json { print::json(fields)? } else { print::line(line)? }
        }
    }
    Ok(())
}
