//! What is shown when the store cannot be opened or read.

use coldseal_text::{Problem, Result, sentence, t};

use super::{home::upkeep, keys};
use crate::flows::{
    Tone,
    route::Route,
    screen::{Next, Screen},
    session::Session,
    ui::Ui,
};

pub struct Failure(pub Problem);

impl Screen for Failure {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("failure-title"));
        ui.notice(Tone::Bad, sentence(&self.0));
        if ui.primary(t!("failure-retry")) {
            return Ok(Next::Restart { is_practice: session.is_practice() });
        }
        let has_keys = session.store().outbox().is_ok_and(|outbox| !outbox.is_empty());
        if has_keys && !session.is_practice() && ui.secondary(t!("keys-save-backup")) {
            return keys::save_backup(session);
        }
        if session.is_phone() && !session.is_practice() && ui.secondary(t!("erase-offer")) {
            return Ok(Next::Open(Route::Erase));
        }
        Ok(upkeep::offer_update(ui, session))
    }
}
