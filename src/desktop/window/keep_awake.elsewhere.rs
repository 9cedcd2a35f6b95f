//! Keeps the screen on while a code is shown or scanned, on Windows and macOS.

use std::{
    sync::mpsc::{Sender, channel},
    thread,
};

/// The screen may sleep again once this is dropped.
pub struct KeepAwake(#[expect(dead_code, reason = "dropping it ends the thread")] Sender<()>);

/// Does nothing: only on Linux is the signer confined, so that it must prepare in advance.
pub fn prepare() {}

impl KeepAwake {
    /// Windows ties the keep-awake request to a thread, so each request has its own thread.
    pub fn start() -> Self {
        let (sender, dropped) = channel();
        thread::spawn(move || {
            let _request = keepawake::Builder::default()
                .display(true)
                .reason("A QR code")
                .app_name("Coldseal")
                .create();
            dropped.recv()
        });
        Self(sender)
    }
}
