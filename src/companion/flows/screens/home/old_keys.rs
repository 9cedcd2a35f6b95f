//! What home says when a retired key no longer leads followers to the present one.

use coldseal_text::{Result, t};

use crate::{
    flows::{Tone, route::Route, session::Session, ui::Ui},
    operations::checklist::Checklist,
};

/// Each warning, with the label and the route of the button that mends it.
pub fn warnings(list: &Checklist) -> Vec<(String, &'static str, Route)> {
    if list.state.leaves_old_keys {
        return Vec::new();
    }
    let undone = [
        list.is_farewell_gone.then_some(t!("checklist-farewell-gone")),
        list.is_pointer_replaced.then_some(t!("checklist-pointer-replaced")),
    ];
    let undone = Vec::from_iter(undone.into_iter().flatten()).join(" ");
    let undone = (!undone.is_empty()).then_some((
        undone,
        t!("home-send-again"),
        Route::TellFromOldKey(None),
    ));
    let misleading = list.misleading_keys.iter().map(|&key| {
        (
            t!("home-points-to-stolen-key", npub = key.to_npub()),
            t!("home-mend-pointer"),
            Route::TellFromOldKey(Some(key)),
        )
    });
    undone.into_iter().chain(misleading).collect()
}

pub fn show(ui: &mut Ui, session: &Session, list: &Checklist) -> Result<Option<Route>> {
    let warnings = warnings(list);
    for (text, label, route) in &warnings {
        ui.notice(Tone::Warning, text);
        if ui.attached_button(label) {
            return Ok(Some(route.clone()));
        }
    }
    if !warnings.is_empty() && ui.button(t!("home-leave-old-keys")) {
        session.store().update_checklist(list.state.key, |state| state.leaves_old_keys = true)?;
    }
    Ok(None)
}
