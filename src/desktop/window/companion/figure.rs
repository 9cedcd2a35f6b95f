//! A view's figure: a code for another camera, or this machine's own camera.

use std::path::Path;

use coldseal_companion::flows::{Figure, Input};
use coldseal_optics::{code::Code, scan_target::TargetReader};
use coldseal_protocol::wire::{PRACTICE_REQUEST_TYPE, REQUEST_TYPE};
use coldseal_text::{Problem, Result, t};
use eframe::egui::{Rect, Ui};

use crate::window::{
    code_panel::CodePanel, page::focus_first, scan_feedback::ScanFeedback, viewfinder::Viewfinder,
    widgets::Notice,
};

pub struct FigurePanel {
    figure: Figure,
    content: Content,
}

enum Content {
    Code(CodePanel),
    Camera(Box<Camera>),
    Failed(Notice),
}

struct Camera {
    control: String,
    viewfinder: Viewfinder,
    reader: TargetReader,
    feedback: ScanFeedback,
}

impl Content {
    fn of(figure: &Figure) -> Result<Self> {
        Ok(match figure {
            Figure::Request { is_practice, bytes, .. } => {
                let kind = if *is_practice { PRACTICE_REQUEST_TYPE } else { REQUEST_TYPE };
                Self::Code(CodePanel::message(kind, hex::decode(bytes).map_err(Problem::new)?)?)
            }
            Figure::QrCode { text, .. } => {
                Self::Code(CodePanel::still(Code::new(text.as_bytes())?))
            }
            Figure::Scanner { id, target } => Self::Camera(Box::new(Camera {
                control: id.clone(),
                viewfinder: Viewfinder::new(),
                reader: TargetReader::new(*target),
                feedback: ScanFeedback::default(),
            })),
        })
    }
}

impl FigurePanel {
    pub fn new(figure: Figure) -> Self {
        let content =
            Content::of(&figure).unwrap_or_else(|problem| Content::Failed(Notice::error(problem)));
        Self { figure, content }
    }

    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// The scanner's id and what it has just read, if anything.
    pub fn scan(&mut self, ui: &Ui, folder: &Path) -> Option<(String, Input)> {
        let Content::Camera(camera) = &mut self.content else { return None };
        let Camera { control, viewfinder, reader, feedback } = &mut **camera;
        let mut frames = viewfinder.codes(ui).into_iter();
        let text = frames
            .find_map(|codes| feedback.note(codes.and_then(|codes| reader.take(&codes)), folder))?;
        Some((control.clone(), Input::Text { text: text.to_string() }))
    }

    /// Draws the picker for a picture file if it is open, and returns whether it is.
    pub fn shows_picker(&mut self, ui: &mut Ui) -> bool {
        let Content::Camera(camera) = &mut self.content else { return false };
        camera.viewfinder.shows_picker(ui)
    }

    pub fn paint(&self, ui: &mut Ui, space: Rect) {
        match &self.content {
            Content::Code(panel) => panel.paint(ui, space),
            Content::Camera(camera) => camera.viewfinder.paint(ui, space),
            Content::Failed(_) => {}
        }
    }

    /// What the user should compare with the signer's screen.
    pub fn show_check(&self, ui: &mut Ui) {
        if let Figure::Request { check: Some(check), .. } = &self.figure {
            ui.label(check);
        }
    }

    pub fn controls(&mut self, ui: &mut Ui, folder: &Path) {
        match &mut self.content {
            Content::Code(panel) => {
                if matches!(self.figure, Figure::Request { .. }) {
                    panel.offer_to_save(ui, folder);
                }
                panel.controls(ui);
            }
            Content::Camera(camera) => {
                camera.feedback.show(ui);
                let mut button = ui.button(t!("scan-open-picture"));
                if ui.memory(|memory| memory.focused().is_none()) {
                    button = focus_first(button, ui);
                }
                if button.clicked() {
                    camera.viewfinder.pick_in(folder);
                }
                camera.viewfinder.controls(ui);
            }
            Content::Failed(notice) => notice.show(ui),
        }
    }
}
