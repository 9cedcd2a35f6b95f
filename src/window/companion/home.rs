//! "Am I protected?", and the one thing to do next.

use coldseal_text::Result;
use eframe::egui::{RichText, Ui};

use super::{
    Office, Way, chores,
    drill::Drill,
    local, menu, protect, publishing, relays, rotation, stamps, theft,
    welcome::{UNFINISHED, Welcome},
};
use crate::{
    companion::{
        exchange,
        journey::{
            standing,
            standing::{Row, STOLEN, Standing, Step},
        },
        tasks::Wait,
    },
    plan::{checkup::Grade, count},
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        widgets::{Notice, Tone, busy, caption, card, fingerprint, item, notice, warn},
    },
};

const SECONDS_BETWEEN_LOOKS: f64 = 300.0;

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

fn way_to(step: Step) -> Way {
    match step {
        Step::SetUp => |office| protect::finish(office).unwrap_or_else(|| protect::screen(office)),
        Step::Theft => theft::screen,
        Step::Rotation => rotation::screen,
        Step::Checklist => chores::screen,
        Step::Publish => |_| publishing::screen(),
        Step::Relays => |_| relays::settings(screen),
        Step::RelaysToPublish => |_| relays::settings(|_| publishing::screen()),
        Step::Stamp => |_| stamps::for_own_keys(),
        Step::Drill => |_| Box::new(Drill),
    }
}

impl Home {
    /// Looks at the relays when the screen appears, and every few minutes while it stays.
    fn watch(&mut self, ui: &Ui, office: &mut Office) -> Result<()> {
        let (now, root) = (ui.input(|input| input.time), self.standing.root);
        if now >= self.next_look && office.has_relays() && office.looking.is_none() {
            office.looking = Some(
                office.online(ui, move |store, relays| standing::look(store, relays, root).wait()),
            );
            self.next_look = now + SECONDS_BETWEEN_LOOKS;
            ui.ctx().request_repaint_after_secs(SECONDS_BETWEEN_LOOKS as f32 + 1.0);
        }
        let Some(look) = Job::finish(&mut office.looking).transpose()? else { return Ok(()) };
        office.alerts.extend(standing::news(&look).map(|alert| Notice(Tone::Bad, alert)));
        if self.next_look == 0.0 {
            // It began before this screen did, so the rest of it is out of date.
            ui.ctx().request_repaint();
            return Ok(());
        }
        self.by_known_thief = look.by_known_thief;
        if let Some(standing) = Standing::of(&office.store)? {
            self.standing = standing.after(look);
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

    fn checklist(&self, ui: &mut Ui) -> Option<Way> {
        let mut chosen = None;
        for Row { grade, title, detail, remedy } in self.standing.rows(local::day) {
            let tone = match grade {
                Grade::Fine => Tone::Good,
                Grade::Waiting => Tone::Info,
                Grade::Gap => Tone::Warning,
            };
            let is_pressed = item(ui, tone, title, &detail, remedy.map(|(label, _)| label));
            chosen = remedy.filter(|_| is_pressed).map(|(_, step)| way_to(step)).or(chosen);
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
        let (title, action, step) = self.standing.gist();
        let lead = "Open this window now and then, so that the copy stays fresh. There is nothing \
            else to do, unless your key is stolen.";
        let mut page = Page::new(ui, "", title, if self.standing.is_calm() { lead } else { "" });
        let column = page.set_aside(330.0);
        let chosen = page.body(|ui| {
            self.notices(ui, office);
            match &self.standing.own {
                Some(_) => card(ui, |ui| self.checklist(ui)),
                None => {
                    office.looking.is_some().then(|| busy(ui, "Asking your relays for your keys…"));
                    None
                }
            }
        });
        page.fill(column, |ui| card(ui, |ui| self.introduce(ui)));
        let chosen = page.default(action).then(|| way_to(step)).or(chosen);
        let is_offered =
            action != STOLEN && self.standing.own.is_some() && self.standing.theft.is_none();
        let stolen = (is_offered && page.button(STOLEN)).then_some(theft::screen as Way);
        let more = page.button("More").then_some(menu::screen as Way);
        match chosen.or(stolen).or(more) {
            Some(way) => way(office),
            None => self,
        }
    }
}
