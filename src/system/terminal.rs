//! Terminal interaction: prompts, hidden input, and the alternate screen, which leaves no
//! scrollback.

use std::{
    io::{self, IsTerminal},
    time::Duration,
};

use coldseal_text::Explain;
use zeroize::Zeroizing;

use crate::{interrupt, interrupt::Interrupted, memory, tty::Tty};

const MAX_LINE_BYTES: usize = 4096;
const CTRL_C: u8 = 0x03;
const CTRL_D: u8 = 0x04;
const CTRL_U: u8 = 0x15;
const ESCAPE: u8 = 0x1b;

#[derive(Debug, thiserror::Error)]
pub enum TerminalError {
    #[error("cancelled")]
    Cancelled,
    #[error("the line is over the limit of {MAX_LINE_BYTES} bytes. Try again")]
    TooLong,
    #[error("the terminal does not send UTF-8. Set it to UTF-8 and try again")]
    NotUtf8,
    #[error("the terminal failed: {0}. Try again in another one")]
    Io(#[from] io::Error),
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
}

impl Explain for TerminalError {}

/// The terminal, with echo and line editing done here until this is dropped. Ctrl-C is then an
/// ordinary key that returns an error, so that secrets are wiped and the screen is restored on the
/// way out.
pub struct Terminal {
    tty: Tty,
    is_on_alternate_screen: bool,
}

impl Terminal {
    /// `None` if there is no terminal. Keys pressed beforehand are discarded, so that they cannot
    /// answer a question that was not yet asked.
    pub fn open() -> Option<Self> {
        if !io::stdin().is_terminal() && !io::stderr().is_terminal() {
            return None;
        }
        Some(Self { tty: Tty::open()?, is_on_alternate_screen: false })
    }

    /// Columns and rows.
    pub fn size(&self) -> (usize, usize) {
        let size = self.tty.size().filter(|&(columns, rows)| columns > 0 && rows > 0);
        size.map_or((80, 24), |(columns, rows)| (columns.into(), rows.into()))
    }

    pub fn write(&mut self, text: &str) -> Result<(), TerminalError> {
        Ok(self.tty.write(text.as_bytes())?)
    }

    /// Shows only `text`, on the alternate screen, which is erased when this is dropped.
    pub fn page(&mut self, text: &str) -> Result<(), TerminalError> {
        if !std::mem::replace(&mut self.is_on_alternate_screen, true) {
            self.write("\x1b[?1049h")?;
        }
        self.write("\x1b[H\x1b[J")?;
        self.write(text)
    }

    /// Draws over the page without erasing it first, which would flicker.
    pub fn redraw(&mut self, text: &str) -> Result<(), TerminalError> {
        self.write("\x1b[H")?;
        self.write(text)?;
        self.write("\x1b[J")
    }

    pub fn ask(&mut self, question: &str) -> Result<Zeroizing<String>, TerminalError> {
        self.read_line(question, true)
    }

    pub fn ask_hidden(&mut self, question: &str) -> Result<Zeroizing<String>, TerminalError> {
        self.read_line(question, false)
    }

    /// Whether Enter or `q` is pressed within `timeout`.
    pub fn is_dismissed_within(&mut self, timeout: Duration) -> Result<bool, TerminalError> {
        Ok(self.has_key_within(timeout)? && matches!(self.read_key()?, b'\n' | b'\r' | b'q'))
    }

    fn read_line(
        &mut self,
        question: &str,
        echo: bool,
    ) -> Result<Zeroizing<String>, TerminalError> {
        self.write(question)?;
        let mut line = Zeroizing::new(memory::pinned_buffer(MAX_LINE_BYTES));
        loop {
            match self.read_key()? {
                b'\n' | b'\r' => break,
                0x08 | 0x7f => self.erase(&mut line, 1, echo)?,
                CTRL_U => self.erase(&mut line, usize::MAX, echo)?,
                ESCAPE => self.skip_escape_sequence()?,
                byte if byte < b' ' && byte != b'\t' => {}
                _ if line.len() == MAX_LINE_BYTES => return Err(TerminalError::TooLong),
                byte => {
                    line.push(byte);
                    if echo {
                        self.tty.write(&[byte])?;
                    }
                }
            }
        }
        self.write("\n")?;
        let line = str::from_utf8(&line).map_err(|_| TerminalError::NotUtf8)?;
        Ok(Zeroizing::new(memory::pinned_text(line.len()) + line))
    }

    fn erase(&mut self, line: &mut Vec<u8>, count: usize, echo: bool) -> Result<(), TerminalError> {
        for _ in 0..count {
            let Some(start) = line.iter().rposition(|byte| byte & 0xc0 != 0x80) else { break };
            line.truncate(start);
            self.write(if echo { "\x08 \x08" } else { "" })?;
        }
        Ok(())
    }

    /// An arrow or function key must not become part of a passphrase.
    fn skip_escape_sequence(&mut self) -> Result<(), TerminalError> {
        let timeout = Duration::from_millis(30);
        if self.has_key_within(timeout)? && matches!(self.read_key()?, b'[' | b'O') {
            while self.has_key_within(timeout)?
                && !matches!(self.read_key()?, b'@'..=b'Z' | b'a'..=b'~')
            {}
        }
        Ok(())
    }

    fn has_key_within(&mut self, timeout: Duration) -> Result<bool, TerminalError> {
        interrupt::check()?;
        Ok(self.tty.has_byte_within(timeout)?)
    }

    fn read_key(&mut self) -> Result<u8, TerminalError> {
        while !self.has_key_within(interrupt::INTERVAL)? {}
        self.tty
            .byte()?
            .filter(|byte| ![CTRL_C, CTRL_D].contains(byte))
            .ok_or(TerminalError::Cancelled)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.is_on_alternate_screen {
            let _ = self.write("\x1b[H\x1b[J\x1b[?1049l");
        }
    }
}
