//! Connecting a signer app (NIP-46) from a screen, and showing what its connection says.

use std::{cell::RefCell, rc::Rc};

use coldseal_text::{Result, inert, t};

use crate::{
    flows::{Figure, Tone, session::Session, task::Task, ui::Ui},
    keys::{
        EventSigner, bunker,
        bunker::{BunkerUrl, Notifier, Permissions, SignerNotice},
    },
};

#[derive(Default)]
pub struct SignerApp(Rc<RefCell<AppStatus>>);

#[derive(Default)]
struct AppStatus {
    invitation: Option<String>,
    approve_at: Option<String>,
    is_silent: bool,
}

impl SignerApp {
    pub fn invite(&self, session: &Session, permissions: Permissions) -> Task<Result<EventSigner>> {
        let notify = self.notifier(session);
        session.spawn(async move |_, relays| {
            Ok(EventSigner::Remote(Box::new(bunker::invite(relays, &permissions, notify).await?)))
        })
    }

    pub fn connect(
        &self,
        session: &Session,
        address: BunkerUrl,
        permissions: Permissions,
    ) -> Task<Result<EventSigner>> {
        self.clear();
        let notify = self.notifier(session);
        session.spawn(async move |companion, relays| {
            let bunker = address.connect(&companion.store, relays, &permissions, notify).await?;
            Ok(EventSigner::Remote(Box::new(bunker)))
        })
    }

    pub fn clear(&self) {
        self.0.take();
    }

    pub fn is_inviting(&self) -> bool {
        self.0.borrow().invitation.is_some()
    }

    pub fn show_invitation(&self, ui: &mut Ui, session: &Session) {
        let Some(address) = self.0.borrow().invitation.clone() else { return };
        ui.figure(Figure::QrCode { text: address.clone(), label: t!("keyring-app-code").into() });
        if session.is_phone() {
            ui.text(t!("keyring-app-lead-on-phone"));
            ui.link(t!("keyring-open-app"), &address);
        } else {
            ui.text(t!("keyring-app-lead"));
        }
        ui.copy_button(t!("keyring-copy-code"), address);
        ui.busy(t!("keyring-waiting-for-app"));
        if self.0.borrow().is_silent {
            ui.notice(Tone::Info, t!("hot-key-still-waiting"));
        }
    }

    /// Says what a connected app is waiting for.
    pub fn report(&self, ui: &mut Ui, session: &Session) {
        let AppStatus { invitation, approve_at, is_silent } = &*self.0.borrow();
        if let Some(place) = approve_at {
            ui.notice(Tone::Info, t!("hot-key-approve-at", place = inert(place, 300)));
            if session.is_phone() && place.starts_with("https://") {
                ui.link(t!("keyring-approve"), place);
            }
        } else if *is_silent && invitation.is_none() {
            ui.notice(Tone::Info, t!("hot-key-still-waiting"));
        }
    }

    fn notifier(&self, session: &Session) -> Notifier {
        let (status, redraw) = (self.0.clone(), session.executor.redraw.clone());
        Rc::new(move |notice| {
            let status = &mut *status.borrow_mut();
            match notice {
                SignerNotice::Approve(place) => status.approve_at = Some(place),
                SignerNotice::Scan(address) => status.invitation = Some(address),
                SignerNotice::Scanned => status.invitation = None,
                SignerNotice::Silent => status.is_silent = true,
                SignerNotice::SilenceEnded => status.is_silent = false,
            }
            redraw.request();
        })
    }
}
