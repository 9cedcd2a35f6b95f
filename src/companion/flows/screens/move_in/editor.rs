//! What can be changed within the review of a move: the profile's fields, the announcement's words,
//! and which version of a list is carried.

use std::collections::BTreeMap;

use coldseal_text::{sentence, t};

use crate::{
    flows::{
        Tone,
        screens::parts::review::{self, Editor},
        ui::{TextInput, Ui},
    },
    plan::{
        account::{Choices, difference::field_label},
        announcement::Announcement,
        draft::{Review, ReviewField, ReviewPart},
        move_in::{MovePlan, VersionOption, VersionOptions},
    },
};

/// The profile fields that can be edited even if the profile lacks them.
const ALWAYS_OFFERED: [&str; 2] = ["lud16", "nip05"];

/// By a field's name: its value in the last plan, and the text in its field.
#[derive(Default)]
pub struct ProfileInputs(BTreeMap<String, (String, TextInput)>);

pub struct MoveEditor<'e> {
    pub plan: &'e MovePlan,
    pub choices: &'e mut Choices,
    pub inputs: &'e mut ProfileInputs,
    pub announcement: Option<Announcement<'e>>,
    /// The announcement's words, once they have been shown.
    pub words: &'e mut Option<TextInput>,
}

impl ProfileInputs {
    /// Whether the reviewed plan publishes exactly what the input fields say. False if the plan
    /// held back a typed value.
    pub fn agree_with(&self, review: &Review) -> bool {
        let Some(profile) = review.parts.iter().find(|part| part.is_own_profile) else {
            return true;
        };
        let planned = |name| {
            profile.fields.iter().find(|field| field.name == name).map_or("", |field| &field.value)
        };
        self.0.iter().all(|(name, (_, input))| input.text().trim() == planned(name.as_str()).trim())
    }
}

impl MoveEditor<'_> {
    fn edit(&mut self, ui: &mut Ui, ReviewField { name, label, value, .. }: &ReviewField) {
        let (planned, input) = self
            .inputs
            .0
            .entry(name.clone())
            .or_insert_with(|| (value.clone(), TextInput::new(value)));
        if planned != value {
            planned.clone_from(value);
            input.set(value);
        }
        if name == "about" || value.contains('\n') {
            ui.text_area(label, input);
        } else {
            ui.field(label, "", input);
        }
        for other in self.plan.other_values.iter().filter(|other| other.name == *name) {
            let (value, origin) = (&other.value, &other.origin);
            let label = match (other.is_doubtful, value == input.text().trim()) {
                (false, true) => continue,
                (true, true) => {
                    ui.notice(Tone::Warning, t!("review-doubtful-value", origin));
                    continue;
                }
                (false, false) => {
                    ui.notice(Tone::Info, t!("review-other-value", value, origin));
                    t!("review-use-value")
                }
                (true, false) => {
                    ui.notice(Tone::Warning, t!("review-other-value", value, origin));
                    t!("review-use-doubtful-value")
                }
            };
            if ui.keyed(value, |ui| ui.attached_button(label)) {
                input.set(value);
            }
        }
        if input.text() != value {
            self.choices.edited_fields.insert(name.clone(), input.text().trim().into());
        } else if self.choices.edited_fields.get(name).is_some_and(|edited| edited != value) {
            self.choices.edited_fields.remove(name);
        }
    }
}

impl Editor for MoveEditor<'_> {
    fn profile(&mut self, ui: &mut Ui, fields: &[ReviewField]) {
        let is_missing = |name: &&str| fields.iter().all(|field| field.name != *name);
        let empty = |name: &str| ReviewField {
            name: name.into(),
            label: field_label(name),
            value: String::new(),
            is_editable: true,
        };
        let mut all: Vec<_> = fields
            .iter()
            .cloned()
            .chain(ALWAYS_OFFERED.into_iter().filter(is_missing).map(empty))
            .collect();
        all.sort_by_key(ReviewField::rank);
        self.inputs
            .0
            .retain(|name, _| all.iter().any(|field| field.name == *name && field.is_editable));
        for field in &all {
            if field.is_editable {
                ui.keyed(field.label.clone(), |ui| self.edit(ui, field))
            } else {
                review::show_fields(ui, std::slice::from_ref(field))
            }
        }
    }

    fn announcement(&mut self, ui: &mut Ui, part: &ReviewPart) {
        let Some(announcement) = self.announcement else { return };
        let typed = &mut self.choices.announcement_words;
        let words = self.words.get_or_insert_with(|| {
            TextInput::new(typed.as_deref().unwrap_or(announcement.suggested_words()))
        });
        ui.card(|ui| {
            ui.strong(&part.title);
            ui.text_area(t!("choices-announcement"), words);
            ui.caption(t!("choices-announcement-facts"));
            ui.code(announcement.facts(""));
        });
        *typed = Some(words.text().into());
    }

    fn offer_versions(&mut self, ui: &mut Ui, part: &ReviewPart) {
        let Some(options) =
            self.plan.options.iter().find(|options| Some(&options.slot) == part.slot.as_ref())
        else {
            return;
        };
        // For the profile, `edit` offers other versions' addresses beside each field instead.
        if !part.is_own_profile && !self.choices.skips(&options.slot) {
            for version in options.offered() {
                offer_version(ui, t!("review-take-later"), options, version, self.choices);
            }
        }
    }
}

/// Offers a version to carry. Picking it a second time goes back to the default version.
pub fn offer_version(
    ui: &mut Ui,
    title: &str,
    options: &VersionOptions,
    version: &VersionOption,
    choices: &mut Choices,
) {
    let VersionOption { id, origin, difference, .. } = version;
    let detail = difference
        .as_ref()
        .map_or_else(|| sentence(origin), |change| t!("review-version", change, origin));
    let was_picked = choices.picked.contains(id);
    if ui.keyed(id, |ui| ui.option(title, &detail, was_picked)) {
        choices.picked.retain(|picked| options.versions.iter().all(|other| other.id != *picked));
        if !was_picked {
            choices.picked.push(id.clone());
        }
    }
}
