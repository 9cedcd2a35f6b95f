//! Following others to their new keys.

use std::{rc::Rc, time::Duration};

use coldseal_text::{Explain, Problem, Result, t};

use crate::{
    flows::screens::parts,
    flows::{
        Block, Tone,
        route::Route,
        screen::{Next, Screen},
        screens::{
            desktop::date_check::DateCheck,
            parts::{Keyring, WantedKey},
            publishing::PostReport,
        },
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    operations::{account_copy, follows, follows::Reach, lookup::Lookup},
    plan::{
        draft::Shown,
        follows::{Report, Rotation},
    },
    relay::Progress,
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

pub struct CheckFollows {
    owner: TextInput,
    asks_theirs: bool,
    /// Whether the user has said that the list is hers, although its key is not her active one.
    is_own: bool,
    dates: DateCheck,
    progress: Rc<Progress>,
    tick: Option<Task<()>>,
    checking: Option<Task<Result<Report>>>,
    outcome: Option<Result<Report>>,
}

struct SignFollows {
    report: Rc<Report>,
    shown: Shown,
    keyring: Keyring,
}

impl CheckFollows {
    pub fn new(session: &Session) -> Result<Self> {
        let own = account_copy::recall(&session.companion)?.map(|own| own.active.pubkey.to_npub());
        Ok(Self {
            owner: TextInput::new(own.unwrap_or_default()),
            asks_theirs: false,
            is_own: false,
            dates: DateCheck::default(),
            progress: Rc::default(),
            tick: None,
            checking: None,
            outcome: None,
        })
    }

    fn check(&mut self, session: &Session) -> Result<()> {
        let owner = self.owner.text().parse()?;
        let reach = Reach { is_own: self.is_own, their_relays: self.asks_theirs };
        let earlier = self.outcome.take().and_then(Result::ok).map(|report| report.rotations);
        self.progress = Rc::default();
        let (progress, headers) = (self.progress.clone(), self.dates.source.clone());
        self.checking = Some(session.spawn(async move |companion, relays| {
            let lookup = Lookup::with_headers(companion, relays, headers);
            let mut report = follows::check(lookup, owner, reach, &progress).await?;
            keep_ticks(&mut report, &earlier.unwrap_or_default());
            Ok(report)
        }));
        Ok(())
    }

    fn show_progress(&mut self, ui: &mut Ui, session: &Session) {
        self.outcome = Task::finish(&mut self.checking).or(self.outcome.take());
        if self.checking.is_some() {
            let progress = Some(self.progress.fraction());
            ui.add(Block::Busy { text: t!("asking-relays").into(), progress });
            Task::finish(&mut self.tick);
            self.tick.get_or_insert_with(|| session.timer(PROGRESS_INTERVAL));
        }
    }
}

impl Screen for CheckFollows {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("follows-title"));
        ui.lead(t!("follows-lead"));
        ui.field(t!("follows-owner"), "npub1…", &mut self.owner);
        let mut is_asked = ui.attached_button(t!("follows-check"));
        ui.checkbox(t!("follows-ask-theirs"), &mut self.asks_theirs);
        self.show_progress(ui, session);
        match &mut self.outcome {
            None => {}
            Some(Err(problem)) => ui.error(problem.clone()),
            Some(Ok(report)) => {
                is_asked |= report.awaits_dates && self.dates.offer(ui, session.store())?;
                let shown = show_report(ui, report, session.companion.now());
                if !report.is_own && shown.is_some() {
                    // The list's newest version may be on relays that only its owner's relay list
                    // names.
                    ui.notice(Tone::Info, t!("follows-is-it-yours"));
                    self.is_own = ui.attached_button(t!("follows-it-is-mine"));
                    is_asked |= self.is_own;
                }
                let shown = shown.filter(|_| report.is_own);
                let update = |ui: &mut Ui| match report.awaits_dates {
                    true => ui.secondary(t!("follows-update")),
                    false => ui.confirm(t!("follows-update")),
                };
                if let (true, Some(shown)) = (ui.enabled(shown.is_some(), update), shown)
                    && let Some(Ok(report)) = self.outcome.take()
                {
                    let wanted =
                        WantedKey::only(shown.drafts()[0].key, [shown.drafts()[0].event.kind]);
                    let keyring = Keyring::new(session, vec![wanted]);
                    return Ok(Next::push(SignFollows { report: report.into(), shown, keyring }));
                }
            }
        }
        if is_asked {
            self.check(session)?;
            self.is_own = false;
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

/// A move stays ticked only if it leads to the same key, with the same doubts.
fn keep_ticks(report: &mut Report, earlier: &[Rotation]) {
    for Rotation { ruling, is_accepted, .. } in &mut report.rotations {
        let is_same = |Rotation { ruling: other, .. }: &&Rotation| {
            (other.old, other.new, &other.doubts) == (ruling.old, ruling.new, &ruling.doubts)
        };
        *is_accepted = earlier.iter().find(is_same).map_or(*is_accepted, |same| same.is_accepted);
    }
}

/// Returns the new list, if there is one to publish.
fn show_report(ui: &mut Ui, report: &mut Report, now: u64) -> Option<Shown> {
    ui.notice(Tone::Info, report.summary());
    if report.relays_unasked > 0 {
        ui.caption(t!("follows-relays-unasked", relays = report.relays_unasked));
    }
    report.warnings.iter().for_each(|warning| ui.warning(warning));
    for rotation in &mut report.rotations {
        ui.card(|ui| ui.keyed(rotation.ruling.old, |ui| show_rotation(ui, rotation)));
    }
    match report.plan(now) {
        Ok(plan) => Some(plan?.show(|review| ui.facts(review.rows.clone())).1),
        Err(cause) => {
            ui.warning(
                Problem::new(t!("follows-cannot-update", cause)).with_remedy(cause.remedy()),
            );
            None
        }
    }
}

fn show_rotation(ui: &mut Ui, Rotation { ruling, petname, is_accepted }: &mut Rotation) {
    let old =
        (if ruling.has_moved { t!("label-old-key") } else { t!("follows-contested") }, ruling.old);
    let new = ruling.new.map(|new| (t!("label-new-key"), new));
    ui.facts([old].into_iter().chain(new).map(|(caption, key)| (caption, key.to_npub())));
    ui.caption(&ruling.evidence);
    ruling.doubts.iter().for_each(|doubt| ui.notice(Tone::Warning, doubt.explain()));
    if let Some(key) = ruling.contested {
        ui.copy_button(t!("follows-copy-contested"), key.to_npub());
    }
    if ruling.new.is_some() {
        let label = petname
            .as_ref()
            .map_or(t!("follows-accept").into(), |name| t!("follows-accept-named", name));
        ui.checkbox(label, is_accepted);
    }
}

impl Screen for SignFollows {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("follows-sign-title"));
        ui.lead(t!("follows-sign-lead"));
        if self.keyring.show(ui, session, t!("keyring-sign-and-publish"), true) {
            let (report, shown, keys) =
                (self.report.clone(), self.shown.clone(), self.keyring.keys());
            let task = session.spawn_to_finish(async move |companion, relays| {
                let postings = follows::update(companion, relays, &report, &shown, &keys).await?;
                Ok(Next::push(PostReport::new(postings, Route::Home)))
            });
            return Ok(Next::Wait(t!("keyring-signing"), task));
        }
        if Keyring::offer_other_tool(ui, session) {
            return parts::save_unsigned(session, self.shown.unsigned().map(|draft| &draft.event));
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}
