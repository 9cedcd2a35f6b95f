//! "Was that you?": lists the open questions, and records the owner's confirmations.

use coldseal_text::{Result, inert};

use super::account_copy;
use crate::{
    Companion,
    plan::{
        self,
        account::{Account, Depth, Standing, Survey, VersionEntry},
        put_back::PutBackError,
        questions::Question,
        watch_report::WatchReport,
    },
    store::Store,
};

/// The open questions about the survey's active key, oldest first.
pub(crate) fn open(store: &Store, copy: &Survey) -> Result<Vec<Question>> {
    let mut questions = plan::questions::about_versions(copy);
    questions.extend(store.incidents(copy.account.active.pubkey)?.unwrap_or_default().questions());
    questions.sort_by_key(|question| question.seen_at);
    Ok(questions)
}

/// All open questions about the user's active key, including a sign of theft in its lineage events.
pub async fn of_own_account(companion: &Companion) -> Result<Vec<Question>> {
    let Some(account) = account_copy::recall(companion)? else { return Ok(Vec::new()) };
    let suspicion = companion.store.watch_report()?.question(account.active.pubkey);
    let copy = account_copy::load(companion, account, Depth::Status, &[]).await?;
    Ok(suspicion.into_iter().chain(open(&companion.store, &copy)?).collect())
}

/// The first open question whose id starts with `id`.
pub(crate) async fn find(companion: &Companion, id: &str) -> Result<Option<Question>> {
    let questions = of_own_account(companion).await?;
    Ok(questions.into_iter().find(|question| question.id.starts_with(id)))
}

/// The account's only version whose id starts with `id`.
pub(crate) async fn find_version(
    store: &Store,
    account: &Account,
    id: &str,
) -> Result<Option<VersionEntry>> {
    store.open_copy().await?;
    let mut found = Vec::new();
    for key in account.epochs().map(|epoch| epoch.pubkey) {
        for slot in store.slots(key)? {
            found.extend(
                store.history(key, &slot)?.into_iter().filter(|entry| entry.id.starts_with(id)),
            );
        }
    }
    Ok(found.pop().filter(|_| found.is_empty()))
}

/// The owner says that a version, or what raised a question, was her own doing. `id` may be short.
pub async fn confirm(companion: &Companion, id: &str) -> Result<()> {
    let store = &companion.store;
    let account = account_copy::recall(companion)?.ok_or(PutBackError::NoAccount)?;
    let key = account.active.pubkey;
    let question = find(companion, id).await?;
    let version = question.as_ref().and_then(|question| question.version.as_deref()).unwrap_or(id);
    if let Some(entry) = find_version(store, &account, version).await? {
        return anchor(companion, entry, Standing::Confirmed).await;
    }
    let question = question.ok_or_else(|| PutBackError::Unknown(inert(id, 64)))?;
    if store.watch_report()?.question(key).is_some_and(|suspicion| suspicion.id == question.id) {
        return store.update_watch_report(WatchReport::answer_suspicion);
    }
    store.update_incidents(key, |incidents| {
        incidents.iter_mut().for_each(|all| all.answer(&question.id))
    })
}

/// Gives `entry` an anchor's `standing`, which ends the doubts up to that version. Later versions
/// are assessed anew, so that the owner's confirmation covers only what she saw.
pub(crate) async fn anchor(
    companion: &Companion,
    entry: VersionEntry,
    standing: Standing,
) -> Result<()> {
    let later = companion
        .store
        .history(entry.key, &entry.slot)?
        .into_iter()
        .skip_while(|one| one.id != entry.id)
        .skip(1);
    let doubted =
        later.filter(|one| matches!(one.standing, Some(Standing::Sensitive | Standing::Doubtful)));
    let mut entries: Vec<_> = doubted.map(|one| VersionEntry { standing: None, ..one }).collect();
    let key = entry.key;
    entries.push(VersionEntry { standing: Some(standing), ..entry });
    companion.store.update_versions(&entries)?;
    account_copy::assess_pending(companion, key).await?;
    account_copy::refresh_at_hand(companion).await
}
