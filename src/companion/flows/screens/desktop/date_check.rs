//! "Check the dates", the main action where a timestamp may settle a conflict.

use coldseal_text::{Result, t};

use crate::{
    flows::{Tone, ui::Ui},
    store::Store,
    timestamps::{HeaderSource, well_known},
};

#[derive(Default)]
pub struct DateCheck {
    /// The server that the user has agreed to on this screen.
    pub source: Option<HeaderSource>,
    attempts: usize,
}

impl DateCheck {
    /// Names the server, and shows the primary button. Returns whether the user has agreed.
    pub fn offer(&mut self, ui: &mut Ui, store: &Store) -> Result<bool> {
        let server = well_known::header_server_to_offer(store, self.attempts)?;
        ui.notice(Tone::Info, t!("dates-offer", server = server.place()));
        let has_agreed = ui.confirm(t!("dates-check"));
        if has_agreed {
            self.source = Some(server);
            self.attempts += 1;
        }
        Ok(has_agreed)
    }
}
