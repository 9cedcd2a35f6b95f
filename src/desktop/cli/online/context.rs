//! What every command that needs the store is given.

use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeSet,
    path::{Path, PathBuf},
    rc::Rc,
    time::Duration,
};

use coldseal_companion::{
    Companion,
    keys::{EventSigner, HotKey, bunker::Permissions},
    relay::Relays,
    store::Store,
};
use coldseal_judge::Identity;
use coldseal_native::Runtime;
use coldseal_protocol::{event::LOGIN_KIND, keys::RootKey};
use coldseal_text::{Context, Remedy, Result};

use super::{keys::KeySource, network::Options};
use crate::cli::{print::note, remedies};

pub struct CommandContext {
    pub companion: Companion,
    /// Where the store is.
    pub folder: PathBuf,
    pub json: bool,
    network: Options,
    /// The key of `--key-file` or `--nostrconnect`, once it has been opened.
    key: OnceCell<Option<Rc<EventSigner>>>,
    remedies: Rc<RefCell<BTreeSet<Remedy>>>,
    runtime: Runtime,
}

impl CommandContext {
    pub fn new(store: Store, folder: &Path, network: Options, json: bool) -> Result<Self> {
        let companion = Companion { store, host: coldseal_native::host() };
        let runtime = Runtime::new()?;
        Ok(Self {
            companion,
            folder: folder.into(),
            json,
            network,
            key: OnceCell::new(),
            remedies: Rc::default(),
            runtime,
        })
    }

    pub fn store(&self) -> &Store {
        &self.companion.store
    }

    pub fn block_on<T>(&self, work: impl Future<Output = T>) -> T {
        self.runtime.block_on(work)
    }

    pub fn paired(&self) -> Result<RootKey> {
        self.store().root()?.context(
            "this companion is paired with no root yet. Run \
            `coldseal-online pair` with your npub, or name an identity if the command takes one",
        )
    }

    pub fn identity_or_own(&self, named: Option<Identity>) -> Result<Identity> {
        named.map_or_else(|| self.paired().map(Identity::from), Ok)
    }

    /// The relays of `--relay`, or else the saved relays.
    pub fn relays(&self) -> Result<Relays> {
        self.with_login(self.relays_without_login(true)?)
    }

    /// Only the relays of `--relay`.
    pub fn named_relays(&self) -> Result<Relays> {
        self.with_login(self.relays_without_login(false)?)
    }

    fn relays_without_login(&self, use_saved: bool) -> Result<Relays> {
        let Options { relays: named, skipped, proxy, timeout, .. } = &self.network;
        let urls =
            if named.is_empty() && use_saved { self.store().relays()? } else { named.clone() };
        let mut relays =
            Relays::new(&self.companion.host, urls, proxy.clone().or(self.store().proxy()?))?;
        relays.timeout = timeout.map_or(relays.timeout, Duration::from_secs);
        relays.remedies = self.remedies.clone();
        relays.on_pause = Rc::new(|pause| note!("{pause}"));
        Ok(relays.without(skipped))
    }

    fn with_login(&self, mut relays: Relays) -> Result<Relays> {
        if self.network.auth {
            let throwaway =
                || HotKey::random(&self.companion.host).map(EventSigner::Local).map(Rc::new);
            relays.login = Some(self.key([LOGIN_KIND])?.map_or_else(throwaway, Ok)?);
        }
        Ok(relays)
    }

    /// The key of `--key-file` or `--nostrconnect`, to sign events of these kinds.
    pub fn key(&self, kinds: impl IntoIterator<Item = u64>) -> Result<Option<Rc<EventSigner>>> {
        self.key_called("your key", Permissions::to_sign(kinds))
    }

    pub fn key_called(
        &self,
        name: &'static str,
        permissions: Permissions,
    ) -> Result<Option<Rc<EventSigner>>> {
        if let Some(key) = self.key.get() {
            return Ok(key.clone());
        }
        let key = self.open_key(&self.network.key_source(name), &permissions)?;
        Ok(self.key.get_or_init(|| key).clone())
    }

    pub fn open_key(
        &self,
        source: &KeySource,
        permissions: &Permissions,
    ) -> Result<Option<Rc<EventSigner>>> {
        let relays = self.relays_without_login(true)?;
        Ok(source.open(&self.runtime, self.store(), &relays, permissions)?.map(Rc::new))
    }

    /// Names the flags that would help with the servers that have failed since the last call.
    pub fn advise(&self) {
        self.remedies
            .take()
            .into_iter()
            .filter_map(remedies::advice)
            .for_each(|advice| note!("{advice}"));
    }

    /// Discards the pending advice, for failures that the user was not told of.
    pub fn drop_advice(&self) {
        self.remedies.take();
    }
}
