//! Asks for an account, and for the relays at which to look for it.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::{Result, ensure, has_secret_key, t};
use zeroize::Zeroizing;

use crate::{
    flows::{
        screens::parts::RelaySelection,
        ui::{TextInput, Ui},
    },
    relay::{RelayUrl, well_known},
    store::Store,
};

pub struct AccountForm {
    name: TextInput,
    relays: RelaySelection,
    another: TextInput,
}

impl AccountForm {
    pub fn new(store: &Store, key: Option<PublicKey>) -> Result<Self> {
        let saved = store.relays()?;
        let offered = if saved.is_empty() { well_known() } else { saved };
        Ok(Self {
            name: TextInput::new(key.map(|key| key.to_npub()).unwrap_or_default()),
            relays: RelaySelection::default().offer(offered, true),
            another: TextInput::default(),
        })
    }

    /// `more` can add controls below the relays' checkboxes.
    pub fn show(&mut self, ui: &mut Ui, more: impl FnOnce(&mut Ui)) {
        ui.field(t!("account-name"), t!("account-name-example"), &mut self.name);
        ui.caption(t!("account-ask-relays"));
        self.relays.show(ui);
        more(ui);
        ui.aside(|ui| {
            ui.field(t!("account-another-relay"), "wss://…", &mut self.another);
            ui.caption(t!("account-nothing-contacted"));
        });
    }

    /// What was typed. A secret key is taken off the screen.
    pub fn name(&mut self) -> Zeroizing<String> {
        if has_secret_key(self.name.text()) {
            self.name.take()
        } else {
            self.name.text().to_owned().into()
        }
    }

    /// The ticked relays, and the typed relay if there is one.
    pub fn relays(&self) -> Result<Vec<RelayUrl>> {
        let mut urls = self.relays.ticked();
        urls.extend(self.another.given().map(str::parse).transpose()?);
        ensure!(!urls.is_empty(), t!("account-no-relay"));
        Ok(urls)
    }
}
