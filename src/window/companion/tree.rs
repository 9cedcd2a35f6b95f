//! The key tree: its state, and each change to it.

use std::sync::Arc;

use coldseal_text::Result;
use eframe::egui::Ui;

use super::{
    Office, home,
    lending::{self, Task, Wanted, Work},
    request::{self, Journey},
    stamps,
};
use crate::{
    companion::{event_requests, exchange, key_file::KeyFile, lookup::Lookup, tasks::Wait},
    judge::Verdict,
    plan::{PreparedRequest, response::Received, rows, tree::TreeParams},
    protocol::{event::Event, tree::Step},
    system::{self, passphrase::Passphrase},
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        secret_field::SecretField,
        widgets::{Notice, Tone, busy, facts, field, is_entered, notice, warn},
    },
};

#[derive(Default)]
struct Showing {
    looking: Option<Job<Result<Verdict>>>,
    found: Option<Result<Verdict>>,
}

struct Changing {
    step: Step,
    key: String,
    /// An outside key, and its passphrase.
    secret: [SecretField; 2],
    job: Option<Job<Result<PreparedRequest>>>,
    problem: Option<Notice>,
}

pub fn screen(_: &mut Office) -> Next<Office> {
    Box::new(Showing::default())
}

/// Has an outside key sign if it must, and goes on to the timestamp.
pub fn received(office: &Office, event: Event) -> Next<Office> {
    let Some(key) = event.author().filter(|_| Received::of(&event) == Received::UnsignedLink)
    else {
        return stamps::screen(screen);
    };
    let (title, unsigned) = ("Let the key accept its master", vec![event.clone()]);
    let work: Work = Arc::new(move |store, _, keys| {
        for key in keys {
            exchange::countersign(store, event.clone(), key).wait()?;
        }
        Ok(Box::new(|_| stamps::screen(screen)))
    });
    let lead = "It must sign once. It is used now, and not kept.";
    lending::screen(
        office,
        Task::signing(title, lead, Wanted::one("The live key", key), unsigned, work),
    )
}

fn title(step: Step) -> &'static str {
    match step {
        Step::AddMaster => "Set a master",
        Step::AddKey => "Add a key",
        Step::Kill => "Kill a key",
    }
}

impl Screen<Office> for Showing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let own = office.store.tree().ok().flatten();
        self.found = Job::finish(&mut self.looking).or(self.found.take());
        if let Some(key) = own.filter(|_| self.found.is_none() && self.looking.is_none()) {
            self.looking = Some(office.online(ui, move |store, relays| {
                Ok(Lookup::new(store, relays).verdict(key.into()).wait()?)
            }));
        }
        let lead = "Each live key has a master on the signer, which alone can add or kill keys. A \
            change counts once Bitcoin has attested it.";
        let mut page = Page::new(ui, "Experimental", "Key tree", lead);
        page.body(|ui| match &self.found {
            Some(Ok(verdict)) => {
                verdict.tree_warnings().for_each(|warning| warn(ui, warning));
                facts(ui, &rows::tree(verdict));
            }
            Some(Err(error)) => Notice::error(error).show(ui),
            None if own.is_some() => busy(ui, "Asking your relays…"),
            None => {
                notice(ui, Tone::Info, "There is no tree yet. Setting a key's master begins one.")
            }
        });
        if page.button("Timestamps") {
            return stamps::screen(screen);
        }
        for step in [Step::Kill, Step::AddKey, Step::AddMaster] {
            if (own.is_some() || step == Step::AddMaster) && page.button(title(step)) {
                let secret = [SecretField::taking_paste(), SecretField::default()];
                return Box::new(Changing {
                    step,
                    key: String::new(),
                    secret,
                    job: None,
                    problem: None,
                });
            }
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}

impl Changing {
    fn start(&self, ui: &Ui, office: &Office) -> Result<Job<Result<PreparedRequest>>> {
        let (step, typed, [secret, passphrase]) = (self.step, self.key.trim(), &self.secret);
        let key = (step == Step::Kill || !typed.is_empty()).then(|| typed.parse()).transpose()?;
        let file =
            (!secret.text().is_empty()).then(|| KeyFile::parse(secret.text())).transpose()?;
        let passphrase = Passphrase::new(passphrase.text()).ok();
        Ok(office.online(ui, move |store, relays| {
            let prover = file
                .map(|file| file.open(passphrase.as_ref(), store, relays, Arc::new(|_| ())))
                .transpose()?;
            let wish = TreeParams { step, key, under: None, proof: None, time: system::now() };
            Ok(event_requests::ask_for_tree(&mut Lookup::new(store, relays), wish, prover.as_ref())
                .wait()?)
        }))
    }
}

impl Screen<Office> for Changing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(asked)) => return request::show(office, Journey::Other, asked, screen),
            Some(Err(error)) => self.problem = Some(Notice::error(error)),
            None => {}
        }
        let name = match self.step {
            Step::Kill => "Its npub",
            _ => "The key's npub. Leave it empty for your current epoch's",
        };
        let mut page = Page::new(ui, "Step 1 of 5", title(self.step), "This cannot be undone.");
        let is_asked = page.body(|ui| {
            self.problem.iter().for_each(|problem| problem.show(ui));
            let mut is_asked =
                is_entered(&focus_first(field(ui, name, &mut self.key, "npub1…"), ui));
            let [secret, passphrase] = &mut self.secret;
            if self.step == Step::AddKey && !self.key.trim().is_empty() {
                is_asked |=
                    secret.show(ui, "Its nsec or ncryptsec, to show that it consents").is_entered;
                if KeyFile::parse(secret.text()).is_ok_and(|file| file.needs_passphrase()) {
                    is_asked |= passphrase.show(ui, "Its passphrase").is_entered;
                }
            }
            self.job.is_some().then(|| busy(ui, "Asking your relays…"));
            is_asked
        });
        if page.primary("Make the request", self.job.is_none()).clicked() || is_asked {
            let started = self.start(ui, office);
            self.problem = started.as_ref().err().map(Notice::error);
            self.job = started.ok();
        }
        if page.back("Cancel") { screen(office) } else { self }
    }
}
