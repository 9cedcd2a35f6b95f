//! Sends the user's own lineage, device list and tree to every relay.

use std::collections::HashMap;

use super::deliver::{Fate, deliver};
use crate::{
    companion::{
        account,
        hot_key::HotKey,
        relay::{Network, RelayUrl, Relays},
        store::{Parcel, Store, StoreError},
        tasks::all_at_once,
    },
    protocol::{
        discovery::Filter,
        event::{Event, LINEAGE_KIND, RELAY_LIST_KIND, newest},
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

impl Receipt {
    pub fn is_whole(&self) -> bool {
        self.event.is_served() && self.keepsake.as_ref().is_none_or(Fate::is_served)
    }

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
pub async fn publish(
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
        // Each in a second of its own, since relays cannot page through many events of one.
        let dated = parcels.into_iter().zip((0..=now).rev());
        dated.map(|(parcel, time)| with_keepsake(store, root, parcel, now, time)).collect()
    })?;
    let events: Vec<_> =
        parcels.iter().flat_map(|p| [&p.event].into_iter().chain(&p.keepsake)).collect();
    let chosen = relays.urls.iter().map(|url| (url.clone(), events.clone()));
    let places = chosen.chain(inboxes(relays, &events).await);
    let fates = all_at_once(places, async |(url, events)| {
        let ids = events.iter().map(|event| event.id.clone());
        (ids.zip(deliver(&url, relays, &events).await).collect::<HashMap<_, _>>(), url)
    })
    .await;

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

    let has_failed = |(fates, _): &&(HashMap<_, Fate>, _)| !fates.values().any(Fate::is_served);
    let failed: Vec<_> = fates.iter().filter(has_failed).map(|(_, url)| url.clone()).collect();
    account::refresh(store, &relays.without(&failed)).await?;
    Ok(deliveries)
}

/// A tree's events and their attestations also go where the key that they name reads (NIP-65).
async fn inboxes<'e>(relays: &Relays, events: &[&'e Event]) -> HashMap<RelayUrl, Vec<&'e Event>> {
    let links: Vec<_> =
        events.iter().filter_map(|&event| Some((Link::of(event)?.target, event))).collect();
    let keys: Vec<_> = links.iter().map(|(key, _)| key).collect();
    let filters = Filter::batches(&keys, |authors| Filter::by(&[RELAY_LIST_KIND], authors));
    let lists: Vec<_> =
        Network::new(relays).ask(&filters).await.into_iter().flat_map(|s| s.events).collect();
    let mut inboxes = HashMap::<_, Vec<_>>::new();
    for (key, event) in links {
        let list = newest(lists.iter().filter(|list| list.author() == Some(key)));
        let urls = list.into_iter().flat_map(|list| RelayUrl::named_in(list, "read"));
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
    time: u64,
) -> Result<Parcel, PublishError> {
    let is_fresh = |keepsake: &Event| {
        now.checked_sub(keepsake.created_at).is_some_and(|age| age < KEEPSAKE_LIFE)
    };
    if parcel.event.kind == LINEAGE_KIND && !parcel.keepsake.as_ref().is_some_and(is_fresh) {
        let throwaway = HotKey::random()?;
        parcel.keepsake =
            Some(throwaway.sign(parcel.event.keepsake(root, throwaway.pubkey(), time)));
        store.put_in_outbox(&parcel)?;
    }
    Ok(parcel)
}
