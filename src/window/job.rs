//! Slow work, kept off the thread that draws.

use std::{
    sync::mpsc::{Receiver, TryRecvError, channel},
    thread,
};

use coldseal_text::t;
use eframe::egui::{Context, Spinner, Ui};

use super::{Next, Screen, page::Page};
use crate::system::memory;

/// If it is dropped, the work goes on and its result is dropped.
pub struct Job<T>(Receiver<T>);

impl<T: Send + 'static> Job<T> {
    pub fn start(context: &Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let ((sender, receiver), context) = (channel(), context.clone());
        thread::spawn(move || {
            memory::pin_stack();
            let _ = sender.send(memory::discreetly(work));
            context.request_repaint();
        });
        Self(receiver)
    }

    fn result(&self) -> Option<T> {
        match self.0.try_recv() {
            Err(TryRecvError::Disconnected) => panic!("a job ended without its result"),
            received => received.ok(),
        }
    }

    /// Empties the slot and returns the result, once there is one.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_ref()?.result()?;
        *slot = None;
        Some(result)
    }
}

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
