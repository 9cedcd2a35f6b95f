//! "I lost my key": showing a signer the root's seals, so that it hands over the present key again.

use coldseal_text::{Result, t};

use super::parts::Journey;
use crate::{
    flows::{
        Figure,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        ui::Ui,
    },
    operations::{account_copy, ceremony},
    plan::{PreparedRequest, epoch},
};

pub struct LostKey;

/// The request has no response, so it is not kept.
struct ShowRecoveryRequest(PreparedRequest);

impl Screen for LostKey {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let companion = &session.companion;
        ui.title(t!("journey-recover"));
        match epoch::recovery(&ceremony::records(companion)?, companion.now()) {
            Ok(prepared) => {
                ui.step(Journey::Recover.step(1));
                ui.lead(t!("recover-lead"));
                if ui.primary(t!("exchange-make-request")) {
                    return Ok(Next::push(ShowRecoveryRequest(prepared)));
                }
            }
            Err(cause) => ui.warning(cause),
        }
        ui.text(t!("recover-or-stolen"));
        if ui.button(t!("journey-rescue")) {
            return Ok(Next::Go(Route::Theft));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}

impl Screen for ShowRecoveryRequest {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let own = account_copy::recall(&session.companion)?;
        ui.step(Journey::Recover.step(2));
        ui.title(t!("exchange-show-title"));
        ui.lead(t!("recover-show-lead"));
        ui.figure(Figure::Request {
            is_practice: session.is_practice(),
            bytes: hex::encode(self.0.request.encode()),
            check: own.map(|own| t!("exchange-check-npub", npub = own.active.pubkey.to_npub())),
        });
        ui.folded(t!("label-details"), |ui| ui.facts(self.0.summary.clone()));
        if ui.primary(t!("recover-scan-key")) {
            return Ok(Next::Open(Route::KeyIntoApp));
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}
