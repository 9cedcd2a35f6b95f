//! The three rules of `docs/moving-in.md`, on hard cases and on random accounts.

use bech32::{Bech32, Hrp};
use coldseal_judge::Trouble;
use coldseal_protocol::{
    lineage::Epoch,
    testing::{root, seeded},
};
use proptest::prelude::*;
use secp256k1::{Keypair, SECP256K1};
use serde_json::json;

use super::*;
use crate::plan::{
    RelayReply,
    account::{Account, Group, Version},
    draft::Draft,
};

const THEFT: u64 = 1000;
const RESCUE: u64 = 2000;
const NOW: u64 = 3000;
const OLD: u8 = 1;
const NEW: u8 = 2;

fn keypair(number: u8) -> Keypair {
    Keypair::from_seckey_slice(SECP256K1, &[number; 32]).unwrap()
}

fn key(number: u8) -> PublicKey {
    (&keypair(number)).into()
}

fn event(author: u8, kind: u64, time: u64, tags: Vec<Vec<String>>, content: &str) -> Event {
    Event { content: content.into(), ..Event::unsigned(key(author), time, kind, tags) }
        .signed_by(&keypair(author))
}

fn tags(json: serde_json::Value) -> Vec<Vec<String>> {
    serde_json::from_value(json).unwrap()
}

fn survey(copy: Vec<Version>, events: Vec<Event>, trouble: Option<Trouble>) -> Survey {
    let old = epoch(OLD, 0, 0, Some(THEFT));
    let new = epoch(NEW, 1, RESCUE, None);
    let mut survey = Survey::new(Account::of_epochs(&[old, new]).unwrap(), copy, NOW);
    survey.take(Group::Active, RelayReply { relay: "a".into(), events, trouble });
    survey
}

fn found(survey: &Survey) -> MoveSurvey {
    MoveSurvey { survey: survey.clone(), notices: Notices::new(root()), left_behind: Vec::new() }
}

/// The review's text, and the drafts.
fn planned(survey: &Survey, list_all: bool) -> (String, Vec<Draft>) {
    let moving =
        plan(&found(survey), &Choices { list_all, ..Choices::default() }, &Opened::new()).unwrap();
    let (text, shown) =
        moving.plan.show(|review| review.rows.iter().map(|row| format!("{}\n", row.1)).collect());
    (text, shown.unsigned().cloned().collect())
}

fn bech32(prefix: &str, data: &[u8]) -> String {
    bech32::encode::<Bech32>(Hrp::parse(prefix).unwrap(), data).unwrap()
}

#[test]
fn a_retired_key_is_found_however_it_is_spelled() {
    let (old, npub) = (key(OLD), key(OLD).to_npub());
    let lnurl =
        bech32("lnurl", format!("https://pay.example/.well-known/lnurlp/{npub}").as_bytes());
    let escaped = |mark| npub.bytes().map(|byte| format!("{mark}{byte:02x}")).collect::<String>();
    for spelling in [
        format!(r#""{}@PAY.EXAMPLE""#, npub.to_uppercase()),
        format!(r#""https://pay.example/{old}""#),
        format!(r#""lightning:{}""#, lnurl.to_uppercase()),
        format!(r#""nostr:{}""#, bech32("nprofile", &[&[1, 1, b'a', 0, 32][..], &old.0].concat())),
        format!(r#""https://pay.example/{}""#, escaped("%")),
        format!(r#"{{"age":1e999,"to":["{}"]}}"#, escaped("\\u00")),
        r#""ada@npub.cash""#.into(),
    ] {
        let profile =
            event(OLD, 0, 5, Vec::new(), &format!(r#"{{"pay":{spelling},"name":"Ada"}}"#));
        let (text, drafts) = planned(&survey(Vec::new(), vec![profile], None), false);
        assert_eq!(drafts[0].event.content, r#"{"name":"Ada"}"#, "{spelling}");
        assert!(text.contains("NOT carried, since it"), "{text}");
    }
}

#[test]
fn a_list_keeps_its_notes_and_its_own_sets_but_no_way_to_the_thief() {
    let (old, new) = (key(OLD), key(NEW));
    let entries = json!([
        ["p", old],
        ["e", "1", "", old],
        ["a", format!("30023:{old}:x")],
        ["a", format!("30003:{old}:x")]
    ]);
    let events = vec![
        event(OLD, 10003, 5, tags(entries), ""),
        event(OLD, 30003, 5, tags(json!([["d", "x"]])), ""),
        event(OLD, 30001, 5, tags(json!([["d", "ab".repeat(32)]])), ""),
        event(OLD, 17375, 5, Vec::new(), ""),
    ];
    let drafts = planned(&survey(Vec::new(), events, None), false).1;
    assert_eq!(drafts.iter().map(|draft| draft.event.kind).collect::<Vec<_>>(), [10003, 30003]);
    assert_eq!(
        drafts[0].event.tags,
        tags(json!([["e", "1", ""], ["a", format!("30003:{new}:x")]]))
    );
}

#[test]
fn with_nothing_seen_before_the_theft_a_version_that_turned_up_later_is_the_thiefs() {
    let version =
        |time, seen_at| Version::new(event(OLD, 3, time, Vec::new(), &format!("{time}")), seen_at);
    let carried = |copy| planned(&survey(copy, Vec::new(), None), false).1.remove(0).event.content;
    assert_eq!(carried(vec![version(5, THEFT + 1), version(6, THEFT + 2)]), "5");
    assert_eq!(carried(vec![version(5, RESCUE + 1), version(6, RESCUE + 2)]), "5");
}

#[test]
fn with_nothing_seen_before_the_theft_only_the_first_look_gives_a_version() {
    let hers = Version::new(event(OLD, 0, THEFT + 5, Vec::new(), "{}"), THEFT + 9);
    let his = [0, 10050]
        .map(|kind| Version::new(event(OLD, kind, 5, tags(json!([["relay", "his"]])), ""), NOW));
    assert!(
        planned(&survey([vec![hers], his.into()].concat(), Vec::new(), None), false).1.is_empty()
    );
}

#[test]
fn a_theft_counts_for_earlier_keys_and_a_key_that_never_moved_in_hides_nothing() {
    let epoch = |number, created_at, until| epoch(number, 0, created_at, until);
    let epochs = [epoch(OLD, 1, Some(500)), epoch(3, 500, Some(THEFT)), epoch(NEW, RESCUE, None)];
    let follows = |author, time, names: &str, seen_at| {
        let tags = names.chars().map(|name| vec!["p".into(), name.into()]).collect();
        Version::new(event(author, 3, time, tags, ""), seen_at)
    };
    for (middle, carried) in [("x", "xabc"), ("ab", "ab")] {
        let copy = vec![
            follows(OLD, 5, "abc", 6),
            follows(OLD, 9, "t", THEFT),
            follows(3, 600, middle, 601),
        ];
        let drafts =
            planned(&Survey::new(Account::of_epochs(&epochs).unwrap(), copy, NOW), false).1;
        assert_eq!(drafts[0].event.values("p").collect::<String>(), carried);
    }
}

#[test]
fn private_and_counted_entries_show_their_addresses_and_none_is_lost_in_a_merge() {
    let sealed = "A".repeat(132);
    let hinted = (0..9).map(|n| json!(["p", format!("{n}"), format!("wss://{n}.example")]));
    let groups = ["a", "b"].map(|relay| json!(["group", "_", relay]));
    let events = vec![
        event(OLD, 10009, 5, tags(hinted.chain(groups).collect()), &sealed),
        event(NEW, 10009, RESCUE, tags(json!([["group", "_", "c"]])), ""),
    ];
    let private = r#"[["relay","wss://hidden.example",null],["word","secret"]]"#;
    let opened = Opened::from([(sealed, Ok(private.into()))]);
    let moving =
        plan(&found(&survey(Vec::new(), events, None)), &Choices::default(), &opened).unwrap();
    let (text, shown) = moving.plan.show(|review| format!("{:?}", review.rows));
    assert!(
        text.contains("wss://8.example")
            && text.contains("wss://hidden")
            && !text.contains("secret")
    );
    assert_eq!(shown.drafts()[0].event.values("group").count(), 3);
    assert_eq!(shown.drafts()[0].private, Some(private.replace("null", "\"\"")));
}

fn any_tags() -> impl Strategy<Value = Vec<Vec<String>>> {
    let tag = (prop::sample::select(vec!["p", "e", "t", "r", "lud16"]), "[a-z@]{4,9}");
    prop::collection::vec(tag.prop_map(|(name, value)| vec![name.into(), value]), 0..30)
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn all_that_is_published_was_shown(
        fields in prop::collection::btree_map("[a-z]{1,9}", "[a-z@ ]{1,300}", 0..60),
        entries in any_tags(),
        kind in prop::sample::select(vec![0, 3, 10002, 30000]),
    ) {
        let survey = survey(Vec::new(), vec![event(OLD, kind, 5, entries.clone(), &json!(fields).to_string())], None);
        let ((text, drafts), brief) = (planned(&survey, true), planned(&survey, false).0);
        prop_assert_eq!(&drafts[0].event.tags, &entries);
        for value in fields.values().chain(entries.iter().flatten()) {
            prop_assert!(text.contains(value) && (brief.contains(value) || !value.contains('@')));
        }
    }

    #[test]
    fn nothing_of_the_new_keys_is_lost_or_replaced_unread(
        earlier in any_tags(),
        own in any_tags(),
        date in RESCUE + 1..2 * NOW,
        is_hidden in any::<bool>(),
        has_failed in any::<bool>(),
    ) {
        let (source, present) = (event(OLD, 3, 5, earlier.clone(), ""), event(NEW, 3, date, own.clone(), ""));
        let events = [source.clone()].into_iter().chain((!is_hidden).then(|| present.clone())).collect();
        let trouble = (is_hidden || has_failed).then_some(Trouble::Crowded);
        let drafts = planned(&survey(Vec::new(), events, trouble.clone()), false).1;
        let signed = drafts.into_iter().map(|draft| draft.event.signed_by(&keypair(NEW)));
        let newest = signed.chain([present.clone()]).max_by_key(|event| event.created_at).unwrap();
        if trouble.is_some() {
            prop_assert_eq!(newest, present);
        } else {
            prop_assert!(own.iter().chain(&earlier).all(|tag| newest.tags.contains(tag)));
            prop_assert!(planned(&survey(Vec::new(), vec![source, newest], None), false).1.is_empty());
        }
    }

    #[test]
    fn a_thief_destroys_nothing_that_was_seen(
        forgeries in prop::collection::vec((prop::sample::select(vec![0, 3, 10002, 30000]), 0..2 * NOW, THEFT..NOW), 0..40),
    ) {
        let good = [0, 3].map(|kind| Version::new(event(OLD, kind, 5, Vec::new(), "{}"), 6));
        let forge = |(kind, time, seen_at)| Version::new(event(OLD, kind, time, tags(json!([["r", "thief"]])), ""), seen_at);
        let flood: Vec<_> = forgeries.into_iter().map(forge).collect();
        let copy = good.iter().chain(&flood).cloned().collect();
        let survey = survey(copy, flood.into_iter().map(|version| version.event).collect(), None);
        let drafts = planned(&survey, false).1;
        prop_assert_eq!(drafts.iter().map(|draft| (draft.event.kind, &*draft.event.content)).collect::<Vec<_>>(), [(0, "{}"), (3, "{}")]);
        prop_assert_eq!(survey.relay_lists(&Choices::default()).count(), 0);
    }
}

fn epoch(number: u8, position: u32, created_at: u64, until: Option<u64>) -> Epoch {
    let mut epoch = Epoch::original(key(number));
    (epoch.position, epoch.created_at, epoch.until) = (Some(position), created_at, until);
    epoch
}
