//! The "More" menu of rarer tasks, and the screen that shows the ledger.

use coldseal_protocol::time;
use coldseal_signer::ledger::Ledger;
use coldseal_text::t;
use eframe::egui::{Grid, Label, RichText, Ui, vec2};

use super::{
    create, export_backup,
    help::Help,
    import, passphrase,
    protections::Protections,
    state::{Route, SignerState},
    task_list::{Task, show_grid},
};
use crate::window::{
    page::Page,
    screen::{Next, Screen},
    widgets::{Notice, card},
};

pub struct Menu {
    pub has_root: bool,
    pub ledger: Option<Ledger>,
}

struct Advanced;

struct Log(Ledger);

pub fn switch_practice(state: &mut SignerState) -> Next<SignerState> {
    match state.practice.take().map_or_else(|| state.begin_practice(), |_| Ok(())) {
        Ok(()) => state.go(Route::Home),
        Err(error) => state.go_home_with(Notice::error(error)),
    }
}

impl Screen<SignerState> for Menu {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let is_real = state.practice.is_none();
        let is_blocked = state.is_blocked_by_network();
        let can_open_root = self.has_root && !is_blocked;
        let can_switch = !state.stores_nothing && !state.is_only_practice;
        let log = |state: &mut SignerState| match self.ledger.clone() {
            Some(ledger) => Box::new(Log(ledger)),
            None => state.go(Route::Home),
        };
        let tasks: [(bool, Task<SignerState>); 10] = [
            (true, (t!("label-help"), t!("signer-menu-help"), &|_| Box::new(Help))),
            (
                !self.has_root && !is_blocked,
                (t!("label-make-backup-words"), t!("signer-menu-create"), &create::begin),
            ),
            (
                can_open_root && !state.stores_nothing,
                (
                    t!("label-change-the-passphrase"),
                    t!("signer-menu-passphrase"),
                    &passphrase::change,
                ),
            ),
            (self.ledger.is_some(), (t!("label-see-the-log"), t!("signer-menu-log"), &log)),
            (
                can_open_root && is_real,
                (t!("label-advanced"), t!("signer-menu-advanced"), &|_| Box::new(Advanced)),
            ),
            (
                true,
                (t!("label-protections"), t!("signer-menu-protections"), &|_| {
                    Box::new(Protections)
                }),
            ),
            (
                can_open_root,
                (t!("label-back-up-again"), t!("signer-menu-copies"), &export_backup::begin),
            ),
            (
                true,
                (
                    t!("label-save-blank-sheets"),
                    t!("signer-menu-sheets"),
                    &export_backup::save_blank_sheets,
                ),
            ),
            (
                can_switch && is_real,
                (t!("label-practise"), t!("signer-menu-practise"), &switch_practice),
            ),
            (
                can_switch && !is_real,
                (t!("label-leave-practice"), t!("signer-menu-leave-practice"), &switch_practice),
            ),
        ];
        let tasks: Vec<_> =
            tasks.into_iter().filter_map(|(is_offered, task)| is_offered.then_some(task)).collect();
        let mut page = Page::new(ui, "", t!("label-more"), "");
        let chosen = page.body(|ui| show_grid(ui, state, &tasks));
        if page.back(t!("label-back")) { state.go(Route::Home) } else { chosen.unwrap_or(self) }
    }
}

impl Screen<SignerState> for Advanced {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", t!("label-advanced"), "");
        let import: Task<SignerState> =
            (t!("label-import-a-key"), t!("signer-menu-import"), &|_| import::begin());
        let chosen = page.body(|ui| show_grid(ui, state, &[import]));
        if page.back(t!("label-back")) { state.go(Route::Home) } else { chosen.unwrap_or(self) }
    }
}

impl Screen<SignerState> for Log {
    fn show(self: Box<Self>, ui: &mut Ui, state: &mut SignerState) -> Next<SignerState> {
        let mut page = Page::new(ui, "", t!("label-log"), t!("signer-menu-log-lead"));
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
        if page.back(t!("label-back")) { state.go(Route::Home) } else { self }
    }
}
