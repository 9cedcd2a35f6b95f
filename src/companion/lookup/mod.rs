//! Which key speaks for an identity, from the store, from files and from relays.

mod search;

use std::{
    collections::{HashMap, HashSet},
    fmt,
    str::FromStr,
};

use self::search::Findings;
use super::{
    fetch::{self, Harvest},
    relay::Relays,
    store::{Parcel, Store, StoreError},
    timestamps::{self, HeaderSource},
};
use crate::protocol::{
    discovery::Filter,
    event::{Event, LINEAGE_KIND},
    keys::{KeyError, PublicKey, RootKey},
    lineage::{Epoch, Lineage, State, roots_of},
    text::quoted,
    time,
};

pub(super) const NO_ROOT: &str = "This key has accepted no root, so it has no lineage to follow.";
const SEVERAL_ROOTS: &str = "This key has accepted several roots, so it is probably stolen";

/// Whom the user asked about. Sixty-four hex digits can be a root or a key, so both are tried.
#[derive(Debug, Clone, Copy)]
pub struct Identity {
    root: Option<RootKey>,
    key: Option<PublicKey>,
}

pub struct Status {
    /// `None` when a key has led to no root, or to several.
    pub lineage: Option<Lineage>,
    pub state: State,
    /// The key that was asked about, if it was no root.
    pub key: Option<PublicKey>,
    /// What was asked about, if it can be a key at all.
    pub asked: Option<PublicKey>,
    /// Whether every source was read to its end.
    pub is_complete: bool,
    /// Whether a relay answered, or a file had events.
    pub has_source: bool,
    pub warnings: Vec<String>,
}

/// Where to look.
pub struct Sources<'s> {
    pub relays: &'s Relays,
    pub from_files: &'s [Event],
    /// Why they are known not to be everything.
    pub shortfalls: &'s [String],
    /// In place of the saved source.
    pub headers: Option<HeaderSource>,
    /// Whether a saved server may be asked for headers.
    pub may_go_online: bool,
}

impl From<RootKey> for Identity {
    fn from(root: RootKey) -> Self {
        Self { root: Some(root), key: None }
    }
}

impl From<PublicKey> for Identity {
    fn from(key: PublicKey) -> Self {
        Self { root: None, key: Some(key) }
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&hex::encode(
            self.root.map(|root| root.0).or(self.key.map(|key| key.0)).unwrap_or_default(),
        ))
    }
}

impl FromStr for Identity {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        match (text.parse().ok(), text.parse()) {
            (None, Err(error)) => Err(error),
            (root, key) => Ok(Self { root, key: key.ok() }),
        }
    }
}

impl Identity {
    pub(super) fn key(&self) -> Option<PublicKey> {
        self.key
    }

    /// Makes the user's choice of root for this key, for now and for later.
    pub fn pin(&self, store: &Store, root: RootKey) -> Result<(), StoreError> {
        self.key.map_or(Ok(()), |key| store.set_pin(key, root).and(store.trust(key, root)))
    }
}

/// From the store and the relays alone.
pub fn status(store: &Store, relays: &Relays, identity: Identity) -> Result<Status, StoreError> {
    Sources::relays(relays).status(store, identity)
}

impl<'s> Sources<'s> {
    pub fn relays(relays: &'s Relays) -> Self {
        Self { relays, from_files: &[], shortfalls: &[], headers: None, may_go_online: true }
    }

    pub fn status(&self, store: &Store, identity: Identity) -> Result<Status, StoreError> {
        let mut findings =
            Findings::gather(store, identity, self.from_files.to_vec(), self.relays)?;
        findings.shortfalls.extend_from_slice(self.shortfalls);
        let (mut status, disputed) = findings.status(store, identity)?;
        if let Some(key) = status.key.filter(|_| disputed.len() > 1)
            && let Some(root) = timestamps::oldest_root(store, self, key, &disputed)?
        {
            let lineage = store.merge(root, &[])?;
            status.warnings.retain(|warning| !warning.starts_with(SEVERAL_ROOTS));
            status
                .warnings
                .push(format!("{SEVERAL_ROOTS}. The one with the oldest timestamp is used."));
            status.warnings.extend(lineage.warnings());
            (status.state, status.lineage) = (lineage.state(), Some(lineage));
        }
        Ok(status)
    }

    pub(super) fn header_source(&self, store: &Store) -> Result<Option<HeaderSource>, StoreError> {
        let is_allowed =
            |saved: &HeaderSource| self.may_go_online || matches!(saved, HeaderSource::File(_));
        Ok(self.headers.clone().or(store.header_source()?.filter(is_allowed)))
    }

    /// The events that match, none of them checked, and why there may be more.
    pub(super) fn gather(&self, filters: &[Filter]) -> (Vec<Event>, Vec<String>) {
        let harvests = fetch::from_all(self.relays, filters);
        let failures = harvests.iter().filter_map(Harvest::shortfall);
        let shortfalls = self.shortfalls.iter().cloned().chain(failures).collect();
        let filed =
            self.from_files.iter().filter(|e| filters.iter().any(|filter| filter.matches(e)));
        (filed.cloned().chain(harvests.into_iter().flat_map(|h| h.events)).collect(), shortfalls)
    }
}

/// When an epoch speaks or spoke for its identity, in words.
pub fn term_of(epoch: &Epoch, now: u64) -> String {
    let began = time::show(epoch.created_at);
    match epoch.until {
        _ if epoch.in_conflict => format!("in conflict, dated {began}"),
        None if epoch.created_at > now + time::DAY => {
            format!("active, but its posts count only from {began}")
        }
        None => format!("active since {began}"),
        Some(until) if !epoch.speaks_at(until.saturating_sub(1)) => {
            "retired, with all its posts disowned".into()
        }
        Some(until) if epoch.position == Some(0) => {
            format!("adopted, and retired {}", time::show(until))
        }
        Some(until) => format!("retired, {began} to {}", time::show(until)),
    }
}

impl Findings {
    /// Reads the findings together with what the store has kept, and keeps what is new. It
    /// also returns the roots that are in dispute.
    fn status(
        self,
        store: &Store,
        identity: Identity,
    ) -> Result<(Status, Vec<RootKey>), StoreError> {
        let Self { from_files: mut events, from_relays, shortfalls } = self;
        let first_served = from_relays.as_ref().map(|_| events.len());
        let has_source = from_relays.is_some() || !events.is_empty();
        events.extend(from_relays.into_iter().flatten());
        let (is_complete, mut warnings) = (shortfalls.is_empty(), shortfalls);

        let mut lineage = identity.root.map(|root| store.merge(root, &events)).transpose()?;
        let is_root = lineage.as_ref().is_some_and(|lineage| lineage.state() != State::None);
        let mut key = identity.key.filter(|_| !is_root);
        let (mut state, mut disputed) = (State::None, Vec::new());
        if let Some(asked) = key {
            match root_of(store, asked, &events, is_complete, &mut warnings)?[..] {
                [] if lineage.is_some() => key = None,
                [] => warnings.push(NO_ROOT.into()),
                [root] => lineage = Some(store.merge(root, &events)?),
                ref roots => (lineage, state, disputed) = (None, State::Conflict, roots.into()),
            }
        }
        if let Some(lineage) = &lineage {
            state = lineage.state();
            warnings.extend(lineage.warnings());
            let served = first_served.map(|first| served_of(lineage, &events[first..]));
            if store.root()? == Some(lineage.root()) {
                fill_outbox(store, lineage, served.as_ref())?;
            }
            warnings.extend(unpublished(store, lineage, served.as_ref())?);
        }
        let asked = identity.key;
        Ok((Status { lineage, state, key, asked, is_complete, has_source, warnings }, disputed))
    }
}

/// The one root of a key, or all that are in dispute. The first root seen alone is pinned, unless
/// the key was first seen with a master, since its thief can make a root at any time.
pub(super) fn root_of(
    store: &Store,
    key: PublicKey,
    events: &[Event],
    is_complete: bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<RootKey>, StoreError> {
    let mut roots = roots_of(key, store.evidence_by(key)?.iter().chain(events));
    let own = store.root()?.filter(|root| roots.contains(root));
    let list = |roots: &[RootKey]| {
        roots.iter().take(8).map(RootKey::to_string).collect::<Vec<_>>().join(", ")
    };
    if let Some(pinned) = own.or(store.pin(key)?) {
        if !roots.contains(&pinned) {
            warnings.push(
                "The root pinned for this key is one that the key was not seen to accept.".into(),
            );
        }
        roots.retain(|&root| root != pinned);
        if !roots.is_empty() {
            warnings.push(format!(
                "This key has also accepted the root {}, so it is probably stolen. The root known \
                 earlier is used; if the owner names the other, give it with --root.",
                list(&roots)
            ));
        }
        return Ok(vec![pinned]);
    }
    match roots[..] {
        [root] if is_complete && !store.has_master_pin(key)? => store.set_pin(key, root)?,
        [] | [_] => {}
        _ => {
            // Kept, so that hiding one side cannot settle the dispute later.
            for &root in roots.iter().take(8) {
                store.merge(root, events)?;
            }
            warnings.push(format!(
                "{SEVERAL_ROOTS}: {}. Ask the owner which is theirs, and give it with --root.",
                list(&roots)
            ));
        }
    }
    Ok(roots)
}

/// The lineage's own events that relays sent, bare or in a keepsake.
fn served_of<'l>(lineage: &'l Lineage, sent: &[Event]) -> HashSet<&'l Event> {
    let by_id: HashMap<_, _> = lineage.evidence().map(|event| (&event.id, event)).collect();
    let genuine = |copy: &Event| {
        by_id.get(&copy.id).copied().filter(|&ours| ours == copy || copy.is_authentic())
    };
    sent.iter().filter_map(|event| genuine(&event.unwrapped())).collect()
}

/// Lets a new machine publish again what an earlier one received.
pub(super) fn fill_outbox(
    store: &Store,
    lineage: &Lineage,
    served: Option<&HashSet<&Event>>,
) -> Result<(), StoreError> {
    store.atomically(|| {
        lineage.pristine_evidence().try_for_each(|event| {
            let was_served = served.is_some_and(|served| served.contains(event));
            store.put_in_outbox(&Parcel { event: event.clone(), keepsake: None, was_served })
        })
    })
}

/// Warns if the active epoch is not on the relays.
fn unpublished(
    store: &Store,
    lineage: &Lineage,
    served: Option<&HashSet<&Event>>,
) -> Result<Option<String>, StoreError> {
    let Some(active) = lineage.active() else { return Ok(None) };
    let is_active =
        |event: &Event| event.kind == LINEAGE_KIND && event.author() == Some(active.pubkey);
    let label = quoted(&active.label);
    Ok(if store.outbox()?.iter().any(|parcel| is_active(&parcel.event) && !parcel.was_served) {
        Some(format!(
            "No relay was yet seen to serve the epoch {label}. Run `coldseal-online publish`."
        ))
    } else if served.is_some_and(|served| !served.iter().any(|event| is_active(event))) {
        Some(format!("None of these relays serves the epoch {label}. It is known from elsewhere."))
    } else {
        None
    })
}
