//! Gathering for a move, and opening its private entries.

use coldseal_text::Explain;

use super::{
    account,
    event_signer::EventSigner,
    hot_key::HotKeyError,
    lookup::Lookup,
    relay::Relays,
    store::{Store, StoreError},
};
use crate::plan::{
    account::{Choices, Survey},
    move_in::{self, MoveError, Opened},
};

#[derive(Debug, thiserror::Error)]
pub enum GatherError {
    #[error(transparent)]
    MovePlan(#[from] MoveError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

impl Explain for GatherError {}

pub async fn gather(
    store: &Store,
    relays: &Relays,
    choices: &Choices,
) -> Result<Survey, GatherError> {
    let mut lookup = Lookup::new(store, relays);
    let verdict = lookup.verdict(store.root()?.ok_or(MoveError::Unpaired)?.into()).await?;
    let account = account::own(store, &verdict)?.filter(|account| !account.retired.is_empty());
    let account = account.ok_or(MoveError::NoRotation)?;
    if relays.urls.is_empty() {
        return Err(MoveError::NoRelay.into());
    }
    Ok(account::look(store, &mut lookup.network, account, choices).await?)
}

/// Only the last key can say farewell. Any earlier one may have private entries.
pub fn check_is_earlier(
    survey: &Survey,
    choices: &Choices,
    key: &EventSigner,
) -> Result<(), HotKeyError> {
    let is_parting = choices.farewell || choices.pointer;
    match survey.account.retired.last() {
        Some(last) if is_parting || survey.account.term_of(key.pubkey()).is_none() => {
            key.check_is(last.epoch.pubkey)
        }
        _ => Ok(()),
    }
}

pub async fn open(
    survey: &Survey,
    choices: &Choices,
    old: &EventSigner,
    new: &EventSigner,
) -> Opened {
    let mut opened = Opened::new();
    for list in move_in::locked(survey, choices, old.pubkey()) {
        let key = if list.author() == Some(old.pubkey()) { old } else { new };
        let entries = key.unseal_own(&list.content).await.map_err(|cause| cause.to_string());
        opened.insert(list.content.clone(), entries);
    }
    opened
}
