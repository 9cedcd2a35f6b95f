//! Home itself. It shows stored facts alone, and checks the relays to bring them up to date.

use std::time::Duration;

use coldseal_text::{Problem, Result, sentence, t};

use super::{old_keys, rows, upkeep, welcome};
use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::{
            alerts,
            home::{headline::Headline, rows::StatusRow},
        },
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{account_copy, ceremony, clock, followers, status::Status, watch},
    plan::watch_report::WatchReport,
};

const BETWEEN_CHECKS: Duration = Duration::from_secs(300);

const QUESTIONS_SHOWN: usize = 3;

#[derive(Default)]
pub struct Home {
    checking: Option<Task<Result<()>>>,
    /// The timer until the next check. `None` means that a check is due.
    next_check: Option<Task<()>>,
    /// The task that copies the user's posts between checks.
    copying: Option<Task<Result<()>>>,
    counting: Option<Task<Result<()>>>,
    failure: Option<Problem>,
}

impl Screen for Home {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let Some(status) = Status::of(&session.companion)? else {
            return welcome::show(ui, session);
        };
        self.keep_checking(session)?;
        let headline = Headline::of(&status);
        let rows = status.account.as_ref().map(|account| rows::all(&status, account, session));
        let mut rows = rows.unwrap_or_default();
        let checklist = status.account.as_ref().and_then(|account| account.checklist.as_ref());
        ui.title(headline.title);
        if let Some(next) = show_notices(ui, &status, session)? {
            return Ok(next);
        }
        if let Some(route) =
            checklist.map(|list| old_keys::show(ui, session, list)).transpose()?.flatten()
        {
            return Ok(Next::Go(route));
        }
        if let Some(failure) = &self.failure {
            ui.error(failure.clone());
        }
        let is_calm = headline.action.is_none()
            && status.unread_alerts.is_empty()
            && status.dm_reminder.is_none()
            && status.wrong_clock.is_none()
            && self.failure.is_none()
            && checklist.is_none_or(|list| old_keys::warnings(list).is_empty())
            && rows.iter().all(|row| row.tone == Tone::Good);
        if is_calm {
            ui.lead(t!("home-calm"));
        }
        // The count is for information, and asks nothing of the user.
        rows.extend(status.account.as_ref().and_then(|account| rows::followers(account, session)));
        if let Some(route) = show_rows(ui, &rows) {
            return Ok(Next::Go(route));
        }
        if ui.aside(|ui| ui.card(|ui| introduce(ui, &status, session))) {
            return Ok(Next::Go(Route::OwnSite));
        }
        if self.checking.is_some() {
            ui.aside(|ui| ui.busy(t!("asking-relays")));
        }
        if status.account.is_some()
            && !session.is_practice()
            && ui.aside(|ui| alerts::offer(ui, session))?
        {
            return Ok(Next::Go(Route::Alerts));
        }
        if let Some(account) = &status.account
            && upkeep::suggest_backup_file(ui, session, account.has_backup_file)
        {
            return Ok(Next::Go(Route::Keys));
        }

        let is_busy = matches!(
            headline.action,
            Some((_, Route::Theft | Route::SetUp | Route::Checklist | Route::Questions))
        );
        let update = if is_busy { Next::Stay } else { upkeep::offer_update(ui, session) };
        Ok(self.show_buttons(ui, &status, headline, &rows).map_or(update, Next::Go))
    }

    fn resume(&mut self) {
        self.reconnect();
    }

    fn reconnect(&mut self) {
        (self.checking, self.next_check) = (None, None);
    }
}

impl Home {
    /// Checks the relays when the screen appears, and every few minutes while it stays. A check
    /// waits until publishing has finished, so that it does not record an outdated state.
    fn keep_checking(&mut self, session: &Session) -> Result<()> {
        if let Some(outcome) = Task::finish(&mut self.checking) {
            self.failure = outcome.err();
            self.copying.get_or_insert_with(|| session.spawn(watch::copy_own_posts));
            // A phone's data may be metered, so there the user asks for each count.
            if !session.is_phone() {
                self.counting.get_or_insert_with(|| session.spawn(followers::keep_counting));
            }
            self.next_check = Some(session.timer(BETWEEN_CHECKS));
        }
        if let Some(Err(failure)) = Task::finish(&mut self.copying) {
            self.failure = Some(failure);
        }
        // The row keeps the last count with its date, and its screen says why a count fails.
        Task::finish(&mut self.counting);
        Task::finish(&mut self.next_check);
        let is_due = self.checking.is_none() && self.next_check.is_none();
        if is_due && !session.executor.has_work_to_finish() && !session.store().relays()?.is_empty()
        {
            self.checking = Some(session.spawn(watch::check_own));
        }
        Ok(())
    }

    /// The main button is the headline's action, or else the first button among the warning rows.
    fn show_buttons(
        &mut self,
        ui: &mut Ui,
        status: &Status,
        headline: Headline,
        rows: &[StatusRow],
    ) -> Option<Route> {
        let mut warnings = rows.iter().filter(|row| matches!(row.tone, Tone::Warning | Tone::Bad));
        let is_cut_off = status.account.as_ref().is_some_and(|own| own.coverage.answered == 0);
        let remedy = warnings.find_map(|row| row.button.clone()).filter(|_| !is_cut_off);
        let main = headline.action.or(remedy);
        let mut pressed = None;
        let mut press = |is_pressed: bool, route: Route| {
            if is_pressed {
                pressed = Some(route);
            }
        };
        match &main {
            Some((label, route)) => press(ui.primary(label), route.clone()),
            None if ui.primary(t!("home-check-now")) => self.reconnect(),
            None => {}
        }
        if status.account.is_some() && !matches!(main, Some((_, Route::Theft))) {
            press(ui.secondary(t!("journey-rescue")), Route::Theft);
        }
        press(ui.secondary(t!("label-more")), Route::Menu);
        pressed
    }
}

/// Shows the notices. Each stays until the user answers it, or until it is no longer true.
fn show_notices(ui: &mut Ui, status: &Status, session: &Session) -> Result<Option<Next>> {
    let store = session.store();
    for alert in &status.unread_alerts {
        ui.notice(Tone::Bad, alert);
    }
    // A press counts only for the alerts that were on the screen.
    let has_read =
        |ui: &mut Ui| !status.unread_alerts.is_empty() && ui.button(t!("home-alerts-read"));
    if ui.keyed(status.unread_alerts.concat(), has_read) {
        store.set_unread_alerts(&[])?;
    }
    if let Some(since) = status.reported_theft {
        ui.notice(Tone::Warning, t!("home-theft-reported", since = session.moment(since)));
        if ui.attached_button(t!("home-theft-mistake")) {
            ceremony::withdraw_theft(&session.companion)?;
        }
    }
    if let Some(sign) = status.suspicion() {
        ui.notice(Tone::Warning, sentence(sign));
        if ui.keyed(sign, |ui| ui.attached_button(t!("home-that-was-me"))) {
            store.update_watch_report(WatchReport::answer_suspicion)?;
        }
    }
    if status.unfinished_adoption.is_some() && status.account.is_none() && !status.is_in_conflict {
        ui.notice(Tone::Info, t!("setup-unfinished"));
        if ui.attached_button(t!("setup-cancel")) {
            return welcome::cancel_setup(session).map(Some);
        }
    }
    for question in
        status.account.iter().flat_map(|account| &account.questions).take(QUESTIONS_SHOWN)
    {
        ui.notice(Tone::Warning, &question.message);
    }
    if let Some(fault) = status.wrong_clock {
        ui.notice(Tone::Warning, sentence(fault));
        if ui.attached_button(t!("home-clock-is-right")) {
            let confirm = async |companion: &Companion| {
                clock::confirm(companion, account_copy::recall(companion)?.as_ref())
                    .await
                    .map(|()| Next::Stay)
            };
            return Ok(Some(Next::Wait(t!("one-moment"), session.spawn_offline(confirm))));
        }
    }
    if let Some(due) = &status.dm_reminder {
        ui.warning(due);
    }
    Ok(None)
}

/// Returns the route of the button that was pressed, if any.
fn show_rows(ui: &mut Ui, rows: &[StatusRow]) -> Option<Route> {
    if rows.is_empty() {
        return None;
    }
    ui.card(|ui| {
        rows.iter().find_map(|StatusRow { tone, title, detail, button }| {
            ui.row(*tone, *title, detail);
            button.clone().filter(|(label, _)| ui.attached_button(label)).map(|(_, route)| route)
        })
    })
}

/// Returns whether the user asked how to put the fingerprint on her site.
fn introduce(ui: &mut Ui, status: &Status, session: &Session) -> bool {
    if let Some(account) = &status.account {
        ui.caption(t!("label-your-key"));
        ui.code(account.key.to_npub());
    }
    ui.fingerprint(status.root);
    ui.caption(t!("home-show-fingerprint"));
    let wants_help =
        status.account.is_some() && !session.is_practice() && ui.button(t!("own-site-offer"));
    if status.watch.by_known_thief > 0 {
        ui.text(t!("home-thief-active", times = status.watch.by_known_thief));
    }
    wants_help
}
