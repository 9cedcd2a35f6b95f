//! The Nostr keys that the user lends for one task: pasted, scanned, or in a signer app. None is
//! ever stored.

use std::sync::{
    Arc,
    mpsc::{Receiver, channel},
};

use coldseal_text::Result;
use eframe::egui::{Response, Ui};
use zeroize::Zeroizing;

use super::Office;
use crate::{
    companion::{
        bunker::SignerNotice, event_signer::EventSigner, hot_key::HotKeyError, key_file::KeyFile,
    },
    optics::{code::Code, reader::Payload, transfer},
    protocol::keys::PublicKey,
    system::passphrase::Passphrase,
    window::{
        code_panel::CodePanel,
        job::Job,
        secret_field::SecretField,
        widgets::{Notice, Tone, item},
    },
};

pub struct Wanted {
    pub name: &'static str,
    /// Where to get it, or what it is for.
    pub hint: &'static str,
    pub key: PublicKey,
    pub is_optional: bool,
}

pub struct Keyring {
    wanted: Vec<Wanted>,
    /// Each with its text, if that was scanned.
    lent: Vec<(Arc<EventSigner>, Option<Zeroizing<String>>)>,
    /// For a key, or for the passphrase of the one that is locked.
    field: SecretField,
    given: Option<Given>,
    /// A camera sees the same code many times.
    last_scanned: Zeroizing<String>,
    opening: Option<Job<Result<EventSigner>>>,
    words: Vec<Receiver<SignerNotice>>,
    /// The address for a signer app, and its code.
    pub invitation: Option<(String, CodePanel)>,
    pub news: Option<Notice>,
}

/// A key that is being opened, or that waits for its passphrase.
struct Given {
    text: Zeroizing<String>,
    is_scanned: bool,
    is_locked: bool,
}

impl Wanted {
    pub fn one(name: &'static str, key: PublicKey) -> Self {
        Self { name, hint: "", key, is_optional: false }
    }
}

impl Keyring {
    /// In practice, the toy account's key is at hand.
    pub fn new(office: &Office, wanted: Vec<Wanted>) -> Self {
        let toy = office.toy.iter().map(|toy| (toy.key.clone(), None));
        let lent =
            toy.filter(|(toy, _)| wanted.iter().any(|one| one.key == toy.pubkey())).collect();
        let (given, last_scanned, opening, words, invitation, news) = Default::default();
        let field = SecretField::taking_paste();
        Self { wanted, lent, field, given, last_scanned, opening, words, invitation, news }
    }

    pub fn keys(&self) -> Vec<Arc<EventSigner>> {
        self.lent.iter().map(|(key, _)| key.clone()).collect()
    }

    fn missing(&self) -> impl Iterator<Item = &Wanted> {
        self.wanted.iter().filter(|one| self.lent.iter().all(|(key, _)| key.pubkey() != one.key))
    }

    pub fn is_full(&self) -> bool {
        self.missing().next().is_none()
    }

    pub fn is_enough(&self) -> bool {
        !self.lent.is_empty() && self.missing().all(|one| one.is_optional)
    }

    pub fn is_busy(&self) -> bool {
        self.opening.is_some()
    }

    pub fn has_text(&self) -> bool {
        !self.field.text().trim().is_empty()
    }

    pub fn wants_passphrase(&self) -> bool {
        self.given.as_ref().is_some_and(|given| given.is_locked)
    }

    /// Takes what is in the field.
    pub fn enter(&mut self, ui: &Ui, office: &Office) {
        match self.given.as_ref().filter(|given| given.is_locked) {
            Some(given) => {
                let passphrase = Passphrase::new(self.field.text()).ok();
                if let Ok(file) = KeyFile::parse(&given.text) {
                    self.open(ui, office, file, passphrase);
                }
            }
            None => self.take(ui, office, self.field.text().to_owned().into(), false),
        }
        // What was refused stays, to be corrected.
        if self.given.is_some() {
            self.field.clear();
        }
    }

    pub fn see(&mut self, ui: &Ui, office: &Office, codes: Vec<Payload>) {
        for Payload { text, .. } in codes {
            if transfer::kind_of(&text).is_some() {
                let advice = "That is still the response. On the signer, go on to the new key.";
                self.news = Some(Notice(Tone::Info, advice.into()));
            } else if self.given.is_none() && !self.is_busy() && text != self.last_scanned {
                self.last_scanned = text.clone();
                self.take(ui, office, text, true);
            }
        }
    }

    pub fn invite_app(&mut self, ui: &Ui, office: &Office) {
        self.given = None;
        self.open(ui, office, KeyFile::App, None);
    }

    /// Drops the key that is on its way.
    pub fn give_up(&mut self) {
        (self.given, self.opening, self.invitation, self.news) = (None, None, None, None);
        self.last_scanned = Zeroizing::default();
        self.field.clear();
    }

    fn take(&mut self, ui: &Ui, office: &Office, text: Zeroizing<String>, is_scanned: bool) {
        match KeyFile::parse(&text) {
            Ok(file) => {
                let is_locked = file.needs_passphrase();
                self.given = Some(Given { text, is_scanned, is_locked });
                self.news = is_locked
                    .then(|| Notice(Tone::Good, file.cost().unwrap_or("The key is read.".into())));
                (!is_locked).then(|| self.open(ui, office, file, None));
            }
            Err(HotKeyError::Unreadable) => {
                self.news = Some(Notice::error("that is not a secret key, which begins with nsec"));
            }
            Err(error) => self.news = Some(Notice::error(error)),
        }
    }

    fn open(&mut self, ui: &Ui, office: &Office, file: KeyFile, passphrase: Option<Passphrase>) {
        let ((teller, words), context) = (channel(), ui.ctx().clone());
        // An app that was given up on has nothing more to say.
        self.words.truncate(self.lent.len());
        self.words.push(words);
        self.news = None;
        self.opening = Some(office.online(ui, move |store, relays| {
            let tell = Arc::new(move |word| {
                let _ = teller.send(word);
                context.request_repaint();
            });
            Ok(file.open(passphrase.as_ref(), store, relays, tell)?)
        }));
    }

    /// Hears what a remote signer says, and takes a key that has been opened.
    pub fn update(&mut self) {
        for word in self.words.iter().flat_map(Receiver::try_iter) {
            match word {
                SignerNotice::Note(text) => self.news = Some(Notice(Tone::Info, text)),
                SignerNotice::Scan(address) if self.opening.is_some() => {
                    let code = Code::new(address.as_bytes()).ok();
                    self.invitation = code.map(|code| (address, CodePanel::still(code)));
                }
                SignerNotice::Scan(_) | SignerNotice::Scanned => self.invitation = None,
            }
        }
        let Some(opened) = Job::finish(&mut self.opening) else { return };
        self.invitation = None;
        let key = match opened {
            Ok(key) => key,
            Err(error) => {
                self.given.take_if(|given| !given.is_locked);
                self.news = Some(Notice::error(error));
                return;
            }
        };
        let scanned = self.given.take().filter(|given| given.is_scanned).map(|given| given.text);
        let Some(needed) = self.missing().next().map(|one| one.key) else { return };
        let is_wanted = self.missing().any(|one| one.key == key.pubkey());
        let is_again = self.lent.iter().any(|(lent, _)| lent.pubkey() == key.pubkey());
        let other = HotKeyError::OtherKey { given: key.pubkey(), needed };
        self.news = (!is_wanted && !is_again).then(|| Notice::error(other));
        self.lent.extend(is_wanted.then(|| (key.into(), scanned)));
    }

    pub fn list(&mut self, ui: &mut Ui) {
        for Wanted { name, hint, key, .. } in &self.wanted {
            let Some((_, text)) = self.lent.iter().find(|(lent, _)| lent.pubkey() == *key) else {
                (self.wanted.len() > 1).then(|| item(ui, Tone::Info, name, hint, None));
                continue;
            };
            let offer =
                text.as_ref().filter(|_| self.wanted.len() > 1 && *key == self.wanted[0].key);
            if item(ui, Tone::Good, name, "It is here.", offer.map(|_| "Copy it, for an app")) {
                offer.into_iter().for_each(|text| ui.ctx().copy_text(text.to_string()));
            }
        }
    }

    /// The field, and whether Enter was pressed in it.
    pub fn field(&mut self, ui: &mut Ui) -> (Response, bool) {
        let name = match self.wants_passphrase() {
            true => "The passphrase that you chose for this key (not the vault's)",
            false => "Paste a secret key here",
        };
        let typed = self.field.show(ui, name);
        (typed.response, typed.is_entered)
    }
}
