//! What the flows need from the window or the page, beside drawing.

use std::rc::Rc;

use async_trait::async_trait;
use coldseal_text::Result;
use serde::Deserialize;

use crate::{keys::EventSigner, operations::backup::FileReader, store::Store};

#[async_trait(?Send)]
pub trait Platform {
    /// Opens the user's real store. Practice mode uses a store in memory instead.
    fn open_store(&self) -> Result<Store>;

    /// Begins a file for the user to keep. If it is dropped unfinished, nothing is left of it.
    fn create_file(&self, name: &str) -> Result<Box<dyn FileWriter>>;

    /// `handle` is what the front end sent when the user chose the file.
    fn open_file(&self, name: &str, handle: &str) -> Result<Rc<dyn FileReader>>;

    /// Fails if the text is no secret key that this platform takes.
    fn key_form(&self, text: &str) -> Result<KeyForm>;

    /// For a secret field, a page sends a stand-in and keeps the real text. Either may be one.
    async fn open_key(&self, text: &str, passphrase: &str) -> Result<EventSigner>;

    /// `None` on the desktop.
    fn browser(&self) -> Option<&dyn Browser>;

    /// `None` on the phone, where nothing runs while the page is closed.
    fn autostart(&self) -> Option<&dyn Autostart>;
}

#[async_trait(?Send)]
pub trait FileWriter {
    fn write_line(&mut self, line: &str) -> Result<()>;

    /// Returns what to tell the user about where it went.
    async fn finish(self: Box<Self>) -> Result<String>;
}

/// The watcher that runs from login on, with no window.
pub trait Autostart {
    fn is_enabled(&self) -> bool;

    /// Enabling it also starts it now.
    fn set_enabled(&self, is_enabled: bool) -> Result<()>;
}

pub enum KeyForm {
    Unencrypted,
    /// Needs a passphrase. Holds a warning if decrypting the key will take long.
    Locked(Option<String>),
}

#[async_trait(?Send)]
pub trait Browser {
    fn state(&self) -> BrowserState;

    /// The key of a browser extension (NIP-07).
    async fn extension_key(&self) -> Result<EventSigner>;

    /// Erases what the page has saved, and loads it again.
    async fn erase(&self) -> Result<()>;

    /// Switches to the newest build.
    async fn update(&self) -> Result<()>;
}

#[derive(Clone, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct BrowserState {
    /// The address of the follower's page that came with the app.
    pub follower_page: String,
    pub has_extension: bool,
    pub has_update: bool,
    /// Whether the browser has refused to keep the store for good.
    pub may_lose_data: bool,
}
