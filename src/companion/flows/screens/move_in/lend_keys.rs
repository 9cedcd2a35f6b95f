//! Lending the new key and the old one, while the new epoch is published.

use std::{cell::RefCell, rc::Rc};

use coldseal_protocol::{event::LINEAGE_KIND, keys::PublicKey};
use coldseal_text::{Result, t};

use super::review;
use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::{
            move_in::review::ReviewMove,
            parts::{Keyring, WantedKey},
        },
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{
        account_copy,
        checklist::Checklist,
        move_in,
        publish::{Scope, publish},
        stamping,
    },
    plan::{account::Account, checklist::ChecklistItem, move_in::MoveError},
    relay::Relays,
};

pub struct LendKeys {
    account: Account,
    keyring: Rc<RefCell<Keyring>>,
    /// The task that publishes the new epoch. It returns how many relays serve the epoch.
    announcing: Task<Result<usize>>,
}

impl LendKeys {
    /// The old key that it asks for is `earlier`, or else the last retired one.
    pub fn new(session: &Session, earlier: Option<PublicKey>) -> Result<Self> {
        let checklist = Checklist::of(&session.companion)?.ok_or(MoveError::NoRotation)?;
        let account = account_copy::recall(&session.companion)?.ok_or(MoveError::NoRotation)?;
        let old = earlier.and_then(|key| account.term_of(key)).or(account.retired.last());
        let old = old.ok_or(MoveError::NoRotation)?;
        let is_on_signer = old.epoch.position != Some(0);
        let is_phone = session.is_phone();
        let wanted = vec![
            WantedKey {
                name: t!("lend-new-key"),
                hint: if is_phone { t!("lend-new-key-on-phone") } else { t!("lend-new-key-hint") },
                key: account.active.pubkey,
                is_optional: !checklist.is_open(ChecklistItem::Restore),
                permissions: move_in::new_key_permissions(session.store(), &account)?,
                is_from_signer: true,
            },
            WantedKey {
                name: t!("lend-old-key"),
                hint: match earlier {
                    Some(_) => t!("lend-earlier-key-hint"),
                    None if is_on_signer => t!("lend-old-key-on-signer"),
                    None => t!("lend-old-key-hint"),
                },
                key: old.epoch.pubkey,
                is_optional: true,
                permissions: move_in::old_key_permissions(),
                is_from_signer: is_on_signer,
            },
        ];
        let keyring = Rc::new(Keyring::new(session, wanted).into());
        Ok(Self { account, keyring, announcing: session.spawn_to_finish(announce) })
    }
}

async fn announce(companion: &Companion, relays: &Relays) -> Result<usize> {
    let deliveries = publish(companion, relays, Scope::Attested).await?;
    // A timestamping failure is recorded in the store, and the home screen reports it.
    let _ = stamping::advance(companion, relays).await;
    let newest = deliveries.iter().find(|delivery| delivery.event.kind == LINEAGE_KIND);
    Ok(newest.iter().flat_map(|newest| &newest.receipts).filter(|at| at.is_findable()).count())
}

impl Screen for LendKeys {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.step(review::journey(&self.account).step(4));
        ui.title(t!("lend-title"));
        ui.lead(t!("lend-lead"));
        match self.announcing.result() {
            None => ui.busy(t!("lend-announcing")),
            Some(Ok(0)) => ui.notice(Tone::Warning, t!("lend-unannounced")),
            Some(Ok(relays)) => ui.notice(Tone::Good, t!("lend-announced", relays)),
            Some(Err(problem)) => ui.error(problem.clone()),
        }
        let is_ready = self.keyring.borrow_mut().show(ui, session, t!("label-continue"), true);
        if is_ready || Keyring::offer_other_tool(ui, session) {
            let keys = if is_ready { self.keyring.borrow().keys() } else { Vec::new() };
            let review =
                ReviewMove::new(session, self.account.clone(), keys, self.keyring.clone())?;
            return Ok(Next::push(review));
        }
        Ok(if ui.back(t!("label-later")) { Next::Go(Route::Checklist) } else { Next::Stay })
    }
}
