//! Tests of discovery and paging against mock relays with various quirks.

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    event::{KEEPSAKE_KIND, tag},
    lineage::resolve,
    testing::*,
};

impl Relay {
    fn search(&self, stored: &[Event], seek: impl FnOnce(&mut Discovery)) -> Discovery {
        let mut discovery = Discovery::new();
        seek(&mut discovery);
        while let Some(filter) = discovery.next_filter() {
            discovery.take_page(self.answer(stored, filter));
        }
        discovery
    }

    fn search_root(&self, stored: &[Event]) -> Discovery {
        self.search(stored, |discovery| discovery.seek_root(root()))
    }
}

fn capped(cap: usize) -> Relay {
    Relay { cap, ..Relay::default() }
}

fn junk(times: impl IntoIterator<Item = u64>) -> Vec<Event> {
    let author = pubkey(9);
    let d = tag("d", root());
    let event =
        |(n, time)| Event::unsigned(author, time, KEEPSAKE_KIND, vec![d.clone(), tag("n", n)]);
    times.into_iter().enumerate().map(event).collect()
}

#[test]
fn events_with_no_d_tag_are_found_through_previous() {
    let found = capped(100).search_root(&[unsealed(1, "e1", 10), sealed(terms(2))]);
    assert_eq!((found.events().count(), found.is_complete()), (2, true));
}

#[test]
fn a_key_leads_to_its_root_through_a_keepsake() {
    let stored = [sealed(terms(1)).keepsake(root(), pubkey(9), 5), sealed(terms(2))];
    let found = capped(100).search(&stored, |discovery| discovery.seek_key(pubkey(1)));
    assert_eq!(resolve(root(), found.events()).active().unwrap().pubkey, pubkey(2));
}

#[test]
fn a_second_that_fills_a_page_is_reported_and_passed() {
    let mut stored = junk([5000; 150]);
    assert!(!capped(100).search_root(&stored).is_complete());
    stored.push(sealed(terms(1)));
    let found = capped(100).search_root(&stored);
    assert!(!found.is_complete() && found.events().any(|event| event.kind == LINEAGE_KIND));
}

#[test]
fn a_busy_second_is_complete_unless_the_relay_is_seen_to_cut_pages_of_its_size() {
    let strangers = || junk([7, 8]).into_iter().map(|event| Event { tags: Vec::new(), ..event });
    for (busy, cap, is_complete) in [(10, 500, true), (300, 500, true), (30, 20, false)] {
        let stored: Vec<_> = junk(vec![5000; busy]).into_iter().chain(strangers()).collect();
        assert_eq!(capped(cap).search_root(&stored).is_complete(), is_complete, "{busy}");
    }
    assert!(capped(500).search_root(&junk([5000; 10])).is_complete());
}

#[test]
fn a_relay_that_ignores_a_field_is_incomplete_only_if_its_page_is_full() {
    let ignores_times = Relay { ignores_times: true, ..capped(100) };
    assert!(ignores_times.search_root(&junk(1..5)).is_complete());
    assert!(!ignores_times.search_root(&junk(1..200)).is_complete());

    let mut strangers = junk(1..200);
    strangers.iter_mut().for_each(|event| event.tags.clear());
    let found = Relay { ignores_tags: true, ..capped(100) }.search_root(&strangers);
    assert_eq!((found.events().count(), found.is_complete()), (0, false));
}

#[test]
fn an_endless_relay_is_given_up() {
    let mut discovery = Discovery::new();
    discovery.seek_root(root());
    while let Some(filter) = discovery.next_filter() {
        let until = filter.until.unwrap_or(u64::MAX);
        discovery.take_page(junk([until - 2, until - 3]));
    }
    assert!(!discovery.is_complete());
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn everything_is_found_or_the_answer_says_so(
        times in vec(0..40u64, 0..120),
        cap in 10..30usize,
        [oldest_first, excludes_since, excludes_until] in any::<[bool; 3]>(),
    ) {
        let quirks = Relay { oldest_first, excludes_since, excludes_until, ..capped(cap) };
        let times: Vec<_> = times.into_iter().map(|time| 100 + time * time / 40).collect();
        let found = quirks.search_root(&junk(times.iter().copied()));
        let busiest = times.iter().map(|a| times.iter().filter(|b| a == *b).count()).max();
        prop_assert!(found.events().count() == times.len() || !found.is_complete());
        prop_assert!(found.is_complete() || busiest >= Some(SMALL_SECOND));
    }
}

/// Seconds with fewer events than this never make an answer incomplete.
const SMALL_SECOND: usize = 10;
