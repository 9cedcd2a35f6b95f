//! Where to look for each follow: the relays of its current and its previous relay list, and those
//! that served its lineage before. A thief can replace the list, so the list alone is not enough.

use std::{
    cmp::Reverse,
    collections::{HashMap, HashSet},
};

use coldseal_judge::{Search, Topic, Verdict, Warning};
use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::Result;

use crate::{
    operations::lookup::Lookup,
    relay::{Progress, RelayUrl, Relays},
    store::Store,
};

const RELAYS_PER_LIST: usize = 2;

pub struct TheirRelays<'r> {
    ours: &'r Relays,
    lists: HashMap<PublicKey, Lists>,
    /// The relays that have served each key's lineage.
    proven: Vec<(PublicKey, RelayUrl)>,
    /// Why a key's relay list may not be its newest.
    shortfalls: HashMap<PublicKey, Vec<Warning>>,
}

/// One key's relay lists (NIP-65).
#[derive(Default)]
struct Lists {
    /// From an earlier check.
    kept: Option<Event>,
    /// Newest first. Only the first is known to be genuine.
    sent: Vec<Event>,
    /// When the key was retired, if that is known.
    until: Option<u64>,
    /// Whether `until` comes from a root that was known before. A new root may be a thief's.
    is_term_known: bool,
}

impl Lists {
    /// The newest genuine relay list from before the key was retired.
    fn current(&self) -> Option<&Event> {
        let is_in_term = |list: &&Event| self.until.is_none_or(|until| list.created_at < until);
        let sent = self.sent.iter().enumerate().filter(|(_, list)| is_in_term(list));
        let sent = sent.filter(|(place, list)| *place == 0 || list.is_authentic()).map(|one| one.1);
        sent.take(1).chain(self.kept.iter().filter(is_in_term)).max_by_key(|list| list.recency())
    }

    /// The list from the earlier check, unless a root that was known before disowns it.
    fn former(&self) -> Option<&Event> {
        let until = self.until.filter(|_| self.is_term_known);
        self.kept.as_ref().filter(|list| until.is_none_or(|until| list.created_at < until))
    }

    fn take(&mut self, list: Event) {
        if !self.sent.is_empty() || self.kept.as_ref() == Some(&list) || list.is_authentic() {
            self.sent.push(list);
        }
    }
}

impl<'r> TheirRelays<'r> {
    /// Asks the user's relays for each key's relay list.
    pub async fn fetch(
        lookup: &mut Lookup<'r>,
        keys: &[PublicKey],
        progress: &Progress,
    ) -> Result<Self> {
        let (store, ours) = (&lookup.companion.store, lookup.pool.relays);
        let mut searches: Vec<_> =
            ours.urls.iter().map(|url| Search::new(&url.to_string())).collect();
        for search in &mut searches {
            search.seek(keys.iter().map(|&key| Topic::Relays.of(key)));
        }
        lookup.pool.run(&mut searches, progress).await;
        let mut shortfalls = HashMap::<_, Vec<_>>::new();
        for (search, &key) in searches.iter().flat_map(|one| keys.iter().map(move |key| (one, key)))
        {
            if let Some(trouble) = search.trouble_with(Topic::Relays.of(key)) {
                let warning = Warning::Relay { name: search.name().into(), trouble };
                shortfalls.entry(key).or_default().push(warning);
            }
        }

        let kept = store.relay_lists(keys)?.into_iter();
        let mut lists: HashMap<_, _> =
            kept.map(|(key, list)| (key, Lists { kept: Some(list), ..Lists::default() })).collect();
        let mut sent: Vec<_> = searches.iter_mut().flat_map(Search::take_events).collect();
        sent.sort_by(|a, b| b.recency().cmp(&a.recency()));
        sent.dedup();
        for (key, list) in sent.into_iter().filter_map(|list| Some((list.author()?, list))) {
            lists.entry(key).or_default().take(list);
        }
        let mut proven = store.lineage_relays()?;
        let followed: HashSet<_> = keys.iter().collect();
        proven.retain(|(key, _)| followed.contains(key));
        Ok(Self { ours, lists, proven, shortfalls })
    }

    /// The keys for which it matters whether they are retired.
    pub(crate) fn in_question(&self) -> Vec<PublicKey> {
        let matters = |lists: &Lists| {
            lists.kept.iter().chain(&lists.sent).any(|list| !self.named_in(list).is_empty())
        };
        self.lists.iter().filter(|(_, lists)| matters(lists)).map(|(&key, _)| key).collect()
    }

    /// From now on, the lists that this verdict's key signed after its term are ignored.
    pub(crate) fn note_term(&mut self, verdict: &Verdict) {
        if let Some((key, lineage)) = verdict.key.zip(verdict.lineage())
            && let Some(lists) = self.lists.get_mut(&key)
        {
            lists.until = lineage.epoch_of(key).and_then(|epoch| epoch.until);
            lists.is_term_known = verdict.is_root_known;
        }
    }

    /// Removes and returns the warnings that a key's own relays may not all be asked. A root that
    /// is seen for the first time may be a thief's, and can disown every list by sealing an early
    /// date.
    pub(crate) fn take_shortfalls(&mut self, key: PublicKey) -> Vec<Warning> {
        let is_disowned = |lists: &Lists| {
            !lists.is_term_known
                && lists.current().or(lists.former()).is_none()
                && lists.sent.first().is_some_and(|list| !self.named_in(list).is_empty())
        };
        let is_lost = self.lists.get(&key).is_some_and(is_disowned)
            && self.proven.iter().all(|&(other, _)| other != key);
        let mut shortfalls = self.shortfalls.remove(&key).unwrap_or_default();
        shortfalls.extend(is_lost.then_some(Warning::TheirRelaysUnasked));
        shortfalls
    }

    /// Each relay that is not the user's, with the follows to ask about there. Those that have
    /// served a lineage come first, and then the most used.
    pub(crate) fn to_ask(&self) -> Vec<(RelayUrl, Vec<PublicKey>)> {
        let proven = self.proven.iter().filter(|(_, url)| self.is_allowed(url)).cloned();
        let named = self.lists.iter().flat_map(|(&key, lists)| {
            let both = lists.current().into_iter().chain(lists.former());
            both.flat_map(|list| self.named_in(list)).map(move |url| (key, url))
        });
        let mut users = HashMap::<_, (bool, Vec<_>)>::new();
        for ((key, url), is_proven) in
            proven.map(|one| (one, true)).chain(named.map(|one| (one, false)))
        {
            users.entry(url).or_insert((is_proven, Vec::new())).1.push(key);
        }
        let mut relays: Vec<_> = users.into_iter().collect();
        for (_, (_, keys)) in &mut relays {
            keys.sort_unstable();
            keys.dedup();
        }
        relays.sort_by_cached_key(|(url, (is_proven, keys))| {
            (!is_proven, Reverse(keys.len()), url.to_string())
        });
        relays.into_iter().map(|(url, (_, keys))| (url, keys)).collect()
    }

    /// The relays to which a key's list leads, beside the user's.
    pub(crate) fn named_by(&self, key: PublicKey) -> Vec<RelayUrl> {
        let list = self.lists.get(&key).and_then(Lists::current);
        list.map(|list| self.named_in(list)).unwrap_or_default()
    }

    /// A few of a list's write relays, or none if it names one of the user's.
    fn named_in(&self, list: &Event) -> Vec<RelayUrl> {
        let urls = RelayUrl::named_in(list, "write");
        if urls.iter().any(|url| self.ours.urls.contains(url)) {
            return Vec::new();
        }
        urls.into_iter().filter(|url| self.is_allowed(url)).take(RELAYS_PER_LIST).collect()
    }

    fn is_allowed(&self, url: &RelayUrl) -> bool {
        let Relays { urls, skipped, .. } = self.ours;
        !urls.contains(url) && !skipped.contains(url) && url.may_be_named(urls)
    }

    /// Keeps each verdict's relay list, and the other relays that served its lineage. A list that
    /// leads elsewhere is replaced only once its relays `were_asked`.
    pub fn remember(
        &mut self,
        store: &Store,
        verdicts: &[Verdict],
        were_asked: bool,
    ) -> Result<()> {
        let ours: Vec<_> = self.ours.urls.iter().map(RelayUrl::to_string).collect();
        store.atomically(|| {
            for (verdict, key) in verdicts.iter().filter_map(|one| Some((one, one.key?))) {
                self.note_term(verdict);
                let lists = self.lists.remove(&key).unwrap_or_default();
                if let Some(list) = lists.current()
                    && lists.kept.as_ref() != Some(list)
                    && (were_asked
                        || lists.former().is_none_or(|old| self.named_in(old).is_empty()))
                {
                    store.set_relay_list(list)?;
                }
                for url in verdict.served_by.iter().filter(|url| !ours.contains(url)) {
                    let mut keys =
                        verdict.active().map(|epoch| epoch.pubkey).into_iter().chain([key]);
                    keys.try_for_each(|key| store.add_lineage_relay(key, url))?;
                }
            }
            Ok(())
        })
    }
}
