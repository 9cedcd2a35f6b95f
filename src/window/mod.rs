//! The two windows: screens over the same code that the commands use.

mod camera_feed;
mod code_panel;
#[cfg(feature = "companion")]
pub mod companion;
mod diagram;
mod help;
mod job;
mod page;
mod picker;
mod scan;
mod secret_field;
#[cfg(feature = "signer")]
pub mod signer;
mod theme;
mod viewfinder;
mod widgets;

#[cfg(test)]
mod tests;

use std::{env, panic, time::Duration};

use coldseal_text::{Problem, Result, bail};
use eframe::egui::{self, Event, IconData, Key, Ui, ViewportBuilder};

use self::{page::Banner, theme::Theme};
use crate::{
    protocol::wire::{PRACTICE_REQUEST_TYPE, PRACTICE_RESPONSE_TYPE, REQUEST_TYPE, RESPONSE_TYPE},
    system::{awake, memory},
};

const SIZE: [f32; 2] = [1024.0, 600.0];
const MIN_SIZE: [f32; 2] = [900.0, 520.0];

/// What to show from now on.
type Next<S> = Box<dyn Screen<S>>;

/// One job, on one page. `S` is what the screens of a program share.
trait Screen<S> {
    /// Draws the screen, and returns itself or the next one.
    fn show(self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S>;

    /// How long it may stand unattended, if it has to do with a secret.
    fn patience(&self) -> Option<Duration> {
        None
    }
}

trait Session: Sized + 'static {
    const THEME: &'static Theme;

    fn banner(&self) -> Banner;

    /// The UR types of requests and of responses.
    fn kinds(&self) -> [&'static str; 2] {
        match self.banner().is_practice {
            true => [PRACTICE_REQUEST_TYPE, PRACTICE_RESPONSE_TYPE],
            false => [REQUEST_TYPE, RESPONSE_TYPE],
        }
    }

    /// Runs once the window is connected to its display.
    fn opened(&mut self) {}

    /// Runs before each frame, and may put another screen in the place of this one.
    fn guard(&mut self, _: &egui::Context, screen: Next<Self>) -> Next<Self> {
        screen
    }
}

struct Window<S> {
    session: S,
    screen: Option<Next<S>>,
}

impl<S: Session> Window<S> {
    fn new(session: S, first: Next<S>) -> Self {
        Self { session, screen: Some(first) }
    }

    fn show(&mut self, ui: &mut Ui) {
        // A key that is held down must not press the next screen's button too.
        let is_held = |event: &Event| {
            matches!(
                event,
                Event::Key { key: Key::Enter | Key::Space | Key::Escape, repeat: true, .. }
            )
        };
        ui.input_mut(|input| input.events.retain(|event| !is_held(event)));
        let Some(screen) = self.screen.take() else { return };
        let screen = self.session.guard(ui.ctx(), screen);
        let mut below = page::frame(ui, S::THEME, &self.session.banner());
        self.screen = Some(screen.show(&mut below, &mut self.session));
    }

    /// Keeps the window open until the user closes it.
    fn run(mut self, program: &str) -> Result<()> {
        let commands = format!("Everything can be done with commands too: see `{program} --help`");
        if cfg!(target_os = "linux")
            && ["DISPLAY", "WAYLAND_DISPLAY"]
                .iter()
                .all(|name| env::var_os(name).is_none_or(|value| value.is_empty()))
        {
            bail!("there is no display to open a window on. {commands}");
        }
        awake::prepare();
        let picture = S::THEME.icon();
        let icon =
            IconData { width: picture.width(), height: picture.height(), rgba: picture.into_raw() };
        let viewport = ViewportBuilder::default().with_app_id(program).with_icon(icon);
        let options = eframe::NativeOptions {
            viewport: viewport.with_inner_size(SIZE).with_min_inner_size(MIN_SIZE),
            // Dithering would speckle the codes.
            dithering: false,
            clipboard_shortcuts: !S::THEME.is_cold,
            ..Default::default()
        };
        let start = |creation: &eframe::CreationContext| {
            self.session.opened();
            S::THEME.apply(&creation.egui_ctx);
            Ok(Box::new(self) as Box<dyn eframe::App>)
        };
        // The windowing library panics when one that it loads at run time is missing.
        let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| {
            eframe::run_native(S::THEME.name, options, Box::new(start))
        }));
        let cause = match outcome {
            Ok(Ok(())) => return Ok(()),
            Ok(Err(cause)) => cause.to_string(),
            Err(_) => "see above".into(),
        };
        let remedy = match cfg!(target_os = "linux") {
            true => "libgl1, libegl1, libxkbcommon-x11-0, libxcursor1 and libxi6 are installed",
            false => "its driver offers OpenGL 2",
        };
        Err(Problem::new(format!(
            "the window failed ({cause}). Check the display, and that {remedy}. {commands}"
        )))
    }
}

impl<S: Session> eframe::App for Window<S> {
    /// This also runs while the window is hidden, and must lock it all the same.
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.screen = self.screen.take().map(|screen| self.session.guard(context, screen));
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        memory::discreetly(|| self.show(ui));
    }
}
