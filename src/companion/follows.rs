//! Gathering for a follow list, at the user's relays and at those that the follows name.

use std::collections::HashMap;

use coldseal_text::{Explain, t};

use super::{
    account,
    lookup::Lookup,
    relay::RelayClient,
    store::{Store, StoreError},
    tasks::Meter,
    their_relays::TheirRelays,
};
use crate::{
    judge::{Depth, Question, Trouble, Warning},
    plan::{
        account::{Account, Choices, Group, NotReplaceable, Survey},
        follows::{Report, followed},
    },
    protocol::{
        account_data::Slot,
        discovery::{Filter, MAX_VALUES},
        event::FOLLOWS_KIND,
        keys::PublicKey,
    },
    system,
};

/// The most relays of the follows' own that are asked.
const MAX_NAMED_RELAYS: usize = 48;
/// Follows are judged this many at a time, in whole filters. Each lot then uses the memory of the
/// last, which is much cheaper than fresh memory.
const FOLLOWS_AT_ONCE: usize = 4 * MAX_VALUES;

#[derive(Debug, thiserror::Error)]
pub enum FollowsError {
    #[error("{}", t!("follows-no-list", npub = .0.to_npub()))]
    NoList(PublicKey),
    #[error("{}", t!("follows-not-replaceable", cause = .0))]
    NotReplaceable(NotReplaceable),
    #[error("{}", t!("follows-unreachable", relay = .0, cause = .1))]
    Unreachable(String, Trouble),
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl Explain for FollowsError {}

/// Which relays are asked, beside the chosen ones.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The list is the user's own, so it is also sought where their relay list leads, and copied.
    pub own_relays: bool,
    /// Those that each follow names (NIP-65).
    pub their_relays: bool,
}

pub async fn check(
    mut lookup: Lookup<'_>,
    owner: PublicKey,
    reach: Reach,
    meter: &Meter,
) -> Result<Report, FollowsError> {
    let (store, relays) = (lookup.store, lookup.network.relays);
    let survey = find_list(&mut lookup, owner, reach).await?;
    let unsure = survey.replaceable(&Slot::FOLLOWS, owner).err();
    let list = match (survey.newest(&Slot::FOLLOWS, owner), unsure.clone()) {
        (Some(list), _) => list.clone(),
        (None, Some(NotReplaceable::Relay(relay, cause))) => {
            return Err(FollowsError::Unreachable(relay, cause));
        }
        (None, unsure) => {
            return Err(unsure.map_or(FollowsError::NoList(owner), FollowsError::NotReplaceable));
        }
    };
    let keys = followed(&list);

    let ours: Vec<_> = (0..relays.urls.len()).collect();
    let question = |key: PublicKey, shortfalls| Question {
        identity: key.into(),
        depth: Depth::Moves,
        relays: Some(ours.clone()),
        shortfalls,
    };
    let mut theirs = TheirRelays::fetch(&mut lookup, &keys, meter).await?;
    // A retired key's thief must not choose whom we contact, so our own relays are asked first.
    let in_question = if reach.their_relays { theirs.in_question() } else { Vec::new() };
    for keys in in_question.chunks(FOLLOWS_AT_ONCE) {
        let questions = keys.iter().map(|&key| question(key, vec![Warning::TheirRelaysUnasked]));
        lookup.verdicts(questions, meter).await?.iter().for_each(|one| theirs.note_term(one));
    }

    let posed = |&key| (key, question(key, theirs.take_shortfalls(key)));
    let mut questions: HashMap<_, _> = keys.iter().map(posed).collect();
    let mut unasked = 0;
    for (number, (url, users)) in theirs.to_ask().into_iter().enumerate() {
        let client = (reach.their_relays && number < MAX_NAMED_RELAYS)
            .then_some(lookup.network.clients.len());
        lookup.network.clients.extend(client.map(|_| RelayClient::new(&url, relays)));
        unasked += usize::from(client.is_none());
        // Unless they were wanted, it is no doubt that a person's former relays were not asked.
        let is_due = |&key: &PublicKey| reach.their_relays || theirs.named_by(key).contains(&url);
        for key in users.into_iter().filter(is_due) {
            questions.entry(key).and_modify(|question| match client {
                Some(client) => question.relays.get_or_insert_default().push(client),
                None => question.shortfalls.push(Warning::TheirRelaysUnasked),
            });
        }
    }

    let mut report = Report::new(list, survey.relays().cloned().collect(), unsure);
    report.relays_unasked = unasked;
    survey.warnings().for_each(|warning| report.warn(&warning));
    for keys in keys.chunks(FOLLOWS_AT_ONCE) {
        let verdicts =
            lookup.verdicts(keys.iter().filter_map(|key| questions.remove(key)), meter).await?;
        verdicts.iter().for_each(|verdict| report.add(verdict));
        theirs.remember(store, &verdicts, reach.their_relays)?;
    }
    report.finish();
    Ok(report)
}

pub fn remember_choices(store: &Store, report: &Report) -> Result<(), StoreError> {
    store.choose(&report.accepted_keys(), |trust| report.remember_choices(trust))
}

async fn find_list(
    lookup: &mut Lookup<'_>,
    owner: PublicKey,
    reach: Reach,
) -> Result<Survey, StoreError> {
    let (network, account) = (&mut lookup.network, Account::bare(owner));
    if reach.own_relays {
        return account::look(lookup.store, network, account, &Choices::default()).await;
    }
    let mut survey = Survey::new(account, Vec::new(), system::now());
    let replies = network.ask(&[Filter::by(&[FOLLOWS_KIND], vec![owner.to_string()])]).await;
    replies.into_iter().for_each(|reply| survey.take(Group::Active, reply));
    Ok(survey)
}
