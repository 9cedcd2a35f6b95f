//! Gathers the facts for "am I protected?".

use std::collections::BTreeMap;

use super::{
    stamping,
    store::{Store, StoreError},
};
use crate::plan::{account::Account, checkup::Facts};

/// From the store alone.
pub fn facts(store: &Store, account: &Account) -> Result<Facts, StoreError> {
    let first = account.epochs().next().unwrap_or(&account.active);
    // Until the owner has moved in, the copy that matters is an earlier key's.
    let kept = account
        .epochs()
        .map(|epoch| store.version_index(epoch.pubkey))
        .collect::<Result<Vec<_>, _>>()?;
    let seen = kept.into_iter().rfind(|all| !all.is_empty()).unwrap_or_default().into_iter();
    let seen: BTreeMap<_, _> =
        seen.filter(|one| !one.slot.is_wallet()).map(|one| (one.slot, one.seen_at)).collect();
    Ok(Facts {
        holders: None,
        relays: store.relays()?.len(),
        stamp: stamping::state(store)?,
        copy: seen.values().max().map(|&newest| (seen.len(), newest)),
        // The signer takes the words from the paper before it signs anything.
        backup_checked_at: store.drilled_at()?.unwrap_or(first.created_at),
    })
}
