//! Bringing an account along, by adopting its key.

use std::sync::Arc;

use anyhow::Result;
use eframe::egui::Ui;

use super::{
    Office, home, publishing, rotation,
    signing::{self, Task, Wanted},
};
use crate::{
    companion::{exchange, lookup::Lookup},
    plan::Asked,
    protocol::keys::PublicKey,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        widgets::{Notice, field, is_entered},
    },
};

#[derive(Default)]
struct Adopting {
    typed: String,
    job: Option<Job<Result<Asked>>>,
    problem: Option<Notice>,
}

pub fn adopt() -> Next<Office> {
    Box::new(Adopting::default())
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
            for key in keys {
                exchange::countersign(store, event.clone(), &key)?;
            }
            Ok(Box::new(publishing::screen))
        }),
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
