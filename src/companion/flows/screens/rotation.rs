//! Changing the key when nothing was stolen, and making a first one.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::parts::{Journey, RelaySelection},
        session::Session,
        ui::{TextInput, Ui},
    },
    operations::ceremony,
    plan::epoch::EpochParams,
    relay::well_known,
};

pub struct Rotation {
    label: TextInput,
    /// Offered to a new account, if no relay is chosen yet.
    relays: Option<(RelaySelection, TextInput)>,
}

impl Rotation {
    pub fn new(session: &Session) -> Result<Self> {
        let label = ceremony::records(&session.companion)?.next_label(session.companion.now());
        let offer = || (RelaySelection::default().offer(well_known(), true), TextInput::default());
        let relays = session.store().relays()?.is_empty().then(offer);
        Ok(Self { label: TextInput::new(label.as_str()), relays })
    }
}

impl Screen for Rotation {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let (records, store) = (ceremony::records(&session.companion)?, session.store());
        // A new key would retire the one that is being protected.
        if records.is_setting_up() {
            return Ok(Next::Go(Route::Home));
        }
        if records.has_epoch() {
            ui.step(Journey::Change.step(1));
            ui.title(t!("journey-change"));
            ui.lead(t!("rotation-lead"));
            ui.notice(Tone::Warning, t!("rotation-cost"));
            let mut wants_reminder = store.wants_reminder()?;
            if ui.checkbox(t!("rotation-remind"), &mut wants_reminder) {
                store.set_wants_reminder(wants_reminder)?;
            }
        } else {
            ui.title(t!("rotation-first-title"));
            ui.lead(t!("rotation-first-lead"));
            if let Some((relays, another)) = &mut self.relays {
                ui.caption(t!("setup-publish-on"));
                relays.show(ui);
                ui.field(t!("account-another-relay"), "wss://…", another);
            }
        }
        ui.folded(t!("label-details"), |ui| {
            ui.field(t!("rotation-label"), "", &mut self.label);
            ui.caption(t!("rotation-label-detail"));
        });
        if ui.primary(t!("exchange-make-request")) {
            let params = EpochParams::now(Some(self.label.text().parse()?), None);
            if let Some((relays, another)) = self.relays.as_ref().filter(|_| !records.has_epoch()) {
                let typed = another.given().map(str::parse).transpose()?;
                store.add_relays(&Vec::from_iter(relays.ticked().into_iter().chain(typed)))?;
            }
            ceremony::request_epoch(&session.companion, params)?;
            return Ok(Next::Open(Route::Request));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
