//! Following others to their new keys.

use std::sync::Arc;

use anyhow::Result;
use eframe::egui::{ProgressBar, RichText, Ui};

use super::{
    Office, home,
    signing::{self, Task, Wanted},
};
use crate::{
    companion::{follows, publish::sign_and_post, threads::Meter},
    plan::follows::{Report, Rotation},
    protocol::{event::Event, keys::PublicKey, text::count},
    system,
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        widgets::{Notice, Tone, caption, card, field, is_entered, notice, warn},
    },
};

#[derive(Default)]
struct Following {
    owner: String,
    asks_theirs: bool,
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
        let (owner, theirs, meter) = (self.owner.parse(), self.asks_theirs, self.meter.clone());
        self.job = Some(office.online(ui, move |store, relays| {
            Ok(follows::check(store, relays, owner?, theirs, &meter)?)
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
            match &mut self.outcome {
                Some(Ok(report)) => list(ui, report),
                Some(Err(error)) => Notice::error(error).show(ui),
                None => {}
            }
            is_entered(&typed)
        });
        let updated =
            self.outcome.iter().flatten().find_map(|report| report.updated_list(system::now()));
        let is_updated = page.primary("Update my list", updated.is_some()).clicked();
        if let Some(list) = updated.filter(|_| is_updated)
            && let (Some(key), Some(Ok(report))) = (list.author(), self.outcome.take())
        {
            return signing::screen(update_task(report, list, key));
        }
        if (page.button("Check") || is_asked) && self.job.is_none() {
            self.check(ui, office);
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}

fn list(ui: &mut Ui, report: &mut Report) {
    let unasked = match report.relays_unasked {
        0 => String::new(),
        relays => format!(" Some use {} that were not asked.", count(relays, "relay")),
    };
    notice(ui, Tone::Info, &format!("{}{unasked}", report.summary()));
    report.warnings.iter().for_each(|warning| warn(ui, warning));
    report.rotations.iter_mut().for_each(|rotation| card(ui, |ui| entry(ui, rotation)));
}

fn entry(ui: &mut Ui, rotation: &mut Rotation) {
    ui.spacing_mut().item_spacing.y = 4.0;
    let name = rotation.petname.as_ref().map(|name| format!(" of \"{name}\"")).unwrap_or_default();
    ui.label(RichText::new(format!("Old key  {}", rotation.old.to_npub())).monospace());
    rotation
        .new
        .map(|new| ui.label(RichText::new(format!("New key  {}", new.to_npub())).monospace()));
    caption(ui, &rotation.evidence);
    for doubt in &rotation.doubts {
        ui.label(RichText::new(doubt.explain()).small().color(Tone::Warning.colour(ui)));
    }
    rotation
        .new
        .map(|_| ui.checkbox(&mut rotation.is_accepted, format!("Follow the new key{name}")));
}

fn update_task(report: Report, list: Event, key: PublicKey) -> Task {
    Task {
        title: "Sign the new follow list",
        lead: "Only the keys that you ticked change. Your key is used now, and not kept.",
        keys: vec![Wanted { name: "Your key", key, is_optional: false }],
        unsigned: vec![list.clone()],
        work: Arc::new(move |store, relays, keys| {
            let [Some(key)] = keys else { return Ok(Vec::new()) };
            follows::check_list_is_current(&report, relays)?;
            let postings = sign_and_post(vec![list.clone()], key, relays)?;
            follows::remember_choices(store, &report)?;
            Ok(postings)
        }),
        done: Box::new(|postings| signing::posted(postings, Vec::new())),
    }
}
