//! Where every task begins and ends.

use eframe::egui::{RichText, Ui, ViewportCommand};

use super::{
    SignerState, backup, ceremony, hand_over,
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
pub fn screen(state: &mut SignerState) -> Next<SignerState> {
    state.close_vault();
    state.waiting = None;
    state.stores_nothing = state.open.is_some();
    let notice = state.notice.take();
    let found = match &state.open {
        Some(signer) => Ok(Some(signer.ledger().clone())),
        None => state.home().check_has_vault().and_then(|()| state.home().ledger()),
    };
    match found {
        Ok(ledger) => Box::new(Tasks { ledger, notice }),
        Err(HomeError::NoVault(_)) => Box::new(Welcome(notice)),
        Err(error) => Box::new(Tasks { ledger: None, notice: Some(Notice::error(error)) }),
    }
}

fn offer(
    ui: &mut Ui,
    state: &mut SignerState,
    tasks: &[Task<SignerState>],
) -> Option<Next<SignerState>> {
    ui.add_enabled_ui(!state.is_exposed(), |ui| widgets::offer(ui, state, tasks)).inner
}

fn warn_of_links(ui: &mut Ui, state: &SignerState) {
    let remedy = airgap::remedy(&state.links());
    let text = "This machine can reach a network, so it does nothing real.";
    notice(ui, Tone::Bad, &format!("{text} {remedy} You can practise meanwhile."));
}

/// The buttons of both first screens.
fn finish_page(
    mut page: Page,
    ui: &Ui,
    state: &mut SignerState,
    more: impl FnOnce() -> Menu,
) -> Option<Next<SignerState>> {
    let more = page.button("More").then(|| Box::new(more()) as Next<SignerState>);
    let warnings = state.report.warnings().len();
    let warned = (warnings > 0 && page.button(&count(warnings, "warning")))
        .then(|| Box::new(Protections) as Next<SignerState>);
    let practice = (state.is_exposed() && !state.stores_nothing && page.button("Practise"))
        .then(|| menu::switch_practice(state));
    // The live image has no other way to stop.
    if page.button("Close") {
        ui.ctx().send_viewport_cmd(ViewportCommand::Close);
    }
    more.or(warned).or(practice)
}

impl Screen<SignerState> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = match state.practice {
            Some(_) => "Try everything with a toy account. Put the companion in practice too.",
            None => {
                "This is the signer. It keeps the backup words that protect your Nostr account, so \
                 this machine should never go online again."
            }
        };
        let mut page = Page::new(ui, "", "Welcome", lead);
        let tasks: [Task<SignerState>; 3] = [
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
        let offered = if state.practice.is_some() { 1 } else { tasks.len() };
        let chosen = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            state.is_exposed().then(|| warn_of_links(ui, state));
            let chosen = offer(ui, state, &tasks[..offered]);
            if self.0.is_none() || !state.is_exposed() {
                diagram::two_machines(ui);
            }
            chosen
        });
        let more = || Menu { has_root: false, ledger: None };
        chosen.or_else(|| finish_page(page, ui, state, more)).unwrap_or(self)
    }
}

impl Screen<SignerState> for Tasks {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", "Your identity", "");
        let tasks: [Task<SignerState>; 3] = [
            ("Sign a request", "When the companion shows a code.", &ceremony::scan),
            ("Hand over a key", "Put a key that was made here into your app.", &hand_over::begin),
            ("Fire drill", "Check your paper backup. It changes nothing.", &backup::test),
        ];
        // Practice may be online, so it never asks for words that could be real.
        let tasks = &tasks[..tasks.len() - usize::from(state.practice.is_some())];
        let chosen = page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            state.is_exposed().then(|| warn_of_links(ui, state));
            let chosen = two_columns(ui, |left, right| {
                left.vertical(|ui| card(ui, |ui| describe(ui, self.ledger.as_ref())));
                right.vertical(|ui| offer(ui, state, tasks)).inner
            });
            if self.notice.is_none() && !state.is_exposed() {
                diagram::two_machines(ui);
            }
            chosen
        });
        if chosen.is_none() && state.stores_nothing && page.button("Forget the words") {
            state.open = None;
            return screen(state);
        }
        let more = || Menu { has_root: true, ledger: self.ledger.take() };
        chosen.or_else(|| finish_page(page, ui, state, more)).unwrap_or(self)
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
