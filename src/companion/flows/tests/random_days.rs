//! Random presses, restarts, commands, thefts and failing relays. No screen may claim what is not
//! so, and from wherever that leads, she can still end up protected.

use coldseal_protocol::wire::Request;
use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

use super::{
    network::Health,
    owner::{Owner, RELAYS, controls},
    platform::Device,
};
use crate::{
    operations::{
        ceremony,
        lookup::Lookup,
        publish::{Scope, publish},
        stamping,
        watch::Watcher,
    },
    plan::epoch::EpochParams,
};

/// These leave the real account, choose a proxy, or choose a server whose headers must show real work.
const LEFT_ALONE: [&str; 4] = ["Practise", "Erase", "Connect through", "/api"];

#[derive(Debug, Clone)]
enum Step {
    GoOn,
    Press(Index),
    /// And go on to the next step while its work still runs.
    PressInHaste(Index),
    Reopen,
    Relay(Index, Health),
    Calendars(bool),
    Theft,
    /// The thief uses the retired key, and a watch looks at the relays.
    RetiredKeyIsUsed,
    WatchCommand,
    MoveInCommand,
    PublishCommand,
    StampCommand,
    /// `request`, `sign` and `receive`.
    RotateByCommands,
}

fn step() -> impl Strategy<Value = Step> {
    let health = proptest::sample::select(
        &[Health::Up, Health::Up, Health::Down, Health::Silent, Health::Refusing, Health::Dropping]
            [..],
    );
    prop_oneof![
        24 => Just(Step::GoOn),
        10 => any::<Index>().prop_map(Step::Press),
        3 => any::<Index>().prop_map(Step::PressInHaste),
        3 => Just(Step::Reopen),
        4 => (any::<Index>(), health).prop_map(|(relay, health)| Step::Relay(relay, health)),
        1 => any::<bool>().prop_map(Step::Calendars),
        1 => Just(Step::Theft),
        2 => Just(Step::RetiredKeyIsUsed),
        1 => Just(Step::WatchCommand),
        2 => Just(Step::MoveInCommand),
        1 => Just(Step::PublishCommand),
        1 => Just(Step::StampCommand),
        1 => Just(Step::RotateByCommands),
    ]
}

fn press(ada: &mut Owner, index: &Index) {
    let mut all = controls(&ada.view);
    all.retain(|control| !LEFT_ALONE.iter().any(|label| control.0.contains(label)));
    if all.is_empty() {
        return;
    }
    let (label, id, input) = all.swap_remove(index.index(all.len()));
    let (label, id) = (label.to_owned(), id.to_owned());
    ada.acts(&label, id, input, None);
}

fn rotate_by_commands(ada: &mut Owner) {
    if ceremony::records(&ada.companion).unwrap().has_epoch()
        && let Ok(prepared) = ceremony::request_epoch(&ada.companion, EpochParams::now(None, None))
    {
        ada.signs(&Request::decode(&prepared.request.encode()).unwrap());
        if let Some(response) = ada.response.take() {
            ceremony::receive(&ada.companion, &response).unwrap();
        }
        ada.reopens();
    }
}

fn watch_once(ada: &mut Owner) {
    if let Some(root) = ada.companion.store.root().unwrap() {
        let relays = ada.companion.relays().unwrap();
        ada.runs(Watcher::new(Lookup::new(&ada.companion, &relays), root.into()).look()).unwrap();
    }
    ada.looks_again();
}

/// No screen can know what no relay has told, so it happens only while the relays answer.
fn use_retired_key(ada: &mut Owner) {
    let answers =
        |url| ![Health::Down, Health::Silent].contains(&ada.network.relay(url).health.get());
    let is_chosen =
        |url: &str| ada.companion.store.relays().unwrap().contains(&url.parse().unwrap());
    if RELAYS.into_iter().all(|url| answers(url) && is_chosen(url)) && ada.waits().old_key_is_used()
    {
        watch_once(ada);
    }
}

fn take(ada: &mut Owner, step: &Step) {
    if !matches!(step, Step::GoOn | Step::Press(_) | Step::PressInHaste(_) | Step::Reopen) {
        ada.history.push(format!("({step:?})"));
    }
    let relays = ada.companion.relays().unwrap();
    match step {
        Step::GoOn => drop(ada.waits().goes_on()),
        Step::Press(index) => {
            press(ada, index);
            ada.waits();
        }
        Step::PressInHaste(index) => press(ada, index),
        Step::Reopen => drop(ada.reopens()),
        Step::Relay(index, health) => ada.set_health(&[RELAYS[index.index(RELAYS.len())]], *health),
        Step::Calendars(are_down) => ada.network.are_calendars_down.set(*are_down),
        Step::Theft => ada.is_robbed(),
        Step::RetiredKeyIsUsed => use_retired_key(ada),
        Step::WatchCommand => watch_once(ada),
        Step::MoveInCommand => drop(ada.moves_in_by_command()),
        Step::PublishCommand => drop(ada.runs(publish(&ada.companion, &relays, Scope::All))),
        Step::StampCommand => drop(ada.runs(stamping::advance(&ada.companion, &relays))),
        Step::RotateByCommands => rotate_by_commands(ada),
    }
}

fn config() -> ProptestConfig {
    let number = |name| std::env::var(name).ok().and_then(|text| text.parse().ok());
    ProptestConfig {
        cases: number("STORIES").unwrap_or(60) as u32,
        rng_seed: RngSeed::Fixed(number("SEED").unwrap_or(1)),
        failure_persistence: None,
        max_shrink_iters: 20,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_screen_is_true_and_has_a_way_to_the_end(
        device in proptest::sample::select(&[Device::Desktop, Device::Phone][..]),
        steps in proptest::collection::vec(step(), 0..70),
    ) {
        let mut ada = Owner::with(device);
        ada.network.is_mining.set(true);
        steps.iter().for_each(|step| take(&mut ada, step));

        ada.history.push("(all servers are up)".into());
        ada.set_health(&RELAYS, Health::Up);
        ada.network.are_calendars_down.set(false);
        if ada.companion.store.relays().unwrap().len() < RELAYS.len() {
            ada.companion.store.add_relays(&RELAYS.map(|url| url.parse().unwrap())).unwrap();
        }
        ada.waits().goes_on_until("Your account is protected");
    }
}
