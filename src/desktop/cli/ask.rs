//! Terminal prompts that both programs use: passphrases and confirmations.

use std::{
    io::{self, IsTerminal},
    path::Path,
};

use coldseal_system::{files, passphrase::Passphrase, terminal::Terminal};
use coldseal_text::{Context, Result, bail};

use super::print::{self, note};

pub const MAX_SECRET_FILE_BYTES: usize = 64 << 10;

/// Where a passphrase comes from: the file that `flag` names, or else a hidden prompt.
pub struct PassphraseSource<'s> {
    pub name: &'static str,
    pub flag: &'static str,
    pub file: Option<&'s Path>,
}

impl PassphraseSource<'_> {
    pub fn existing(&self) -> Result<Passphrase> {
        match self.file {
            Some(path) => Passphrase::new(&files::read_text(path, MAX_SECRET_FILE_BYTES)?)
                .context(format!("cannot use {}", files::name(path))),
            None => {
                Ok(Passphrase::new(&self.terminal()?.ask_hidden(&format!("{}: ", self.name))?)?)
            }
        }
    }

    /// Reads a new passphrase, which should differ from `vault_passphrase`. If typed, it is asked
    /// for twice.
    #[cfg(feature = "signer")]
    pub fn read_new(&self, vault_passphrase: Option<&Passphrase>) -> Result<Passphrase> {
        let is_reused = |passphrase: &Passphrase| vault_passphrase == Some(passphrase);
        let reuse = "is the vault's passphrase, which no online device may see";
        let caution = |passphrase: &Passphrase| {
            if let Some(caution) = passphrase.caution() {
                note!("Warning: {caution}");
            }
        };
        if self.file.is_some() {
            let passphrase = self.existing()?;
            caution(&passphrase);
            if is_reused(&passphrase) {
                note!("Warning: the {} {reuse}.", self.name.to_lowercase());
            }
            return Ok(passphrase);
        }
        let mut terminal = self.terminal()?;
        loop {
            let first = terminal.ask_hidden(&format!("New {}: ", self.name.to_lowercase()))?;
            match Passphrase::new(&first) {
                Err(fault) => note!("Try again: {fault}."),
                Ok(passphrase) if is_reused(&passphrase) => note!("That {reuse}. Choose another."),
                Ok(passphrase) => {
                    caution(&passphrase);
                    if first == terminal.ask_hidden("The same again: ")? {
                        return Ok(passphrase);
                    }
                    note!("They differ. Try again.");
                }
            }
        }
    }

    fn terminal(&self) -> Result<Terminal> {
        Terminal::open().context(format!(
            "there is no terminal to ask for the {}. Give {} FILE",
            self.name.to_lowercase(),
            self.flag
        ))
    }
}

/// Shows what the user is about to approve. Even when standard error leads elsewhere, it reaches
/// the terminal that will ask.
pub fn present(text: &str, will_ask: bool) -> Result<()> {
    note!("{text}");
    if let Some(mut terminal) =
        (will_ask && !io::stderr().is_terminal()).then(Terminal::open).flatten()
    {
        terminal.write(&print::wrap(&format!("{text}\n"), terminal.size().0))?;
    }
    Ok(())
}

/// Goes on only if the user types "yes", or gave `--yes`.
pub fn confirm(action: &str, is_given: bool) -> Result<()> {
    if is_given {
        return Ok(());
    }
    let Some(mut terminal) = Terminal::open() else {
        bail!(
            "there is no terminal to ask in, so nothing was done. To {action} without asking, add \
             --yes"
        );
    };
    match terminal.ask(&format!("Type yes to {action}: "))?.trim().to_lowercase().as_str() {
        "yes" | "y" => Ok(()),
        _ => bail!("the answer was not yes, so nothing was done"),
    }
}
