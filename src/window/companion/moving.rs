//! Restoring the profile and lists to a new key, and telling the followers.

use std::sync::Arc;

use anyhow::Result;
use eframe::egui::{RichText, Ui};

use super::{
    Office, chores, home,
    lending::{self, Task, Then, Wanted, Work},
    moving_choices::choose,
    publishing,
    request::Journey,
};
use crate::{
    companion::{
        account,
        move_in::{gather, open},
        publish::{Posting, post},
        relay::{RelayUrl, Relays},
        signatory::Signatory,
        store::Store,
    },
    plan::{
        account::{Account, Choices, Survey},
        chores::{Chore, Chores},
        draft::{Review, Shown},
        move_in::{self, EMPTY_THE_WALLET, Move, Opened},
    },
    protocol::keys::PublicKey,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::{BODY, bold},
        widgets::{Notice, Tone, busy, card, notice, warn},
    },
};

type Gathered = (Arc<Survey>, Opened);
type Keys = Vec<Arc<Signatory>>;

#[derive(Default)]
struct Moving {
    step: String,
    keys: Keys,
    choices: Choices,
    skipped_relays: Vec<RelayUrl>,
    survey: Option<Arc<Survey>>,
    /// A remote signer is asked to open each list only once.
    opened: Opened,
    planning: Option<Job<Result<Gathered>>>,
    /// Made anew whenever a choice changes.
    moving: Option<Move>,
    is_outdated: bool,
    publishing: Option<Job<Result<Then>>>,
    saved: Option<Notice>,
}

/// The keys come first, so that the one review can show the private entries too.
pub fn screen(office: &mut Office) -> Next<Office> {
    let Ok(Some(own)) = account::recall(&office.store) else { return home::screen(office) };
    let Some(old) = own.retired.last() else { return home::screen(office) };
    let journey = if old.was_stolen { Journey::Rescue } else { Journey::Change };
    let so_far = chores::of(&office.store, &own).ok().flatten();
    let Chores { left, skipped, skipped_fields, .. } =
        so_far.unwrap_or_else(|| Chores::new(own.active.pubkey));
    let is_left = |chore| left.contains(&chore);
    let keys = vec![
        Wanted {
            name: "Your new key",
            hint: "On the signer, go on to the new key, and hold its code up here.",
            key: own.active.pubkey,
            is_optional: !is_left(Chore::Restore),
        },
        Wanted {
            name: "Your old key, if you have it",
            hint: "From your app's settings. It tells your followers, and opens private lists.",
            key: old.epoch.pubkey,
            is_optional: true,
        },
    ];
    let (old, is_untold) = (old.epoch.pubkey, is_left(Chore::Tell));
    let work: Work = Arc::new(move |_, _, keys| {
        let tells = is_untold && holder(keys, old).is_some();
        let (skipped, skipped_fields) = (skipped.clone(), skipped_fields.clone());
        let choices = Choices {
            farewell: tells,
            pointer: tells,
            skipped,
            skipped_fields,
            ..Choices::default()
        };
        let (step, keys) = (journey.step(5), keys.to_vec());
        Ok(Box::new(|_| {
            Box::new(Moving { step, keys, choices, is_outdated: true, ..Moving::default() })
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

fn holder(keys: &[Arc<Signatory>], key: PublicKey) -> Option<&Signatory> {
    keys.iter().map(|one| &**one).find(|one| one.pubkey() == key)
}

fn keys_of<'k>(keys: &'k Keys, own: &Account) -> Option<(&'k Signatory, &'k Signatory)> {
    holder(keys, own.retired.last()?.epoch.pubkey).zip(holder(keys, own.active.pubkey))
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

impl Moving {
    /// Gathers and opens what the choices lead to, and makes the plan.
    fn prepare(&mut self, ui: &Ui, office: &Office) -> Result<()> {
        if let Some((survey, opened)) = Job::finish(&mut self.planning).transpose()? {
            self.moving = Some(move_in::plan(&survey, &self.choices, &opened)?);
            (self.survey, self.opened) = (Some(survey), opened);
        }
        if self.is_outdated && self.planning.is_none() {
            let (survey, mut opened) = (self.survey.clone(), self.opened.clone());
            let (choices, skipped, keys) =
                (self.choices.clone(), self.skipped_relays.clone(), self.keys.clone());
            self.is_outdated = false;
            self.planning = Some(office.online(ui, move |store, relays| {
                let fresh = || gather(store, &relays.without(&skipped), &choices).map(Arc::new);
                let survey = survey.map_or_else(fresh, Ok)?;
                if let Some((old, new)) = keys_of(&keys, &survey.account) {
                    let locked = move_in::locked(&survey, &choices, old.pubkey());
                    if locked.iter().any(|list| !opened.contains_key(&list.content)) {
                        opened = open(&survey, &choices, old, new);
                    }
                }
                Ok((survey, opened))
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
        let Some(moving) = &self.moving else {
            busy(ui, "Asking your relays…");
            return None;
        };
        if self.survey.iter().any(|survey| survey.has_wallet()) {
            notice(ui, Tone::Warning, EMPTY_THE_WALLET);
        }
        if moving.plan.needs(moving.new)
            && !self.keys.is_empty()
            && holder(&self.keys, moving.new).is_none()
        {
            notice(
                ui,
                Tone::Warning,
                "You did not lend the new key, so only the old key's part goes out.",
            );
        }
        Some(moving.plan.show(|review| draw(ui, review)).1)
    }

    fn offer_choices(&mut self, ui: &mut Ui) {
        let (Some(survey), Some(moving)) = (self.survey.clone(), &self.moving) else { return };
        let (before, skipped) = (self.choices.clone(), self.skipped_relays.len());
        for url in survey.failed_relays().into_keys().filter_map(|url| RelayUrl::as_saved(url).ok())
        {
            if ui.button(format!("{url} has closed: go on without it")).clicked() {
                self.skipped_relays.push(url);
            }
        }
        let can_part = self.keys.is_empty() || holder(&self.keys, moving.old).is_some();
        choose(ui, moving, &mut self.choices, can_part);
        let leads_elsewhere = self.skipped_relays.len() != skipped
            || (self.choices != before
                && survey.relay_lists(&self.choices).ne(survey.relay_lists(&before)));
        if leads_elsewhere {
            (self.survey, self.planning) = (None, None);
        }
        self.is_outdated |= leads_elsewhere || self.choices != before;
    }

    fn publish(
        &self,
        moving: &Move,
        survey: &Survey,
        shown: Shown,
    ) -> impl FnOnce(&Store, &Relays) -> Result<Then> + use<> {
        let (own, keys, (old, new)) =
            (survey.account.clone(), self.keys.clone(), (moving.old, moving.new));
        let is_stuck = !moving.stuck.is_empty() || !survey.failed_relays().is_empty();
        let stuck =
            moving.stuck.iter().map(|title| format!("{title} was left behind. Try again later."));
        let remarks: Vec<_> = stuck.chain(moving.afterwards.clone()).collect();
        let choices = self.choices.clone();
        let is_told = self.choices.farewell || self.choices.pointer && moving.plan.needs(old);
        move |store, relays| {
            let postings =
                post(store, relays, &shown, &keys.iter().map(|key| &**key).collect::<Vec<_>>())?;
            let is_whole = |key| {
                let mut own = postings.iter().filter(|posting| posting.key == key);
                holder(&keys, key).is_some() && own.all(Posting::is_published)
            };
            let done = [
                (Chore::Restore, is_whole(new) && !is_stuck),
                (Chore::Tell, is_whole(old) && is_told),
            ];
            let done: Vec<_> =
                done.into_iter().filter_map(|(chore, is)| is.then_some(chore)).collect();
            chores::mark_done(store, &own, &done, choices)?;
            Ok(match !is_stuck && postings.iter().all(Posting::is_published) {
                true => Box::new(chores::screen),
                false => Box::new(|_| publishing::posted(postings, remarks, chores::screen)),
            })
        }
    }
}

impl Screen<Office> for Moving {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match self.prepare(ui, office).and(Job::finish(&mut self.publishing).transpose()) {
            Ok(Some(then)) => return then(office),
            Ok(None) => {}
            Err(error) => return office.finish(Notice::error(error)),
        }
        let lead =
            "This is all that will be published. Nothing that the new key has already is lost.";
        let mut page = Page::new(ui, &self.step, "Restore your profile and lists", lead);
        let column = page.set_aside(300.0);
        let shown = page.body(|ui| self.review(ui));
        page.fill(column, |ui| self.offer_choices(ui));
        let action = if self.keys.is_empty() { "Save it unsigned" } else { "Publish" };
        if page.primary(action, shown.is_some() && self.is_settled()).clicked()
            && let (Some(shown), Some(survey), Some(moving)) = (shown, &self.survey, &self.moving)
        {
            if self.keys.is_empty() {
                let events: Vec<_> = shown.unsigned().map(|draft| draft.event.clone()).collect();
                self.saved = Some(office.save_unsigned(&events));
            } else {
                self.publishing = Some(office.online(ui, self.publish(moving, survey, shown)));
            }
        }
        if page.back("Later") { chores::screen(office) } else { self }
    }
}
