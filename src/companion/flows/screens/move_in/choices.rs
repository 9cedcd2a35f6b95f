//! What the user can choose about a move.

use coldseal_text::t;

use super::editor;
use crate::{
    flows::ui::Ui,
    plan::{
        account::{Choices, difference::field_label},
        move_in::{MovePlan, PostOffer, VersionOptions},
    },
};

/// The keys that can sign a notice to followers.
#[derive(Clone, Copy)]
pub struct Signers {
    pub new: bool,
    pub old: bool,
}

pub fn show_notices(ui: &mut Ui, choices: &mut Choices, is_announced: bool, signers: Signers) {
    ui.caption(t!("checklist-tell"));
    if !is_announced && !choices.only_notices {
        ui.enabled(signers.new, |ui| ui.checkbox(t!("choices-announce"), &mut choices.announce));
    }
    if !signers.old {
        ui.caption(t!("choices-needs-old-key"));
    }
    ui.enabled(signers.old, |ui| {
        ui.checkbox(t!("choices-farewell"), &mut choices.farewell);
        ui.checkbox(t!("choices-pointer"), &mut choices.pointer);
    });
}

pub fn show(ui: &mut Ui, plan: &MovePlan, choices: &mut Choices) {
    if plan.has_later_versions {
        ui.checkbox(t!("choices-take-latest"), &mut choices.take_latest);
    }
    for name in &plan.doubtful {
        let mut is_kept = choices.kept_fields.contains(name);
        if ui.checkbox(t!("choices-keep-field", name = field_label(name)), &mut is_kept) {
            toggle(&mut choices.kept_fields, name.clone());
        }
    }
    offer_posts(ui, plan, choices);
    ui.folded(t!("choices-leave-out"), |ui| offer_to_leave_out(ui, plan, choices));
    ui.folded(t!("choices-other-versions"), |ui| {
        for options in plan.options.iter().filter(|options| options.has_choice) {
            ui.folded(options.slot.title(), |ui| {
                for version in &options.versions {
                    editor::offer_version(
                        ui,
                        t!("choices-take-version"),
                        options,
                        version,
                        choices,
                    );
                }
            });
        }
    });
}

fn offer_posts(ui: &mut Ui, plan: &MovePlan, choices: &mut Choices) {
    let articles = plan.posts.iter().filter(|post| post.is_article).count();
    let notes = plan.posts.len() - articles;
    if articles > 0 {
        ui.checkbox(t!("choices-articles", articles), &mut choices.articles);
    }
    if notes > 0 {
        ui.checkbox(t!("choices-pinned-notes", notes), &mut choices.pinned_notes);
    }
    if plan.posts.is_empty() {
        return;
    }
    ui.folded(t!("choices-which-posts"), |ui| {
        for PostOffer { id, title, origin, is_chosen, .. } in &plan.posts {
            let mut is_chosen = *is_chosen;
            if ui.keyed(id, |ui| {
                ui.checkbox(t!("review-line", title, summary = origin), &mut is_chosen)
            }) {
                choices.picked.retain(|other| other != id);
                choices.skipped_posts.retain(|other| other != id);
                if is_chosen {
                    choices.picked.push(id.clone())
                } else {
                    choices.skipped_posts.push(id.clone())
                }
            }
        }
    });
}

fn offer_to_leave_out(ui: &mut Ui, plan: &MovePlan, choices: &mut Choices) {
    ui.caption(t!("choices-untick"));
    for VersionOptions { slot, .. } in
        plan.options.iter().filter(|options| options.source.is_some())
    {
        let mut is_carried = !choices.skips(slot);
        if ui.checkbox(slot.title(), &mut is_carried) {
            choices.set_skipped(slot, !is_carried);
        }
    }
    if !plan.fields.is_empty() {
        ui.caption(t!("choices-profile-parts"));
    }
    for name in &plan.fields {
        if ui.checkbox(field_label(name), &mut !choices.skipped_fields.contains(name)) {
            toggle(&mut choices.skipped_fields, name.clone());
        }
    }
}

fn toggle(list: &mut Vec<String>, item: String) {
    match list.iter().position(|other| *other == item) {
        Some(at) => drop(list.remove(at)),
        None => list.push(item),
    }
}
