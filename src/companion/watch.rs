//! Looking at an identity, and waiting for a reason to look again. Each alert is given once, even
//! across runs.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use super::{
    account,
    lookup::Lookup,
    relay::Relays,
    store::{Store, StoreError},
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
    /// How many relays have the identity's keys.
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
    pub fn new(store: &'w Store, relays: &'w Relays, identity: Identity) -> Self {
        Self { lookup: Lookup::new(store, relays), identity }
    }

    pub async fn look(&mut self) -> Result<Look, StoreError> {
        let verdict = self.lookup.verdict(self.identity).await?;
        self.lookup.forget_headers();
        account::update(&mut self.lookup, &verdict).await?;
        let Lookup { store, network, .. } = &mut self.lookup;
        let sights = network.ask(&alerts::filters(&verdict)).await;
        let present = alerts::present(&verdict, &sights, &store.own_events()?);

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
        let by_a_key = || present.iter().filter(|alert| alert.doer.is_some());
        let active = verdict.active().map(|epoch| epoch.pubkey);
        Ok(Look {
            holders: alerts::holders(&verdict, &sights),
            by_known_thief: by_a_key().filter(|alert| alert.is_expected).count(),
            suspicion: by_a_key()
                .find(|alert| alert.doer == active)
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
        let heard =
            all_at_once(network.lines.iter_mut().chain(&mut network.own_lines), async |line| {
                line.listen(&filters, is_over).await.inspect(|_| has_news.store(true, Relaxed))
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
