//! Removing a thief's flood of sets from the copy.

use coldseal_protocol::account_data::is_set;
use coldseal_text::Result;

use super::own_account::refresh_at_hand;
use crate::{
    Companion,
    plan::account::{Account, Standing},
    store::Store,
};

/// The ids of the retired keys' set versions that turned up after the theft or the rotation.
/// Versions from the first look at a key are never junk, since they may be the owner's only ones.
pub async fn find(store: &Store, account: &Account) -> Result<Vec<String>> {
    store.open_copy().await?;
    let mut ids = Vec::new();
    for term in &account.retired {
        let key = term.epoch.pubkey;
        let slots = store.slots(key)?;
        let mut first_look = u64::MAX;
        for slot in &slots {
            first_look = store
                .history(key, slot)?
                .iter()
                .map(|entry| entry.seen_at)
                .fold(first_look, u64::min);
        }
        for slot in slots.iter().filter(|slot| is_set(slot.kind)) {
            let late = store.history(key, slot)?.into_iter().filter(|entry| match entry.standing {
                Some(Standing::Confirmed) => false,
                standing => {
                    entry.seen_at > first_look
                        && (entry.seen_at >= term.cutoff() || standing == Some(Standing::Late))
                }
            });
            ids.extend(late.map(|entry| entry.id));
        }
    }
    Ok(ids)
}

/// Removes what `find` gave, and keeps no further set of the retired keys.
pub async fn remove(companion: &Companion, account: &Account, ids: &[String]) -> Result<()> {
    let keys = account.retired.iter().map(|term| term.epoch.pubkey);
    companion.store.update_closed_keys(|closed| closed.junk_removed.extend(keys))?;
    companion.store.remove_versions(ids)?;
    refresh_at_hand(companion).await
}
