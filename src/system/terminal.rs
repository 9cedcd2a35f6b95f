//! The person at the keyboard: questions, hidden input, and a screen that leaves no scrollback.

use std::{
    fs::File,
    io::{self, IsTerminal, Read, Write},
    time::Duration,
};

use rustix::{
    event::{PollFd, PollFlags, poll},
    termios::{self, LocalModes, OptionalActions, QueueSelector, SpecialCodeIndex, Termios},
};
use zeroize::Zeroizing;

use super::{
    alarm::{self, Alarm},
    memory,
};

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
    Alarm(#[from] Alarm),
}

/// The terminal, with echo and line editing in our hands until this is dropped. Ctrl-C is then a
/// key like any other, so that secrets are wiped and the screen is restored on the way out.
pub struct Terminal {
    tty: File,
    saved: Termios,
    is_on_own_screen: bool,
}

impl Terminal {
    /// `None` when nobody is there to answer. Keys pressed beforehand are thrown away, so that
    /// they cannot answer a question that was not yet asked.
    pub fn open() -> Option<Self> {
        if !io::stdin().is_terminal() && !io::stderr().is_terminal() {
            return None;
        }
        let tty = File::options().read(true).write(true).open("/dev/tty").ok()?;
        let saved = termios::tcgetattr(&tty).ok()?;
        let mut keys = saved.clone();
        keys.local_modes -= LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG;
        keys.special_codes[SpecialCodeIndex::VMIN] = 1;
        keys.special_codes[SpecialCodeIndex::VTIME] = 0;
        termios::tcsetattr(&tty, OptionalActions::Flush, &keys).ok()?;
        Some(Self { tty, saved, is_on_own_screen: false })
    }

    /// Columns and rows.
    pub fn size(&self) -> (usize, usize) {
        match termios::tcgetwinsize(&self.tty) {
            Ok(size) if size.ws_col > 0 && size.ws_row > 0 => {
                (size.ws_col.into(), size.ws_row.into())
            }
            _ => (80, 24),
        }
    }

    pub fn write(&mut self, text: &str) -> Result<(), TerminalError> {
        Ok(self.tty.write_all(text.as_bytes())?)
    }

    /// Shows only `text`, on a screen of its own that is erased afterwards.
    pub fn page(&mut self, text: &str) -> Result<(), TerminalError> {
        if !std::mem::replace(&mut self.is_on_own_screen, true) {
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

    /// Whether Enter is pressed within `patience`.
    pub fn is_dismissed_within(&mut self, patience: Duration) -> Result<bool, TerminalError> {
        Ok(self.has_key_within(patience)? && matches!(self.key()?, b'\n' | b'\r' | b'q'))
    }

    fn read_line(
        &mut self,
        question: &str,
        echo: bool,
    ) -> Result<Zeroizing<String>, TerminalError> {
        self.write(question)?;
        let mut line = Zeroizing::new(memory::pinned_buffer(MAX_LINE_BYTES));
        loop {
            match self.key()? {
                b'\n' | b'\r' => break,
                0x08 | 0x7f => self.erase(&mut line, 1, echo)?,
                CTRL_U => self.erase(&mut line, usize::MAX, echo)?,
                ESCAPE => self.skip_escape_sequence()?,
                byte if byte < b' ' && byte != b'\t' => {}
                _ if line.len() == MAX_LINE_BYTES => return Err(TerminalError::TooLong),
                byte => {
                    line.push(byte);
                    if echo {
                        self.tty.write_all(&[byte])?;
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
        let patience = Duration::from_millis(30);
        if self.has_key_within(patience)? && matches!(self.key()?, b'[' | b'O') {
            while self.has_key_within(patience)?
                && !matches!(self.key()?, b'@'..=b'Z' | b'a'..=b'~')
            {}
        }
        Ok(())
    }

    fn has_key_within(&self, patience: Duration) -> Result<bool, TerminalError> {
        alarm::check()?;
        let patience = patience.try_into().ok();
        match poll(&mut [PollFd::new(&self.tty, PollFlags::IN)], patience.as_ref()) {
            Err(rustix::io::Errno::INTR) => Ok(false),
            ready => Ok(ready.map_err(io::Error::from)? > 0),
        }
    }

    fn key(&mut self) -> Result<u8, TerminalError> {
        while !self.has_key_within(alarm::INTERVAL)? {}
        let mut byte = [CTRL_D];
        match self.tty.read_exact(&mut byte) {
            Err(cause) if cause.kind() != io::ErrorKind::UnexpectedEof => Err(cause.into()),
            _ if matches!(byte, [CTRL_C | CTRL_D]) => Err(TerminalError::Cancelled),
            _ => Ok(byte[0]),
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if self.is_on_own_screen {
            let _ = self.write("\x1b[H\x1b[J\x1b[?1049l");
        }
        // The rest of a pasted secret must not reach the shell.
        let _ = termios::tcflush(&self.tty, QueueSelector::IFlush);
        let _ = termios::tcsetattr(&self.tty, OptionalActions::Now, &self.saved);
    }
}
