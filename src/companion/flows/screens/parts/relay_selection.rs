//! Relays that are offered, each with a box to tick.

use coldseal_text::{Result, ensure, t};

use crate::{flows::ui::Ui, relay::RelayUrl, store::Store};

#[derive(Clone, Default)]
pub struct RelaySelection(Vec<(RelayUrl, bool)>);

impl RelaySelection {
    /// A relay that is offered already stays as it is.
    pub fn offer(mut self, urls: impl IntoIterator<Item = RelayUrl>, is_ticked: bool) -> Self {
        for url in urls {
            if self.0.iter().all(|(known, _)| *known != url) {
                self.0.push((url, is_ticked));
            }
        }
        self
    }

    pub fn show(&mut self, ui: &mut Ui) {
        for (url, is_ticked) in &mut self.0 {
            ui.checkbox(url.to_string(), is_ticked);
        }
    }

    pub fn ticked(&self) -> Vec<RelayUrl> {
        self.0.iter().filter(|(_, is_ticked)| *is_ticked).map(|(url, _)| url.clone()).collect()
    }

    /// Saves the ticked relays, and removes the unticked relays from the store.
    pub fn save(&self, store: &Store) -> Result<()> {
        ensure!(!self.ticked().is_empty(), t!("setup-no-relay-ticked"));
        store.atomically(|| {
            for (url, _) in self.0.iter().filter(|(_, is_ticked)| !is_ticked) {
                store.remove_relay(url)?;
            }
            store.add_relays(&self.ticked())
        })
    }
}
