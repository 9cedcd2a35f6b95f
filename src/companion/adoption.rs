//! Bringing an existing key under a root, as epoch 0. The root seals it, and then the key itself
//! must accept the root by signing the event (CRI-01 §4.4 and §4.5).

use super::{
    exchange::ExchangeError,
    hot_key::Signatory,
    store::{Parcel, Store, StoreError},
};
use crate::protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
    lineage::roots_of,
    wire::EpochRequest,
};

pub fn request(store: &Store, key: PublicKey, time: u64) -> Result<EpochRequest, ExchangeError> {
    let root = store.root()?;
    if let Some(unsigned) = pending(store)? {
        return Err(ExchangeError::AdoptionPending(unsigned.author().unwrap_or(key)));
    }
    if root.is_some_and(|root| store.evidence(root).is_ok_and(|events| !events.is_empty())) {
        return Err(ExchangeError::TooLateToAdopt);
    }
    let request = EpochRequest::adoption(root, key, time);
    store.add_request(&request.clone().into())?;
    Ok(request)
}

/// What to tell someone who adopts a key that is known to have accepted another root.
pub fn caution(store: &Store, key: PublicKey) -> Result<Option<String>, StoreError> {
    let own = store.root()?;
    let others =
        roots_of(key, &store.evidence_by(key)?).into_iter().filter(|&root| Some(root) != own);
    let others: Vec<_> = others.take(8).map(|root: RootKey| root.fingerprint()).collect();
    Ok((!others.is_empty()).then(|| {
        format!(
            "This key has already accepted the root {}. If that is yours, pair with it instead. If \
             not, the key is stolen, and those who start from its npub will see a conflict.",
            others.join(" and ")
        )
    }))
}

/// The event that the root has sealed, and that the adopted key has yet to sign.
pub fn pending(store: &Store) -> Result<Option<Event>, StoreError> {
    let Some(unsigned) = store.adoption()? else { return Ok(None) };
    let is_signed = store.outbox()?.iter().any(|parcel| {
        (parcel.event.kind, &parcel.event.pubkey) == (unsigned.kind, &unsigned.pubkey)
    });
    Ok((!is_signed).then_some(unsigned))
}

/// Has the adopted key sign, and puts the event in the outbox.
pub fn accept(store: &Store, unsigned: Event, key: &Signatory) -> Result<Event, ExchangeError> {
    let event = key.sign(unsigned)?;
    store.atomically(|| {
        store.put_in_outbox(&Parcel::new(event.clone()))?;
        store.root()?.map(|root| store.merge(root, std::slice::from_ref(&event))).transpose()
    })?;
    Ok(event)
}
