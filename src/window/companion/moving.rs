//! Restoring the profile and lists to a new key, and telling the followers.

use std::sync::Arc;

use coldseal_text::Result;
use eframe::egui::{RichText, Ui};

use super::{
    Office, chores,
    lending::{self, Task, Wanted, Work},
    moving_choices::choose,
    publishing,
    request::Journey,
};
use crate::{
    companion::{
        journey::moving::{Moving, Outcome},
        tasks::Wait,
    },
    plan::{
        draft::{Review, Shown},
        move_in::MovePlan,
    },
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::{BODY, bold},
        widgets::{Notice, Tone, busy, card, notice, warn},
    },
};

struct Reviewing {
    step: String,
    moving: Moving,
    planning: Option<Job<Result<(Moving, MovePlan)>>>,
    /// Made anew whenever a choice changes.
    planned: Option<Arc<MovePlan>>,
    is_outdated: bool,
    publishing: Option<Job<Result<Outcome>>>,
    saved: Option<Notice>,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let moving = match Moving::of(&office.store) {
        Ok(moving) => moving,
        Err(error) => return office.finish(Notice::error(error)),
    };
    let journey = if moving.was_stolen { Journey::Rescue } else { Journey::Change };
    let keys = vec![
        Wanted {
            name: "Your new key",
            hint: "On the signer, go on to the new key, and hold its code up here.",
            key: moving.new,
            is_optional: !moving.needs_new_key(),
        },
        Wanted {
            name: "Your old key, if you have it",
            hint: "From your app's settings. It tells your followers, and opens private lists.",
            key: moving.old,
            is_optional: true,
        },
    ];
    let work: Work = Arc::new(move |_, _, keys| {
        let (step, mut moving) = (journey.step(5), moving.clone());
        moving.lend(keys.to_vec());
        Ok(Box::new(|_| {
            let (planning, planned, publishing, saved) = Default::default();
            Box::new(Reviewing {
                step,
                moving,
                planning,
                planned,
                is_outdated: true,
                publishing,
                saved,
            })
        }))
    });
    let task = Task {
        step: journey.step(4),
        title: "Lend your keys",
        lead: "They are used now, and not kept.",
        action: "Continue",
        keys,
        work,
        unsigned: Vec::new(),
        response: None,
        begins_scanning: true,
        meanwhile: Some(publishing::quietly),
        back: chores::screen,
    };
    lending::screen(office, task)
}

/// Each caption is a heading, so that long lines have the whole width.
fn draw(ui: &mut Ui, review: &Review) {
    review.warnings.iter().for_each(|warning| warn(ui, warning));
    card(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (caption, value) in &review.rows {
            if !caption.is_empty() {
                ui.add_space(5.0);
                ui.label(RichText::new(*caption).font(bold(BODY)));
            }
            ui.label(RichText::new(value).monospace().size(13.5));
        }
    });
}

impl Reviewing {
    fn prepare(&mut self, ui: &Ui, office: &Office) -> Result<()> {
        if let Some((mut moving, planned)) = Job::finish(&mut self.planning).transpose()? {
            moving.choose(self.moving.choices().clone());
            (self.moving, self.planned) = (moving, Some(planned.into()));
        }
        if self.is_outdated && self.planning.is_none() {
            let mut moving = self.moving.clone();
            self.is_outdated = false;
            self.planning = Some(office.online(ui, move |store, relays| {
                moving.plan(store, relays).wait().map(|planned| (moving, planned))
            }));
        }
        Ok(())
    }

    fn is_settled(&self) -> bool {
        !self.is_outdated && self.planning.is_none() && self.publishing.is_none()
    }

    fn review(&self, ui: &mut Ui) -> Option<Shown> {
        self.saved.iter().for_each(|saved| saved.show(ui));
        self.publishing.is_some().then(|| busy(ui, "Signing and publishing…"));
        let Some(planned) = &self.planned else {
            busy(ui, "Asking your relays…");
            return None;
        };
        self.moving.cautions(planned).for_each(|caution| notice(ui, Tone::Warning, caution));
        Some(planned.plan.show(|review| draw(ui, review)).1)
    }

    fn offer_choices(&mut self, ui: &mut Ui) {
        let Some(planned) = &self.planned else { return };
        for url in self.moving.failed_relays() {
            if ui.button(format!("{url} has closed: go on without it")).clicked() {
                self.moving.skip(url);
                (self.planning, self.is_outdated) = (None, true);
            }
        }
        let mut choices = self.moving.choices().clone();
        choose(ui, planned, &mut choices, self.moving.can_part());
        if choices != *self.moving.choices() {
            self.moving.choose(choices);
            self.is_outdated = true;
        }
    }
}

impl Screen<Office> for Reviewing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match self.prepare(ui, office).and(Job::finish(&mut self.publishing).transpose()) {
            Ok(Some(Outcome { is_whole: true, .. })) => return chores::screen(office),
            Ok(Some(Outcome { postings, remarks, .. })) => {
                return publishing::posted(postings, remarks, chores::screen);
            }
            Ok(None) => {}
            Err(error) => return office.finish(Notice::error(error)),
        }
        let lead =
            "This is all that will be published. Nothing that the new key has already is lost.";
        let mut page = Page::new(ui, &self.step, "Restore your profile and lists", lead);
        let column = page.set_aside(300.0);
        let shown = page.body(|ui| self.review(ui));
        page.fill(column, |ui| self.offer_choices(ui));
        let action = if self.moving.keys.is_empty() { "Save it unsigned" } else { "Publish" };
        if page.primary(action, shown.is_some() && self.is_settled()).clicked()
            && let Some((shown, planned)) = shown.zip(self.planned.clone())
        {
            let moving = self.moving.clone();
            if moving.keys.is_empty() {
                let events: Vec<_> = shown.unsigned().map(|draft| draft.event.clone()).collect();
                self.saved = Some(office.save_unsigned(&events));
            } else {
                self.publishing = Some(office.online(ui, move |store, relays| {
                    moving.publish(store, relays, &planned, &shown).wait()
                }));
            }
        }
        if page.back("Later") { chores::screen(office) } else { self }
    }
}
