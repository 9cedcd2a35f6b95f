//! The parts of a verdict as captions and values, for commands, windows and pages alike.

use std::collections::HashMap;

use coldseal_judge::{Anchor, Claim, Delegation, Verdict};
use coldseal_protocol::{
    keys::PublicKey,
    lineage::{Epoch, Lineage},
    time,
    tree::Member,
};
use coldseal_text::{inert, quoted, t};
use serde_json::{Value, json};

pub const MAX_CLAIMS_SHOWN: usize = 20;
pub(super) const MAX_NAME_CHARACTERS: usize = 40;

/// What `status --json` prints, and the npm package returns.
pub fn status(verdict: &Verdict) -> Value {
    let (lineage, anchor) = (verdict.lineage(), verdict.anchor());
    json!({
        "root": lineage.map(Lineage::root),
        "state": verdict.state(),
        "active": verdict.active().map(|epoch| json!({"pubkey": epoch.pubkey, "label": epoch.label})),
        "epochs": lineage.map_or(&[][..], Lineage::epochs),
        "warnings": verdict.warnings().collect::<Vec<_>>(),
        "complete": verdict.is_complete(),
        "certain": verdict.is_certain(),
        "filters": verdict.filters(),
        "anchor": anchor,
        "scheme": anchor.map(Anchor::scheme),
        "claims": verdict.claims(),
        "contests": verdict.contests,
    })
}

/// A conflict's claims, or else those on the asked key if a rival was set aside.
pub fn claims(verdict: &Verdict) -> &[Claim] {
    let contest = verdict.contests.iter().find(|contest| Some(contest.key) == verdict.key);
    contest.filter(|_| verdict.claims().is_empty()).map_or(verdict.claims(), |one| &one.claims)
}

/// An epoch's name in words, phrased to follow "the" in a sentence.
pub fn name_of(epoch: &Epoch) -> String {
    match epoch.position {
        Some(0) => t!("epoch-name-original").into(),
        _ => t!("epoch-name", label = quoted(&epoch.label)),
    }
}

/// When an epoch speaks or spoke for its identity, in words.
pub fn term_of(epoch: &Epoch, now: u64) -> String {
    let began = time::show(epoch.created_at);
    match epoch.until {
        _ if epoch.in_conflict => t!("epoch-in-conflict", began),
        None if epoch.created_at > now + time::DAY => {
            t!("epoch-active-later", began)
        }
        None => t!("epoch-active", began),
        Some(until) if !epoch.speaks_at(until.saturating_sub(1)) => t!("epoch-void").into(),
        Some(until) if epoch.position == Some(0) => {
            t!("epoch-replaced-original", until = time::show(until))
        }
        Some(until) => {
            t!("epoch-replaced", began, until = time::show(until))
        }
    }
}

/// The list in force.
pub fn devices(
    delegation: &Delegation,
    names: &HashMap<PublicKey, String>,
) -> Vec<(&'static str, String)> {
    let Some(list) = delegation.current() else { return Vec::new() };
    let mut rows = device_account(delegation, names);
    let device = |key| match list.roster.delegates.contains(&key) {
        true => (t!("label-checkpoint-device"), named(key, names)),
        false => (t!("label-device"), named(key, names)),
    };
    // The revoked devices come last.
    let at = rows.len() - delegation.revoked().len();
    rows.splice(at..at, list.roster.members().map(device));
    rows
}

/// The list in force, without its present devices.
pub fn device_account(
    delegation: &Delegation,
    names: &HashMap<PublicKey, String>,
) -> Vec<(&'static str, String)> {
    let Some(list) = delegation.current() else { return Vec::new() };
    let mut rows = vec![(t!("label-account"), list.account.to_npub())];
    rows.extend(list.dm_key.map(|key| (t!("label-encrypt-dms-to"), key.to_npub())));
    let due = |due| t!("devices-rotation-due", period = list.roster.period, date = time::date(due));
    rows.extend(delegation.rotation_due().map(|time| (t!("label-dm-period"), due(time))));
    rows.extend(list.roster.relays.iter().map(|url| (t!("label-dm-relay"), inert(url, 256))));
    rows.extend(list.governance_key.map(|key| (t!("label-governance"), key.to_npub())));
    rows.extend(
        delegation.revoked().into_iter().map(|key| (t!("label-revoked"), named(key, names))),
    );
    rows
}

pub fn named(key: PublicKey, names: &HashMap<PublicKey, String>) -> String {
    let name = names.get(&key).map(|name| format!(" \"{}\"", inert(name, MAX_NAME_CHARACTERS)));
    key.to_npub() + &name.unwrap_or_default()
}

/// The tree that the asked key is in, whether or not it is believed.
pub fn tree(verdict: &Verdict) -> Vec<(&'static str, String)> {
    let Some(tree) = verdict.tree.as_ref().map(|found| &found.tree) else { return Vec::new() };
    let mut rows = vec![(t!("label-identity"), tree.identity().to_npub())];
    for Member { key, level, since, until, master, .. } in &tree.members {
        let standing = match until {
            Some(_) => t!("label-dead"),
            None if verdict.disputes(*key) => t!("label-not-believed"),
            None => t!("label-live"),
        };
        rows.push((standing, key.to_npub()));
        let since = since.map_or(t!("tree-beginning").into(), time::show);
        let term = match (until.map(time::show), master) {
            (Some(until), _) => t!("tree-dead-key", level, since, until),
            (None, Some(_)) => t!("tree-live-key", level, since),
            (None, None) => t!("tree-key-without-master", level, since),
        };
        rows.push(("", format!("  {term}")));
    }
    let pending = tree.pending.len();
    rows.extend((pending > 0).then(|| (t!("label-pending"), t!("tree-pending", events = pending))));
    rows
}
