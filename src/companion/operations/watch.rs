//! Looking at an identity, and waiting for a reason to look again. Each alert is given once, even
//! across runs.

use std::time::Duration;

use coldseal_judge::{Identity, Verdict};
use coldseal_protocol::{
    discovery::Filter, event::LINEAGE_KIND, keys::PublicKey, lineage::Lineage,
    timestamp::ATTESTATION_KIND,
};
use coldseal_text::{Result, sentence, t};
use futures::future::select_all;

use crate::{
    Companion,
    operations::{account_copy, checklist, lookup::Lookup, stamping},
    plan::{
        RelayReply, alerts,
        alerts::{Alert, Kind},
        recent_activity,
        recent_activity::RecentActivity,
        relay_report::Subject,
    },
    relay::{RelayPool, Relays},
    store::OutboxEntry,
};

/// The least time between two looks, however much a thief posts.
const REST: Duration = Duration::from_secs(2);

pub struct Look {
    pub verdict: Verdict,
    /// What was not told before.
    pub alerts: Vec<Alert>,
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

    /// The caller must deliver the alerts, since they are not given again.
    pub async fn look(&mut self) -> Result<Look> {
        let (verdict, replies) = self.gather().await?;
        self.conclude(verdict, &replies)
    }

    /// Of the user's own account, it also looks where her relay list leads.
    async fn gather(&mut self) -> Result<(Verdict, Vec<RelayReply>)> {
        let own_relays = |lookup: &Lookup| -> Vec<_> {
            lookup.pool.own_clients.iter().map(|client| client.url.clone()).collect()
        };
        let asked = own_relays(&self.lookup);
        let mut verdict = account_copy::verdict_and_copy(&mut self.lookup, self.identity).await?;
        if own_relays(&self.lookup) != asked {
            verdict = self.lookup.verdict_with_proofs(self.identity).await?;
        }
        self.lookup.forget_headers();
        let replies = self.lookup.pool.ask(&alerts::filters(&verdict)).await;
        Ok((verdict, replies))
    }

    fn conclude(&self, verdict: Verdict, replies: &[RelayReply]) -> Result<Look> {
        let companion = self.lookup.companion;
        let store = &companion.store;
        let present = alerts::present(&verdict, replies, &store.own_events()?);
        let root = verdict.lineage().map(Lineage::root);
        if root.is_some() && root == store.root()? {
            store.update_watch_report(|report| report.update(&verdict, &present))?;
            record_holders(companion, &verdict, replies)?;
            checklist::settle(companion)?;
        }
        let asked = self.identity.to_string();
        let name = root.map_or_else(|| asked.clone(), |root| root.to_string());
        let subjects: Vec<_> =
            present.iter().map(|one| (one.subject.as_str(), one.kind.is_condition())).collect();
        let told = store.swap_reported(&name, &subjects)?;
        let is_first_look =
            told.is_empty() && (name == asked || store.swap_reported(&asked, &[])?.is_empty());
        Ok(Look { alerts: alerts::news(present, &told, is_first_look), verdict })
    }

    /// Returns when a relay has news, or after `longest`. There must be a relay.
    pub async fn listen(&mut self, verdict: &Verdict, longest: Duration) -> Result<()> {
        let Lookup { companion, pool, .. } = &mut self.lookup;
        let Companion { store, host } = companion;
        let (own, began) = (account_copy::own(store, verdict)?, host.clock.uptime());
        let filters = alerts::subscription(self.identity, verdict, own.is_some());
        let listeners = pool.all_clients().map(|client| Box::pin(client.listen(&filters)));
        let heard = host.within(longest, select_all(listeners)).await.map(|(events, ..)| events);
        // By the next look, a thief may have replaced what was heard.
        if let Some((account, events)) = own.zip(heard) {
            let mut survey = account_copy::read(companion, account, &[])?;
            survey.take_events(events);
            account_copy::keep(store, &survey)?;
        }
        host.clock.sleep(REST.min(longest).saturating_sub(host.clock.uptime() - began)).await;
        Ok(())
    }
}

/// Takes the timestamps a step on, looks at the user's own account, and keeps the alerts until
/// she has read them.
pub(crate) async fn check_own(companion: &Companion, relays: &Relays) -> Result<()> {
    let store = &companion.store;
    let Some(root) = store.root()? else { return Ok(()) };
    // Its failure is recorded, and must not stop the watch.
    let _ = stamping::advance(companion, relays).await;
    let mut watcher = Watcher::new(Lookup::new(companion, relays), root.into());
    let (verdict, replies) = watcher.gather().await?;
    store.atomically(|| {
        let Look { verdict, alerts } = watcher.conclude(verdict, &replies)?;
        let active = verdict.active().map(|epoch| epoch.pubkey);
        let mut unread = store.unread_alerts()?;
        // The state of the relays, and a suspicion, are recorded by themselves.
        unread.extend(alerts.into_iter().filter_map(|alert| match alert.kind {
            _ if alert.is_expected || (active.is_some() && alert.author == active) => None,
            Kind::RelayFailed | Kind::RelayLost => None,
            Kind::NewEpoch => Some(t!("alert-unasked-key").into()),
            _ => Some(sentence(alert.message)),
        }));
        store.set_unread_alerts(&unread)
    })
}

/// What a key has lately signed, or signed before a time, so that its owner can tell the thief's.
pub(crate) async fn recent_activity(
    companion: &Companion,
    relays: &Relays,
    key: PublicKey,
    before: Option<u64>,
) -> Result<RecentActivity> {
    let filter = Filter { until: before.map(|time| time - 1), ..recent_activity::filter(key) };
    let replies = RelayPool::new(relays).ask(&[filter]).await;
    let seen =
        companion.store.version_index(key)?.into_iter().map(|one| (one.id, one.seen_at)).collect();
    Ok(recent_activity::recent(key, &replies, &seen, companion.now()))
}

/// Records which relays answered, and which of them have the user's epochs and their proofs.
fn record_holders(companion: &Companion, verdict: &Verdict, replies: &[RelayReply]) -> Result<()> {
    let outbox = companion.store.outbox()?;
    companion.store.update_relay_report(|report| {
        for reply in replies {
            let has_epochs = alerts::missing_epoch(verdict, reply).is_none();
            let has_proofs = has_epochs && alerts::missing_proof(verdict, reply).is_none();
            let has_answered = alerts::trouble_at(verdict, reply).is_none()
                || (has_proofs && !reply.events.is_empty());
            report.note_contact(&reply.relay, has_answered, companion.now());
            for OutboxEntry { event, .. } in outbox.iter().filter(|_| has_answered) {
                match event.kind {
                    LINEAGE_KIND => report.note(&reply.relay, Subject::event(event), has_epochs),
                    ATTESTATION_KIND => {
                        report.note(&reply.relay, Subject::event(event), has_proofs)
                    }
                    _ => {}
                }
            }
        }
    })
}
