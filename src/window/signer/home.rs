//! Where every task begins and ends, and the log.

use eframe::egui::{Grid, Label, RichText, Ui, ViewportCommand, vec2};

use super::{
    Desk, backup, ceremony, create, hand_over, import, passphrase, protections::Protections,
};
use crate::{
    protocol::{
        text::{count, quoted},
        time,
    },
    signer::{home::HomeError, ledger::Ledger},
    window::{
        Next, Screen, diagram,
        page::Page,
        theme::bold,
        widgets::{self, Notice, Task, Tone, caption, card, fingerprint, notice, two_columns},
    },
};

const ONLINE: &str = "This machine is connected to a network, so the root stays closed. Unplug the \
    cable and turn off Wi-Fi. You can practise meanwhile.";

struct Welcome(Option<Notice>);

struct Tasks {
    ledger: Option<Ledger>,
    notice: Option<Notice>,
}

struct Log(Ledger);

/// Closes the vault, and gives the first screen or the list of tasks.
pub fn screen(desk: &mut Desk) -> Next<Desk> {
    desk.close_vault();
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

/// The last buttons of both first screens.
fn finish_page(mut page: Page, ui: &Ui, desk: &mut Desk) -> Option<Next<Desk>> {
    let label = match desk.report.warnings().len() {
        0 => "Protections".into(),
        warnings => format!("Protections: {}", count(warnings, "warning")),
    };
    let can_switch = !desk.stores_nothing && !desk.is_only_practice;
    let switched = can_switch.then(|| switch_practice(&mut page, desk)).flatten();
    let next = page.button(&label).then(|| Box::new(Protections) as Next<Desk>);
    // The live image has no other way to stop.
    if page.button("Close") {
        ui.ctx().send_viewport_cmd(ViewportCommand::Close);
    }
    switched.or(next)
}

/// The button that enters practice, or leaves it.
fn switch_practice(page: &mut Page, desk: &mut Desk) -> Option<Next<Desk>> {
    let label =
        if desk.practice.is_some() { "Leave practice" } else { "Practise with a toy identity" };
    page.button(label).then(|| {
        match desk.practice.take().map_or_else(|| desk.begin_practice(), |_| Ok(())) {
            Ok(()) => screen(desk),
            Err(error) => desk.finish(Notice::error(error)),
        }
    })
}

impl Screen<Desk> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let lead = match desk.practice {
            Some(_) => "Try everything with a toy identity. Put the companion in practice too.",
            None => {
                "This machine will hold the root of your Nostr identity, and should never go \
                 online again."
            }
        };
        let mut page = Page::new(ui, "", "Welcome", lead);
        let tasks: [Task<Desk>; 3] = [
            (
                "Create a new identity",
                "You will need paper, a pen and a quiet quarter of an hour.",
                &create::begin,
            ),
            ("Restore from a backup", "From your 24 words, or from a SeedQR.", &backup::restore),
            (
                "Sign without storing anything",
                "For a borrowed machine or a live system. You give the backup each time.",
                &backup::borrow,
            ),
        ];
        // Practice may be online, so it never asks for real words.
        let offered = if desk.practice.is_some() { 1 } else { tasks.len() };
        let chosen = page.body(|ui| {
            self.0.iter().for_each(|notice| notice.show(ui));
            desk.is_exposed().then(|| notice(ui, Tone::Bad, ONLINE));
            let chosen = offer(ui, desk, &tasks[..offered]);
            diagram::two_machines(ui);
            chosen
        });
        chosen.or_else(|| finish_page(page, ui, desk)).unwrap_or(self)
    }
}

impl Screen<Desk> for Tasks {
    fn show(mut self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let mut page = Page::new(ui, "", "Your identity", "");
        let mut tasks: Vec<Task<Desk>> = vec![
            (
                "Sign a request",
                "To rotate, or after a theft. Begin on the online machine.",
                &ceremony::scan,
            ),
            ("Hand over a key", "Give your posting key to a Nostr client.", &hand_over::begin),
            ("Test my backup", "Check that your 24 words still give this identity.", &backup::test),
            (
                "Change the passphrase",
                "The one that opens the root on this machine.",
                &passphrase::change,
            ),
        ];
        if desk.stores_nothing {
            tasks.pop();
        } else if desk.practice.is_some() {
            // It may be online, so it never asks for words that could be real.
            tasks.remove(2);
        }
        let chosen = page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            desk.is_exposed().then(|| notice(ui, Tone::Bad, ONLINE));
            let chosen = two_columns(ui, |left, right| {
                left.vertical(|ui| card(ui, |ui| describe(ui, self.ledger.as_ref())));
                right.vertical(|ui| offer(ui, desk, &tasks)).inner
            });
            if self.notice.is_none() && !desk.is_exposed() {
                diagram::two_machines(ui);
            }
            chosen
        });
        if let Some(ledger) = self.ledger.take_if(|_| page.button("See the log")) {
            return Box::new(Log(ledger));
        }
        if desk.practice.is_none() && !desk.is_exposed() && page.button("Import a key") {
            return import::begin();
        }
        if chosen.is_none() && desk.stores_nothing && page.button("Forget the root") {
            desk.open = None;
            return screen(desk);
        }
        chosen.or_else(|| finish_page(page, ui, desk)).unwrap_or(self)
    }
}

fn describe(ui: &mut Ui, ledger: Option<&Ledger>) {
    let Some(ledger) = ledger else {
        ui.label("The vault is here, but its record of what was signed is not.");
        return;
    };
    fingerprint(ui, ledger.root(), 25.0);
    ui.spacing_mut().item_spacing.y = 2.0;
    caption(ui, "Current epoch");
    match ledger.head() {
        Some(head) => {
            ui.label(
                RichText::new(format!(
                    "{}, since {}",
                    quoted(&head.label),
                    time::date(head.created_at)
                ))
                .font(bold(18.0)),
            );
            let npub = head.pubkey.to_npub();
            ui.label(RichText::new(format!("{}\n{}", &npub[..32], &npub[32..])).monospace());
        }
        None if ledger.may_be_behind() => {
            drop(ui.label("None is known here. The next request must include the history."))
        }
        None => drop(ui.label("None yet. Begin the first one on the online machine.")),
    }
    ui.add_space(10.0);
    caption(ui, "Root (public: a new companion asks for it)");
    let hex = ledger.root().to_string();
    let groups: Vec<_> = (0..hex.len()).step_by(8).map(|at| &hex[at..at + 8]).collect();
    ui.label(
        RichText::new(format!("{}\n{}", groups[..4].join(" "), groups[4..].join(" "))).monospace(),
    );
}

impl Screen<Desk> for Log {
    fn show(self: Box<Self>, ui: &mut Ui, desk: &mut Desk) -> Next<Desk> {
        let mut page = Page::new(
            ui,
            "",
            "Log",
            "All that this root has signed and handed over, newest first, by this machine's clock.",
        );
        page.body(|ui| {
            card(ui, |ui| {
                Grid::new("log").num_columns(2).spacing(vec2(20.0, 8.0)).show(ui, |ui| {
                    for entry in self.0.entries().iter().rev() {
                        ui.add(
                            Label::new(RichText::new(time::show(entry.at)).weak().small()).extend(),
                        );
                        ui.add(Label::new(RichText::new(entry.act.to_string()).small()).wrap());
                        ui.end_row();
                    }
                });
            });
        });
        if page.back("Back") { screen(desk) } else { self }
    }
}
