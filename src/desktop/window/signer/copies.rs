//! The screens for further backups of the vault's root: its words again, shares, or blank sheets.

use std::time::Duration;

use coldseal_optics::code::Code;
use coldseal_protocol::keys::RootKey;
use coldseal_signer::{
    backup,
    backup::{MAX_SHARES, Share, Split},
    ceremony::Signer,
    formats::BackupFormat,
};
use coldseal_system as system;
use coldseal_system::files;
use coldseal_text::t;
use eframe::egui::{Slider, Ui};
use zeroize::Zeroizing;

use super::{
    create, passphrase,
    state::{IDLE, IDLE_WHILE_WRITING, Route, SignerState},
    words::sheet,
};
use crate::window::{
    code_panel::CodePanel,
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone, caption, notice},
};

const WRITTEN: &str = t!("copies-written");

struct Choosing {
    is_split: bool,
    needed: u8,
    total: u8,
    is_alone: bool,
}

struct Words(RootKey, Zeroizing<Vec<u8>>);

struct Shares {
    root: RootKey,
    split: Split,
    shares: Vec<Share>,
    at: usize,
    code: Option<CodePanel>,
}

pub fn begin(state: &mut SignerState) -> Next<SignerState> {
    passphrase::unlock(state, t!("copies-unlock"), |_| {
        Box::new(Choosing { is_split: false, needed: 2, total: 3, is_alone: false })
    })
}

pub fn save_blank_sheets(state: &mut SignerState) -> Next<SignerState> {
    let path = state.pictures.join("coldseal-sheets.html");
    let saved = files::replace(&path, backup::blank_sheets().as_bytes());
    let news = t!("copies-sheets-saved", path = files::name(&path));
    state.finish(saved.map_or_else(Notice::error, |()| Notice(Tone::Good, news)))
}

impl Choosing {
    fn choose(&mut self, ui: &mut Ui) {
        ui.radio_value(&mut self.is_split, false, t!("copies-one-paper"));
        ui.radio_value(&mut self.is_split, true, t!("copies-shares"));
        if self.is_split {
            ui.add(Slider::new(&mut self.total, 2..=MAX_SHARES).text(t!("copies-total")));
            ui.add(Slider::new(&mut self.needed, 2..=self.total).text(t!("copies-needed")));
            let (needed, total) = (self.needed, self.total);
            let text = t!("copies-shares-explained", needed, total);
            notice(ui, Tone::Info, &text);
        }
    }

    fn hand_over(&self, signer: &mut Signer) -> coldseal_text::Result<Next<SignerState>> {
        let (root, now) = (signer.ledger().root(), system::now());
        if !self.is_split {
            return Ok(Box::new(Words(root, signer.backup(BackupFormat::Words, now)?)));
        }
        let split = Split::new(self.needed, self.total)?;
        Ok(Box::new(Shares {
            root,
            split,
            shares: signer.split_backup(split, now)?,
            at: 0,
            code: None,
        }))
    }
}

impl Screen<SignerState> for Choosing {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = t!("copies-lead");
        let mut page = Page::new(ui, "", t!("label-back-up-again"), lead);
        page.body(|ui| self.choose(ui));
        page.tick(&mut self.is_alone, t!("label-alone"));
        if page.primary(t!("label-show-the-words"), self.is_alone).clicked()
            && let Some(signer) = &mut state.open
        {
            let shown = self.hand_over(signer);
            state.close_vault();
            return shown.unwrap_or_else(|error| state.finish(Notice::error(error)));
        }
        if page.back(t!("label-cancel")) { state.go(Route::Home) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE)
    }
}

impl Shares {
    fn page(&self, ui: &mut Ui) -> Page {
        let (number, total) = (self.at + 1, self.split.total());
        let title = &t!("copies-share-title", number, total);
        let lead =
            &t!("copies-share-lead", split = self.split, fingerprint = self.root.fingerprint());
        if let Some(code) = &self.code {
            let (space, page) = Page::beside(ui, t!("label-secret"), title, lead);
            code.paint(ui, space);
            return page;
        }
        let (mut page, phrase) =
            (Page::new(ui, t!("label-secret"), title, lead), self.shares[self.at].words());
        let words: Vec<_> = phrase.split(' ').collect();
        page.body(|ui| {
            sheet(ui, words.len(), 17.0, |at| words[at], None);
            caption(ui, t!("copies-share-warning"));
        });
        page
    }
}

impl Screen<SignerState> for Shares {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let (mut page, is_last) = (self.page(ui), self.at + 1 == self.shares.len());
        // The button does not take the focus, or a second Enter would skip a share.
        if page
            .primary(if is_last { t!("label-done") } else { t!("label-next-share") }, true)
            .clicked()
        {
            if is_last {
                return state.finish(Notice(Tone::Info, WRITTEN.into()));
            }
            (self.at, self.code) = (self.at + 1, None);
        } else if page.button(if self.code.is_some() {
            t!("label-as-words")
        } else {
            t!("label-as-a-qr-code")
        }) {
            match Code::new(self.shares[self.at].ur().as_bytes()) {
                Ok(code) => self.code = self.code.is_none().then(|| CodePanel::still(code)),
                Err(error) => return state.finish(Notice::error(error)),
            }
        } else if page.back(t!("label-back")) {
            let Some(at) = self.at.checked_sub(1) else { return state.go(Route::Home) };
            (self.at, self.code) = (at, None);
        }
        self
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}

impl Screen<SignerState> for Words {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page =
            create::page_of_words(ui, "", self.0, str::from_utf8(&self.1).unwrap_or_default());
        let is_done = page.default(t!("label-they-are-on-paper")) || page.is_escaped();
        if is_done { state.finish(Notice(Tone::Info, WRITTEN.into())) } else { self }
    }

    fn patience(&self) -> Option<Duration> {
        Some(IDLE_WHILE_WRITING)
    }
}
