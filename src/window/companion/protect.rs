//! "Protect my account": finding it, choosing the servers, and letting its key accept the root.

use std::sync::Arc;

use anyhow::{Result, ensure};
use eframe::egui::{ColorImage, Image, RichText, TextureHandle, TextureOptions, Ui, vec2};

use super::{
    Office, home,
    lending::{self, Task, Wanted},
    publishing, relays,
    request::{self, Journey},
    stamps,
};
use crate::{
    companion::{
        exchange,
        lookup::Lookup,
        profile::{self, Found, Whom},
        publish::{Delivery, Scope, publish},
        relay::{RelayUrl, Relays},
        store::Store,
    },
    plan::Asked,
    protocol::{event::Event, wire::Response},
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        theme::bold,
        widgets::{Notice, Tone, busy, caption, card, field, is_entered, notice, two_columns},
    },
};

/// Relays, and whether each is ticked.
struct Ticks(Vec<(RelayUrl, bool)>);

struct Naming {
    typed: String,
    relays: Ticks,
    another: String,
    with_picture: bool,
    job: Option<Job<Result<Found>>>,
    problem: Option<Notice>,
}

struct Confirming {
    found: Found,
    picture: Option<TextureHandle>,
    relays: Ticks,
    is_stamped: bool,
    job: Option<Job<Result<Asked>>>,
    problem: Option<Notice>,
}

impl Ticks {
    fn new(urls: impl IntoIterator<Item = RelayUrl>) -> Self {
        let mut ticks = Vec::new();
        for tick in urls.into_iter().map(|url| (url, true)) {
            ticks.extend((!ticks.contains(&tick)).then_some(tick));
        }
        Self(ticks)
    }

    fn show(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 5.0;
        for (url, is_ticked) in &mut self.0 {
            ui.checkbox(is_ticked, url.to_string());
        }
    }

    fn those(&self, are_ticked: bool) -> Vec<RelayUrl> {
        self.0.iter().filter(|(_, is)| *is == are_ticked).map(|(url, _)| url.clone()).collect()
    }
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let begun = exchange::records(&office.store).ok().and_then(|own| own.wished_adoption());
    let key = begun.or(office.toy.as_ref().map(|toy| toy.key.pubkey()));
    let saved = office.store.relays().unwrap_or_default();
    Box::new(Naming {
        typed: key.map(|key| key.to_npub()).unwrap_or_default(),
        relays: Ticks::new(if saved.is_empty() { relays::well_known() } else { saved }),
        another: String::new(),
        with_picture: true,
        job: None,
        problem: None,
    })
}

impl Naming {
    fn find(&self, ui: &Ui, office: &Office) -> Result<Job<Result<Found>>> {
        let (whom, with_picture): (Whom, _) = (self.typed.parse()?, self.with_picture);
        let mut urls = self.relays.those(true);
        if !self.another.trim().is_empty() {
            urls.push(self.another.parse()?);
        }
        ensure!(!urls.is_empty(), "tick a relay to ask, or name another");
        Ok(office.online(ui, move |_, saved| {
            Ok(profile::find(&Relays::new(urls, saved.proxy.clone())?, &whom, with_picture)?)
        }))
    }
}

impl Screen<Office> for Naming {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(found)) => return Confirming::of(ui, office, found),
            Some(Err(error)) => self.problem = Some(Notice::error(error)),
            None => {}
        }
        let lead = "Your Nostr app shows your npub on your profile. It is no secret.";
        let mut page = Page::new(ui, &Journey::Protect.step(1), "Which account is yours?", lead);
        let is_asked = page.body(|ui| {
            let name = "Your npub, or your Nostr address";
            let typed =
                focus_first(field(ui, name, &mut self.typed, "npub1… or ada@example.com"), ui);
            self.problem.iter().for_each(|problem| problem.show(ui));
            self.job.is_some().then(|| busy(ui, "Looking…"));
            let is_entered_too = two_columns(ui, |left, right| {
                left.vertical(|ui| {
                    caption(ui, "Ask these relays, the servers that keep Nostr's posts");
                    self.relays.show(ui);
                    ui.checkbox(&mut self.with_picture, "and the site that has my picture");
                    if let Ok(Whom::Name { site, .. }) = self.typed.parse() {
                        caption(ui, &format!("{site} is asked for your npub."));
                    }
                });
                let name = "Another relay, if your app names one";
                right
                    .vertical(|ui| is_entered(&field(ui, name, &mut self.another, "wss://…")))
                    .inner
            });
            caption(ui, "Nothing is contacted until you press the button.");
            is_entered(&typed) || is_entered_too
        });
        if (page.primary("Find my account", true).clicked() || is_asked) && self.job.is_none() {
            match self.find(ui, office) {
                Ok(job) => (self.job, self.problem) = (Some(job), None),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

impl Confirming {
    fn of(ui: &Ui, office: &Office, found: Found) -> Next<Office> {
        let picture = found.picture.as_ref().map(|picture| {
            let size = [picture.width() as usize, picture.height() as usize];
            let image = ColorImage::from_rgba_unmultiplied(size, picture);
            ui.ctx().load_texture("profile", image, TextureOptions::LINEAR)
        });
        let mut relays = Ticks::new(found.own_relays.iter().chain(&found.answered).cloned());
        let mut others = office.store.relays().unwrap_or_default();
        others.retain(|url| !relays.those(true).contains(url));
        relays.0.extend(others.into_iter().map(|url| (url, false)));
        let is_stamped = office.practice.is_none();
        Box::new(Self { found, picture, relays, is_stamped, job: None, problem: None })
    }

    fn introduce(&self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            if let Some(picture) = &self.picture {
                ui.add(Image::new((picture.id(), vec2(64.0, 64.0))).corner_radius(32));
            }
            ui.vertical(|ui| {
                let name = self.found.name.as_deref().unwrap_or("No name was found");
                ui.label(RichText::new(name).font(bold(22.0)));
                ui.label(RichText::new(self.found.key.to_npub()).monospace());
            });
        });
    }

    fn save_choices(&self, store: &Store) -> Result<()> {
        ensure!(
            !self.relays.those(true).is_empty(),
            "no relay is ticked. Tick one, or go back and name one"
        );
        self.relays.those(false).iter().try_for_each(|url| store.remove_relay(url).map(drop))?;
        store.add_relays(&self.relays.those(true))?;
        store.set_wants_stamps(self.is_stamped)?;
        if self.is_stamped { stamps::choose_usual(store) } else { Ok(()) }
    }
}

impl Screen<Office> for Confirming {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(asked)) => return request::show(office, Journey::Protect, asked, screen),
            Some(Err(error)) => self.problem = Some(Notice::error(error)),
            None => {}
        }
        let mut page = Page::new(ui, &Journey::Protect.step(2), "Is this you?", "");
        page.body(|ui| {
            card(ui, |ui| self.introduce(ui));
            self.problem.iter().for_each(|problem| problem.show(ui));
            self.job.is_some().then(|| busy(ui, "Keeping a copy of your profile and lists…"));
            two_columns(ui, |left, right| {
                left.vertical(|ui| {
                    caption(ui, "Say that it is protected on these relays");
                    self.relays.show(ui);
                    caption(ui, "All of your own relays are read, for a copy of your profile.");
                });
                right.vertical(|ui| {
                    if self.found.answered.is_empty() {
                        notice(ui, Tone::Warning, "No relay answered. Check your connection.");
                    }
                    if office.practice.is_none() {
                        ui.checkbox(&mut self.is_stamped, "Prove today's date, for free");
                        let why = "A Bitcoin timestamp shows that you came before any thief.";
                        caption(ui, &format!("{why} It uses {}.", stamps::usual(&office.store)));
                    }
                });
            });
        });
        if page.default("Yes, protect it") && self.job.is_none() {
            self.problem = self.save_choices(&office.store).err().map(Notice::error);
            let key = self.found.key;
            self.job = self.problem.is_none().then(|| {
                office.online(ui, move |store, relays| {
                    Ok(exchange::ask_to_adopt(&mut Lookup::new(store, relays), key, system::now())?)
                })
            });
        }
        if page.back("Back") { screen(office) } else { self }
    }
}

/// The last step, if an adoption that was received waits for it.
pub fn finish(office: &mut Office) -> Option<Next<Office>> {
    let pending = exchange::records(&office.store).ok()?.pending_adoption()?.clone();
    Some(accept(office, pending, None))
}

/// `response` is kept once the user has compared its fingerprint.
pub fn accept(office: &mut Office, adoption: Event, response: Option<Response>) -> Next<Office> {
    let Some(key) = adoption.author() else { return home::screen(office) };
    let lead = "It signs once, to agree, and is not kept. Your Nostr app has it in its settings, \
        as your secret key or nsec.";
    let unsigned = vec![adoption.clone()];
    let work: lending::Work = Arc::new(move |store, relays, keys| {
        for key in keys {
            exchange::countersign(store, adoption.clone(), key)?;
        }
        let sent = publish(store, relays, Scope::Attested, system::now());
        Ok(match sent.is_ok_and(|all| all.iter().all(Delivery::is_published)) {
            true => Box::new(home::screen),
            false => Box::new(|_| publishing::screen()),
        })
    });
    let task = Task::signing("Lend your key", lead, Wanted::one("Your key", key), unsigned, work);
    lending::screen(office, Task { step: Journey::Protect.step(5), response, ..task })
}
