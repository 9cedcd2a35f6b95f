//! Saving the user's relays and unfinished timestamps in a backup, and taking them from one.

use coldseal_protocol::timestamp::proof::Proof;
use coldseal_text::{Result, t};

use crate::{
    plan::setup::{SavedPromise, Setup},
    relay::RelayUrl,
    store::Store,
    timestamps::well_known,
};

/// The most promises that are taken from a file.
const MAX_PROMISES: usize = 4096;

/// What became of a backup's relays.
#[derive(Default, PartialEq, Eq)]
pub enum SavedRelays {
    /// It has none, or the companion has its own.
    #[default]
    Unneeded,
    Taken(Vec<String>),
    /// They were reached through a proxy, and this companion has none.
    NeedProxy(Vec<String>),
}

pub(super) fn read(store: &Store) -> Result<Setup> {
    let mut setup = Setup::default();
    setup.relays = store.relays()?.iter().map(RelayUrl::to_string).collect();
    setup.has_proxy = store.proxy()?.is_some();
    if store.wants_stamps()? {
        setup.calendars = store.calendars()?;
        setup.header_server =
            store.header_source()?.and_then(|source| well_known::name_of(&source));
    }
    for id in store.outbox()?.iter().filter_map(|entry| entry.event.id.as_deref()) {
        let promises = store.promises(id)?.into_iter();
        setup.promises.extend(promises.map(|(calendar, proof)| SavedPromise { calendar, proof }));
    }
    Ok(setup)
}

/// Keeps the promises for the user's own events. Servers are taken only where she has chosen none.
pub(super) fn take(store: &Store, setup: &Setup) -> Result<SavedRelays> {
    let outbox = store.outbox()?;
    for SavedPromise { calendar, proof } in setup.promises.iter().take(MAX_PROMISES) {
        let id = Proof::read(proof).ok().map(|proof| hex::encode(proof.digest));
        if let Some(id) = id.filter(|id| outbox.iter().any(|own| own.event.id.as_ref() == Some(id)))
        {
            store.add_promise(&id, calendar, proof)?;
        }
    }
    let relays: Vec<_> =
        setup.relays.iter().filter_map(|url| RelayUrl::as_saved(url).ok()).collect();
    let names = relays.iter().map(RelayUrl::to_string).collect();
    let needs_relays = !relays.is_empty() && store.relays()?.is_empty();
    if setup.has_proxy && store.proxy()?.is_none() {
        return Ok(if needs_relays {
            SavedRelays::NeedProxy(names)
        } else {
            SavedRelays::Unneeded
        });
    }
    if !setup.calendars.is_empty() && store.calendars()?.is_empty() {
        store.set_calendars(&setup.calendars)?;
        store.set_wants_stamps(true)?;
        let headers = setup.header_server.as_deref().and_then(well_known::header_server_named);
        if let (Some(headers), None) = (headers, store.header_source()?) {
            store.set_header_source(&headers)?;
        }
    }
    if !needs_relays {
        return Ok(SavedRelays::Unneeded);
    }
    store.add_relays(&relays).map(|()| SavedRelays::Taken(names))
}

impl SavedRelays {
    /// What to tell the user.
    pub fn report(&self) -> Option<String> {
        match self {
            Self::Unneeded => None,
            Self::Taken(relays) => Some(t!("backup-file-relays", relays = relays.join(", "))),
            Self::NeedProxy(relays) => {
                Some(t!("backup-file-relays-need-proxy", relays = relays.join(", ")))
            }
        }
    }
}
