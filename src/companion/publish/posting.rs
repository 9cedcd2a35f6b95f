//! A profile, a list or a note. Unlike lineage it can be made again, so it skips the outbox.

use super::deliver::{Fate, deliver};
use crate::{
    companion::{
        hot_key::HotKeyError,
        move_in::name_of,
        relay::{RelayUrl, Relays},
        signatory::Signatory,
        threads::all_at_once,
    },
    protocol::event::Event,
};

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
