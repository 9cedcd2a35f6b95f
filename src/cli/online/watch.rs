//! `watch`.

use std::{process::ExitCode, time::Duration};

use anyhow::{Result, ensure};
use clap::Args;

use super::Setting;
use crate::{
    cli::{
        exit_code,
        print::{self, note},
    },
    companion::{
        publish::PublishError,
        tasks::Wait,
        watch::{Look, Watcher},
    },
    judge::Identity,
    protocol::time,
    system,
};

/// Report a new epoch, a retired key that posts, a replay, or a relay that lost the lineage
///
/// Each is reported once, even across runs. It stays subscribed, so it hears at once, and tries a
/// relay that is down again after longer and longer pauses.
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
}

impl Watch {
    pub fn run(self, setting: &Setting) -> Result<ExitCode> {
        let identity = setting.identity_or_own(self.identity)?;
        let relays = setting.network.relays(&setting.store, true)?;
        ensure!(!relays.urls.is_empty(), PublishError::NoRelay);
        if !self.once {
            note!("Watching. Ctrl-C stops.");
        }
        let mut watcher = Watcher::new(&setting.store, &relays, identity);
        loop {
            let Look { verdict, alerts, .. } = watcher.look().wait()?;
            for alert in &alerts {
                match setting.json {
                    true => print::json(alert)?,
                    false => {
                        print::line(&format!("{}  {}", time::show(system::now()), alert.message))?
                    }
                }
            }
            if self.once {
                return Ok(exit_code(alerts.is_empty()));
            }
            watcher.listen(&verdict, Duration::from_secs(self.every)).wait()?;
        }
    }
}
