//! What the user can choose about a move.

use coldseal_text::{inert, t};

use crate::{
    flows::ui::Ui,
    plan::{
        account::Choices,
        move_in::{MovePlan, VersionOptions, explained},
    },
};

pub fn show(ui: &mut Ui, plan: &MovePlan, choices: &mut Choices, can_tell: bool) {
    ui.caption(if can_tell { t!("checklist-tell") } else { t!("choices-needs-old-key") });
    ui.enabled(can_tell, |ui| {
        ui.checkbox(t!("choices-farewell"), &mut choices.farewell);
        ui.checkbox(t!("choices-pointer"), &mut choices.pointer);
    });
    if plan.has_later_versions {
        ui.checkbox(t!("choices-take-latest"), &mut choices.take_latest);
    }
    for name in &plan.doubtful {
        let mut is_kept = choices.kept_fields.contains(name);
        if ui.checkbox(t!("choices-keep-field", name = inert(name, 40)), &mut is_kept) {
            toggle(&mut choices.kept_fields, name.clone());
        }
    }
    ui.folded(t!("choices-leave-out"), |ui| offer_to_leave_out(ui, plan, choices));
    ui.folded(t!("label-details"), |ui| {
        ui.checkbox(t!("choices-list-all"), &mut choices.list_all);
        for options in plan.options.iter().filter(|options| options.has_choice) {
            let title = t!("choices-pick-version", title = options.slot.title());
            ui.folded(title, |ui| offer_versions(ui, options, choices));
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
        if ui.checkbox(explained(&inert(name, 40)), &mut !choices.skipped_fields.contains(name)) {
            toggle(&mut choices.skipped_fields, name.clone());
        }
    }
}

/// Picking the picked one again goes back to the likeliest.
fn offer_versions(ui: &mut Ui, options: &VersionOptions, choices: &mut Choices) {
    for (id, description) in &options.versions {
        if ui.option(id, description, choices.picked.contains(id)) {
            let is_rival = |picked: &String| {
                picked != id && options.versions.iter().any(|(id, _)| id == picked)
            };
            choices.picked.retain(|picked| !is_rival(picked));
            toggle(&mut choices.picked, id.clone());
        }
    }
}

fn toggle(list: &mut Vec<String>, item: String) {
    match list.iter().position(|other| *other == item) {
        Some(at) => drop(list.remove(at)),
        None => list.push(item),
    }
}
