//! Where every task begins and ends.

use eframe::egui::{RichText, Ui, ViewportCommand};

use super::{
    Desk, backup, ceremony, hand_over,
    menu::{self, Menu},
    protections::Protections,
};
use crate::{
    protocol::{text::count, time},
    signer::{airgap, home::HomeError, ledger::Ledger},
    window::{
        Next, Screen, diagram,
        page::Page,
        widgets::{
            self, Notice, Task, Tone, caption, card, fingerprint, folded, notice, two_columns,
        },
    },
};

struct Welcome(Option<Notice>);

struct Tasks {
    ledger: Option<Ledger>,
    notice: Option<Notice>,
}

/// Closes the vault, and gives the first screen or the list of tasks.
pub fn screen(desk: &mut Desk) -> Next<Desk> {
    desk.close_vault();
    desk.waiting = None;
    desk.stores_nothing = desk.open.is_some();
    let notice = desk.notice.take();
    let found = match &desk.open {
        Some(signer) => Ok(Some(signer.ledger().clone())),
        None => desk.home().check_has_vault().and_then(|()| desk.home().ledger()),
    };
    match found {
        Ok(ledger) => Box::new(Tasks { ledger, notice }),
        Err(HomeError::NoVault(_)) => Box::new(Welcome(notice)),
        Err(error) => Box::new(Tasks { ledger: None, notice: Some(Notice::error(error)) }),
    }
}

fn offer(ui: &mut Ui, desk: &mut Desk, tasks: &[Task<Desk>]) -> Option<Next<Desk>> {
    ui.add_enabled_ui(!desk.is_exposed(), |ui| widgets::offer(ui, desk, tasks)).inner
}

fn warn_of_links(ui: &mut Ui, desk: &Desk) {
    let remedy = airgap::remedy(&desk.links());
    let text = "This machine can reach a network, so it does nothing real.";
    notice(ui, Tone::Bad, &format!("{text} {remedy} You can practise meanwhile."));
}

/// The buttons of both first screens.
fn finish_page(
    mut page: Page,
    ui: &Ui,
    desk: &mut Desk,
    more: impl FnOnce() -> Menu,
) -> Option<Next<Desk>> {
    let more = page.button("More").then(|| Box::new(more()) as Next<Desk>);
    let warnings = desk.report.warnings().len();
    let warned = (warnings > 0 && page.button(&count(warnings, "warning")))
        .then(|| Box::new(Protections) as Next<Desk>);
    let practice = (desk.is_exposed() && !desk.stores_nothing && page.button("Practise"))
        .then(|| menu::switch_practice(desk));
    // The live image has no other way to stop.
    if page.button("Close") {
        ui.ctx().send_viewport_cmd(ViewportCommand::Close);
    }
    more.or(warned).or(practice)
}

impl Screen<Desk> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = match desk.practice {
            Some(_) => "Try everything with a toy account. Put the companion in practice too.",
            None => {
                "This is the signer. It keeps the backup words that protect your Nostr account, so \
                 this machine should never go online again."
            }
        };
        let mut page = Page::new(ui, "", "Welcome", lead);
        let tasks: [Task<Desk>; 3] = [
            (
                "Protect my account",
                "Begin on the companion, and come here when it shows a code. Bring paper and a pen.",
                &ceremony::scan,
            ),
            (
                "Restore from a backup",
                "From the 24 words on your paper, or from shares.",
                &backup::restore,
            ),
            (
                "Sign without storing anything",
                "For a borrowed machine. You type the 24 words each time.",
                &backup::borrow,
            ),
        ];
        // Practice may be online, so it never asks for real words.
        let offered = if desk.practice.is_some() { 1 } else { tasks.len() };
        let chosen = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            desk.is_exposed().then(|| warn_of_links(ui, desk));
            let chosen = offer(ui, desk, &tasks[..offered]);
            if self.0.is_none() || !desk.is_exposed() {
                diagram::two_machines(ui);
            }
            chosen
        });
        let more = || Menu { has_root: false, ledger: None };
        chosen.or_else(|| finish_page(page, ui, desk, more)).unwrap_or(self)
    }
}

impl Screen<Desk> for Tasks {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let mut page = Page::new(ui, "", "Your identity", "");
        let tasks: [Task<Desk>; 3] = [
            ("Sign a request", "When the companion shows a code.", &ceremony::scan),
            ("Hand over a key", "Put a key that was made here into your app.", &hand_over::begin),
            ("Fire drill", "Check your paper backup. It changes nothing.", &backup::test),
        ];
        // Practice may be online, so it never asks for words that could be real.
        let tasks = &tasks[..tasks.len() - usize::from(desk.practice.is_some())];
        let chosen = page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            desk.is_exposed().then(|| warn_of_links(ui, desk));
            let chosen = two_columns(ui, |left, right| {
                left.vertical(|ui| card(ui, |ui| describe(ui, self.ledger.as_ref())));
                right.vertical(|ui| offer(ui, desk, tasks)).inner
            });
            if self.notice.is_none() && !desk.is_exposed() {
                diagram::two_machines(ui);
            }
            chosen
        });
        if chosen.is_none() && desk.stores_nothing && page.button("Forget the words") {
            desk.open = None;
            return screen(desk);
        }
        let more = || Menu { has_root: true, ledger: self.ledger.take() };
        chosen.or_else(|| finish_page(page, ui, desk, more)).unwrap_or(self)
    }
}

fn describe(ui: &mut Ui, ledger: Option<&Ledger>) {
    let Some(ledger) = ledger else {
        ui.label("The vault is here, but its record of what was signed is not.");
        return;
    };
    fingerprint(ui, ledger.root(), 25.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    match ledger.head() {
        Some(head) => {
            caption(ui, &format!("Your key, known here since {}", time::date(head.created_at)));
            let npub = head.pubkey.to_npub();
            ui.label(RichText::new(format!("{}\n{}", &npub[..32], &npub[32..])).monospace());
        }
        None if ledger.may_be_behind() => {
            drop(ui.label("No key is known here. The next request must include your earlier keys."))
        }
        None => drop(ui.label("No account is protected yet. Begin on the companion.")),
    }
    ui.add_space(10.0);
    folded(ui, "Details", |ui| {
        caption(ui, "Root (public: a new companion asks for it)");
        let hex = ledger.root().to_string();
        let groups: Vec<_> = (0..hex.len()).step_by(8).map(|at| &hex[at..at + 8]).collect();
        let lines = format!("{}\n{}", groups[..4].join(" "), groups[4..].join(" "));
        ui.label(RichText::new(lines).monospace());
    });
}
