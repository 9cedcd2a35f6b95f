//! Getting the active key from the signer's screen into a Nostr app, by way of the clipboard.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::{Context, Result, t};

use super::parts::{Keyring, WantedKey};
use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        ui::Ui,
    },
    operations::account_copy,
    plan::checklist::ChecklistItem,
};

pub struct KeyIntoApp {
    key: PublicKey,
    keyring: Keyring,
}

impl KeyIntoApp {
    pub fn new(session: &Session) -> Result<Self> {
        let own = account_copy::recall(&session.companion)?.context(t!("theft-no-key"))?;
        let wanted = WantedKey {
            hint: t!("into-app-hint"),
            is_from_signer: true,
            is_for_app: true,
            ..WantedKey::only(own.active.pubkey, [])
        };
        Ok(Self { key: wanted.key, keyring: Keyring::new(session, vec![wanted]) })
    }
}

impl Screen for KeyIntoApp {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("into-app-title"));
        ui.lead(t!("into-app-lead"));
        self.keyring.show_to_copy(ui, session);
        ui.caption(t!("keyring-key-of", npub = self.key.to_npub()));
        if !self.keyring.keys().is_empty() {
            ui.notice(Tone::Info, t!("into-app-paste"));
        }
        if ui.secondary(t!("into-app-done")) {
            let store = session.store();
            store.set_key_awaiting_app(None)?;
            if store.checklist(self.key)?.is_some() {
                store.update_checklist(self.key, |state| state.mark(ChecklistItem::App, true))?;
            }
            return Ok(Next::Go(Route::Home));
        }
        Ok(Next::back_if(ui.back(t!("label-later"))))
    }
}
