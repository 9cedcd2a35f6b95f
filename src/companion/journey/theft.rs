//! "Since when?", with which a rescue begins, and with which its date is corrected.

use coldseal_text::{Context, Result};

use crate::{
    companion::{
        account, exchange,
        relay::{RelayPool, Relays},
        store::Store,
    },
    plan::recent_activity::{self, RecentActivity},
    protocol::{discovery::Filter, lineage::Epoch},
    system,
};

#[derive(Clone)]
pub struct Theft {
    stolen: Epoch,
    pub has_wallet: bool,
    /// As it was reported, if that is unanswered.
    pub since: Option<u64>,
    /// If it was rescued already: the sealed date, which can only be moved back.
    pub sealed: Option<u64>,
}

impl Theft {
    pub fn of(store: &Store) -> Result<Self> {
        let own = account::recall(store)?.context("no key of yours is known here to replace")?;
        let since = exchange::records(store)?.unanswered_theft(system::now());
        Ok(Self {
            stolen: own.active,
            has_wallet: account::has_wallet(store)?,
            since,
            sealed: None,
        })
    }

    /// The last one that was rescued.
    pub fn rescued(store: &Store) -> Result<Self> {
        let terms = account::recall(store)?.into_iter().flat_map(|own| own.retired);
        let stolen =
            terms.rev().find(|term| term.was_stolen).context("no theft was reported")?.epoch;
        Ok(Self { sealed: stolen.until, stolen, has_wallet: false, since: None })
    }

    /// What the screen asks for, and what will come of it.
    pub fn lead(&self, moment: impl Fn(u64) -> String) -> String {
        const POINT: &str = "Point at the oldest thing that you did not do, or pick a day.";
        match self.sealed {
            Some(sealed) => format!(
                "The theft is dated {}. {POINT} You keep your present key and npub. The date can \
                 never be moved later again.",
                moment(sealed)
            ),
            None => format!(
                "{POINT} If in doubt, choose early. You will get a new key with a new npub, which \
                 your followers must then follow."
            ),
        }
    }

    pub async fn deeds(&self, store: &Store, relays: &Relays) -> Result<RecentActivity> {
        let key = self.stolen.pubkey;
        let until = self.sealed.map(|sealed| sealed - 1);
        let replies =
            RelayPool::new(relays).ask(&[Filter { until, ..recent_activity::filter(key) }]).await;
        let seen = store.version_index(key)?.into_iter().map(|one| (one.id, one.seen_at)).collect();
        Ok(recent_activity::recent(key, &replies, &seen, system::now()))
    }

    /// A key that the signer made was not stolen before it was handed over. So of that day, only
    /// the time from this on is in question.
    pub fn earliest(&self) -> Option<u64> {
        Some(self.stolen.created_at + 1).filter(|_| self.stolen.position != Some(0))
    }
}
