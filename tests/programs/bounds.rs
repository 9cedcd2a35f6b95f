//! Input past each limit is refused under a 1 GB cap on memory. `benches/refusals.rs` times it.

use crate::{
    mock::{Habit, Relay},
    room::*,
};

#[path = "../../benches/common/oversized.rs"]
mod oversized;

const CAPPED: [&str; 2] = ["prlimit", "--as=1000000000"];

#[test]
fn input_past_each_limit_is_refused_within_a_gigabyte() {
    let room = Room::new();
    for case in oversized::cases(&room.path("")) {
        let program = match case.is_for_signer {
            true => {
                room.signer_command(&format!("--passphrase-file passphrase {}", case.arguments))
            }
            false => room.companion_command(&case.arguments),
        };
        println!("{}", case.name);
        run(room.under(&CAPPED, &program)).fails(case.refusal);
    }
}

#[test]
fn a_relay_that_sends_too_much_is_cut_off() {
    for (habit, refusal) in
        [(Habit::Shouting, "too long"), (Habit::Flooding, "more than was asked")]
    {
        let (room, relay) = (Room::empty(), Relay::start(habit));
        let status = room.companion_command(&format!("status {ROOT} --relay {}", relay.url));
        run(room.under(&CAPPED, &status)).says("may be incomplete").fails(refusal);
    }
}
