//! `coldseal`, the offline signer.

mod create;
mod hand_over;
mod inspect;
mod sign;

use std::{path::PathBuf, process::ExitCode};

use anyhow::Result;
use clap::{Parser, Subcommand};

use super::{Common, ask::PassphraseSource, print::note};
use crate::{
    signer::{airgap::Network, ceremony::Signer, home::Home},
    system::{self, passphrase::Passphrase},
};

/// Keeps the root of a Nostr identity on a machine that is never online, and signs its epoch keys.
#[derive(Parser)]
#[command(name = "coldseal", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Open the window with a toy identity, of which nothing is kept
    #[arg(long)]
    practice: bool,
    #[command(flatten)]
    common: Common,
    /// Read the vault's passphrase from a file [default: ask]
    #[arg(long, global = true, value_name = "FILE")]
    passphrase_file: Option<PathBuf>,
    /// Open or make a root although a network link is up. This is logged
    #[arg(long, global = true)]
    allow_network: bool,
}

const EXAMPLES: &str = "Examples:
  coldseal                       Open the window
  coldseal init                  Make a root, once
  coldseal sign --camera         Scan a request, review it, and show the response
  coldseal export-key 2027-Q1    Hand the new key to your Nostr client

The requests come from coldseal-online, on a machine that is online.";

#[derive(Subcommand)]
enum Command {
    Init(create::Init),
    Restore(create::Restore),
    Sign(sign::Sign),
    ExportKey(hand_over::ExportKey),
    Backup(hand_over::Backup),
    ChangePassphrase(create::ChangePassphrase),
    Log(inspect::Log),
    Scan(inspect::Scan),
}

/// What every command that needs the root is given.
struct Setting<'a> {
    home: Home,
    passphrase: PassphraseSource<'a>,
    json: bool,
}

impl Setting<'_> {
    /// A wrong passphrase is asked for again, or the next try would be typed into the shell.
    fn unlock(&self) -> Result<(Signer, Passphrase)> {
        loop {
            let passphrase = self.passphrase.existing()?;
            match self.home.unlock(&passphrase, system::now()) {
                Err(wrong) if wrong.is_wrong_passphrase() && self.passphrase.file.is_none() => {
                    note!("Try again, or stop with Ctrl-C: {wrong}.");
                }
                unlocked => return Ok((unlocked?, passphrase)),
            }
        }
    }
}

/// The whole program.
pub fn main() -> ExitCode {
    super::run(|Arguments { command, practice, common, passphrase_file, allow_network }| {
        let network = if allow_network { Network::Allow } else { Network::Refuse };
        let setting = || -> Result<_> {
            let file = passphrase_file.as_deref();
            Ok(Setting {
                home: Home::new(&common.folder("coldseal")?, network),
                passphrase: PassphraseSource {
                    name: "Vault passphrase",
                    flag: "--passphrase-file",
                    file,
                },
                json: common.json,
            })
        };
        let Some(command) = super::command_or_window::<Arguments, _>(command, practice) else {
            #[cfg(feature = "window")]
            crate::window::signer::run(setting()?.home, network, practice)?;
            return Ok(ExitCode::SUCCESS);
        };
        match command {
            Command::Init(init) => init.run(&setting()?)?,
            Command::Restore(restore) => restore.run(&setting()?)?,
            Command::Sign(sign) => sign.run(&setting()?)?,
            Command::ExportKey(export) => export.run(&setting()?)?,
            Command::Backup(backup) => backup.run(&setting()?)?,
            Command::ChangePassphrase(change) => change.run(&setting()?)?,
            Command::Log(log) => log.run(&setting()?)?,
            Command::Scan(scan) => return scan.run(common.json),
        }
        Ok(ExitCode::SUCCESS)
    })
}
