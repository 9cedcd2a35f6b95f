//! The user's own account, as the store knows it.

use coldseal_judge::Verdict;
use coldseal_protocol::account_data::Slot;
use coldseal_text::Result;

use super::read::{read, status_ids};
use crate::{Companion, operations::lookup, plan::account::Account, store::Store};

/// The account, if the verdict is about the user's own.
pub fn own(store: &Store, verdict: &Verdict) -> Result<Option<Account>> {
    let root = store.root()?;
    Ok(verdict.lineage().filter(|lineage| Some(lineage.root()) == root).and_then(Account::of))
}

/// The user's own account, as the store knows it.
pub fn recall(companion: &Companion) -> Result<Option<Account>> {
    let Some(root) = companion.store.root()? else { return Ok(None) };
    own(&companion.store, &lookup::recall(companion, root.into(), &[])?)
}

/// Whether the copy shows that any of the user's keys has had a wallet.
pub fn has_wallet(companion: &Companion) -> Result<bool> {
    let copy = recall(companion)?.map(|account| read(companion, account)).transpose()?;
    Ok(copy.is_some_and(|copy| copy.slots().into_iter().any(Slot::is_wallet)))
}

/// Has the store keep at hand all that `read` needs of the account.
pub(crate) async fn refresh_at_hand(companion: &Companion) -> Result<()> {
    let Some(account) = recall(companion)? else { return Ok(()) };
    companion.store.open_copy().await?;
    companion.store.keep_at_hand(&status_ids(&companion.store, &account)?).await
}
