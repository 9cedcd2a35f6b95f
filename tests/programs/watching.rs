//! `watch`: alerts about an identity.

use std::{
    net::{Shutdown, TcpStream},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::channel,
    },
    time::Instant,
};

use nostr::Keys;
use nostr_relay_builder::RelayBuilder;
use serde_json::{Value, json};

use crate::{
    accounts::{lines, now, npub, post},
    mock::{self, Habit, Relay},
    room::*,
    thief::under_another_root,
};

#[test]
fn a_watched_key_that_takes_a_root_is_news() {
    let (room, key) = (Room::empty(), Keys::generate());
    let relay = Relay::start(Habit::Honest);
    let watch = format!("watch {} --once --relay {}", npub(&key), relay.url);
    room.companion(&watch).succeeds();
    relay.events.lock().unwrap().push(under_another_root(&key));
    room.companion(&watch).fails("New epoch");
}

#[test]
fn watching_reports_each_thing_once() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    let first = room.rotate("a --at 1000");
    let publish = || room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    let news = || {
        let ran = room
            .companion(&format!("watch {ROOT} --once --json --home watcher --relay {}", relay.url));
        assert_eq!(ran.code, i32::from(!ran.out.is_empty()));
        lines(&ran.out)
            .iter()
            .map(|alert| alert["kind"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(" ")
    };
    publish();
    assert_eq!(news(), "");
    room.rotate("b --at 2000");
    publish();
    assert_eq!([news(), news()], ["new-epoch", ""]);

    let stolen = room.key_of("a");
    let deeds = [
        post(&stolen, 1, 1999, json!([]), ""),
        post(&stolen, 1, 9000, json!([]), ""),
        post(&stolen, 1, 2000, json!([]), ""),
        post(
            &Keys::generate(),
            16,
            1,
            json!([["p", stolen.public_key], ["k", "30001"]]),
            &under_another_root(&stolen).to_string(),
        ),
        post(&stolen, 30001, 5000, first["tags"].clone(), ""),
    ];
    for (deed, alert) in deeds.into_iter().zip([
        "",
        "retired-key-posts",
        "retired-key-posts",
        "second-root",
        "replay",
    ]) {
        relay.events.lock().unwrap().push(deed);
        assert_eq!([news(), news()], [alert, ""]);
    }
    for only_first in [false, true] {
        let is_kept = |event: &Value| {
            only_first
                && !event.to_string().contains(first["id"].as_str().unwrap())
                && event["created_at"] != 5000
        };
        relay.events.lock().unwrap().retain(is_kept);
        assert_eq!([news(), news()], ["relay-lost", ""]);
        publish();
        assert_eq!(news(), "");
    }
}

#[test]
fn a_running_watch_outlasts_a_relays_absence() {
    let (room, relay) = (Room::new(), Relay::start(Habit::Honest));
    room.rotate("a");
    room.companion(&format!("publish --relay {}", relay.url)).succeeds();
    relay.set_habit(Habit::Silent);
    let watch = room.companion_command(&format!(
        "watch {ROOT} --every 1 --timeout 1 --home watcher --relay {}",
        relay.url
    ));
    let mut watch = rexpect::session::spawn_command(watch, Some(60_000)).unwrap();
    watch.exp_string("cannot be watched").unwrap();
    relay.set_habit(Habit::Honest);
    watch.exp_string("New epoch \"a\"").unwrap();
}

#[test]
fn a_watch_hears_through_one_connection_and_comes_back_after_longer_and_longer_pauses() {
    let (room, relay) = (Room::new(), mock::real_relay(RelayBuilder::default()));
    room.rotate("a --at 1000");
    room.rotate("b --at 2000");
    room.companion(&format!("publish --relay {relay}")).succeeds();
    let stolen = room.key_of("a");
    let theft = |time| mock::send(&relay, &[post(&stolen, 1, time, json!([]), "")]);
    let (open, is_down) =
        (Arc::new(Mutex::new(Vec::<TcpStream>::new())), Arc::new(AtomicBool::new(false)));
    let ((knocker, knocks), clients, refuses) = (channel(), open.clone(), is_down.clone());
    let gate = mock::gate(&relay, move |client, piece| {
        match (piece.is_empty(), refuses.load(Relaxed)) {
            (true, true) => knocker.send(Instant::now()).unwrap(),
            (true, false) => clients.lock().unwrap().push(client.try_clone().unwrap()),
            (false, _) => {}
        }
        !refuses.load(Relaxed)
    });

    theft(3000);
    let watch = room.companion_command(&format!("watch --every 86400 --relay {gate}"));
    let mut watch = rexpect::session::spawn_command(watch, Some(60_000)).unwrap();
    for (time, date) in [(3600, "00:50:00"), (7200, "01:00:00")] {
        watch.exp_string(date).unwrap();
        theft(time);
    }
    watch.exp_string("02:00:00").unwrap();
    assert_eq!(open.lock().unwrap().len(), 1);

    is_down.store(true, Relaxed);
    open.lock().unwrap()[0].shutdown(Shutdown::Both).unwrap();
    let tries: Vec<_> = knocks.iter().take(2).collect();
    assert!((tries[1] - tries[0]).as_secs() >= 1, "a pause is a lower bound, whatever the load");
    theft(now());
    is_down.store(false, Relaxed);
    watch.exp_string("posted after it was retired").unwrap();
}
