//! An account's devices: the list, and each change to it.

use coldseal_text::Result;
use eframe::egui::{RichText, Ui};

use super::{
    Office, home,
    request::{self, Journey},
};
use crate::{
    companion::{event_requests, lookup::Lookup, relay::RelayUrl, tasks::Wait},
    gap,
    judge::Verdict,
    plan::{PreparedRequest, devices::DeviceParams, rows},
    protocol::{devices::Action, keys::PublicKey},
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        scan::{Scan, ScanTask},
        widgets::{Notice, Tone, busy, caption, facts, field, is_entered, notice, warn},
    },
};

#[derive(Default)]
struct Listing {
    looking: Option<Job<Result<Verdict>>>,
    found: Option<Result<Verdict>>,
}

/// One change, and what the user types for it.
#[derive(Default)]
struct Changing {
    /// With none, a device is added.
    action: Option<Action>,
    key: String,
    name: String,
    is_delegate: bool,
    account: String,
    relays: String,
    job: Option<Job<Result<PreparedRequest>>>,
    problem: Option<Notice>,
}

pub fn screen(_: &mut Office) -> Next<Office> {
    Box::new(Listing::default())
}

fn change(action: Option<Action>) -> Next<Office> {
    Box::new(Changing { action, ..Changing::default() })
}

impl Screen<Office> for Listing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let account = office.store.account().ok().flatten();
        self.found = Job::finish(&mut self.looking).or(self.found.take());
        if let Some(account) = account.filter(|_| self.found.is_none() && self.looking.is_none()) {
            self.looking = Some(office.online(ui, move |store, relays| {
                Ok(Lookup::new(store, relays).verdict(account.into()).wait()?)
            }));
        }
        let lead = "The account's key stays on the signer. Each device posts with a key of its \
            own, and can be revoked.";
        let mut page = Page::new(ui, "", "Devices", lead);
        let revoked = page.body(|ui| {
            match &self.found {
                Some(Ok(verdict)) => return list(ui, verdict, office),
                Some(Err(error)) => Notice::error(error).show(ui),
                None if account.is_some() => busy(ui, "Asking your relays…"),
                None => notice(ui, Tone::Info, "There is no list yet. Adding a device begins one."),
            }
            None
        });
        if page.default("Add a device") {
            return change(None);
        }
        let rotated =
            (account.is_some() && page.button("Rotate the DM key")).then_some(Action::RotateDm);
        let renewed = page.button("Renew the list").then_some(Action::Renew);
        match revoked.map(Action::Revoke).or(rotated).or(renewed) {
            Some(action) => change(Some(action)),
            None if page.back("Back") => home::screen(office),
            None => self,
        }
    }
}

/// Returns the device whose button was pressed.
fn list(ui: &mut Ui, verdict: &Verdict, office: &Office) -> Option<PublicKey> {
    let names = office.store.device_names().unwrap_or_default();
    verdict.warnings.iter().for_each(|warning| warn(ui, warning));
    let delegation = verdict.devices()?;
    delegation.advice(system::now()).iter().for_each(|advice| warn(ui, advice));
    let mut rows = rows::devices(delegation, &names);
    rows.retain(|(caption, _)| !caption.to_lowercase().ends_with("device"));
    facts(ui, &rows);
    let roster = &delegation.current()?.roster;
    let mut row = |key: &PublicKey| {
        let role = if roster.delegates.contains(key) { ", checkpoints" } else { "" };
        let row = ui.horizontal(|ui| {
            let is_revoked = ui.button("Revoke").clicked();
            ui.label(RichText::new(rows::named(*key, &names) + role).monospace().size(15.0));
            is_revoked
        });
        row.inner
    };
    roster.members().filter(|key| row(key)).last()
}

impl Changing {
    fn wish(&self) -> Result<DeviceParams> {
        let given = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        let added =
            || self.key.parse().map(|key| Action::Add { key, is_delegate: self.is_delegate });
        let urls = |text: String| -> Result<_> {
            text.split_whitespace().map(|url| Ok(url.parse::<RelayUrl>()?.to_string())).collect()
        };
        Ok(DeviceParams {
            account: given(&self.account).map(|account| account.parse()).transpose()?,
            action: self.action.map_or_else(added, Ok)?,
            name: given(&self.name),
            relays: given(&self.relays).map(urls).transpose()?,
            time: None,
        })
    }

    /// Returns whether Enter was pressed in a field.
    fn fields(&mut self, ui: &mut Ui, office: &Office) -> bool {
        let mut fields = Vec::new();
        match self.action {
            None => {
                fields.push(field(
                    ui,
                    "The npub that the device made for itself",
                    &mut self.key,
                    "npub1…",
                ));
                fields.push(field(ui, "A name for it, kept only here", &mut self.name, "phone"));
                ui.checkbox(&mut self.is_delegate, "It may sign checkpoints too");
            }
            Some(Action::Revoke(key)) => {
                let names = office.store.device_names().unwrap_or_default();
                facts(ui, &[("Revokes", rows::named(key, &names))]);
            }
            Some(Action::Renew) => {
                let name = "DM relays, with spaces between them. Leave it empty to keep them";
                fields.push(field(ui, name, &mut self.relays, ""));
            }
            Some(_) => {}
        }
        if matches!(self.action, Some(Action::Revoke(_) | Action::RotateDm)) {
            caption(
                ui,
                "Afterwards, hand the new DM key from the signer to the devices that remain.",
            );
        }
        if office.store.account().is_ok_and(|account| account.is_none()) {
            let name = "Only if the signer has imported an account's key: that account's npub";
            fields.push(field(ui, name, &mut self.account, ""));
        }
        fields.first().map(|first| focus_first(first.clone(), ui));
        fields.iter().any(is_entered)
    }

    fn scan(self: Box<Self>, office: &Office) -> Next<Office> {
        Scan::start(ScanTask {
            step: String::new(),
            title: "Scan the device's npub",
            lead: "Have the device show its public key as a QR code.",
            folder: office.pictures.clone(),
            patience: None,
            take: Box::new(|codes, _| gap::only(codes, str::parse::<PublicKey>)),
            done: Box::new(|key, _| Box::new(Self { key: key.to_npub(), ..*self })),
            back: Box::new(|(), _| change(None)),
        })
    }
}

impl Screen<Office> for Changing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        match Job::finish(&mut self.job) {
            Some(Ok(asked)) => return request::show(office, Journey::Other, asked, screen),
            Some(Err(error)) => self.problem = Some(Notice::error(error)),
            None => {}
        }
        let title = match self.action {
            None | Some(Action::Add { .. }) => "Add a device",
            Some(Action::Revoke(_)) => "Revoke a device",
            Some(Action::RotateDm) => "Rotate the DM key",
            Some(Action::Renew) => "Renew the list",
        };
        let mut page = Page::new(ui, "Step 1 of 5", title, "Have the signer at hand.");
        let is_asked = page.body(|ui| {
            self.problem.iter().for_each(|problem| problem.show(ui));
            let is_asked = self.fields(ui, office);
            self.job.is_some().then(|| ui.spinner());
            is_asked
        });
        if page.primary("Make the request", self.job.is_none()).clicked() || is_asked {
            let wish = self.wish();
            self.job = Some(office.online(ui, move |store, relays| {
                Ok(event_requests::ask_for_devices(
                    &mut Lookup::new(store, relays),
                    wish?,
                    system::now(),
                )
                .wait()?)
            }));
        }
        if self.action.is_none() && page.button("Scan its npub") {
            return self.scan(office);
        }
        if page.back("Cancel") { screen(office) } else { self }
    }
}
