//! Questions that both programs ask.

use std::path::Path;

use anyhow::{Context, Result, bail};

use super::print::note;
use crate::system::{files, passphrase::Passphrase, terminal::Terminal};

pub const MAX_SECRET_FILE_BYTES: usize = 64 << 10;

/// A passphrase that comes from the file of a flag, or else from a hidden prompt.
pub struct PassphraseSource<'s> {
    pub name: &'static str,
    pub flag: &'static str,
    pub file: Option<&'s Path>,
}

impl PassphraseSource<'_> {
    pub fn existing(&self) -> Result<Passphrase> {
        match self.file {
            Some(path) => Passphrase::new(&files::read_text(path, MAX_SECRET_FILE_BYTES)?)
                .with_context(|| format!("cannot use {}", files::name(path))),
            None => {
                Ok(Passphrase::new(&self.terminal()?.ask_hidden(&format!("{}: ", self.name))?)?)
            }
        }
    }

    /// Asks twice, until the two agree.
    pub fn chosen(&self) -> Result<Passphrase> {
        let passphrase = if self.file.is_some() { self.existing()? } else { self.typed_twice()? };
        if let Some(caution) = passphrase.caution() {
            note!("Warning: {caution}");
        }
        Ok(passphrase)
    }

    fn typed_twice(&self) -> Result<Passphrase> {
        let mut terminal = self.terminal()?;
        loop {
            let first = terminal.ask_hidden(&format!("New {}: ", self.name.to_lowercase()))?;
            match Passphrase::new(&first) {
                Err(fault) => note!("Try again: {fault}."),
                Ok(_) if first != terminal.ask_hidden("The same again: ")? => {
                    note!("They differ. Try again.")
                }
                Ok(passphrase) => return Ok(passphrase),
            }
        }
    }

    fn terminal(&self) -> Result<Terminal> {
        Terminal::open().with_context(|| {
            format!(
                "there is no terminal to ask for the {}. Give {} FILE",
                self.name.to_lowercase(),
                self.flag
            )
        })
    }
}

/// Goes on only if the user types "yes", or gave `--yes`.
pub fn confirm(action: &str, is_given: bool) -> Result<()> {
    if is_given {
        return Ok(());
    }
    let Some(mut terminal) = Terminal::open() else {
        bail!(
            "there is no terminal to ask in, so nothing was done. To {action} without asking, add --yes"
        );
    };
    match terminal.ask(&format!("Type yes to {action}: "))?.trim().to_lowercase().as_str() {
        "yes" | "y" => Ok(()),
        _ => bail!("the answer was not yes, so nothing was done"),
    }
}
