//! Moving in after a rotation.

use std::sync::Arc;

use anyhow::Result;
use eframe::egui::Ui;

use super::{
    Office, home,
    signing::{self, Task, Then, Wanted},
};
use crate::{
    companion::{
        move_in::{gather, open},
        publish::post,
        relay::{RelayUrl, Relays},
        signatory::Signatory,
        store::Store,
    },
    plan::{
        account::{Choices, Skip, Survey},
        draft::Shown,
        move_in::{self, CANNOT_MOVE, EMPTY_THE_WALLET, Move, Opened, Options},
    },
    protocol::text::inert,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        widgets::{Notice, Tone, busy, caption, facts, notice, warn},
    },
};

#[derive(Clone, Default)]
struct Wishes {
    choices: Choices,
    skipped_relays: Vec<RelayUrl>,
}

#[derive(Default)]
struct Moving {
    wishes: Wishes,
    gathering: Option<Job<Result<Survey>>>,
    survey: Option<Arc<Survey>>,
    /// Made anew whenever a choice changes.
    moving: Option<Move>,
    /// Once the keys have opened private entries, the plan is shown again with those.
    lent: Option<(Arc<[Signatory]>, Opened)>,
    publishing: Option<Job<Result<Then>>>,
}

pub fn screen() -> Next<Office> {
    Box::new(Moving::default())
}

impl Moving {
    fn prepare(&mut self, ui: &Ui, office: &Office) -> Result<()> {
        if let Some(survey) = Job::finish(&mut self.gathering).transpose()? {
            self.survey = Some(survey.into());
        }
        match &self.survey {
            None if self.gathering.is_none() => {
                let Wishes { choices, skipped_relays } = self.wishes.clone();
                self.gathering = Some(office.online(ui, move |store, relays| {
                    Ok(gather(store, &relays.without(&skipped_relays), &choices)?)
                }));
            }
            Some(survey) if self.moving.is_none() => {
                let opened = self.lent.as_ref().map(|lent| lent.1.clone()).unwrap_or_default();
                self.moving = Some(move_in::plan(survey, &self.wishes.choices, &opened)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn review(&mut self, ui: &mut Ui) -> Option<Shown> {
        let (Some(survey), Some(moving), None) =
            (self.survey.clone(), &self.moving, &self.publishing)
        else {
            busy(
                ui,
                if self.publishing.is_some() {
                    "Signing and publishing…"
                } else {
                    "Asking your relays…"
                },
            );
            return None;
        };
        if survey.has_wallet() {
            notice(ui, Tone::Bad, EMPTY_THE_WALLET);
        }
        let ((), shown) = moving.plan.show(|review| {
            review.warnings.iter().for_each(|warning| warn(ui, warning));
            facts(ui, &review.rows);
        });
        let before = self.wishes.clone();
        choose(ui, moving, &mut self.wishes.choices);
        for url in survey.failed_relays().into_keys().filter_map(|url| RelayUrl::as_saved(url).ok())
        {
            if ui.button(format!("{url} has closed: go on without it")).clicked() {
                self.wishes.skipped_relays.push(url);
            }
        }
        notice(ui, Tone::Info, CANNOT_MOVE);

        let Wishes { choices, skipped_relays } = &self.wishes;
        let leads_elsewhere = *skipped_relays != before.skipped_relays
            || (*choices != before.choices
                && survey.relay_lists(choices).ne(survey.relay_lists(&before.choices)));
        self.survey.take_if(|_| leads_elsewhere);
        self.moving.take_if(|_| leads_elsewhere || *choices != before.choices);
        Some(shown)
    }

    fn lend_keys(&self, survey: Arc<Survey>, moving: &Move, shown: Shown) -> Task {
        let (wishes, remarks, old) = (self.wishes.clone(), remarks(moving), moving.old);
        let is_parting = moving.plan.needs(old);
        let mut keys = vec![Wanted { name: "The new key", key: moving.new, is_optional: false }];
        if is_parting || moving.has_private_entries {
            keys.push(Wanted { name: "The old key", key: old, is_optional: !is_parting });
        }
        Task {
            title: "Lend your keys",
            lead: match is_parting || !moving.has_private_entries {
                true => "They are used now, and not kept. The signer hands over the new one.",
                false => {
                    "They are used now, and not kept. The signer hands over the new one. The old \
                     one is needed only for your private entries."
                }
            },
            keys,
            unsigned: shown.unsigned().map(|draft| draft.event.clone()).collect(),
            work: Arc::new(move |store, relays, keys| {
                let opened = match &keys[..] {
                    [new, old] => open(&survey, &wishes.choices, old, new),
                    _ => Opened::new(),
                };
                if opened.is_empty() {
                    return publish(store, relays, &shown, &keys, remarks.clone());
                }
                let (wishes, survey, lent) =
                    (wishes.clone(), Some(survey.clone()), Some((keys.into(), opened)));
                Ok(Box::new(|| Box::new(Moving { wishes, survey, lent, ..Moving::default() })))
            }),
        }
    }
}

fn remarks(moving: &Move) -> Vec<String> {
    let stuck =
        moving.stuck.iter().map(|title| format!("{title} was left behind. Move in again later."));
    stuck.chain(moving.afterwards.clone()).collect()
}

fn publish(
    store: &Store,
    relays: &Relays,
    shown: &Shown,
    keys: &[Signatory],
    remarks: Vec<String>,
) -> Result<Then> {
    let postings = post(store, relays, shown, &keys.iter().collect::<Vec<_>>())?;
    Ok(Box::new(|| signing::posted(postings, remarks)))
}

impl Screen<Office> for Moving {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match self.prepare(ui, office).and(Job::finish(&mut self.publishing).transpose()) {
            Ok(Some(then)) => return then(),
            Ok(None) => {}
            Err(error) => return office.finish(Notice::error(error)),
        }
        let (title, action) = match self.lent {
            None => ("Move in", "Continue"),
            Some(_) => ("Move in, with your private entries", "Publish"),
        };
        let lead = "This is what will be published. Nothing that the new key has already is lost.";
        let mut page = Page::new(ui, "", title, lead);
        let shown = page.body(|ui| self.review(ui));
        let has_work = |moving: &Move| {
            moving.has_private_entries || shown.iter().any(|all| !all.drafts().is_empty())
        };
        let is_clicked =
            page.primary(action, shown.is_some() && self.moving.iter().any(has_work)).clicked();
        if let (true, Some(shown), Some(survey), Some(moving)) =
            (is_clicked, shown, &self.survey, &self.moving)
        {
            let Some((keys, _)) = &self.lent else {
                return signing::screen(self.lend_keys(survey.clone(), moving, shown));
            };
            let (keys, remarks) = (keys.clone(), remarks(moving));
            let work = move |store: &_, relays: &_| publish(store, relays, &shown, &keys, remarks);
            self.publishing = Some(office.online(ui, work));
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

fn choose(ui: &mut Ui, moving: &Move, choices: &mut Choices) {
    ui.horizontal(|ui| {
        ui.checkbox(&mut choices.farewell, "Post a farewell note from the old key");
        ui.checkbox(&mut choices.pointer, "Point to the new key in the old profile");
    });
    if moving.has_later_versions {
        ui.checkbox(&mut choices.take_latest, "The changes after the rotation are mine: take them");
    }
    let available: Vec<_> = moving.options.iter().filter(|one| one.source.is_some()).collect();
    if !available.is_empty() {
        ui.checkbox(&mut choices.list_all, "List every account, note and private entry");
        caption(ui, "What to carry");
    }
    ui.horizontal_wrapped(|ui| {
        for Options { slot, .. } in available {
            tick(ui, &slot.title(), &mut choices.skipped, Skip::from(slot), false);
        }
    });
    for name in &moving.doubtful {
        let label = format!("Carry \"{}\", although it names a retired key", inert(name, 40));
        tick(ui, &label, &mut choices.kept_fields, name.clone(), true);
    }
    if !moving.fields.is_empty() {
        ui.collapsing("Leave out a part of the profile", |ui| {
            for name in &moving.fields {
                tick(ui, &inert(name, 40), &mut choices.skipped_fields, name.clone(), false);
            }
        });
    }
    for one in moving.options.iter().filter(|one| one.has_choice) {
        ui.collapsing(format!("Pick a version: {}", one.slot.title()), |ui| pick(ui, one, choices));
    }
}

/// A box that is ticked when `item`'s being in the list is as `listed` says.
fn tick<T: PartialEq>(ui: &mut Ui, label: &str, list: &mut Vec<T>, item: T, listed: bool) {
    let was_listed = list.contains(&item);
    if ui.checkbox(&mut (was_listed == listed), label).changed() {
        list.retain(|other| *other != item);
        list.extend((!was_listed).then_some(item));
    }
}

fn pick(ui: &mut Ui, options: &Options, choices: &mut Choices) {
    for (id, what) in &options.versions {
        let was_picked = choices.picked.contains(id);
        if ui.radio(was_picked, format!("{id}: {what}")).clicked() {
            choices.picked.retain(|picked| options.versions.iter().all(|(id, _)| id != picked));
            choices.picked.extend((!was_picked).then(|| id.clone()));
        }
    }
}
