//! The screen on which the user lends Nostr keys for one task. They are never stored.

use std::sync::{
    Arc,
    mpsc::{Receiver, channel},
};

use anyhow::{Context, Result};
use eframe::egui::{RichText, Ui};

use super::{Office, home, publishing};
use crate::{
    companion::{
        bunker::Word,
        publish::Posting,
        relay::Relays,
        signatory::{KeyFile, Signatory},
        store::Store,
    },
    optics::code::Code,
    protocol::{event::Event, keys::PublicKey},
    system::passphrase::Passphrase,
    window::{
        Next, Screen,
        code_panel::CodePanel,
        job::Job,
        page::{Page, focus_first},
        secret_field::SecretField,
        widgets::{Notice, Tone, busy, card, notice},
    },
};

/// A key that a task can use.
pub struct Wanted {
    pub name: &'static str,
    pub key: PublicKey,
    pub is_optional: bool,
}

/// It gets the keys that were given, and returns the way to the next screen.
type Work = Arc<dyn Fn(&Store, &Relays, Vec<Signatory>) -> Result<Then> + Send + Sync>;
pub type Then = Box<dyn FnOnce() -> Next<Office> + Send>;

pub struct Task {
    pub title: &'static str,
    pub lead: &'static str,
    pub keys: Vec<Wanted>,
    pub work: Work,
    /// For someone who would rather sign with another tool.
    pub unsigned: Vec<Event>,
}

struct Signing {
    task: Task,
    /// One for each key that is wanted.
    entries: Vec<Entry>,
    job: Option<Job<Result<Then>>>,
    /// What a remote signer says, with the name of its key.
    words: Option<Receiver<(&'static str, Word)>>,
    news: Option<Notice>,
    invitation: Option<Invitation>,
}

struct Entry {
    key: SecretField,
    passphrase: SecretField,
    is_in_app: bool,
}

/// The code for a signer app.
struct Invitation {
    name: &'static str,
    address: String,
    code: Option<CodePanel>,
}

struct Posted {
    postings: Vec<Posting>,
    remarks: Vec<String>,
}

pub fn screen(task: Task) -> Next<Office> {
    let entry = |_| Entry {
        key: SecretField::taking_paste(),
        passphrase: SecretField::default(),
        is_in_app: false,
    };
    let entries = task.keys.iter().map(entry).collect();
    Box::new(Signing { task, entries, job: None, words: None, news: None, invitation: None })
}

pub fn posted(postings: Vec<Posting>, remarks: Vec<String>) -> Next<Office> {
    Box::new(Posted { postings, remarks })
}

impl Entry {
    fn given(&self, wanted: &Wanted) -> Result<Option<KeyFile>> {
        match self.key.text().trim() {
            _ if self.is_in_app => Ok(Some(KeyFile::App)),
            "" if wanted.is_optional => Ok(None),
            text => KeyFile::parse(text).map(Some).context(wanted.name),
        }
    }

    /// Returns whether Enter was pressed in it.
    fn show(&mut self, ui: &mut Ui, name: &str, is_first: bool) -> bool {
        let mut is_entered = false;
        if !self.is_in_app {
            let typed =
                self.key.show(ui, &format!("{name}: an nsec, an ncryptsec or a bunker address"));
            is_entered =
                match KeyFile::parse(self.key.text()).is_ok_and(|file| file.needs_passphrase()) {
                    true => self.passphrase.show(ui, "Its passphrase").is_entered,
                    false => typed.is_entered,
                };
            is_first.then(|| focus_first(typed.response, ui));
        }
        ui.checkbox(
            &mut self.is_in_app,
            format!("A signer app has {}: show a code to scan", name.to_lowercase()),
        );
        is_entered
    }
}

impl Signing {
    fn start(&mut self, ui: &Ui, office: &Office) -> Result<()> {
        let mut given = Vec::new();
        for (wanted, entry) in self.task.keys.iter().zip(&self.entries) {
            let passphrase = Passphrase::new(entry.passphrase.text()).ok();
            given.extend(
                entry.given(wanted)?.map(|file| (file, passphrase, wanted.name, wanted.key)),
            );
        }
        let (work, (teller, words)) = (self.task.work.clone(), channel());
        self.words = Some(words);
        self.job = Some(office.online(ui, move |store, relays| {
            let mut keys = Vec::new();
            for (file, passphrase, name, key) in given {
                let teller = teller.clone();
                let tell = Arc::new(move |word| drop(teller.send((name, word))));
                let signatory = file.open(passphrase.as_ref(), store, relays, tell)?;
                signatory.check_is(key)?;
                keys.push(signatory);
            }
            work(store, relays, keys)
        }));
        Ok(())
    }

    fn hear(&mut self) {
        for (name, word) in self.words.iter().flat_map(Receiver::try_iter) {
            match word {
                Word::Note(text) => self.news = Some(Notice(Tone::Info, text)),
                Word::Scan(address) => {
                    let code = Code::new(address.as_bytes()).ok().map(CodePanel::still);
                    self.invitation = Some(Invitation { name, address, code });
                }
                Word::Scanned => self.invitation = None,
            }
        }
    }
}

impl Invitation {
    /// Returns whether the user gave up.
    fn show(&self, ui: &mut Ui) -> bool {
        let name = self.name.to_lowercase();
        let lead =
            format!("Open the signer app that has {name}, and scan this code or paste its text.");
        let (space, mut page) = Page::beside(ui, "", "Connect your signer app", &lead);
        self.code.iter().for_each(|code| code.paint(ui, space));
        page.body(|ui| {
            ui.label(RichText::new(&self.address).monospace().size(13.0));
            ui.button("Copy the text").clicked().then(|| ui.ctx().copy_text(self.address.clone()));
            busy(ui, "Waiting for the app…");
        });
        page.back("Cancel")
    }
}

impl Screen<Office> for Signing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.hear();
        match Job::finish(&mut self.job) {
            Some(Ok(then)) => return then(),
            Some(Err(error)) => (self.news, self.invitation) = (Some(Notice::error(error)), None),
            None => {}
        }
        if let Some(invitation) = &self.invitation {
            return if invitation.show(ui) { home::screen(office) } else { self };
        }
        let mut page = Page::new(ui, "", self.task.title, self.task.lead);
        let is_entered = page.body(|ui| {
            self.news.iter().for_each(|news| news.show(ui));
            if self.job.is_some() {
                busy(ui, "Signing. A remote signer may want your approval.");
            }
            let entries = self.task.keys.iter().zip(&mut self.entries).enumerate();
            entries.fold(false, |is, (number, (wanted, entry))| {
                entry.show(ui, wanted.name, number == 0) || is
            })
        });
        if (page.primary("Sign and publish", self.job.is_none()).clicked() || is_entered)
            && self.job.is_none()
        {
            self.news = self.start(ui, office).err().map(Notice::error);
        }
        if page.button("Save it unsigned, for another tool") {
            let unsigned = &self.task.unsigned;
            let save = |()| office.save("unsigned", unsigned.iter().map(Event::to_json));
            self.news = Some(office.store.note_own(unsigned).map_or_else(Notice::error, save));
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
                card(ui, |ui| {
                    publishing::report(ui, &posting.verdict(), answers);
                    posting.hitch.iter().for_each(|hitch| Notice::error(hitch).show(ui));
                });
            }
        });
        if page.default("Done") || page.is_escaped() { home::screen(office) } else { self }
    }
}
