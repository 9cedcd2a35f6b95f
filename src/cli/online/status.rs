//! `status` and `pair`.

use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use super::{Setting, sources::Sources};
use crate::{
    cli::{
        exit_code,
        print::{self, note},
    },
    companion::exchange,
    judge::{Anchor, Identity, Pin, Verdict},
    plan::rows::{self, MAX_CLAIMS_SHOWN},
    protocol::{
        keys::{PublicKey, RootKey},
        lineage::{Epoch, Lineage, State},
        text::quoted,
    },
    system,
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
    /// Settle a conflict: follow this root for this person, now and from now on
    #[arg(long, value_name = "HEX", requires = "identity")]
    root: Option<RootKey>,
    /// Settle a conflict for a key tree: the claim with this master is the right one
    #[arg(long, value_name = "NPUB", requires = "identity", conflicts_with = "root")]
    master: Option<PublicKey>,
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

impl ShowStatus {
    pub fn run(self, setting: &Setting) -> Result<ExitCode> {
        let identity = setting.identity_or_own(self.identity)?;
        if let Some((key, pin)) = identity.key.zip(Pin::new(self.root, self.master)) {
            setting.store.choose(&[], |trust| trust.choose(key, pin))?;
        }
        let verdict = self.sources.look_up_and_copy(setting, identity)?;
        show(&verdict, setting.json)?;
        if self.identity.is_none() {
            let (store, now) = (&setting.store, system::now());
            note!("The next label could be {}.", exchange::records(store)?.next_label(now));
            if let Some(reminder) = exchange::dm_key_reminder(store, now)? {
                note!("Warning: {reminder} Run `coldseal-online devices rotate-dm`.");
            }
        }
        Ok(exit_code(verdict.state() == State::Active))
    }
}

impl Pair {
    pub fn run(self, setting: &Setting) -> Result<()> {
        exchange::pair(&setting.store, self.root)?;
        show(&self.sources.look_up_and_copy(setting, self.root.into())?, setting.json)?;
        note!(
            "Paired with the root {}. Check that `coldseal log` shows the same fingerprint.",
            self.root.fingerprint()
        );
        Ok(())
    }
}

fn show(verdict: &Verdict, json: bool) -> Result<()> {
    let (lineage, anchor) = (verdict.lineage(), verdict.anchor());
    let (root, epochs) = (lineage.map(Lineage::root), lineage.map_or(&[][..], Lineage::epochs));
    if json {
        print::json(&rows::status(verdict))?;
    } else {
        let mut text = headline(verdict);
        text.extend(
            root.map(|root| format!("\nRoot: {root}\nFingerprint: {}", root.fingerprint())),
        );
        text.extend(epochs.iter().map(|epoch| describe(epoch, verdict.key == Some(epoch.pubkey))));
        let claims = verdict.claims().iter().take(MAX_CLAIMS_SHOWN).zip(1..);
        text.extend(
            claims.map(|(claim, n)| format!("\n\nClaim {n}\n{}", print::table(&claim.rows()))),
        );
        if verdict.claims().len() > MAX_CLAIMS_SHOWN {
            text += &format!("\n\nThere are {} claims. --json lists all.", verdict.claims().len());
        }
        print::line(&text)?;
        verdict.warnings().for_each(|warning| note!("Warning: {warning}"));
    }
    match (verdict.state(), anchor) {
        (State::Active, _) => {}
        (State::None, Some(Anchor::Tree(_))) => {
            note!("`coldseal-online tree status NPUB` shows its keys.")
        }
        (State::None, Some(Anchor::Account(_))) => {
            note!("`coldseal-online devices list NPUB` shows them.")
        }
        (State::None, _) => note!("Check the key, or ask other relays with --relay."),
        (State::Conflict, _) => {
            note!("Follow no key of this identity until its owner settles the conflict.");
            if verdict.claims().iter().all(|claim| claim.existed_by.is_none()) {
                note!("If a claim has a timestamp, --headers lets it be checked.");
            }
        }
    }
    Ok(())
}

fn headline(verdict: &Verdict) -> String {
    match (verdict.active().map(|epoch| epoch.pubkey.to_npub()), verdict.anchor()) {
        (Some(npub), _) if verdict.is_certain() => format!("Active key: {npub}"),
        (Some(npub), _) => {
            format!(
                "The active key is unknown, since not enough could be read.\nLast known key: {npub}"
            )
        }
        _ if verdict.state() == State::Conflict => "No key is active: there is a conflict.".into(),
        (_, Some(Anchor::Tree(first))) => {
            format!("No epoch is active: this is the key tree of {}.", first.to_npub())
        }
        (_, Some(Anchor::Account(_))) => {
            "No epoch is active: this is an account with devices.".into()
        }
        _ => "No key is active: no lineage was found.".into(),
    }
}

fn describe(epoch: &Epoch, was_asked: bool) -> String {
    let term = rows::term_of(epoch, system::now());
    let number = epoch.position.map_or("-".into(), |position| position.to_string());
    let asked = if was_asked { "  (the key asked about)" } else { "" };
    format!(
        "\n\n{number:>3}  {}  {term}\n     {}{asked}",
        quoted(&epoch.label),
        epoch.pubkey.to_npub()
    )
}
