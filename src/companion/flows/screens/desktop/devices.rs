//! An account's devices: the list, and each change to it.

use coldseal_judge::Verdict;
use coldseal_protocol::{devices::Action, keys::PublicKey, wire::ScanTarget};
use coldseal_text::{Result, t};

use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    operations::{event_requests, lookup::Lookup},
    plan::{devices::DeviceParams, verdict_rows},
    relay::{RelayUrl, Relays},
    store::Store,
};

#[derive(Default)]
pub struct Devices {
    asking: Option<Task<Result<Verdict>>>,
}

/// One change, and what the user types for it.
#[derive(Default)]
struct ChangeDevices {
    /// `None` means that a device is being added.
    action: Option<Action>,
    key: TextInput,
    name: TextInput,
    is_delegate: bool,
    is_scanning: bool,
    account: TextInput,
    relays: TextInput,
}

fn change(action: Option<Action>) -> Next {
    Next::push(ChangeDevices { action, ..ChangeDevices::default() })
}

impl Screen for Devices {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("devices-title"));
        ui.lead(t!("devices-lead"));
        if let Some(account) = session.store().account()? {
            let ask = async move |companion: &Companion, relays: &Relays| {
                Lookup::new(companion, relays).verdict(account.into()).await
            };
            match self.asking.get_or_insert_with(|| session.spawn(ask)).result() {
                None => ui.busy(t!("asking-relays")),
                Some(Err(problem)) => ui.error(problem.clone()),
                Some(Ok(verdict)) => {
                    if let Some(key) = list_devices(ui, session, verdict)? {
                        return Ok(change(Some(Action::Revoke(key))));
                    }
                }
            }
            if ui.secondary(t!("review-title-rotate-dm")) {
                return Ok(change(Some(Action::RotateDm)));
            }
        } else {
            ui.notice(Tone::Info, t!("devices-none"));
        }
        if ui.primary(t!("review-title-add-device")) {
            return Ok(change(None));
        }
        if ui.secondary(t!("devices-renew")) {
            return Ok(change(Some(Action::Renew)));
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

/// Returns the device that the user wants to revoke.
fn list_devices(ui: &mut Ui, session: &Session, verdict: &Verdict) -> Result<Option<PublicKey>> {
    let names = session.store().device_names()?;
    verdict.warnings.iter().for_each(|warning| ui.warning(warning));
    let Some(delegation) = verdict.devices() else { return Ok(None) };
    if let Some(advice) = delegation.advice(session.companion.now()) {
        ui.warning(advice);
    }
    let Some(list) = delegation.current() else { return Ok(None) };
    ui.facts(verdict_rows::device_account(delegation, &names));
    Ok(list.roster.members().find(|&key| {
        let is_delegate = list.roster.delegates.contains(&key);
        let role = if is_delegate { t!("label-checkpoint-device") } else { t!("label-device") };
        ui.row(Tone::Info, role, verdict_rows::named(key, &names));
        ui.keyed(key, |ui| ui.attached_button(t!("devices-revoke")))
    }))
}

impl ChangeDevices {
    fn show_fields(&mut self, ui: &mut Ui, store: &Store) -> Result<()> {
        match self.action {
            None => {
                ui.field(t!("devices-key"), "npub1…", &mut self.key);
                if !self.is_scanning {
                    self.is_scanning = ui.button(t!("devices-scan"));
                } else if let Some(text) = ui.scanner(ScanTarget::Text) {
                    self.key.set(text.parse::<PublicKey>()?.to_npub());
                    self.is_scanning = false;
                }
                ui.field(t!("devices-name"), t!("devices-name-example"), &mut self.name);
                ui.checkbox(t!("devices-delegate"), &mut self.is_delegate);
            }
            Some(Action::Revoke(key)) => {
                ui.facts([(t!("label-revokes"), verdict_rows::named(key, &store.device_names()?))]);
            }
            Some(Action::Renew) => ui.field(t!("devices-dm-relays"), "", &mut self.relays),
            Some(_) => {}
        }
        if matches!(self.action, Some(Action::Revoke(_) | Action::RotateDm)) {
            ui.caption(t!("devices-hand-over-dm-key"));
        }
        if store.account()?.is_none() {
            ui.field(t!("devices-imported-account"), "", &mut self.account);
        }
        Ok(())
    }

    fn params(&self) -> Result<DeviceParams> {
        let added = || {
            self.key.text().parse().map(|key| Action::Add { key, is_delegate: self.is_delegate })
        };
        let urls = |text: &str| -> Result<_> {
            text.split_whitespace().map(|url| Ok(url.parse::<RelayUrl>()?.to_string())).collect()
        };
        Ok(DeviceParams {
            account: self.account.given().map(str::parse).transpose()?,
            action: self.action.map_or_else(added, Ok)?,
            name: self.name.given().map(String::from),
            relays: self.relays.given().map(urls).transpose()?,
            time: None,
        })
    }
}

impl Screen for ChangeDevices {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(match self.action {
            None | Some(Action::Add { .. }) => t!("review-title-add-device"),
            Some(Action::Revoke(_)) => t!("review-title-revoke-device"),
            Some(Action::RotateDm) => t!("review-title-rotate-dm"),
            Some(Action::Renew) => t!("devices-renew"),
        });
        ui.lead(t!("devices-signer-at-hand"));
        self.show_fields(ui, session.store())?;
        if ui.primary(t!("exchange-make-request")) {
            let params = self.params()?;
            let task = session.spawn(async move |companion, relays| {
                event_requests::request_devices(&mut Lookup::new(companion, relays), params)
                    .await?;
                Ok(Next::Open(Route::Request))
            });
            return Ok(Next::Wait(t!("asking-relays"), task));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
