//! Changes to the active key: which are asked about, and each answer.

use coldseal_protocol::{
    event::{Event, tag},
    testing::pubkey,
};

use super::{
    network::Health,
    owner::{Owner, RELAYS},
    platform::Device,
};

pub const HERS: &str = r#"{"name":"Ada","about":"Tea\n\nand cake","lud16":"ada@pay.example"}"#;
pub const HIS: &str = r#"{"name":"Ada","about":"Tea\n\nand cake","lud16":"eve@pay.example"}"#;
const CHANGED: &str = "Your account has changed. Was that you?";

pub fn follows(numbers: std::ops::Range<u32>) -> Vec<Vec<String>> {
    numbers.map(|number| tag("p", format!("{number:064x}"))).collect()
}

/// She has a payment address, 800 follows and 21 notes, whose ids it also returns.
pub fn established(device: Device) -> (Owner, Vec<String>) {
    let mut ada = Owner::with(device);
    ada.post(pubkey(1), 0, Vec::new(), HERS);
    ada.post(pubkey(1), 3, follows(0..800), "");
    ada.post(pubkey(1), 10002, RELAYS.map(|url| tag("r", url)).into(), "");
    let notes = (0..21)
        .map(|number| ada.post(pubkey(1), 1, Vec::new(), &format!("Note {number}")).id.unwrap())
        .collect();
    ada.network.is_mining.set(true);
    ada.goes_on_until("Is this you?").sees("Payment address: ada@pay.example");
    ada.goes_on_until("Your account is protected").looks_later();
    (ada, notes)
}

pub fn puts_it_back(ada: &mut Owner) {
    ada.presses("It was a mistake").presses("Continue");
    while ada.view.title == "Lend your key to put it back" {
        ada.lends(Some(ada.active_key()), "Sign and publish");
    }
    ada.sees("It is back on your relays");
}

#[test]
fn each_damage_is_asked_about_and_can_be_put_back() {
    for device in [Device::Desktop, Device::Phone] {
        let (mut ada, notes) = established(device);
        ada.post(pubkey(1), 0, Vec::new(), HIS);
        ada.looks_later().post(pubkey(1), 3, Vec::new(), "");
        ada.looks_later();
        for id in &notes {
            // He calls them reactions, which apps delete all day.
            ada.post(pubkey(1), 5, vec![tag("e", id), tag("k", 7)], "");
        }
        ada.looks_later().sees(CHANGED).sees_no("nothing else to do");

        puts_it_back(
            ada.presses("See what changed")
                .sees("Before: ada@pay.example")
                .sees("After: eve@pay.example"),
        );
        assert_eq!(ada.served(pubkey(1), 0)[0].content, HERS);
        puts_it_back(ada.presses("See what changed").sees("800 removed"));
        assert_eq!(ada.served(pubkey(1), 3)[0].tags, follows(0..800));
        puts_it_back(ada.presses("See what changed").sees("delete 21 posts"));
        assert_eq!(ada.served(pubkey(1), 1).len(), 42);
        ada.looks_later().sees("Your account is protected");
    }
}

#[test]
fn trying_again_puts_back_the_same_version_and_never_the_thiefs() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 0, Vec::new(), HIS);
    ada.looks_later().set_health(&RELAYS[1..], Health::Refusing);
    ada.presses("See what changed").presses("It was a mistake").presses("Continue");
    ada.lends(Some(pubkey(1)), "Sign and publish")
        .sees("Not all is published")
        .set_health(&RELAYS, Health::Up);
    ada.presses("Try again")
        .sees_no("eve@")
        .presses("Continue")
        .lends(Some(pubkey(1)), "Sign and publish")
        .sees("It is back");
    assert!(ada.network.relay(RELAYS[1]).all().iter().all(|event| event.content != HIS));
}

#[test]
fn ordinary_use_raises_nothing() {
    let (mut ada, notes) = established(Device::Desktop);
    for day in 1..12 {
        ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("cake", &format!("{day} cakes")));
        ada.post(pubkey(1), 3, follows(3 * day..800 + 20 * day), "");
        ada.post(pubkey(1), 30003, vec![tag("d", day), tag("e", "1")], "");
        let tokens = (0..20).map(|token| tag("e", format!("{day:032x}{token:032x}")));
        ada.post(pubkey(1), 5, tokens.chain([tag("k", 7375)]).collect(), "");
        ada.post(pubkey(1), 5, vec![tag("e", &notes[day as usize])], "");
        ada.looks_later().sees("nothing else to do");
    }
}

#[test]
fn slow_drift_and_old_deletions_raise_nothing() {
    let (mut ada, notes) = established(Device::Desktop);
    for step in 1..8 {
        ada.post(pubkey(1), 3, follows(60 * step..800 + 100 * step), "");
        ada.looks_later().sees("nothing else to do");
    }
    for (number, note) in notes.iter().enumerate() {
        ada.network.pass(std::time::Duration::from_secs(5 * 86_400));
        ada.post(pubkey(1), 5, vec![tag("e", note)], "");
        ada.post_dated(1_700_000_000, pubkey(1), 5, vec![tag("e", format!("{number:064x}"))], "");
    }
    ada.looks_later().sees("nothing else to do");
}

#[test]
fn a_yes_covers_only_what_she_was_shown() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("ada@", "new@"));
    ada.looks_later()
        .presses("See what changed")
        .presses("Yes, that was me")
        .sees("Your account is protected");
    ada.network.pass(std::time::Duration::from_secs(60));
    ada.post(pubkey(1), 0, Vec::new(), HIS);
    ada.looks_later().presses("See what changed").sees("Before: new@pay.example");
}

#[test]
fn a_change_that_is_hidden_is_still_asked_about() {
    type Trick = fn(&mut Owner);
    let tricks: [(Trick, &str); 9] = [
        (
            |ada| {
                ada.post(pubkey(1), 0, Vec::new(), HIS);
                ada.looks_later().post(pubkey(1), 0, Vec::new(), HERS);
            },
            "It was changed back since",
        ),
        (
            |ada| {
                for left in [650, 520] {
                    ada.looks_later().post(pubkey(1), 3, follows(0..left), "");
                }
            },
            "280 removed",
        ),
        (
            |ada| {
                // More versions than a day has room for.
                for number in 0..101 {
                    ada.network.pass(std::time::Duration::from_secs(5));
                    ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("cake", &number.to_string()));
                    ada.presses("Check now");
                }
                ada.post(pubkey(1), 0, Vec::new(), HIS);
            },
            "eve@pay.example",
        ),
        (
            |ada| drop(ada.post(pubkey(1), 10050, vec![tag("relay", "wss://his.example")], "")),
            "wss://his.example",
        ),
        (
            |ada| {
                for left in [560, 380] {
                    ada.looks_later().post(pubkey(1), 3, follows(0..left), "");
                }
            },
            "420 removed",
        ),
        (
            |ada| {
                // A harmless newer version stands on one relay, and his own on the other.
                let decoy = ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("cake", "scones"));
                let his = ada.looks_later().hot_key(pubkey(1)).sign(Event {
                    created_at: decoy.created_at - 60,
                    content: HIS.into(),
                    ..decoy
                });
                ada.companion.store.add_relays(&["wss://three.example".parse().unwrap()]).unwrap();
                ada.network.relay("wss://three.example").events.store(his);
            },
            "eve@pay.example",
        ),
        (
            |ada| {
                let junk = (0..600).map(|number| tag("e", format!("{number:064x}")));
                let notes =
                    ada.served(pubkey(1), 1).into_iter().map(|note| tag("e", note.id.unwrap()));
                ada.post_dated(
                    1_700_000_000,
                    pubkey(1),
                    5,
                    junk.chain(notes).chain([tag("k", 7)]).collect(),
                    "",
                );
            },
            "delete 21 posts",
        ),
        (
            |ada| drop(ada.post(pubkey(1), 5, vec![tag("a", format!("3:{}:", pubkey(1)))], "")),
            "the profile or a list",
        ),
        (
            |ada| {
                let bookmarks = ada.post(pubkey(1), 10003, follows(0..200), "");
                ada.looks_later().post(pubkey(1), 5, vec![tag("e", bookmarks.id.unwrap())], "");
            },
            "the profile or a list",
        ),
    ];
    for (trick, told) in tricks {
        let (mut ada, _) = established(Device::Desktop);
        trick(&mut ada);
        ada.looks_later().sees(CHANGED).sees(told);
    }
}

#[test]
fn other_incidents_stay_until_they_are_answered() {
    let (mut ada, _) = established(Device::Desktop);
    let adoption = ada.served(pubkey(1), 30001).remove(0).id.unwrap();
    let follows = ada.served(pubkey(1), 3).remove(0).id.unwrap();
    for (kind, tags, told) in [
        (62, vec![tag("relay", "ALL_RELAYS")], "erase the whole account"),
        (5, vec![tag("e", adoption)], "ties this key to its backup words"),
        (5, vec![tag("e", follows)], "the profile or a list"),
        (260, vec![tag("p", pubkey(7))], "key tree"),
    ] {
        // Its date does not matter.
        ada.post_dated(1_700_000_000, pubkey(1), kind, tags, "");
        ada.looks_later().sees(told).set_health(&RELAYS, Health::Down);
        ada.looks_later().sees(CHANGED).set_health(&RELAYS, Health::Up);
        ada.presses("See what changed").presses("Yes, that was me").looks_later().sees_no(CHANGED);
    }
}

#[test]
fn the_history_puts_an_earlier_version_back_and_can_keep_what_was_added() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 3, follows(30..802), "");
    ada.looks_later()
        .presses("More")
        .presses("My profile and lists")
        .presses("Follow list")
        .sees("2 added and 30 removed");
    let oldest = super::owner::controls(&ada.view)
        .into_iter()
        .rfind(|control| control.0 == "Put this back")
        .unwrap();
    let (id, input) = (oldest.1.to_owned(), oldest.2);
    ada.acts("Put this back", id, input, None)
        .waits()
        .presses("Also keep what was added")
        .sees("30 added");
    ada.presses("Continue").lends(Some(pubkey(1)), "Sign and publish").sees("It is back");
    assert_eq!(ada.served(pubkey(1), 3)[0].tags, follows(0..802));
}

#[test]
fn a_wrong_clock_is_named_until_it_is_set_or_vouched_for() {
    let (mut ada, _) = established(Device::Desktop);
    for error in [4 * 365 * 86_400, -3 * 86_400] {
        ada.network.clock_error.set(error);
        ada.looks_later().sees("machine's clock says").sees_no("nothing else to do");
        ada.network.clock_error.set(0);
        ada.looks_later().sees_no("machine's clock says");
    }
    ada.network.clock_error.set(200 * 86_400);
    ada.looks_later().network.clock_error.set(0);
    ada.post(pubkey(1), 3, Vec::new(), "");
    puts_it_back(ada.looks_later().sees("machine's clock says").presses("See what changed"));
    assert!(ada.served(pubkey(1), 3)[0].created_at <= ada.network.true_time());
    ada.presses("The clock is right").sees_no("machine's clock says");
    ada.network.pass(std::time::Duration::from_secs(400 * 86_400));
    ada.reopens().presses("The clock is right").sees_no("machine's clock says");
}

#[test]
fn only_the_desktop_offers_to_watch_while_closed() {
    established(Device::Desktop).0.presses("Keep watching").sees("It has not looked yet");
    established(Device::Phone)
        .0
        .sees("cannot watch your account while it is closed")
        .presses("Get alerts on my phone")
        .sees("ntfy");
}
