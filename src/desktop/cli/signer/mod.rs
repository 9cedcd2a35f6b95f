//! `coldseal`, the offline signer.

mod backup;
mod check;
mod create;
mod delivery;
mod export_key;
mod import;
mod inspect;
mod restore;
mod sign;

use std::{path::PathBuf, process::ExitCode};

use clap::{Parser, Subcommand};
use coldseal_optics::camera;
use coldseal_signer::{
    airgap::Network,
    ceremony::Signer,
    home::Home,
    protection,
    protection::{Access, AccessList},
};
use coldseal_system as system;
use coldseal_system::{files, interrupt, passphrase::Passphrase};
use coldseal_text::Result;

use super::{Common, ask::PassphraseSource, print::note};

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
    Restore(restore::Restore),
    Sign(sign::Sign),
    ExportKey(export_key::ExportKey),
    ImportKey(import::ImportKey),
    Backup(backup::Backup),
    Sheet(backup::Sheet),
    ChangePassphrase(create::ChangePassphrase),
    Log(inspect::Log),
    Scan(inspect::Scan),
    Check(check::Check),
    Compare(check::Compare),
}

impl Command {
    /// The devices and the named files that this command needs to access.
    fn access_list(&self) -> AccessList {
        let mut access_list = AccessList::default();
        access_list.allow(Access::Read, ["/proc", "/sys"]);
        access_list.allow(Access::Device, ["/dev/tty"]);
        let (input, output) = match self {
            Self::Restore(restore) => (Some(&restore.input), None),
            Self::Compare(compare) => (Some(&compare.input), None),
            Self::Sign(sign) => (Some(&sign.input), sign.output.file()),
            Self::Backup(backup) => (None, backup.delivery.file().map(|out| &*out.path)),
            Self::Sheet(sheet) => (None, sheet.out.as_deref()),
            Self::ExportKey(export) => {
                access_list.allow_input(&export.key_passphrase_file);
                (None, export.delivery.file().map(|out| &*out.path))
            }
            Self::ImportKey(import) => {
                access_list.allow_input(&import.key_passphrase_file);
                (Some(&import.input), None)
            }
            Self::ChangePassphrase(change) => {
                access_list.allow_input(&change.new_passphrase_file);
                (None, None)
            }
            Self::Scan(scan) => {
                access_list.allow_input(&scan.files);
                (None, None)
            }
            Self::Init(_) | Self::Log(_) | Self::Check(_) => (None, None),
        };
        if let Some(path) = output {
            access_list.allow_output(path);
        }
        access_list.allow_input(input.iter().flat_map(|input| &input.files));
        if input.is_some_and(|input| input.camera.is_some()) {
            access_list.allow(Access::List, ["/dev"]);
            access_list.allow(Access::Device, camera::devices().into_iter().map(|(_, path)| path));
        }
        access_list
    }

    fn opens_root(&self) -> bool {
        !matches!(
            self,
            Self::Log(_) | Self::Scan(_) | Self::Sheet(_) | Self::Check(_) | Self::Compare(_)
        )
    }
}

/// The home folder, passphrase source and output mode that the commands share.
struct CommandContext<'a> {
    home: Home,
    passphrase: PassphraseSource<'a>,
    json: bool,
}

impl CommandContext<'_> {
    /// Unlocks the vault. A mistyped passphrase is asked for again, or the user's next try would be
    /// typed into the shell.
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

/// The entry point of `coldseal`.
pub fn main() -> ExitCode {
    super::run(|Arguments { command, practice, common, passphrase_file, allow_network }| {
        let network = if allow_network { Network::Allow } else { Network::Refuse };
        let home = || common.folder("coldseal").map(|folder| Home::new(&folder, network));
        let Some(command) = super::command_or_window::<Arguments, _>(command, practice) else {
            #[cfg(feature = "window")]
            crate::window::signer::run(home()?, network, practice)?;
            return Ok(ExitCode::SUCCESS);
        };
        let mut access_list = command.access_list();
        let json = common.json;
        if let Command::Scan(scan) = command {
            protection::confine(&access_list, None)?;
            return scan.run(json);
        }

        let home = home()?;
        if matches!(command, Command::Init(_) | Command::Restore(_)) {
            files::make_folder(home.folder())?;
        }
        home.allow_access(&mut access_list);
        access_list.allow_input(&passphrase_file);
        let report = protection::confine(&access_list, Some(home.folder()))?;
        if command.opens_root() {
            note!("{}. `coldseal check` lists them.", report.summary());
            report.warnings().iter().for_each(|warning| note!("Warning: {warning}"));
            if network == Network::Refuse {
                interrupt::set(|| Network::Refuse.check().err().map(|online| online.to_string()));
            }
        }

        let (flag, file) = ("--passphrase-file", passphrase_file.as_deref());
        let passphrase = PassphraseSource { name: "Vault passphrase", flag, file };
        let context = &CommandContext { home, passphrase, json };
        match command {
            Command::Init(init) => init.run(context)?,
            Command::Restore(restore) => restore.run(context)?,
            Command::Sign(sign) => sign.run(context)?,
            Command::ExportKey(export) => export.run(context)?,
            Command::ImportKey(import) => import.run(context)?,
            Command::Backup(backup) => backup.run(context)?,
            Command::Sheet(sheet) => sheet.run()?,
            Command::ChangePassphrase(change) => change.run(context)?,
            Command::Log(log) => log.run(context)?,
            Command::Compare(compare) => compare.run(context)?,
            Command::Scan(scan) => return scan.run(json),
            Command::Check(check) => return check.run(&report, json),
        }
        Ok(ExitCode::SUCCESS)
    })
}
