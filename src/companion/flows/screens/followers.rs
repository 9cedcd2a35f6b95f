//! Who has come along to the new key, and whom the owner can still ask to.

use std::{sync::Arc, time::Duration};

use coldseal_text::{Problem, Result, sentence, t};

use crate::{
    flows::{
        Tone,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{account_copy, followers},
    plan::followers::{Followers, Friend, message},
    relay::Progress,
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);
const FRIENDS_AT_ONCE: usize = 25;

pub struct ShowFollowers {
    counting: Option<Task<Result<Followers>>>,
    progress: Arc<Progress>,
    tick: Option<Task<()>>,
    failure: Option<Problem>,
    friends_shown: usize,
}

impl ShowFollowers {
    /// It counts at once if there is no earlier count.
    pub fn new(session: &Session) -> Result<Self> {
        let mut screen = Self {
            counting: None,
            progress: Arc::default(),
            tick: None,
            failure: None,
            friends_shown: FRIENDS_AT_ONCE,
        };
        if last_count(session)?.is_none() {
            screen.count(session);
        }
        Ok(screen)
    }

    fn count(&mut self, session: &Session) {
        (self.progress, self.failure) = (Arc::default(), None);
        let progress = self.progress.clone();
        self.counting = Some(session.spawn(async move |companion, relays| {
            followers::count(companion, relays, progress).await
        }));
    }

    fn show_progress(&mut self, ui: &mut Ui, session: &Session) {
        if let Some(outcome) = Task::finish(&mut self.counting) {
            self.failure = outcome.err();
        }
        if self.counting.is_some() {
            ui.busy(&t!("followers-progress", lists = self.progress.steps_done()));
            Task::finish(&mut self.tick);
            self.tick.get_or_insert_with(|| session.timer(PROGRESS_INTERVAL));
        }
        if let Some(failure) = &self.failure {
            ui.error(failure.clone());
        }
    }

    fn show_count(&mut self, ui: &mut Ui, session: &Session, count: &Followers) -> Result<()> {
        let Followers { key, counted_at, moved, remaining, friends, warnings } = count;
        ui.strong(t!("followers-count", moved = *moved, remaining = *remaining));
        ui.caption(t!("followers-counted-at", time = session.moment(*counted_at)));
        if !warnings.is_empty() {
            ui.notice(Tone::Warning, t!("followers-may-be-more"));
            warnings.iter().for_each(|warning| ui.caption(sentence(warning)));
        }
        if friends.is_empty() {
            return Ok(());
        }
        ui.text(t!("followers-friends", friends = friends.len()));
        let link = account_copy::own_link(&session.companion, &session.companion.relays()?)?;
        for friend @ Friend { pubkey, name } in friends.iter().take(self.friends_shown) {
            ui.card(|ui| {
                ui.strong(name.as_deref().unwrap_or(t!("setup-no-name")));
                ui.code(pubkey.to_npub());
                let message = message(friend, *key, link.as_deref());
                ui.folded(t!("followers-message"), |ui| ui.text(&message));
                ui.copy_button(t!("followers-copy-message"), message);
                ui.copy_button(t!("followers-copy-npub"), pubkey.to_npub());
            });
        }
        if friends.len() > self.friends_shown && ui.button(t!("followers-show-more")) {
            self.friends_shown += FRIENDS_AT_ONCE;
        }
        Ok(())
    }
}

fn last_count(session: &Session) -> Result<Option<Followers>> {
    let Some(account) = account_copy::recall(&session.companion)? else { return Ok(None) };
    session.store().followers(account.active.pubkey)
}

impl Screen for ShowFollowers {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("followers-title"));
        ui.lead(if session.is_phone() {
            t!("followers-lead-on-phone")
        } else {
            t!("followers-lead")
        });
        self.show_progress(ui, session);
        if let Some(count) = last_count(session)? {
            self.show_count(ui, session, &count)?;
        }
        if ui.enabled(self.counting.is_none(), |ui| ui.primary(t!("followers-count-again"))) {
            self.count(session);
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}
