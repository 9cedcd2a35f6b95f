//! "Am I protected?", and the one thing to do next.

use anyhow::Result;
use eframe::egui::{RichText, Ui};

use super::{
    Office, Way, chores,
    drill::Drill,
    local, menu, protect, publishing, relays, rotation, stamps, theft, timeline,
    welcome::{UNFINISHED, Welcome},
};
use crate::{
    companion::{
        account, checkup, exchange,
        lookup::recall,
        store::Store,
        watch::{Look, Watcher},
    },
    judge::{Verdict, Warning},
    plan::{
        account::Account,
        alerts::{Alert, Kind},
        checkup::{Facts, Grade, Topic},
        chores::Chores,
        epoch::rotation_due,
    },
    protocol::{keys::RootKey, lineage::State, text::count},
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        widgets::{Notice, Tone, busy, caption, card, fingerprint, item, notice, warn},
    },
};

const STOLEN: &str = "My key was stolen";
const UNASKED: &str = "Your account has a new key that this machine did not ask for. If you did not \
    make it on another, someone has your backup words.";
const SECONDS_BETWEEN_LOOKS: f64 = 300.0;

/// What the store says.
struct Standing {
    root: RootKey,
    verdict: Verdict,
    own: Option<(Account, Facts)>,
    chores: Option<Chores>,
    theft: Option<u64>,
    is_unfinished: bool,
    has_unpublished: bool,
    rotation_due: Option<u64>,
    dm_reminder: Option<Warning>,
    suspicion: Option<String>,
}

struct Home {
    standing: Standing,
    next_look: f64,
    by_known_thief: usize,
    notice: Option<Notice>,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let notice = office.notice.take();
    match Standing::of(&office.store) {
        Ok(Some(standing)) => {
            Box::new(Home { standing, next_look: 0.0, by_known_thief: 0, notice })
        }
        Ok(None) => {
            let begun = exchange::records(&office.store).map(|own| own.wished_adoption());
            Box::new(Welcome { notice, is_unfinished: begun.is_ok_and(|key| key.is_some()) })
        }
        Err(error) => {
            Box::new(Welcome { notice: Some(Notice::error(error)), is_unfinished: false })
        }
    }
}

impl Standing {
    fn of(store: &Store) -> Result<Option<Self>> {
        let Some(root) = store.root()? else { return Ok(None) };
        let (records, now) = (exchange::records(store)?, system::now());
        let verdict = recall(store, root.into(), &[])?;
        let own = account::own(store, &verdict)?;
        let is_reminded = store.wants_reminder()?;
        Ok(Some(Self {
            root,
            chores: own.as_ref().map(|own| chores::of(store, own)).transpose()?.flatten(),
            theft: records.unanswered_theft(now),
            is_unfinished: records.pending_adoption().is_some()
                || records.wished_adoption().is_some(),
            has_unpublished: store.outbox()?.iter().any(|parcel| !parcel.was_served),
            rotation_due: verdict.active().map(rotation_due).filter(|_| is_reminded),
            dm_reminder: exchange::dm_key_reminder(store, now)?,
            own: own
                .map(|own| checkup::facts(store, &own).map(|facts| (own, facts)))
                .transpose()?,
            verdict,
            suspicion: None,
        }))
    }

    /// The title, and the one thing to do.
    fn gist(&self) -> (&'static str, &'static str, Way) {
        const OPEN: &str = "Your account is not protected yet";
        let is_nowhere = self
            .own
            .as_ref()
            .is_some_and(|(_, facts)| facts.holders == Some(0) || facts.chosen_relays == 0);
        let set_up: Way =
            |office| protect::finish(office).unwrap_or_else(|| protect::screen(office));
        match &self.own {
            _ if self.theft.is_some() => {
                ("Your account's rescue is unfinished", "Go on with it", theft::screen)
            }
            _ if self.suspicion.is_some() => ("Your account may be stolen", STOLEN, theft::screen),
            _ if self.is_unfinished => (OPEN, "Finish setting up", set_up),
            _ if self.verdict.state() == State::Conflict => {
                ("Your account has rival keys", "Settle it with a new key", rotation::screen)
            }
            _ if self.chores.as_ref().is_some_and(|chores| chores.next().is_some()) => {
                ("Your account's move is unfinished", "Go on with it", chores::screen)
            }
            _ if self.has_unpublished || is_nowhere => {
                ("Your account has something to publish", "Publish now", |_| publishing::screen())
            }
            None => (OPEN, "Protect my account", set_up),
            Some(_) => ("Your account is protected", STOLEN, theft::screen),
        }
    }
}

/// The checklist tells of relays, and the title of the active key.
fn news(alert: Alert, look: &Look) -> Option<Notice> {
    let is_shown = look.suspicion.as_ref() == Some(&alert.message);
    match alert.kind {
        _ if alert.is_expected || is_shown => None,
        Kind::RelayFailed | Kind::RelayLost => None,
        Kind::NewEpoch => Some(Notice(Tone::Bad, UNASKED.into())),
        _ => Some(timeline::alert(alert)),
    }
}

fn remedy(topic: Topic) -> (&'static str, &'static str, Way) {
    match topic {
        Topic::Relays => {
            ("Published", "Add a relay", |_| relays::settings(|_| publishing::screen()))
        }
        Topic::Published => ("Published", "Publish again", |_| publishing::screen()),
        Topic::Age => ("Proof that you came first", "Get one", |_| stamps::for_own_keys()),
        Topic::Copy => {
            ("Copy of your profile and lists", "Add a relay", |_| relays::settings(screen))
        }
        Topic::Backup => ("Backup words", "Fire drill", |_| Box::new(Drill)),
    }
}

impl Home {
    /// Looks at the relays when the screen appears, and every few minutes while it stays.
    fn watch(&mut self, ui: &Ui, office: &mut Office) -> Result<()> {
        let (now, identity) = (ui.input(|input| input.time), self.standing.root.into());
        if now >= self.next_look && office.has_relays() && office.looking.is_none() {
            office.looking = Some(office.online(ui, move |store, relays| {
                // A failure shows in the checklist, and must not stop the watch.
                let _ = checkup::finish_stamps(store, relays, system::now());
                Ok(Watcher::new(store, relays, identity).look()?)
            }));
            self.next_look = now + SECONDS_BETWEEN_LOOKS;
            ui.ctx().request_repaint_after_secs(SECONDS_BETWEEN_LOOKS as f32 + 1.0);
        }
        let Some(mut look) = Job::finish(&mut office.looking).transpose()? else { return Ok(()) };
        let alerts = std::mem::take(&mut look.alerts).into_iter();
        office.alerts.extend(alerts.filter_map(|alert| news(alert, &look)));
        if self.next_look == 0.0 {
            // It began before this screen did, so the rest of it is out of date.
            ui.ctx().request_repaint();
            return Ok(());
        }
        self.by_known_thief = look.by_known_thief;
        if let Some(mut standing) = Standing::of(&office.store)? {
            standing.own.iter_mut().for_each(|(_, facts)| facts.holders = Some(look.holders));
            self.standing = Standing { suspicion: look.suspicion, ..standing };
        }
        Ok(())
    }

    fn notices(&mut self, ui: &mut Ui, office: &mut Office) {
        self.notice.iter().chain(&office.alerts).for_each(|notice| notice.show(ui));
        if !office.alerts.is_empty() && ui.button("I have read these alerts").clicked() {
            office.alerts.clear();
        }
        if let Some(since) = self.standing.theft {
            let since = local::moment(since);
            notice(
                ui,
                Tone::Warning,
                &format!("You reported a theft since {since}, and have no new key yet."),
            );
            if ui.button("That report was a mistake").clicked() {
                self.notice = exchange::withdraw_theft(&office.store).err().map(Notice::error);
                self.standing.theft = None;
            }
        }
        self.standing.is_unfinished.then(|| notice(ui, Tone::Info, UNFINISHED));
        self.standing.suspicion.iter().for_each(|sign| warn(ui, sign));
        self.standing.dm_reminder.iter().for_each(|due| warn(ui, due));
    }

    fn checklist(&self, ui: &mut Ui, facts: &Facts) -> Option<Way> {
        let (mut chosen, now) = (None, system::now());
        let mut row = |tone, title, detail: &str, (label, way): (Option<&str>, Way)| {
            chosen = item(ui, tone, title, detail, label).then_some(way).or(chosen);
        };
        for (topic, grade, detail) in facts.check(now, local::day) {
            let (title, label, way) = remedy(topic);
            let (tone, has_button) = match grade {
                Grade::Fine => (Tone::Good, topic == Topic::Backup),
                Grade::Waiting => (Tone::Info, false),
                Grade::Gap => (Tone::Warning, true),
            };
            row(tone, title, &detail, (has_button.then_some(label), way));
        }
        if let Some(left) =
            self.standing.chores.as_ref().map(|all| all.left.len()).filter(|&n| n > 0)
        {
            let detail = format!("{} left to do.", count(left, "thing"));
            row(Tone::Info, "Your change of key", &detail, (Some("See the list"), chores::screen));
        }
        if let Some(due) = self.standing.rotation_due {
            let detail = format!("You asked to be reminded on {}.", local::day(due));
            let (tone, label) =
                if due > now { (Tone::Good, None) } else { (Tone::Warning, Some("Change it")) };
            row(tone, "A fresh key", &detail, (label, rotation::screen));
        }
        chosen
    }

    fn introduce(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 6.0;
        if let Some((own, _)) = &self.standing.own {
            caption(ui, "Your key");
            ui.label(RichText::new(own.active.pubkey.to_npub()).monospace().size(14.0));
            ui.add_space(6.0);
        }
        fingerprint(ui, self.standing.root, 19.0);
        caption(ui, "Show it where people know you. After a theft, it tells you from the thief.");
        if self.by_known_thief > 0 {
            ui.add_space(6.0);
            let seen = count(self.by_known_thief, "time");
            ui.label(format!(
                "The stolen key was seen in use {seen}. Apps still show that to people who have \
                 not followed your new key."
            ));
        }
    }
}

impl Screen<Office> for Home {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        if let Err(error) = self.watch(ui, office) {
            self.notice = Some(Notice::error(error));
        }
        let (title, action, way) = self.standing.gist();
        let is_calm = action == STOLEN;
        let lead = "Open this window now and then, so that the copy stays fresh. There is nothing \
            else to do, unless your key is stolen.";
        let mut page = Page::new(
            ui,
            "",
            title,
            if is_calm && self.standing.suspicion.is_none() { lead } else { "" },
        );
        let column = page.set_aside(330.0);
        let chosen = page.body(|ui| {
            self.notices(ui, office);
            match &self.standing.own {
                Some((_, facts)) => card(ui, |ui| self.checklist(ui, facts)),
                None => {
                    office.looking.is_some().then(|| busy(ui, "Asking your relays for your keys…"));
                    None
                }
            }
        });
        page.fill(column, |ui| card(ui, |ui| self.introduce(ui)));
        let chosen = page.default(action).then_some(way).or(chosen);
        let is_offered = !is_calm && self.standing.own.is_some() && self.standing.theft.is_none();
        let stolen = (is_offered && page.button(STOLEN)).then_some(theft::screen as Way);
        let more = page.button("More").then_some(menu::screen as Way);
        match chosen.or(stolen).or(more) {
            Some(way) => way(office),
            None => self,
        }
    }
}
