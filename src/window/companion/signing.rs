//! The screen on which the user lends Nostr keys for one task. They are never stored.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result};
use eframe::egui::Ui;

use super::{Office, home, publishing};
use crate::{
    companion::{
        publish::Posting,
        relay::Relays,
        signatory::{KeyFile, Signatory},
        store::Store,
    },
    protocol::{event::Event, keys::PublicKey},
    system::passphrase::Passphrase,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        secret_field::SecretField,
        widgets::{Notice, Tone, card, notice},
    },
};

/// A key that a task can use.
pub struct Wanted {
    pub name: &'static str,
    pub key: PublicKey,
    pub is_optional: bool,
}

type Work =
    Arc<dyn Fn(&Store, &Relays, &[Option<Signatory>]) -> Result<Vec<Posting>> + Send + Sync>;

pub struct Task {
    pub title: &'static str,
    pub lead: &'static str,
    pub keys: Vec<Wanted>,
    /// It gets a signatory for each key that is not optional.
    pub work: Work,
    /// For someone who would rather sign with another tool.
    pub unsigned: Vec<Event>,
    pub done: Box<dyn FnOnce(Vec<Posting>) -> Next<Office>>,
}

struct Signing {
    task: Task,
    /// A key and its passphrase, for each that is wanted.
    fields: Vec<[SecretField; 2]>,
    job: Option<Job<Result<Vec<Posting>>>>,
    news: Arc<Mutex<Option<Notice>>>,
}

struct Posted {
    postings: Vec<Posting>,
    remarks: Vec<String>,
}

pub fn screen(task: Task) -> Next<Office> {
    let fields =
        task.keys.iter().map(|_| [SecretField::taking_paste(), SecretField::default()]).collect();
    Box::new(Signing { task, fields, job: None, news: Arc::default() })
}

pub fn posted(postings: Vec<Posting>, remarks: Vec<String>) -> Next<Office> {
    Box::new(Posted { postings, remarks })
}

fn tell(news: &Mutex<Option<Notice>>, notice: Option<Notice>) {
    *news.lock().unwrap_or_else(PoisonError::into_inner) = notice;
}

impl Signing {
    fn start(&self, ui: &Ui, office: &Office) -> Result<Job<Result<Vec<Posting>>>> {
        let mut given = Vec::new();
        for (wanted, [key, passphrase]) in self.task.keys.iter().zip(&self.fields) {
            let is_left_out = wanted.is_optional && key.text().trim().is_empty();
            let file = (!is_left_out)
                .then(|| KeyFile::parse(key.text()))
                .transpose()
                .context(wanted.name)?;
            given
                .push(file.map(|file| (file, Passphrase::new(passphrase.text()).ok(), wanted.key)));
        }
        let (work, news) = (self.task.work.clone(), self.news.clone());
        Ok(office.online(ui, move |store, relays| {
            let open = |(file, passphrase, key): (KeyFile, Option<Passphrase>, _)| -> Result<_> {
                let news = news.clone();
                let teller =
                    Arc::new(move |text: &str| tell(&news, Some(Notice(Tone::Info, text.into()))));
                let signatory = file.open(passphrase.as_ref(), relays, teller)?;
                Ok(signatory.check_is(key).map(|()| signatory)?)
            };
            work(
                store,
                relays,
                &given
                    .into_iter()
                    .map(|given| given.map(open).transpose())
                    .collect::<Result<Vec<_>>>()?,
            )
        }))
    }
}

impl Screen<Office> for Signing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(postings)) => return (self.task.done)(postings),
            Some(Err(error)) => tell(&self.news, Some(Notice::error(error))),
            None => {}
        }
        let mut page = Page::new(ui, "", self.task.title, self.task.lead);
        let is_entered = page.body(|ui| {
            self.news
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .iter()
                .for_each(|news| news.show(ui));
            if self.job.is_some() {
                ui.horizontal(|ui| {
                    (ui.spinner(), ui.label("Signing. A remote signer may want your approval."))
                });
            }
            let mut is_entered = false;
            for (number, (wanted, [key, passphrase])) in
                self.task.keys.iter().zip(&mut self.fields).enumerate()
            {
                let typed = key.show(
                    ui,
                    &format!("{}: an nsec, an ncryptsec or a bunker address", wanted.name),
                );
                is_entered |=
                    match KeyFile::parse(key.text()).is_ok_and(|file| file.needs_passphrase()) {
                        true => passphrase.show(ui, "Its passphrase").is_entered,
                        false => typed.is_entered,
                    };
                (number == 0).then(|| focus_first(typed.response, ui));
            }
            is_entered
        });
        if (page.primary("Sign and publish", self.job.is_none()).clicked() || is_entered)
            && self.job.is_none()
        {
            let started = self.start(ui, office);
            tell(&self.news, started.as_ref().err().map(Notice::error));
            self.job = started.ok();
        }
        if page.button("Save it unsigned, for another tool") {
            tell(&self.news, Some(office.save("unsigned", &self.task.unsigned)));
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

impl Screen<Office> for Posted {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let is_published = self.postings.iter().all(Posting::is_published);
        let mut page =
            Page::new(ui, "", if is_published { "Published" } else { "Not all is published" }, "");
        page.body(|ui| {
            self.remarks.iter().for_each(|remark| notice(ui, Tone::Info, remark));
            for posting in &self.postings {
                let answers = posting.fates.iter().map(|(relay, fate)| {
                    (relay, fate.to_string(), if fate.is_served() { Tone::Good } else { Tone::Bad })
                });
                card(ui, |ui| publishing::report(ui, &posting.verdict(), answers));
            }
        });
        if page.default("Done") || page.is_escaped() { home::screen(office) } else { self }
    }
}
