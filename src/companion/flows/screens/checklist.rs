//! The checklist after a key has been replaced. Each tick comes from what the relays serve.

use coldseal_text::{Problem, Remedy, Result, bail, t};

use crate::{
    flows::{
        Block, Tone,
        route::Route,
        screen::{Next, Screen},
        screens::link::AskForSite,
        session::Session,
        ui::Ui,
    },
    operations::{checklist::Checklist, move_in, publish::Scope},
    plan::{checklist::ChecklistItem, move_in::MoveProgress},
};

pub struct ShowChecklist;

impl Screen for ShowChecklist {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let Some(list) = Checklist::of(&session.companion)? else {
            return Ok(Next::Go(Route::Home));
        };
        let is_published = list.is_published();
        let is_whole = list.is_done(ChecklistItem::Restore) && list.is_done(ChecklistItem::Tell);
        ui.title(if is_published {
            t!("checklist-title")
        } else {
            t!("checklist-unpublished-title")
        });
        ui.lead(match list.next() {
            _ if !is_published => t!("checklist-kept-here"),
            Some(_) => t!("checklist-can-close"),
            None if is_whole => t!("checklist-hard-part-done"),
            None => t!("checklist-some-skipped"),
        });
        ui.row(Tone::Good, t!("checklist-new-key"), "");
        ui.row(if is_published { Tone::Good } else { Tone::Info }, t!("checklist-publish"), "");
        for item in [ChecklistItem::Restore, ChecklistItem::Tell] {
            if let Some(next) = show_own_item(ui, session, &list, item)? {
                return Ok(next);
            }
        }
        if !list.state.closed_relays.is_empty() {
            ui.caption(t!("checklist-closed-relays", relays = list.state.closed_relays.join(", ")));
        }
        if show_users_items(ui, session, &list)? {
            return Ok(Next::Open(Route::KeyIntoApp));
        }
        if !session.is_practice() && ui.aside(|ui| ui.card(|ui| show_sharing(ui, &list))) {
            return Ok(Next::push(AskForSite::new(session)));
        }

        let (label, route) = match list.next() {
            _ if !is_published => (t!("checklist-publish"), Route::Publish(Scope::All)),
            Some(ChecklistItem::Restore) => (t!("checklist-restore-action"), Route::MoveIn),
            Some(_) => (t!("checklist-tell"), Route::MoveIn),
            None => (t!("label-done"), Route::Home),
        };
        let is_finished = matches!(route, Route::Home);
        if ui.primary(label) {
            return Ok(if is_published { Next::Go(route) } else { Next::Open(route) });
        }
        Ok(Next::back_if(ui.back(if is_finished { t!("label-back") } else { t!("label-later") })))
    }
}

/// Shows `Restore` or `Tell`, the items that the companion carries out, with what is missing.
fn show_own_item(
    ui: &mut Ui,
    session: &Session,
    list: &Checklist,
    item: ChecklistItem,
) -> Result<Option<Next>> {
    let (title, needs, mut gaps, lacking) = match item {
        ChecklistItem::Restore => (
            t!("checklist-restore"),
            t!("checklist-takes-new-key"),
            restore_gaps(list),
            list.relays_without_lists(),
        ),
        _ => (
            t!("checklist-tell"),
            t!("checklist-takes-a-key"),
            tell_gaps(list),
            list.relays_without_notices(),
        ),
    };
    if !lacking.is_empty() {
        let relays: Vec<_> = lacking.iter().map(ToString::to_string).collect();
        gaps.push(t!("checklist-not-on", relays = relays.join(", ")));
    }
    let is_open = list.is_open(item);
    if item == ChecklistItem::Tell && list.is_done(item) && list.needs_old_key() {
        ui.row(Tone::Good, title, t!("checklist-only-announced"));
        return Ok(ui
            .attached_button(t!("checklist-use-old-key"))
            .then_some(Next::Go(Route::TellFromOldKey(None))));
    }
    match (list.is_done(item), gaps.is_empty()) {
        (true, _) => ui.row(Tone::Good, title, ""),
        (false, true) if is_open => ui.row(Tone::Info, title, needs),
        (false, true) => ui.row(Tone::Info, title, t!("checklist-skipped")),
        (false, false) => ui.row(Tone::Warning, title, gaps.join(" ")),
    }
    if !lacking.is_empty() && ui.attached_button(t!("checklist-resend")) {
        return Ok(Some(resend(session)));
    }
    if is_open && ui.keyed(title, |ui| ui.attached_button(t!("checklist-skip"))) {
        session.store().update_checklist(list.state.key, |state| state.mark(item, true))?;
    }
    // A relay may refuse for good what a thief has deleted, so signing anew is offered too.
    let can_take_up = !is_open && !list.is_done(item);
    Ok((can_take_up && ui.attached_button(t!("checklist-do-it")))
        .then_some(Next::Go(Route::MoveIn)))
}

/// Describes what is not restored yet. Waiting lists are named only once something was carried.
fn restore_gaps(list: &Checklist) -> Vec<String> {
    let MoveProgress { carried, waiting, lost, private_left } = &list.progress;
    let mut gaps = Vec::new();
    if !lost.is_empty() {
        gaps.push(t!("checklist-lost", lists = lost.join(", ")));
    }
    if !waiting.is_empty() && !carried.is_empty() {
        gaps.push(t!("checklist-waiting", lists = waiting.join(", ")));
    }
    if !private_left.is_empty() {
        gaps.push(t!("checklist-private-left", lists = private_left.join(", ")));
    }
    if gaps.is_empty() && carried.is_empty() && waiting.is_empty() {
        gaps.push(t!("checklist-nothing-found").into());
    }
    gaps
}

fn tell_gaps(list: &Checklist) -> Vec<String> {
    let unsent = list.state.has_unsent_notice.then_some(t!("checklist-unsent-notice"));
    let replaced = list.is_pointer_replaced.then_some(t!("checklist-pointer-replaced"));
    let deleted = list.is_farewell_gone.then_some(t!("checklist-farewell-gone"));
    unsent.into_iter().chain(deleted).chain(replaced).map(String::from).collect()
}

fn resend(session: &Session) -> Next {
    let task = session.spawn_to_finish(async |companion, relays| {
        let failures = move_in::resend(companion, relays).await?;
        let failures: Vec<_> =
            failures.iter().map(|(url, status)| format!("{url}: {status}")).collect();
        match failures.is_empty() {
            true => Ok(Next::Stay),
            false => bail!(Problem::new(failures.join("; ")).with_remedy(Remedy::SkipRelay)),
        }
    });
    Next::Wait(t!("publishing-sending"), task)
}

/// Shows the items that the user ticks by hand, since the companion cannot check them. Returns
/// whether she asked for help with getting the key into her app.
fn show_users_items(ui: &mut Ui, session: &Session, list: &Checklist) -> Result<bool> {
    let mut wants_help = false;
    let wallet =
        if list.has_wallet { t!("checklist-wallet") } else { t!("checklist-maybe-wallet") };
    ui.caption(t!("checklist-left-for-you"));
    for (item, label) in [
        (ChecklistItem::App, t!("checklist-app")),
        (ChecklistItem::Wallet, wallet),
        (ChecklistItem::Name, t!("checklist-name")),
        (ChecklistItem::Messages, t!("checklist-messages")),
    ] {
        let mut is_done = list.is_done(item);
        if ui.checkbox(label, &mut is_done) {
            session.store().update_checklist(list.state.key, |state| state.mark(item, is_done))?;
        }
        wants_help |= item == ChecklistItem::App && !is_done && ui.button(t!("checklist-app-how"));
    }
    if let Some(advice) = &list.nip05_advice {
        ui.folded(t!("checklist-how-to-name"), |ui| {
            ui.text(t!("checklist-how-to-name-lead"));
            ui.code(advice);
        });
    }
    Ok(wants_help)
}

/// Returns whether the user wants to name the follower's page.
fn show_sharing(ui: &mut Ui, list: &Checklist) -> bool {
    let npub = list.state.key.to_npub();
    let text = list.link.clone().unwrap_or_else(|| format!("nostr:{npub}"));
    ui.strong(t!("checklist-share"));
    ui.add(Block::QrCode { text, label: t!("link-code").into() });
    ui.caption(if list.link.is_some() {
        t!("checklist-link-and-npub")
    } else {
        t!("checklist-npub")
    });
    ui.code(&npub);
    match &list.link {
        Some(link) => {
            ui.copy_button(t!("checklist-copy"), t!("checklist-message-with-link", npub, link))
        }
        None => ui.copy_button(t!("checklist-copy"), t!("checklist-message", npub)),
    }
    ui.button(if list.link.is_some() { t!("link-other-page") } else { t!("checklist-make-link") })
}
