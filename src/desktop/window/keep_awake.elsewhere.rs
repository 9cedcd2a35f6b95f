//! Keeps the screen on while a code is shown or scanned, on Windows and macOS.

use std::{
    sync::mpsc::{Sender, channel},
    thread,
};

/// The screen may sleep again once this is dropped.
pub struct Awake(#[expect(dead_code, reason = "dropping it ends the thread")] Sender<()>);

/// Only a confined signer has anything to prepare.
pub fn prepare() {}

impl Awake {
    /// Windows ties the request to a thread, so each has its own.
    pub fn keep() -> Self {
        let (sender, dropped) = channel();
        thread::spawn(move || {
            let _wish = keepawake::Builder::default()
                .display(true)
                .reason("A QR code")
                .app_name("Coldseal")
                .create();
            dropped.recv()
        });
        Self(sender)
    }
}
