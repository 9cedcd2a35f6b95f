//! `init` and `change-passphrase`.

use std::path::PathBuf;

use clap::Args;
use coldseal_protocol::keys::RootKey;
use coldseal_signer::{
    backup,
    backup::{DiceError, MIN_ROLLS},
    ledger::Origin,
    root::Root,
};
use coldseal_system as system;
use coldseal_system::{files, passphrase::Passphrase, terminal::Terminal};
use coldseal_text::{Context, Result};
use serde_json::json;
use zeroize::Zeroizing;

use super::{
    CommandContext,
    backup::{show_until_typed_back, word_sheet},
};
use crate::cli::{ask::PassphraseSource, print, print::note};

/// Make a new root, and write down its 24 words
///
/// The vault is written only after you have typed the words back from your paper.
#[derive(Args)]
#[command(after_help = "Examples:\n  coldseal init\n  coldseal init --dice")]
pub struct Init {
    /// Make it from 99 or more rolls of a die, and not from the system's randomness
    #[arg(long)]
    dice: bool,
}

/// Give the vault a new passphrase
#[derive(Args)]
pub struct ChangePassphrase {
    /// Read the new passphrase from a file [default: ask]
    #[arg(long, value_name = "FILE")]
    pub new_passphrase_file: Option<PathBuf>,
}

impl ChangePassphrase {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_unlock()?;
        let (mut signer, _) = context.unlock()?;
        let (flag, file) = ("--new-passphrase-file", self.new_passphrase_file.as_deref());
        let passphrase = PassphraseSource { flag, file, ..context.passphrase }.read_new(None)?;
        context.home.change_passphrase(&mut signer, &passphrase, system::now())?;
        note!("The passphrase is changed. Older copies of the vault still open with the old one.");
        Ok(())
    }
}

impl Init {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_install()?;
        let terminal = || {
            Terminal::open().context(
                "`init` needs a terminal, to show the words and check your copy. A script can use \
                 `coldseal restore --unused --in FILE`",
            )
        };
        drop(terminal()?);
        note!(
            "The passphrase protects the root on this machine's disk. Several random words make a \
             good one."
        );
        let passphrase = context.passphrase.read_new(None)?;

        let mut terminal = terminal()?;
        let (root, origin) = match self.dice {
            true => (roll_dice(&mut terminal)?, Origin::Dice),
            false => (Root::random()?, Origin::Random),
        };
        context.home.check_is_free_for(root.key())?;
        show_until_typed_back(&mut terminal, &word_sheet(&root.words()), &root.words())
            .context("no root was kept, so destroy any words that you wrote")?;
        drop(terminal);
        install(context, root, origin, &passphrase)
    }
}

pub fn install(
    context: &CommandContext,
    root: Root,
    origin: Origin,
    passphrase: &Passphrase,
) -> Result<()> {
    let root = context.home.install(root, origin, passphrase, system::now())?.ledger().root();
    note!("Wrote the vault, {}.", files::name(&context.home.vault_path()));
    print_root(root, context.json)?;
    if context.json {
        return Ok(());
    }
    let next = match origin.is_unused() {
        true => "`coldseal-online request`",
        false => {
            "`coldseal-online status` (on a new one, `pair`), then `request --recover` \
                  for your present key, or `request --with-history` for a new one"
        }
    };
    note!(
        "Both are public. Note the fingerprint beside your words. Next, on the online machine: \
         {next}."
    );
    Ok(())
}

pub fn print_root(root: RootKey, json: bool) -> Result<()> {
    match json {
        true => print::json(&json!({"root": root, "fingerprint": root.fingerprint()})),
        false => print::line(&print::table(&[
            ("Root", root.to_string()),
            ("Fingerprint", root.fingerprint()),
        ])),
    }
}

fn roll_dice(terminal: &mut Terminal) -> Result<Root> {
    terminal.page(&format!(
        "Roll a die at least {MIN_ROLLS} times, and type each roll, on as many lines as you like.\n\
         An empty line ends it.\n\n"
    ))?;
    let mut rolls = Zeroizing::new(String::new());
    loop {
        let line = terminal.ask(&format!("{:>3} so far: ", rolls.len()))?;
        let fault = match backup::dice_rolls(&line) {
            Ok(more) if more.is_empty() => match Root::from_dice(&rolls) {
                Ok(root) => return Ok(root),
                Err(fault) => fault,
            },
            Ok(more) => {
                rolls.push_str(&more);
                continue;
            }
            Err(fault) => fault,
        };
        if fault == DiceError::NotRandom {
            rolls.clear();
        }
        terminal.write(&format!("Not taken: {fault}.\n"))?;
    }
}
