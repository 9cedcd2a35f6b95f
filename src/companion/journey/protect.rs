//! "Protect my account": choosing the servers, and letting its key accept the root.

use coldseal_text::{Result, ensure};

use crate::{
    companion::{
        event_signer::EventSigner,
        exchange,
        profile::Found,
        publish::{Delivery, Scope, publish},
        relay::{RelayUrl, Relays, well_known},
        store::{Store, StoreError},
        timestamps::usual,
    },
    protocol::event::Event,
    system,
};

/// Relays, and whether each is ticked.
pub struct RelaySelection(pub Vec<(RelayUrl, bool)>);

impl RelaySelection {
    pub fn all(urls: Vec<RelayUrl>) -> Self {
        Self(urls.into_iter().map(|url| (url, true)).collect())
    }

    /// Those at which to look for an account.
    pub fn to_ask(store: &Store) -> Result<Self, StoreError> {
        let saved = store.relays()?;
        Ok(Self::all(if saved.is_empty() { well_known() } else { saved }))
    }

    /// Its own relays are ticked, with those that answered and the well-known ones, where strangers
    /// look. The other saved ones are not.
    pub fn to_publish(store: &Store, found: &Found) -> Result<Self, StoreError> {
        let public = if store.is_practice()? { Vec::new() } else { well_known() };
        let ticked = found.own_relays.iter().chain(&found.answered).chain(&public);
        let ticked = ticked.map(|url| (url.clone(), true));
        let mut ticks = Vec::<(RelayUrl, bool)>::new();
        for tick in ticked.chain(store.relays()?.into_iter().map(|url| (url, false))) {
            ticks.extend(ticks.iter().all(|(url, _)| *url != tick.0).then_some(tick));
        }
        Ok(Self(ticks))
    }

    fn those(&self, are_ticked: bool) -> Vec<RelayUrl> {
        self.0.iter().filter(|(_, is)| *is == are_ticked).map(|(url, _)| url.clone()).collect()
    }

    /// The ticked ones, and one that may have been typed.
    pub fn with(&self, another: &str) -> Result<Vec<RelayUrl>> {
        let mut urls = self.those(true);
        if !another.trim().is_empty() {
            urls.push(another.parse()?);
        }
        ensure!(!urls.is_empty(), "tick a relay to ask, or name another");
        Ok(urls)
    }

    pub fn save(&self, store: &Store) -> Result<()> {
        ensure!(
            !self.those(true).is_empty(),
            "no relay is ticked. Tick one, or go back and name one"
        );
        self.those(false).iter().try_for_each(|url| store.remove_relay(url).map(drop))?;
        Ok(store.add_relays(&self.those(true))?)
    }
}

pub fn choose_stamps(store: &Store, is_stamped: bool) -> Result<()> {
    store.set_wants_stamps(is_stamped)?;
    if is_stamped { usual::choose(store) } else { Ok(()) }
}

/// It returns whether all is published.
pub async fn accept(
    store: &Store,
    relays: &Relays,
    adoption: Event,
    key: &EventSigner,
) -> Result<bool> {
    exchange::countersign(store, adoption, key).await?;
    let sent = publish(store, relays, Scope::Attested, system::now()).await;
    Ok(sent.is_ok_and(|all| all.iter().all(Delivery::is_published)))
}
