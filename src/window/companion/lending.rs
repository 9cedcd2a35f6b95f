//! The screen on which the user lends Nostr keys for one task.

use std::sync::Arc;

use coldseal_text::Result;
use eframe::egui::{RichText, Ui};

pub use super::keyring::Wanted;
use super::{Office, Way, home, keyring::Keyring};
use crate::{
    companion::{event_signer::EventSigner, exchange, relay::Relays, store::Store},
    protocol::{event::Event, wire::Response},
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        viewfinder::Viewfinder,
        widgets::{Notice, busy, caption, card, fingerprint, folded},
    },
};

/// It gets the keys that were lent, and returns the way to the next screen.
pub type Work = Arc<dyn Fn(&Store, &Relays, &[Arc<EventSigner>]) -> Result<Then> + Send + Sync>;
pub type Then = Box<dyn FnOnce(&mut Office) -> Next<Office> + Send>;

pub struct Task {
    pub step: String,
    pub title: &'static str,
    pub lead: &'static str,
    pub action: &'static str,
    pub keys: Vec<Wanted>,
    pub work: Work,
    /// For someone who would rather sign with another tool. With none, `work` gets no key instead.
    pub unsigned: Vec<Event>,
    /// To be kept first, once the user has compared its fingerprint.
    pub response: Option<Response>,
    pub begins_scanning: bool,
    /// Work that is done while the user fetches the keys.
    pub meanwhile: Option<fn(&Store, &Relays) -> Result<Notice>>,
    pub back: Way,
}

struct Lending {
    task: Task,
    ring: Keyring,
    camera: Option<Viewfinder>,
    is_compared: bool,
    /// Whether the last key came from the field, so that the user has asked to go on.
    is_eager: bool,
    wanted_passphrase: bool,
    meanwhile: Option<Job<Result<Notice>>>,
    report: Option<Notice>,
    working: Option<Job<Result<Then>>>,
}

impl Task {
    pub fn signing(
        title: &'static str,
        lead: &'static str,
        key: Wanted,
        unsigned: Vec<Event>,
        work: Work,
    ) -> Self {
        let (step, response, begins_scanning, meanwhile) = Default::default();
        let (action, keys, back) = ("Sign and publish", vec![key], home::screen);
        Self {
            step,
            title,
            lead,
            action,
            keys,
            work,
            unsigned,
            response,
            begins_scanning,
            meanwhile,
            back,
        }
    }
}

pub fn screen(office: &Office, mut task: Task) -> Next<Office> {
    Box::new(Lending {
        ring: Keyring::new(office, std::mem::take(&mut task.keys)),
        camera: task.begins_scanning.then(Viewfinder::new),
        is_compared: task.response.is_none(),
        task,
        is_eager: false,
        wanted_passphrase: false,
        meanwhile: None,
        report: None,
        working: None,
    })
}

impl Lending {
    fn is_busy(&self) -> bool {
        self.working.is_some() || self.ring.is_busy()
    }

    fn can_start(&self) -> bool {
        self.is_compared && !self.is_busy() && self.meanwhile.is_none()
    }

    fn keep_response(&self, office: &Office) -> Result<()> {
        let mut response = self.task.response.iter();
        Ok(response.try_for_each(|one| exchange::receive(&office.store, one).map(drop))?)
    }

    fn start(&mut self, ui: &Ui, office: &Office, keys: Vec<Arc<EventSigner>>) {
        let work = self.task.work.clone();
        (self.is_eager, self.ring.news) =
            (false, self.keep_response(office).err().map(Notice::error));
        if self.ring.news.is_none() {
            self.working = Some(office.online(ui, move |store, relays| work(store, relays, &keys)));
        }
    }

    fn go_without(&mut self, ui: &Ui, office: &Office) {
        if self.task.unsigned.is_empty() {
            return self.start(ui, office, Vec::new());
        }
        let saved = self.keep_response(office).map(|()| office.save_unsigned(&self.task.unsigned));
        self.ring.news = Some(saved.unwrap_or_else(Notice::error));
    }

    fn update(&mut self, ui: &Ui, office: &Office) {
        if let Some(work) = self.task.meanwhile.take() {
            self.meanwhile = Some(office.online(ui, work));
        }
        if let Some(outcome) = Job::finish(&mut self.meanwhile) {
            self.report = Some(outcome.unwrap_or_else(Notice::error));
        }
        for codes in self.camera.iter_mut().flat_map(|camera| camera.codes(ui)) {
            match codes {
                Ok(codes) => self.ring.see(ui, office, codes),
                Err(error) => self.ring.news = Some(Notice::error(error)),
            }
        }
        self.ring.update();
        self.is_eager &= self.ring.is_busy() || self.ring.is_full();
        if self.ring.is_full() {
            self.camera = None;
            if self.is_eager && self.can_start() {
                self.start(ui, office, self.ring.keys());
            }
        }
    }

    /// Returns whether Enter was pressed in the field.
    fn offer_ways(&mut self, ui: &mut Ui, office: &Office) -> bool {
        let (field, is_entered) = self.ring.field(ui);
        let wants_passphrase = self.ring.wants_passphrase();
        if wants_passphrase != std::mem::replace(&mut self.wanted_passphrase, wants_passphrase) {
            field.request_focus();
        }
        self.task.response.is_none().then(|| focus_first(field, ui));
        ui.horizontal_wrapped(|ui| {
            if wants_passphrase {
                ui.button("Use another key").clicked().then(|| self.ring.give_up());
                return;
            }
            match &mut self.camera {
                Some(camera) if ui.button("Open a picture…").clicked() => {
                    camera.pick_in(&office.pictures)
                }
                None if ui.button("Scan its code").clicked() => {
                    self.camera = Some(Viewfinder::new())
                }
                _ => {}
            }
            if ui.button("It is in an app like Amber").clicked() && !self.is_busy() {
                self.ring.invite_app(ui, office);
            }
        });
        is_entered
    }

    fn body(&mut self, ui: &mut Ui, office: &Office) -> bool {
        ui.spacing_mut().item_spacing.y = 7.0;
        if let Some(response) = &self.task.response {
            card(ui, |ui| {
                fingerprint(ui, response.root, if self.camera.is_some() { 22.0 } else { 32.0 });
                focus_first(ui.checkbox(&mut self.is_compared, "The signer shows the same"), ui);
            });
        }
        self.meanwhile.is_some().then(|| busy(ui, "Publishing your new key…"));
        self.report.iter().for_each(|report| report.show(ui));
        self.ring.list(ui);
        let is_entered = !self.ring.is_full() && self.offer_ways(ui, office);
        self.ring.news.iter().for_each(|news| news.show(ui));
        self.is_busy().then(|| busy(ui, "One moment. A signer app may want your approval."));
        folded(ui, "Other ways", |ui| {
            self.camera.iter_mut().for_each(|camera| camera.controls(ui));
            caption(ui, "The field also takes the address that a signer app gives out.");
            if ui.button("Lend no key, and sign with another tool").clicked() && self.can_start() {
                self.go_without(ui, office);
            }
        });
        is_entered
    }

    /// Returns whether a signer app's code has the screen.
    fn shows_invitation(&mut self, ui: &mut Ui) -> bool {
        let Some((address, code)) = &self.ring.invitation else { return false };
        let lead = "Open the signer app that has the key, such as Amber, and scan this code.";
        let (space, mut page) = Page::beside(ui, &self.task.step, "Connect your signer app", lead);
        code.paint(ui, space);
        page.body(|ui| {
            busy(ui, "Waiting for the app…");
            ui.button("Copy it as text").clicked().then(|| ui.ctx().copy_text(address.clone()));
            ui.label(RichText::new(address).monospace().size(13.0));
        });
        page.back("Back").then(|| self.ring.give_up());
        true
    }
}

impl Screen<Office> for Lending {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.working) {
            Some(Ok(then)) => return then(office),
            Some(Err(error)) => self.ring.news = Some(Notice::error(error)),
            None => self.update(ui, office),
        }
        if self.shows_invitation(ui) || self.camera.iter_mut().any(|one| one.shows_picker(ui)) {
            return self;
        }
        let Task { step, title, lead, .. } = &self.task;
        let mut page = match &self.camera {
            None => Page::new(ui, step, title, lead),
            Some(camera) => {
                let (space, page) = Page::beside(ui, step, title, lead);
                camera.paint(ui, space);
                page
            }
        };
        let is_entered = page.body(|ui| self.body(ui, office));
        let has_text = self.ring.has_text();
        let is_ready = self.can_start() && (has_text || self.ring.is_enough());
        let is_pressed = page.primary(self.task.action, is_ready).clicked();
        if has_text && !self.is_busy() && (is_pressed || is_entered) {
            self.is_eager = self.is_compared && !self.task.begins_scanning;
            self.ring.enter(ui, office);
        } else if is_ready && (is_pressed || is_entered) {
            self.start(ui, office, self.ring.keys());
        }
        if page.back("Later") { (self.task.back)(office) } else { self }
    }
}
