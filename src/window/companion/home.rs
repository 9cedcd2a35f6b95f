//! The first screen, the owner's timeline, and pairing with a root that exists.

use anyhow::Result;
use eframe::egui::{RichText, Ui, vec2};

use super::{Office, lookup, publishing, relays, rotation, status, timeline};
use crate::{
    companion::{exchange, lookup::Status, relay::Relays},
    protocol::{keys::RootKey, time},
    system,
    window::{
        Next, Screen, diagram,
        job::Job,
        page::{Page, focus_first, is_new},
        theme::bold,
        widgets::{Notice, Tone, caption, choice, field, fingerprint, is_entered, notice},
    },
};

const ACTIONS_WIDTH: f32 = 330.0;

struct Welcome(Option<Notice>);

struct Pairing {
    typed: String,
    problem: Option<Notice>,
}

struct Identity {
    root: RootKey,
    status: Status,
    asking: Option<Job<Result<Status>>>,
    notice: Option<Notice>,
    theft: Option<u64>,
    has_unpublished: bool,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let (notice, store) = (office.notice.take(), &office.store);
    let known = || -> Result<_> {
        let Some(root) = store.root()? else { return Ok(None) };
        let status = status(store, &Relays::new(Vec::new(), None)?, root.into())?;
        let has_unpublished = store.outbox()?.iter().any(|parcel| !parcel.was_served);
        let theft = exchange::unanswered_theft(store, system::now())?;
        Ok(Some(Identity {
            root,
            status,
            asking: None,
            notice: notice.clone(),
            theft,
            has_unpublished,
        }))
    };
    match known() {
        Ok(Some(identity)) => Box::new(identity),
        Ok(None) => Box::new(Welcome(notice)),
        Err(error) => Box::new(Welcome(Some(Notice::error(error)))),
    }
}

fn pairing() -> Next<Office> {
    Box::new(Pairing { typed: String::new(), problem: None })
}

/// The buttons that both first screens have.
fn common_tasks(page: &mut Page) -> Option<Next<Office>> {
    let relays = page.button("Relays").then(|| relays::settings(screen));
    page.button("Look someone up").then(lookup::screen).or(relays)
}

impl Screen<Office> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "This is the online half of Coldseal. It asks your offline signer for posting keys, and \
            publishes them. It never holds your root.";
        let mut page = Page::new(ui, "", "Welcome", lead);
        let (is_first, is_pairing) = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            let first = choice(
                ui,
                "Begin my first epoch",
                "Before this, create your identity on the signer.",
            );
            let pair = choice(
                ui,
                "I have used Coldseal before",
                "Set up this machine for an identity that has epochs already.",
            );
            diagram::two_machines(ui);
            (focus_first(first, ui).clicked(), pair.clicked())
        });
        let chosen = is_first.then(|| rotation::plan(office, false)).or(is_pairing.then(pairing));
        common_tasks(&mut page).or(chosen).unwrap_or(self)
    }
}

impl Screen<Office> for Pairing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Type the root that the signer's first screen shows. It is public. Your epochs are then fetched from your relays.";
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
    fn ask_relays(&mut self, ui: &Ui, office: &Office) {
        let identity = self.root.into();
        self.asking = office
            .has_relays()
            .then(|| office.online(ui, move |store, relays| status(store, relays, identity)));
    }

    fn history(&self, ui: &mut Ui, office: &Office) {
        self.notice.iter().for_each(|notice| notice.show(ui));
        if let Some(since) = self.theft {
            let text = format!(
                "You reported a theft since {}, and it is not dealt with yet. Choose \"My key was stolen\".",
                time::show(since)
            );
            notice(ui, Tone::Bad, &text);
        }
        if !office.has_relays() {
            notice(
                ui,
                Tone::Warning,
                "No relay is chosen, so this is only what this machine has kept.",
            );
        }
        timeline::warnings(ui, &self.status);
        timeline::epochs(ui, &self.status);
    }

    fn actions(&mut self, ui: &mut Ui, office: &mut Office) -> Option<Next<Office>> {
        fingerprint(ui, self.root, 21.0);
        let active = self.status.lineage.as_ref().and_then(|lineage| lineage.active());
        if let Some(due) = active.map(exchange::rotation_due) {
            let (text, tone) = match due.checked_sub(system::now()) {
                Some(_) => (format!("Next rotation: {}", time::date(due)), Tone::Good),
                None => (format!("A rotation was due on {}", time::date(due)), Tone::Bad),
            };
            ui.label(RichText::new(text).font(bold(17.0)).color(tone.colour(ui)));
        }
        let mut next = None;
        if self.has_unpublished
            && choice(ui, "Publish now", "An epoch is not on any relay yet.").clicked()
        {
            next = Some(publishing::screen());
        }
        if focus_first(choice(ui, "Rotate my key", "Have the signer at hand."), ui).clicked() {
            next = Some(rotation::plan(office, false));
        }
        let (title, detail) = match self
            .status
            .lineage
            .as_ref()
            .is_some_and(|lineage| !lineage.epochs().is_empty())
        {
            true => ("My key was stolen", "Replace it, and disown the thief's posts."),
            false => ("Pair again", "If the fingerprint is not the signer's."),
        };
        if choice(ui, title, detail).clicked() {
            next =
                Some(if title == "Pair again" { pairing() } else { rotation::plan(office, true) });
        }
        if !self.has_unpublished
            && active.is_some()
            && choice(ui, "Publish again", "For new relays, or ones that lost it.").clicked()
        {
            next = Some(publishing::screen());
        }
        if self.asking.is_some() {
            ui.horizontal(|ui| (ui.spinner(), caption(ui, "Asking your relays…")));
        }
        next
    }
}

impl Screen<Office> for Identity {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.asking) {
            Some(Ok(status)) => self.status = status,
            Some(Err(error)) => self.notice = Some(Notice::error(error)),
            None => {}
        }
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
        let chosen = common_tasks(&mut page).or(chosen);
        if page.button("Check the relays") || is_new(ui) {
            self.ask_relays(ui, office);
        }
        chosen.unwrap_or(self)
    }
}
