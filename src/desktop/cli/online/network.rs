//! The flags that say which relays are used, how they are reached, and which key signs.

use std::path::PathBuf;

use clap::Args;
use coldseal_companion::relay::{Proxy, RelayUrl};

use super::keys::KeySource;
use crate::cli::ask::PassphraseSource;

#[derive(Args)]
#[command(next_help_heading = "Options for commands that use relays")]
pub struct Options {
    /// Use this relay in place of the saved ones. It may repeat
    #[arg(long = "relay", global = true, value_name = "URL")]
    pub relays: Vec<RelayUrl>,
    /// Do without this relay, even if your relay list names it. It may repeat
    #[arg(long = "skip-relay", global = true, value_name = "URL")]
    pub skipped: Vec<RelayUrl>,
    /// Connect through this SOCKS5 proxy, such as Tor at 127.0.0.1:9050
    #[arg(long, global = true, value_name = "HOST:PORT")]
    pub proxy: Option<Proxy>,
    /// Wait this long for each answer [default: 10, or 30 through a proxy]
    #[arg(
        long, global = true, value_name = "SECONDS",
        value_parser = clap::value_parser!(u64).range(1..=600)
    )]
    pub timeout: Option<u64>,
    /// Log in to a relay that demands it (NIP-42), with a throwaway key or with --key-file
    #[arg(long, global = true)]
    pub auth: bool,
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
}

impl Options {
    pub fn is_unused(&self) -> bool {
        self.relays.is_empty()
            && self.skipped.is_empty()
            && self.proxy.is_none()
            && self.timeout.is_none()
            && !self.auth
    }

    /// `name` is what to call the key when a signer app is asked for it.
    pub fn key_source(&self, name: &'static str) -> KeySource<'_> {
        let (flag, file) = ("--key-passphrase-file", self.key_passphrase_file.as_deref());
        KeySource {
            file: self.key_file.as_deref(),
            passphrase: PassphraseSource { name: "Key passphrase", flag, file },
            app: self.nostrconnect.then_some(name),
        }
    }
}
