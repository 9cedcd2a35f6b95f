//! What home suggests beside the account's state: taking an update, and saving a backup file.

use coldseal_text::{Context, t};

use crate::flows::{Tone, screen::Next, session::Session, task::WhenDropped, ui::Ui};

pub fn offer_update(ui: &mut Ui, session: &Session) -> Next {
    let has_update = session.platform.browser().is_some_and(|browser| browser.state().has_update);
    if !has_update || session.is_practice() {
        return Next::Stay;
    }
    ui.row(Tone::Info, t!("upkeep-update"), "");
    if !ui.attached_button(t!("upkeep-update-now")) {
        return Next::Stay;
    }
    let platform = session.platform.clone();
    let task = session.executor.spawn(WhenDropped::Finish, async move {
        platform.browser().context(t!("menu-desktop-only"))?.update().await?;
        Ok(Next::Stay)
    });
    Next::Wait(t!("one-moment"), task)
}

/// Returns whether the user asked for the backup file.
pub fn suggest_backup_file(ui: &mut Ui, session: &Session, has_one: bool) -> bool {
    let may_lose_data =
        session.platform.browser().is_some_and(|browser| browser.state().may_lose_data);
    match (may_lose_data, has_one) {
        _ if session.is_practice() => return false,
        (true, _) => ui.row(Tone::Info, t!("upkeep-storage"), t!("upkeep-storage-advice")),
        (false, false) => {
            ui.row(Tone::Info, t!("upkeep-no-backup-file"), t!("upkeep-no-backup-file-advice"))
        }
        (false, true) => return false,
    }
    ui.attached_button(t!("upkeep-backup-file"))
}
