//! The fire drill. The signer checks the paper, and this keeps only the result.

use coldseal_text::{Result, t};

use crate::flows::{
    Tone,
    route::Route,
    screen::{Next, Screen},
    session::Session,
    ui::Ui,
};

pub struct Drill;

impl Screen for Drill {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("label-fire-drill"));
        ui.lead(t!("drill-lead"));
        ui.row(Tone::Info, t!("drill-fetch"), t!("drill-fetch-detail"));
        ui.row(Tone::Info, t!("drill-type"), t!("drill-type-detail"));
        ui.row(Tone::Info, t!("drill-result"), t!("drill-result-detail"));
        if let Some(root) = session.store().root()? {
            ui.card(|ui| ui.fingerprint(root));
        }
        let has_passed = ui.confirm(t!("drill-passed"));
        if ui.secondary(t!("drill-failed")) || has_passed {
            session.store().record_drill(has_passed, session.companion.now())?;
            return Ok(Next::Go(Route::Home));
        }
        Ok(Next::back_if(ui.back(t!("label-later"))))
    }
}
