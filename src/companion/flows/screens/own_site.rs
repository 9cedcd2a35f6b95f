//! Putting the fingerprint on the user's own site, where no thief of her key can change it.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        screen::{Next, Screen},
        session::Session,
        ui::Ui,
    },
    operations::site_entry::{SiteEntry, site_entry},
};

pub struct OwnSite;

impl Screen for OwnSite {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let Some(root) = session.store().root()? else { return Ok(Next::Back) };
        let SiteEntry { file, json } = site_entry(&session.companion)?;
        ui.title(t!("own-site-title"));
        ui.lead(t!("own-site-lead"));
        ui.fingerprint(root);
        ui.copy_button(t!("own-site-copy-fingerprint"), root.fingerprint());
        ui.text(file.map_or(t!("own-site-no-address").into(), |file| t!("own-site-file", file)));
        ui.code(format!("{json:#}"));
        ui.copy_button(t!("own-site-copy-entry"), format!("{json:#}"));
        Ok(Next::back_if(ui.primary(t!("label-done")) | ui.back(t!("label-back"))))
    }
}
