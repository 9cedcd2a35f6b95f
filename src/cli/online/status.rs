//! `status` and `pair`.

use std::{path::PathBuf, process::ExitCode};

use anyhow::Result;
use clap::Args;
use serde_json::json;

use super::Setting;
use crate::{
    cli::{
        exit_code,
        print::{self, note},
    },
    companion::{
        attribute, devices, event_file, exchange,
        lookup::{self, Identity, Status},
        timestamps::{HeaderSource, MIN_WORK},
    },
    protocol::{
        keys::RootKey,
        lineage::{Epoch, Lineage, State},
        text::{count, quoted},
    },
    system::{self, files},
};

/// Find the key that speaks for an identity
///
/// It exits 0 only if one key is active. What it verifies is kept, so that a relay cannot later
/// move the identity backwards.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online status
  coldseal-online status npub1... --relay wss://relay.example.com
  coldseal-online status ROOT --events lineage.jsonl")]
pub struct ShowStatus {
    /// A root in hex, or any of its keys as an npub or in hex [default: the paired root]
    #[arg(value_name = "ROOT|NPUB")]
    identity: Option<Identity>,
    /// For a key that has accepted several roots: follow this one, now and from now on
    #[arg(long, value_name = "HEX", requires = "identity")]
    root: Option<RootKey>,
    #[command(flatten)]
    sources: Sources,
}

/// Pair a new online machine with your root, and rebuild its state from relays
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online pair ROOT --relay wss://relay.example.com")]
pub struct Pair {
    /// The root's public key in hex, as `coldseal log` shows it
    root: RootKey,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Args, Default)]
pub struct Sources {
    /// Read events from a file: JSON, one event, or JSON Lines. Without --relay, nothing is
    /// contacted
    #[arg(long, value_name = "FILE")]
    events: Vec<PathBuf>,
    #[command(flatten)]
    headers: HeaderOptions,
}

#[derive(Args, Default)]
pub struct HeaderOptions {
    /// Check timestamps against a file of block headers, an Esplora server, or bitcoind
    #[arg(long, value_name = "FILE|URL")]
    headers: Option<String>,
    /// The cookie file of the bitcoind at --headers
    #[arg(long, value_name = "FILE", requires = "headers")]
    bitcoind_cookie: Option<PathBuf>,
    /// The zero bits of work that a fetched header must show [default: 75]
    #[arg(long, value_name = "BITS", requires = "headers")]
    min_work: Option<u32>,
}

impl HeaderOptions {
    pub fn source(&self) -> Result<Option<HeaderSource>> {
        let (cookie, min_work) =
            (self.bitcoind_cookie.as_deref(), self.min_work.unwrap_or(MIN_WORK));
        Ok(self
            .headers
            .as_deref()
            .map(|place| HeaderSource::new(place, cookie, min_work))
            .transpose()?)
    }
}

impl Sources {
    pub fn look_up(&self, setting: &Setting, identity: Identity) -> Result<Status> {
        self.with(setting, |sources| Ok(sources.status(&setting.store, identity)?))
    }

    /// Reads the files, and chooses the relays.
    pub fn with<T>(
        &self,
        Setting { store, network, .. }: &Setting,
        work: impl FnOnce(&lookup::Sources) -> Result<T>,
    ) -> Result<T> {
        let (mut events, mut shortfalls) = (Vec::new(), Vec::new());
        for path in &self.events {
            let (read, faults): (Vec<_>, Vec<_>) =
                event_file::read(path)?.into_iter().partition(Result::is_ok);
            if read.is_empty() {
                note!("There is no event in {}.", files::name(path));
            }
            events.extend(read.into_iter().flatten());
            if let Some(Err(first)) = faults.first() {
                let skipped = count(faults.len(), "malformed event");
                shortfalls.push(format!(
                    "Skipped {skipped} in {}. The first: {first}.",
                    files::name(path)
                ));
            }
        }
        let relays = network.relays(store, self.events.is_empty())?;
        if relays.urls.is_empty() && self.events.is_empty() {
            shortfalls.push(
                "No relay was asked, so this is only what this machine has kept. Give --relay URL, \
                 or save one with `coldseal-online relays add URL`."
                    .into(),
            );
        }
        work(&lookup::Sources {
            relays: &relays,
            from_files: &events,
            shortfalls: &shortfalls,
            headers: self.headers.source()?,
            may_go_online: self.events.is_empty() || !relays.urls.is_empty(),
        })
    }
}

impl ShowStatus {
    pub fn run(self, setting: &Setting) -> Result<ExitCode> {
        let identity = setting.identity_or_own(self.identity)?;
        if let Some(root) = self.root {
            identity.pin(&setting.store, root)?;
        }
        let status = self.sources.look_up(setting, identity)?;
        show(&status, setting.json)?;
        if self.identity.is_none() {
            note!(
                "The next label could be {}.",
                exchange::next_label(&setting.store, system::now())?
            );
            if let Some(reminder) = devices::reminder(&setting.store, system::now())? {
                note!("Warning: {reminder} Run `coldseal-online devices rotate-dm`.");
            }
        }
        Ok(exit_code(status.state == State::Active))
    }
}

impl Pair {
    pub fn run(self, setting: &Setting) -> Result<()> {
        exchange::pair(&setting.store, self.root)?;
        let status = self.sources.look_up(setting, self.root.into())?;
        show(&status, setting.json)?;
        note!(
            "Paired with the root {}. Check that `coldseal log` shows the same fingerprint.",
            self.root.fingerprint()
        );
        Ok(())
    }
}

fn show(status: &Status, json: bool) -> Result<()> {
    let lineage = status.lineage.as_ref();
    let (root, active) = (lineage.map(Lineage::root), lineage.and_then(Lineage::active));
    let epochs = lineage.map_or(&[][..], Lineage::epochs);
    if json {
        print::json(&json!({
            "root": root,
            "state": status.state,
            "active": active.map(|epoch| json!({"pubkey": epoch.pubkey, "label": epoch.label})),
            "epochs": epochs,
            "warnings": status.warnings,
            "complete": status.is_complete,
            "filters": lineage.map(attribute::filters).unwrap_or_default(),
        }))?;
    } else {
        let mut text = match active {
            Some(epoch) => format!("Active key: {}", epoch.pubkey.to_npub()),
            None if status.state == State::Conflict => {
                "No key is active: there is a conflict.".into()
            }
            None => "No key is active: no lineage was found.".into(),
        };
        text.extend(
            root.map(|root| format!("\nRoot: {root}\nFingerprint: {}", root.fingerprint())),
        );
        text.extend(epochs.iter().map(|epoch| describe(epoch, status.key == Some(epoch.pubkey))));
        print::line(&text)?;
        status.warnings.iter().for_each(|warning| note!("Warning: {warning}"));
    }
    match status.state {
        State::Active => {}
        State::None => note!(
            "Check the key, or ask other relays with --relay. For other kinds of identity, \
             see `devices list` and `tree status`."
        ),
        State::Conflict => {
            note!("Follow no key of this identity until its owner settles the conflict.")
        }
    }
    Ok(())
}

fn describe(epoch: &Epoch, was_asked: bool) -> String {
    let term = lookup::term_of(epoch, system::now());
    let number = epoch.position.map_or("-".into(), |position| position.to_string());
    let asked = if was_asked { "  (the key asked about)" } else { "" };
    format!(
        "\n\n{number:>3}  {}  {term}\n     {}{asked}",
        quoted(&epoch.label),
        epoch.pubkey.to_npub()
    )
}
