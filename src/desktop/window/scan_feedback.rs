//! Shows a scan's progress bar, and the notice about the last code or picture.

use std::path::Path;

use coldseal_optics::message_reader::{Parts, ScanProgress};
use coldseal_system::files;
use coldseal_text::{Remedy, Result, t};
use eframe::egui::{ProgressBar, Ui};

use super::widgets::{Notice, Tone};

#[derive(Default)]
pub struct ScanFeedback {
    parts: Option<Parts>,
    /// The error or progress message for the last code or picture.
    notice: Option<Notice>,
}

impl ScanFeedback {
    /// Records a scan's progress, and returns its result once there is one. `folder` is where
    /// pictures can always be read.
    pub fn note<T>(&mut self, progress: Result<ScanProgress<T>>, folder: &Path) -> Option<T> {
        match progress {
            Ok(ScanProgress::Done(result)) => {
                *self = Self::default();
                return Some(result);
            }
            Ok(ScanProgress::Parts(parts)) => (self.parts, self.notice) = (Some(parts), None),
            Ok(ScanProgress::Incomplete(message)) => {
                self.notice = Some(Notice(Tone::Good, message + "."))
            }
            Err(error) if error.remedy() == Some(Remedy::MoveFile) => {
                let remedy = t!("scan-confined", folder = files::name(folder));
                self.notice = Some(Notice::error(error).then(&remedy));
            }
            Err(error) => self.notice = Some(Notice::error(error)),
        }
        None
    }

    pub fn show(&self, ui: &mut Ui) {
        if let Some(parts) = self.parts {
            let bar = ProgressBar::new(parts.have as f32 / parts.all as f32).desired_height(26.0);
            ui.add(bar.text(t!("scan-progress", parts)));
        }
        self.notice.iter().for_each(|notice| notice.show(ui));
    }
}
