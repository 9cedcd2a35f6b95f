//! The entry with which the user's own site vouches for her fingerprint.

use coldseal_protocol::{account_data::Slot, profile::Profile};
use coldseal_text::{Context, Result, t};
use serde_json::Value;

use crate::{
    Companion,
    operations::account_copy,
    plan::{move_in::MoveError, nip05::Address},
};

pub struct SiteEntry {
    /// The address of the file, or `None` if her profile names no site.
    pub file: Option<String>,
    pub json: Value,
}

/// For the Nostr address in the profile that she last stood by. Nothing is contacted.
pub fn site_entry(companion: &Companion) -> Result<SiteEntry> {
    let root = companion.store.root()?.ok_or(MoveError::Unpaired)?;
    let account = account_copy::recall(companion)?.context(t!("followers-no-key"))?;
    let copy = account_copy::read(companion, account)?;
    let profile =
        copy.unquestioned(&Slot::PROFILE).and_then(|one| Profile::read(&one.event.content));
    let address = profile.as_ref().and_then(Address::of);
    Ok(SiteEntry {
        file: address.as_ref().map(Address::file),
        json: address.unwrap_or_else(Address::example).entry(copy.account.active.pubkey, root),
    })
}
