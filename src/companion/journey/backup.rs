//! The backup file: the lineage, its proofs and the account's copy, as lines of JSON. Nothing in it is secret.

use coldseal_text::{Context, Result};

use crate::{
    companion::{
        account::{self, Export},
        lookup::recall,
        store::Store,
    },
    protocol::event::Event,
};

pub fn lines(store: &Store) -> Result<Vec<String>> {
    const NOTHING: &str = "no account is protected here yet, so there is nothing to save";
    let verdict = recall(store, store.root()?.context(NOTHING)?.into(), &[])?;
    let lineage =
        verdict.lineage().filter(|lineage| !lineage.epochs().is_empty()).context(NOTHING)?;
    let Export { proofs, versions } = account::export(store, lineage)?;
    Ok(lineage.evidence().map(Event::to_json).chain(proofs).chain(versions).collect())
}
