//! What the flows need from a browser: its store, its downloads, and the keys that it holds.

use std::{cell::RefCell, rc::Rc, time::Duration};

use async_trait::async_trait;
use coldseal_companion::{
    flows::{Autostart, Browser, BrowserState, FileWriter, KeyForm, Platform},
    host::Host,
    keys::{EventSigner, RemoteSigner, SigningError},
    operations::backup::FileReader,
    store::{MemoryStorage, Store},
};
use coldseal_protocol::keys::PublicKey;
use coldseal_text::{Problem, Result, ensure};

use super::{
    files::{ChosenFile, Download},
    messages::PageRequest,
    page::{Page, Pending},
};

/// Long, since the user may have to approve the request in a browser extension.
const KEY_TIMEOUT: Duration = Duration::from_secs(120);

pub struct Phone {
    pub page: Rc<Page>,
    pub host: Host,
    pub storage: Result<Rc<MemoryStorage>>,
    pub browser: RefCell<BrowserState>,
}

/// A key in a worker or an extension. The page lets go of it when this is dropped.
struct PageKey {
    opening: Pending,
    pubkey: PublicKey,
    host: Host,
}

impl Phone {
    async fn key(&self, request: PageRequest) -> Result<EventSigner> {
        let opening = self.page.ask(request);
        let pubkey = opening.next().await?.parse()?;
        Ok(EventSigner::Remote(Box::new(PageKey { opening, pubkey, host: self.host.clone() })))
    }
}

#[async_trait(?Send)]
impl Platform for Phone {
    fn open_store(&self) -> Result<Store> {
        Ok(Store::new(self.storage.clone()?))
    }

    fn create_file(&self, name: &str) -> Result<Box<dyn FileWriter>> {
        Ok(Box::new(Download::begin(&self.page, name)))
    }

    fn open_file(&self, name: &str, _: &str) -> Result<Rc<dyn FileReader>> {
        Ok(Rc::new(ChosenFile { page: self.page.clone(), name: name.into() }))
    }

    fn autostart(&self) -> Option<&dyn Autostart> {
        None
    }

    fn key_form(&self, text: &str) -> Result<KeyForm> {
        ensure!(text.starts_with("ncryptsec1"), SigningError::Unreadable);
        Ok(KeyForm::Locked(None))
    }

    async fn open_key(&self, text: &str, passphrase: &str) -> Result<EventSigner> {
        self.key(PageRequest::OpenKey { key: text.into(), passphrase: passphrase.into() }).await
    }

    fn browser(&self) -> Option<&dyn Browser> {
        Some(self)
    }
}

#[async_trait(?Send)]
impl Browser for Phone {
    fn state(&self) -> BrowserState {
        self.browser.borrow().clone()
    }

    async fn extension_key(&self) -> Result<EventSigner> {
        self.key(PageRequest::OpenExtension).await
    }

    async fn erase(&self) -> Result<()> {
        self.page.ask(PageRequest::Erase).next().await.map(drop).map_err(Problem::new)
    }

    async fn update(&self) -> Result<()> {
        self.page.ask(PageRequest::Update).next().await.map(drop).map_err(Problem::new)
    }
}

#[async_trait(?Send)]
impl RemoteSigner for PageKey {
    fn pubkey(&self) -> PublicKey {
        self.pubkey
    }

    async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, SigningError> {
        let Pending { number: key, page } = &self.opening;
        let parameters = parameters.iter().map(|&parameter| parameter.into()).collect();
        let call = page.ask(PageRequest::CallKey { key: *key, method: method.into(), parameters });
        let answer = self.host.within(KEY_TIMEOUT, call.next()).await;
        answer.ok_or(SigningError::Silent)?.map_err(|cause| Problem::new(cause).into())
    }
}
