//! `status` and `pair`.

use std::process::ExitCode;

use clap::Args;
use coldseal_companion::{
    operations::{account_copy, ceremony, event_requests, lookup::Lookup, questions},
    plan::{questions::Question, verdict_rows, verdict_rows::MAX_CLAIMS_SHOWN},
};
use coldseal_judge::{Anchor, Identity, Pin, Verdict};
use coldseal_protocol::{
    keys::{PublicKey, RootKey, RootName},
    lineage::{Epoch, Lineage, State},
    time,
};
use coldseal_system as system;
use coldseal_text::{Context, Result, quoted, t};

use super::{
    context::CommandContext,
    sources::{Sources, offer_dates},
    undo,
};
use crate::cli::{exit_code, print, print::note};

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
    #[arg(long, value_name = "HEX|FINGERPRINT", requires = "identity")]
    root: Option<RootName>,
    /// Settle a conflict for a key tree: the claim with this master is the right one
    #[arg(long, value_name = "NPUB", requires = "identity", conflicts_with = "root")]
    master: Option<PublicKey>,
    #[command(flatten)]
    sources: Sources,
}

impl ShowStatus {
    pub fn run(self, context: &CommandContext) -> Result<ExitCode> {
        let identity = context.identity_or_own(self.identity)?;
        let verdict = self.sources.with(context, |lookup| {
            let root =
                self.root.map(|name| find_root(context, lookup, identity, name)).transpose()?;
            if let Some((key, pin)) = identity.key.zip(Pin::new(root, self.master)) {
                context.block_on(lookup.choose_claim(key, pin))?;
            }
            context.block_on(account_copy::verdict_and_copy(
                lookup,
                identity,
                Some(account_copy::TIME_FOR_POSTS),
            ))
        })?;
        let is_own = account_copy::own(context.store(), &verdict)?.is_some();
        let questions = if is_own {
            context.block_on(questions::of_own_account(&context.companion))?
        } else {
            Vec::new()
        };
        show(&verdict, &questions, context.json)?;
        if is_own {
            undo::warn_of_open_matters(context)?;
            let times = context.store().watch_report()?.by_known_thief;
            if times > 0 {
                note!("{}", t!("home-thief-active", times));
            }
        }
        if self.identity.is_none() {
            let now = system::now();
            note!(
                "The next label could be {}.",
                ceremony::records(&context.companion)?.next_label(now)
            );
            if let Some(reminder) = event_requests::dm_key_reminder(&context.companion)? {
                note!("Warning: {reminder} Run `coldseal-online devices rotate-dm`.");
            }
        }
        Ok(exit_code(verdict.state() == State::Active))
    }
}

/// A fingerprint is sought among the roots that claim the key.
fn find_root(
    context: &CommandContext,
    lookup: &mut Lookup,
    identity: Identity,
    name: RootName,
) -> Result<RootKey> {
    if let RootName::Key(root) = name {
        return Ok(root);
    }
    let verdict = context.block_on(lookup.verdict(identity))?;
    let mut roots = verdict.roots.iter().copied().chain(verdict.lineage().map(Lineage::root));
    roots.find(|&root| name.names(root)).context(
        "no root with that fingerprint was seen to claim this key, so nothing was chosen. Check it \
         with the owner, or ask her relays with --relay",
    )
}

pub fn show(verdict: &Verdict, questions: &[Question], json: bool) -> Result<()> {
    let (lineage, anchor) = (verdict.lineage(), verdict.anchor());
    let (root, epochs) = (lineage.map(Lineage::root), lineage.map_or(&[][..], Lineage::epochs));
    if json {
        let mut status = verdict_rows::status(verdict);
        status["warnings"] = verdict.warnings.iter().map(print::explain).collect();
        if !questions.is_empty() {
            status["questions"] = questions.iter().map(undo::as_json).collect();
        }
        print::json(&status)?;
    } else {
        let mut text = headline(verdict);
        text.extend(
            root.map(|root| format!("\nRoot: {root}\nFingerprint: {}", root.fingerprint())),
        );
        text.extend(epochs.iter().map(|epoch| describe(epoch, verdict)));
        let claims = verdict_rows::claims(verdict);
        for (claim, number) in claims.iter().take(MAX_CLAIMS_SHOWN).zip(1..) {
            let used = if Some(claim.anchor) == anchor { ", which is used" } else { "" };
            text += &format!("\n\nClaim {number}{used}\n{}", print::table(&claim.rows()));
        }
        if claims.len() > MAX_CLAIMS_SHOWN {
            text +=
                &format!("\n\nThere are {} claims, oldest first. --json lists all.", claims.len());
        }
        print::line(&text)?;
        verdict.warnings.iter().for_each(print::warn);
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
            note!("Follow no key of this identity until the conflict is settled.")
        }
    }
    if verdict.awaits_dates() {
        offer_dates();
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

fn describe(epoch: &Epoch, verdict: &Verdict) -> String {
    let term = verdict_rows::term_of(epoch, system::now());
    let number = epoch.position.map_or("-".into(), |position| position.to_string());
    let asked = if verdict.key == Some(epoch.pubkey) { "  (the key asked about)" } else { "" };
    let proofs = verdict.proofs.iter().filter(|proof| proof.event.author() == Some(epoch.pubkey));
    let block = proofs.filter_map(|proof| proof.checked).min();
    let proof = block.map(|block| format!("\n     proven to exist by {}", time::show(block.time)));
    let proof = proof.unwrap_or_default();
    format!(
        "\n\n{number:>3}  {}  {term}\n     {}{asked}{proof}",
        quoted(&epoch.label),
        epoch.pubkey.to_npub()
    )
}
