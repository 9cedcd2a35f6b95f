//! Hearing of a theft while the companion is closed.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Tone,
        platform::Autostart,
        screen::{Next, Screen},
        session::Session,
        ui::{TextInput, Ui},
    },
    operations::{account_copy, watch::HttpSink},
    relay::WebUrl,
};

/// The seconds without a look after which the watcher counts as stalled. It looks at least once a
/// minute, but a slow look can take several minutes.
const LONGEST_SILENCE: u64 = 600;

pub struct Alerts {
    address: TextInput,
}

/// Shows the home screen's section on alerts. Returns whether the user wants to know more.
pub fn offer(ui: &mut Ui, session: &Session) -> Result<bool> {
    match session.platform.autostart() {
        Some(autostart) => offer_autostart(ui, session, autostart)?,
        None => ui.caption(t!("alerts-not-while-closed")),
    }
    Ok(ui.button(t!("alerts-more")))
}

fn offer_autostart(ui: &mut Ui, session: &Session, autostart: &dyn Autostart) -> Result<()> {
    let mut is_enabled = autostart.is_enabled();
    if ui.checkbox(t!("alerts-keep-watching"), &mut is_enabled) {
        autostart.set_enabled(is_enabled)?;
    }
    let is_recent = |&time: &u64| session.companion.now() < time + LONGEST_SILENCE;
    match session.store().last_watched()? {
        _ if !is_enabled => {}
        Some(time) if is_recent(&time) => {
            ui.caption(t!("alerts-last-looked", time = session.moment(time)))
        }
        Some(time) => ui.caption(t!("alerts-silent-since", time = session.moment(time))),
        None => ui.caption(t!("alerts-not-looked-yet")),
    }
    Ok(())
}

impl Alerts {
    pub fn new(session: &Session) -> Result<Self> {
        let address = session.store().alert_address()?.map(|address| address.to_string());
        Ok(Self { address: TextInput::new(address.unwrap_or_default()) })
    }

    /// Saves the alert address, but only after a trial message was posted to it.
    fn save_address(&self, session: &Session) -> Result<Next> {
        let Some(address) = self.address.given().map(str::parse::<WebUrl>).transpose()? else {
            session.store().set_alert_address(None)?;
            return Ok(Next::Stay.telling(Tone::Info, t!("alerts-address-removed")));
        };
        let task = session.spawn(async move |companion, relays| {
            HttpSink::new(relays, address.clone()).post(t!("alerts-trial")).await?;
            companion.store.set_alert_address(Some(&address))?;
            Ok(Next::Stay.telling(Tone::Good, t!("alerts-address-saved")))
        });
        Ok(Next::Wait(t!("publishing-sending"), task))
    }
}

impl Screen for Alerts {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("alerts-title"));
        if let Some(autostart) = session.platform.autostart() {
            ui.lead(t!("alerts-lead"));
            offer_autostart(ui, session, autostart)?;
            ui.strong(t!("alerts-on-phone"));
            ui.text(t!("alerts-ntfy"));
            ui.field(
                t!("alerts-address"),
                "https://ntfy.sh/a-long-random-topic",
                &mut self.address,
            );
            if ui.attached_button(t!("alerts-save")) {
                return self.save_address(session);
            }
        } else {
            ui.lead(t!("alerts-phone-lead"));
            ui.row(Tone::Info, t!("alerts-step-computer"), t!("alerts-step-computer-detail"));
            ui.row(Tone::Info, t!("alerts-step-ntfy"), t!("alerts-step-ntfy-detail"));
            if let Some(account) = account_copy::recall(&session.companion)? {
                ui.caption(t!("alerts-by-a-friend"));
                ui.code(t!("alerts-command", npub = account.active.pubkey.to_npub()));
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}
