//! Lending the new key and the old one, while the new epoch is published.

use std::{cell::RefCell, rc::Rc};

use coldseal_protocol::event::LINEAGE_KIND;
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
    plan::{
        account::{Account, Choices, Term},
        checklist::ChecklistItem,
        move_in::MoveError,
    },
    relay::Relays,
};

pub struct LendKeys {
    account: Account,
    keyring: Rc<RefCell<Keyring>>,
    /// What was typed in the review.
    typed: Rc<RefCell<Choices>>,
    /// The task that publishes the new epoch. It returns how many relays serve the epoch.
    announcing: Task<Result<usize>>,
}

impl LendKeys {
    pub fn new(session: &Session) -> Result<Self> {
        let checklist = Checklist::of(&session.companion)?.ok_or(MoveError::NoRotation)?;
        let account = account_copy::recall(&session.companion)?.ok_or(MoveError::NoRotation)?;
        let old = account.retired.last().ok_or(MoveError::NoRotation)?;
        let is_phone = session.is_phone();
        let wanted = vec![
            WantedKey {
                name: t!("lend-new-key"),
                hint: if is_phone { t!("lend-new-key-on-phone") } else { t!("lend-new-key-hint") },
                key: account.active.pubkey,
                is_optional: !checklist.is_open(ChecklistItem::Restore),
                permissions: move_in::new_key_permissions(session.store(), &account)?,
                is_from_signer: true,
                is_for_app: true,
            },
            WantedKey { name: t!("lend-old-key"), is_optional: true, ..wanted_old_key(old) },
        ];
        let keyring = Rc::new(Keyring::new(session, wanted).into());
        let announcing = session.spawn_to_finish(announce);
        Ok(Self { account, keyring, typed: Rc::default(), announcing })
    }
}

pub fn wanted_old_key(old: &Term) -> WantedKey {
    let is_from_signer = old.epoch.position != Some(0);
    WantedKey {
        name: t!("label-old-key"),
        hint: if is_from_signer { t!("lend-old-key-on-signer") } else { t!("lend-old-key-hint") },
        key: old.epoch.pubkey,
        is_optional: false,
        permissions: move_in::old_key_permissions(),
        is_from_signer,
        is_for_app: false,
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
            let review = ReviewMove::new(
                session,
                self.account.clone(),
                keys,
                self.keyring.clone(),
                self.typed.clone(),
            )?;
            return Ok(Next::push(review));
        }
        Ok(if ui.back(t!("label-later")) { Next::Go(Route::Checklist) } else { Next::Stay })
    }
}
