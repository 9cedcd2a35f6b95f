//! The companion's half of the ceremony: making a request, and taking its response.

use std::collections::HashSet;

use super::{
    devices,
    hot_key::HotKeyError,
    store::{Parcel, Store, StoreError},
    suggest,
    tree::{self, TreeError},
};
use crate::protocol::{
    binding::Binding,
    devices::{ChangeError, DeviceList},
    event::{DM_RELAYS_KIND, Event},
    keys::{KeyError, PublicKey, RootKey},
    label::Label,
    lineage::{Epoch, resolve},
    seal::Seal,
    text::{count, has_secret_key, quoted},
    time,
    tree::Link,
    wire::{EpochRequest, Profile, Request, Response},
};

/// The most seals that fit in one request.
const MAX_HISTORY: usize = 256;
const THEFT_MEMORY: u64 = 30 * time::DAY;

/// What the user asks for.
pub struct Wish {
    /// With none, a label is suggested.
    pub label: Option<Label>,
    pub profile: Profile,
    /// With none, the epoch begins now.
    pub time: Option<u64>,
    pub compromised_since: Option<u64>,
    pub with_history: bool,
}

/// A request that is made and remembered.
pub struct Asked {
    pub request: Request,
    pub summary: Vec<(&'static str, String)>,
    /// The user must see this before going on.
    pub caution: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExchangeError {
    #[error("the label {used} is already used, and the signer would refuse it. Try {unused}")]
    LabelUsed { used: Label, unused: Label },
    #[error("that label holds a secret key, and labels are published. Choose one like 2027-Q1")]
    SecretLabel,
    #[error(
        "no epoch is known here, so there is no key to disown. On a new machine, run \
         `coldseal-online pair ROOT` first"
    )]
    NothingToDisown,
    #[error("an ed25519 proof retires no key. Leave out --profile to disown a stolen one")]
    ProofCannotDisown,
    #[error("the theft cannot be later than the request's time, {}. Check the date, which is in \
        UTC", time::show(*.0))]
    TheftInFuture(u64),
    #[error(
        "this companion is paired with the root {}, and that is the root {}. Give each root a \
         folder of its own with --home",
        .paired.fingerprint(), .other.fingerprint()
    )]
    OtherRoot { paired: RootKey, other: RootKey },
    #[error(
        "a signature in the response does not hold, so nothing was kept. Have the signer scan the \
         request again. If it fails again, stop using that signer"
    )]
    Forged,
    #[error(
        "the response answers no request that this companion made, so nothing was kept. Use the \
         machine and --home that made the request. Or make a new one here: the signer then hands \
         over what it signed"
    )]
    Unasked,
    #[error(
        "this identity has epochs already, and only a root that has never signed can adopt a key. \
         Make a new root for that account"
    )]
    TooLateToAdopt,
    #[error(
        "the root has adopted {}, and that key has yet to accept it. Give it to `coldseal-online \
         publish` with --key-file, or sign the event elsewhere and `import` it",
        .0.to_npub()
    )]
    AdoptionPending(PublicKey),
    #[error(
        "the adoption was changed as it was signed, so nothing was kept. Sign it again, with its \
         date and tags left exactly as they are"
    )]
    AdoptionAltered,
    #[error("the name {0} is taken, empty or over 40 characters long. Choose another")]
    DeviceName(String),
    #[error(transparent)]
    Devices(#[from] ChangeError),
    #[error(transparent)]
    Tree(#[from] TreeError),
    #[error(transparent)]
    PublicKey(#[from] KeyError),
    #[error(transparent)]
    Key(#[from] HotKeyError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// Every seal known for the paired root, lowest position first.
fn known_seals(store: &Store) -> Result<Vec<Seal>, StoreError> {
    let Some(root) = store.root()? else { return Ok(Vec::new()) };
    let mut seals: Vec<_> = resolve(root, &store.evidence(root)?).seals().cloned().collect();
    seals.extend(
        store
            .adoption()?
            .and_then(|event| Binding::of_either_profile(&event, Some(root)).ok()?.seal),
    );
    seals.sort();
    seals.dedup();
    Ok(seals)
}

fn used_labels(store: &Store) -> Result<HashSet<String>, StoreError> {
    let mut events = store.proofs()?;
    events.extend(store.adoption()?);
    if let Some(root) = store.root()? {
        events.extend(store.evidence(root)?);
    }
    Ok(events.iter().flat_map(|event| event.values("epoch")).map(str::to_owned).collect())
}

/// A quarter of a year after an epoch began.
pub fn rotation_due(epoch: &Epoch) -> u64 {
    epoch.created_at.saturating_add(91 * time::DAY)
}

pub fn next_label(store: &Store, time: u64) -> Result<Label, StoreError> {
    let used = used_labels(store)?;
    Ok(suggest::label(time, |label| used.contains(label)))
}

/// The cutoff of a recent request that reported a theft, if no later epoch has dealt with one.
pub fn unanswered_theft(store: &Store, now: u64) -> Result<Option<u64>, StoreError> {
    let seals = known_seals(store)?;
    let unanswered = |request: &EpochRequest| {
        let (since, head) = request.compromised_since.zip(request.head)?;
        let disowns = |Seal { terms, .. }: &Seal| {
            let is_cut =
                terms.cutoff.is_some_and(|cutoff| cutoff <= since || cutoff < terms.created_at);
            terms.position > head.position && is_cut
        };
        (request.time + THEFT_MEMORY > now && !seals.iter().any(disowns)).then_some(since)
    };
    Ok(store.requests()?.iter().filter_map(Request::as_epoch).filter_map(unanswered).min())
}

/// Forgets the requests that reported a theft. If one was signed after all, the signer hands its
/// epoch over at the next request.
pub fn withdraw_theft(store: &Store) -> Result<(), StoreError> {
    store
        .requests()?
        .iter()
        .filter(|request| request.as_epoch().is_some_and(|epoch| epoch.compromised_since.is_some()))
        .try_for_each(|request| store.remove_request(request))
}

/// Makes a request and remembers it. Earlier ones stay valid, since one may have been signed.
pub fn request(store: &Store, wish: Wish, now: u64) -> Result<EpochRequest, ExchangeError> {
    let Wish { label, profile, time, compromised_since, with_history } = wish;
    let mut seals = known_seals(store)?;
    // Two requests in one second must still be in order.
    let after_last =
        seals.last().map(|last| last.terms.created_at + 1).filter(|time| time.abs_diff(now) < 60);
    let time = time.unwrap_or(now.max(after_last.unwrap_or(0)));
    let unused = next_label(store, time)?;
    let label = label.unwrap_or_else(|| unused.clone());
    if has_secret_key(label.as_str()) {
        return Err(ExchangeError::SecretLabel);
    }
    if used_labels(store)?.contains(label.as_str()) {
        return Err(ExchangeError::LabelUsed { used: label, unused });
    }
    let head = seals.last().map(|seal| (&seal.terms).into());
    match compromised_since {
        Some(_) if profile == Profile::Ed25519 => return Err(ExchangeError::ProofCannotDisown),
        Some(_) if head.is_none() => return Err(ExchangeError::NothingToDisown),
        Some(since) if since > time => return Err(ExchangeError::TheftInFuture(time)),
        _ => {}
    }
    let history =
        seals.split_off(seals.len().saturating_sub(if with_history { MAX_HISTORY } else { 0 }));
    let request = EpochRequest {
        profile,
        root: store.root()?,
        label,
        time,
        head,
        compromised_since,
        history,
        adopted: None,
    };
    store.add_request(&request.clone().into())?;
    Ok(request)
}

/// What a request asks, as captions and values.
pub fn summary(
    store: &Store,
    request: &EpochRequest,
) -> Result<Vec<(&'static str, String)>, StoreError> {
    let unpaired = || "any: the first response pairs this companion".into();
    let mut rows = vec![
        ("Root", request.root.map_or_else(unpaired, |root| root.fingerprint())),
        request
            .adopted
            .map_or(("New epoch", request.label.to_string()), |key| ("Adopts", key.to_npub())),
        ("Begins", time::show(request.time)),
    ];
    rows.extend(retired_by(store, request)?.map(|last| ("Retires", quoted(&last.terms.label))));
    rows.extend(
        request
            .compromised_since
            .map(|since| ("Disowns", format!("posts from {} on", time::show(since)))),
    );
    Ok(rows)
}

/// What the signer will object to, said before the user walks there.
pub fn caution(
    store: &Store,
    request: &EpochRequest,
    now: u64,
) -> Result<Option<&'static str>, StoreError> {
    let reaches_back = |last: Seal| {
        request.time <= last.terms.created_at || request.cutoff() < Some(last.terms.created_at)
    };
    Ok(if retired_by(store, request)?.is_some_and(reaches_back) {
        Some(
            "That reaches back before the last epoch began. The signer will ask you to type the \
             date.",
        )
    } else if request.time > now + time::DAY {
        Some(
            "That is in the future. Relays refuse such events, and the signer will ask you to \
             type the date.",
        )
    } else {
        None
    })
}

fn retired_by(store: &Store, request: &EpochRequest) -> Result<Option<Seal>, StoreError> {
    Ok(known_seals(store)?.pop().filter(|_| request.profile == Profile::Nostr))
}

/// A received event, as captions and values.
pub fn describe(event: &Event) -> Vec<(&'static str, String)> {
    let npub = event.author().map(|key| key.to_npub()).unwrap_or_default();
    match DeviceList::of(event) {
        None if Link::of_draft(event).is_some() => vec![("Signed", event.title())],
        Some(list) => {
            let devices = count(list.roster.members().count(), "device");
            vec![
                ("Account", npub),
                ("List", format!("{devices}, DM period {}", list.roster.period)),
            ]
        }
        // An ed25519 key is no npub.
        None if event.values("seal").next().is_none() => {
            vec![("Epoch", event.quoted_label()), ("Key", event.pubkey.clone())]
        }
        None => vec![("Epoch", event.quoted_label()), ("Key", npub)],
    }
}

/// The events of a response that is genuine and was asked for. Nothing is kept.
pub fn examine(store: &Store, response: &Response) -> Result<Vec<Event>, ExchangeError> {
    let events = response.events().ok_or(ExchangeError::Forged)?;
    check_not_paired_elsewhere(store, response.root)?;
    let is_asked = store.requests()?.iter().any(|request| response.answers(request));
    is_asked.then_some(events).ok_or(ExchangeError::Unasked)
}

/// Checks a response and keeps its events, which it returns oldest first. The first response pairs
/// the companion with its root. Taking one twice changes nothing.
pub fn receive(store: &Store, response: &Response) -> Result<Vec<Event>, ExchangeError> {
    store.atomically(|| {
        let events = examine(store, response)?;
        for event in &events {
            match event.sig {
                _ if event.kind == DM_RELAYS_KIND => devices::receive(store, event)?,
                _ if tree::awaits_signature(event) => store.await_signature(event)?,
                _ if Link::of_draft(event).is_some() => drop(tree::accept(store, event)?),
                Some(_) => store.put_in_outbox(&Parcel::new(event.clone()))?,
                None if event.tags_named("seal").next().is_some() => store.set_adoption(event)?,
                None => store.add_proof(event)?,
            }
        }
        store.set_root(response.root)?;
        store.merge(response.root, &events)?;
        Ok(events)
    })
}

/// Binds the companion to a root. A mistyped one can be replaced, as long as nothing is known of
/// it.
pub fn pair(store: &Store, root: RootKey) -> Result<(), ExchangeError> {
    store.atomically(|| {
        if !used_labels(store)?.is_empty() || !store.outbox()?.is_empty() {
            check_not_paired_elsewhere(store, root)?;
        }
        Ok(store.set_root(root)?)
    })
}

fn check_not_paired_elsewhere(store: &Store, root: RootKey) -> Result<(), ExchangeError> {
    match store.root()? {
        Some(paired) if paired != root => Err(ExchangeError::OtherRoot { paired, other: root }),
        _ => Ok(()),
    }
}
