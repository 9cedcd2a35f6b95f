//! The home screens: a welcome if there is no root, and otherwise the identity and its tasks.

use coldseal_protocol::time;
use coldseal_signer::{airgap, home::HomeError, ledger::Ledger};
use coldseal_text::t;
use eframe::egui::{RichText, Ui, ViewportCommand};

use super::{
    ceremony, enter_backup, export_key, menu,
    menu::Menu,
    protections::Protections,
    state::SignerState,
    task_list,
    task_list::{Task, two_columns},
};
use crate::window::{
    diagram,
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, Tone, caption, card, fingerprint, folded, notice},
};

struct Welcome(Option<Notice>);

struct Tasks {
    ledger: Option<Ledger>,
    notice: Option<Notice>,
}

/// Closes the vault, and returns the welcome screen or the list of tasks.
pub fn screen(state: &mut SignerState) -> Next<SignerState> {
    state.close_vault();
    state.pending_request = None;
    state.stores_nothing = state.signer.is_some();
    let notice = state.notice.take();
    let found = match &state.signer {
        Some(signer) => Ok(Some(signer.ledger().clone())),
        None => state.home().check_has_vault().and_then(|()| state.home().ledger()),
    };
    match found {
        Ok(ledger) => Box::new(Tasks { ledger, notice }),
        Err(HomeError::NoVault(_)) => Box::new(Welcome(notice)),
        Err(error) => Box::new(Tasks { ledger: None, notice: Some(Notice::error(error)) }),
    }
}

fn show_tasks(
    ui: &mut Ui,
    state: &mut SignerState,
    tasks: &[Task<SignerState>],
) -> Option<Next<SignerState>> {
    ui.add_enabled_ui(!state.is_blocked_by_network(), |ui| task_list::show_list(ui, state, tasks))
        .inner
}

fn show_network_warning(ui: &mut Ui, state: &SignerState) {
    let remedy = airgap::disconnect_advice(&state.links());
    notice(ui, Tone::Bad, &t!("signer-home-online", advice = remedy));
}

/// Draws the footer buttons of both home screens, and returns the screen that one leads to.
fn show_footer(
    mut page: Page,
    ui: &Ui,
    state: &mut SignerState,
    more: impl FnOnce() -> Menu,
) -> Option<Next<SignerState>> {
    let more = page.button(t!("label-more")).then(|| Box::new(more()) as Next<SignerState>);
    let warnings = state.report.warnings().len();
    let warned = (warnings > 0 && page.button(&t!("signer-home-warnings", warnings)))
        .then(|| Box::new(Protections) as Next<SignerState>);
    let offers_practice = state.is_blocked_by_network() && !state.stores_nothing;
    let practice = if offers_practice && page.button(t!("label-practise")) {
        Some(menu::switch_practice(state))
    } else {
        None
    };
    // The bootable live image has no other way to quit.
    if page.button(t!("label-close")) {
        ui.ctx().send_viewport_cmd(ViewportCommand::Close);
    }
    more.or(warned).or(practice)
}

impl Screen<SignerState> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let lead = match state.practice {
            Some(_) => t!("signer-home-practice-lead"),
            None => {
                t!("signer-home-lead")
            }
        };
        let mut page = Page::new(ui, "", t!("label-welcome"), lead);
        let tasks: [Task<SignerState>; 3] = [
            (t!("label-protect-my-account"), t!("signer-home-protect"), &ceremony::scan),
            (t!("label-restore-from-a-backup"), t!("signer-home-restore"), &enter_backup::restore),
            (
                t!("label-sign-without-storing-anything"),
                t!("signer-home-borrow"),
                &enter_backup::sign_without_storing,
            ),
        ];
        // Practice may be online, so it never asks for real words.
        let offered = if state.practice.is_some() { 1 } else { tasks.len() };
        let chosen = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            if state.is_blocked_by_network() {
                show_network_warning(ui, state);
            }
            let chosen = show_tasks(ui, state, &tasks[..offered]);
            if self.0.is_none() || !state.is_blocked_by_network() {
                diagram::two_machines(ui);
            }
            chosen
        });
        let more = || Menu { has_root: false, ledger: None };
        chosen.or_else(|| show_footer(page, ui, state, more)).unwrap_or(self)
    }
}

impl Screen<SignerState> for Tasks {
    fn show(mut self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", t!("label-your-identity"), "");
        let tasks: [Task<SignerState>; 3] = [
            (t!("label-sign-a-request"), t!("signer-home-sign"), &ceremony::scan),
            (t!("label-hand-over-a-key"), t!("signer-home-hand-over"), &export_key::begin),
            (t!("label-fire-drill"), t!("signer-home-drill"), &enter_backup::test),
        ];
        // Practice may be online, so it never asks for words that could be real.
        let tasks = &tasks[..tasks.len() - usize::from(state.practice.is_some())];
        let chosen = page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            if state.is_blocked_by_network() {
                show_network_warning(ui, state);
            }
            let chosen = two_columns(ui, |left, right| {
                left.vertical(|ui| card(ui, |ui| show_identity(ui, self.ledger.as_ref())));
                right.vertical(|ui| show_tasks(ui, state, tasks)).inner
            });
            if self.notice.is_none() && !state.is_blocked_by_network() {
                diagram::two_machines(ui);
            }
            chosen
        });
        if chosen.is_none() && state.stores_nothing && page.button(t!("label-forget-the-words")) {
            state.signer = None;
            return screen(state);
        }
        let more = || Menu { has_root: true, ledger: self.ledger.take() };
        chosen.or_else(|| show_footer(page, ui, state, more)).unwrap_or(self)
    }
}

fn show_identity(ui: &mut Ui, ledger: Option<&Ledger>) {
    let Some(ledger) = ledger else {
        ui.label(t!("signer-home-no-ledger"));
        return;
    };
    fingerprint(ui, &ledger.root().fingerprint(), 25.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    match ledger.head() {
        Some(head) => {
            let time = time::date(head.created_at);
            caption(
                ui,
                &match ledger.may_be_behind() {
                    true => t!("signer-home-newest-shown", time),
                    false => t!("signer-home-key", time),
                },
            );
            let npub = head.pubkey.to_npub();
            ui.label(RichText::new(format!("{}\n{}", &npub[..32], &npub[32..])).monospace());
        }
        None if ledger.may_be_behind() => drop(ui.label(t!("signer-home-no-key"))),
        None => drop(ui.label(t!("signer-home-no-account"))),
    }
    ui.add_space(10.0);
    folded(ui, t!("label-details"), |ui| {
        caption(ui, t!("signer-home-root"));
        let hex = ledger.root().to_string();
        let groups: Vec<_> = (0..hex.len()).step_by(8).map(|at| &hex[at..at + 8]).collect();
        let lines = format!("{}\n{}", groups[..4].join(" "), groups[4..].join(" "));
        ui.label(RichText::new(lines).monospace());
    });
}
