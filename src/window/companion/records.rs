//! The user's own keys, and a file that holds them with the account's copy.

use coldseal_text::{Context, Result};
use eframe::egui::Ui;

use super::{Office, home, timeline};
use crate::{
    companion::{journey::backup, lookup::recall},
    judge::Verdict,
    window::{
        Next, Screen,
        page::Page,
        widgets::{Notice, fingerprint, folded},
    },
};

struct Records {
    verdict: Verdict,
    notice: Option<Notice>,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    let verdict = || -> Result<_> {
        let root = office.store.root()?.context("no account is protected here yet")?;
        Ok(recall(&office.store, root.into(), &[])?)
    };
    match verdict() {
        Ok(verdict) => Box::new(Records { verdict, notice: None }),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Screen<Office> for Records {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "The backup file holds these and the copy of your profile and lists, and nothing \
            secret. Another companion takes it under \"Look someone up\".";
        let mut page = Page::new(ui, "", "My keys", lead);
        let lineage = self.verdict.lineage();
        page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            lineage.iter().for_each(|lineage| fingerprint(ui, lineage.root(), 24.0));
            timeline::epochs(ui, &self.verdict);
            folded(ui, "Details", |ui| {
                lineage
                    .iter()
                    .for_each(|lineage| drop(ui.monospace(format!("Root {}", lineage.root()))));
                timeline::warnings(ui, &self.verdict);
            });
        });
        if page.default("Save a backup file") {
            let save = |lines| office.save("backup", lines);
            self.notice = Some(backup::lines(&office.store).map_or_else(Notice::error, save));
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}
