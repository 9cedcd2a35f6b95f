//! Which key speaks for an identity, and its records: events to judge, to import and to export.

use std::path::PathBuf;

use coldseal_text::{Result, ensure, inert};
use eframe::egui::{RichText, Ui};

use super::{
    Office,
    dates::{self, Dates},
    home, timeline,
};
use crate::{
    companion::{
        account, event_file, exchange,
        lookup::Lookup as Looking,
        tasks::Wait,
        watch::{Look, Watcher},
    },
    judge,
    judge::{Attribution, Claim, Identity, Verdict},
    plan::{count, rows},
    protocol::{event::Event, lineage::State},
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        picker::{EVENT_FILES, Picked, Picker},
        widgets::{
            Notice, Tone, busy, caption, card, facts, field, fingerprint, is_entered, notice,
        },
    },
};

const MAX_VERDICTS_SHOWN: usize = 200;

#[derive(Default)]
struct Lookup {
    typed: String,
    dates: Dates,
    picker: Option<(Picker, FileUse)>,
    job: Option<Job<Result<Answer>>>,
    outcome: Option<Result<Answer>>,
}

#[derive(Clone, Copy)]
enum FileUse {
    Judge,
    Import,
}

struct Answer {
    verdict: Verdict,
    notices: Vec<Notice>,
    /// For the events of a file, each with its id.
    attributions: Vec<(String, Attribution)>,
}

pub fn screen() -> Next<Office> {
    Box::new(Lookup::default())
}

fn answer(mut looking: Looking, typed: &str, file: Option<(PathBuf, FileUse)>) -> Result<Answer> {
    let store = looking.store;
    let Some((path, purpose)) = file else {
        let Look { verdict, alerts, .. } = Watcher::new(looking, typed.parse()?).look().wait()?;
        let notices = alerts.into_iter().map(timeline::alert).collect();
        return Ok(Answer { verdict, notices, attributions: Vec::new() });
    };
    let (entries, versions) = event_file::read_with_copy(&path)?;
    match purpose {
        FileUse::Judge => {
            let verdict = looking.verdict(typed.parse()?).wait()?;
            let attribute = |entry: &Result<Event, String>| {
                let id = entry.as_ref().ok().and_then(|event| event.id.as_deref());
                (inert(id.unwrap_or_default(), 12), verdict.attribute(entry.as_ref()))
            };
            let attributions: Vec<_> = entries.iter().map(attribute).collect();
            let speaking =
                attributions.iter().filter(|(_, one)| one.answer == judge::Answer::Yes).count();
            let summary = format!(
                "Speaking for this identity: {speaking} of {}.",
                count(entries.len(), "event")
            );
            Ok(Answer { verdict, notices: vec![Notice(Tone::Info, summary)], attributions })
        }
        FileUse::Import => {
            let (lineages, masters) =
                exchange::import(store, entries.into_iter().flatten().collect())?;
            ensure!(
                masters > 0 || !lineages.is_empty(),
                "that file holds no valid lineage event. Check that it is the right one"
            );
            let (identity, kept): (Identity, _) = match (lineages.first(), store.tree()?) {
                (None, Some(key)) => {
                    (key.into(), "Kept the key's master. Next, get its timestamp.".into())
                }
                _ => (
                    lineages[0].root().into(),
                    format!("Kept the lineage of {}.", count(lineages.len(), "root")),
                ),
            };
            let copied = Some(account::import(store, &versions, &lineages)?).filter(|&n| n > 0);
            let copied =
                copied.map(|n| format!("Kept {} of your profile and lists.", count(n, "version")));
            let kept = [kept].into_iter().chain(copied).map(|text| Notice(Tone::Good, text));
            Ok(Answer {
                verdict: looking.verdict(identity).wait()?,
                notices: kept.collect(),
                attributions: Vec::new(),
            })
        }
    }
}

impl Lookup {
    fn ask(&mut self, ui: &Ui, office: &Office, file: Option<(PathBuf, FileUse)>) {
        let (typed, headers) = (self.typed.clone(), self.dates.source.clone());
        (self.outcome, self.picker) = (None, None);
        self.job = Some(office.online(ui, move |store, relays| {
            answer(Looking::checking(store, relays, headers), &typed, file)
        }));
    }

    /// Keeps the user's choice among the claims that were shown, and asks again.
    fn choose(&mut self, ui: &Ui, office: &Office, claim: Claim) {
        let (typed, headers) = (self.typed.clone(), self.dates.source.clone());
        self.outcome = None;
        self.job = Some(office.online(ui, move |store, relays| {
            store.choose(&[], |trust| trust.choose(claim.key, claim.pin()))?;
            let answer = answer(Looking::checking(store, relays, headers), &typed, None)?;
            store.choose(&[], |trust| answer.verdict.dismiss_rivals(trust))?;
            Ok(answer)
        }));
    }
}

impl Answer {
    /// Returns the claim that the user chose.
    fn show(&mut self, ui: &mut Ui, office: &Office) -> Option<Claim> {
        self.notices.iter().for_each(|notice| notice.show(ui));
        for (id, Attribution { answer, reason, .. }) in
            self.attributions.iter().take(MAX_VERDICTS_SHOWN)
        {
            let (word, tone) = match answer {
                judge::Answer::Yes => ("Yes", Tone::Good),
                judge::Answer::No => ("No", Tone::Bad),
                judge::Answer::Unknown => ("Unknown", Tone::Warning),
            };
            ui.label(
                RichText::new(format!("{id}  {word}: {reason}.")).small().color(tone.colour(ui)),
            );
        }
        let verdict = &self.verdict;
        timeline::warnings(ui, verdict);
        let mut chosen = None;
        for claim in rows::claims(verdict).iter().take(rows::MAX_CLAIMS_SHOWN) {
            card(ui, |ui| {
                facts(ui, &claim.rows());
                let is_used = verdict.anchor() == Some(claim.anchor);
                if is_used && verdict.state() != State::Conflict {
                    caption(
                        ui,
                        if verdict.is_chosen() {
                            "You chose this one."
                        } else {
                            "This one is used."
                        },
                    );
                }
                // The rival keys of one root are no choice for a reader.
                let is_open =
                    !is_used || !(verdict.is_chosen() || verdict.state() == State::Conflict);
                if is_open && ui.button("The owner says that this one is theirs").clicked() {
                    chosen = Some(claim.clone());
                }
            });
        }
        verdict
            .devices()
            .iter()
            .for_each(|list| facts(ui, &rows::devices(list, &Default::default())));
        verdict.key_tree().iter().for_each(|_| facts(ui, &rows::tree(verdict)));
        timeline::epochs(ui, verdict);
        let Some(lineage) = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty()) else {
            return chosen;
        };
        let events = || lineage.evidence().map(Event::to_json);
        card(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.vertical(|ui| fingerprint(ui, lineage.root(), 20.0));
                if ui.button("Save these keys in a file").clicked() {
                    self.notices = vec![office.save("lineage", events())];
                }
                if ui.button("Copy its relay filters").clicked() {
                    ui.ctx().copy_text(serde_json::json!(verdict.filters()).to_string());
                }
            });
        });
        chosen
    }
}

impl Screen<Office> for Lookup {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        if let Some((picker, purpose)) = &mut self.picker {
            match (picker.show(ui), *purpose) {
                (Picked::File(path), purpose) => self.ask(ui, office, Some((path, purpose))),
                (Picked::Nothing, _) => self.picker = None,
                (Picked::NotYet, _) => {}
            }
            return self;
        }
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        let lead =
            "Find the key that speaks for someone today. Your relays see whom you ask about.";
        let mut page = Page::new(ui, "", "Look someone up", lead);
        let mut chosen = None;
        let awaits_dates =
            self.outcome.iter().flatten().any(|answer| answer.verdict.awaits_dates());
        let is_asked = page.body(|ui| {
            let typed = focus_first(
                field(ui, "Any of their npubs, or their root", &mut self.typed, "npub1…"),
                ui,
            );
            if !office.has_relays() {
                notice(ui, Tone::Warning, "No relay is chosen, so there is no one to ask.");
            }
            if awaits_dates {
                self.dates.explain(ui, &office.store);
            }
            match &mut self.outcome {
                None if self.job.is_some() => busy(ui, "Asking your relays…"),
                None => {}
                Some(Err(error)) => Notice::error(error).show(ui),
                Some(Ok(answer)) => chosen = answer.show(ui, office),
            }
            is_entered(&typed)
        });
        if let Some(claim) = chosen {
            self.choose(ui, office, claim);
        }
        let is_pressed =
            page.primary(if awaits_dates { dates::CHECK } else { "Look up" }, true).clicked();
        if is_pressed && awaits_dates {
            self.dates.agree(&office.store);
        }
        if is_pressed || is_asked || (awaits_dates && page.button("Look up")) {
            self.ask(ui, office, None);
        }
        for (label, purpose) in
            [("Are these events theirs?", FileUse::Judge), ("Import a file", FileUse::Import)]
        {
            if page.button(label) {
                self.picker = Some((Picker::new(&office.pictures, EVENT_FILES), purpose));
            }
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}
