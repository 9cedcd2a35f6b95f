//! A Unix terminal with echo, line buffering and signal keys off, which delivers each key as it is
//! pressed.

use std::{
    fs::File,
    io::{self, Read, Write},
    time::Duration,
};

use rustix::{
    event::{PollFd, PollFlags, poll},
    termios::{self, LocalModes, OptionalActions, QueueSelector, SpecialCodeIndex, Termios},
};

pub struct Tty {
    file: File,
    saved: Termios,
}

impl Tty {
    /// Keys pressed beforehand are thrown away.
    pub fn open() -> Option<Self> {
        let file = File::options().read(true).write(true).open("/dev/tty").ok()?;
        let saved = termios::tcgetattr(&file).ok()?;
        let mut raw = saved.clone();
        raw.local_modes -= LocalModes::ECHO | LocalModes::ICANON | LocalModes::ISIG;
        raw.special_codes[SpecialCodeIndex::VMIN] = 1;
        raw.special_codes[SpecialCodeIndex::VTIME] = 0;
        termios::tcsetattr(&file, OptionalActions::Flush, &raw).ok()?;
        Some(Self { file, saved })
    }

    pub fn size(&self) -> Option<(u16, u16)> {
        termios::tcgetwinsize(&self.file).ok().map(|size| (size.ws_col, size.ws_row))
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    pub(crate) fn has_byte_within(&mut self, timeout: Duration) -> io::Result<bool> {
        match poll(&mut [PollFd::new(&self.file, PollFlags::IN)], timeout.try_into().ok().as_ref())
        {
            Err(rustix::io::Errno::INTR) => Ok(false),
            ready => Ok(ready? > 0),
        }
    }

    /// `None` at the end of input.
    pub fn byte(&mut self) -> io::Result<Option<u8>> {
        let mut byte = [0];
        match self.file.read_exact(&mut byte) {
            Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
            read => read.map(|()| Some(byte[0])),
        }
    }
}

impl Drop for Tty {
    fn drop(&mut self) {
        // The rest of a pasted secret must not reach the shell.
        let _ = termios::tcflush(&self.file, QueueSelector::IFlush);
        let _ = termios::tcsetattr(&self.file, OptionalActions::Now, &self.saved);
    }
}
