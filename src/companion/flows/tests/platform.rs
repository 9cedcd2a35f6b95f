//! A desktop, or a phone whose browser extension holds whichever key the test gives it.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use async_trait::async_trait;
use coldseal_text::{Context, Result};

use crate::{
    flows::{Autostart, Browser, BrowserState, FileWriter, KeyForm, Platform},
    keys::{EventSigner, HotKey},
    operations::backup::FileReader,
    store::Store,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device {
    Desktop,
    Phone,
}

pub struct TestPlatform {
    pub device: Device,
    pub store: Store,
    pub extension_key: RefCell<Option<HotKey>>,
    /// The last file that was saved.
    pub file: TestFile,
    pub starts_at_login: Cell<bool>,
}

/// A file's text, which is also its handle.
#[derive(Clone, Default)]
pub struct TestFile(pub Rc<RefCell<String>>);

#[async_trait(?Send)]
impl FileWriter for TestFile {
    fn write_line(&mut self, line: &str) -> Result<()> {
        *self.0.borrow_mut() += &format!("{line}\n");
        Ok(())
    }

    async fn finish(self: Box<Self>) -> Result<String> {
        Ok("It is saved".into())
    }
}

#[async_trait(?Send)]
impl FileReader for TestFile {
    fn name(&self) -> String {
        "the file".into()
    }

    async fn read_at(&self, offset: u64) -> Result<Vec<u8>> {
        Ok(self.0.borrow().bytes().skip(offset as usize).take(5000).collect())
    }
}

impl Autostart for TestPlatform {
    fn is_enabled(&self) -> bool {
        self.starts_at_login.get()
    }

    fn set_enabled(&self, is_enabled: bool) -> Result<()> {
        self.starts_at_login.set(is_enabled);
        Ok(())
    }
}

pub fn parse_key(text: &str) -> Option<HotKey> {
    HotKey::from_secret(nostr::key::SecretKey::parse(text).ok()?.as_secret_bytes())
}

#[async_trait(?Send)]
impl Platform for TestPlatform {
    fn open_store(&self) -> Result<Store> {
        Ok(self.store.clone())
    }

    fn create_file(&self, _: &str) -> Result<Box<dyn FileWriter>> {
        self.file.0.take();
        Ok(Box::new(self.file.clone()))
    }

    fn open_file(&self, _: &str, handle: &str) -> Result<Rc<dyn FileReader>> {
        Ok(Rc::new(TestFile(Rc::new(handle.to_owned().into()))))
    }

    fn autostart(&self) -> Option<&dyn Autostart> {
        (self.device == Device::Desktop).then_some(self)
    }

    fn key_form(&self, _: &str) -> Result<KeyForm> {
        Ok(KeyForm::Unencrypted)
    }

    async fn open_key(&self, text: &str, _: &str) -> Result<EventSigner> {
        parse_key(text).map(EventSigner::Local).context("that is no key")
    }

    fn browser(&self) -> Option<&dyn Browser> {
        (self.device == Device::Phone).then_some(self)
    }
}

#[async_trait(?Send)]
impl Browser for TestPlatform {
    fn state(&self) -> BrowserState {
        BrowserState {
            follower_page: "https://site.example".into(),
            has_extension: true,
            has_update: true,
            may_lose_data: true,
        }
    }

    async fn extension_key(&self) -> Result<EventSigner> {
        self.extension_key.take().map(EventSigner::Local).context("the extension has no key")
    }

    async fn erase(&self) -> Result<()> {
        unreachable!("no test erases the phone")
    }

    async fn update(&self) -> Result<()> {
        Ok(())
    }
}
