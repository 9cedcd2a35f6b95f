//! Putting an earlier version or deleted posts back: the review, and then the key.

use std::rc::Rc;

use coldseal_text::{Result, t};

use super::{
    parts::{Keyring, WantedKey, review},
    publishing::PostReport,
};
use crate::{
    flows::screens::parts,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::{publish::Posting, put_back},
    plan::{
        self,
        account::{Survey, Version},
        draft::Shown,
        put_back::{PutBackChoices, PutBackPlan},
    },
    relay::RelayUrl,
};

/// What the relays and the copy hold, and the versions to put back.
type Gathered = (Survey, Vec<Version>);

pub struct PutBack {
    ids: Vec<String>,
    choices: PutBackChoices,
    skipped_relays: Vec<RelayUrl>,
    /// `None` means that the relays have yet to be asked.
    gathering: Option<Task<Result<Gathered>>>,
}

struct SignPutBack {
    plan: Rc<PutBackPlan>,
    shown: Shown,
    skipped_relays: Vec<RelayUrl>,
    keyring: Keyring,
    /// Whether the plan was already sent. Another try then needs a new review.
    is_spent: bool,
}

impl PutBack {
    pub fn new(ids: Vec<String>) -> Self {
        Self {
            ids,
            choices: PutBackChoices::default(),
            skipped_relays: Vec::new(),
            gathering: None,
        }
    }
}

impl Screen for PutBack {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("put-back-title"));
        ui.lead(t!("put-back-lead"));
        ui.mark_as_review();
        let gathering = self.gathering.get_or_insert_with(|| {
            let ids = self.ids.clone();
            let skipped = self.skipped_relays.clone();
            session.spawn(async move |companion, relays| {
                put_back::gather(companion, &relays.without(&skipped), &ids).await
            })
        });
        let mut is_retried = false;
        match gathering.result() {
            None => ui.busy(t!("asking-relays")),
            Some(Err(problem)) => {
                ui.error(problem.clone());
                is_retried = ui.primary(t!("label-try-again"));
            }
            Some(Ok((survey, wanted))) => {
                // Replace a question's id by its versions' ids. The question closes once one relay
                // has them, but a retry may be needed for another relay.
                self.ids = wanted.iter().map(|version| version.id().into()).collect();
                let plan = plan::put_back::plan(survey, wanted, self.choices)?;
                let ((), shown) =
                    plan.plan.show(|review| review::show(ui, review, &mut review::ReadOnly));
                if plan.has_additions {
                    ui.checkbox(t!("put-back-keep-additions"), &mut self.choices.keeps_additions);
                }
                for relay in survey.failed_relays().into_keys() {
                    if ui.button(&t!("review-move-skip-relay", relay)) {
                        self.skipped_relays.extend(RelayUrl::as_saved(relay));
                        is_retried = true;
                    }
                }
                if shown.drafts().is_empty() {
                    is_retried |= ui.primary(t!("label-try-again"));
                } else if ui.confirm(t!("label-continue")) {
                    let wanted = WantedKey::only(plan.key, plan.plan.kinds());
                    let keyring = Keyring::new(session, vec![wanted]);
                    let skipped_relays = self.skipped_relays.clone();
                    return Ok(Next::push(SignPutBack {
                        plan: plan.into(),
                        shown,
                        skipped_relays,
                        keyring,
                        is_spent: false,
                    }));
                }
            }
        }
        if is_retried {
            self.resume();
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }

    fn resume(&mut self) {
        self.gathering = None;
    }
}

impl SignPutBack {
    fn publish(&self, session: &Session) -> Next {
        let plan = self.plan.clone();
        let shown = self.shown.clone();
        let skipped = self.skipped_relays.clone();
        let keys = self.keyring.keys();
        let task = session.spawn_to_finish(async move |companion, relays| {
            let postings =
                put_back::publish(companion, &relays.without(&skipped), &plan, &shown, &keys)
                    .await?;
            Ok(match postings.iter().all(Posting::is_everywhere) {
                true => Next::Go(Route::Home).telling(Tone::Good, t!("put-back-done")),
                false => Next::push(PostReport::new(postings, Route::Home)),
            })
        });
        Next::Wait(t!("keyring-signing"), task)
    }
}

impl Screen for SignPutBack {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        if self.is_spent {
            return Ok(Next::Back);
        }
        ui.title(t!("put-back-sign-title"));
        ui.lead(t!("put-back-sign-lead"));
        if self.keyring.show(ui, session, t!("keyring-sign-and-publish"), true) {
            return Ok(self.publish(session));
        }
        if Keyring::offer_other_tool(ui, session) {
            return parts::save_unsigned(session, self.shown.unsigned().map(|draft| &draft.event));
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }

    fn resume(&mut self) {
        self.is_spent = true;
    }
}
