//! What the user can choose about a move.

use coldseal_text::inert;
use eframe::egui::{Checkbox, Ui};

use crate::{
    plan::{
        account::{Choices, Skip},
        move_in::{MovePlan, VersionOptions, explained},
    },
    window::widgets::{caption, folded},
};

pub fn choose(ui: &mut Ui, moving: &MovePlan, choices: &mut Choices, can_part: bool) {
    ui.spacing_mut().item_spacing.y = 5.0;
    caption(
        ui,
        if can_part { "Tell my followers" } else { "Telling followers takes your old key" },
    );
    ui.add_enabled(can_part, Checkbox::new(&mut choices.farewell, "In a post from the old key"));
    ui.add_enabled(can_part, Checkbox::new(&mut choices.pointer, "In the old profile"));
    if moving.has_later_versions {
        ui.checkbox(&mut choices.take_latest, "Take the old key's later changes: they are mine");
    }
    for name in &moving.doubtful {
        let label = format!("Keep \"{}\", although it names an old key", inert(name, 40));
        tick(ui, &label, &mut choices.kept_fields, name.clone(), true);
    }
    ui.add_space(6.0);
    folded(ui, "Leave something out", |ui| {
        for VersionOptions { slot, .. } in moving.options.iter().filter(|one| one.source.is_some())
        {
            tick(ui, &slot.title(), &mut choices.skipped, Skip::from(slot), false);
        }
        (!moving.fields.is_empty()).then(|| caption(ui, "Parts of the profile"));
        for name in &moving.fields {
            tick(
                ui,
                &explained(&inert(name, 40)),
                &mut choices.skipped_fields,
                name.clone(),
                false,
            );
        }
    });
    folded(ui, "Details", |ui| {
        ui.checkbox(&mut choices.list_all, "List every entry");
        for one in moving.options.iter().filter(|one| one.has_choice) {
            folded(ui, &format!("Pick a version: {}", one.slot.title()), |ui| {
                pick(ui, one, choices)
            });
        }
    });
}

/// A box that is ticked when `item`'s being in the list is as `listed` says.
fn tick<T: PartialEq>(ui: &mut Ui, label: &str, list: &mut Vec<T>, item: T, listed: bool) {
    let was_listed = list.contains(&item);
    if ui.checkbox(&mut (was_listed == listed), label).changed() {
        list.retain(|other| *other != item);
        list.extend((!was_listed).then_some(item));
    }
}

fn pick(ui: &mut Ui, options: &VersionOptions, choices: &mut Choices) {
    for (id, what) in &options.versions {
        let was_picked = choices.picked.contains(id);
        if ui.radio(was_picked, format!("{id}: {what}")).clicked() {
            choices.picked.retain(|picked| options.versions.iter().all(|(id, _)| id != picked));
            choices.picked.extend((!was_picked).then(|| id.clone()));
        }
    }
}
