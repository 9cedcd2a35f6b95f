//! The Nostr keys that the user lends for one task: pasted, scanned, in a signer app or in a
//! browser's extension. None is ever stored.

use std::{cell::RefCell, rc::Rc};

use coldseal_protocol::{keys::PublicKey, wire::ScanTarget};
use coldseal_text::{Context, Problem, Result, has_secret_key, inert, t};
use zeroize::Zeroizing;

use crate::{
    flows::{
        Figure, KeyForm, Tone,
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    keys::{
        EventSigner, SigningError, bunker,
        bunker::{BunkerUrl, Notifier, SignerNotice},
    },
};

pub struct WantedKey {
    pub name: &'static str,
    /// Where to get it, or what it is for.
    pub hint: &'static str,
    pub key: PublicKey,
    pub is_optional: bool,
    /// What a signer app is asked to allow (NIP-46).
    pub permissions: &'static [&'static str],
    /// Whether the offline signer can show it as a code.
    pub is_from_signer: bool,
}

pub struct Keyring {
    wanted: Vec<WantedKey>,
    lent: Vec<LentKey>,
    way: Way,
    /// For a key, its passphrase, or a signer app's address.
    field: TextInput,
    opening: Option<Task<Result<EventSigner>>>,
    /// The text of the key that is being opened, if it was scanned.
    scanned: Option<Zeroizing<String>>,
    app: Rc<RefCell<SignerApp>>,
    problem: Option<Problem>,
    /// The user has asked to go on, and waits for the key that she has just given.
    is_going_on: bool,
}

struct LentKey {
    signer: Rc<EventSigner>,
    scanned: Option<Zeroizing<String>>,
}

/// How the next key is being given.
enum Way {
    Unchosen,
    Camera,
    /// Holds the encrypted key, and a warning if decrypting it will take long.
    Passphrase(Zeroizing<String>, Option<String>),
    SignerApp,
}

/// What a signer app's connection has said.
#[derive(Default)]
struct SignerApp {
    invitation: Option<String>,
    approve_at: Option<String>,
}

impl WantedKey {
    /// The one key that a task needs.
    pub fn only(key: PublicKey, permissions: &'static [&'static str]) -> Self {
        let name = t!("label-your-key");
        Self { name, hint: "", key, is_optional: false, permissions, is_from_signer: false }
    }
}

impl Keyring {
    pub fn new(session: &Session, wanted: Vec<WantedKey>) -> Self {
        let toys = wanted.iter().filter_map(|one| session.practice.as_ref()?.key(one.key));
        let lent =
            toys.map(|key| LentKey { signer: EventSigner::Local(key).into(), scanned: None });
        let is_scanned = wanted.iter().any(|one| one.is_from_signer) && !session.is_phone();
        Self {
            lent: lent.collect(),
            wanted,
            way: if is_scanned { Way::Camera } else { Way::Unchosen },
            field: TextInput::default(),
            opening: None,
            scanned: None,
            app: Rc::default(),
            problem: None,
            is_going_on: false,
        }
    }

    pub fn keys(&self) -> Vec<Rc<EventSigner>> {
        self.lent.iter().map(|lent| lent.signer.clone()).collect()
    }

    /// Shows the keys, the ways to lend them, and the primary button, which works if `is_allowed`.
    /// Returns true when the user has asked to go on, and enough keys are here.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        primary: &str,
        is_allowed: bool,
    ) -> bool {
        self.take_opened();
        self.list(ui, session);
        let has_field = self.missing().next().is_some() && self.offer_ways(ui, session);
        self.report(ui, session);

        let is_usable = is_allowed && (self.is_enough() || has_field);
        if ui.enabled(is_usable, |ui| ui.confirm(primary)) {
            if has_field && self.field.given().is_some() {
                self.is_going_on = true;
                self.submit(session);
            } else if self.is_enough() {
                return true;
            } else {
                self.problem = Some(Problem::new(t!("keyring-key-needed")));
            }
        }
        self.opening.is_none()
            && std::mem::take(&mut self.is_going_on)
            && self.missing().next().is_none()
    }

    /// Returns whether the user would rather have the events saved, for another tool to sign.
    pub fn offer_other_tool(ui: &mut Ui, session: &Session) -> bool {
        !session.is_phone()
            && ui.folded(t!("keyring-other-ways"), |ui| ui.button(t!("keyring-other-tool")))
    }

    /// Says what a signer app is waiting for. A later screen that signs with these keys shows it
    /// too.
    pub fn report(&self, ui: &mut Ui, session: &Session) {
        ui.status(|ui| {
            if let Some(problem) = &self.problem {
                ui.error(problem.clone());
            }
            if let Some(place) = &self.app.borrow().approve_at {
                ui.notice(Tone::Info, t!("hot-key-approve-at", place = inert(place, 300)));
                if session.is_phone() && place.starts_with("https://") {
                    ui.link(t!("keyring-approve"), place);
                }
            }
            if self.opening.is_some() && self.app.borrow().invitation.is_none() {
                ui.busy(t!("keyring-opening"));
            }
        });
    }

    fn missing(&self) -> impl Iterator<Item = &WantedKey> {
        self.wanted
            .iter()
            .filter(|one| self.lent.iter().all(|lent| lent.signer.pubkey() != one.key))
    }

    fn is_enough(&self) -> bool {
        !self.lent.is_empty() && self.missing().all(|one| one.is_optional)
    }

    fn list(&self, ui: &mut Ui, session: &Session) {
        for WantedKey { name, hint, key, is_from_signer, .. } in &self.wanted {
            let Some(lent) = self.lent.iter().find(|lent| lent.signer.pubkey() == *key) else {
                ui.row(Tone::Info, *name, *hint);
                if session.is_phone() {
                    ui.code(key.to_npub());
                }
                continue;
            };
            ui.row(Tone::Good, *name, t!("keyring-is-here"));
            if let Some(text) =
                lent.scanned.as_ref().filter(|_| *is_from_signer && !session.is_phone())
            {
                ui.copy_button(t!("keyring-copy"), text.as_str());
            }
        }
    }

    /// Returns whether it shows a field that the primary button submits.
    fn offer_ways(&mut self, ui: &mut Ui, session: &Session) -> bool {
        match &self.way {
            Way::Passphrase(_, cost) => {
                ui.notice(Tone::Info, cost.as_deref().unwrap_or(t!("keyring-key-read")));
                ui.secret_field(t!("keyring-passphrase"), &mut self.field);
                if ui.attached_button(t!("keyring-open")) {
                    self.submit(session);
                }
                if ui.button(t!("keyring-use-another")) {
                    self.choose(Way::Unchosen);
                }
                true
            }
            Way::SignerApp => {
                self.offer_signer_app(ui, session);
                false
            }
            Way::Camera | Way::Unchosen => {
                self.offer_first_steps(ui, session);
                !session.is_phone()
            }
        }
    }

    fn offer_first_steps(&mut self, ui: &mut Ui, session: &Session) {
        let browser = session.platform.browser();
        if browser.is_none() {
            ui.secret_field(t!("keyring-paste"), &mut self.field);
        }
        if matches!(self.way, Way::Camera) {
            let target = if browser.is_some() { ScanTarget::LockedKey } else { ScanTarget::Key };
            if let Some(text) = ui.scanner(target).filter(|_| self.opening.is_none()) {
                self.scanned = Some(text.clone());
                self.problem = self.take_text(session, text).err();
            }
        } else if (browser.is_none() || self.missing().any(|one| one.is_from_signer))
            && ui.button(t!("keyring-scan"))
        {
            self.choose(Way::Camera);
        }
        if !session.is_practice() && ui.button(t!("keyring-in-app")) {
            self.choose(Way::SignerApp);
            self.invite(session);
        }
        if browser.is_some_and(|page| page.state().has_extension)
            && ui.button(t!("keyring-in-extension"))
        {
            self.choose(Way::Unchosen);
            let platform = session.platform.clone();
            self.opening = Some(session.spawn(async move |_, _| {
                platform.browser().context(t!("menu-desktop-only"))?.extension_key().await
            }));
        }
    }

    fn offer_signer_app(&mut self, ui: &mut Ui, session: &Session) {
        let invitation = self.app.borrow().invitation.clone();
        ui.strong(t!("keyring-connect-app"));
        if let Some(address) = invitation {
            ui.figure(Figure::QrCode {
                text: address.clone(),
                label: t!("keyring-app-code").into(),
            });
            if session.is_phone() {
                ui.text(t!("keyring-app-lead-on-phone"));
                ui.link(t!("keyring-open-app"), &address);
            } else {
                ui.text(t!("keyring-app-lead"));
            }
            ui.copy_button(t!("keyring-copy-code"), address);
            ui.busy(t!("keyring-waiting-for-app"));
        }
        ui.field(t!("keyring-bunker"), "bunker://…", &mut self.field);
        if ui.attached_button(t!("keyring-connect")) {
            self.submit(session);
        }
        ui.caption(t!("keyring-bunker-relays"));
        if ui.button(t!("keyring-another-way")) {
            self.choose(Way::Unchosen);
        }
    }

    /// Switches to another way of giving the key, and clears the state of the previous way.
    fn choose(&mut self, way: Way) {
        self.way = way;
        (self.opening, self.scanned, self.problem) = (None, None, None);
        *self.app.borrow_mut() = SignerApp::default();
        self.field.take();
    }

    /// Takes what is in the field.
    fn submit(&mut self, session: &Session) {
        let typed = Zeroizing::new(self.field.text().to_owned());
        self.problem = match &self.way {
            Way::Passphrase(key, _) => {
                self.open(session, key.clone(), typed);
                None
            }
            Way::SignerApp => self.connect(session, BunkerUrl::recognise(&typed)).err(),
            Way::Camera | Way::Unchosen => {
                self.scanned = None;
                self.take_text(session, typed).err()
            }
        };
        // Refused text stays for correction, unless it is a secret key in an unmasked field.
        let is_shown = matches!(self.way, Way::SignerApp);
        if self.problem.is_none() || (is_shown && has_secret_key(self.field.text())) {
            self.field.take();
        }
    }

    fn take_text(&mut self, session: &Session, text: Zeroizing<String>) -> Result<()> {
        if let address @ Some(_) = BunkerUrl::recognise(&text) {
            return self.connect(session, address);
        }
        match session.platform.key_form(&text)? {
            KeyForm::Unencrypted => self.open(session, text, Zeroizing::default()),
            KeyForm::Locked(cost) => self.way = Way::Passphrase(text, cost),
        }
        Ok(())
    }

    fn open(&mut self, session: &Session, key: Zeroizing<String>, passphrase: Zeroizing<String>) {
        let platform = session.platform.clone();
        self.opening =
            Some(session.spawn(async move |_, _| platform.open_key(&key, &passphrase).await));
    }

    fn connect(
        &mut self,
        session: &Session,
        address: Option<Result<BunkerUrl, SigningError>>,
    ) -> Result<()> {
        let address = address.unwrap_or(Err(SigningError::BunkerUrl))?;
        let notify = self.notifier(session);
        self.app.borrow_mut().invitation = None;
        self.opening = Some(session.spawn(async move |companion, relays| {
            let bunker = address.connect(&companion.store, relays, notify).await?;
            Ok(EventSigner::Remote(Box::new(bunker)))
        }));
        Ok(())
    }

    fn invite(&mut self, session: &Session) {
        let mut permissions = vec!["get_public_key"];
        for permission in self.missing().flat_map(|one| one.permissions) {
            if !permissions.contains(permission) {
                permissions.push(permission);
            }
        }
        let notify = self.notifier(session);
        self.opening = Some(session.spawn(async move |_, relays| {
            Ok(EventSigner::Remote(Box::new(bunker::invite(relays, &permissions, notify).await?)))
        }));
    }

    fn notifier(&self, session: &Session) -> Notifier {
        let (app, redraw) = (self.app.clone(), session.executor.redraw.clone());
        Rc::new(move |notice| {
            let app = &mut *app.borrow_mut();
            match notice {
                SignerNotice::Approve(place) => app.approve_at = Some(place),
                SignerNotice::Scan(address) => app.invitation = Some(address),
                SignerNotice::Scanned => app.invitation = None,
            }
            redraw.request();
        })
    }

    fn take_opened(&mut self) {
        let Some(opened) = Task::finish(&mut self.opening) else { return };
        *self.app.borrow_mut() = SignerApp::default();
        let signer = match opened {
            Ok(signer) => signer,
            Err(problem) => return self.problem = Some(problem),
        };
        let (given, scanned) = (signer.pubkey(), self.scanned.take());
        let needed = self.missing().next().map(|one| one.key);
        // A camera may still see the code of a key that is here already.
        let is_wanted = self.wanted.iter().any(|one| one.key == given);
        if self.missing().any(|one| one.key == given) {
            self.lent.push(LentKey { signer: signer.into(), scanned });
        }
        if !matches!(self.way, Way::Camera) || self.missing().all(|one| !one.is_from_signer) {
            self.way = Way::Unchosen;
        }
        self.problem = needed
            .filter(|_| !is_wanted)
            .map(|needed| SigningError::OtherKey { given, needed }.into());
    }
}
