//! The tests that every [`Storage`] must pass. Each implementation's crate calls [`check`].

use std::rc::Rc;

use coldseal_judge::{MemoryUpdate, Pin, Record, Topic};
use coldseal_protocol::{
    account_data::Slot,
    event::{Event, tag},
    testing::{key, pubkey, root, sealed, terms},
};
use coldseal_text::{Problem, Result, bail};
use futures::FutureExt;

use super::POSTS_AT_ONCE;
use crate::{
    plan::account::{Standing, Version, VersionEntry},
    relay::RelayUrl,
    store::{OutboxEntry, Storage, Store, Table},
};

/// `open` gives an empty storage each time.
pub fn check(open: impl Fn() -> Rc<dyn Storage>) {
    let checks = [
        rows_are_found_by_their_first_columns,
        a_failed_transaction_changes_nothing,
        relays_are_distinct_and_limited,
        the_outbox_forgets_nothing,
        versions_come_back_in_the_order_of_sighting,
        a_damaged_version_costs_only_itself,
        posts_come_back_in_pages,
        the_judges_memory_comes_back,
        ended_conditions_are_forgotten,
        a_damaged_value_is_an_error,
    ];
    for check in checks {
        check(&Store::new(open()));
    }
}

fn profile(author: u8, created_at: u64, seen_at: u64) -> Version {
    let event = Event::unsigned(pubkey(author), created_at, 0, Vec::new());
    Version::new(event.signed_by(&key(author)), seen_at)
}

/// No storage of a test has to wait.
fn at_once<T>(work: impl Future<Output = Result<T>>) -> T {
    work.now_or_never().unwrap().unwrap()
}

fn sightings(store: &Store) -> Vec<(u64, u64)> {
    let history = store.history(pubkey(1), &Slot::PROFILE).unwrap();
    let versions = history.iter().filter_map(|entry| at_once(store.version(entry)));
    versions.map(|version| (version.event.created_at, version.seen_at)).collect()
}

fn rows_are_found_by_their_first_columns(Store { storage, .. }: &Store) {
    let samples: [(Table, [&[&str]; 2]); 14] = [
        (Table::Settings, [&["b", ""], &["a", "é\n'"]]),
        (Table::Relays, [&["wss://b"], &["wss://a"]]),
        (Table::Requests, [&["ff00"], &["00"]]),
        (Table::Proofs, [&["{}"], &["[]"]]),
        (Table::Adoption, [&["{}"], &["[]"]]),
        (Table::Outbox, [&["b", "{}", "", "0"], &["a", "{}", "{}", "1"]]),
        (Table::OwnEvents, [&["b"], &["a"]]),
        (Table::Reported, [&["me", "b", "0"], &["me", "a", "1"]]),
        (Table::DeviceNames, [&["b", "007"], &["a", "phone"]]),
        (Table::RemoteSigners, [&["ff", "01"], &["00", "02"]]),
        (Table::RelayLists, [&["b", "{}"], &["a", "{}"]]),
        (Table::LineageRelays, [&["k", "wss://b"], &["k", "wss://a"]]),
        (Table::Promises, [&["id", "c", "ff"], &["id", "c", "00"]]),
        (Table::Headers, [&["s", "800001", "ff"], &["s", "7", "00"]]),
    ];
    for (table, rows @ [first, second]) in samples {
        for row in [first, second, first] {
            storage.put(table, row).unwrap();
        }
        assert_eq!(first.len(), table.columns(), "{table:?}");
        let key = &first[..table.key_columns()];
        assert_eq!(storage.rows(table, &[]).unwrap(), rows, "{table:?}");
        assert_eq!(storage.rows(table, key).unwrap(), [first], "{table:?}");
        storage.delete(table, key).unwrap();
        assert_eq!(storage.rows(table, &[]).unwrap(), [second], "{table:?}");
    }
    storage.put(Table::Settings, &["a", "new"]).unwrap();
    assert_eq!(storage.rows(Table::Settings, &[]).unwrap(), [["a", "new"]]);
}

fn a_failed_transaction_changes_nothing(store: &Store) {
    store.put_version(&profile(1, 1, 50)).unwrap();
    let failed = store.atomically::<()>(|| {
        store.atomically(|| store.set_root(Some(root())))?;
        store.put_version(&profile(1, 1, 10))?;
        store.put_version(&profile(1, 2, 60))?;
        store.remember_event(&sealed(terms(1)))?;
        bail!("on purpose")
    });
    assert_eq!(failed, Err(Problem::new("on purpose")));
    assert_eq!(store.root(), Ok(None));
    assert_eq!(sightings(store), [(1, 50)]);
    assert!(store.recall(&[Topic::Signed.of(pubkey(1))]).unwrap().0.is_empty());
}

fn relays_are_distinct_and_limited(store: &Store) {
    let url = |name: &str| name.parse::<RelayUrl>().unwrap();
    store.add_relays(&[url("b.example"), url("a.example"), url("wss://b.example/")]).unwrap();
    let many: Vec<_> = (0..63).map(|number| url(&format!("{number}.example"))).collect();
    assert!(store.add_relays(&many).is_err());
    assert_eq!(store.relays(), Ok(vec![url("b.example"), url("a.example")]));
    assert_eq!(store.remove_relay(&url("b.example")), Ok(true));
    assert_eq!(store.remove_relay(&url("b.example")), Ok(false));
}

fn the_outbox_forgets_nothing(store: &Store) {
    let [first, second, keepsake] = [1, 2, 3].map(|number| sealed(terms(number)));
    let bare = OutboxEntry::new(first.clone());
    let known = OutboxEntry { keepsake: Some(keepsake.clone()), was_served: true, ..bare.clone() };
    for entry in [&known, &OutboxEntry::new(second.clone()), &bare] {
        store.put_in_outbox(entry).unwrap();
    }
    let outbox = store.outbox().unwrap().into_iter();
    let outbox: Vec<_> =
        outbox.map(|entry| (entry.event, entry.keepsake, entry.was_served)).collect();
    assert_eq!(outbox, [(second, None, false), (first, Some(keepsake), true)]);
}

fn versions_come_back_in_the_order_of_sighting(store: &Store) {
    let set = |name: &str, seen_at| {
        Version::new(
            Event::unsigned(pubkey(1), 1, 30000, vec![tag("d", name)]).signed_by(&key(1)),
            seen_at,
        )
    };
    for version in [
        set("b", 1),
        set("a", 2),
        profile(1, 9, 50),
        profile(2, 1, 60),
        profile(1, 3, 50),
        profile(1, 4, 40),
    ] {
        store.put_version(&version).unwrap();
    }
    assert_eq!(sightings(store), [(4, 40), (9, 50), (3, 50)]);
    assert_eq!(
        Vec::from_iter(store.slots(pubkey(1)).unwrap().into_iter().map(|slot| slot.name)),
        ["", "b", "a"]
    );

    let entry = VersionEntry {
        standing: Some(Standing::Confirmed),
        ..VersionEntry::of(&profile(1, 9, 30)).unwrap()
    };
    store.update_versions(std::slice::from_ref(&entry)).unwrap();
    assert_eq!(store.version_entry(&entry.id), Ok(Some(entry.clone())));
    at_once(store.keep_at_hand(std::slice::from_ref(&entry.id)));
    assert_eq!(store.version_at_hand(&entry).unwrap().unwrap().standing, entry.standing);
    store.remove_versions(&[entry.id]).unwrap();
    assert_eq!(sightings(store), [(4, 40), (3, 50)]);
}

fn a_damaged_version_costs_only_itself(store: &Store) {
    let versions = [1, 2, 3].map(|time| profile(1, time, time));
    versions.iter().for_each(|version| store.put_version(version).unwrap());
    let altered = Event { content: "alkce".into(), ..versions[0].event.clone() }.to_json();
    for (version, json) in versions.iter().zip([&altered, "{"]) {
        store.storage.put_version(&VersionEntry::of(version).unwrap(), Some(json)).unwrap();
    }
    assert_eq!((sightings(store), store.damaged_count()), (vec![(3, 3)], 2));
}

fn posts_come_back_in_pages(store: &Store) {
    let post =
        |time| Version::new(Event::unsigned(pubkey(1), time, 1, Vec::new()).signed_by(&key(1)), 7);
    let mut posts: Vec<_> = (0..POSTS_AT_ONCE as u64 + 5).map(post).collect();
    store.atomically(|| posts.iter().try_for_each(|post| store.put_post(post))).unwrap();
    posts.sort_by(|a, b| a.id().cmp(b.id()));
    let mut read = Vec::new();
    at_once(store.each_post(1, |post| {
        read.push(post);
        Ok(())
    }));
    assert_eq!(read, posts);
    assert_eq!(at_once(store.find_posts(&["none".into(), posts[3].id().into()])), posts[3..4]);
}

fn the_judges_memory_comes_back(store: &Store) {
    let (event, pin) = (sealed(terms(1)), Pin::Root(root()));
    let mut update = MemoryUpdate { kept: vec![Record::of(&event)], ..MemoryUpdate::default() };
    update.from_relays.add(pubkey(1), pin, Some(77));
    store.remember(&update).unwrap();
    let (records, trust) = store.recall(&[Topic::Signed.of(pubkey(1))]).unwrap();
    assert_eq!(records, update.kept);
    assert_eq!(trust.first_seen(pubkey(1)), Some((pin, 77)));

    store.choose(&[], |trust| trust.choose(pubkey(2), pin)).unwrap();
    assert_eq!(store.trust().unwrap().choices.get(&pubkey(2)), Some(&pin));

    store.remember(&MemoryUpdate { superseded: vec![event], ..MemoryUpdate::default() }).unwrap();
    assert!(store.recall(&[Topic::Signed.of(pubkey(1))]).unwrap().0.is_empty());
}

fn ended_conditions_are_forgotten(store: &Store) {
    assert_eq!(store.swap_reported("me", &[("post", false), ("outage", true)]), Ok(vec![]));
    assert_eq!(store.swap_reported("me", &[]).unwrap(), ["post", "outage", "Watched"]);
    assert_eq!(store.swap_reported("me", &[]).unwrap(), ["post", "Watched"]);
    assert_eq!(store.swap_reported("other", &[]), Ok(vec![]));
}

fn a_damaged_value_is_an_error(store: &Store) {
    store.storage.put(Table::Settings, &["root", "no key"]).unwrap();
    assert!(store.root().unwrap_err().to_string().contains("damaged"));
}
