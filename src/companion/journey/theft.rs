//! "Since when?", with which a rescue begins.

use anyhow::{Context, Result};

use crate::{
    companion::{
        account, exchange,
        relay::{Network, Relays},
        store::Store,
    },
    plan::deeds::{self, Deeds},
    protocol::lineage::Epoch,
    system,
};

#[derive(Clone)]
pub struct Theft {
    stolen: Epoch,
    pub has_wallet: bool,
    /// As it was reported, if that is unanswered.
    pub since: Option<u64>,
}

impl Theft {
    pub fn of(store: &Store) -> Result<Self> {
        let own = account::recall(store)?.context("no key of yours is known here to replace")?;
        let since = exchange::records(store)?.unanswered_theft(system::now());
        Ok(Self { stolen: own.active, has_wallet: account::has_wallet(store)?, since })
    }

    pub async fn deeds(&self, store: &Store, relays: &Relays) -> Result<Deeds> {
        let key = self.stolen.pubkey;
        let sights = Network::new(relays).ask(&[deeds::filter(key)]).await;
        let seen = store.glimpses(key)?.into_iter().map(|one| (one.id, one.seen_at)).collect();
        Ok(deeds::recent(key, &sights, &seen, system::now()))
    }

    /// A key that the signer made was not stolen before it was handed over. So of that day, only
    /// the time from this on is in question.
    pub fn earliest(&self) -> Option<u64> {
        Some(self.stolen.created_at + 1).filter(|_| self.stolen.position != Some(0))
    }
}
