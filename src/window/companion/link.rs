//! The link with which followers find the new key.

use coldseal_text::Result;
use eframe::egui::{RichText, Ui};

use super::{Office, Way, home};
use crate::{
    companion::{account, store::Store},
    optics::code::Code,
    window::{
        Next, Screen,
        code_panel::CodePanel,
        page::{Page, focus_first},
        widgets::{Notice, field, is_entered},
    },
};

struct Asking {
    then: Way,
    typed: String,
    problem: Option<Notice>,
}

struct Sharing {
    link: String,
    code: CodePanel,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    sharing(&office.store).unwrap_or_else(|error| office.finish(Notice::error(error)))
}

/// Asks where the page is.
pub fn ask(then: Way) -> Next<Office> {
    Box::new(Asking { then, typed: String::new(), problem: None })
}

fn sharing(store: &Store) -> Result<Next<Office>> {
    let relays = store.relays()?;
    let link =
        account::recall(store)?.map(|own| account::link(store, &relays, &own)).transpose()?;
    Ok(match link.flatten() {
        Some(link) => {
            Box::new(Sharing { code: CodePanel::still(Code::new(link.as_bytes())?), link })
        }
        None => ask(screen),
    })
}

impl Screen<Office> for Asking {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Your followers can find your new key on a web page. Someone whom you trust \
            must host a copy of it, as the manual shows. It is not contacted from here.";
        let mut page = Page::new(ui, "", "Where is the follower's page?", lead);
        let is_given = page.body(|ui| {
            let typed = focus_first(
                field(ui, "Its address", &mut self.typed, "https://example.com/moved"),
                ui,
            );
            self.problem.iter().for_each(|problem| problem.show(ui));
            is_entered(&typed)
        });
        if page.primary("Make my link", true).clicked() || is_given {
            let save = || -> Result<_> { Ok(office.store.set_site(Some(&self.typed.parse()?))?) };
            match save() {
                Ok(()) => return (self.then)(office),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}

impl Screen<Office> for Sharing {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Share it wherever people know you. The farewell note has it too.";
        let (space, mut page) = Page::beside(ui, "", "The link for your followers", lead);
        self.code.paint(ui, space);
        let is_changed = page.body(|ui| {
            ui.label(RichText::new(&self.link).monospace().size(13.0));
            ui.button("Copy the link").clicked().then(|| ui.ctx().copy_text(self.link.clone()));
            ui.button("Use another page").clicked()
        });
        match page.default("Done") || page.is_escaped() {
            true => home::screen(office),
            false if is_changed => ask(screen),
            false => self,
        }
    }
}
