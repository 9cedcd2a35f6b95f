//! Sends the outbox to every relay, and believes only what it can read back.

use std::collections::HashMap;

use super::{
    fetch::{Survey, batches, newest, relays_in},
    hot_key::{HotKey, HotKeyError, Signatory},
    move_in::name_of,
    relay::{Connection, RelayError, RelayUrl, Relays, all_at_once},
    store::{Parcel, Store, StoreError},
};
use crate::{
    protocol::{
        discovery::Filter,
        event::{Event, LINEAGE_KIND, RELAY_LIST_KIND},
        keys::RootKey,
        time::DAY,
        tree::{Link, Step},
    },
    system::NoRandomness,
};

/// Relays refuse old events, so an old keepsake is made anew.
const KEEPSAKE_LIFE: u64 = 30 * DAY;
/// For each key that a tree's event names.
const MAX_INBOXES: usize = 4;
const IDS_PER_FILTER: usize = 20;

#[derive(Debug, thiserror::Error)]
pub enum PublishError {
    #[error(
        "no relay is chosen. Add one with `coldseal-online relays add URL`, or give --relay URL"
    )]
    NoRelay,
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    All,
    /// Without the naming of a master that is still pending, which a thief could contest.
    Attested,
}

/// What became of one event at one relay.
#[derive(Clone)]
pub enum Fate {
    Served,
    /// The relay said that it took the event, but does not give it back.
    Withheld,
    Unconfirmed(RelayError),
    Failed(RelayError),
}

pub struct Delivery {
    pub event: Event,
    was_served: bool,
    pub receipts: Vec<Receipt>,
}

pub struct Receipt {
    pub relay: RelayUrl,
    pub event: Fate,
    /// Only lineage has a keepsake.
    pub keepsake: Option<Fate>,
}

impl Fate {
    pub fn is_served(&self) -> bool {
        matches!(self, Self::Served)
    }
}

impl std::fmt::Display for Fate {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Served => write!(f, "served"),
            Self::Withheld => write!(f, "accepted, but not served"),
            Self::Unconfirmed(cause) => write!(f, "accepted, but not read back: {cause}"),
            Self::Failed(cause) => write!(f, "{cause}"),
        }
    }
}

impl Receipt {
    pub fn answer(&self) -> String {
        let event = self.event.to_string();
        match self.keepsake.as_ref().map(Fate::to_string).filter(|keepsake| *keepsake != event) {
            Some(keepsake) => format!("{event} (its keepsake: {keepsake})"),
            None => event,
        }
    }
}

impl Delivery {
    pub fn verdict(&self) -> String {
        let verdict = match self.is_published() {
            true => "published",
            false if self.has_keepsake() => {
                "NOT published itself, though others can find it in its keepsake"
            }
            false => "NOT published",
        };
        format!("{} is {verdict}", self.event.title())
    }

    /// For an event that was once served, its keepsake will do: relays refuse old events, and a
    /// thief can replace the original.
    pub fn is_published(&self) -> bool {
        self.receipts.iter().any(|at| at.event.is_served())
            || (self.was_served && self.has_keepsake())
    }

    pub fn has_keepsake(&self) -> bool {
        self.receipts.iter().any(|at| at.keepsake.as_ref().is_some_and(Fate::is_served))
    }

    pub fn lacks_keepsake(&self) -> bool {
        self.event.kind == LINEAGE_KIND && !self.has_keepsake()
    }
}

/// A delivery for each event of the outbox, newest first.
pub fn publish(
    store: &Store,
    relays: &Relays,
    scope: Scope,
    now: u64,
) -> Result<Vec<Delivery>, PublishError> {
    let (Some(root), outbox) = (store.root()?, store.outbox()?) else { return Ok(Vec::new()) };
    let mut parcels = Vec::new();
    for parcel in outbox {
        let waits = scope == Scope::Attested && parcel.event.kind == Step::AddMaster as u64;
        if !waits || !store.attestations(parcel.event.id.as_deref().unwrap_or_default())?.is_empty()
        {
            parcels.push(parcel);
        }
    }
    if parcels.is_empty() {
        return Ok(Vec::new());
    }
    if relays.urls.is_empty() {
        return Err(PublishError::NoRelay);
    }
    let parcels = store.atomically(|| -> Result<Vec<_>, _> {
        parcels.into_iter().map(|parcel| with_keepsake(store, root, parcel, now)).collect()
    })?;
    let events: Vec<_> =
        parcels.iter().flat_map(|p| [&p.event].into_iter().chain(&p.keepsake)).collect();
    let chosen = relays.urls.iter().map(|url| (url.clone(), events.clone()));
    let fates = all_at_once(chosen.chain(inboxes(relays, &events)), |(url, events)| {
        let ids = events.iter().map(|event| event.id.clone());
        (ids.zip(deliver(&url, relays, &events)).collect::<HashMap<_, _>>(), url)
    });

    let mut deliveries = Vec::new();
    for parcel in parcels {
        let receipt = |(fates, relay): &(HashMap<_, Fate>, RelayUrl)| {
            let fate = |event: &Event| fates.get(&event.id).cloned();
            Some(Receipt {
                relay: relay.clone(),
                event: fate(&parcel.event)?,
                keepsake: parcel.keepsake.as_ref().and_then(fate),
            })
        };
        let receipts: Vec<_> = fates.iter().filter_map(receipt).collect();
        let was_served = parcel.was_served || receipts.iter().any(|at| at.event.is_served());
        if was_served != parcel.was_served {
            store.put_in_outbox(&Parcel {
                event: parcel.event.clone(),
                keepsake: None,
                was_served,
            })?;
        }
        deliveries.push(Delivery { event: parcel.event, was_served, receipts });
    }
    Ok(deliveries)
}

/// A tree's events and their attestations also go where the key that they name reads (NIP-65).
fn inboxes<'e>(relays: &Relays, events: &[&'e Event]) -> HashMap<RelayUrl, Vec<&'e Event>> {
    let links: Vec<_> =
        events.iter().filter_map(|&event| Some((Link::of(event)?.target, event))).collect();
    let keys: Vec<_> = links.iter().map(|(key, _)| key).collect();
    let filter = |authors| Filter { kinds: vec![RELAY_LIST_KIND], authors, ..Filter::default() };
    let lists = Survey::new(relays).ask(batches(&keys, filter).collect());
    let mut inboxes = HashMap::<_, Vec<_>>::new();
    for (key, event) in links {
        let list = newest(lists.iter().filter(|list| list.author() == Some(key)));
        let urls = list.into_iter().flat_map(|list| relays_in(list, "read"));
        let is_further =
            |url: &RelayUrl| !relays.urls.contains(url) && url.may_be_named(&relays.urls);
        let belongs =
            |other: &&Event| other.id == event.id || other.values("e").eq(event.id.as_deref());
        for url in urls.filter(is_further).take(MAX_INBOXES) {
            inboxes.entry(url).or_default().extend(events.iter().copied().filter(belongs));
        }
    }
    inboxes
}

fn with_keepsake(
    store: &Store,
    root: RootKey,
    mut parcel: Parcel,
    now: u64,
) -> Result<Parcel, PublishError> {
    let is_fresh = |keepsake: &Event| {
        now.checked_sub(keepsake.created_at).is_some_and(|age| age < KEEPSAKE_LIFE)
    };
    if parcel.event.kind == LINEAGE_KIND && !parcel.keepsake.as_ref().is_some_and(is_fresh) {
        let throwaway = HotKey::random()?;
        parcel.keepsake =
            Some(throwaway.sign(parcel.event.keepsake(root, throwaway.pubkey(), now)));
        store.put_in_outbox(&parcel)?;
    }
    Ok(parcel)
}

/// A profile, a list or a note. Unlike lineage it can be made again, so it skips the outbox.
pub struct Posting {
    pub event: Event,
    pub fates: Vec<(RelayUrl, Fate)>,
}

impl Posting {
    pub fn is_published(&self) -> bool {
        self.fates.iter().any(|(_, fate)| fate.is_served())
    }

    pub fn verdict(&self) -> String {
        format!(
            "{} is {}",
            name_of(self.event.kind),
            if self.is_published() { "published" } else { "NOT published" }
        )
    }
}

/// Nothing is sent unless all of the events were signed.
pub fn sign_and_post(
    events: Vec<Event>,
    key: &Signatory,
    relays: &Relays,
) -> Result<Vec<Posting>, HotKeyError> {
    let events = events.into_iter().map(|event| key.sign(event)).collect::<Result<Vec<_>, _>>()?;
    let urls = if events.is_empty() { &[][..] } else { &relays.urls };
    let fates = all_at_once(urls, |url| deliver(url, relays, &events.iter().collect::<Vec<_>>()));
    let posting = |(number, event): (usize, _)| Posting {
        event,
        fates: urls
            .iter()
            .cloned()
            .zip(fates.iter().map(|fates: &Vec<Fate>| fates[number].clone()))
            .collect(),
    };
    Ok(events.into_iter().enumerate().map(posting).collect())
}

/// The fate of each event at one relay.
pub fn deliver(url: &RelayUrl, relays: &Relays, events: &[&Event]) -> Vec<Fate> {
    let mut connection = match Connection::open(url, relays) {
        Ok(connection) => connection,
        Err(cause) => return vec![Fate::Failed(cause); events.len()],
    };
    let mut lost = None;
    let mut offer = |event: &&Event| {
        let answer = lost.clone().map_or_else(|| connection.offer(event), Err);
        lost = answer.clone().err().filter(|cause| !matches!(cause, RelayError::Refused(_)));
        answer
    };
    let answers: Vec<_> = events.iter().map(&mut offer).collect();
    drop(connection);

    let mut served = Vec::new();
    let reading = read_back(url, relays, events, &mut served);
    let is_served =
        |event: &Event| served.iter().any(|found| found.id == event.id && found.is_authentic());
    let fate = |(event, answer): (&&Event, Result<(), RelayError>)| match (answer, &reading) {
        _ if is_served(event) => Fate::Served,
        (Err(cause), _) => Fate::Failed(cause),
        (Ok(()), Err(cause)) => Fate::Unconfirmed(cause.clone()),
        (Ok(()), Ok(())) => Fate::Withheld,
    };
    events.iter().zip(answers).map(fate).collect()
}

/// Asks on a new connection, as a stranger would.
fn read_back(
    url: &RelayUrl,
    relays: &Relays,
    events: &[&Event],
    served: &mut Vec<Event>,
) -> Result<(), RelayError> {
    let mut connection = Connection::open(url, relays)?;
    events.chunks(IDS_PER_FILTER).try_for_each(|events| {
        let ids: Vec<_> = events.iter().filter_map(|event| event.id.clone()).collect();
        let filter = Filter { limit: ids.len(), ids, ..Filter::default() };
        let mut page = Vec::new();
        let outcome = connection.query(&filter, &mut page);
        served.extend(
            page.into_iter().filter(|found| filter.matches(found)).take(4 * IDS_PER_FILTER),
        );
        outcome
    })
}
