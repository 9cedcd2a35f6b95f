//! A plan's review: a profile as a card, each list as a line that expands, and a separate section
//! for what is not carried.

use coldseal_text::{sentence, t};

use crate::{
    flows::{Tone, ui::Ui},
    plan::draft::{Review, ReviewField, ReviewPart},
};

/// What a screen lets the user change in its review.
pub trait Editor {
    /// Shows the fields of the active key's profile.
    fn profile(&mut self, ui: &mut Ui, fields: &[ReviewField]) {
        show_fields(ui, fields);
    }

    fn announcement(&mut self, ui: &mut Ui, part: &ReviewPart) {
        ui.text(line(part));
    }

    /// Offers other versions of the part that was just shown.
    fn offer_versions(&mut self, _: &mut Ui, _: &ReviewPart) {}
}

pub struct ReadOnly;

impl Editor for ReadOnly {}

pub fn show(
    ui: &mut Ui,
    Review { parts, warnings, relays, .. }: &Review,
    editor: &mut impl Editor,
) {
    warnings.iter().for_each(|warning| ui.notice(Tone::Warning, sentence(warning)));
    for part in parts.iter().filter(|part| part.is_carried) {
        show_part(ui, part, editor);
    }
    let is_left_out = |part: &&ReviewPart| !part.is_carried || !part.left_out.is_empty();
    if parts.iter().any(|part| is_left_out(&part)) {
        ui.card(|ui| {
            ui.strong(t!("review-left-out"));
            for part in parts.iter().filter(is_left_out) {
                if !part.is_carried {
                    ui.text(line(part));
                    editor.offer_versions(ui, part);
                }
                for remark in &part.left_out {
                    ui.text(t!("review-line", title = part.title, summary = remark));
                }
            }
        });
    }
    ui.caption(t!("review-goes-to", relays = relays.join(", ")));
}

fn line(ReviewPart { title, summary, .. }: &ReviewPart) -> String {
    t!("review-line", title, summary)
}

fn show_part(ui: &mut Ui, part: &ReviewPart, editor: &mut impl Editor) {
    let show_entries = |ui: &mut Ui| {
        if !part.entries.is_empty() {
            ui.code(part.entries.join("\n"));
        }
    };
    if part.is_own_profile {
        ui.card(|ui| {
            ui.strong(&part.title);
            ui.caption(sentence(&part.summary));
            editor.profile(ui, &part.fields);
            show_entries(ui);
        });
    } else if part.is_new_announcement {
        editor.announcement(ui, part);
    } else if part.fields.is_empty() && part.entries.is_empty() {
        ui.text(line(part));
    } else {
        ui.folded(line(part), |ui| {
            show_fields(ui, &part.fields);
            show_entries(ui);
        });
    }
    part.notes.iter().for_each(|note| ui.caption(sentence(note)));
    editor.offer_versions(ui, part);
}

pub fn show_fields(ui: &mut Ui, fields: &[ReviewField]) {
    for ReviewField { label, value, .. } in fields {
        ui.caption(label);
        ui.text(value);
    }
}
