//! The checklist after a key has been replaced. It is kept, so it outlasts the window.

use coldseal_text::Result;
use eframe::egui::{RichText, Ui, vec2};

use super::{Office, home, link, moving, publishing};
use crate::{
    companion::{
        journey::checklist::{Checklist, Entry},
        store::Store,
    },
    optics::code::Code,
    window::{
        Next, Screen,
        code_panel::CodePanel,
        page::Page,
        theme::{BODY, bold},
        widgets::{Notice, Tone, caption, card, folded, item},
    },
};

struct Listing {
    list: Checklist,
    code: CodePanel,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    match Listing::new(&office.store) {
        Ok(Some(listing)) => Box::new(listing),
        Ok(None) => home::screen(office),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Listing {
    fn new(store: &Store) -> Result<Option<Self>> {
        let Some(list) = Checklist::of(store)? else { return Ok(None) };
        Ok(Some(Self { code: CodePanel::still(Code::new(list.to_scan().as_bytes())?), list }))
    }

    fn list(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 6.0;
        let tone = |is_done| if is_done { Tone::Good } else { Tone::Info };
        item(ui, Tone::Good, "A new key", "", None);
        item(ui, tone(self.list.is_published), "Publish it", "", None);
        for (Entry { chore, label, is_done }, how) in self.list.own_entries() {
            if item(
                ui,
                tone(is_done),
                label,
                if is_done { "" } else { how },
                (!is_done).then_some("Skip it"),
            ) {
                self.list.chores.mark(chore, true);
            }
        }
        ui.add_space(4.0);
        caption(ui, "What is left for you. Tick each when it is done, or does not apply.");
        for Entry { chore, label, mut is_done } in self.list.users_entries() {
            ui.checkbox(&mut is_done, label);
            self.list.chores.mark(chore, is_done);
        }
        if let Some(naming) = &self.list.naming {
            folded(ui, "How to change my Nostr address", |ui| {
                ui.label("Give the new npub to the site that you have it from. If it is your own:");
                ui.label(RichText::new(naming).monospace().size(13.0));
            });
        }
    }

    /// Returns whether the user asked for a link.
    fn share(&self, ui: &mut Ui) -> bool {
        ui.spacing_mut().item_spacing.y = 6.0;
        ui.label(RichText::new("Share this wherever people know you").font(bold(BODY)));
        let (_, space) = ui.allocate_space(vec2(ui.available_width(), 200.0));
        self.code.paint(ui, space);
        let npub = self.list.chores.key.to_npub();
        caption(
            ui,
            if self.list.link.is_some() { "Your link, and your new npub" } else { "Your new npub" },
        );
        ui.label(RichText::new(&npub).monospace().size(14.0));
        ui.horizontal(|ui| {
            if ui.button("Copy").clicked() {
                ui.ctx().copy_text(self.list.to_paste());
            }
            self.list.link.is_none() && ui.button("Make a link").clicked()
        })
        .inner
    }
}

impl Screen<Office> for Listing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let (title, action) = self.list.gist();
        let lead = match (self.list.is_published, self.list.chores.next()) {
            (false, _) => "It is kept safely here.",
            (_, None) => "The hard part is done.",
            (_, Some(_)) => "You can close this window at any time, and go on from here.",
        };
        let mut page = Page::new(ui, "", title, lead);
        let (column, before) = (page.set_aside(350.0), self.list.chores.clone());
        page.body(|ui| self.list(ui));
        let wants_link = page.fill(column, |ui| card(ui, |ui| self.share(ui)));
        if let Some(Err(error)) =
            (self.list.chores != before).then(|| office.store.set_chores(&self.list.chores))
        {
            return office.finish(Notice::error(error));
        }
        match (page.default(action), self.list.is_published, self.list.chores.next()) {
            (true, false, _) => publishing::then(screen),
            (true, _, Some(_)) => moving::screen(office),
            (true, _, None) => home::screen(office),
            _ if wants_link => link::ask(screen),
            (_, true, None) if page.is_escaped() => home::screen(office),
            (_, true, None) => self,
            _ if page.back("Later") => home::screen(office),
            _ => self,
        }
    }
}
