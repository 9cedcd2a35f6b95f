//! Bringing an account along: adopting its key, and moving in after a rotation.

use std::sync::Arc;

use anyhow::Result;
use eframe::egui::Ui;

use super::{
    Office, home, publishing, rotation,
    signing::{self, Task, Wanted},
};
use crate::{
    companion::{
        exchange,
        lookup::Lookup,
        move_in::{self, CANNOT_MOVE, MoveError, Plan},
        publish::sign_and_post,
    },
    plan::Asked,
    protocol::keys::{PublicKey, RootKey},
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        widgets::{Notice, Tone, busy, facts, field, is_entered, notice},
    },
};

#[derive(Default)]
struct Adopting {
    typed: String,
    job: Option<Job<Result<Asked>>>,
    problem: Option<Notice>,
}

struct Moving {
    root: RootKey,
    job: Option<Job<Result<Plan>>>,
    plan: Option<Plan>,
}

pub fn adopt() -> Next<Office> {
    Box::new(Adopting::default())
}

pub fn move_in(root: RootKey) -> Next<Office> {
    Box::new(Moving { root, job: None, plan: None })
}

/// Asks for the adopted key if it has yet to accept the root, and then publishes.
pub fn accept_and_publish(office: &mut Office) -> Next<Office> {
    let pending =
        exchange::records(&office.store).ok().and_then(|own| own.pending_adoption().cloned());
    let Some((key, event)) = pending.and_then(|event| Some((event.author()?, event))) else {
        return publishing::screen();
    };
    signing::screen(Task {
        title: "Let your account accept the root",
        lead: "Your existing key must sign once, to show that the root is its own. It is used \
            now, and not kept.",
        keys: vec![Wanted { name: "Your account's key", key, is_optional: false }],
        unsigned: vec![event.clone()],
        work: Arc::new(move |store, _, keys| {
            keys.iter()
                .flatten()
                .try_for_each(|key| exchange::countersign(store, event.clone(), key).map(drop))?;
            Ok(Vec::new())
        }),
        done: Box::new(|_| publishing::screen()),
    })
}

impl Screen<Office> for Adopting {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(asked)) => return rotation::ask(asked, |_| adopt(), office),
            Some(Err(error)) => self.problem = Some(Notice::error(error)),
            None => {}
        }
        let lead = "Your key becomes the first epoch of a new root, and goes on working as it \
            does now. Before this, create the root on the signer, and sign nothing else with it.";
        let mut page = Page::new(ui, "Step 1 of 5", "Bring your account", lead);
        let is_asked = page.body(|ui| {
            let typed = focus_first(field(ui, "Your npub", &mut self.typed, "npub1…"), ui);
            self.problem.iter().for_each(|problem| problem.show(ui));
            self.job.is_some().then(|| ui.spinner());
            is_entered(&typed)
        });
        if page.primary("Make the request", self.job.is_none()).clicked() || is_asked {
            match self.typed.parse::<PublicKey>() {
                Ok(key) => {
                    self.job = Some(office.online(ui, move |store, relays| {
                        Ok(exchange::ask_to_adopt(
                            &mut Lookup::new(store, relays),
                            key,
                            system::now(),
                        )?)
                    }))
                }
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

impl Screen<Office> for Moving {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(plan)) => self.plan = Some(plan),
            Some(Err(error)) => return office.finish(Notice::error(error)),
            None if self.job.is_none() && self.plan.is_none() => {
                let identity = self.root.into();
                self.job = Some(office.online(ui, move |store, relays| {
                    let verdict = Lookup::new(store, relays).verdict(identity)?;
                    let lineage = verdict.lineage().ok_or(MoveError::NoRotation)?;
                    Ok(move_in::plan(lineage, relays, system::now())?)
                }));
            }
            None => {}
        }
        let plan = &mut self.plan;
        let mut page = Page::new(
            ui,
            "",
            "Move in",
            "This is what will be published. Nothing that the new key has already is replaced.",
        );
        page.body(|ui| {
            let Some(plan) = plan else {
                return busy(ui, "Asking your relays…");
            };
            plan.warnings.iter().for_each(|warning| notice(ui, Tone::Warning, warning));
            facts(ui, &plan.rows(None));
            choose(ui, plan);
            notice(ui, Tone::Info, CANNOT_MOVE);
        });
        let has_work = plan.as_ref().is_some_and(Plan::has_work);
        match plan.take_if(|_| page.primary("Continue", has_work).clicked()) {
            Some(plan) => signing::screen(move_task(plan)),
            None if page.back("Cancel") => home::screen(office),
            None => self,
        }
    }
}

fn choose(ui: &mut Ui, plan: &mut Plan) {
    let (available, has_later_versions) = (plan.available(), plan.has_later_versions());
    let choices = &mut plan.choices;
    ui.horizontal(|ui| {
        ui.checkbox(&mut choices.farewell, "Post a farewell note from the old key");
        ui.checkbox(&mut choices.pointer, "Point to the new key in the old profile");
    });
    if has_later_versions {
        ui.checkbox(&mut choices.take_latest, "The changes after the rotation are mine: take them");
    }
    ui.horizontal_wrapped(|ui| {
        for what in available {
            let mut is_carried = !choices.skipped.contains(&what);
            ui.checkbox(&mut is_carried, what.name());
            choices.skipped.retain(|skipped| *skipped != what);
            choices.skipped.extend((!is_carried).then_some(what));
        }
    });
}

fn move_task(plan: Plan) -> Task {
    let is_parting = plan.choices.farewell || plan.choices.pointer;
    let old_name =
        if is_parting { "The old key" } else { "The old key, only if you have private mutes" };
    let remark = plan
        .nip05()
        .map(|(place, entry)| format!("For your NIP-05 name, put this in {place}:\n{entry}"));
    Task {
        title: "Lend your keys",
        lead: "They are used now, and not kept. The signer hands over the new one.",
        keys: vec![
            Wanted { name: "The new key", key: plan.new.pubkey, is_optional: false },
            Wanted { name: old_name, key: plan.old.pubkey, is_optional: !is_parting },
        ],
        unsigned: [plan.carried(None).unwrap_or_default(), plan.parting(system::now())].concat(),
        work: Arc::new(move |_, relays, keys| {
            let [Some(new), old] = keys else { return Ok(Vec::new()) };
            let mut postings =
                sign_and_post(plan.carried(old.as_ref().map(|old| (old, new)))?, new, relays)?;
            if let Some(old) = old {
                postings.extend(sign_and_post(plan.parting(system::now()), old, relays)?);
            }
            Ok(postings)
        }),
        done: Box::new(|postings| signing::posted(postings, remark.into_iter().collect())),
    }
}
