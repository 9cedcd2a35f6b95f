//! Records the active key's deletions and other incidents.

use coldseal_judge::Topic;
use coldseal_protocol::event::LINEAGE_KIND;
use coldseal_text::Result;

use crate::{
    plan::{
        RelayReply,
        account::Survey,
        incidents::{Background, deleted_ids},
    },
    store::Store,
};

/// The most deleted ids that one look seeks in the copy.
const MAX_SOUGHT: usize = 2000;

pub(crate) async fn record(store: &Store, copy: &Survey, replies: Vec<RelayReply>) -> Result<()> {
    let key = copy.account.active.pubkey;
    let known = store.incidents(key)?;
    let is_first_look = known.is_none();
    let has_answer = replies.iter().any(|reply| reply.trouble.is_none());
    let events = known
        .unwrap_or_default()
        .unjudged(key, replies.into_iter().flat_map(|reply| reply.events).collect());
    let is_worth_recording = if is_first_look { has_answer } else { !events.is_empty() };
    if !is_worth_recording {
        return Ok(());
    }
    let deleted = events.iter().filter(|_| !is_first_look).flat_map(deleted_ids).take(MAX_SOUGHT);
    let kept_posts = store.find_posts(&Vec::from_iter(deleted.map(String::from))).await?;
    let kept_posts: Vec<_> = kept_posts.into_iter().filter_map(|post| post.event.id).collect();
    let (records, _) = store.recall(&[Topic::Signed.of(key)])?;
    let epochs = records
        .into_iter()
        .map(|record| record.event)
        .filter(|event| event.kind == LINEAGE_KIND && event.author() == Some(key));
    let epoch_ids: Vec<_> = epochs.filter_map(|event| event.id).collect();
    let mut own = store.own_events()?;
    own.extend(store.outbox()?.into_iter().filter_map(|entry| entry.event.id));
    let background = Background {
        copy,
        own: &own,
        epoch_ids: &epoch_ids,
        kept_posts: &kept_posts,
        is_first_look,
    };
    store.update_incidents(key, |incidents| {
        // Another process may have judged some of them meanwhile.
        let incidents = incidents.get_or_insert_default();
        incidents.judge(&incidents.unjudged(key, events), &background);
    })
}
