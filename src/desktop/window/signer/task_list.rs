//! Lists of tasks to choose from.

use eframe::egui::Ui;

use crate::window::{page::focus_first, screen::Next, widgets::choice};

/// A title, a line of explanation, and the function that makes the task's first screen.
pub type Task<'t, S> = (&'static str, &'static str, &'t dyn Fn(&mut S) -> Next<S>);

/// Draws a button for each task, with the focus on the first. Returns the clicked task's screen.
pub fn show_list<S>(ui: &mut Ui, session: &mut S, tasks: &[Task<S>]) -> Option<Next<S>> {
    let mut chosen = None;
    for (number, (title, detail, begin)) in tasks.iter().enumerate() {
        let button = choice(ui, title, detail);
        let button = if number == 0 { focus_first(button, ui) } else { button };
        chosen = button.clicked().then_some(begin).or(chosen);
    }
    chosen.map(|begin| begin(session))
}

/// Like `show_list`, but with three buttons to a row.
pub fn show_grid<S>(ui: &mut Ui, session: &mut S, tasks: &[Task<S>]) -> Option<Next<S>> {
    let mut chosen = None;
    for (row, tasks) in tasks.chunks(3).enumerate() {
        ui.columns(3, |columns| {
            for (at, (ui, (title, detail, begin))) in columns.iter_mut().zip(tasks).enumerate() {
                let button = ui.vertical(|ui| choice(ui, title, detail)).inner;
                let button = if (row, at) == (0, 0) { focus_first(button, ui) } else { button };
                chosen = button.clicked().then_some(begin).or(chosen);
            }
        });
    }
    chosen.map(|begin| begin(session))
}

pub fn two_columns<R>(ui: &mut Ui, add: impl FnOnce(&mut Ui, &mut Ui) -> R) -> R {
    let usual = ui.spacing().item_spacing;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.x = 24.0;
        ui.columns_const(|[left, right]| {
            left.spacing_mut().item_spacing = usual;
            right.spacing_mut().item_spacing = usual;
            add(left, right)
        })
    })
    .inner
}
