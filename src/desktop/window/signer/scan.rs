//! The screen that takes a code from the camera or from a picture.

use std::{path::PathBuf, time::Duration};

use coldseal_optics::{message_reader::ScanProgress, reader::Payload};
use coldseal_text::{Result, t};
use eframe::egui::Ui;

use super::busy::Continuation;
use crate::window::{
    page::{Page, focus_first},
    scan_feedback::ScanFeedback,
    screen::{Next, Screen},
    viewfinder::Viewfinder,
};

/// The texts of a scan screen, and the callbacks that handle its codes and its result.
pub struct ScanTask<S, T> {
    pub step: String,
    pub title: &'static str,
    pub lead: &'static str,
    /// The folder in which the file picker starts.
    pub folder: PathBuf,
    /// The value for `Screen::idle_timeout`.
    pub idle_timeout: Option<Duration>,
    pub take: Take<S, T>,
    pub done: Continuation<S, T>,
    pub back: Continuation<S, ()>,
}

type Take<S, T> = Box<dyn FnMut(&[Payload], &S) -> Result<ScanProgress<T>>>;

pub struct Scan<S, T> {
    task: ScanTask<S, T>,
    view: Viewfinder,
    feedback: ScanFeedback,
    result: Option<T>,
}

impl<S: 'static, T: 'static> Scan<S, T> {
    pub fn start(task: ScanTask<S, T>) -> Next<S> {
        Box::new(Self {
            task,
            view: Viewfinder::new(),
            feedback: ScanFeedback::default(),
            result: None,
        })
    }
}

impl<S: 'static, T: 'static> Screen<S> for Scan<S, T> {
    fn show(mut self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S> {
        for payloads in self.view.codes(ui) {
            if self.result.is_none() {
                let progress = payloads.and_then(|payloads| (self.task.take)(&payloads, session));
                self.result = self.feedback.note(progress, &self.task.folder);
            }
        }
        if !self.view.shows_picker(ui) {
            let (space, mut page) =
                Page::beside(ui, &self.task.step, self.task.title, self.task.lead);
            self.view.paint(ui, space);
            page.body(|ui| {
                self.view.controls(ui);
                self.feedback.show(ui);
            });
            if focus_first(page.primary(t!("scan-open-picture"), true), ui).clicked() {
                self.view.pick_in(&self.task.folder);
            }
            if page.back(t!("label-back")) {
                return (self.task.back)((), session);
            }
        }
        // The camera is closed before anything else happens, such as opening the vault.
        if self.result.is_some() {
            ui.ctx().request_repaint_after(Duration::from_millis(20));
        }
        match self.result.take_if(|_| self.view.close()) {
            Some(result) => (self.task.done)(result, session),
            None => self,
        }
    }

    fn idle_timeout(&self) -> Option<Duration> {
        self.task.idle_timeout
    }
}
