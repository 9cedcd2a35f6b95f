//! Gathering for a follow list, at the user's relays and at those that the follows name.

use std::{collections::HashMap, rc::Rc};

use coldseal_judge::{Depth, Question, Warning};
use coldseal_protocol::{
    account_data::Slot,
    discovery::{Filter, MAX_VALUES},
    event::FOLLOWS_KIND,
    keys::PublicKey,
};
use coldseal_text::{Result, bail, t};

use crate::{
    Companion,
    keys::EventSigner,
    operations::{
        account_copy,
        follows::their_relays::TheirRelays,
        lookup::Lookup,
        publish::{Posting, post},
    },
    plan::{
        account,
        account::{Account, Choices, Group, NotReplaceable, Survey},
        draft::Shown,
        follows::{Report, followed},
    },
    relay::{Progress, RelayClient, Relays},
};

mod their_relays;

/// The most relays of the follows' own that are asked.
const MAX_NAMED_RELAYS: usize = 48;
/// Follows are judged this many at a time, in whole filters. Each batch then uses the memory of the
/// last, which is much cheaper than fresh memory.
const FOLLOWS_AT_ONCE: usize = 4 * MAX_VALUES;

/// Which relays are asked, beside the chosen ones.
#[derive(Clone, Copy)]
pub struct Reach {
    /// Whether the user has said that the list is hers, as her active key's list always is. Only
    /// her own list is also sought on her relay list's relays, and added to the copy.
    pub is_own: bool,
    /// Whether to ask the relays that each follow names (NIP-65).
    pub their_relays: bool,
}

pub async fn check(
    mut lookup: Lookup<'_>,
    owner: PublicKey,
    reach: Reach,
    progress: &Progress,
) -> Result<Report> {
    let (store, relays) = (&lookup.companion.store, lookup.pool.relays);
    let active = account_copy::recall(lookup.companion)?.map(|own| own.active.pubkey);
    let is_own = reach.is_own || active == Some(owner);
    let survey = find_list(&mut lookup, owner, is_own).await?;
    let unsure = survey.replaceable(&Slot::FOLLOWS, owner).err();
    let list = match (survey.newest(&Slot::FOLLOWS, owner), unsure.clone()) {
        (Some(list), _) => list.clone(),
        (None, Some(NotReplaceable::Relay(relay, cause))) => {
            bail!(t!("follows-unreachable", relay, cause))
        }
        (None, Some(cause)) => bail!(t!("follows-unsure", cause)),
        (None, None) => bail!(t!("follows-no-list", npub = owner.to_npub())),
    };
    let keys = followed(&list);

    let ours: Vec<_> = (0..relays.urls.len()).collect();
    let question = |key: PublicKey, shortfalls| Question {
        identity: key.into(),
        depth: Depth::Moves,
        relays: Some(ours.clone()),
        shortfalls,
    };
    let mut theirs = TheirRelays::fetch(&mut lookup, &keys, progress).await?;
    // A retired key's thief must not choose whom we contact, so our own relays are asked first.
    let in_question = if reach.their_relays { theirs.in_question() } else { Vec::new() };
    for keys in in_question.chunks(FOLLOWS_AT_ONCE) {
        let questions = keys.iter().map(|&key| question(key, vec![Warning::TheirRelaysUnasked]));
        lookup.verdicts(questions, progress).await?.iter().for_each(|one| theirs.note_term(one));
    }

    let posed = |&key| (key, question(key, theirs.take_shortfalls(key)));
    let mut questions: HashMap<_, _> = keys.iter().map(posed).collect();
    let mut unasked = 0;
    for (number, (url, users)) in theirs.to_ask().into_iter().enumerate() {
        let client =
            (reach.their_relays && number < MAX_NAMED_RELAYS).then_some(lookup.pool.clients.len());
        lookup.pool.clients.extend(client.map(|_| RelayClient::new(&url, relays)));
        unasked += usize::from(client.is_none());
        // Without `their_relays`, leaving a follow's former relays unasked raises no warning.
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
    report.is_own = is_own;
    survey.warnings().for_each(|warning| report.warn(&warning));
    for keys in keys.chunks(FOLLOWS_AT_ONCE) {
        let verdicts =
            lookup.verdicts(keys.iter().filter_map(|key| questions.remove(key)), progress).await?;
        verdicts.iter().for_each(|verdict| report.add(verdict));
        theirs.remember(store, &verdicts, reach.their_relays)?;
    }
    report.finish();
    Ok(report)
}

/// Publishes the list that was shown, if the key is given. Unless that fails, the roots that the
/// user has accepted are trusted from now on.
pub async fn update(
    companion: &Companion,
    relays: &Relays,
    report: &Report,
    shown: &Shown,
    keys: &[Rc<EventSigner>],
) -> Result<Vec<Posting>> {
    let postings = post(companion, relays, shown, keys).await?;
    if postings.iter().all(Posting::is_published) {
        companion.store.choose(&report.accepted_keys(), |trust| report.remember_choices(trust))?;
    }
    Ok(postings)
}

async fn find_list(lookup: &mut Lookup<'_>, owner: PublicKey, is_own: bool) -> Result<Survey> {
    let (companion, account) = (lookup.companion, Account::bare(owner));
    if is_own {
        return account_copy::survey(lookup, account, &Choices::default(), account::Depth::Status)
            .await;
    }
    let mut survey = Survey::new(account, Vec::new(), companion.now());
    let replies = lookup.pool.ask(&[Filter::by(&[FOLLOWS_KIND], vec![owner.to_string()])]).await;
    replies.into_iter().for_each(|reply| survey.take(Group::Active, reply));
    Ok(survey)
}
