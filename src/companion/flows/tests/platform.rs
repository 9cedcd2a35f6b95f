//! A desktop, or a phone whose browser extension holds whichever key the test gives it.

use std::cell::RefCell;

use async_trait::async_trait;
use coldseal_text::{Context, Result};

use crate::{
    flows::{Browser, BrowserState, KeyForm, Platform},
    keys::{EventSigner, HotKey},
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
}

pub fn parse_key(text: &str) -> Option<HotKey> {
    HotKey::from_secret(nostr::key::SecretKey::parse(text).ok()?.as_secret_bytes())
}

#[async_trait(?Send)]
impl Platform for TestPlatform {
    fn open_store(&self) -> Result<Store> {
        Ok(self.store.clone())
    }

    fn save_file(&self, name: &str, _: String) -> Result<String> {
        Ok(name.into())
    }

    fn key_form(&self, _: &str) -> Result<KeyForm> {
        Ok(KeyForm::Open)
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
