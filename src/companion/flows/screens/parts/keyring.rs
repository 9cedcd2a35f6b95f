//! The Nostr keys that the user lends for one task: pasted, scanned, in a signer app or in a
//! browser's extension. None is ever stored.

use std::rc::Rc;

use coldseal_protocol::{keys::PublicKey, wire::ScanTarget};
use coldseal_text::{Context, Problem, Result, has_secret_key, t};
use zeroize::Zeroizing;

use super::signer_app::SignerApp;
use crate::{
    flows::{
        KeyForm, Tone,
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    keys::{
        EventSigner, SigningError,
        bunker::{BunkerUrl, Permissions},
    },
};

pub struct WantedKey {
    pub name: &'static str,
    /// Where to get it, or what it is for.
    pub hint: &'static str,
    pub key: PublicKey,
    pub is_optional: bool,
    pub permissions: Permissions,
    /// Whether the offline signer can show it as a code.
    pub is_from_signer: bool,
    /// Whether the user may need to copy it into her Nostr app.
    pub is_for_app: bool,
}

pub struct Keyring {
    wanted: Vec<WantedKey>,
    lent: Vec<LentKey>,
    way: Way,
    /// For a key, its passphrase, or a signer app's address.
    field: TextInput,
    /// On a phone, for the passphrase of a pasted ncryptsec.
    second_field: TextInput,
    opening: Option<Task<Result<EventSigner>>>,
    /// Whether the key that is being opened was given as text, and is not held by an app.
    is_opening_text: bool,
    app: SignerApp,
    problem: Option<Problem>,
    /// The user has asked to go on, and waits for the key that she has just given.
    is_going_on: bool,
}

struct LentKey {
    signer: Rc<EventSigner>,
    /// Whether its secret is on this device, and so can be copied.
    is_at_hand: bool,
}

/// How the next key is being given.
enum Way {
    Unchosen,
    Camera,
    /// Holds the encrypted key, and a warning if decrypting it will take long.
    Passphrase(Zeroizing<String>, Option<String>),
    SignerApp,
    /// On a phone, where this is the last choice and has a warning.
    Paste,
}

impl WantedKey {
    /// The one key that a task needs, to sign events of these kinds.
    pub fn only(key: PublicKey, kinds: impl IntoIterator<Item = u64>) -> Self {
        let (name, permissions) = (t!("label-your-key"), Permissions::to_sign(kinds));
        Self {
            name,
            hint: "",
            key,
            is_optional: false,
            permissions,
            is_from_signer: false,
            is_for_app: false,
        }
    }
}

impl Keyring {
    pub fn new(session: &Session, wanted: Vec<WantedKey>) -> Self {
        let toys = wanted.iter().filter_map(|one| session.practice.as_ref()?.key(one.key));
        let lent =
            toys.map(|key| LentKey { signer: EventSigner::Local(key).into(), is_at_hand: false });
        let is_scanned = wanted.iter().any(|one| one.is_from_signer) && !session.is_phone();
        Self {
            lent: lent.collect(),
            wanted,
            way: if is_scanned { Way::Camera } else { Way::Unchosen },
            field: TextInput::default(),
            opening: None,
            second_field: TextInput::default(),
            is_opening_text: false,
            app: SignerApp::default(),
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
        // The ways stand under the first key that is missing, so that they are seen to belong to it.
        let next = self.missing().next().map(|one| one.key);
        let mut has_field = false;
        for at in 0..self.wanted.len() {
            self.show_key(ui, at);
            if Some(self.wanted[at].key) == next {
                has_field = self.offer_ways(ui, session);
                self.name_missing_key(ui, session);
            }
        }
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

    /// Takes a key from the signer's screen, only to copy it for an app.
    pub fn show_to_copy(&mut self, ui: &mut Ui, session: &Session) {
        self.take_opened();
        self.show_key(ui, 0);
        match self.way {
            _ if self.missing().next().is_none() => {}
            Way::Passphrase(..) => self.ask_for_passphrase(ui, session),
            _ => self.offer_camera(ui, session),
        }
        self.report(ui, session);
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
            self.app.report(ui, session);
            if self.opening.is_some() && !self.app.is_inviting() {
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

    /// A phone's user may have several accounts in one app.
    fn name_missing_key(&self, ui: &mut Ui, session: &Session) {
        if let Some(missing) = self.missing().next().filter(|_| session.is_phone()) {
            ui.caption(t!("keyring-key-of", npub = missing.key.to_npub()));
        }
    }

    fn show_key(&mut self, ui: &mut Ui, index: usize) {
        let WantedKey { name, hint, key, is_for_app, .. } = &self.wanted[index];
        let Some(at) = self.lent.iter().position(|lent| lent.signer.pubkey() == *key) else {
            return ui.row(Tone::Info, *name, *hint);
        };
        let LentKey { signer, is_at_hand } = &self.lent[at];
        let can_copy = *is_at_hand && *is_for_app;
        ui.row(
            Tone::Good,
            *name,
            if can_copy { t!("keyring-is-here-to-copy") } else { t!("keyring-is-here") },
        );
        match &**signer {
            EventSigner::Local(key) if can_copy => {
                ui.copy_button(t!("keyring-copy"), key.to_nsec().as_str())
            }
            EventSigner::Remote(_) if can_copy => ui.copy_key_button(t!("keyring-copy"), *key),
            EventSigner::Remote(_)
                if !is_at_hand
                    && ui.keyed(key, |ui| ui.attached_button(t!("keyring-disconnect"))) =>
            {
                self.lent.remove(at);
                self.app.clear();
            }
            _ => {}
        }
    }

    /// Returns whether it shows a field that the primary button submits.
    fn offer_ways(&mut self, ui: &mut Ui, session: &Session) -> bool {
        match self.way {
            Way::Passphrase(..) => self.ask_for_passphrase(ui, session),
            Way::Paste => self.ask_for_pasted_key(ui, session),
            Way::SignerApp => self.offer_signer_app(ui, session),
            Way::Camera | Way::Unchosen => self.offer_first_steps(ui, session),
        }
        match self.way {
            Way::Passphrase(..) | Way::Paste => true,
            Way::SignerApp => false,
            Way::Camera | Way::Unchosen => !session.is_phone(),
        }
    }

    fn ask_for_passphrase(&mut self, ui: &mut Ui, session: &Session) {
        let Way::Passphrase(_, cost) = &self.way else { return };
        ui.notice(Tone::Info, cost.as_deref().unwrap_or(t!("keyring-key-read")));
        ui.secret_field(t!("keyring-passphrase"), &mut self.field);
        if ui.attached_button(t!("keyring-open")) {
            self.submit(session);
        }
        if ui.button(t!("keyring-use-another")) {
            self.choose(Way::Unchosen);
        }
    }

    fn ask_for_pasted_key(&mut self, ui: &mut Ui, session: &Session) {
        ui.mark_as_review();
        ui.notice(Tone::Warning, t!("keyring-paste-warning"));
        ui.secret_field(t!("keyring-pasted-key"), &mut self.field);
        let is_submitted = ui.attached_button(t!("keyring-use-key"));
        ui.folded(t!("keyring-has-passphrase"), |ui| {
            ui.secret_field(t!("keyring-pasted-passphrase"), &mut self.second_field)
        });
        if is_submitted {
            self.submit(session);
        }
        if ui.button(t!("keyring-another-way")) {
            self.choose(Way::Unchosen);
        }
    }

    fn offer_camera(&mut self, ui: &mut Ui, session: &Session) {
        if matches!(self.way, Way::Camera) {
            let target = if session.is_phone() { ScanTarget::LockedKey } else { ScanTarget::Key };
            if let Some(text) = ui.scanner(target).filter(|_| self.opening.is_none()) {
                self.problem = self.take_text(session, text).err();
            }
        } else if ui.button(t!("keyring-scan")) {
            self.choose(Way::Camera);
        }
    }

    fn offer_first_steps(&mut self, ui: &mut Ui, session: &Session) {
        let browser = session.platform.browser();
        if browser.is_none() {
            ui.secret_field(t!("keyring-paste"), &mut self.field);
        }
        if browser.is_none() || self.missing().any(|one| one.is_from_signer) {
            self.offer_camera(ui, session);
        }
        if !session.is_practice() && ui.button(t!("keyring-in-app")) {
            self.choose(Way::SignerApp);
            self.opening = Some(self.app.invite(session, self.permissions()));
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
        if browser.is_some() && !session.is_practice() && ui.button(t!("keyring-only-nsec")) {
            self.choose(Way::Paste);
        }
    }

    fn offer_signer_app(&mut self, ui: &mut Ui, session: &Session) {
        ui.strong(t!("keyring-connect-app"));
        self.app.show_invitation(ui, session);
        ui.field(t!("keyring-bunker"), "bunker://…", &mut self.field);
        if ui.attached_button(t!("keyring-connect")) {
            self.submit(session);
        }
        ui.caption(t!("keyring-bunker-relays"));
        if ui.button(t!("keyring-another-way")) {
            self.choose(Way::Unchosen);
        }
    }

    /// What an app is asked to allow, whichever of the missing keys it has.
    fn permissions(&self) -> Permissions {
        self.missing().fold(Permissions::default(), |all, one| all.and(&one.permissions))
    }

    /// Switches to another way of giving the key, and clears the state of the previous way.
    fn choose(&mut self, way: Way) {
        self.way = way;
        (self.opening, self.is_opening_text, self.problem) = (None, false, None);
        self.app.clear();
        self.field.take();
        self.second_field.take();
    }

    /// Takes what is in the field.
    fn submit(&mut self, session: &Session) {
        let typed = Zeroizing::new(self.field.text().to_owned());
        self.problem = match &self.way {
            Way::Passphrase(key, _) => {
                self.open(session, key.clone(), typed);
                None
            }
            // The key stays in its field until it is open, in case it needs a passphrase.
            Way::Paste => {
                let passphrase = self.second_field.take();
                self.problem = None;
                return self.open(session, typed, passphrase);
            }
            Way::SignerApp => self.connect(session, BunkerUrl::recognise(&typed)).err(),
            Way::Camera | Way::Unchosen => self.take_text(session, typed).err(),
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
        self.is_opening_text = true;
        self.opening =
            Some(session.spawn(async move |_, _| platform.open_key(&key, &passphrase).await));
    }

    fn connect(
        &mut self,
        session: &Session,
        address: Option<Result<BunkerUrl, SigningError>>,
    ) -> Result<()> {
        let address = address.unwrap_or(Err(SigningError::BunkerUrl))?;
        self.is_opening_text = false;
        self.opening = Some(self.app.connect(session, address, self.permissions()));
        Ok(())
    }

    fn take_opened(&mut self) {
        let Some(opened) = Task::finish(&mut self.opening) else { return };
        self.app.clear();
        let signer = match opened {
            Ok(signer) => signer,
            Err(problem) => return self.problem = Some(problem),
        };
        let (given, is_at_hand) = (signer.pubkey(), self.is_opening_text);
        let needed = self.missing().next().map(|one| one.key);
        // A camera may still see the code of a key that is here already.
        let is_wanted = self.wanted.iter().any(|one| one.key == given);
        if self.missing().any(|one| one.key == given) {
            self.lent.push(LentKey { signer: signer.into(), is_at_hand });
        }
        match self.way {
            Way::Camera if self.missing().any(|one| one.is_from_signer) => {}
            Way::Paste if !is_wanted => self.choose(Way::Paste),
            _ => self.choose(Way::Unchosen),
        }
        self.problem = needed
            .filter(|_| !is_wanted)
            .map(|needed| SigningError::OtherKey { given, needed }.into());
    }
}
