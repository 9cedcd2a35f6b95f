//! Where a change of key stands, worked out from the copy and from what each relay served.

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, LINEAGE_KIND},
    keys::PublicKey,
    profile::Profile,
};
use coldseal_text::Result;

use crate::{
    Companion,
    operations::account_copy,
    plan::{
        account::Survey,
        checklist::{ChecklistItem, ChecklistState},
        move_in::{MoveError, MoveProgress},
        nip05::Address,
        notices::pointing_to_stolen_keys,
        relay_report::{Contact, RelayReport, Subject},
    },
    relay::RelayUrl,
    store::OutboxEntry,
};

pub(crate) struct Checklist {
    pub state: ChecklistState,
    /// Whether this machine has seen any part of the move, or asked a relay about it.
    pub is_known: bool,
    pub progress: MoveProgress,
    /// The announcement, the farewell and the pointer, as far as they stand.
    pub notices: Vec<Event>,
    /// Whether the old key has deleted the farewell, or no relay has it any more.
    pub is_farewell_gone: bool,
    /// The earlier keys whose profile points to a key that was stolen since.
    pub misleading_keys: Vec<PublicKey>,
    /// Whether the old key has replaced the profile that pointed to the new one.
    pub is_pointer_replaced: bool,
    /// The chosen relays and those of the user's relay list, except any that she marked as closed.
    pub relays: Vec<RelayUrl>,
    /// What to do for the NIP-05 name.
    pub nip05_advice: Option<String>,
    pub link: Option<String>,
    pub has_wallet: bool,
    /// The lineage events of the new key.
    epoch: Vec<OutboxEntry>,
    report: RelayReport,
}

impl Checklist {
    /// `None` if no key was ever replaced.
    pub fn of(companion: &Companion) -> Result<Option<Self>> {
        let account = account_copy::recall(companion)?.filter(|own| !own.retired.is_empty());
        let copy = account.map(|own| account_copy::read(companion, own)).transpose()?;
        copy.map(|copy| Self::from_copy(companion, &copy)).transpose()
    }

    pub(crate) fn from_copy(companion: &Companion, copy: &Survey) -> Result<Self> {
        let (store, key) = (&companion.store, copy.account.active.pubkey);
        let (chosen, report) = (companion.relays()?, store.relay_report()?);
        let mut relays = account_copy::all_relays(copy, &chosen);
        let stored = store.checklist(key)?;
        let has_answered = |url: &RelayUrl| report.contact(&url.to_string()) == Contact::Answered;
        let is_known =
            stored.is_some() || !copy.slots().is_empty() || relays.iter().any(has_answered);
        let state = stored.unwrap_or_else(|| ChecklistState::new(key));
        relays.retain(|url| !state.closed_relays.contains(&url.to_string()));
        let profile = copy.newest(&Slot::PROFILE, key).and_then(|one| Profile::read(&one.content));
        let mut epoch = store.outbox()?;
        epoch.retain(|entry| entry.event.kind == LINEAGE_KIND && entry.event.author() == Some(key));
        let notices = account_copy::notices(store, &relays, &copy.account)?;
        let notices = notices.ok_or(MoveError::NoRotation)?;
        let is_gone = |note: &Event| {
            let findings =
                relays.iter().map(|url| report.finding(&url.to_string(), &Subject::event(note)));
            state.is_farewell_deleted
                || (!state.has_unsent_notice && findings.max() == Some(Some(false)))
        };
        let is_farewell_gone = state.farewell.as_ref().is_some_and(is_gone);
        let farewell = state.farewell.as_ref().filter(|_| !is_farewell_gone);
        let pointer = notices.pointer(copy);
        let is_newest = |one: &&Event| {
            one.author().and_then(|old| copy.newest(&Slot::PROFILE, old)) == Some(one)
        };
        let standing_pointer = pointer.filter(is_newest);
        Ok(Self {
            is_known,
            is_pointer_replaced: pointer != standing_pointer,
            is_farewell_gone,
            misleading_keys: pointing_to_stolen_keys(copy),
            progress: MoveProgress::of(copy, &state.choices(), &notices.own),
            notices: state
                .announcement
                .iter()
                .chain(farewell)
                .chain(standing_pointer)
                .cloned()
                .collect(),
            nip05_advice: profile.as_ref().and_then(Address::of).map(|name| name.advice(key)),
            link: notices.link,
            has_wallet: copy.slots().into_iter().any(Slot::is_wallet),
            state,
            relays,
            epoch,
            report,
        })
    }

    /// Whether some relay serves the new key's epoch. If no relay has been asked yet, whether the
    /// outbox records it as served.
    pub fn is_published(&self) -> bool {
        let serves = |url: &RelayUrl, entry: &OutboxEntry| {
            let finding = self.report.finding(&url.to_string(), &Subject::event(&entry.event));
            finding.unwrap_or(entry.was_served && self.report.is_empty())
        };
        self.relays.iter().any(|url| self.epoch.iter().any(|entry| serves(url, entry)))
    }

    fn lists_missing_at(&self, relay: &RelayUrl) -> impl Iterator<Item = &Event> {
        let relay = relay.to_string();
        let carried = self.progress.carried.iter();
        let missing =
            carried.filter(move |list| !self.report.serves(&relay, &Subject::list(&list.first)));
        missing.map(|list| &list.newest)
    }

    fn notices_missing_at(&self, relay: &RelayUrl) -> impl Iterator<Item = &Event> {
        let relay = relay.to_string();
        self.notices.iter().filter(move |event| !self.report.serves(&relay, &Subject::event(event)))
    }

    /// The signed events of the move that a relay is not known to serve.
    pub(crate) fn missing_at(&self, relay: &RelayUrl) -> Vec<&Event> {
        self.lists_missing_at(relay).chain(self.notices_missing_at(relay)).collect()
    }

    pub(crate) fn relays_without_lists(&self) -> Vec<&RelayUrl> {
        self.relays.iter().filter(|url| self.lists_missing_at(url).next().is_some()).collect()
    }

    pub(crate) fn relays_without_notices(&self) -> Vec<&RelayUrl> {
        self.relays.iter().filter(|url| self.notices_missing_at(url).next().is_some()).collect()
    }

    pub fn is_done(&self, item: ChecklistItem) -> bool {
        match item {
            ChecklistItem::Restore | ChecklistItem::Tell if self.relays.is_empty() => false,
            ChecklistItem::Restore => {
                self.progress.is_complete() && self.relays_without_lists().is_empty()
            }
            ChecklistItem::Tell => {
                !self.notices.is_empty()
                    && !self.state.has_unsent_notice
                    && !self.is_pointer_replaced
                    && !self.is_farewell_gone
                    && self.relays_without_notices().is_empty()
            }
            // The companion cannot check the other items, so the user's own ticks count.
            _ => !self.state.left.contains(&item),
        }
    }

    /// Whether the old key still has something to say to followers.
    pub(crate) fn needs_old_key(&self) -> bool {
        let is_from_old_key = |notice: &Event| notice.author() != Some(self.state.key);
        !self.is_done(ChecklistItem::Tell) || !self.notices.iter().any(is_from_old_key)
    }

    /// Whether the item is neither done nor skipped.
    pub fn is_open(&self, item: ChecklistItem) -> bool {
        self.state.left.contains(&item) && !self.is_done(item)
    }

    /// The first open item that the companion itself can do.
    pub fn next(&self) -> Option<ChecklistItem> {
        [ChecklistItem::Restore, ChecklistItem::Tell].into_iter().find(|&item| self.is_open(item))
    }

    pub(crate) fn open_items(&self) -> usize {
        self.state.left.iter().filter(|&&item| self.is_open(item)).count()
    }
}

/// Stops reminding the user of what is done, so that her later edits do not bring it up again.
pub(crate) fn settle(companion: &Companion) -> Result<()> {
    let Some(checklist) = Checklist::of(companion)? else { return Ok(()) };
    for item in [ChecklistItem::Restore, ChecklistItem::Tell] {
        if checklist.state.left.contains(&item) && checklist.is_done(item) {
            companion
                .store
                .update_checklist(checklist.state.key, |state| state.mark(item, true))?;
        }
    }
    Ok(())
}
