//! `copy`: the versions of the user's profile and lists.

use std::collections::BTreeSet;

use clap::Args;
use coldseal_companion::{
    operations::account_copy::{
        self,
        history::{self, HistoryEntry},
        junk, posts,
    },
    plan::account::{Account, Choices, Depth},
};
use coldseal_protocol::lineage::Epoch;
use coldseal_text::{Context, Result, quoted};
use serde_json::json;

use super::{context::CommandContext, sources::Sources, undo};
use crate::cli::{
    ask,
    print::{self, count, note},
};

/// Bring the copy of your profile, lists and posts up to date, and list its versions
///
/// The copy is what you get back after a theft or an accident. It also grows whenever you adopt,
/// publish, look at your own status or watch.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online copy
  coldseal-online put-back ID --key-file key.txt
  coldseal-online export --with-copy > backup.jsonl")]
pub struct ShowCopy {
    /// Remove the sets that turned up after their key was stolen or retired, and list nothing
    #[arg(long)]
    remove_junk: bool,
    /// Remove them without asking
    #[arg(long, requires = "remove_junk")]
    yes: bool,
}

const NO_KEY: &str =
    "you have no active key, so there is nothing to copy. Adopt your account first";

impl ShowCopy {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let root = context.paired()?;
        if self.remove_junk {
            return self
                .remove_junk(context, &account_copy::recall(&context.companion)?.context(NO_KEY)?);
        }
        let survey = Sources::default().with(context, |lookup| {
            context.block_on(async {
                let verdict = lookup.verdict(root.into()).await?;
                let own = account_copy::own(context.store(), &verdict)?.context(NO_KEY)?;
                let survey =
                    account_copy::survey(lookup, own, &Choices::default(), Depth::Status).await?;
                posts::catch_up(lookup, &survey.account, &survey.closed_keys, None).await?;
                Ok(survey)
            })
        })?;
        survey.warnings().for_each(|warning| note!("Warning: {warning}"));
        if survey.slots().is_empty() {
            note!("No profile or list was found. Add the relays that your Nostr client uses.");
        }
        survey
            .account
            .epochs()
            .rev()
            .try_for_each(|epoch| context.block_on(list(context, epoch)))?;
        let junk = context.block_on(junk::find(context.store(), &survey.account))?.len();
        if junk > 0 {
            note!(
                "{} of sets turned up after a key was stolen or retired. --remove-junk removes such versions.",
                count(junk, "version")
            );
        }
        undo::warn_of_open_matters(context)
    }

    fn remove_junk(&self, context: &CommandContext, account: &Account) -> Result<()> {
        let ids = context.block_on(junk::find(context.store(), account))?;
        let versions = count(ids.len(), "version");
        if !ids.is_empty() {
            ask::confirm(&format!("remove {versions} of sets for good"), self.yes)?;
            context.block_on(junk::remove(&context.companion, account, &ids))?;
        }
        if context.json {
            print::json(&json!({"removed": ids.len()}))
        } else {
            print::line(&format!("Removed {versions}."))
        }
    }
}

/// One key's versions: by profile or list, and the last seen first.
async fn list(context: &CommandContext, epoch: &Epoch) -> Result<()> {
    let store = context.store();
    for slot in BTreeSet::from_iter(store.slots(epoch.pubkey)?) {
        if !context.json {
            print::line(&format!("{}, of {}", slot.title(), quoted(&epoch.label)))?;
        }
        let history = store.history(epoch.pubkey, &slot)?;
        for at in (0..history.len()).rev() {
            let Some(HistoryEntry { version, size, change }) =
                history::describe(store, &history, at).await?
            else {
                continue;
            };
            if context.json {
                print::json(&json!({
                    "id": version.id(),
                    "pubkey": epoch.pubkey,
                    "kind": slot.kind,
                    "name": slot.name,
                    "created_at": version.event.created_at,
                    "seen_at": version.seen_at,
                    "standing": version.standing,
                    "change": change,
                }))?;
            } else {
                print::line(&format!(
                    "  {}  {size}, {}. {change}",
                    version.short_id(),
                    version.dates()
                ))?;
            }
        }
    }
    Ok(())
}
