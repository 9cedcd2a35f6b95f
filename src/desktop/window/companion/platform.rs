//! What the flows need from a desktop.

use std::path::PathBuf;

use async_trait::async_trait;
use coldseal_companion::{
    flows::{Browser, KeyForm, Platform},
    keys::EventSigner,
    store::Store,
};
use coldseal_native::{open_secret_key, parse_secret_key};
use coldseal_system::{files, passphrase::Passphrase};
use coldseal_text::{Context, Result, t};

const MAX_COPIES: usize = 1000;

#[derive(Clone)]
pub struct Folders {
    pub store: PathBuf,
    /// Where files are saved, and where the choice of one begins.
    pub files: PathBuf,
}

#[async_trait(?Send)]
impl Platform for Folders {
    fn open_store(&self) -> Result<Store> {
        coldseal_native::open_store(&self.store)
    }

    /// It never replaces a file.
    fn save_file(&self, name: &str, content: String) -> Result<String> {
        let numbered = (2..MAX_COPIES).map(|number| name.replacen('.', &format!("-{number}."), 1));
        let mut paths =
            [name.to_owned()].into_iter().chain(numbered).map(|name| self.files.join(name));
        let path =
            paths.find(|path| !path.exists()).context(t!("window-file-too-many", path = name))?;
        files::create(&path, content.as_bytes())?;
        Ok(t!("window-saved-as", path = files::name(&path)))
    }

    fn key_form(&self, text: &str) -> Result<KeyForm> {
        let key = parse_secret_key(text)?;
        Ok(if key.needs_passphrase() { KeyForm::Locked(key.cost()) } else { KeyForm::Open })
    }

    async fn open_key(&self, text: &str, passphrase: &str) -> Result<EventSigner> {
        let key = parse_secret_key(text)?;
        let passphrase = key.needs_passphrase().then(|| Passphrase::new(passphrase)).transpose()?;
        open_secret_key(key, passphrase).await
    }

    fn browser(&self) -> Option<&dyn Browser> {
        None
    }
}
