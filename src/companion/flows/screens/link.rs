//! The link with which followers find the new key.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Figure,
        screen::{Next, Screen},
        session::Session,
        ui::{TextInput, Ui},
    },
    operations::account_copy,
};

pub struct ShowLink;

pub struct AskForSite(TextInput);

/// A phone's companion comes with a follower's page, so the user need not name one.
pub fn default_to_own_site(session: &Session) -> Result<()> {
    let own =
        session.platform.browser().and_then(|browser| browser.state().follower_page.parse().ok());
    if own.is_some() && !session.is_practice() && session.store().site()?.is_none() {
        session.store().set_site(own.as_ref())?;
    }
    Ok(())
}

impl Screen for ShowLink {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let link = account_copy::own_link(&session.companion, &session.companion.relays()?)?;
        ui.title(t!("link-title"));
        let is_naming = match link {
            Some(link) => {
                ui.lead(t!("link-lead"));
                ui.figure(Figure::QrCode { text: link.clone(), label: t!("link-code").into() });
                ui.code(&link);
                ui.copy_button(t!("link-copy"), link);
                ui.button(t!("link-other-page"))
            }
            None => {
                ui.lead(t!("link-none-yet"));
                ui.primary(t!("checklist-make-link"))
            }
        };
        if is_naming {
            return Ok(Next::push(AskForSite::new(session)));
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

impl AskForSite {
    pub fn new(session: &Session) -> Self {
        let own = session.platform.browser().map(|browser| browser.state().follower_page);
        Self(TextInput::new(own.unwrap_or_default()))
    }
}

impl Screen for AskForSite {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("link-site-title"));
        ui.lead(if session.is_phone() {
            t!("link-site-lead-on-phone")
        } else {
            t!("link-site-lead")
        });
        ui.field(t!("link-site"), "https://example.com/moved", &mut self.0);
        if ui.primary(t!("link-make")) {
            session.store().set_site(Some(&self.0.text().parse()?))?;
            return Ok(Next::Back);
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}
