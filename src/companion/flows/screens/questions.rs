//! "Was that you?": one change to the account, before and after, and the three answers.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        ui::Ui,
    },
    operations::{account_copy, publish::Scope, questions},
    plan::{alert_kind::Kind, questions::Question},
};

pub struct WasThatYou;

impl Screen for WasThatYou {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let Some(account) = account_copy::recall(&session.companion)? else {
            return Ok(Next::Go(Route::Home));
        };
        let open =
            questions::open(session.store(), &account_copy::read(&session.companion, account)?)?;
        let Some(question) = open.first() else { return Ok(Next::Go(Route::Home)) };
        ui.title(t!("questions-title"));
        ui.lead(t!(
            "questions-lead",
            seen = session.moment(question.seen_at),
            changes = open.len()
        ));
        describe(ui, question);
        // An answer counts only for the change that was on the screen.
        let answer =
            ui.aside(|ui| ui.keyed(&question.id, |ui| offer_answers(ui, session, question)));
        let is_left = ui.back(t!("label-later"));
        Ok(answer.unwrap_or(Next::back_if(is_left)))
    }
}

fn describe(ui: &mut Ui, question: &Question) {
    ui.notice(Tone::Warning, &question.message);
    for difference in &question.differences {
        ui.card(|ui| {
            ui.strong(&difference.label);
            ui.text(t!("questions-before", value = difference.before));
            ui.text(t!("questions-after", value = difference.after));
        });
    }
}

fn offer_answers(ui: &mut Ui, session: &Session, question: &Question) -> Option<Next> {
    let id = question.id.clone();
    let mut next = None;
    if ui.menu_choice(t!("questions-stolen"), t!("questions-stolen-detail")) {
        next = Some(Next::Open(Route::Theft));
    }
    if !question.put_back.is_empty()
        && ui.menu_choice(t!("questions-put-back"), t!("questions-put-back-detail"))
    {
        next = Some(Next::Open(Route::PutBack(vec![id.clone()])));
    }
    let has_lost_epoch = matches!(question.kind, Kind::EpochDeleted | Kind::Vanish);
    if has_lost_epoch && ui.menu_choice(t!("publishing-again"), t!("menu-publish")) {
        next = Some(Next::Open(Route::Publish(Scope::All)));
    }
    if ui.menu_choice(t!("questions-mine"), t!("questions-mine-detail")) {
        let task = session.spawn_offline(async move |companion| {
            questions::confirm(companion, &id).await.map(|()| Next::Stay)
        });
        next = Some(Next::Wait(t!("one-moment"), task));
    }
    next
}
