//! The screen that takes a code from the camera or from a picture.

use std::{path::PathBuf, time::Duration};

use anyhow::Result;
use eframe::egui::{
    Align2, Color32, ColorImage, FontId, Pos2, ProgressBar, Rect, Shape, Stroke, TextureHandle,
    TextureOptions, Ui, Vec2, pos2,
};

use super::{
    Next, Screen,
    awake::Awake,
    feed::Feed,
    job::{Job, Then},
    page::{Page, focus_first},
    picker::{PICTURES, Picked, Picker},
    theme::{BODY, ROUNDING, Theme},
    widgets::{Notice, Tone, caption},
};
use crate::{
    gap::{self, Parts, Progress},
    optics::reader::{Payload, Sighting},
    system::files::{self, FileError},
};

/// What is being scanned for, and what comes of it.
pub struct Errand<S, T> {
    pub step: &'static str,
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

type Take<S, T> = Box<dyn FnMut(&[Payload], &S) -> Result<Progress<T>>>;

pub struct Scan<S, T> {
    errand: Errand<S, T>,
    view: View,
    picker: Option<Picker>,
    reading: Option<Job<Result<Vec<Payload>>>>,
    parts: Option<Parts>,
    /// Why the last code or picture was not taken.
    refusal: Option<Notice>,
    result: Option<T>,
    _awake: Awake,
}

/// The camera's side of the screen.
#[derive(Default)]
struct View {
    feed: Option<Feed>,
    cameras: Vec<(u32, String)>,
    number: Option<u32>,
    failure: Option<Notice>,
    picture: Option<(TextureHandle, Sighting)>,
    is_unmirrored: bool,
}

impl<S: 'static, T: 'static> Scan<S, T> {
    pub fn start(errand: Errand<S, T>) -> Next<S> {
        let view = View::default();
        Box::new(Self {
            errand,
            view,
            picker: None,
            reading: None,
            parts: None,
            refusal: None,
            result: None,
            _awake: Awake::keep(),
        })
    }

    fn take(&mut self, payloads: Result<Vec<Payload>>, session: &S) {
        match payloads.and_then(|payloads| (self.errand.take)(&payloads, session)) {
            Ok(Progress::Done(result)) => self.result = Some(result),
            Ok(Progress::Parts(parts)) => (self.parts, self.refusal) = (Some(parts), None),
            Err(error) if error.downcast_ref().is_some_and(FileError::is_denied) => {
                let remedy = format!(
                    "Coldseal may be confined to a few folders: copy the picture to {}.",
                    files::name(&self.errand.folder)
                );
                self.refusal = Some(Notice::error(error).then(&remedy));
            }
            Err(error) => self.refusal = Some(Notice::error(error)),
        }
    }

    fn read(&mut self, ui: &Ui, paths: Vec<PathBuf>) {
        self.picker = None;
        self.reading = Some(Job::start(ui.ctx(), move || gap::payloads_in(&paths)));
    }

    fn report(&self, ui: &mut Ui) {
        if let Some(parts) = self.parts {
            let bar = ProgressBar::new(parts.have as f32 / parts.all as f32).desired_height(26.0);
            ui.add(bar.text(format!("Read {parts}. Hold still.")));
        }
        if self.reading.is_some() {
            ui.horizontal(|ui| (ui.spinner(), ui.label("Reading the picture…")));
        }
        let hint = self.view.picture.as_ref().and_then(|(_, sighting)| sighting.hint);
        let hint = hint.map(|hint| Notice(Tone::Info, hint.to_string()));
        self.refusal
            .iter()
            .chain(&self.view.failure)
            .chain(&hint)
            .for_each(|notice| notice.show(ui));
    }
}

impl<S: 'static, T: 'static> Screen<S> for Scan<S, T> {
    fn show(mut self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S> {
        let seen = self.view.update(ui).into_iter().map(Ok);
        for payloads in seen.chain(Job::finish(&mut self.reading)) {
            if self.result.is_none() {
                self.take(payloads, session);
            }
        }
        let dropped: Vec<_> = ui.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        if !dropped.is_empty() {
            self.read(ui, dropped);
        }

        let mut is_left = false;
        match self.picker.as_mut().map(|picker| picker.show(ui)) {
            Some(Picked::File(path)) => self.read(ui, vec![path]),
            Some(Picked::Nothing) => self.picker = None,
            Some(Picked::NotYet) => {}
            None => {
                let (space, mut page) =
                    Page::beside(ui, self.errand.step, self.errand.title, self.errand.lead);
                self.view.paint(ui, space);
                page.body(|ui| {
                    self.view.controls(ui);
                    self.report(ui);
                });
                if focus_first(page.primary("Open a picture…", true), ui).clicked() {
                    self.picker = Some(Picker::new(&self.errand.folder, PICTURES));
                }
                is_left = page.back("Back");
            }
        }
        if is_left {
            return (self.errand.back)((), session);
        }
        // The camera is closed before anything else happens, such as opening the vault.
        if self.result.is_some() {
            ui.ctx().request_repaint_after(Duration::from_millis(20));
        }
        match self.result.take_if(|_| self.view.feed.as_ref().is_none_or(Feed::close)) {
            Some(result) => (self.errand.done)(result, session),
            None => self,
        }
    }

    fn patience(&self) -> Option<Duration> {
        self.errand.patience
    }
}

impl View {
    fn open(&mut self, ui: &Ui, number: Option<u32>) {
        (self.number, self.failure, self.picture) = (number, None, None);
        self.feed = Some(Feed::start(ui.ctx(), number, self.feed.take()));
    }

    /// Returns the codes of each frame that had some.
    fn update(&mut self, ui: &Ui) -> Vec<Vec<Payload>> {
        let Some(news) = self.feed.as_ref().map(Feed::news) else {
            self.open(ui, None);
            return Vec::new();
        };
        self.cameras = news.cameras.unwrap_or_else(|| std::mem::take(&mut self.cameras));
        self.number = news.opened.or(self.number);
        if let Some((frame, sighting)) = news.frame {
            let image =
                ColorImage::from_gray([frame.width() as usize, frame.height() as usize], &frame);
            self.picture =
                Some((ui.ctx().load_texture("camera", image, TextureOptions::LINEAR), sighting));
        }
        if let Some(failure) = news.failure {
            let Notice(_, text) =
                Notice::error(failure).then("You can also open a picture, or drop one here.");
            (self.failure, self.picture) = (Some(Notice(Tone::Warning, text)), None);
        }
        news.codes
    }

    fn paint(&self, ui: &Ui, space: Rect) {
        let (painter, theme) = (ui.painter(), Theme::of(ui));
        painter.rect_filled(space, ROUNDING, Color32::from_gray(8));
        let Some((texture, sighting)) = &self.picture else {
            let words = if self.failure.is_some() {
                "No picture from the camera"
            } else {
                "Starting the camera…"
            };
            painter.text(
                space.center(),
                Align2::CENTER_CENTER,
                words,
                FontId::proportional(BODY),
                Color32::GRAY,
            );
            return;
        };
        let size = texture.size_vec2();
        let mut shown =
            Rect::from_center_size(space.center(), size * (space.size() / size).min_elem());
        if !self.is_unmirrored {
            std::mem::swap(&mut shown.min.x, &mut shown.max.x);
        }
        painter.image(
            texture.id(),
            shown,
            Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        if let Some(corners) = sighting.outline {
            let corners = corners.map(|corner| shown.lerp_inside(Vec2::from(corner) / size));
            painter
                .with_clip_rect(space)
                .add(Shape::closed_line(corners.into(), Stroke::new(4.0, theme.good)));
        }
    }

    /// They stay when a camera fails, so that another can be chosen.
    fn controls(&mut self, ui: &mut Ui) {
        let mut wanted = None;
        if self.cameras.len() > 1 {
            caption(ui, "Camera");
            for (number, name) in &self.cameras {
                if ui.radio(self.number == Some(*number), format!("{name} ({number})")).clicked() {
                    wanted = Some(Some(*number));
                }
            }
        }
        if self.failure.is_none() {
            let mut is_mirrored = !self.is_unmirrored;
            ui.checkbox(&mut is_mirrored, "Mirror the picture");
            self.is_unmirrored = !is_mirrored;
        } else if ui.button("Look for a camera again").clicked() {
            wanted = Some(None);
        }
        wanted.into_iter().for_each(|number| self.open(ui, number));
    }
}
