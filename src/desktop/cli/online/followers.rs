//! `followers`: who has come along to the present key.

use std::sync::Arc;

use clap::Args;
use coldseal_companion::{
    operations::{account_copy, followers},
    plan::followers::{Followers, Friend, message},
    relay::Progress,
};
use coldseal_text::{Result, t};
use serde_json::json;

use super::{context::CommandContext, progress::with_progress};
use crate::cli::{print, print::note};

/// Count who follows your present key, and who still follows only a retired one
///
/// It reads the follow lists on your relays, and on those of your relay list. It also names the
/// people whom you follow and who have yet to move. Nothing is sent to anyone.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online followers --json")]
pub struct CountFollowers;

impl CountFollowers {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let (companion, relays) = (&context.companion, context.relays()?);
        let progress = Arc::<Progress>::default();
        let line = || t!("followers-progress", lists = progress.steps_done());
        let counting = followers::count(companion, &relays, progress.clone());
        let Followers { key, moved, remaining, friends, warnings, .. } =
            with_progress(line, || context.block_on(counting))?;
        let link = account_copy::own_link(companion, &relays)?;
        let message = |friend: &Friend| message(friend, key, link.as_deref());
        if context.json {
            let friends = friends.iter().map(
                |one| json!({"pubkey": one.pubkey, "name": one.name, "message": message(one)}),
            );
            return print::json(&json!({
                "moved": moved,
                "remaining": remaining,
                "complete": warnings.is_empty(),
                "warnings": warnings,
                "friends": friends.collect::<Vec<_>>(),
            }));
        }
        print::line(&t!("followers-count", moved, remaining))?;
        if let Some(first) = friends.first() {
            print::line("\nYou follow these, who have yet to move:")?;
            for Friend { pubkey, name } in &friends {
                print::line(
                    format!("  {} {}", pubkey.to_npub(), name.as_deref().unwrap_or_default())
                        .trim_end(),
                )?;
            }
            let unnamed = Friend { name: None, ..*first };
            print::line(&format!(
                "\nA message that you can send to each:\n  {}",
                message(&unnamed)
            ))?;
        }
        warnings.iter().for_each(|warning| note!("Warning: the count may be too low. {warning}"));
        Ok(())
    }
}
