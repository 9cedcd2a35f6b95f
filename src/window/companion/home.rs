//! The first screen, the owner's timeline, and pairing with a root that exists.

use anyhow::Result;
use eframe::egui::{RichText, Ui, vec2};

use super::{
    Office, account, devices, follows, link, lookup, moving, publishing, relays, rotation,
    timeline, tree,
};
use crate::{
    companion::{
        exchange,
        lookup::recall,
        watch::{Look, Watcher},
    },
    judge::Verdict,
    plan::{alerts::Kind, epoch::rotation_due},
    protocol::{keys::RootKey, lineage::Epoch, time},
    system,
    window::{
        Next, Screen, diagram,
        job::Job,
        page::{Page, focus_first},
        theme::bold,
        widgets::{Notice, Task, Tone, caption, field, fingerprint, is_entered, notice, offer},
    },
};

const ACTIONS_WIDTH: f32 = 330.0;
const SECONDS_BETWEEN_LOOKS: f64 = 300.0;

struct Welcome(Option<Notice>);

/// The other ways to keep an identity.
struct More;

struct Pairing {
    typed: String,
    problem: Option<Notice>,
}

struct Identity {
    root: RootKey,
    verdict: Verdict,
    looking: Option<Job<Result<Look>>>,
    next_look: f64,
    notice: Option<Notice>,
    theft: Option<u64>,
    is_adoption_pending: bool,
    has_unpublished: bool,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let (notice, store) = (office.notice.take(), &office.store);
    let known = || -> Result<_> {
        let Some(root) = store.root()? else { return Ok(None) };
        let (records, now) = (exchange::records(store)?, system::now());
        let reminder = exchange::dm_key_reminder(store, now)?;
        Ok(Some(Identity {
            root,
            verdict: recall(store, root.into(), &[])?,
            looking: None,
            next_look: 0.0,
            notice: notice.clone().or(reminder.map(|due| Notice(Tone::Warning, due.to_string()))),
            theft: records.unanswered_theft(now),
            is_adoption_pending: records.pending_adoption().is_some(),
            has_unpublished: store.outbox()?.iter().any(|parcel| !parcel.was_served),
        }))
    };
    match known() {
        Ok(Some(identity)) => Box::new(identity),
        Ok(None) => Box::new(Welcome(notice)),
        Err(error) => Box::new(Welcome(Some(Notice::error(error)))),
    }
}

fn pairing(_: &mut Office) -> Next<Office> {
    Box::new(Pairing { typed: String::new(), problem: None })
}

/// The buttons that both first screens have.
fn common_tasks(
    page: &mut Page,
    office: &mut Office,
    root: Option<RootKey>,
    active: Option<&Epoch>,
) -> Option<Next<Office>> {
    let relays = page.button("Relays").then(|| relays::settings(screen));
    let lookup = page.button("Look someone up").then(|| lookup::screen(None));
    let follows =
        page.button("Check my follows").then(|| follows::screen(active.map(|epoch| epoch.pubkey)));
    let records = root.filter(|_| page.button("My records")).map(|root| lookup::screen(Some(root)));
    let more = page.button("More").then(|| Box::new(More) as Next<Office>);
    let practice = page
        .button(if office.practice.is_some() { "Leave practice" } else { "Practise" })
        .then(|| match office.switch_practice() {
            Ok(()) => screen(office),
            Err(error) => office.finish(Notice::error(error)),
        });
    relays.or(lookup).or(follows).or(records).or(more).or(practice)
}

impl Screen<Office> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "This is the online half of Coldseal. Before you go on, create your identity \
            on the signer.";
        let mut page = Page::new(ui, "", "Welcome", lead);
        let chosen = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            let chosen = offer(
                ui,
                office,
                &[
                    ("Begin my first epoch", "Start with a new Nostr key.", &|office| {
                        rotation::plan(office, false)
                    }),
                    (
                        "I already have a Nostr account",
                        "Keep its key for now, and put it under your root.",
                        &|_| account::adopt(),
                    ),
                    (
                        "I have used Coldseal before",
                        "Set up this machine for an identity that has epochs already.",
                        &pairing,
                    ),
                ],
            );
            diagram::two_machines(ui);
            chosen
        });
        common_tasks(&mut page, office, None, None).or(chosen).unwrap_or(self)
    }
}

impl Screen<Office> for More {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead =
            "Each is a separate identity under the same root. Today's common clients know neither.";
        let mut page = Page::new(ui, "", "Other kinds of identity", lead);
        let tasks: [Task<Office>; 2] = [
            ("Devices", "One npub for good, and a key for each device.", &devices::screen),
            ("Key tree (experimental)", "Cold master keys, ordered by Bitcoin.", &tree::screen),
        ];
        let chosen = page.body(|ui| offer(ui, office, &tasks));
        if page.back("Back") { screen(office) } else { chosen.unwrap_or(self) }
    }
}

impl Screen<Office> for Pairing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Type the root that the signer's first screen shows. It is public. Your epochs \
            are then fetched from your relays.";
        let mut page = Page::new(ui, "", "Pair with your identity", lead);
        let root = self.typed.parse::<RootKey>();
        let is_entered = page.body(|ui| {
            let typed =
                focus_first(field(ui, "Root: 64 letters and digits", &mut self.typed, ""), ui);
            if let Ok(root) = root {
                fingerprint(ui, root, 32.0);
                ui.label("Go on only if the signer shows the same fingerprint.");
            }
            self.problem.iter().filter(|_| root.is_err()).for_each(|problem| problem.show(ui));
            is_entered(&typed)
        });
        if page.primary("Pair", true).clicked() || is_entered {
            match root.map(|root| exchange::pair(&office.store, root)) {
                Ok(Ok(())) if office.has_relays() => return screen(office),
                Ok(Ok(())) => return relays::settings(screen),
                Ok(Err(error)) => return office.finish(Notice::error(error)),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { screen(office) } else { self }
    }
}

impl Identity {
    fn active(&self) -> Option<&Epoch> {
        self.verdict.active()
    }

    /// Looks at the relays when the screen appears, and every few minutes while it stays.
    fn watch(&mut self, ui: &Ui, office: &mut Office) {
        match Job::finish(&mut self.looking) {
            Some(Ok((verdict, alerts))) => {
                self.verdict = verdict;
                office.alerts.extend(
                    alerts
                        .into_iter()
                        .filter(|alert| alert.kind != Kind::RelayFailed)
                        .map(timeline::alert),
                );
            }
            Some(Err(error)) => self.notice = Some(Notice::error(error)),
            None => {}
        }
        let (now, identity) = (ui.input(|input| input.time), self.root.into());
        if now >= self.next_look && office.has_relays() {
            self.looking = Some(office.online(ui, move |store, relays| {
                Ok(Watcher::new(store, relays, identity).look()?)
            }));
            self.next_look = now + SECONDS_BETWEEN_LOOKS;
            ui.ctx().request_repaint_after_secs(SECONDS_BETWEEN_LOOKS as f32 + 1.0);
        }
    }

    fn history(&mut self, ui: &mut Ui, office: &mut Office) {
        self.notice.iter().chain(&office.alerts).for_each(|notice| notice.show(ui));
        if let Some(since) = self.theft {
            notice(
                ui,
                Tone::Bad,
                &format!(
                    "You reported a theft since {}, and it is not dealt with yet.",
                    time::show(since)
                ),
            );
            if ui.button("That report was a mistake").clicked() {
                self.notice = exchange::withdraw_theft(&office.store).err().map(Notice::error);
                self.theft = None;
            }
        }
        if !office.alerts.is_empty() && ui.button("I have read these alerts").clicked() {
            office.alerts.clear();
        }
        if !office.has_relays() {
            notice(
                ui,
                Tone::Warning,
                "No relay is chosen, so this is only what this machine has kept.",
            );
        }
        timeline::warnings(ui, &self.verdict);
        timeline::epochs(ui, &self.verdict);
    }

    /// The most pressing comes first.
    fn actions(&self, ui: &mut Ui, office: &mut Office) -> Option<Next<Office>> {
        fingerprint(ui, self.root, 21.0);
        if let Some(due) = self.active().map(rotation_due).filter(|_| self.theft.is_none()) {
            let (text, tone) = match due.checked_sub(system::now()) {
                Some(_) => (format!("Next rotation: {}", time::date(due)), Tone::Good),
                None => (format!("A rotation was due on {}", time::date(due)), Tone::Bad),
            };
            ui.label(RichText::new(text).font(bold(17.0)).color(tone.colour(ui)));
        }
        let epochs = self.verdict.lineage().map_or(0, |lineage| lineage.epochs().len());
        let stolen: Task<Office> =
            ("My key was stolen", "Replace it, and disown the thief's posts.", &|office| {
                rotation::plan(office, true)
            });
        let tasks: [(bool, Task<Office>); 9] = [
            (self.theft.is_some(), stolen),
            (
                self.is_adoption_pending,
                (
                    "Finish bringing my account",
                    "Its key has yet to accept the root.",
                    &account::accept_and_publish,
                ),
            ),
            (
                self.has_unpublished,
                ("Publish now", "Something is not on any relay yet.", &|_| publishing::screen()),
            ),
            (
                true,
                ("Rotate my key", "Have the signer at hand.", &|office| {
                    rotation::plan(office, false)
                }),
            ),
            (self.theft.is_none() && epochs > 0, stolen),
            (
                epochs > 1,
                ("Move in", "Carry your profile and lists to the new key.", &|_| moving::screen()),
            ),
            (
                epochs > 1 && self.active().is_some(),
                ("Tell my followers", "Get a link that leads to your new key.", &link::screen),
            ),
            (
                !self.has_unpublished && epochs > 0,
                ("Publish again", "For new relays, or ones that lost it.", &|_| {
                    publishing::screen()
                }),
            ),
            (
                epochs == 0 && !self.is_adoption_pending,
                ("Pair again", "If the fingerprint is not the signer's.", &pairing),
            ),
        ];
        let next = offer(
            ui,
            office,
            &tasks
                .into_iter()
                .filter_map(|(applies, task)| applies.then_some(task))
                .collect::<Vec<_>>(),
        );
        if self.looking.is_some() {
            ui.horizontal(|ui| (ui.spinner(), caption(ui, "Asking your relays…")));
        }
        next
    }
}

impl Screen<Office> for Identity {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.watch(ui, office);
        let mut page = Page::new(ui, "", "Your identity", "");
        let chosen = page.body(|ui| {
            let left = vec2(ui.available_width() - ACTIONS_WIDTH - 20.0, 0.0);
            ui.horizontal_top(|ui| {
                ui.allocate_ui(left, |ui| {
                    ui.vertical(|ui| (ui.set_width(left.x), self.history(ui, office)))
                });
                ui.add_space(8.0);
                ui.vertical(|ui| self.actions(ui, office)).inner
            })
            .inner
        });
        let chosen = common_tasks(&mut page, office, Some(self.root), self.active()).or(chosen);
        if page.button("Refresh") {
            self.next_look = 0.0;
        }
        chosen.unwrap_or(self)
    }
}
