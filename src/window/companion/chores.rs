//! The checklist after a key has been replaced. It is kept, so it outlasts the window.

use anyhow::Result;
use eframe::egui::{RichText, Ui, vec2};

use super::{Office, home, link, moving, publishing};
use crate::{
    companion::{account, store::Store},
    optics::code::Code,
    plan::{
        account::{Account, Choices},
        chores::{Chore, Chores},
        move_in,
    },
    protocol::{belongings::Slot, profile::Profile},
    window::{
        Next, Screen,
        code_panel::CodePanel,
        page::Page,
        theme::{BODY, bold},
        widgets::{Notice, Tone, caption, card, folded, item},
    },
};

struct Checklist {
    chores: Chores,
    is_published: bool,
    has_wallet: bool,
    /// What to do for the NIP-05 name.
    naming: Option<String>,
    has_link: bool,
    /// The link, or else the new npub.
    to_share: String,
    code: CodePanel,
}

/// When the signer's response has brought a new key.
pub fn begin(office: &mut Office, own: &Account) -> Next<Office> {
    let new = own.active.pubkey;
    let is_begun = office.store.chores().is_ok_and(|all| all.is_some_and(|all| all.key == new));
    match (!is_begun).then(|| office.store.set_chores(&Chores::new(new))) {
        Some(Err(error)) => office.finish(Notice::error(error)),
        _ => moving::screen(office),
    }
}

/// Those of the present key. A change that was made with commands has none until it is asked for.
pub fn of(store: &Store, own: &Account) -> Result<Option<Chores>> {
    Ok(store.chores()?.filter(|chores| chores.key == own.active.pubkey))
}

pub fn mark_done(store: &Store, own: &Account, done: &[Chore], choices: Choices) -> Result<()> {
    let mut chores = of(store, own)?.unwrap_or_else(|| Chores::new(own.active.pubkey));
    done.iter().for_each(|&chore| chores.mark(chore, true));
    (chores.skipped, chores.skipped_fields) = (choices.skipped, choices.skipped_fields);
    Ok(store.set_chores(&chores)?)
}

pub fn screen(office: &mut Office) -> Next<Office> {
    match Checklist::new(&office.store) {
        Ok(Some(checklist)) => Box::new(checklist),
        Ok(None) => home::screen(office),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Checklist {
    fn new(store: &Store) -> Result<Option<Self>> {
        let Some(own) = account::recall(store)? else { return Ok(None) };
        let (key, link) = (own.active.pubkey, account::link(store, &store.relays()?, &own)?);
        let chores = of(store, &own)?.unwrap_or_else(|| Chores::new(key));
        let copy = account::copy(store, own, &[])?;
        let profile = copy.newest(&Slot::PROFILE, key).and_then(|one| Profile::read(&one.content));
        let to_share = link.clone().unwrap_or_else(|| format!("nostr:{}", key.to_npub()));
        Ok(Some(Self {
            chores,
            is_published: store
                .outbox()?
                .iter()
                .any(|one| one.event.author() == Some(key) && one.was_served),
            has_wallet: account::has_wallet(store)?,
            naming: profile.and_then(|profile| move_in::nip05(&profile, key)),
            has_link: link.is_some(),
            code: CodePanel::still(Code::new(to_share.as_bytes())?),
            to_share,
        }))
    }

    /// One that only the user can know to be done.
    fn tick(&mut self, ui: &mut Ui, chore: Chore, label: &str) {
        let mut is_done = !self.chores.left.contains(&chore);
        ui.checkbox(&mut is_done, label);
        self.chores.mark(chore, is_done);
    }

    fn list(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 6.0;
        let tone = |is_done| if is_done { Tone::Good } else { Tone::Info };
        item(ui, Tone::Good, "A new key", "", None);
        item(ui, tone(self.is_published), "Publish it", "", None);
        for (chore, title, how) in [
            (Chore::Restore, "Restore my profile and lists", "It takes your new key."),
            (Chore::Tell, "Tell my followers", "It takes your old key."),
        ] {
            let is_left = self.chores.left.contains(&chore);
            if item(
                ui,
                tone(!is_left),
                title,
                if is_left { how } else { "" },
                is_left.then_some("Skip it"),
            ) {
                self.chores.mark(chore, true);
            }
        }
        ui.add_space(4.0);
        caption(ui, "What is left for you. Tick each when it is done, or does not apply.");
        self.tick(ui, Chore::App, "My Nostr app has the new key (the signer shows it)");
        let wallet = match self.has_wallet {
            true => "I have emptied the old key's wallet",
            false => "If the old key had a wallet, I have emptied it",
        };
        self.tick(ui, Chore::Wallet, wallet);
        self.tick(ui, Chore::Name, "My Nostr address, if I have one, gives the new npub");
        self.tick(ui, Chore::Messages, "I know that whoever has the old key can read old messages");
        if let Some(naming) = &self.naming {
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
        let npub = self.chores.key.to_npub();
        caption(ui, if self.has_link { "Your link, and your new npub" } else { "Your new npub" });
        ui.label(RichText::new(&npub).monospace().size(14.0));
        ui.horizontal(|ui| {
            if ui.button("Copy").clicked() {
                let link = if self.has_link { self.to_share.as_str() } else { "" };
                ui.ctx().copy_text(format!("I have a new Nostr key: {npub} {link}").trim().into());
            }
            !self.has_link && ui.button("Make a link").clicked()
        })
        .inner
    }
}

impl Screen<Office> for Checklist {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let (title, lead, action) = match (self.is_published, self.chores.next()) {
            (false, _) => {
                ("Your new key is not published yet", "It is kept safely here.", "Publish it")
            }
            (_, None) => ("Your key is replaced", "The hard part is done.", "Done"),
            (_, Some(next)) => (
                "Your key is replaced",
                "You can close this window at any time, and go on from here.",
                if next == Chore::Restore { "Restore my profile" } else { "Tell my followers" },
            ),
        };
        let mut page = Page::new(ui, "", title, lead);
        let (column, before) = (page.set_aside(350.0), self.chores.clone());
        page.body(|ui| self.list(ui));
        let wants_link = page.fill(column, |ui| card(ui, |ui| self.share(ui)));
        if let Some(Err(error)) =
            (self.chores != before).then(|| office.store.set_chores(&self.chores))
        {
            return office.finish(Notice::error(error));
        }
        match (page.default(action), self.is_published, self.chores.next()) {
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
