//! OpenTimestamps calendars and block header sources that change, lose data and fail.

use crate::{
    chain::{COOKIE, Chain},
    mock::{Habit, Relay},
    room::*,
};

/// A room with one event whose timestamp waits for a block.
fn waiting() -> (Room, Chain, Relay) {
    let relay = Relay::start(Habit::Honest);
    let (room, chain) = Room::with_chain(&relay.url);
    room.rotate("a");
    room.companion("stamp --lineage").says("is pending").succeeds();
    (room, chain, relay)
}

#[test]
fn a_pools_promise_is_redeemed_once_its_calendar_is_chosen() {
    let relay = Relay::start(Habit::Honest);
    let ((room, calendar), pool) = (Room::with_chain(&relay.url), Chain::start());
    pool.state().named = calendar.url.clone();
    room.rotate("a");
    room.companion(&format!("stamp --lineage --calendar {}", pool.url)).succeeds();
    calendar.state().waiting = std::mem::take(&mut pool.state().waiting);
    calendar.mine();
    room.companion("stamp").says("which you have not chosen").succeeds();
    room.companion(&format!("stamp --calendar {}", calendar.url))
        .says("attested in block 200")
        .succeeds();
}

#[test]
fn an_older_promise_outlives_a_newer_proof_and_gives_the_earlier_date() {
    let (room, chain, _relay) = waiting();
    chain.mine();
    // Another host name makes the same server count as a second calendar.
    let other = chain.url.replace("127.0.0.1", "localhost");
    chain.state().named = other.clone();
    room.companion(&format!("stamp --calendar {other}")).says("is pending").succeeds();
    chain.mine();
    room.companion("stamp").says("attested in block 201").succeeds();
    room.companion(&format!("stamp --calendar {}", chain.url))
        .says("attested in block 200")
        .succeeds();
    room.companion("stamp").says("Nothing is waiting").succeeds();
}

#[test]
fn a_lost_commitment_is_stamped_again() {
    let (room, chain, _relay) = waiting();
    assert!(!room.companion("stamp").succeeds().contains("lost"));
    chain.state().waiting.clear();
    room.companion("stamp").says("has lost the commitment, so it was asked again").succeeds();
    assert!(!room.companion("stamp").succeeds().contains("lost"));
    chain.mine();
    room.companion("stamp").says("attested in block 200").succeeds();
}

#[test]
fn a_failing_source_of_headers_is_named_with_its_cause_and_loopback_needs_no_proxy() {
    let ((room, chain, _relay), source) = (waiting(), Chain::start());
    chain.mine();
    room.write("cookie", COOKIE);
    room.write("stale", "user:old");
    let loading = r#"{"result":null,"error":{"code":-28,"message":"Loading block index"}}"#;
    let too_high = r#"{"result":null,"error":{"code":-8,"message":"Block height out of range"}}"#;
    for (failure, cookie, cause) in [
        (None, "", "does not have block 200"),
        (Some((500, "")), "", "HTTP status 500"),
        (Some((429, "Slow down")), "", "429 (Slow down)"),
        (Some((404, "<html>")), "", "may end in /api"),
        (Some((200, "<html>")), "", "may end in /api"),
        (Some((500, too_high)), "cookie", "does not have block 200"),
        (Some((500, loading)), "cookie", "Loading block index"),
        (None, "stale", "refuses the cookie in"),
        (None, "absent", "cannot read"),
    ] {
        source.state().fails_with = failure;
        let flag = if cookie.is_empty() { "" } else { "--bitcoind-cookie" };
        let stamp = format!("stamp --headers {} --min-work 1 {flag} {cookie}", source.url);
        room.companion(&stamp).says(&source.url).says(cause).succeeds();
    }
    room.write("headers.md", "```json\n{}\n```\n");
    room.companion("stamp --headers headers.md").says("headers.md lacks block 200").succeeds();

    let dead_proxy = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let (proxy, url) = (dead_proxy.local_addr().unwrap(), &chain.url);
    let own = format!("--headers {url} --min-work 1 --bitcoind-cookie cookie");
    room.companion(&format!("stamp {own} --proxy {proxy} --timeout 1"))
        .says("attested in block 200");
}
