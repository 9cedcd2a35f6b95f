//! Choosing relays and the proxy. Nothing is contacted from here.

use coldseal_text::Result;
use eframe::egui::{Align, Layout, RichText, Ui};

use super::{Office, Way};
use crate::{
    companion::{relay::well_known, store::Store},
    window::{
        Next, Screen,
        page::{Page, focus_first},
        widgets::{Notice, caption, card, field, is_entered, two_columns},
    },
};

const TOR: &str = "127.0.0.1:9050";

struct Settings {
    typed: String,
    problem: Option<Notice>,
    then: Way,
}

pub fn settings(then: Way) -> Next<Office> {
    Box::new(Settings { typed: String::new(), problem: None, then })
}

impl Settings {
    fn add_typed(&mut self, store: &Store) -> Result<()> {
        if !self.typed.trim().is_empty() {
            store.add_relays(&[self.typed.parse()?])?;
        }
        (self.typed, self.problem) = (String::new(), None);
        Ok(())
    }

    fn additions(&mut self, ui: &mut Ui, office: &Office) -> Result<()> {
        let (store, saved) = (&office.store, office.store.relays()?);
        let typed = focus_first(
            field(ui, "Add a relay, and press Enter", &mut self.typed, "wss://relay.example.com"),
            ui,
        );
        if is_entered(&typed) {
            self.add_typed(store)?;
        }
        let mut suggested = well_known();
        suggested.retain(|url| !saved.contains(url) && office.practice.is_none());
        if !suggested.is_empty() {
            caption(ui, "Or choose among well-known public ones");
        }
        for url in suggested {
            if ui.button(format!("Add {url}")).clicked() {
                store.add_relays(&[url])?;
            }
        }
        Ok(())
    }
}

fn chosen(ui: &mut Ui, store: &Store) -> Result<()> {
    let (saved, proxy) = (store.relays()?, store.proxy()?);
    caption(ui, if saved.is_empty() { "You have chosen no relay yet" } else { "Your relays" });
    for url in &saved {
        let row = |ui: &mut Ui| {
            let is_removed = ui.small_button("Remove").clicked();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(
                    eframe::egui::Label::new(RichText::new(url.to_string()).monospace()).truncate(),
                )
            });
            is_removed
        };
        if card(ui, |ui| {
            ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row).inner)
                .inner
        }) {
            store.remove_relay(url)?;
        }
    }
    let label = proxy.as_ref().map_or(format!("Connect through Tor, at {TOR}"), |proxy| {
        format!("Connect through {proxy}")
    });
    if ui.checkbox(&mut proxy.is_some(), label).changed() {
        store.set_proxy(proxy.is_none().then(|| TOR.parse()).transpose()?.as_ref())?;
    }
    Ok(())
}

impl Screen<Office> for Settings {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Relays are the servers on which others find your keys. Choose three or more. \
            None is contacted until you have chosen it.";
        let mut page = Page::new(ui, "", "Relays", lead);
        page.body(|ui| {
            let outcome = two_columns(ui, |left, right| {
                let added = left.vertical(|ui| self.additions(ui, office)).inner;
                added.and(right.vertical(|ui| chosen(ui, &office.store)).inner)
            });
            self.problem = outcome.err().map(Notice::error).or(self.problem.take());
            self.problem.iter().for_each(|problem| problem.show(ui));
        });
        if page.primary("Done", true).clicked() {
            match self.add_typed(&office.store) {
                Ok(()) => return (self.then)(office),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.is_escaped() { (self.then)(office) } else { self }
    }
}
