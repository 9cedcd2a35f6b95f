//! The "Since when?" screen, which asks for a theft's date to begin a rescue or to amend one.

use coldseal_protocol::lineage::Epoch;
use coldseal_text::{Context, Result, t};

use crate::{
    flows::{
        Tone, dates,
        dates::LocalTime,
        route::Route,
        screen::{Next, Screen},
        screens::parts::Journey,
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{account_copy, ceremony, questions, watch},
    plan::{
        amendment::AmendError,
        epoch::EpochParams,
        recent_activity::{Activity, RecentActivity},
    },
};

/// Nostr began in 2020, so an earlier day is a mistake.
const YEAR_2020: u64 = 1_577_836_800;
/// A phone has no column beside the list, so its rest is folded to keep the other choices in reach.
const LISTED_ON_A_PHONE: usize = 6;

pub struct SinceWhen {
    stolen: Epoch,
    /// If the theft was rescued already: its sealed cutoff, which can only be moved earlier.
    sealed: Option<u64>,
    since: Option<u64>,
    /// When the first change was seen that the owner has not confirmed.
    first_doubt: Option<u64>,
    activity: Task<Result<RecentActivity>>,
}

impl SinceWhen {
    pub fn for_rescue(session: &Session) -> Result<Self> {
        let companion = &session.companion;
        let account = account_copy::recall(companion)?.context(t!("theft-no-key"))?;
        let stolen = account.active.clone();
        let open = questions::open(session.store(), &account_copy::read(companion, account)?)?;
        if let Some(practice) = &session.practice {
            practice.play_the_thief(stolen.pubkey);
        }
        Ok(Self {
            since: ceremony::records(companion)?.unanswered_theft(companion.now()),
            first_doubt: open.iter().map(|one| one.seen_at).filter(|&time| time > 0).min(),
            ..Self::new(session, stolen, None)
        })
    }

    /// For the last theft that was rescued.
    pub fn for_amendment(session: &Session) -> Result<Self> {
        let terms =
            account_copy::recall(&session.companion)?.into_iter().flat_map(|own| own.retired);
        let stolen = terms.rev().find(|term| term.was_stolen).context(AmendError::NoTheft)?.epoch;
        let sealed = stolen.until;
        Ok(Self::new(session, stolen, sealed))
    }

    fn new(session: &Session, stolen: Epoch, sealed: Option<u64>) -> Self {
        let key = stolen.pubkey;
        let activity = session.spawn(async move |companion, relays| {
            watch::recent_activity(companion, relays, key, sealed).await
        });
        Self { stolen, sealed, since: None, first_doubt: None, activity }
    }

    fn list_activity(&mut self, ui: &mut Ui, session: &Session) {
        let RecentActivity { newest_first, is_whole } = match self.activity.result() {
            None => return ui.busy(t!("theft-fetching")),
            Some(Err(problem)) => return ui.error(problem.clone()),
            Some(Ok(activity)) => activity,
        };
        ui.caption(match is_whole {
            true if newest_first.is_empty() => t!("theft-no-posts"),
            true => t!("theft-newest-first"),
            false => t!("theft-some-missing"),
        });
        let mut offer = |ui: &mut Ui, all: &[Activity]| {
            for Activity { time, what, .. } in all {
                let is_thiefs = self.since.is_some_and(|since| since <= *time);
                if ui.option(&session.moment(*time), what, is_thiefs) {
                    self.since = Some(*time);
                }
            }
        };
        let most = if session.is_phone() { LISTED_ON_A_PHONE } else { usize::MAX };
        let (newest, older) = newest_first.split_at(most.min(newest_first.len()));
        offer(ui, newest);
        if !older.is_empty() {
            ui.folded(t!("theft-older"), |ui| offer(ui, older));
        }
    }

    fn offer_now(&mut self, ui: &mut Ui, session: &Session) {
        if self.sealed.is_none() && ui.button(t!("theft-from-now")) {
            self.since = Some(session.companion.now());
        }
    }

    fn pick_day(&mut self, ui: &mut Ui, session: &Session) -> Result<()> {
        let companion = &session.companion;
        let day_of = |time| LocalTime::of(companion, time).iso_day();
        let last = self.sealed.map_or(companion.now(), |sealed| sealed - 1);
        let picked = ui.day_picker(t!("theft-pick-day"), self.since.map(day_of), day_of(last));
        let Some(day) = picked else { return Ok(()) };
        self.since = None;
        let start = dates::start_of_day(companion, &day).ok();
        let start = start.filter(|start| (YEAR_2020..=last).contains(start));
        let start = start.context(t!("theft-day-out-of-range", last = session.day(last)))?;
        // A key that the signer made was not stolen before it was handed over.
        let made_at = Some(self.stolen.created_at + 1).filter(|_| self.stolen.position != Some(0));
        self.since = Some(made_at.filter(|&made_at| day_of(made_at) == day).unwrap_or(start));
        Ok(())
    }
}

impl Screen for SinceWhen {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let (journey, lead, action) = match self.sealed.map(|sealed| session.moment(sealed)) {
            Some(sealed) => (Journey::Amend, t!("theft-amend-lead", sealed), t!("theft-move-date")),
            None => (Journey::Rescue, t!("theft-lead").into(), t!("theft-replace-key")),
        };
        ui.step(journey.step(1));
        ui.title(t!("theft-title"));
        ui.lead(lead);
        if session.is_phone() {
            self.list_activity(ui, session);
            self.pick_day(ui, session)?;
            self.offer_now(ui, session);
        } else {
            self.offer_now(ui, session);
            ui.aside(|ui| self.pick_day(ui, session))?;
            self.list_activity(ui, session);
        }
        if let Some(since) = self.since {
            ui.status(|ui| {
                ui.strong(t!("theft-chosen", since = session.moment(since)));
                if let Some(seen) = self.first_doubt.filter(|&seen| seen <= since) {
                    ui.notice(Tone::Warning, t!("theft-too-late", seen = session.moment(seen)));
                }
            });
        }
        if ui.enabled(self.since.is_some(), |ui| ui.confirm(action)) {
            let is_amendment = journey == Journey::Amend;
            let params = EpochParams { is_amendment, ..EpochParams::now(None, self.since) };
            ceremony::request_epoch(&session.companion, params)?;
            return Ok(Next::Open(Route::Request));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
