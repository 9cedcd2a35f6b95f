//! Draws each kind of block.

use coldseal_companion::flows::{self, Block, Button, Choice, Input, TextStyle};
use coldseal_optics::code::Code;
use eframe::egui::{Align, Layout, ProgressBar, RichText, Ui, Vec2, vec2};

use super::{calendar, controls::Controls};
use crate::window::{
    code_panel, diagram, page,
    theme::{BODY, bold},
    widgets::{self, Tone, caption},
};

const CODE_SIDE: f32 = 200.0;
/// A longer menu goes into columns.
const MAX_IN_ONE_COLUMN: usize = 4;

pub fn show(ui: &mut Ui, blocks: &[Block], controls: &mut Controls) {
    for block in blocks {
        show_one(ui, block, controls);
    }
}

fn show_one(ui: &mut Ui, block: &Block, controls: &mut Controls) {
    match block {
        Block::Text { style, text } => drop(match style {
            TextStyle::Body => ui.label(text),
            TextStyle::Caption => caption(ui, text),
            TextStyle::Strong => ui.label(RichText::new(text).font(bold(BODY))),
            TextStyle::Code => ui.label(RichText::new(text).monospace().size(14.0)),
        }),
        Block::Notice { tone, text, button } => {
            beside_buttons(ui, button.as_slice(), controls, |ui| {
                ui.vertical(|ui| widgets::notice(ui, (*tone).into(), text));
            })
        }
        Block::Busy { text, progress } => {
            widgets::busy(ui, text);
            progress.iter().for_each(|&fraction| drop(ui.add(ProgressBar::new(fraction))));
        }
        Block::Row { tone, title, detail, buttons } => {
            beside_buttons(ui, buttons, controls, |ui| {
                widgets::row(ui, (*tone).into(), title, detail.as_deref());
            })
        }
        Block::Facts { rows } => widgets::facts(ui, rows),
        Block::Fingerprint { value } => {
            widgets::fingerprint(ui, value, (ui.available_width() / 17.0).min(34.0))
        }
        Block::Field(field) => controls.field(ui, field),
        Block::Checkbox { id, label, is_checked, is_enabled } => {
            ui.add_enabled_ui(*is_enabled, |ui| controls.checkbox(ui, id, label, *is_checked));
        }
        Block::DayPicker { id, label, value, last } => {
            caption(ui, label);
            if let Some(text) = calendar::show(ui, value.as_deref(), last) {
                controls.used = Some((id.clone(), Input::Text { text }));
            }
        }
        Block::Choices { choices, is_menu } if *is_menu && choices.len() > MAX_IN_ONE_COLUMN => {
            for row in choices.chunks(3) {
                ui.columns(3, |columns| {
                    for (ui, one) in columns.iter_mut().zip(row) {
                        ui.vertical(|ui| choice(ui, one, controls));
                    }
                });
            }
        }
        Block::Choices { choices, .. } => choices.iter().for_each(|one| choice(ui, one, controls)),
        Block::Buttons { buttons } => {
            ui.horizontal_wrapped(|ui| {
                buttons.iter().for_each(|button| controls.button(ui, button))
            });
        }
        Block::Card { blocks } => widgets::card(ui, |ui| show(ui, blocks, controls)),
        Block::Folded { title, blocks } => {
            widgets::folded(ui, title, |ui| show(ui, blocks, controls));
        }
        Block::QrCode { text, .. } => {
            if let Ok(code) = Code::new(text.as_bytes()) {
                let (_, space) = ui.allocate_space(Vec2::splat(CODE_SIDE));
                code_panel::paint_code(ui, space, &code, 1.0);
            }
        }
        Block::Portrait { file } => controls.portrait.show(ui, file),
        Block::Diagram => diagram::two_machines(ui),
    }
}

/// The buttons go to the right, and `content` gets what is left.
fn beside_buttons(
    ui: &mut Ui,
    buttons: &[Button],
    controls: &mut Controls,
    content: impl FnOnce(&mut Ui),
) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 0.0),
        Layout::right_to_left(Align::Min),
        |ui| {
            buttons.iter().rev().for_each(|button| controls.button(ui, button));
            ui.with_layout(Layout::left_to_right(Align::Min), content);
        },
    );
}

fn choice(
    ui: &mut Ui,
    Choice { id, title, detail, is_selected }: &Choice,
    controls: &mut Controls,
) {
    let response = match is_selected {
        Some(is_selected) => {
            ui.add(widgets::wide_button(ui, title, detail).selected(*is_selected).right_text(""))
        }
        None => widgets::choice(ui, title, detail),
    };
    if is_selected.is_none() && page::is_new(ui) {
        controls.offer_focus(&response);
    }
    if response.clicked() {
        controls.used = Some((id.clone(), Input::Press));
    }
}

impl From<flows::Tone> for Tone {
    fn from(tone: flows::Tone) -> Self {
        match tone {
            flows::Tone::Info => Self::Info,
            flows::Tone::Good => Self::Good,
            flows::Tone::Warning => Self::Warning,
            flows::Tone::Bad => Self::Bad,
        }
    }
}
