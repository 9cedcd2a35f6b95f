//! Lending one retired key, so that it tells followers again where the account has gone.

use std::{cell::RefCell, rc::Rc};

use coldseal_protocol::keys::PublicKey;
use coldseal_text::{Result, t};

use super::{lend_keys::wanted_old_key, review::ReviewMove};
use crate::{
    flows::{
        route::Route,
        screen::{Next, Screen},
        screens::parts::Keyring,
        session::Session,
        ui::Ui,
    },
    operations::account_copy,
    plan::{
        account::{Account, Choices},
        move_in::MoveError,
    },
};

pub struct LendOldKey {
    account: Account,
    key: PublicKey,
    keyring: Rc<RefCell<Keyring>>,
}

impl LendOldKey {
    /// It asks for the `earlier` key, or else for the last retired one.
    pub fn new(session: &Session, earlier: Option<PublicKey>) -> Result<Self> {
        let account = account_copy::recall(&session.companion)?.ok_or(MoveError::NoRotation)?;
        let old = earlier.and_then(|key| account.term_of(key)).or(account.retired.last());
        let wanted = wanted_old_key(old.ok_or(MoveError::NoRotation)?);
        let key = wanted.key;
        Ok(Self { account, key, keyring: Rc::new(Keyring::new(session, vec![wanted]).into()) })
    }
}

impl Screen for LendOldKey {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("lend-old-title"));
        ui.lead(t!("lend-old-lead", npub = self.key.to_npub()));
        if self.keyring.borrow_mut().show(ui, session, t!("label-continue"), true) {
            let (account, keyring) = (self.account.clone(), self.keyring.clone());
            let keys = keyring.borrow().keys();
            let choices = Rc::new(Choices { only_notices: true, ..Choices::default() }.into());
            return Ok(Next::push(ReviewMove::new(session, account, keys, keyring, choices)?));
        }
        Ok(if ui.back(t!("label-later")) { Next::Go(Route::Home) } else { Next::Stay })
    }
}
