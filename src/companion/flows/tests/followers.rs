//! Telling followers of a move, keeping them told, and counting who has come along.

use std::time::Duration;

use coldseal_protocol::{
    event::{Event, tag},
    keys::PublicKey,
    testing::{key, pubkey},
};

use super::{
    alarms::{HERS, established},
    network::Health,
    owner::{Owner, RELAYS, blocks},
    platform::Device,
};
use crate::{
    Companion,
    flows::{Action, Block, Input},
    keys::HotKey,
    operations::lookup::Lookup,
    plan::farewell,
};

const REVIEW: &str = "Restore your profile and lists";
const PROTECTED: &str = "Your account is protected";
const TELL: &str = "Tell my followers";

fn rescued(device: Device) -> Owner {
    let mut ada = established(device).0.at_moving_in();
    ada.goes_on_until(PROTECTED).looks_later();
    ada
}

impl Owner {
    /// Lends a retired key alone, and publishes its notices.
    fn tells_with(&mut self, old: PublicKey) -> &mut Self {
        self.sees("Lend your old key").lends(Some(old), "Continue");
        if self.view.title == "Lend your old key" {
            self.presses("Continue");
        }
        self.sees("the old key signs it").sees_no("later version").presses("Publish")
    }
}

/// The notes that name another key, newest first.
fn notices(ada: &Owner, author: PublicKey, named: PublicKey) -> Vec<Event> {
    let mut notes = ada.served(author, 1);
    notes.retain(|note| note.content.contains(&named.to_npub()));
    notes
}

#[test]
fn a_phone_announces_in_her_words_with_its_own_link_and_no_old_key() {
    let mut ada = established(Device::Phone).0.at_moving_in();
    let new = ada.active_key();
    ada.lends(Some(new), "Continue").presses("Continue").sees("My old key was stolen");
    let words = blocks(&ada.view).into_iter().find_map(|block| match block {
        Block::Field(field) if field.label == "What that post says" => Some(field.id.clone()),
        _ => None,
    });
    let (screen, control) = (ada.view.screen, ada.view.back.clone().unwrap().id);
    let fields = [(words.unwrap(), "Hola, soy yo.".into())].into();
    ada.steps(Action { screen, control, input: Input::Press, fields }).waits();
    // Going back loses nothing that she has written.
    ada.presses("Continue").sees_no("My old key was stolen").presses("Publish");
    assert!(ada.has_tick(TELL), "{}", ada.report());

    let [note] = &notices(&ada, new, pubkey(1))[..] else { panic!("{}", ada.report()) };
    let fingerprint = ada.companion.store.root().unwrap().unwrap().fingerprint();
    assert!(note.content.starts_with("Hola, soy yo.\n") && note.content.contains(&fingerprint));
    assert!(note.content.contains(" https://site.example/#nprofile1"), "{}", note.content);

    // With the old key at hand later, the farewell goes out, and no second announcement.
    ada.presses("Use the old key too").tells_with(pubkey(1));
    assert_eq!([notices(&ada, new, pubkey(1)).len(), notices(&ada, pubkey(1), new).len()], [1, 1]);
}

#[test]
fn a_desktop_offers_a_link_before_any_note_goes_out() {
    let mut ada = Owner::protected().at_moving_in();
    ada.goes_on_until(REVIEW).presses("Make a link");
    ada.presses_with("Make my link", Some("example.com/moved".into())).sees_no("no link yet");
    let new = ada.presses_primary().active_key();
    for note in [&notices(&ada, new, pubkey(1))[0], &notices(&ada, pubkey(1), new)[0]] {
        assert!(note.content.contains("https://example.com/moved/#nprofile1"));
    }
}

#[test]
fn home_says_when_the_farewell_is_deleted_and_sends_a_new_one() {
    let mut ada = rescued(Device::Desktop);
    let new = ada.sees_no("was deleted").active_key();
    let first = notices(&ada, pubkey(1), new).remove(0);
    ada.post(pubkey(1), 5, vec![tag("e", first.id.unwrap())], "");
    ada.looks_later().sees("farewell post from your old key was deleted");
    ada.presses("Send it again")
        .tells_with(pubkey(1))
        .goes_on_until(PROTECTED)
        .sees_no("was deleted");
    assert_eq!(notices(&ada, pubkey(1), new).len(), 2);

    ada.old_key_is_used();
    ada.looks_later().sees("no longer points").presses("Leave it as it is");
    ada.reopens().sees_no("no longer points");
}

#[test]
fn a_new_phone_sends_her_pointer_again_without_offering_the_thiefs_profile() {
    let mut ada = rescued(Device::Phone);
    ada.replaces_her_phone().presses("I have used Coldseal before").goes_on_until(PROTECTED);
    ada.network.pass(Duration::from_secs(60));
    ada.post(pubkey(1), 0, Vec::new(), r#"{"name":"Ada","lud16":"eve@pay.example"}"#);
    ada.looks_later().presses("Send it again").tells_with(pubkey(1));
    let pointer = ada.served(pubkey(1), 0).remove(0).content;
    assert!(pointer.contains("Old account of Ada") && !pointer.contains("eve"), "{pointer}");
    ada.goes_on_until(PROTECTED).presses("My key was stolen").sees("only if your present key");
}

#[test]
fn what_a_thief_signs_in_her_words_does_not_count_as_sent() {
    let mut ada = established(Device::Desktop).0.at_moving_in();
    let new = ada.active_key();
    let his_note = farewell::note(pubkey(1), true, new, None, 1000);
    ada.post_dated(1000, pubkey(1), 1, his_note.tags, &his_note.content);
    let about = format!("Moved to nostr:{}", new.to_npub());
    let his_pointer = format!(r#"{{"about":"{about}","lud16":"eve@pay.example"}}"#);
    ada.post(pubkey(1), 0, Vec::new(), &his_pointer);
    ada.goes_on_until(REVIEW).sees_no("posted before").sees_no("points to the new key already");
    ada.goes_on_until(PROTECTED);
    assert_eq!(notices(&ada, pubkey(1), new).len(), 2);
    assert!(!ada.served(pubkey(1), 0)[0].content.contains("eve"));

    ada.network.pass(Duration::from_secs(60));
    ada.post(pubkey(1), 0, Vec::new(), &his_pointer);
    ada.looks_later().sees("no longer points");
}

#[test]
fn her_own_notices_raise_no_alarm_on_a_new_phone() {
    let (mut ada, _) = established(Device::Phone);
    ada.presses("More").presses("Change my key").presses("Make the request");
    ada.goes_on_until(PROTECTED).looks_later();
    assert!(ada.served(pubkey(1), 0)[0].content.contains("Old account of Ada"));
    ada.replaces_her_phone().presses("I have used Coldseal before").goes_on_until(PROTECTED);
    assert!(!ada.history.iter().any(|step| step.contains("I have read these alerts")));
    ada.presses("More").presses("My checklist");
    assert!(ada.has_tick(TELL), "{}", ada.report());
}

#[test]
fn after_a_second_rescue_the_first_pointer_can_be_mended() {
    let mut ada = rescued(Device::Desktop).at_moving_in();
    ada.goes_on_until(PROTECTED).sees("points to a key that has been stolen").presses("Mend it");
    let (new, first) = (ada.active_key(), pubkey(1));
    ada.tells_with(first);
    assert_eq!(notices(&ada, first, new).len(), 1);
    let pointer = ada.served(first, 0).remove(0);
    assert!(farewell::points_to(&pointer, new) && pointer.content.matches("npub1").count() == 1);
    ada.goes_on_until(PROTECTED).sees_no("has been stolen");
}

#[test]
fn a_rate_limit_is_waited_out_in_sight_and_nothing_is_sent_twice() {
    let (mut ada, _) = established(Device::Desktop);
    for number in 0..12 {
        ada.post(pubkey(1), 30000, vec![tag("d", number), tag("p", pubkey(3))], "");
    }
    ada.looks_later().set_health(&RELAYS[..1], Health::RateLimited);
    let mut ada = ada.at_moving_in();
    ada.goes_on_until(REVIEW).presses_primary().sees("The hard part is done");
    assert!(ada.has_seen_pause);
    assert_eq!(ada.served(ada.active_key(), 30000).len(), 12);

    let relay = ada.goes_on_until(PROTECTED).network.relay(RELAYS[0]);
    relay.attempts.take();
    ada.presses("More").presses("Publish again").sees("Published");
    assert!(relay.attempts.borrow().is_empty());
}

#[test]
fn setting_up_warns_if_few_relays_take_a_strangers_key() {
    let mut ada = Owner::new();
    ada.network.is_mining.set(true);
    let well_known = Vec::from_iter(crate::relay::well_known().iter().map(ToString::to_string));
    ada.set_health(&Vec::from_iter(well_known.iter().map(String::as_str)), Health::Down);
    ada.set_health(&RELAYS[..1], Health::Paid);
    ada.goes_on_until("Is this you?");
    for url in &well_known {
        ada.presses(url);
    }
    ada.goes_on_until(PROTECTED).sees("is refused by wss://one.example").sees_no("nothing else");
}

#[test]
fn followers_are_counted_and_her_friends_named() {
    for device in [Device::Desktop, Device::Phone] {
        let mut ada = Owner::with(device);
        ada.post(pubkey(1), 0, Vec::new(), HERS);
        ada.network.is_mining.set(true);
        ada.goes_on_until(PROTECTED);
        let mut ada = ada.at_moving_in();
        let new = ada.goes_on_until(PROTECTED).active_key();
        let publish = |relay: &str, author, time, kind, named: &[PublicKey], content: &str| {
            let tags = named.iter().map(|key| tag("p", key)).collect();
            let event = Event {
                content: content.into(),
                ..Event::unsigned(pubkey(author), time, kind, tags)
            };
            ada.network.relay(relay).events.store(event.signed_by(&key(author)));
        };
        publish(RELAYS[0], 2, 10, 0, &[], "{\"name\":\"Bo 👩\u{200d}💻\"}");
        for author in 2..7 {
            publish(RELAYS[0], author, 10, 3, &[pubkey(1)], "");
        }
        publish(RELAYS[1], 4, 20, 3, &[new], "");
        publish(RELAYS[1], 5, 20, 3, &[pubkey(1), new], "");
        publish(RELAYS[1], 6, 20, 3, &[pubkey(9)], "");
        let count = "2 follow your present key. 2 still follow only an old key.";
        ada.network.pass(Duration::from_secs(2 * 86_400));
        if device == Device::Phone {
            ada.reopens().sees("not counted yet").presses("Count them");
        } else {
            ada.reopens().sees(count).presses("See who");
        }
        ada.sees(count).sees("You follow 1 of those").sees("Hello Bo 👩\u{200d}💻, you still");

        ada.set_health(&RELAYS[1..], Health::Down);
        ada.presses("Count again")
            .sees("There may be more")
            .presses("Back")
            .sees("Counted in part");
    }
}

#[test]
fn her_site_gets_an_entry_with_the_fingerprint() {
    let mut ada = Owner::new();
    ada.post(pubkey(1), 0, Vec::new(), r#"{"nip05":"Ada@Example.com"}"#);
    ada.network.is_mining.set(true);
    ada.goes_on_until(PROTECTED).presses("Put it on my site");
    let fingerprint = ada.companion.store.root().unwrap().unwrap().fingerprint();
    ada.sees("https://example.com/.well-known/nostr.json")
        .sees(&format!(r#"ada\": \"{fingerprint}"#));
}

#[test]
fn looking_one_person_up_takes_few_round_trips() {
    let ada = rescued(Device::Desktop);
    let stranger = Companion::in_memory(&ada.companion.host);
    stranger.store.add_relays(&[RELAYS[0].parse().unwrap()]).unwrap();
    let (relay, relays) = (ada.network.relay(RELAYS[0]), stranger.relays().unwrap());
    relay.omits_hints.set(true);
    relay.queries.set(0);
    relay.round_trips.set(0);
    let verdict = ada.runs(Lookup::new(&stranger, &relays).verdict(pubkey(1).into())).unwrap();
    assert_eq!(verdict.active().unwrap().pubkey, ada.active_key());
    assert_eq!([relay.queries.get(), relay.round_trips.get()], [22, 8]);
}

#[test]
fn a_large_following_is_counted_whole_only_when_she_asks() {
    let mut ada = rescued(Device::Desktop);
    for number in 0..1100 {
        let follower = HotKey::random(&ada.companion.host).unwrap();
        let list = Event::unsigned(follower.pubkey(), number, 3, vec![tag("p", pubkey(1))]);
        ada.network.relay(RELAYS[0]).events.store(follower.sign(list));
    }
    ada.network.relay(RELAYS[0]).omits_hints.set(true);
    ada.network.pass(Duration::from_secs(2 * 86_400));
    ada.reopens().sees("1000 still follow").sees("Counted in part").presses("See who");
    ada.presses("Count again").sees("1100 still follow").sees_no("may be more");
}
