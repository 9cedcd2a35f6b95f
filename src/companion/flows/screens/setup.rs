//! "Protect my account": finding it, choosing the servers, and letting its key accept the root.

use base64::{Engine, prelude::BASE64_STANDARD};
use coldseal_protocol::{event::Event, wire::Response};
use coldseal_text::{Context, Result, t};

use crate::{
    flows::{
        Block, Tone,
        route::Route,
        screen::{Next, Screen},
        screens::parts::{AccountForm, Journey, Keyring, RelaySelection, WantedKey, save_unsigned},
        session::Session,
        ui::Ui,
    },
    operations::{
        ceremony, find_account,
        find_account::{AccountName, FoundAccount},
        lookup::Lookup,
        publish::{Delivery, Scope, publish},
    },
    plan::response::ResponseError,
    practice::Practice,
    relay::{RelayUrl, well_known},
    store::Store,
    timestamps::well_known as stamp_servers,
};

pub struct FindAccount {
    form: AccountForm,
    with_picture: bool,
}

struct ConfirmAccount {
    found: FoundAccount,
    /// In Base64.
    picture: Option<String>,
    relays: RelaySelection,
    is_stamped: bool,
    /// Whether a root claims the account already, which a companion with no root can pair with.
    is_claimed: bool,
}

pub struct AcceptRoot {
    adoption: Event,
    /// The signer's response. It is stored once the user has compared the root's fingerprint.
    response: Option<Response>,
    is_compared: bool,
    keyring: Keyring,
}

/// The last step if an adoption waits for its key, and otherwise the first.
pub fn next_screen(session: &Session) -> Result<Box<dyn Screen>> {
    let records = ceremony::records(&session.companion)?;
    if let Some(adoption) = records.pending_adoption() {
        return Ok(Box::new(AcceptRoot::new(session, adoption.clone(), None)?));
    }
    let key =
        records.unfinished_adoption().or(session.practice.as_ref().map(Practice::original_key));
    Ok(Box::new(FindAccount { form: AccountForm::new(session.store(), key)?, with_picture: true }))
}

impl Screen for FindAccount {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.step(Journey::Protect.step(1));
        ui.title(t!("account-title"));
        ui.lead(t!("setup-find-lead"));
        self.form.show(ui, |ui| {
            ui.checkbox(t!("setup-with-picture"), &mut self.with_picture);
        });
        if ui.primary(t!("account-find")) {
            let name: AccountName = self.form.name().parse()?;
            let (urls, with_picture) = (self.form.relays()?, self.with_picture);
            let task = session.spawn(async move |companion, saved| {
                let relays = saved.with_urls(urls)?;
                let found = find_account::find(&relays, &name).await?;
                let picture = match with_picture {
                    true => find_account::fetch_picture(&relays, &found).await,
                    false => None,
                };
                let is_claimed = companion.store.root()?.is_none()
                    && find_account::is_claimed(
                        &relays.with_urls(found.answered.clone())?,
                        found.key,
                    )
                    .await?;
                let screen = ConfirmAccount::new(&companion.store, found, picture, relays.urls)?;
                Ok(Next::push(ConfirmAccount { is_claimed, ..screen }))
            });
            return Ok(Next::Wait(t!("account-looking"), task));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}

impl ConfirmAccount {
    /// Ticks the account's own relays, the relays that answered, and the well-known relays, where
    /// strangers look. If no relay answered, the `asked` relays are ticked in their place.
    fn new(
        store: &Store,
        found: FoundAccount,
        picture: Option<Vec<u8>>,
        asked: Vec<RelayUrl>,
    ) -> Result<Self> {
        let is_real = !store.is_practice()?;
        let answered = if found.answered.is_empty() { asked } else { found.answered.clone() };
        let relays = RelaySelection::default()
            .offer(found.own_relays.iter().cloned().chain(answered), true)
            .offer(if is_real { well_known() } else { Vec::new() }, true)
            .offer(store.relays()?, false);
        let picture = picture.map(|file| BASE64_STANDARD.encode(file));
        Ok(Self { found, picture, relays, is_stamped: is_real, is_claimed: false })
    }

    fn request(&self, session: &Session) -> Result<Next> {
        let (store, key) = (session.store(), self.found.key);
        self.relays.save(store)?;
        store.set_wants_stamps(self.is_stamped)?;
        if self.is_stamped {
            stamp_servers::choose(store)?;
        }
        let task = session.spawn(async move |companion, relays| {
            ceremony::request_adoption(&mut Lookup::new(companion, relays), key, companion.now())
                .await?;
            Ok(Next::Open(Route::Request))
        });
        Ok(Next::Wait(t!("setup-copying"), task))
    }
}

impl Screen for ConfirmAccount {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.step(Journey::Protect.step(2));
        ui.title(t!("setup-confirm-title"));
        if self.is_claimed {
            ui.notice(Tone::Warning, t!("setup-claimed"));
            if ui.attached_button(t!("welcome-returning")) {
                return Ok(Next::Go(Route::Pair));
            }
        }
        ui.card(|ui| {
            if let Some(file) = self.picture.clone() {
                ui.add(Block::Portrait { file });
            }
            ui.strong(self.found.name.as_deref().unwrap_or(t!("setup-no-name")));
            ui.code(self.found.key.to_npub());
            for (caption, address) in &self.found.addresses {
                ui.text(t!("setup-address", caption, address));
            }
        });
        if self.found.answered.is_empty() {
            ui.notice(Tone::Warning, t!("setup-offline"));
        }
        ui.caption(t!("setup-publish-on"));
        self.relays.show(ui);
        ui.caption(t!("setup-own-relays-read"));
        if !session.is_practice() {
            let servers = stamp_servers::names(session.store())?;
            ui.aside(|ui| {
                ui.checkbox(t!("setup-stamp"), &mut self.is_stamped);
                ui.caption(t!("setup-stamp-detail", servers));
            });
        }
        if ui.primary(t!("setup-confirm")) {
            return self.request(session);
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

impl AcceptRoot {
    pub fn new(session: &Session, adoption: Event, response: Option<Response>) -> Result<Self> {
        let key = adoption.author().context(ResponseError::Forged)?;
        let wanted =
            WantedKey { hint: t!("setup-key-hint"), ..WantedKey::only(key, [adoption.kind]) };
        let keyring = Keyring::new(session, vec![wanted]);
        Ok(Self { adoption, is_compared: response.is_none(), response, keyring })
    }

    fn sign_and_publish(&self, session: &Session) -> Next {
        let (adoption, keys) = (self.adoption.clone(), self.keyring.keys());
        let task = session.spawn_to_finish(async move |companion, relays| {
            ceremony::countersign(companion, adoption, &keys[0]).await?;
            let deliveries = publish(companion, relays, Scope::Attested).await;
            let is_published = deliveries.is_ok_and(|all| all.iter().all(Delivery::is_published));
            Ok(Next::Go(if is_published { Route::Home } else { Route::Publish(Scope::All) }))
        });
        Next::Wait(t!("keyring-opening"), task)
    }
}

impl Screen for AcceptRoot {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.step(Journey::Protect.step(5));
        ui.title(t!("setup-accept-title"));
        ui.lead(t!("setup-accept-lead"));
        if let Some(response) = &self.response {
            let mut is_ticked = self.is_compared;
            let do_differ = ui.card(|ui| {
                ui.fingerprint(response.root);
                ui.enabled(!self.is_compared, |ui| {
                    ui.checkbox(t!("setup-same-fingerprint"), &mut is_ticked)
                });
                !self.is_compared && ui.button(t!("compare-differ"))
            });
            if do_differ {
                session.store().set_open_request(None)?;
                return Ok(
                    Next::Go(Route::Home).telling(Tone::Warning, t!("compare-differ-advice"))
                );
            }
            if is_ticked && !self.is_compared {
                ceremony::receive(&session.companion, response)?;
                self.is_compared = true;
            }
        }
        if self.keyring.show(ui, session, t!("keyring-sign-and-publish"), self.is_compared) {
            return Ok(self.sign_and_publish(session));
        }
        if ui.enabled(self.is_compared, |ui| Keyring::offer_other_tool(ui, session)) {
            return save_unsigned(session, [&self.adoption]);
        }
        Ok(if ui.back(t!("label-later")) { Next::Go(Route::Home) } else { Next::Stay })
    }
}
