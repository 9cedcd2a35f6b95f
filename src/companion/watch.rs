//! Looking at an identity, and waiting for a reason to look again. Each alert is given once, even
//! across runs.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use super::{
    account,
    lookup::Lookup,
    store::StoreError,
    tasks::{all_at_once, pause},
};
use crate::{
    judge::{Identity, Verdict},
    plan::alerts::{self, Alert},
    system::Instant,
};

/// The least time between two looks, however much a thief posts.
const REST: Duration = Duration::from_secs(2);

pub struct Look {
    pub verdict: Verdict,
    /// What was not told before.
    pub alerts: Vec<Alert>,
    /// How many relays were asked, and how many of them have the identity's keys and proofs.
    pub asked: usize,
    pub holders: usize,
    /// How many things a key that was reported stolen is seen to have signed since.
    pub by_known_thief: usize,
    /// A sign that the active key is stolen, whether or not it was told before.
    pub suspicion: Option<String>,
}

/// It keeps its connections from one look to the next.
pub struct Watcher<'w> {
    lookup: Lookup<'w>,
    identity: Identity,
}

impl<'w> Watcher<'w> {
    pub fn new(lookup: Lookup<'w>, identity: Identity) -> Self {
        Self { lookup, identity }
    }

    /// Of the user's own account, it also looks where her relay list leads.
    pub async fn look(&mut self) -> Result<Look, StoreError> {
        let own_relays = |lookup: &Lookup| -> Vec<_> {
            lookup.network.own_clients.iter().map(|client| client.url.clone()).collect()
        };
        let asked = own_relays(&self.lookup);
        let mut verdict = account::verdict_and_copy(&mut self.lookup, self.identity).await?;
        if own_relays(&self.lookup) != asked {
            verdict = self.lookup.verdict_with_proofs(self.identity).await?;
        }
        self.lookup.forget_headers();
        let Lookup { store, network, .. } = &mut self.lookup;
        let replies = network.ask(&alerts::filters(&verdict)).await;
        let present = alerts::present(&verdict, &replies, &store.own_events()?);

        let asked = self.identity.to_string();
        let name =
            verdict.lineage().map_or_else(|| asked.clone(), |lineage| lineage.root().to_string());
        let subjects: Vec<_> = present
            .iter()
            .map(|alert| (alert.subject.as_str(), alert.kind.is_condition()))
            .collect();
        let told = store.swap_reported(&name, &subjects)?;
        let is_first_look =
            told.is_empty() && (name == asked || store.swap_reported(&asked, &[])?.is_empty());
        let by_a_key = || present.iter().filter(|alert| alert.author.is_some());
        let active = verdict.active().map(|epoch| epoch.pubkey);
        Ok(Look {
            asked: replies.len(),
            holders: alerts::holders(&verdict, &replies),
            by_known_thief: by_a_key().filter(|alert| alert.is_expected).count(),
            suspicion: by_a_key()
                .find(|alert| alert.author == active)
                .map(|alert| alert.message.clone()),
            alerts: alerts::news(present, &told, is_first_look),
            verdict,
        })
    }

    /// Returns when a relay has news, or after `longest`.
    pub async fn listen(&mut self, verdict: &Verdict, longest: Duration) -> Result<(), StoreError> {
        let Lookup { store, network, .. } = &mut self.lookup;
        let (own, began, has_news) =
            (account::own(store, verdict)?, Instant::now(), AtomicBool::new(false));
        let filters = alerts::subscription(self.identity, verdict, own.is_some());
        let is_over = || began.elapsed() >= longest || has_news.load(Relaxed);
        let heard = all_at_once(network.all_clients(), async |client| {
            client.listen(&filters, is_over).await.inspect(|_| has_news.store(true, Relaxed))
        })
        .await;
        // By the next look, a thief may have replaced what was heard.
        if let Some(account) = own {
            let mut survey = account::copy(store, account, &[])?;
            survey.take_events(heard.into_iter().flatten().flatten().collect());
            account::keep(store, &survey)?;
        }
        pause(REST.min(longest).saturating_sub(began.elapsed())).await;
        Ok(())
    }
}
