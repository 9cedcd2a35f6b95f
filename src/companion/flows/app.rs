//! The state machine: which screen is shown, and what happens to an action.

use std::{
    rc::Rc,
    task::{Context, Poll},
};

use coldseal_text::{Problem, Result, t};

use super::{router, screens::keys};
use crate::{
    Companion,
    flows::{
        Action, Platform, Tone, View,
        route::Route,
        router::DesktopRouter,
        screen::{Next, Screen},
        screens::failure::Failure,
        session::Session,
        task::Task,
        ui::Ui,
    },
    host::Host,
    practice::Practice,
};

pub struct App {
    host: Host,
    session: Session,
    /// `None` on the phone, whose download then lacks those screens.
    desktop: Option<DesktopRouter>,
    /// The last is shown, and `Next::Back` returns to the one before it.
    screens: Vec<Box<dyn Screen>>,
    /// Increases each time a different screen is shown.
    screen_number: u32,
    /// What the screen is waiting for.
    waiting: Option<(&'static str, Task<Result<Next>>)>,
    /// What the last action led to. It stays until the next one.
    outcome: Option<Outcome>,
}

enum Outcome {
    Told(Tone, String),
    Failed(Problem),
}

impl App {
    pub fn for_desktop(host: Host, platform: Rc<dyn Platform>, is_practice: bool) -> Self {
        Self::new(host, platform, Some(router::open_desktop), is_practice)
    }

    pub fn for_phone(host: Host, platform: Rc<dyn Platform>, is_practice: bool) -> Self {
        Self::new(host, platform, None, is_practice)
    }

    fn new(
        host: Host,
        platform: Rc<dyn Platform>,
        desktop: Option<DesktopRouter>,
        is_practice: bool,
    ) -> Self {
        let companion = Companion::in_memory(&host);
        let session = Session {
            companion,
            platform,
            practice: None,
            executor: Rc::default(),
            last_pause: Rc::default(),
        };
        let screens = Vec::new();
        let mut app = Self {
            host,
            session,
            desktop,
            screens,
            screen_number: 0,
            waiting: None,
            outcome: None,
        };
        app.restart(is_practice);
        app
    }

    /// An action that was meant for an earlier screen is ignored.
    pub fn step(&mut self, action: Action) -> View {
        if action.screen == self.screen_number {
            match self.show(Some(action)) {
                Ok((_, next)) => {
                    self.outcome = None;
                    self.follow(next);
                }
                Err(problem) => self.outcome = Some(Outcome::Failed(problem)),
            }
        }
        self.view()
    }

    /// Runs the work that screens have started, and returns `Ready` if the view may have changed.
    /// Call it after each step too, since a step may start work.
    pub fn poll_view(&mut self, context: &mut Context) -> Poll<View> {
        if self.session.executor.poll(context) { Poll::Ready(self.view()) } else { Poll::Pending }
    }

    /// Tells the screen that the machine may be online again, or that the user is back.
    pub fn reconnect(&mut self) -> View {
        self.screen().reconnect();
        self.view()
    }

    /// Saves the backup file from wherever the user is, for a page that cannot save its store.
    pub fn save_backup(&mut self) -> View {
        match keys::save_backup(&self.session) {
            Ok(next) => self.follow(next),
            Err(problem) => self.outcome = Some(Outcome::Failed(problem)),
        }
        self.view()
    }

    pub fn view(&mut self) -> View {
        loop {
            if let Some((text, task)) = self.waiting.take() {
                let mut task = Some(task);
                match Task::finish(&mut task) {
                    Some(Ok(next)) => self.follow(next),
                    Some(Err(problem)) => self.outcome = Some(Outcome::Failed(problem)),
                    None => self.waiting = task.map(|task| (text, task)),
                }
            }
            match self.show(None) {
                Ok((view, Next::Stay)) => return self.complete(view),
                Ok((_, next)) => self.follow(next),
                Err(problem) => self.give_up(problem),
            }
        }
    }

    fn screen(&mut self) -> &mut dyn Screen {
        &mut **self.screens.last_mut().expect("a screen is always shown")
    }

    fn show(&mut self, action: Option<Action>) -> Result<(View, Next)> {
        let mut ui = Ui::new(action, self.waiting.is_none());
        ui.status(|ui| match (&self.waiting, &self.outcome) {
            (Some((text, _)), _) => ui.busy(text),
            (None, Some(Outcome::Told(tone, text))) => ui.notice(*tone, text),
            (None, Some(Outcome::Failed(problem))) => ui.error(problem.clone()),
            (None, None) => {}
        });
        if let Some(pause) = self.session.pause() {
            ui.status(|ui| ui.notice(Tone::Info, pause.to_string()));
        }
        let screen = self.screens.last_mut().expect("a screen is always shown");
        let next = screen.show(&mut ui, &self.session)?;
        let (view, remedy) = ui.finish();
        let remedy = remedy.and_then(Route::for_remedy).map(|(_, route)| Next::Open(route));
        Ok((view, remedy.unwrap_or(next)))
    }

    fn complete(&self, view: View) -> View {
        let store = self.session.store();
        let relays = store.relays().map_or(0, |relays| relays.len());
        let connection = match store.proxy() {
            Ok(Some(_)) => t!("connection-through-proxy", relays),
            _ => t!("connection", relays),
        };
        View {
            screen: self.screen_number,
            is_practice: self.session.is_practice(),
            connection,
            ..view
        }
    }

    /// If the next screen cannot be opened, this one stays and says why.
    fn follow(&mut self, next: Next) {
        match next {
            Next::Stay => {}
            Next::Go(route) => self.open(route, Self::replace),
            Next::Open(route) => self.open(route, Self::push),
            Next::Push(screen) => self.push(screen),
            Next::Replace(screen) => self.replace(screen),
            Next::Back if self.screens.len() == 1 => self.open(Route::Home, Self::replace),
            Next::Back => {
                self.screens.pop();
                self.enter();
                self.screen().resume();
            }
            Next::Wait(text, task) => self.waiting = Some((text, task)),
            Next::Tell(tone, text, next) => {
                self.follow(*next);
                self.outcome.get_or_insert(Outcome::Told(tone, text));
            }
            Next::Restart { is_practice } => self.restart(is_practice),
        }
    }

    fn open(&mut self, route: Route, place: fn(&mut Self, Box<dyn Screen>)) {
        match router::open(route, &self.session, self.desktop) {
            Ok(screen) => place(self, screen),
            Err(problem) => self.outcome = Some(Outcome::Failed(problem)),
        }
    }

    fn push(&mut self, screen: Box<dyn Screen>) {
        self.screens.push(screen);
        self.enter();
    }

    fn replace(&mut self, screen: Box<dyn Screen>) {
        self.screens.clear();
        self.push(screen);
    }

    fn enter(&mut self) {
        self.screen_number += 1;
        (self.waiting, self.outcome) = (None, None);
    }

    fn give_up(&mut self, problem: Problem) {
        self.replace(Box::new(Failure(problem)));
    }

    /// Starts over in practice mode or in real mode. The two share no store, relay or screen.
    fn restart(&mut self, is_practice: bool) {
        let Session { companion, practice, platform, .. } = &mut self.session;
        (*companion, *practice) = (Companion::in_memory(&self.host), None);
        let opened = if is_practice {
            Practice::begin(companion).map(|begun| *practice = Some(begun))
        } else {
            platform.open_store().map(|store| companion.store = store)
        };
        match opened.and_then(|()| router::first_screen(&self.session)) {
            Ok(screen) => self.replace(screen),
            Err(problem) => self.give_up(problem),
        }
    }
}
