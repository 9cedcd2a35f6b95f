//! The screen with a spinner, shown while a vault or a key is encrypted or decrypted.

use coldseal_text::t;
use eframe::egui::{Spinner, Ui};

use crate::window::{
    job::Job,
    page::Page,
    screen::{Next, Screen},
};

/// Waits for a job, which takes about a second. The user cannot leave, since a file may be half
/// written.
pub struct Busy<S, T> {
    job: Job<T>,
    then: Continuation<S, T>,
}

/// A callback that turns a result into the next screen.
pub type Continuation<S, T> = Box<dyn FnOnce(T, &mut S) -> Next<S>>;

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
