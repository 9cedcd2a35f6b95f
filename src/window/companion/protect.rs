//! "Protect my account": finding it, choosing the servers, and letting its key accept the root.

use std::sync::Arc;

use coldseal_text::{Context, Result};
use eframe::egui::{ColorImage, Image, RichText, TextureHandle, TextureOptions, Ui, vec2};

use super::{
    Office, home,
    lending::{self, Task, Wanted},
    portrait, publishing,
    request::{self, Journey},
};
use crate::{
    companion::{
        exchange,
        journey::protect::{self, RelaySelection},
        lookup::Lookup,
        profile::{self, Found, Whom},
        relay::Relays,
        store::Store,
        tasks::Wait,
        timestamps::usual,
    },
    plan::PreparedRequest,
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

struct Naming {
    typed: String,
    relays: RelaySelection,
    another: String,
    with_picture: bool,
    job: Option<Job<Result<Sought>>>,
    problem: Option<Notice>,
}

struct Confirming {
    found: Found,
    picture: Option<TextureHandle>,
    relays: RelaySelection,
    is_stamped: bool,
    job: Option<Job<Result<PreparedRequest>>>,
    problem: Option<Notice>,
}

/// With its picture, if that was wanted.
type Sought = (Found, Option<ColorImage>);

fn offer(ui: &mut Ui, ticks: &mut RelaySelection) {
    ui.spacing_mut().item_spacing.y = 5.0;
    for (url, is_ticked) in &mut ticks.0 {
        ui.checkbox(is_ticked, url.to_string());
    }
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let begun = exchange::records(&office.store).ok().and_then(|own| own.wished_adoption());
    let key = begun.or(office.toy.as_ref().map(|toy| toy.key.pubkey()));
    let relays = match RelaySelection::to_ask(&office.store) {
        Ok(relays) => relays,
        Err(error) => return office.finish(Notice::error(error)),
    };
    Box::new(Naming {
        typed: key.map(|key| key.to_npub()).unwrap_or_default(),
        relays,
        another: String::new(),
        with_picture: true,
        job: None,
        problem: None,
    })
}

impl Naming {
    fn find(&self, ui: &Ui, office: &Office) -> Result<Job<Result<Sought>>> {
        let (whom, with_picture): (Whom, _) = (self.typed.parse()?, self.with_picture);
        let urls = self.relays.with(&self.another)?;
        Ok(office.online(ui, move |_, saved| {
            let relays = Relays::new(urls, saved.proxy.clone())?;
            let found = profile::find(&relays, &whom).wait()?;
            let place = found.picture.as_ref().filter(|_| with_picture);
            let picture = place.and_then(|place| portrait::fetch(&relays, place));
            Ok((found, picture))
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
                    offer(ui, &mut self.relays);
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
    fn of(ui: &Ui, office: &mut Office, (found, picture): Sought) -> Next<Office> {
        let picture =
            picture.map(|image| ui.ctx().load_texture("profile", image, TextureOptions::LINEAR));
        let relays = match RelaySelection::to_publish(&office.store, &found) {
            Ok(relays) => relays,
            Err(error) => return office.finish(Notice::error(error)),
        };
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
        self.relays.save(store)?;
        protect::choose_stamps(store, self.is_stamped)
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
                    offer(ui, &mut self.relays);
                    caption(ui, "All of your own relays are read, for a copy of your profile.");
                });
                right.vertical(|ui| {
                    if self.found.answered.is_empty() {
                        notice(ui, Tone::Warning, "No relay answered. Check your connection.");
                    }
                    if office.practice.is_none() {
                        ui.checkbox(&mut self.is_stamped, "Prove today's date, for free");
                        let why = "A Bitcoin timestamp shows that you came before any thief.";
                        let servers = usual::names(&office.store).unwrap_or_default();
                        caption(ui, &format!("{why} It uses {servers}."));
                    }
                });
            });
        });
        if page.default("Yes, protect it") && self.job.is_none() {
            self.problem = self.save_choices(&office.store).err().map(Notice::error);
            let key = self.found.key;
            self.job = self.problem.is_none().then(|| {
                office.online(ui, move |store, relays| {
                    Ok(exchange::ask_to_adopt(&mut Lookup::new(store, relays), key, system::now())
                        .wait()?)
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
        let key = keys.first().context("no key was lent")?;
        Ok(match protect::accept(store, relays, adoption.clone(), key).wait()? {
            true => Box::new(home::screen),
            false => Box::new(|_| publishing::screen()),
        })
    });
    let task = Task::signing("Lend your key", lead, Wanted::one("Your key", key), unsigned, work);
    lending::screen(office, Task { step: Journey::Protect.step(5), response, ..task })
}
