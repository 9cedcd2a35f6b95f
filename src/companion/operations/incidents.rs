//! Records the active key's deletions and other incidents.

use std::collections::BTreeSet;

use coldseal_judge::Topic;
use coldseal_protocol::event::LINEAGE_KIND;
use coldseal_text::Result;

use crate::{
    plan::{
        RelayReply,
        account::Survey,
        incidents::{Background, deleted_ids},
    },
    store::{POSTS_AT_ONCE, Store},
};

/// The most deleted ids that one look seeks in the copy.
const MAX_SOUGHT: usize = 20_000;

/// `is_look` is false for what a subscription has brought between two looks.
pub(crate) async fn record(
    store: &Store,
    copy: &Survey,
    replies: Vec<RelayReply>,
    is_look: bool,
) -> Result<()> {
    let key = copy.account.active.pubkey;
    let known = store.incidents(key)?;
    let is_first_look = known.is_none();
    let has_answer = is_look && replies.iter().any(|reply| reply.trouble.is_none());
    let events = known
        .unwrap_or_default()
        .unjudged(key, replies.into_iter().flat_map(|reply| reply.events).collect());
    if !has_answer && (is_first_look || events.is_empty()) {
        return Ok(());
    }
    let deleted = events.iter().filter(|_| !is_first_look).flat_map(deleted_ids);
    let deleted: Vec<_> = deleted.take(MAX_SOUGHT + 1).map(String::from).collect();
    let mut kept_posts = BTreeSet::new();
    for ids in deleted.chunks(POSTS_AT_ONCE) {
        kept_posts
            .extend(store.find_posts(ids).await?.into_iter().filter_map(|post| post.event.id));
    }
    let kept_posts = Some(&kept_posts).filter(|_| deleted.len() <= MAX_SOUGHT);
    let (records, _) = store.recall(&[Topic::Signed.of(key)])?;
    let epochs = records
        .into_iter()
        .map(|record| record.event)
        .filter(|event| event.kind == LINEAGE_KIND && event.author() == Some(key));
    let epoch_ids: Vec<_> = epochs.filter_map(|event| event.id).collect();
    let mut own = store.own_events()?;
    own.extend(store.outbox()?.into_iter().filter_map(|entry| entry.event.id));
    let background =
        Background { copy, own: &own, epoch_ids: &epoch_ids, kept_posts, is_first_look };
    store.update_incidents(key, |incidents| {
        // Another process may have judged some of them meanwhile.
        let incidents = incidents.get_or_insert_default();
        incidents.judge(&incidents.unjudged(key, events), &background);
        if has_answer {
            incidents.note_look(copy.now);
        }
    })
}
