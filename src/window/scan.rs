//! The screen that takes a code from the camera or from a picture.

use std::{path::PathBuf, time::Duration};

use coldseal_text::{Remedy, Result, t};
use eframe::egui::{ProgressBar, Ui};

use super::{
    Next, Screen,
    job::Then,
    page::{Page, focus_first},
    viewfinder::Viewfinder,
    widgets::{Notice, Tone},
};
use crate::{
    gap::{Parts, ScanProgress},
    optics::reader::Payload,
    system::files::{self},
};

/// What is being scanned for, and what comes of it.
pub struct ScanTask<S, T> {
    pub step: String,
    pub title: &'static str,
    pub lead: &'static str,
    /// Where the choice of a picture begins.
    pub folder: PathBuf,
    /// As for any screen that may hold a secret.
    pub patience: Option<Duration>,
    pub take: Take<S, T>,
    pub done: Then<S, T>,
    pub back: Then<S, ()>,
}

type Take<S, T> = Box<dyn FnMut(&[Payload], &S) -> Result<ScanProgress<T>>>;

pub struct Scan<S, T> {
    task: ScanTask<S, T>,
    view: Viewfinder,
    parts: Option<Parts>,
    /// What became of the last code or picture.
    news: Option<Notice>,
    result: Option<T>,
}

impl<S: 'static, T: 'static> Scan<S, T> {
    pub fn start(task: ScanTask<S, T>) -> Next<S> {
        Box::new(Self { task, view: Viewfinder::new(), parts: None, news: None, result: None })
    }

    fn take(&mut self, payloads: Result<Vec<Payload>>, session: &S) {
        match payloads.and_then(|payloads| (self.task.take)(&payloads, session)) {
            Ok(ScanProgress::Done(result)) => self.result = Some(result),
            Ok(ScanProgress::Parts(parts)) => (self.parts, self.news) = (Some(parts), None),
            Ok(ScanProgress::Lacking(what)) => self.news = Some(Notice(Tone::Good, what + ".")),
            Err(error) if error.remedy() == Some(Remedy::MoveFile) => {
                let remedy = t!("scan-confined", folder = files::name(&self.task.folder));
                self.news = Some(Notice::error(error).then(&remedy));
            }
            Err(error) => self.news = Some(Notice::error(error)),
        }
    }

    fn report(&self, ui: &mut Ui) {
        if let Some(parts) = self.parts {
            let bar = ProgressBar::new(parts.have as f32 / parts.all as f32).desired_height(26.0);
            ui.add(bar.text(t!("scan-progress", parts)));
        }
        self.news.iter().for_each(|notice| notice.show(ui));
    }
}

impl<S: 'static, T: 'static> Screen<S> for Scan<S, T> {
    fn show(mut self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S> {
        for payloads in self.view.codes(ui) {
            if self.result.is_none() {
                self.take(payloads, session);
            }
        }
        if !self.view.shows_picker(ui) {
            let (space, mut page) =
                Page::beside(ui, &self.task.step, self.task.title, self.task.lead);
            self.view.paint(ui, space);
            page.body(|ui| {
                self.view.controls(ui);
                self.report(ui);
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

    fn patience(&self) -> Option<Duration> {
        self.task.patience
    }
}
