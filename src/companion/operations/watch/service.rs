//! A watch that delivers its alerts, and keeps running after failures.

use std::{ops::ControlFlow, time::Duration};

use coldseal_judge::{Identity, Verdict};
use coldseal_text::{Problem, Result, t};

use super::{
    delivery::{AlertSink, Deliveries, OutgoingAlert, deliver},
    watcher::Watcher,
};
use crate::{
    operations::{account_copy::TIME_FOR_POSTS, lookup::Lookup, stamping},
    plan::{
        alert_queue::{Channel, QueuedAlert},
        alerts::Alert,
    },
};

const BETWEEN_STAMPS: Duration = Duration::from_secs(600);
const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(5);
/// After this many looks in a row have failed, that is itself an alert.
const FAILURES_TO_TELL: u32 = 3;
/// Reaching no relay for this long raises an alert.
const CUT_OFF_TO_TELL: Duration = Duration::from_secs(1800);

pub struct WatchService<'w> {
    watcher: Watcher<'w>,
    sinks: &'w [Box<dyn AlertSink>],
    /// Whether each alert says whose it is, since several identities are watched.
    names_identity: bool,
    next_stamp: Duration,
    failed_looks: u32,
    /// The uptime since which no relay has answered.
    cut_off_since: Option<Duration>,
    has_told_cut_off: bool,
}

/// What came of one look and its deliveries.
#[derive(Default)]
pub struct Round {
    /// How many alerts were delivered, counted once for each sink.
    pub delivered: usize,
    pub failed_channels: Vec<Channel>,
    pub failures: Vec<Problem>,
    verdict: Option<Verdict>,
    is_own: bool,
}

impl Round {
    /// Whether there was no news, and nothing failed.
    pub fn is_quiet(&self) -> bool {
        self.delivered == 0 && self.failures.is_empty()
    }
}

impl<'w> WatchService<'w> {
    pub fn new(
        lookup: Lookup<'w>,
        identity: Identity,
        sinks: &'w [Box<dyn AlertSink>],
        names_identity: bool,
    ) -> Self {
        let mut watcher = Watcher::new(lookup, identity);
        watcher.watches_others = true;
        Self {
            watcher,
            sinks,
            names_identity,
            next_stamp: Duration::ZERO,
            failed_looks: 0,
            cut_off_since: None,
            has_told_cut_off: false,
        }
    }

    /// Looks once, and delivers the queued alerts. For the user's own root, also advances her
    /// timestamps and the copy of her posts.
    pub async fn round(&mut self) -> Round {
        let mut round = Round::default();
        match self.look_and_deliver(&mut round).await {
            Ok(()) => self.failed_looks = 0,
            Err(failure) => {
                self.failed_looks += 1;
                if self.failed_looks == FAILURES_TO_TELL {
                    self.tell_of(&failure).await;
                }
                round.failures.push(failure);
            }
        }
        round
    }

    /// Goes on until `report` says stop. `longest` is the longest time between two looks.
    pub async fn run<T>(
        &mut self,
        longest: Duration,
        mut report: impl FnMut(&Round) -> ControlFlow<T>,
    ) -> T {
        let companion = self.watcher.lookup.companion;
        loop {
            let mut round = self.round().await;
            if round.is_own && round.failures.is_empty() {
                round.failures.extend(companion.store.set_last_watched(companion.now()).err());
            }
            if let ControlFlow::Break(result) = report(&round) {
                return result;
            }
            match round.verdict.filter(|_| self.failed_looks == 0) {
                Some(verdict) => self.watcher.listen(&verdict, longest).await,
                None => companion.host.clock.sleep(PAUSE_AFTER_FAILURE.min(longest)).await,
            }
        }
    }

    async fn look_and_deliver(&mut self, round: &mut Round) -> Result<()> {
        let companion = self.watcher.lookup.companion;
        let uptime = companion.host.clock.uptime();
        let identity = self.watcher.identity;
        if uptime >= self.next_stamp
            && identity.root.is_some()
            && identity.root == companion.store.root()?
        {
            // A timestamping failure is recorded in the store, and must not stop the watch.
            let _ = stamping::advance(companion, self.watcher.lookup.pool.relays).await;
            self.next_stamp = uptime + BETWEEN_STAMPS;
        }
        let look = self.watcher.look().await?;
        let Deliveries { sent, failures } =
            deliver(&companion.store, &look.name, self.sinks, |alert| self.outgoing(alert)).await?;
        round.delivered = sent;
        (round.failed_channels, round.failures) = failures.into_iter().unzip();
        if look.is_cut_off {
            let failure = Problem::new(t!("watch-cut-off"));
            let is_lasting = uptime >= *self.cut_off_since.get_or_insert(uptime) + CUT_OFF_TO_TELL;
            if is_lasting && !std::mem::replace(&mut self.has_told_cut_off, true) {
                self.tell_of(&failure).await;
            }
            round.failures.push(failure);
        } else {
            self.cut_off_since = None;
            self.has_told_cut_off = false;
            if look.is_own {
                self.watcher.copy_posts(Some(TIME_FOR_POSTS)).await?;
            }
        }
        round.verdict = Some(look.verdict);
        round.is_own = look.is_own;
        Ok(())
    }

    fn outgoing<'a>(&self, alert: &'a QueuedAlert) -> OutgoingAlert<'a> {
        let identity = self.watcher.identity;
        let identity = identity
            .key
            .filter(|_| identity.root.is_none())
            .map_or_else(|| identity.to_string(), |key| key.to_npub());
        let text = if self.names_identity {
            format!("{identity}: {}", alert.message)
        } else {
            alert.message.clone()
        };
        OutgoingAlert { alert, identity, text }
    }

    /// Alerts that the watch is failing. Bypasses the queue, since the store may be what fails.
    async fn tell_of(&self, failure: &Problem) {
        let alert = QueuedAlert::from(&Alert::watch_failed(failure));
        for sink in self.sinks {
            // If a sink fails too, there is nowhere left to report it.
            let _ = sink.send(&self.outgoing(&alert)).await;
        }
    }
}
