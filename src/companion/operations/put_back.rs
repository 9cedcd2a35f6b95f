//! Putting earlier versions and deleted posts back, with no new key.

use std::rc::Rc;

use coldseal_text::{Result, ensure, inert};

use super::{
    account_copy,
    lookup::Lookup,
    publish::{Posting, post},
    questions,
};
use crate::{
    Companion,
    keys::EventSigner,
    plan::{
        account::{Account, Choices, Depth, Standing, Survey, Version},
        draft::Shown,
        move_in::MoveError,
        posts::{ARTICLE_KIND, article_name},
        put_back::{PutBackError, PutBackPlan},
    },
    relay::Relays,
};

/// Finds the versions and posts that `ids` name, and asks the relays for what they would replace.
/// The id of an open question stands for all the versions and posts that would undo its change.
pub async fn gather(
    companion: &Companion,
    relays: &Relays,
    ids: &[String],
) -> Result<(Survey, Vec<Version>)> {
    let root = companion.store.root()?.ok_or(PutBackError::NoAccount)?;
    ensure!(!relays.urls.is_empty(), MoveError::NoRelay);
    let mut lookup = Lookup::new(companion, relays);
    let account = account_copy::own(&companion.store, &lookup.verdict(root.into()).await?)?;
    let account = account.ok_or(PutBackError::NoAccount)?;
    let mut wanted = Vec::new();
    for id in ids {
        if let Some(question) = questions::find(companion, id).await? {
            let before = wanted.len();
            for id in &question.put_back {
                wanted.extend(find(companion, &account, id).await?);
            }
            ensure!(wanted.len() > before, PutBackError::Nothing);
        } else {
            wanted.push(
                find(companion, &account, id)
                    .await?
                    .ok_or_else(|| PutBackError::Unknown(inert(id, 64)))?,
            );
        }
    }
    wanted.sort_by(|a, b| a.event.recency().cmp(&b.event.recency()));
    wanted.dedup();
    Ok((
        account_copy::survey(&mut lookup, account, &Choices::default(), Depth::Status).await?,
        wanted,
    ))
}

/// `id` names a version or a post, or is an article's address.
async fn find(companion: &Companion, account: &Account, id: &str) -> Result<Option<Version>> {
    let store = &companion.store;
    if let Some(post) = store.find_posts(&[id.into()]).await?.pop() {
        return Ok(Some(post).filter(|post| post.event.is_authentic()));
    }
    if let Some(name) = id.strip_prefix(&format!("{ARTICLE_KIND}:{}:", account.active.pubkey)) {
        let mut newest = None::<Version>;
        store
            .each_post(ARTICLE_KIND, |article| {
                let is_it = article.event.author() == Some(account.active.pubkey)
                    && article_name(&article.event) == name;
                if is_it
                    && newest
                        .as_ref()
                        .is_none_or(|known| known.event.recency() < article.event.recency())
                {
                    newest = Some(article);
                }
                Ok(())
            })
            .await?;
        return Ok(newest.filter(|article| article.event.is_authentic()));
    }
    match questions::find_version(store, account, id).await? {
        Some(entry) => store.version(&entry).await,
        None => Ok(None),
    }
}

/// Signs and sends what was shown. Each published version answers the question about its list. The
/// version does not count as confirmed, since it may hold a thief's unnoticed edit.
pub async fn publish(
    companion: &Companion,
    relays: &Relays,
    plan: &PutBackPlan,
    shown: &Shown,
    keys: &[Rc<EventSigner>],
) -> Result<Vec<Posting>> {
    let store = &companion.store;
    let postings = post(companion, relays, shown, keys).await?;
    for posting in postings.iter().filter(|posting| posting.is_published()) {
        if let Some(entry) = store.version_entry(posting.event.id.as_deref().unwrap_or_default())? {
            questions::anchor(companion, entry, Standing::Baseline).await?;
        }
    }
    if !postings.is_empty() && postings.iter().all(Posting::is_published) {
        store.update_incidents(plan.key, |incidents| {
            incidents.iter_mut().for_each(|all| all.answer_by_putting_back(&plan.ids))
        })?;
    }
    Ok(postings)
}
