//! One look at an identity, and the wait for a reason to look again.

use std::{collections::BTreeSet, time::Duration};

use coldseal_judge::{Identity, Verdict};
use coldseal_protocol::{
    account_data::Slot,
    event::{Event, LINEAGE_KIND},
    lineage::{Lineage, State},
    timestamp::ATTESTATION_KIND,
};
use coldseal_text::{Result, sentence, t};
use futures::future::select_all;

use crate::{
    Companion,
    operations::{account_copy, checklist, clock, lookup::Lookup, questions},
    plan::{
        RelayReply,
        account::{Account, Choices, Depth, Survey},
        alert_kind::Kind,
        alerts,
        alerts::{Alert, Vouched},
        relay_report::Subject,
    },
    store::{OutboxEntry, Store},
};

/// The least time between two looks, however much a thief posts.
const REST: Duration = Duration::from_secs(2);

pub struct Look {
    pub verdict: Verdict,
    /// The alerts that were not raised before.
    pub alerts: Vec<Alert>,
    /// The name of the identity's alert queue.
    pub(super) name: String,
    pub(super) is_own: bool,
    /// Whether no relay answered.
    pub(super) is_cut_off: bool,
}

/// Watches one identity, and keeps its connections open from one look to the next.
pub struct Watcher<'w> {
    pub(super) lookup: Lookup<'w>,
    pub(super) identity: Identity,
    /// Whether someone else's profile and lists are copied, to see them change.
    pub(super) watches_others: bool,
    /// The account whose active key the last look watched.
    account: Option<Account>,
    /// What subscriptions have brought, until it is kept.
    heard: Vec<Event>,
}

impl<'w> Watcher<'w> {
    /// For someone else's identity, the new watcher covers only the lineage and the retired keys.
    pub fn new(lookup: Lookup<'w>, identity: Identity) -> Self {
        Self { lookup, identity, watches_others: false, account: None, heard: Vec::new() }
    }

    pub async fn look(&mut self) -> Result<Look> {
        let companion = self.lookup.companion;
        if let Some(account) = self.account.clone().filter(|_| !self.heard.is_empty()) {
            account_copy::keep_heard(companion, account, &self.heard).await?;
        }
        self.heard.clear();
        let (verdict, mut copy) = self.gather().await?;
        if let Some(doubted) =
            copy.take_if(|copy| copy.first_doubt(copy.account.active.pubkey).is_some())
        {
            // A question may need a version that there was no reason to read before.
            copy = Some(account_copy::load(companion, doubted.account, Depth::Status, &[]).await?);
        }
        self.account = copy.as_ref().map(|copy| copy.account.clone());
        self.lookup.forget_headers();
        let replies = self.lookup.pool.ask(&alerts::filters(&verdict)).await;
        companion.store.atomically(|| self.conclude(verdict, copy.as_ref(), &replies))
    }

    /// Gets the verdict and the survey. For the user's own account, also asks the relays of her
    /// relay list.
    async fn gather(&mut self) -> Result<(Verdict, Option<Survey>)> {
        let own_relays = |lookup: &Lookup| {
            Vec::from_iter(lookup.pool.own_clients.iter().map(|client| client.url.clone()))
        };
        let mut verdict = self.lookup.verdict_with_proofs(self.identity).await?;
        if let Some(account) = account_copy::own(&self.lookup.companion.store, &verdict)? {
            let asked = own_relays(&self.lookup);
            let copy =
                account_copy::survey(&mut self.lookup, account, &Choices::default(), Depth::Status)
                    .await?;
            if own_relays(&self.lookup) != asked {
                verdict = self.lookup.verdict_with_proofs(self.identity).await?;
            }
            return Ok((verdict, Some(copy)));
        }
        // A key that is under no root is watched as it is.
        let bare = self.identity.key.filter(|_| verdict.state() == State::None);
        let copy = match verdict
            .active()
            .map(|epoch| epoch.pubkey)
            .or(bare)
            .filter(|_| self.watches_others)
        {
            Some(key) => Some(account_copy::survey_another(&mut self.lookup, key).await?),
            None => None,
        };
        Ok((verdict, copy))
    }

    /// Works out the alerts, and queues those that are new.
    fn conclude(
        &self,
        verdict: Verdict,
        copy: Option<&Survey>,
        replies: &[RelayReply],
    ) -> Result<Look> {
        let companion = self.lookup.companion;
        let store = &companion.store;
        let active = verdict.active().map(|epoch| epoch.pubkey);
        let profiles = copy.zip(active).map(|(copy, key)| copy.versions(&Slot::PROFILE, key));
        let checklist = active.map(|key| store.checklist(key)).transpose()?.flatten();
        let vouched = Vouched {
            own: &store.own_events()?,
            profiles: profiles.into_iter().flatten().map(|version| &version.event).collect(),
            has_sent_farewell: checklist.is_some_and(|state| state.farewell.is_some()),
        };
        let mut present = alerts::current(&verdict, replies, &vouched);
        let root = verdict.lineage().map(Lineage::root);
        let is_own = root.is_some() && root == store.root()?;
        if is_own {
            store.update_watch_report(|report| report.update(&verdict, &present))?;
            record_holders(companion, &verdict, replies)?;
            checklist::settle(companion)?;
        }
        if let Some(copy) = copy {
            present.extend(ask_about(store, copy, is_own)?);
            present.extend(clock::reading(companion)?.fault().map(Alert::from));
        }

        let asked = self.identity.to_string();
        let name = root.map_or_else(|| asked.clone(), |root| root.to_string());
        let memories: Vec<_> =
            present.iter().map(|alert| (alert.memory(), alert.kind.is_condition())).collect();
        let told = store.swap_reported(
            &name,
            &Vec::from_iter(
                memories.iter().map(|(memory, is_condition)| (memory.as_str(), *is_condition)),
            ),
        )?;
        let is_first_look =
            told.is_empty() && (name == asked || store.swap_reported(&asked, &[])?.is_empty());
        let subjects: Vec<_> = present.iter().map(|alert| alert.subject.clone()).collect();
        let alerts = alerts::news(present, &told, is_first_look);
        store.update_alert_queue(&name, |queue| queue.update(&subjects, &alerts))?;
        if is_own {
            keep_for_home(store, &verdict, &alerts)?;
        }
        let has_failed = |reply| {
            alerts::trouble_at(&verdict, reply).is_some_and(|trouble| !trouble.hides_events())
        };
        Ok(Look { is_cut_off: replies.iter().all(has_failed), verdict, alerts, name, is_own })
    }

    /// Copies the user's own posts, on the connections of the last look.
    pub(super) async fn copy_posts(&mut self, time_limit: Option<Duration>) -> Result<()> {
        let Some(account) = &self.account else { return Ok(()) };
        let closed: BTreeSet<_> = account.retired.iter().map(|term| term.epoch.pubkey).collect();
        account_copy::posts::catch_up(&mut self.lookup, account, &closed, time_limit).await
    }

    /// Returns when a relay has news, or after `longest`. There must be a relay.
    pub(super) async fn listen(&mut self, verdict: &Verdict, longest: Duration) {
        let Lookup { companion, pool, .. } = &mut self.lookup;
        let host = &companion.host;
        let began = host.clock.uptime();
        let filters = alerts::subscription(
            self.identity,
            verdict,
            self.account.as_ref().map(|own| own.active.pubkey),
        );
        let listeners = pool.all_clients().map(|client| Box::pin(client.listen(&filters)));
        let heard = host.within(longest, select_all(listeners)).await.map(|(events, ..)| events);
        self.heard.extend(heard.into_iter().flatten());
        host.clock.sleep(REST.min(longest).saturating_sub(host.clock.uptime() - began)).await;
    }
}

/// The open questions as alerts. No one here can answer for someone else, so such an incident is
/// closed as soon as it is raised, and the next one is news again.
fn ask_about(store: &Store, copy: &Survey, is_own: bool) -> Result<Vec<Alert>> {
    let questions = questions::open(store, copy)?;
    if is_own {
        return Ok(questions.into_iter().map(Alert::from).collect());
    }
    store.update_incidents(copy.account.active.pubkey, |incidents| {
        for all in incidents.iter_mut() {
            questions.iter().for_each(|question| all.answer(&question.id));
        }
    })?;
    Ok(questions.into_iter().map(|question| Alert::from(question).without_question()).collect())
}

/// Keeps the alerts that home shows until they are read. Questions, the relays, the clock and a
/// suspicion have their own records.
fn keep_for_home(store: &Store, verdict: &Verdict, alerts: &[Alert]) -> Result<()> {
    let active = verdict.active().map(|epoch| epoch.pubkey);
    let text = |alert: &Alert| match alert.kind {
        _ if alert.is_expected
            || alert.question.is_some()
            || (active.is_some() && alert.author == active) =>
        {
            None
        }
        Kind::RelayFailed | Kind::RelayLost | Kind::WrongClock => None,
        Kind::NewEpoch => Some(t!("alert-unasked-key").into()),
        _ => Some(sentence(&alert.message)),
    };
    let mut unread = store.unread_alerts()?;
    unread.extend(alerts.iter().filter_map(text));
    store.set_unread_alerts(&unread)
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
