//! Looking at an identity. Each alert is given once, even across runs.

use super::{
    lookup::Lookup,
    relay::Relays,
    store::{Store, StoreError},
};
use crate::{
    judge::{Identity, Verdict},
    plan::alerts::{self, Alert},
};

/// The verdict, and what was not told before.
pub type Look = (Verdict, Vec<Alert>);

/// Looks once, on fresh connections.
pub fn look(store: &Store, relays: &Relays, identity: Identity) -> Result<Look, StoreError> {
    let mut lookup = Lookup::new(store, relays);
    let verdict = lookup.verdict(identity)?;
    let present = alerts::present(&verdict, &lookup.network.ask(&alerts::filters(&verdict)));

    let asked = identity.to_string();
    let name =
        verdict.lineage().map_or_else(|| asked.clone(), |lineage| lineage.root().to_string());
    let subjects: Vec<_> =
        present.iter().map(|alert| (alert.subject.as_str(), alert.kind.is_condition())).collect();
    let told = store.swap_reported(&name, &subjects)?;
    let is_first_look =
        told.is_empty() && (name == asked || store.swap_reported(&asked, &[])?.is_empty());
    Ok((verdict, alerts::news(present, &told, is_first_look)))
}
