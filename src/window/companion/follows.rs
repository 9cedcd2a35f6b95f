//! Following others to their new keys.

use std::sync::Arc;

use coldseal_text::Result;
use eframe::egui::{ProgressBar, RichText, Ui};

use super::{
    Office,
    dates::{self, Dates},
    home,
    lending::{self, Task, Wanted, Work},
    publishing,
};
use crate::{
    companion::{
        follows,
        follows::Reach,
        lookup::Lookup,
        publish::{Posting, post},
        tasks::{Meter, Wait},
    },
    plan::{
        account::NotReplaceable,
        count,
        draft::Shown,
        follows::{Report, Rotation},
    },
    protocol::keys::PublicKey,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        widgets::{Notice, Tone, caption, card, facts, field, is_entered, notice, warn},
    },
};

#[derive(Default)]
struct Following {
    owner: String,
    asks_theirs: bool,
    dates: Dates,
    meter: Arc<Meter>,
    job: Option<Job<Result<Report>>>,
    outcome: Option<Result<Report>>,
}

pub fn screen(owner: Option<PublicKey>) -> Next<Office> {
    Box::new(Following {
        owner: owner.map(|key| key.to_npub()).unwrap_or_default(),
        ..Following::default()
    })
}

impl Following {
    fn check(&mut self, ui: &Ui, office: &Office) {
        (self.meter, self.outcome) = (Arc::default(), None);
        let (owner, meter) = (self.owner.parse(), self.meter.clone());
        let reach = Reach { own_relays: true, their_relays: self.asks_theirs };
        let headers = self.dates.source.clone();
        self.job = Some(office.online(ui, move |store, relays| {
            Ok(follows::check(Lookup::checking(store, relays, headers), owner?, reach, &meter)
                .wait()?)
        }));
    }
}

impl Screen<Office> for Following {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        let mut page = Page::new(
            ui,
            "",
            "Check my follows",
            "Find who has moved to a new key, and follow them there.",
        );
        let mut shown = None;
        let awaits_dates = self.outcome.iter().flatten().any(|report| report.awaits_dates);
        let is_asked = page.body(|ui| {
            let typed = focus_first(
                field(ui, "The account whose follow list it is", &mut self.owner, "npub1…"),
                ui,
            );
            ui.checkbox(
                &mut self.asks_theirs,
                "Also contact the relays that they name, if they use none of mine",
            );
            if self.job.is_some() {
                ui.add(
                    ProgressBar::new(self.meter.share())
                        .desired_height(26.0)
                        .text("Asking relays…"),
                );
                ui.ctx().request_repaint_after_secs(0.1);
            }
            if awaits_dates {
                self.dates.explain(ui, &office.store);
            }
            match &mut self.outcome {
                Some(Ok(report)) => shown = list(ui, report),
                Some(Err(error)) => Notice::error(error).show(ui),
                None => {}
            }
            is_entered(&typed)
        });
        if awaits_dates && page.primary(dates::CHECK, true).clicked() {
            self.dates.agree(&office.store);
            self.check(ui, office);
        }
        let is_updated = match awaits_dates {
            true => shown.is_some() && page.button("Update my list"),
            false => page.primary("Update my list", shown.is_some()).clicked(),
        };
        if let Some(shown) = shown.filter(|_| is_updated)
            && let Some(key) = shown.drafts().first().map(|draft| draft.key)
            && let Some(Ok(report)) = self.outcome.take()
        {
            return lending::screen(office, update_task(report, shown, key));
        }
        if (page.button("Check") || is_asked) && self.job.is_none() {
            self.check(ui, office);
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}

/// It returns the new list, if there is one to publish.
fn list(ui: &mut Ui, report: &mut Report) -> Option<Shown> {
    let unasked = match report.relays_unasked {
        0 => String::new(),
        relays => format!(" Some use {} that were not asked.", count(relays, "relay")),
    };
    notice(ui, Tone::Info, &format!("{}{unasked}", report.summary()));
    report.warnings.iter().for_each(|warning| warn(ui, warning));
    report.rotations.iter_mut().for_each(|rotation| card(ui, |ui| entry(ui, rotation)));
    let refuse =
        |unsure: &NotReplaceable| warn(ui, &format!("The list cannot be updated: {unsure}"));
    let plan = report.plan(system::now()).inspect_err(refuse).ok()??;
    Some(plan.show(|review| facts(ui, &review.rows)).1)
}

fn entry(ui: &mut Ui, Rotation { ruling, petname, is_accepted }: &mut Rotation) {
    ui.spacing_mut().item_spacing.y = 4.0;
    let name = petname.as_ref().map(|name| format!(" of \"{name}\"")).unwrap_or_default();
    let role = if ruling.has_moved { "Old key" } else { "Contested" };
    ui.label(RichText::new(format!("{role}  {}", ruling.old.to_npub())).monospace());
    ruling
        .new
        .map(|new| ui.label(RichText::new(format!("New key  {}", new.to_npub())).monospace()));
    caption(ui, &ruling.evidence);
    for doubt in &ruling.doubts {
        ui.label(RichText::new(doubt.explain()).small().color(Tone::Warning.colour(ui)));
    }
    if let Some(key) = ruling.contested
        && ui.button("Copy the contested npub, for \"Look someone up\"").clicked()
    {
        ui.ctx().copy_text(key.to_npub());
    }
    ruling.new.map(|_| ui.checkbox(is_accepted, format!("Follow the new key{name}")));
}

fn update_task(report: Report, shown: Shown, key: PublicKey) -> Task {
    let unsigned = shown.unsigned().map(|draft| draft.event.clone()).collect();
    let work: Work = Arc::new(move |store, relays, keys| {
        let postings =
            post(store, relays, &shown, &keys.iter().map(|key| &**key).collect::<Vec<_>>())
                .wait()?;
        if postings.iter().all(Posting::is_published) {
            follows::remember_choices(store, &report)?;
        }
        Ok(Box::new(|_| publishing::posted(postings, Vec::new(), home::screen)))
    });
    let lead = "Only the keys that you ticked change. Your key is used now, and not kept.";
    Task::signing("Sign the new follow list", lead, Wanted::one("Your key", key), unsigned, work)
}
