//! Records when the relays were last asked, in order to detect a wrong clock.

use coldseal_text::Result;

use crate::{
    Companion,
    plan::{
        account::{Account, Standing, VersionEntry},
        clock::ClockReading,
    },
};

pub fn reading(companion: &Companion) -> Result<ClockReading> {
    Ok(ClockReading { now: companion.now(), last_look: companion.store.last_look()? })
}

/// Records that the relays are being asked. While the clock is wrong, the time is not updated.
pub(crate) async fn note_look(companion: &Companion, account: &Account) -> Result<()> {
    let mut clock = reading(companion)?;
    if clock.last_look.is_none() {
        // With no time on record, a version first seen in the future shows a wrong clock.
        let later = seen_after(companion, account, clock.now).await?;
        clock.last_look = later.iter().map(|entry| entry.seen_at).max();
    }
    companion.store.set_last_look(clock.steady_time())
}

/// Records that the user says the clock is right. Versions first seen "later" than now keep their
/// order, but their time counts as unknown.
pub async fn confirm(companion: &Companion, account: Option<&Account>) -> Result<()> {
    let now = companion.now();
    let mut entries = match account {
        Some(account) => seen_after(companion, account, now).await?,
        None => Vec::new(),
    };
    for entry in &mut entries {
        entry.seen_at = now;
        if entry.standing == Some(Standing::Ordinary) {
            entry.standing = Some(Standing::Undated);
        }
    }
    companion.store.atomically(|| {
        companion.store.update_versions(&entries)?;
        companion.store.set_last_look(now)
    })
}

async fn seen_after(
    companion: &Companion,
    account: &Account,
    time: u64,
) -> Result<Vec<VersionEntry>> {
    let store = &companion.store;
    store.open_copy().await?;
    let mut entries = Vec::new();
    for key in account.epochs().map(|epoch| epoch.pubkey) {
        for slot in store.slots(key)? {
            entries.extend(
                store.history(key, &slot)?.into_iter().filter(|entry| entry.seen_at > time),
            );
        }
    }
    Ok(entries)
}
