//! Holds each title and tick against what the simulated relays really have.

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, LINEAGE_KIND},
    keys::PublicKey,
};

use super::{
    network::Relay,
    owner::{Owner, blocks, controls},
};
use crate::{
    flows::{Block, Tone},
    operations::account_copy,
    plan::account::first_doubt,
};

const THEFT_TITLES: [&str; 3] = [
    "Your account may be stolen",
    "Your account's rescue is unfinished",
    "Someone else claims your account too",
];

fn has_epoch(relay: &Relay, key: PublicKey) -> bool {
    relay
        .all()
        .iter()
        .map(Event::unwrapped)
        .any(|event| event.kind == LINEAGE_KIND && event.author() == Some(key))
}

fn has(relay: &Relay, key: PublicKey, is_it: impl Fn(&Event) -> bool) -> bool {
    relay.all().iter().any(|event| event.author() == Some(key) && is_it(event))
}

pub fn check(ada: &Owner) {
    let claim = |is_shown: bool, is_true: &dyn Fn() -> bool, what: &str| {
        assert!(!is_shown || is_true(), "it is false that {what}, {}", ada.report());
    };
    let (view, store) = (&ada.view, &ada.companion.store);
    let is_busy = view.status.iter().any(|block| matches!(block, Block::Busy { .. }));
    claim(
        true,
        &|| view.title != "Coldseal cannot go on" && (is_busy || !controls(view).is_empty()),
        "there is a way on",
    );

    let has_warning = blocks(view).iter().any(|block| {
        matches!(block, Block::Row { tone, .. } | Block::Notice { tone, .. } if matches!(tone, Tone::Warning | Tone::Bad))
    });
    let is_calm = view.lead.as_ref().is_some_and(|lead| lead.contains("nothing else to do"));
    claim(
        is_calm,
        &|| !has_warning && view.title == "Your account is protected",
        "there is nothing else to do",
    );
    let urges_rescue =
        view.primary.as_ref().is_some_and(|button| button.label == "My key was stolen");
    claim(urges_rescue, &|| THEFT_TITLES.contains(&&*view.title), "a theft is in question");
    let has_change = || {
        let profiles = account_copy::recall(&ada.companion)
            .unwrap()
            .map(|own| store.history(own.active.pubkey, &Slot::PROFILE).unwrap());
        first_doubt(&profiles.unwrap_or_default()).is_some()
    };
    claim(
        view.title == "Your account is protected",
        &|| !has_change(),
        "no change waits for an answer",
    );
    claim(ada.has_tick("Backup words"), &|| !ada.has_failed_drill, "the paper is right");

    let Some(own) = account_copy::recall(&ada.companion).unwrap() else {
        return claim(
            ["Published", "Your account is protected"].contains(&&*view.title),
            &|| false,
            "she has a key",
        );
    };
    let (relays, new) = (ada.network.relays(), own.active.pubkey);
    let holders = || {
        relays
            .iter()
            .filter(|relay| own.epochs().all(|epoch| has_epoch(relay, epoch.pubkey)))
            .count()
    };
    let has_proof = |relay: &Relay, key: PublicKey| {
        let epochs =
            store.outbox().unwrap().into_iter().filter(|entry| entry.event.author() == Some(key));
        let ids: Vec<_> = epochs.filter_map(|entry| entry.event.id).collect();
        relay.all().iter().any(|event| {
            event.kind == 1040 && event.values("e").any(|id| ids.iter().any(|own| own == id))
        })
    };
    let is_proven =
        || own.epochs().all(|epoch| relays.iter().any(|relay| has_proof(relay, epoch.pubkey)));
    claim(ada.has_tick("Published"), &|| holders() >= 2, "two relays have her keys");
    claim(
        view.title == "Your account is protected",
        &|| holders() > 0 && is_proven() && !ada.has_failed_drill,
        "she is protected",
    );
    let is_announced =
        ada.has_tick("Publish it") || ["Published", "Your key is replaced"].contains(&&*view.title);
    claim(
        is_announced,
        &|| relays.iter().any(|relay| has_epoch(relay, new)),
        "her newest key is published",
    );

    let Some(old) = own.retired.last().map(|term| term.epoch.pubkey) else { return };
    let state = store.checklist(new).unwrap();
    let left_out = state.as_ref().is_some_and(|state| !state.skipped.is_empty());
    let closed = state.map(|state| state.closed_relays).unwrap_or_default();
    let chosen = || {
        let urls = store.relays().unwrap().into_iter().map(|url| url.to_string());
        urls.filter(|url| !closed.contains(url)).map(|url| ada.network.relay(&url))
    };
    // An account that began with Coldseal may never have had a profile, or follows.
    let had = |&kind: &u64| {
        let mut keys = own.retired.iter().map(|term| term.epoch.pubkey);
        keys.any(|key| relays.iter().any(|relay| has(relay, key, |event| event.kind == kind)))
    };
    let has_lists = |relay: &Relay| {
        [0, 3].into_iter().filter(had).all(|kind| has(relay, new, |event| event.kind == kind))
    };
    let names_new = |event: &Event| event.content.contains(&new.to_npub());
    let profiles = store.history(old, &Slot::PROFILE).unwrap();
    let has_pointed = profiles
        .iter()
        .any(|entry| names_new(&ada.runs(store.version(entry)).unwrap().unwrap().event));
    let is_told = |relay: &Relay| {
        let is_announced = has(relay, new, |event| event.content.contains(&old.to_npub()));
        has(relay, old, |event| names_new(event) && (event.kind == 0 || !has_pointed))
            || (is_announced && !has_pointed)
    };
    claim(
        ada.has_tick("Restore my profile and lists"),
        &|| left_out || chosen().all(|relay| has_lists(&relay)),
        "her lists are restored",
    );
    claim(
        ada.has_tick("Tell my followers"),
        &|| chosen().all(|relay| is_told(&relay)),
        "her followers are told",
    );
}
