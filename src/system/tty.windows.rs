//! A Windows console in raw mode, which delivers keys as the bytes that a Unix terminal would send.

use std::{
    io::{self, IsTerminal, Write},
    time::Duration,
};

use crossterm::{
    event::{self, KeyCode, KeyEvent, KeyModifiers},
    terminal,
};
use zeroize::Zeroizing;

pub struct Tty {
    /// The unread UTF-8 bytes of the last key, in reverse order.
    bytes: Zeroizing<Vec<u8>>,
}

impl Tty {
    /// Keys pressed beforehand are thrown away.
    pub fn open() -> Option<Self> {
        io::stderr().is_terminal().then(terminal::enable_raw_mode)?.ok()?;
        // This query also enables ANSI escape sequences.
        crossterm::ansi_support::supports_ansi();
        discard_keys();
        Some(Self { bytes: Vec::with_capacity(4).into() })
    }

    pub fn size(&self) -> Option<(u16, u16)> {
        terminal::size().ok()
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        io::stderr().write_all(bytes)
    }

    pub fn has_byte_within(&mut self, timeout: Duration) -> io::Result<bool> {
        if self.bytes.is_empty()
            && event::poll(timeout)?
            && let Some(letter) = event::read()?.as_key_press_event().and_then(char_of)
        {
            self.bytes.extend(letter.encode_utf8(&mut [0; 4]).bytes().rev());
        }
        Ok(!self.bytes.is_empty())
    }

    pub fn byte(&mut self) -> io::Result<Option<u8>> {
        Ok(self.bytes.pop())
    }
}

/// AltGr comes as Ctrl and Alt together, and types a letter.
fn char_of(KeyEvent { code, modifiers, .. }: KeyEvent) -> Option<char> {
    match code {
        KeyCode::Char(letter) if modifiers == KeyModifiers::CONTROL => {
            letter.is_ascii_alphabetic().then_some((letter as u8 & 0x1f).into())
        }
        KeyCode::Char(letter) => Some(letter),
        KeyCode::Enter => Some('\r'),
        KeyCode::Backspace => Some('\x08'),
        KeyCode::Tab => Some('\t'),
        _ => None,
    }
}

fn discard_keys() {
    while event::poll(Duration::ZERO).unwrap_or(false) && event::read().is_ok() {}
}

impl Drop for Tty {
    fn drop(&mut self) {
        // The rest of a pasted secret must not reach the shell.
        discard_keys();
        let _ = terminal::disable_raw_mode();
    }
}
