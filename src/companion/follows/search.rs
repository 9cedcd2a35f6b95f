//! The batched queries for a follow list, at the user's relays and at those that the follows name.

use std::collections::{HashMap, HashSet};

use crate::{
    companion::{
        fetch::{Harvest, Meter, batches, fetch, newest, relays_in},
        relay::{RelayUrl, Relays},
    },
    protocol::{
        discovery::Filter,
        event::{Event, KEEPSAKE_KIND, LINEAGE_KIND, RELAY_LIST_KIND},
        keys::{PublicKey, RootKey},
    },
};

const RELAYS_PER_FOLLOW: usize = 2;
/// The most named relays that are asked: those that serve the most follows.
const MAX_NAMED_RELAYS: usize = 48;

pub struct Search<'s> {
    relays: &'s Relays,
    ask_theirs: bool,
    meter: &'s Meter,
    /// Each relay, and the keys that it is asked about.
    errands: Vec<(RelayUrl, Vec<PublicKey>)>,
    failures: Vec<Harvest>,
    doubted: HashSet<PublicKey>,
    pub unasked: usize,
}

impl<'s> Search<'s> {
    pub fn new(relays: &'s Relays, keys: &[PublicKey], ask_theirs: bool, meter: &'s Meter) -> Self {
        let errands = relays.urls.iter().map(|url| (url.clone(), keys.to_vec())).collect();
        Self {
            relays,
            ask_theirs,
            meter,
            errands,
            failures: Vec::new(),
            doubted: HashSet::new(),
            unasked: 0,
        }
    }

    /// The lineage events that each key seems to have signed.
    pub fn events_of_keys(&mut self) -> HashMap<PublicKey, Vec<Event>> {
        let filters = |keys: &[PublicKey]| {
            let own = batches(keys, |authors| Filter {
                kinds: vec![LINEAGE_KIND, RELAY_LIST_KIND],
                authors,
                ..Filter::default()
            });
            let kept = batches(keys, |p| Filter {
                kinds: vec![KEEPSAKE_KIND],
                p,
                k: vec![LINEAGE_KIND.to_string()],
                ..Filter::default()
            });
            own.chain(kept).collect()
        };
        let mut events = self.ask(0, filters);
        let (named, chosen) = (self.named_relays(&events), self.errands.len());
        let mut named = named.into_iter();
        self.errands.extend(named.by_ref().take(if self.ask_theirs {
            MAX_NAMED_RELAYS
        } else {
            0
        }));
        self.unasked = named.len();
        self.doubted.extend(named.flat_map(|(_, keys)| keys));
        events.extend(self.ask(chosen, filters));
        let mut by_key = HashMap::<_, Vec<_>>::new();
        for event in events
            .into_iter()
            .map(|event| event.unwrapped().into_owned())
            .filter(|event| event.kind == LINEAGE_KIND)
        {
            let versions = event.author().map(|author| by_key.entry(author).or_default());
            versions
                .filter(|versions| versions.last() != Some(&event))
                .into_iter()
                .for_each(|versions| versions.push(event.clone()));
        }
        by_key
    }

    pub fn events_of_roots(
        &mut self,
        root_of: impl Fn(&PublicKey) -> Option<RootKey>,
    ) -> Vec<Event> {
        self.ask(0, |keys| {
            let roots: Vec<_> = keys.iter().filter_map(&root_of).collect();
            batches(&roots, |d| Filter {
                kinds: vec![LINEAGE_KIND, KEEPSAKE_KIND],
                d,
                ..Filter::default()
            })
            .collect()
        })
    }

    /// Runs the errands from the `first` on, except at relays that are out of reach.
    fn ask(&mut self, first: usize, filters: impl Fn(&[PublicKey]) -> Vec<Filter>) -> Vec<Event> {
        let is_dead = |url: &RelayUrl| {
            self.failures.iter().any(|failed| {
                failed.url == *url
                    && !failed.failure.as_ref().is_some_and(|cause| cause.spares_connection())
            })
        };
        let errands = self.errands[first..]
            .iter()
            .filter(|(url, _)| !is_dead(url))
            .map(|(url, keys)| (url.clone(), filters(keys)));
        let mut events = Vec::new();
        for mut harvest in fetch(self.relays, errands.collect(), self.meter) {
            events.append(&mut harvest.events);
            if harvest.failure.is_some() {
                self.note_failure(harvest);
            }
        }
        events
    }

    pub fn note_failure(&mut self, harvest: Harvest) {
        self.doubted.extend(
            self.errands.iter().filter(|(url, _)| *url == harvest.url).flat_map(|(_, keys)| keys),
        );
        self.failures.retain(|earlier| earlier.url != harvest.url);
        self.failures.push(harvest);
    }

    pub fn is_complete_for(&self, key: PublicKey) -> bool {
        !self.doubted.contains(&key)
    }

    pub fn shortfalls(&self) -> Vec<String> {
        self.failures.iter().filter_map(Harvest::shortfall).collect()
    }

    /// The write relays of each follow that uses none of ours, the most used first.
    fn named_relays(&self, events: &[Event]) -> Vec<(RelayUrl, Vec<PublicKey>)> {
        let mut lists = HashMap::<_, Vec<_>>::new();
        for event in events.iter().filter(|event| event.kind == RELAY_LIST_KIND) {
            lists.entry(event.author()).or_default().push(event);
        }
        let mut users = HashMap::<_, Vec<_>>::new();
        for (key, list) in lists.into_iter().filter_map(|(key, versions)| key.zip(newest(versions)))
        {
            let urls = relays_in(list, "write");
            if !urls.iter().any(|url| self.relays.urls.contains(url)) {
                let allowed = urls.into_iter().filter(|url| url.may_be_named(&self.relays.urls));
                allowed
                    .take(RELAYS_PER_FOLLOW)
                    .for_each(|url| users.entry(url).or_default().push(key));
            }
        }
        let mut named: Vec<_> = users.into_iter().collect();
        named.sort_by_cached_key(|(url, keys)| (std::cmp::Reverse(keys.len()), url.to_string()));
        named
    }
}
