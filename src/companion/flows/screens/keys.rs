//! The user's own keys, and the backup file that holds them with the account's copy.

use coldseal_text::{Result, t};

use super::{pair, parts::timeline};
use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        ui::Ui,
    },
    operations::{account_copy, backup, lookup},
};

pub struct MyKeys;

impl Screen for MyKeys {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let companion = &session.companion;
        let Some(root) = companion.store.root()? else { return Ok(Next::Go(Route::Home)) };
        let verdict = lookup::recall(companion, root.into(), &[])?;
        ui.title(t!("keys-title"));
        ui.lead(t!("keys-lead"));
        ui.fingerprint(root);
        timeline::epochs(ui, &verdict, companion.now());
        ui.folded(t!("label-details"), |ui| {
            ui.facts([(t!("label-root"), root.to_string())]);
            timeline::warnings(ui, &verdict);
        });
        if !session.is_practice() {
            if let Some(file) = ui.file_button(t!("keys-open-backup")) {
                return pair::open_backup(session, &file);
            }
            if ui.primary(t!("keys-save-backup")) {
                return save_backup(session);
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

pub fn save_backup(session: &Session) -> Result<Next> {
    let mut file = session.create_file("backup")?;
    let task = session.spawn_offline(async move |companion| {
        backup::export_own(companion, |line| file.write_line(line)).await?;
        let saved = file.finish().await?;
        let account = account_copy::recall(companion).ok().flatten();
        // The file is saved, even if a damaged store cannot note that.
        let _ = companion.store.set_key_in_backup_file(account.map(|own| own.active.pubkey));
        Ok(match companion.store.damaged_count() {
            0 => Next::Stay.telling(Tone::Good, saved),
            damaged => {
                Next::Stay.telling(Tone::Warning, t!("backup-file-without-damaged", saved, damaged))
            }
        })
    });
    Ok(Next::Wait(t!("backup-file-saving"), task))
}
