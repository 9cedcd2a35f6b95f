//! "Was that you?": the changes to the active key that its owner has not answered for.

use coldseal_protocol::{
    account_data::Slot,
    event::Event,
    profile::{Field, Profile},
};
use coldseal_text::{inert, t};
use sha2::{Digest, Sha256};

use super::{
    account::{Standing, Survey, Version, difference, difference::Difference, since_anchor},
    alert_kind::Kind,
    move_in::size_of,
};

const MAX_ADDRESSES: usize = 8;

/// All of its text is safe to show.
#[derive(Clone)]
pub struct Question {
    /// Never a version's id, so that putting back this id undoes the change and cannot repeat it.
    pub id: String,
    /// The id of the version that a yes would confirm.
    pub version: Option<String>,
    pub kind: Kind,
    /// What has happened, as a sentence.
    pub message: String,
    pub seen_at: u64,
    /// Before and after, for a profile or a list.
    pub differences: Vec<Difference>,
    /// The ids of the versions and posts that would undo it.
    pub put_back: Vec<String>,
}

/// A question for each profile or list that has an unanswered sensitive version.
pub fn about_versions(copy: &Survey) -> Vec<Question> {
    copy.slots().into_iter().filter_map(|slot| about_slot(copy, slot)).collect()
}

fn about_slot(copy: &Survey, slot: &Slot) -> Option<Question> {
    let versions = copy.in_order(slot, copy.account.active.pubkey);
    let mut recent = since_anchor(&versions, |version| version.standing).to_vec();
    recent.retain(|version| version.standing.is_some_and(Standing::was_in_force));
    let is_sensitive = |version: &&Version| version.standing == Some(Standing::Sensitive);
    let (earlier, doubted) = recent.split_at(recent.iter().position(is_sensitive)?);
    let last = doubted.iter().copied().rfind(is_sensitive)?;
    // Compare several pairs: the last version may have undone the change, and a list may have been
    // cut in several steps.
    let bases =
        || earlier.iter().rev().copied().map(Some).chain(earlier.is_empty().then_some(None));
    let pairs =
        [last, doubted[0]].into_iter().flat_map(|after| bases().map(move |before| (before, after)));
    let mut compared = pairs.map(|(before, after)| {
        (before, after, difference::differences(before.map(|one| &one.event), &after.event))
    });
    let (before, after, differences) = compared
        .find(|(.., differences)| differences.iter().any(|one| one.is_sensitive))
        .unwrap_or_else(|| (None, last, difference::differences(None, &last.event)));
    let change = difference::in_words(differences.iter().filter(|one| one.is_sensitive));
    Some(Question {
        id: hex::encode(Sha256::digest(format!("question about {}", last.id()))),
        version: Some(last.id().into()),
        kind: Kind::SensitiveChange,
        message: if after == last {
            t!("question-change", change)
        } else {
            t!("question-change-undone", change)
        },
        seen_at: last.seen_at,
        differences,
        put_back: Vec::from_iter(before.map(|version| version.id().to_owned())),
    })
}

/// The addresses and relays that later changes are measured against, as captions and values.
pub fn baseline(copy: &Survey) -> Vec<(&'static str, String)> {
    let version = |slot| copy.unquestioned(&slot).map(|version| &version.event);
    let mut rows = version(Slot::PROFILE).map(addresses).unwrap_or_default();
    rows.extend(version(Slot::FOLLOWS).map(|list| (Slot::FOLLOWS.caption(), size_of(list))));
    let relays =
        version(Slot::RELAYS).into_iter().flat_map(|list| difference::differences(None, list));
    rows.extend(relays.map(|relays| (Slot::RELAYS.caption(), relays.after)));
    rows
}

/// A profile's payment and Nostr addresses, as captions and values.
pub fn addresses(profile: &Event) -> Vec<(&'static str, String)> {
    let profile = Profile::read(&profile.content).unwrap_or_default();
    let row = |field: &Field| {
        let caption = match field.name.as_str() {
            "nip05" => t!("field-nostr-address"),
            name if difference::is_payment_field(name) => t!("field-payment-address"),
            _ => return None,
        };
        Some((caption, inert(&field.text().filter(|text| !text.is_empty())?, 200)))
    };
    profile.0.iter().filter_map(row).take(MAX_ADDRESSES).collect()
}
