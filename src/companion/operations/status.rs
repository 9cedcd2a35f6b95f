//! The facts behind "am I protected?". All come from the store, so they hold with no connection.

use coldseal_judge::Warning;
use coldseal_protocol::{
    event::LINEAGE_KIND,
    keys::{PublicKey, RootKey},
    lineage::State,
};
use coldseal_text::Result;

use super::{clock, questions};
use crate::{
    Companion,
    operations::{
        account_copy, ceremony, checklist::Checklist, event_requests, stamping,
        stamping::StampState,
    },
    plan::{
        account::{Account, Survey},
        clock::WrongClock,
        epoch::rotation_due,
        followers::Followers,
        questions::Question,
        relay_report::{Contact, Subject},
        watch_report::WatchReport,
    },
    relay::RelayUrl,
    store::Store,
    timestamps::own_proofs::proof_of,
};

pub(crate) const ENOUGH_RELAYS: usize = 2;

pub(crate) struct Status {
    pub root: RootKey,
    /// `None` until an epoch is known, and in a conflict.
    pub account: Option<AccountStatus>,
    pub is_in_conflict: bool,
    /// The cutoff of a theft that was reported, and that no new key has answered.
    pub reported_theft: Option<u64>,
    /// The key that has yet to accept the root.
    pub unfinished_adoption: Option<PublicKey>,
    /// Whether the outbox has an event that no relay ever served.
    pub has_unpublished: bool,
    pub unread_alerts: Vec<String>,
    pub watch: WatchReport,
    pub dm_reminder: Option<Warning>,
    pub wrong_clock: Option<WrongClock>,
}

pub(crate) struct AccountStatus {
    pub key: PublicKey,
    /// The changes to the active key that the user has not answered for.
    pub questions: Vec<Question>,
    /// How many versions in the copy were found to be damaged.
    pub damaged: usize,
    pub coverage: Coverage,
    pub stamp: StampState,
    pub stamp_failure: Option<String>,
    /// How many profiles and lists the copy has, and when the newest was seen.
    pub copy: Option<(usize, u64)>,
    /// Whether a backup file was saved here since the key became active.
    pub has_backup_file: bool,
    /// Whether this is a new account whose key is in no app yet.
    pub awaits_app: bool,
    pub backup_checked_at: u64,
    pub drill_failed_at: Option<u64>,
    /// Only if a key was ever replaced.
    pub checklist: Option<Checklist>,
    /// The last count of who has come along.
    pub followers: Option<Followers>,
    /// Only if the user has asked to be reminded.
    pub rotation_due: Option<u64>,
}

/// How many of the user's relays have her keys: the chosen ones, and those of her relay list.
#[derive(Default)]
pub(crate) struct Coverage {
    pub relays: usize,
    /// How many relays answered when they were last asked.
    pub answered: usize,
    /// How many relays failed when they were last asked.
    pub failed: usize,
    /// How many of the relays that answered have every epoch.
    pub with_epochs: usize,
    /// How many of the relays that answered have every epoch and every proof.
    pub with_proofs: usize,
    /// The last time at which a relay that now fails had every epoch.
    pub last_held_at: Option<u64>,
    /// The relays that refuse a stranger's key, if too few others are left for a rescue.
    pub closed_to_strangers: Vec<String>,
}

impl Status {
    /// `None` if the companion is not paired.
    pub fn of(companion: &Companion) -> Result<Option<Self>> {
        let store = &companion.store;
        let Some(root) = store.root()? else { return Ok(None) };
        let records = ceremony::records(companion)?;
        let account = records.lineage.as_ref().and_then(Account::of);
        Ok(Some(Self {
            root,
            account: account.map(|own| AccountStatus::of(companion, own)).transpose()?,
            is_in_conflict: records
                .lineage
                .as_ref()
                .is_some_and(|one| one.state() == State::Conflict),
            reported_theft: records.unanswered_theft(companion.now()),
            unfinished_adoption: records.unfinished_adoption(),
            has_unpublished: store.outbox()?.iter().any(|entry| !entry.was_served),
            unread_alerts: store.unread_alerts()?,
            watch: store.watch_report()?,
            wrong_clock: clock::reading(companion)?.fault(),
            dm_reminder: event_requests::dm_key_reminder(companion)?,
        }))
    }

    /// Why the active key may be stolen.
    pub(crate) fn suspicion(&self) -> Option<&str> {
        self.watch.suspicion(self.account.as_ref()?.key)
    }
}

impl AccountStatus {
    fn of(companion: &Companion, account: Account) -> Result<Self> {
        let store = &companion.store;
        let copy = account_copy::read(companion, account)?;
        let (account, chosen) = (&copy.account, companion.relays()?);
        let relays = account_copy::all_relays(&copy, &chosen);
        let first = account.epochs().next().unwrap_or(&account.active);
        let has_moved = !account.retired.is_empty();
        Ok(Self {
            key: account.active.pubkey,
            coverage: Coverage::of(store, &relays)?,
            stamp: stamping::state(store)?,
            stamp_failure: store.stamp_failure()?,
            copy: copy_size(&copy),
            questions: questions::open(store, &copy)?,
            damaged: store.damaged_count(),
            has_backup_file: store.key_in_backup_file()? == Some(account.active.pubkey),
            awaits_app: store.key_awaiting_app()? == Some(account.active.pubkey),
            // The first epoch counts as a check: the signer has the backup words typed in first.
            backup_checked_at: store.drill_passed_at()?.unwrap_or(first.created_at),
            drill_failed_at: store.drill_failed_at()?,
            checklist: has_moved.then(|| Checklist::from_copy(companion, &copy)).transpose()?,
            followers: store.followers(account.active.pubkey)?,
            rotation_due: store.wants_reminder()?.then(|| rotation_due(&account.active)),
        })
    }
}

impl Coverage {
    fn of(store: &Store, relays: &[RelayUrl]) -> Result<Self> {
        let (report, outbox) = (store.relay_report()?, store.outbox()?);
        let epochs = outbox.iter().map(|entry| &entry.event).filter(|one| one.kind == LINEAGE_KIND);
        let proofs = epochs.clone().filter_map(|epoch| proof_of(&outbox, epoch));
        let closed_to_strangers = closed_to_strangers(store, relays)?;
        let mut coverage = Self { relays: relays.len(), closed_to_strangers, ..Self::default() };
        for relay in relays.iter().map(RelayUrl::to_string) {
            let is_served = |event| report.serves(&relay, &Subject::event(event));
            let is_unasked = |event| report.finding(&relay, &Subject::event(event)).is_none();
            let has_epochs = epochs.clone().all(is_served);
            match report.contact(&relay) {
                Contact::NeverAsked => {}
                Contact::Answered if epochs.clone().any(is_unasked) => {}
                Contact::Answered => {
                    coverage.answered += 1;
                    coverage.with_epochs += usize::from(has_epochs);
                    coverage.with_proofs +=
                        usize::from(has_epochs && proofs.clone().all(is_served));
                }
                Contact::Failed(answered_at) => {
                    coverage.failed += 1;
                    coverage.last_held_at =
                        coverage.last_held_at.max(answered_at.filter(|_| has_epochs));
                }
            }
        }
        Ok(coverage)
    }
}

/// The relays that refuse a stranger's key, if too few others are left for a rescue's new key.
pub fn closed_to_strangers(store: &Store, relays: &[RelayUrl]) -> Result<Vec<String>> {
    let report = store.relay_report()?;
    let names = relays.iter().map(RelayUrl::to_string);
    let (closed, open): (Vec<_>, Vec<_>) = names.partition(|name| report.refuses_strangers(name));
    Ok(if open.len() < ENOUGH_RELAYS { closed } else { Vec::new() })
}

/// How many profiles and lists the copy has, and when the newest was seen. It counts the newest key
/// that has any, which is a retired key until the owner has moved in.
fn copy_size(copy: &Survey) -> Option<(usize, u64)> {
    copy.account.epochs().rev().find_map(|epoch| {
        let slots = copy.slots().into_iter().filter(|slot| !slot.is_wallet());
        let seen: Vec<_> = slots
            .filter_map(|slot| Some(copy.in_order(slot, epoch.pubkey).last()?.seen_at))
            .collect();
        Some((seen.len(), *seen.iter().max()?))
    })
}
