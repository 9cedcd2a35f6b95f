//! Moving in: carrying the profile and lists to a new key, and telling the followers.

use std::rc::Rc;

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, FOLLOWS_KIND, NOTE_KIND, PROFILE_KIND, RELAY_LIST_KIND},
    keys::PublicKey,
};
use coldseal_text::{Result, ensure};
use futures::future::join_all;

use crate::{
    Companion,
    keys::{EventSigner, bunker::Permissions},
    operations::{
        account_copy, checklist,
        checklist::Checklist,
        lookup::Lookup,
        publish::{Posting, PublishStatus, deliver, post},
    },
    plan::{
        account::{Account, Choices, Depth, Survey},
        draft::Shown,
        move_in,
        move_in::{MoveError, MovePlan, MoveSurvey, Opened, left_behind},
        posts::POST_KINDS,
        relay_report::Subject,
    },
    relay::{RelayUrl, Relays},
    store::Store,
};

/// What came of publishing a move.
pub struct MoveReport {
    pub postings: Vec<Posting>,
    /// Whether all that was asked for is on every relay.
    pub is_complete: bool,
}

/// Asks the relays for all that the account's keys have.
pub async fn gather(
    companion: &Companion,
    relays: &Relays,
    choices: &Choices,
) -> Result<MoveSurvey> {
    let root = companion.store.root()?.ok_or(MoveError::Unpaired)?;
    let mut lookup = Lookup::new(companion, relays);
    let account = account_copy::own(&companion.store, &lookup.verdict(root.into()).await?)?;
    let account =
        account.filter(|account| !account.retired.is_empty()).ok_or(MoveError::NoRotation)?;
    ensure!(!relays.urls.is_empty(), MoveError::NoRelay);
    let mut survey = account_copy::survey(&mut lookup, account, choices, Depth::Choices).await?;
    let time_limit = Some(account_copy::TIME_FOR_POSTS);
    account_copy::posts::catch_up(&mut lookup, &survey.account, &survey.closed_keys, time_limit)
        .await?;
    survey.posts = account_copy::posts::for_move(companion, &survey).await?;
    let old = survey.account.retired.last().filter(|_| !choices.only_notices);
    let filters = old.into_iter().flat_map(|term| left_behind::filters(term.epoch.pubkey));
    let replies = lookup.pool.ask(&Vec::from_iter(filters)).await;
    let others: Vec<_> = replies.into_iter().flat_map(|reply| reply.events).collect();
    let all_relays = account_copy::all_relays(&survey, relays);
    let notices = account_copy::notices(&companion.store, &all_relays, &survey.account)?;
    let notices = notices.ok_or(MoveError::NoRotation)?;
    Ok(MoveSurvey { survey, notices, left_behind: left_behind::sorts(&others) })
}

/// Checks that `key` can act as the old key: any retired key, or the last one if a farewell was asked
/// for without a pointer.
pub fn check_is_earlier(survey: &Survey, choices: &Choices, key: &EventSigner) -> Result<()> {
    match survey.account.retired.last() {
        Some(last)
            if (choices.farewell && !choices.pointer)
                || survey.account.term_of(key.pubkey()).is_none() =>
        {
            Ok(key.check_is(last.epoch.pubkey)?)
        }
        _ => Ok(()),
    }
}

/// Decrypts the private entries that a move needs and that `opened` lacks.
pub async fn decrypt_lists(
    survey: &Survey,
    choices: &Choices,
    [old, new]: [&EventSigner; 2],
    opened: &mut Opened,
) {
    for list in move_in::locked(survey, choices, old.pubkey()) {
        if !opened.contains_key(&list.content) {
            let key = if list.author() == Some(old.pubkey()) { old } else { new };
            let entries = key.decrypt_own(&list.content).await.map_err(|cause| cause.to_string());
            opened.insert(list.content.clone(), entries);
        }
    }
}

/// Signs and sends each event that was shown and whose key is given, and records what came of it.
pub async fn publish(
    companion: &Companion,
    relays: &Relays,
    plan: &MovePlan,
    shown: &Shown,
    keys: &[Rc<EventSigner>],
) -> Result<MoveReport> {
    let postings = post(companion, relays, shown, keys).await?;
    let (store, choices) = (&companion.store, &plan.choices);
    let is_announcement = |posting: &Posting| {
        plan.announcement_id.is_some() && posting.event.id == plan.announcement_id
    };
    let notices = || postings.iter().filter(|one| one.key != plan.new_key || is_announcement(one));
    let notes = || notices().filter(|one| one.event.kind == NOTE_KIND && one.failure.is_none());
    store.atomically(|| {
        store.update_checklist(plan.new_key, |state| {
            state.skipped.clone_from(&choices.skipped);
            state.closed_relays = relays.skipped.iter().map(RelayUrl::to_string).collect();
            state.skipped_fields.clone_from(&choices.skipped_fields);
            for Posting { key, event, .. } in notes() {
                if *key == plan.new_key {
                    state.announcement = Some(event.clone());
                } else if *key == plan.old_key {
                    state.farewell = Some(event.clone());
                    state.is_farewell_deleted = false;
                }
            }
            if choices.announce || choices.farewell || choices.pointer {
                state.has_unsent_notice =
                    plan.are_notices_stuck || notices().any(|posting| !posting.is_published());
            }
            state.leaves_old_keys &= !choices.farewell && !choices.pointer;
        })?;
        for Posting { event, statuses, .. } in &postings {
            for (relay, status) in statuses {
                record_served(store, plan.new_key, relay, event, status)?;
            }
        }
        checklist::settle(companion)
    })?;
    let is_stuck = !plan.stuck.is_empty() || plan.are_notices_stuck;
    Ok(MoveReport {
        is_complete: !is_stuck && postings.iter().all(Posting::is_everywhere),
        postings,
    })
}

/// Sends the lists and notices that are signed already to the relays that lack them. It needs no
/// key. It returns each failure with its relay.
pub(crate) async fn resend(
    companion: &Companion,
    relays: &Relays,
) -> Result<Vec<(RelayUrl, PublishStatus)>> {
    let Some(checklist) = Checklist::of(companion)? else { return Ok(Vec::new()) };
    let sends = checklist.relays.iter().map(async |url| {
        let events = checklist.missing_at(url);
        let statuses =
            if events.is_empty() { Vec::new() } else { deliver(url, relays, &events).await };
        events.into_iter().zip(statuses).map(move |(event, status)| (url, event, status))
    });
    let mut failures = Vec::new();
    for (url, event, status) in join_all(sends).await.into_iter().flatten() {
        record_served(&companion.store, checklist.state.key, url, event, &status)?;
        if !status.is_served() && failures.iter().all(|(failed, _)| failed != url) {
            failures.push((url.clone(), status));
        }
    }
    checklist::settle(companion)?;
    Ok(failures)
}

/// Records that the relay serves the event. A failure is not recorded, since the relay may still
/// have an earlier version that is as good.
fn record_served(
    store: &Store,
    new_key: PublicKey,
    relay: &RelayUrl,
    event: &Event,
    status: &PublishStatus,
) -> Result<()> {
    if !status.is_served() {
        return Ok(());
    }
    let is_list = event.author() == Some(new_key) && Slot::of(event).is_some();
    let subject = if is_list { Subject::list(event) } else { Subject::event(event) };
    store.update_relay_report(|report| report.note(&relay.to_string(), subject, true))
}

/// What a signer app with the new key is asked to allow: the usual lists, any others that the copy
/// has, and posts.
pub fn new_key_permissions(store: &Store, account: &Account) -> Result<Permissions> {
    let mut kinds = vec![PROFILE_KIND, FOLLOWS_KIND, RELAY_LIST_KIND];
    for epoch in account.epochs() {
        kinds.extend(
            store
                .slots(epoch.pubkey)?
                .iter()
                .filter(|slot| !slot.is_wallet())
                .map(|slot| slot.kind),
        );
    }
    Ok(Permissions::to_sign(kinds.into_iter().chain(POST_KINDS)).and_decrypt().and_encrypt())
}

/// The old key signs the pointer and the farewell, and opens private lists.
pub fn old_key_permissions() -> Permissions {
    Permissions::to_sign([PROFILE_KIND, NOTE_KIND]).and_decrypt()
}
