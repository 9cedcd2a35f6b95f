//! What a move carries after a thief has tried to pass his versions off as the owner's.

use std::time::Duration;

use coldseal_protocol::{
    event::{Event, tag},
    profile::Profile,
    testing::pubkey,
};

use super::{
    alarms::{HERS, HIS, established, follows, puts_it_back},
    network::Health,
    owner::{Owner, RELAYS},
    platform::Device,
};

const REVIEW: &str = "Restore your profile and lists";

/// She sees nothing that is not hers, and so dates the theft too late.
fn reviews_a_rescue(ada: &mut Owner) -> &mut Owner {
    ada.reopens().reports_theft().presses("from now on").goes_on_until(REVIEW)
}

fn all_of_the_new_key(ada: &Owner) -> String {
    let events = ada.network.relays().into_iter().flat_map(|relay| relay.all());
    events
        .filter(|event| event.author() == Some(ada.active_key()))
        .map(|event| event.to_json())
        .collect()
}

#[test]
fn nothing_of_a_lurking_thief_is_published_unasked() {
    for (device, clock_error) in [(Device::Desktop, -5 * 86_400), (Device::Phone, 4 * 365 * 86_400)]
    {
        let (mut ada, _) = established(device);
        let back_then = ada.served(pubkey(1), 0)[0].created_at + 1;
        ada.post(pubkey(1), 3, follows(0..801), "");
        ada.looks_later();

        // He begins with a harmless change, which her machine sees with a wrong clock.
        ada.post_dated(back_then, pubkey(1), 0, Vec::new(), &HERS.replace("cake", "eve's shop"));
        ada.network.clock_error.set(clock_error);
        ada.looks_later().network.clock_error.set(0);
        // Then he saves his address twice, and adds to her lists, all back-dated.
        ada.post_dated(back_then + 1, pubkey(1), 0, Vec::new(), HIS);
        ada.looks_later().post_dated(
            back_then + 2,
            pubkey(1),
            0,
            Vec::new(),
            &HIS.replace("cake", "more"),
        );
        ada.post(pubkey(1), 3, [follows(0..801), vec![tag("p", "eve")]].concat(), "");
        ada.post_dated(back_then, pubkey(1), 10002, vec![tag("r", "wss://eve.example")], "");
        ada.post_dated(back_then, pubkey(1), 30000, vec![tag("d", "eve"), tag("p", "eve")], "");
        ada.looks_later().looks_later();

        reviews_a_rescue(&mut ada)
            .sees(r#"Another version has \"eve@pay.example\""#)
            .presses("Publish");
        let published = all_of_the_new_key(&ada);
        assert!(!published.contains("eve"), "{published}");
        let new = ada.active_key();
        assert_eq!(ada.served(new, 0)[0].content, HERS);
        assert_eq!(ada.served(new, 3)[0].tags, follows(0..801));
        assert!(ada.served(new, 0)[0].created_at <= ada.network.true_time());
    }
}

#[test]
fn an_edit_that_she_put_back_unawares_is_not_hers_from_then_on() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 1, Vec::new(), "Send me money");
    ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("cake", "eve's shop"));
    ada.looks_later().post(pubkey(1), 0, Vec::new(), &HIS.replace("cake", "eve's shop"));
    puts_it_back(ada.looks_later().presses("See what changed"));
    ada.reports_theft().goes_on_until(REVIEW).presses("Publish");
    assert_eq!(ada.served(ada.active_key(), 0)[0].content, HERS);
}

#[test]
fn with_too_late_a_date_her_article_and_no_hidden_list_of_his_is_carried() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 30023, vec![tag("d", "tea")], "It is hot.");
    ada.post(pubkey(1), 0, Vec::new(), &HERS.replace("cake", "scones"));
    let decoy = ada.looks_later().post_dated(1_900_000_000, pubkey(1), 10063, Vec::new(), "");
    let his = Event {
        created_at: ada.network.true_time(),
        tags: vec![tag("server", "https://eve.example")],
        ..decoy
    };
    let his = ada.hot_key(pubkey(1)).sign(his);
    ada.network.relay("wss://nos.lol").events.store(his);
    ada.looks_later().post(pubkey(1), 0, Vec::new(), HIS);
    ada.looks_later().post(pubkey(1), 30023, vec![tag("d", "tea")], "Buy from eve.");
    reviews_a_rescue(ada.looks_later())
        .sees("Check that these edits")
        .presses("Publish my article again");
    ada.presses_primary();
    let published = all_of_the_new_key(&ada);
    assert!(published.contains("It is hot.") && !published.contains("eve"), "{published}");
}

#[test]
fn what_she_confirmed_is_carried() {
    let (mut ada, _) = established(Device::Desktop);
    let mine = HERS.replace("ada@", "new@");
    ada.post(pubkey(1), 0, Vec::new(), &mine);
    ada.looks_later().presses("See what changed").presses("Yes, that was me").looks_later();
    ada.post(pubkey(1), 0, Vec::new(), HIS);
    reviews_a_rescue(ada.looks_later()).presses("Publish");
    assert_eq!(ada.served(ada.active_key(), 0)[0].content, mine);
}

#[test]
fn since_when_lists_the_copy_even_with_no_relay() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 0, Vec::new(), HIS);
    ada.looks_later().post(pubkey(1), 0, Vec::new(), &HIS.replace("eve@", "eva@"));
    ada.looks_later().set_health(&RELAYS, Health::Down);
    ada.reports_theft().sees("payments to ada@").sees("payments to eve@").sees("payments to eva@");
}

#[test]
fn what_turns_up_after_a_plain_rotation_is_held_back_for_good() {
    let (mut ada, _) = established(Device::Desktop);
    let in_her_time = ada.network.true_time();
    ada.post(pubkey(1), 3, follows(0..801), "");
    ada.network.pass(Duration::from_secs(60));
    ada.presses("More")
        .presses("Change my key")
        .presses("Make the request")
        .goes_on_until("Lend your keys");
    ada.post_dated(in_her_time, pubkey(1), 0, Vec::new(), &HERS.replace("cake", "eve"));
    ada.post_dated(in_her_time, pubkey(1), 10006, vec![tag("relay", "wss://eve.example")], "");
    ada.goes_on_until(REVIEW)
        .sees("turned up only after the key was retired")
        .goes_on_until("Your account is protected");
    assert!(!all_of_the_new_key(&ada).contains("eve"));
    assert_eq!(ada.served(ada.active_key(), 3)[0].tags.len(), 801);
    ada.looks_later()
        .presses("More")
        .presses("Change my key")
        .presses("Make the request")
        .goes_on_until("Your account is protected");
    assert!(!all_of_the_new_key(&ada).contains("eve"));
}

#[test]
fn what_was_moved_in_once_is_not_merged_again() {
    let (mut ada, _) = established(Device::Desktop);
    reviews_a_rescue(&mut ada).goes_on_until("Your account is protected").looks_later();
    ada.post(ada.active_key(), 3, follows(450..805), "");
    ada.looks_later().presses("See what changed").presses("Yes, that was me").looks_later();
    assert_eq!(ada.moves_in_by_command(), Ok(true));
    assert_eq!(ada.served(ada.active_key(), 3)[0].tags.len(), 355);
    reviews_a_rescue(&mut ada).presses("Publish");
    assert_eq!(ada.served(ada.active_key(), 3)[0].tags, follows(450..805));
}

#[test]
fn her_last_bookmarks_are_offered_plainly() {
    let (mut ada, _) = established(Device::Desktop);
    let bookmarks =
        |count| Vec::from_iter((0..count).map(|number| tag("e", format!("{number:064x}"))));
    ada.post(pubkey(1), 10003, bookmarks(3), "");
    ada.looks_later().post(pubkey(1), 10003, bookmarks(5), "");
    ada.network.pass(Duration::from_secs(60));
    ada.reports_theft()
        .presses("from now on")
        .goes_on_until(REVIEW)
        .sees("Bookmark list: 2 added, which makes 5");
    ada.presses("Take this later version").presses("Publish");
    assert_eq!(ada.served(ada.active_key(), 10003)[0].tags, bookmarks(5));
}

#[test]
fn the_profile_goes_out_as_her_fields_have_it() {
    let (mut ada, _) = established(Device::Desktop);
    reviews_a_rescue(&mut ada)
        .sees("Payment address")
        .sees(r"Tea\n\nand cake")
        .sees_no(r"\\n")
        .sees_no(r#""text":"lud16"#);
    let old_wallet = format!("{}@npub.cash", pubkey(1).to_npub());
    ada.presses_with("Publish", Some(old_wallet))
        .sees("Nothing was published")
        .sees("names a retired key");
    ada.presses_with("Publish", Some(" fresh@pay.example".into())).sees("Your key is replaced");
    let profile = Profile::read(&ada.served(ada.active_key(), 0)[0].content).unwrap();
    assert_eq!(
        ["lud16", "about"].map(|name| profile.text(name).unwrap()),
        ["fresh@pay.example", "Tea\n\nand cake"]
    );
}

#[test]
fn articles_and_pinned_notes_can_come_along_and_no_emptied_set_does() {
    for takes_posts in [false, true] {
        let (mut ada, notes) = established(Device::Desktop);
        ada.post(pubkey(1), 30023, vec![tag("d", "tea"), tag("title", "On tea")], "It is hot.");
        ada.post(
            pubkey(1),
            30004,
            vec![tag("d", "best"), tag("a", format!("30023:{}:tea", pubkey(1)))],
            "",
        );
        ada.post(pubkey(1), 10001, vec![tag("e", &notes[4])], "");
        ada.looks_later().post(pubkey(1), 30023, vec![tag("d", "tea")], "Buy from eve.");
        ada.network.pass(Duration::from_secs(60));
        ada.reports_theft().presses("from now on").goes_on_until(REVIEW);
        if takes_posts {
            ada.presses("Publish my article again")
                .presses("Publish my pinned note again")
                .sees("It is hot.");
        }
        ada.presses_primary().sees("The hard part is done");

        let new = ada.active_key();
        let [articles, sets, mut reposts, pins] =
            [30023, 30004, 1, 10001].map(|kind| ada.served(new, kind));
        reposts.retain(|note| !note.content.contains("My fingerprint"));
        if takes_posts {
            assert_eq!([&*articles[0].content, &reposts[0].content], ["It is hot.", "Note 4"]);
            assert!(
                sets[0].values("a").eq([format!("30023:{new}:tea")])
                    && pins[0].values("e").eq(reposts[0].id.as_deref())
            );
        } else {
            assert!(
                articles.is_empty()
                    && sets.is_empty()
                    && reposts.is_empty()
                    && pins[0].values("e").eq([&notes[4]])
            );
        }
    }
}

#[test]
fn a_backup_tells_a_new_phone_what_is_the_thiefs_even_if_it_is_cut_off() {
    for keeps_percent in [100, 95] {
        let (mut ada, _) = established(Device::Phone);
        let backup =
            ada.presses("More").presses("My keys").presses("Save a backup file").saved_file();
        assert_eq!(backup.matches("Note ").count(), 21);
        ada.post(pubkey(1), 0, Vec::new(), HIS);
        ada.network.pass(Duration::from_secs(60));
        ada.replaces_her_phone()
            .presses("I have used Coldseal before")
            .goes_on_until("Your account is protected");
        ada.presses("More")
            .presses("My keys")
            .opens_file(&backup[..backup.len() * keeps_percent / 100]);
        ada.sees("Was that you?").sees(if keeps_percent < 100 { "cut off" } else { "21 posts" });
        reviews_a_rescue(&mut ada).presses("Publish");
        assert_eq!(ada.served(ada.active_key(), 0)[0].content, HERS);
    }
}

#[test]
fn a_flood_of_sets_is_bounded_and_can_be_removed() {
    let (mut ada, _) = established(Device::Desktop);
    ada.post(pubkey(1), 30000, vec![tag("d", "zoo"), tag("p", pubkey(3))], "");
    reviews_a_rescue(ada.looks_later()).goes_on_until("Your account is protected");
    for number in 0..600 {
        ada.post_dated(
            1_700_000_000 + number,
            pubkey(1),
            30000,
            vec![tag("d", number), tag("p", "eve")],
            "",
        );
        if number == 300 {
            ada.looks_later();
        }
    }
    let sets = |ada: &Owner| ada.companion.store.slots(pubkey(1)).unwrap().len() - 3;
    assert_eq!(sets(ada.looks_later()), 500);
    ada.presses("More")
        .presses("My profile and lists")
        .sees("499 versions of sets")
        .presses("Remove for good");
    assert_eq!(sets(ada.looks_later()), 1);
}

#[test]
fn a_late_date_and_a_thiefs_address_are_both_warned_of() {
    let (mut ada, _) = established(Device::Phone);
    ada.post(pubkey(1), 0, Vec::new(), HIS);
    ada.looks_later().reports_theft().presses("from now on").sees("choose earlier");
    ada.goes_on_until(REVIEW).sees_no("This address may be").presses("I set that myself");
    ada.sees("This address may be a thief's");
}
