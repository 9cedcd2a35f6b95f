//! An identity's epochs, newest first, and what is amiss with them.

use coldseal_text::sentence;
use eframe::egui::{RichText, Stroke, Ui, pos2};

use crate::{
    judge::Verdict,
    plan::{
        alerts::{Alert, Kind},
        rows,
    },
    protocol::lineage::{Epoch, Lineage, State},
    system,
    window::{
        theme::{Theme, bold},
        widgets::{Notice, Tone, caption, card, notice, warn},
    },
};

pub fn alert(alert: Alert) -> Notice {
    Notice(
        if alert.kind == Kind::NewEpoch { Tone::Info } else { Tone::Bad },
        sentence(&alert.message),
    )
}

pub fn warnings(ui: &mut Ui, verdict: &Verdict) {
    if verdict.state() == State::Conflict {
        notice(
            ui,
            Tone::Bad,
            "No key is active, because of a conflict. Follow no key of this identity until its \
             owner settles it.",
        );
    } else if verdict.active().is_some() && !verdict.is_certain() {
        notice(
            ui,
            Tone::Warning,
            "Not enough could be read, so there may be a newer key than this.",
        );
    }
    verdict.warnings.iter().for_each(|warning| warn(ui, warning));
}

pub fn epochs(ui: &mut Ui, verdict: &Verdict) {
    let Some(lineage) = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty()) else {
        return;
    };
    let theme = Theme::of(ui);
    card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 18.0;
        let dots: Vec<_> =
            lineage.epochs().iter().rev().map(|epoch| entry(ui, verdict, lineage, epoch)).collect();
        let (x, painter) = (ui.min_rect().left() + 6.0, ui.painter());
        painter.vline(x, dots[0].0..=dots[dots.len() - 1].0, Stroke::new(2.0, theme.line));
        for (y, colour) in dots {
            painter.circle_filled(pos2(x, y), 6.0, colour);
        }
    });
}

/// It returns the height and the colour of its dot on the line.
fn entry(
    ui: &mut Ui,
    verdict: &Verdict,
    lineage: &Lineage,
    epoch: &Epoch,
) -> (f32, eframe::egui::Color32) {
    let (theme, top) = (Theme::of(ui), ui.cursor().top());
    let is_active = lineage.active() == Some(epoch);
    ui.horizontal_top(|ui| {
        ui.add_space(24.0);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            let asked =
                if verdict.key == Some(epoch.pubkey) { "  (the key you asked about)" } else { "" };
            ui.label(
                RichText::new(format!("The {}{asked}", rows::name_of(epoch)))
                    .font(bold(17.0))
                    .color(if is_active { theme.text } else { theme.quiet }),
            );
            caption(ui, &rows::term_of(epoch, system::now()));
            ui.label(
                RichText::new(epoch.pubkey.to_npub()).monospace().size(12.5).color(if is_active {
                    theme.text
                } else {
                    theme.quiet
                }),
            );
            if is_active {
                ui.add_space(4.0);
                if ui.small_button("Copy this npub").clicked() {
                    ui.ctx().copy_text(epoch.pubkey.to_npub());
                }
            }
        });
    });
    let colour = if is_active {
        theme.good
    } else if epoch.in_conflict {
        theme.bad
    } else {
        theme.line
    };
    (top + 11.0, colour)
}
