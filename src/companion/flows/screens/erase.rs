//! Erasing what the phone's browser has saved.

use coldseal_text::{Context, Result, t};

use super::keys;
use crate::flows::{
    screen::{Next, Screen},
    session::Session,
    task::WhenDropped,
    ui::Ui,
};

pub struct Erase;

impl Screen for Erase {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("erase-title"));
        ui.lead(t!("erase-lead"));
        if ui.button(t!("erase-save-first")) {
            return keys::save_backup(session);
        }
        if ui.confirm(t!("erase-confirm")) {
            let platform = session.platform.clone();
            let task = session.executor.spawn(WhenDropped::Finish, async move {
                platform.browser().context(t!("menu-desktop-only"))?.erase().await?;
                Ok(Next::Stay)
            });
            return Ok(Next::Wait(t!("one-moment"), task));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
