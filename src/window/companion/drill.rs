//! The fire drill. The signer checks the paper, and this keeps only the date.

use eframe::egui::Ui;

use super::{Office, home};
use crate::{
    system,
    window::{
        Next, Screen,
        page::Page,
        widgets::{Notice, Tone, card, fingerprint, item},
    },
};

const STEPS: [(&str, &str); 3] = [
    (
        "Fetch your paper, and start the signer",
        "If it will not start, any machine that is offline can restore from the paper.",
    ),
    ("Choose \"Fire drill\" there, and type the 24 words", "Never type them on this machine."),
    ("It should say that your backup is right", "And it should show this fingerprint."),
];

const FAILED: &str = "Then the signer may have the only copy of your words. There, choose \"More\" and \
    \"Back up again\", write a new paper, and repeat the drill.";

pub struct Drill;

impl Screen<Office> for Drill {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Once a year, check that your paper would still save you. It changes nothing.";
        let mut page = Page::new(ui, "", "Fire drill", lead);
        page.body(|ui| {
            for (step, detail) in STEPS {
                item(ui, Tone::Info, step, detail, None);
            }
            if let Ok(Some(root)) = office.store.root() {
                card(ui, |ui| fingerprint(ui, root, 32.0));
            }
        });
        if page.primary("It passed", true).clicked() {
            let noted = office.store.set_drilled_at(system::now());
            office.notice = noted.err().map(Notice::error);
            return home::screen(office);
        }
        if page.button("It failed") {
            return office.finish(Notice(Tone::Warning, FAILED.into()));
        }
        if page.back("Later") { home::screen(office) } else { self }
    }
}
