//! The backup file: the lineage, its proofs and the account's copy, as lines of JSON. Nothing in it
//! is secret.

use std::collections::BTreeSet;

use coldseal_judge::Question;
use coldseal_protocol::{
    event::Event,
    keys::RootKey,
    lineage::Lineage,
    tree::{Link, Step},
};
use coldseal_text::{Context, Result, t};

use crate::{
    Companion,
    event_file::EventFile,
    operations::{account_copy, ceremony, lookup::recall_all},
    plan::{
        account::{Account, Version},
        response,
    },
    store::Store,
    timestamps::own_proofs::proof_of,
};

/// What a backup adds to a lineage's events, as lines of JSON.
pub struct Export {
    pub proofs: Vec<String>,
    pub versions: Vec<String>,
}

/// What came of importing a file.
pub struct Imported {
    /// That of each root which has a valid epoch in the file.
    pub lineages: Vec<Lineage>,
    /// How many masters a key has accepted, for the user's own requests.
    pub masters: usize,
    /// How many versions of the user's profile and lists were kept.
    pub versions: usize,
    /// How many profiles and lists were skipped, since the user's own keys did not sign them.
    pub foreign: usize,
    /// How many entries were skipped, since they are no events.
    pub malformed: usize,
}

pub fn export(store: &Store, lineage: &Lineage) -> Result<Export> {
    let outbox = store.outbox()?;
    let proofs = lineage.evidence().filter_map(|event| proof_of(&outbox, event));
    let mut versions = Vec::new();
    for epoch in lineage.epochs() {
        versions.extend(store.map_versions(epoch.pubkey, |version| version.to_line())?);
    }
    Ok(Export { proofs: proofs.map(Event::to_json).collect(), versions })
}

/// The whole file for the user's own account.
pub(crate) fn lines(companion: &Companion) -> Result<Vec<String>> {
    let lineage = ceremony::records(companion)?.lineage.filter(|one| !one.epochs().is_empty());
    let lineage = lineage.context(t!("backup-file-nothing-to-save"))?;
    let Export { proofs, versions } = export(&companion.store, &lineage)?;
    Ok(lineage.evidence().map(Event::to_json).chain(proofs).chain(versions).collect())
}

/// The roots that have a valid epoch in the file. It keeps nothing.
pub fn roots_in(companion: &Companion, file: &EventFile) -> Result<Vec<RootKey>> {
    Ok(keep_lineages(&Companion::in_memory(&companion.host), file)?
        .iter()
        .map(Lineage::root)
        .collect())
}

/// The root of a backup, if the companion has none yet. A bare lineage may be anyone's.
pub fn root_to_pair_with(companion: &Companion, file: &EventFile) -> Result<Option<RootKey>> {
    if companion.store.root()?.is_some() || !file.is_backup() {
        return Ok(None);
    }
    Ok(<[_; 1]>::try_from(roots_in(companion, file)?).ok().map(|[root]| root))
}

/// Keeps what is valid, after pairing with `root` if one is given. The user's own events go to the
/// outbox, and her profiles and lists to the copy. If it fails, nothing is kept.
pub fn import(companion: &Companion, file: &EventFile, root: Option<RootKey>) -> Result<Imported> {
    companion.store.atomically(|| {
        if let Some(root) = root {
            ceremony::pair(companion, root)?;
        }
        let masters = keep_masters(companion, file)?;
        let lineages = keep_lineages(companion, file)?;
        response::check_adoption_is_whole(&ceremony::records(companion)?)?;
        let all = file.versions(companion.now());
        let versions = keep_versions(companion, &all, &lineages)?;
        let (foreign, malformed) = (all.len() - versions, file.faults().count());
        Ok(Imported { lineages, masters, versions, foreign, malformed })
    })
}

/// Keeps each naming of a master that was waiting for its key's signature, and counts them.
fn keep_masters(companion: &Companion, file: &EventFile) -> Result<usize> {
    let mut masters = 0;
    for event in file.events().filter(|event| event.kind == Step::AddMaster as u64) {
        if companion.store.is_awaited(event)? && Link::of(event).is_some() {
            ceremony::keep(companion, event)?;
            masters += 1;
        }
    }
    Ok(masters)
}

fn keep_lineages(companion: &Companion, file: &EventFile) -> Result<Vec<Lineage>> {
    let root_of = |event: &Event| event.unwrapped().values("root").next()?.parse().ok();
    let roots: BTreeSet<RootKey> = file.events().filter_map(root_of).collect();
    let questions = roots.into_iter().map(|root| Question::with_proofs(root.into()));
    let verdicts = recall_all(companion, questions, file.events().cloned().collect())?;
    let lineages = verdicts.iter().filter_map(|verdict| verdict.lineage());
    Ok(lineages.filter(|lineage| !lineage.epochs().is_empty()).cloned().collect())
}

/// Keeps the genuine versions of the user's own keys, and counts them. A companion that is not
/// paired takes those of the lineages that came with them.
fn keep_versions(companion: &Companion, versions: &[Version], along: &[Lineage]) -> Result<usize> {
    let accounts: Vec<_> = match companion.store.root()? {
        Some(_) => account_copy::recall(companion)?.into_iter().collect(),
        None => along.iter().filter_map(Account::of).collect(),
    };
    let is_own = |event: &Event| {
        accounts.iter().flat_map(Account::epochs).any(|epoch| event.author() == Some(epoch.pubkey))
    };
    let own: Vec<_> =
        versions.iter().filter(|one| is_own(&one.event) && one.event.is_authentic()).collect();
    companion.store.keep_versions(own.iter().copied())?;
    Ok(own.len())
}
