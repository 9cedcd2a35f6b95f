//! Which relays are used, and how they are reached.

use std::{cell::OnceCell, path::PathBuf, sync::Arc, time::Duration};

use clap::{Args, Subcommand};
use coldseal_text::{Result, bail};
use serde_json::json;

use super::{CommandContext, keys::KeySource};
use crate::{
    cli::{
        ask::PassphraseSource,
        print::{self, note},
    },
    companion::{
        event_signer::EventSigner,
        hot_key::HotKey,
        relay::{Proxy, RelayUrl, Relays},
        store::Store,
    },
};

#[derive(Args)]
#[command(next_help_heading = "Options for commands that use relays")]
pub struct Options {
    /// Use this relay in place of the saved ones. It may repeat
    #[arg(long = "relay", global = true, value_name = "URL")]
    relays: Vec<RelayUrl>,
    /// Do without this relay, even if your relay list names it. It may repeat
    #[arg(long = "skip-relay", global = true, value_name = "URL")]
    skipped: Vec<RelayUrl>,
    /// Connect through this SOCKS5 proxy, such as Tor at 127.0.0.1:9050
    #[arg(long, global = true, value_name = "HOST:PORT")]
    proxy: Option<Proxy>,
    /// Wait this long for each answer [default: 10, or 30 through a proxy]
    #[arg(
        long, global = true, value_name = "SECONDS",
        value_parser = clap::value_parser!(u64).range(1..=600)
    )]
    timeout: Option<u64>,
    /// Log in to a relay that demands it (NIP-42), with a throwaway key or with --key-file
    #[arg(long, global = true)]
    auth: bool,
    /// Where a Nostr key must sign: its nsec, ncryptsec or bunker:// address, as a text file or a
    /// picture of its QR code
    #[arg(long, global = true, value_name = "FILE")]
    key_file: Option<PathBuf>,
    /// Read the ncryptsec's passphrase from a file [default: ask]
    #[arg(long, global = true, value_name = "FILE")]
    key_passphrase_file: Option<PathBuf>,
    /// In place of --key-file, show a code for a signer app to scan (nostrconnect://)
    #[arg(long, global = true, conflicts_with = "key_file")]
    nostrconnect: bool,
    #[arg(skip)]
    opened: OnceCell<Option<Arc<EventSigner>>>,
}

impl Options {
    pub fn is_unused(&self) -> bool {
        self.relays.is_empty()
            && self.skipped.is_empty()
            && self.proxy.is_none()
            && self.timeout.is_none()
            && !self.auth
    }

    /// The relays of `--relay`, or else the saved ones if `use_saved`.
    pub fn relays(&self, store: &Store, use_saved: bool) -> Result<Relays> {
        let mut relays = self.without_login(store, use_saved)?;
        if self.auth {
            let throwaway = || HotKey::random().map(|key| Arc::new(EventSigner::Local(key)));
            relays.login = Some(self.key(store)?.map_or_else(throwaway, Ok)?);
        }
        Ok(relays)
    }

    fn without_login(&self, store: &Store, use_saved: bool) -> Result<Relays> {
        let urls =
            if self.relays.is_empty() && use_saved { store.relays()? } else { self.relays.clone() };
        let mut relays = Relays::new(urls, self.proxy.clone().or(store.proxy()?))?;
        relays.timeout = self.timeout.map_or(relays.timeout, Duration::from_secs);
        Ok(relays.without(&self.skipped))
    }

    /// The key of `--key-file` or `--nostrconnect`. It is opened once.
    pub fn key(&self, store: &Store) -> Result<Option<Arc<EventSigner>>> {
        self.key_called("your key", store)
    }

    pub fn key_called(
        &self,
        name: &'static str,
        store: &Store,
    ) -> Result<Option<Arc<EventSigner>>> {
        if let Some(key) = self.opened.get() {
            return Ok(key.clone());
        }
        let (flag, file) = ("--key-passphrase-file", self.key_passphrase_file.as_deref());
        let source = KeySource {
            file: self.key_file.as_deref(),
            passphrase: PassphraseSource { name: "Key passphrase", flag, file },
            app: self.nostrconnect.then_some(name),
        };
        let key = source.open(store, &self.without_login(store, true)?)?;
        Ok(self.opened.get_or_init(|| key.map(Arc::new)).clone())
    }
}

/// List or change the saved relays and the proxy
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online relays add wss://relay.example.com
  coldseal-online relays proxy 127.0.0.1:9050")]
pub struct ManageRelays {
    #[command(subcommand)]
    change: Option<Change>,
}

#[derive(Subcommand)]
enum Change {
    /// List the saved relays
    List,
    /// Save relays. They are not contacted yet
    Add {
        /// Addresses like wss://relay.example.com
        #[arg(value_name = "URL", required = true)]
        urls: Vec<RelayUrl>,
    },
    /// Forget relays
    Remove {
        /// Addresses as `relays list` shows them
        #[arg(value_name = "URL", required = true, value_parser = RelayUrl::as_saved)]
        urls: Vec<RelayUrl>,
    },
    /// Always connect through a SOCKS5 proxy, which also looks up the relays' names
    Proxy {
        /// Tor's is 127.0.0.1:9050
        #[arg(value_name = "HOST:PORT", required_unless_present = "none")]
        address: Option<Proxy>,
        /// Connect directly again
        #[arg(long, conflicts_with = "address")]
        none: bool,
    },
}

impl ManageRelays {
    pub fn run(self, CommandContext { store, json, .. }: &CommandContext) -> Result<()> {
        store.atomically(|| match self.change.unwrap_or(Change::List) {
            Change::List => Ok(()),
            Change::Add { urls } => Ok(store.add_relays(&urls)?),
            Change::Remove { urls } => {
                urls.iter().try_for_each(|url| match store.remove_relay(url)? {
                    true => Ok(()),
                    false => {
                        bail!("{url} is not saved. `coldseal-online relays` lists those that are")
                    }
                })
            }
            Change::Proxy { address, .. } => Ok(store.set_proxy(address.as_ref())?),
        })?;
        let urls: Vec<_> = store.relays()?.iter().map(RelayUrl::to_string).collect();
        let proxy = store.proxy()?.map(|proxy| proxy.to_string());
        if *json {
            return print::json(&json!({"relays": urls, "proxy": proxy}));
        }
        urls.iter().try_for_each(|url| print::line(url))?;
        if urls.is_empty() {
            note!("No relay is saved. Add one with `coldseal-online relays add URL`.");
        }
        proxy.into_iter().for_each(|proxy| note!("Connections go through {proxy}."));
        Ok(())
    }
}
