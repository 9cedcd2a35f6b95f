//! What the flows need from a desktop.

use std::{path::PathBuf, rc::Rc};

use async_trait::async_trait;
use coldseal_companion::{
    flows::{Autostart, Browser, FileWriter, KeyForm, Platform},
    keys::EventSigner,
    operations::backup::FileReader,
    store::Store,
};
use coldseal_native::{LocalFile, LoginWatcher, open_secret_key, parse_secret_key};
use coldseal_system::{files, files::NewFile, passphrase::Passphrase};
use coldseal_text::{Context, Result, t};

const MAX_COPIES: usize = 1000;

#[derive(Clone)]
pub struct Folders {
    pub store: PathBuf,
    /// The folder in which files are saved, and in which the file picker starts.
    pub files: PathBuf,
}

pub struct Desktop {
    folders: Folders,
    watcher: LoginWatcher,
}

struct SavedFile {
    file: NewFile,
    path: PathBuf,
}

impl Desktop {
    pub fn new(folders: Folders) -> Self {
        Self { watcher: LoginWatcher::of(&folders.store), folders }
    }
}

#[async_trait(?Send)]
impl FileWriter for SavedFile {
    fn write_line(&mut self, line: &str) -> Result<()> {
        Ok(self.file.write(format!("{line}\n").as_bytes())?)
    }

    async fn finish(self: Box<Self>) -> Result<String> {
        self.file.finish()?;
        Ok(t!("window-saved-as", path = files::name(&self.path)))
    }
}

#[async_trait(?Send)]
impl Platform for Desktop {
    fn open_store(&self) -> Result<Store> {
        coldseal_native::open_store(&self.folders.store)
    }

    /// It never replaces a file.
    fn create_file(&self, name: &str) -> Result<Box<dyn FileWriter>> {
        let numbered = (2..MAX_COPIES).map(|number| name.replacen('.', &format!("-{number}."), 1));
        let mut paths =
            [name.to_owned()].into_iter().chain(numbered).map(|name| self.folders.files.join(name));
        let path =
            paths.find(|path| !path.exists()).context(t!("window-file-too-many", path = name))?;
        Ok(Box::new(SavedFile { file: NewFile::begin(&path)?, path }))
    }

    /// The handle is the file's path.
    fn open_file(&self, _: &str, handle: &str) -> Result<Rc<dyn FileReader>> {
        Ok(Rc::new(LocalFile::open(handle.as_ref())?))
    }

    fn autostart(&self) -> Option<&dyn Autostart> {
        Some(&self.watcher)
    }

    fn key_form(&self, text: &str) -> Result<KeyForm> {
        let key = parse_secret_key(text)?;
        Ok(if key.needs_passphrase() { KeyForm::Locked(key.cost()) } else { KeyForm::Unencrypted })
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
