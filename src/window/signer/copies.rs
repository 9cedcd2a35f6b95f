//! Backing up the vault's root once more.

use std::time::Duration;

use eframe::egui::Ui;
use zeroize::Zeroizing;

use super::{Desk, IDLE, IDLE_WHILE_WRITING, create, home, passphrase};
use crate::{
    protocol::keys::RootKey,
    signer::formats::BackupFormat,
    system,
    window::{
        Next, Screen,
        page::Page,
        widgets::{Notice, Tone},
    },
};

const WRITTEN: &str = "Check the new paper with a fire drill.";

struct Choosing {
    is_alone: bool,
}

struct Words(RootKey, Zeroizing<Vec<u8>>);

pub fn begin(desk: &mut Desk) -> Next<Desk> {
    passphrase::unlock(desk, "Your backup words are in it.", |_| {
        Box::new(Choosing { is_alone: false })
    })
}

impl Screen<Desk> for Choosing {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = "These are the same 24 words as before, for a new paper.";
        let mut page = Page::new(ui, "", "Back up again", lead);
        page.tick(&mut self.is_alone, "No one else can see this screen");
        if page.primary("Show the words", self.is_alone).clicked()
            && let Some(signer) = &mut desk.open
        {
            let root = signer.ledger().root();
            let words = signer.backup(BackupFormat::Words, system::now());
            desk.close_vault();
            return match words {
                Ok(words) => Box::new(Words(root, words)),
                Err(error) => desk.finish(Notice::error(error)),
            };
        }
        if page.back("Cancel") { home::screen(desk) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Screen<Desk> for Words {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let mut page =
            create::page_of_words(ui, "", self.0, str::from_utf8(&self.1).unwrap_or_default());
        let is_done = page.default("They are on paper") || page.is_escaped();
        if is_done { desk.finish(Notice(Tone::Info, WRITTEN.into())) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}
