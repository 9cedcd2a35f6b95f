//! Runs slow work on a background thread, so that the window keeps drawing.

use std::{
    sync::mpsc::{Receiver, TryRecvError, channel},
    thread,
};

use coldseal_system::memory;
use eframe::egui::Context;

/// A handle to running work. If the handle is dropped, the work continues and its result is
/// discarded.
pub struct Job<T>(Receiver<T>);

impl<T: Send + 'static> Job<T> {
    pub fn start(context: &Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (sender, receiver) = channel();
        let context = context.clone();
        thread::spawn(move || {
            memory::pin_stack();
            let _ = sender.send(memory::with_stack_wipe(work));
            context.request_repaint();
        });
        Self(receiver)
    }

    pub fn result(&self) -> Option<T> {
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
