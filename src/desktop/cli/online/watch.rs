//! `watch`: alerts about an identity.

use std::{
    process::ExitCode,
    time::{Duration, Instant},
};

use clap::Args;
use coldseal_companion::operations::{
    lookup::Lookup,
    publish::no_relay,
    stamping,
    watch::{Look, Watcher},
};
use coldseal_judge::Identity;
use coldseal_protocol::time;
use coldseal_system as system;
use coldseal_text::{Result, ensure};

use super::{context::CommandContext, sources::HeaderOptions};
use crate::cli::{exit_code, print, print::note};

const BETWEEN_STAMPS: Duration = Duration::from_secs(600);

/// Report a new epoch, a retired key that posts, a replay, or a relay that lost the lineage or a proof
///
/// Each is reported once, even across runs. It stays subscribed, so it hears at once, and tries a
/// relay that is down again after longer and longer pauses. For your own identity it also watches
/// the relays of your relay list, and finishes your timestamps.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online watch
  coldseal-online watch --once    (for cron: silent and exit 0 when there is no news)")]
pub struct Watch {
    /// A root, or any of its keys [default: the paired root]
    #[arg(value_name = "ROOT|NPUB")]
    identity: Option<Identity>,
    /// Look once, and exit 1 if there is news
    #[arg(long)]
    once: bool,
    /// The longest time between two full looks
    #[arg(
        long, value_name = "SECONDS", default_value = "60",
        value_parser = clap::value_parser!(u64).range(1..=86_400)
    )]
    every: u64,
    #[command(flatten)]
    headers: HeaderOptions,
}

impl Watch {
    pub fn run(self, context: &CommandContext) -> Result<ExitCode> {
        let identity = context.identity_or_own(self.identity)?;
        let relays = context.relays()?;
        ensure!(!relays.urls.is_empty(), no_relay());
        if !self.once {
            note!("Watching. Ctrl-C stops.");
        }
        let lookup =
            Lookup::with_headers(&context.companion, &relays, self.headers.source(context)?);
        let (mut watcher, mut next_stamp) = (Watcher::new(lookup, identity), Instant::now());
        loop {
            if self.identity.is_none() && Instant::now() >= next_stamp {
                // A calendar's failure must not stop the watch. `stamp` says what it was.
                let _ = context.block_on(stamping::advance(&context.companion, &relays));
                next_stamp = Instant::now() + BETWEEN_STAMPS;
            }
            let Look { verdict, alerts, .. } = context.block_on(watcher.look())?;
            for alert in &alerts {
                match context.json {
                    true => print::json(alert)?,
                    false => {
                        print::line(&format!("{}  {}", time::show(system::now()), alert.message))?
                    }
                }
            }
            if alerts.is_empty() {
                context.drop_advice()
            } else {
                context.advise()
            }
            if self.once {
                return Ok(exit_code(alerts.is_empty()));
            }
            context.block_on(watcher.listen(&verdict, Duration::from_secs(self.every)))?;
        }
    }
}
