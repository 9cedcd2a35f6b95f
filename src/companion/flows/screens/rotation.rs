//! Changing the key when nothing was stolen, and making a first one.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::parts::Journey,
        session::Session,
        ui::{TextInput, Ui},
    },
    operations::ceremony,
    plan::epoch::EpochParams,
};

pub struct Rotation {
    label: TextInput,
}

impl Rotation {
    pub fn new(session: &Session) -> Result<Self> {
        let label = ceremony::records(&session.companion)?.next_label(session.companion.now());
        Ok(Self { label: TextInput::new(label.as_str()) })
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
        }
        ui.folded(t!("label-details"), |ui| {
            ui.field(t!("rotation-label"), "", &mut self.label);
            ui.caption(t!("rotation-label-detail"));
        });
        if ui.primary(t!("exchange-make-request")) {
            let params = EpochParams::now(Some(self.label.text().parse()?), None);
            ceremony::request_epoch(&session.companion, params)?;
            return Ok(Next::Open(Route::Request));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
