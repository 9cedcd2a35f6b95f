//! Drafts: the content that the root would sign, once a request has passed the rules of its kind.

use coldseal_protocol::{
    devices::{Action, DeviceList, Roster},
    event::Event,
    keys::PublicKey,
    label::Label,
    seal::{Seal, Terms},
    time,
    tree::{Change, Step},
    wire::{EndorsedEvent, Profile, Response},
};
use coldseal_text::{inert, quoted, t};

use super::findings::{Objection, Warning};
use crate::root::{InvalidScalar, Root};

/// The result of checking a request against the rules of its kind.
pub(super) enum RuleOutcome {
    Draft(Draft, Vec<Warning>),
    Epoch {
        draft: Draft,
        warnings: Vec<Warning>,
        objections: Vec<Objection>,
        learned: Vec<Seal>,
    },
    /// The request builds on an outdated device list. This is the newest one that was signed here.
    Missed(EndorsedEvent),
    /// The companion lacks epochs or an adoption that were signed here. The response carries them.
    Ahead(Response),
}

#[derive(Clone)]
pub enum Draft {
    Epoch { terms: Terms, retired: Option<Box<Terms>>, missed: Vec<PublicKey> },
    // An epoch sealed again with an earlier cutoff, which replaces `old_cutoff`.
    Amendment { terms: Terms, old_cutoff: u64, retired: Option<Box<Terms>> },
    Adoption { pubkey: PublicKey, created_at: u64 },
    Proof { label: Label, pubkey: PublicKey, created_at: u64 },
    Devices(Box<DeviceDraft>),
    Tree(Box<TreeDraft>),
}

#[derive(Clone)]
pub struct DeviceDraft {
    pub list: DeviceList,
    pub(super) action: Action,
    pub(super) last: Option<DeviceList>,
    /// Whether `last` was reviewed on this signer.
    pub(super) is_last_known: bool,
}

impl DeviceDraft {
    pub fn title(&self) -> &'static str {
        match self.action {
            Action::Add { .. } => t!("review-title-add-device"),
            Action::Revoke(_) => t!("review-title-revoke-device"),
            Action::RotateDm => t!("review-title-rotate-dm"),
            Action::Renew => t!("review-title-renew"),
        }
    }

    /// A one-line description for the ledger.
    pub fn summary(&self) -> String {
        let period = self.list.roster.period;
        match self.action {
            Action::Add { key, .. } => t!("log-device-added", npub = key.to_npub(), period),
            Action::Revoke(key) => t!("log-device-revoked", npub = key.to_npub(), period),
            Action::RotateDm | Action::Renew => t!("log-devices-kept", period),
        }
    }

    /// The review's rows: each difference from the last list, and every kept device if that list
    /// was never reviewed here.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let list = &self.list;
        let none = Roster::default();
        let (new, old) = (&list.roster, self.last.as_ref().map_or(&none, |last| &last.roster));
        let member = |key: PublicKey| {
            let npub = key.to_npub();
            if new.delegates.contains(&key) { t!("review-checkpoint-device", npub) } else { npub }
        };
        let mut rows = vec![(t!("label-account"), list.account.to_npub())];
        let changed = match self.action {
            Action::Add { key, .. }
                if old.devices.contains(&key) && !new.delegates.contains(&key) =>
            {
                rows.push((t!("label-changes"), t!("review-device-demoted", npub = key.to_npub())));
                Some(key)
            }
            Action::Add { key, .. } => {
                rows.push((
                    if old.devices.contains(&key) { t!("label-changes") } else { t!("label-adds") },
                    member(key),
                ));
                Some(key)
            }
            Action::Revoke(key) => {
                rows.push((t!("label-revokes"), key.to_npub()));
                Some(key)
            }
            Action::RotateDm | Action::Renew => None,
        };
        let kept = new.members().filter(|key| Some(*key) != changed);
        match self.is_last_known {
            true => {
                rows.push((t!("label-keeps"), t!("review-devices-kept", devices = kept.count())))
            }
            false => rows.extend(kept.map(|key| (t!("label-keeps"), member(key)))),
        }

        let last_keys = self.last.as_ref().map(|last| (last.dm_key, last.governance_key));
        let (last_dm, last_governance) = last_keys.unwrap_or_default();
        let npub = |key: Option<PublicKey>| key.map(|key| key.to_npub()).unwrap_or_default();
        rows.push(match list.dm_key == last_dm {
            true => (t!("label-dm-key"), t!("review-dm-key-stays", period = new.period)),
            false => (
                t!("label-new-dm-key"),
                t!("review-new-dm-key", npub = npub(list.dm_key), period = new.period),
            ),
        });
        if list.governance_key != last_governance {
            rows.push((t!("label-governance"), npub(list.governance_key)));
        }
        for url in &new.relays {
            rows.push((
                if old.relays.contains(url) {
                    t!("label-dm-relay")
                } else {
                    t!("label-new-dm-relay")
                },
                url.clone(),
            ));
        }
        let dropped = old.relays.iter().filter(|url| !new.relays.contains(url));
        rows.extend(dropped.map(|url| (t!("label-drops-relay"), inert(url, 256))));
        rows.extend(self.last.as_ref().map(|last| {
            (t!("label-replaces"), t!("review-last-list", time = time::show(last.created_at)))
        }));
        rows.push((t!("label-dated"), time::show(list.created_at)));
        rows
    }
}

#[derive(Clone)]
pub struct TreeDraft {
    pub(super) change: Change,
    pub(super) master: PublicKey,
    pub(super) time: u64,
    /// The label of `change.key`, if the root derives it.
    pub(super) label: Option<String>,
    /// The keys that stay live, which the review shows for a kill.
    pub(super) survivors: Vec<PublicKey>,
}

impl TreeDraft {
    pub fn title(&self) -> &'static str {
        match self.change.step {
            Step::AddMaster => t!("review-title-add-master"),
            Step::AddKey => t!("review-title-add-key"),
            Step::Kill => t!("review-title-kill"),
        }
    }

    /// A one-line description for the ledger.
    pub fn summary(&self) -> String {
        let Change { step, under, key, .. } = self.change;
        t!("log-tree-step", step = step.name(), key = key.to_npub(), under = under.to_npub())
    }

    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let Change { step, under, key, ref hint, .. } = self.change;
        let caption = match step {
            Step::AddMaster => t!("label-live-key"),
            Step::AddKey => t!("label-adds"),
            Step::Kill => t!("label-kills"),
        };
        let mut rows = vec![(caption, key.to_npub())];
        rows.extend(self.label.as_deref().map(|label| (t!("label-its-epoch"), quoted(label))));
        rows.push((t!("label-master"), self.master.to_npub()));
        rows.extend((step != Step::AddMaster).then(|| (t!("label-master-of"), under.to_npub())));
        let survivors = self.survivors.iter().filter(|_| step == Step::Kill);
        rows.extend(survivors.map(|key| (t!("label-stays-live"), key.to_npub())));
        rows.extend((!hint.is_empty()).then(|| (t!("label-relay-hint"), hint.clone())));
        rows.push((t!("label-dated"), time::show(self.time)));
        rows
    }

    /// Builds and signs the event. An `AddMaster` for a key that the root does not derive stays
    /// unsigned, since that key signs it online.
    pub(crate) fn sign(&self, root: &Root) -> Result<Event, InvalidScalar> {
        let master = root.master_key(self.change.under)?;
        let epoch =
            self.label.as_deref().map(|label| root.epoch_key(label, Profile::Nostr)).transpose()?;
        let event =
            |proof| self.change.link(self.master).event(self.time, &self.change.hint, proof);
        match (self.change.step, epoch) {
            (Step::AddMaster, None) => Ok(event(Some(master.prove(self.change.under)?))),
            (Step::AddMaster, Some(live)) => {
                live.sign(event(Some(master.prove(self.change.under)?)))
            }
            (Step::AddKey, Some(new)) => master.sign(event(Some(new.prove(self.master)?))),
            _ => master.sign(event(self.change.proof)),
        }
    }
}
