//! The screen that waits for the vault.

use coldseal_text::t;
use eframe::egui::{Spinner, Ui};

use crate::window::{
    job::Job,
    page::Page,
    screen::{Next, Screen},
};

/// A screen for the second that a vault takes. It cannot be left, since a file may be half way.
pub struct Busy<S, T> {
    job: Job<T>,
    then: Then<S, T>,
}

pub type Then<S, T> = Box<dyn FnOnce(T, &mut S) -> Next<S>>;

impl<S: 'static, T: Send + 'static> Busy<S, T> {
    pub fn start(
        ui: &Ui,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(T, &mut S) -> Next<S> + 'static,
    ) -> Next<S> {
        Box::new(Self { job: Job::start(ui.ctx(), work), then: Box::new(then) })
    }
}

impl<S: 'static, T: Send + 'static> Screen<S> for Busy<S, T> {
    fn show(self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S> {
        let lead = t!("signer-slow-passphrase");
        Page::new(ui, "", t!("label-one-moment"), lead)
            .body(|ui| ui.add(Spinner::new().size(40.0)));
        match self.job.result() {
            Some(result) => (self.then)(result, session),
            None => self,
        }
    }
}
