//! Shows the camera's live picture, and collects the QR codes from it or from a picture file.

use std::path::{Path, PathBuf};

use coldseal_optics::reader::{FrameScan, Payload};
use coldseal_text::{Result, t};
use eframe::egui::{
    Align, Color32, ColorImage, Layout, Pos2, Rect, RichText, Shape, Stroke, TextureHandle,
    TextureOptions, Ui, UiBuilder, Vec2, pos2,
};

use super::{
    camera_feed::CameraFeed,
    job::Job,
    picker::{PICTURES, Picked, Picker},
    theme::{ROUNDING, Theme},
    widgets::{Notice, Tone, busy, caption, notice},
};
use crate::{input_files, window::keep_awake::KeepAwake};

pub struct Viewfinder {
    feed: Option<CameraFeed>,
    cameras: Vec<(u32, String)>,
    camera_number: Option<u32>,
    failure: Option<String>,
    picture: Option<(TextureHandle, FrameScan)>,
    is_unmirrored: bool,
    picker: Option<Picker>,
    file_job: Option<Job<Result<Vec<Payload>>>>,
    _keep_awake: KeepAwake,
}

impl Viewfinder {
    pub fn new() -> Self {
        Self {
            feed: None,
            cameras: Vec::new(),
            camera_number: None,
            failure: None,
            picture: None,
            is_unmirrored: false,
            picker: None,
            file_job: None,
            _keep_awake: KeepAwake::start(),
        }
    }

    /// The codes of each new frame that had some, and of a picture that was opened or dropped.
    pub fn codes(&mut self, ui: &Ui) -> Vec<Result<Vec<Payload>>> {
        let dropped: Vec<_> = ui.input(|input| {
            input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect()
        });
        if !dropped.is_empty() {
            self.read(ui, dropped);
        }
        self.update(ui).into_iter().map(Ok).chain(Job::finish(&mut self.file_job)).collect()
    }

    pub fn pick_in(&mut self, folder: &Path) {
        self.picker = Some(Picker::new(folder, PICTURES));
    }

    /// Draws the file picker if it is open, and returns whether it was.
    pub fn shows_picker(&mut self, ui: &mut Ui) -> bool {
        match self.picker.as_mut().map(|picker| picker.show(ui)) {
            None => return false,
            Some(Picked::File(path)) => self.read(ui, vec![path]),
            Some(Picked::Nothing) => self.picker = None,
            Some(Picked::Pending) => {}
        }
        true
    }

    /// Asks the camera to close, and returns whether it has.
    #[cfg(feature = "signer")]
    pub fn close(&self) -> bool {
        self.feed.as_ref().is_none_or(CameraFeed::close)
    }

    fn read(&mut self, ui: &Ui, paths: Vec<PathBuf>) {
        self.picker = None;
        self.file_job = Some(Job::start(ui.ctx(), move || input_files::payloads_in(&paths)));
    }

    fn open(&mut self, ui: &Ui, camera_number: Option<u32>) {
        self.camera_number = camera_number;
        self.failure = None;
        self.picture = None;
        self.feed = Some(CameraFeed::start(ui.ctx(), camera_number, self.feed.take()));
    }

    fn update(&mut self, ui: &Ui) -> Vec<Vec<Payload>> {
        let Some(update) = self.feed.as_ref().map(CameraFeed::take_update) else {
            self.open(ui, None);
            return Vec::new();
        };
        self.cameras = update.cameras.unwrap_or_else(|| std::mem::take(&mut self.cameras));
        self.camera_number = update.opened.or(self.camera_number);
        if let Some((frame, frame_scan)) = update.frame {
            let image =
                ColorImage::from_gray([frame.width() as usize, frame.height() as usize], &frame);
            self.picture =
                Some((ui.ctx().load_texture("camera", image, TextureOptions::LINEAR), frame_scan));
        }
        if let Some(failure) = update.failure {
            let Notice(_, text) = Notice::error(failure).then(t!("scan-or-picture"));
            self.failure = Some(text);
            self.picture = None;
        }
        update.codes
    }

    pub fn paint(&self, ui: &mut Ui, space: Rect) {
        let painter = ui.painter().clone();
        let theme = Theme::of(ui);
        painter.rect_filled(space, ROUNDING, Color32::from_gray(8));
        let Some((texture, frame_scan)) = &self.picture else {
            let words = self.failure.as_deref().unwrap_or(t!("label-starting-the-camera"));
            let middle = space.shrink(60.0).with_min_y(space.center().y - 30.0);
            ui.new_child(UiBuilder::new().max_rect(middle).layout(Layout::top_down(Align::Center)))
                .label(RichText::new(words).color(Color32::LIGHT_GRAY));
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
        if let Some(corners) = frame_scan.outline {
            let corners = corners.map(|corner| shown.lerp_inside(Vec2::from(corner) / size));
            painter
                .with_clip_rect(space)
                .add(Shape::closed_line(corners.into(), Stroke::new(4.0, theme.good)));
        }
    }

    /// Draws the camera's controls. They stay when a camera fails, so that another can be chosen.
    pub fn controls(&mut self, ui: &mut Ui) {
        let mut wanted = None;
        if self.cameras.len() > 1 {
            caption(ui, t!("label-camera"));
            for (camera_number, name) in &self.cameras {
                if ui
                    .radio(
                        self.camera_number == Some(*camera_number),
                        format!("{name} ({camera_number})"),
                    )
                    .clicked()
                {
                    wanted = Some(Some(*camera_number));
                }
            }
        }
        if self.failure.is_none() {
            let mut is_mirrored = !self.is_unmirrored;
            ui.checkbox(&mut is_mirrored, t!("label-mirror-the-picture"));
            self.is_unmirrored = !is_mirrored;
        } else if ui.button(t!("label-look-for-a-camera-again")).clicked() {
            wanted = Some(None);
        }
        if let Some(camera_number) = wanted {
            self.open(ui, camera_number);
        }
        if self.file_job.is_some() {
            busy(ui, t!("label-reading-the-picture"));
        }
        let hint = self.picture.iter().filter_map(|(_, frame_scan)| frame_scan.hint);
        hint.for_each(|hint| notice(ui, Tone::Info, &hint.to_string()));
    }
}
