//! Which key speaks for an identity, and its records: events to judge, to import and to export.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use eframe::egui::{RichText, Ui};

use super::{Office, home, timeline};
use crate::{
    companion::{
        archive,
        attribute::{self, Attribution, Dossier},
        event_file,
        lookup::{Identity, Sources},
        relay::Relays,
        store::Store,
        watch,
    },
    protocol::{
        keys::RootKey,
        text::{count, inert},
    },
    window::{
        Next, Screen,
        job::Job,
        page::{Page, focus_first},
        picker::{EVENT_FILES, Picked, Picker},
        widgets::{Notice, Tone, busy, card, facts, field, fingerprint, is_entered, notice},
    },
};

const MAX_VERDICTS_SHOWN: usize = 200;

#[derive(Default)]
struct Lookup {
    typed: String,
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
    dossier: Dossier,
    notices: Vec<Notice>,
    verdicts: Vec<Attribution>,
}

pub fn screen(root: Option<RootKey>) -> Next<Office> {
    Box::new(Lookup {
        typed: root.map(|root| root.to_string()).unwrap_or_default(),
        ..Lookup::default()
    })
}

fn answer(
    store: &Store,
    relays: &Relays,
    typed: &str,
    file: Option<(PathBuf, FileUse)>,
) -> Result<Answer> {
    let sources = &Sources::relays(relays);
    let Some((path, purpose)) = file else {
        let (_, alerts) = watch::look(store, relays, typed.parse()?)?;
        return Ok(Answer {
            dossier: Dossier::of(store, sources, typed.parse()?)?,
            notices: alerts.into_iter().map(timeline::alert).collect(),
            verdicts: Vec::new(),
        });
    };
    let entries = event_file::read_some(&path)?;
    match purpose {
        FileUse::Judge => {
            let dossier = Dossier::of(store, sources, typed.parse()?)?;
            let verdicts = dossier.attribute(store, sources, &entries)?;
            let speaking = verdicts.iter().filter(|verdict| verdict.authorized).count();
            let summary = format!(
                "Speaking for this identity: {speaking} of {}.",
                count(verdicts.len(), "event")
            );
            Ok(Answer { dossier, notices: vec![Notice(Tone::Info, summary)], verdicts })
        }
        FileUse::Import => {
            let (lineages, masters) =
                archive::import(store, &entries.into_iter().flatten().collect::<Vec<_>>())?;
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
            let kept = Notice(Tone::Good, kept);
            Ok(Answer {
                dossier: Dossier::of(store, sources, identity)?,
                notices: vec![kept],
                verdicts: Vec::new(),
            })
        }
    }
}

impl Lookup {
    fn ask(&mut self, ui: &Ui, office: &Office, file: Option<(PathBuf, FileUse)>) {
        let typed = self.typed.clone();
        (self.outcome, self.picker) = (None, None);
        self.job =
            Some(office.online(ui, move |store, relays| answer(store, relays, &typed, file)));
    }
}

impl Answer {
    fn show(&mut self, ui: &mut Ui, office: &Office) {
        self.notices.iter().for_each(|notice| notice.show(ui));
        for verdict in self.verdicts.iter().take(MAX_VERDICTS_SHOWN) {
            let (word, tone) =
                if verdict.authorized { ("Yes", Tone::Good) } else { ("No", Tone::Bad) };
            let id = inert(verdict.id.as_deref().unwrap_or_default(), 12);
            ui.label(
                RichText::new(format!("{id}  {word}: {}.", verdict.reason))
                    .small()
                    .color(tone.colour(ui)),
            );
        }
        let Dossier { status, delegation, tree, .. } = &self.dossier;
        timeline::warnings(ui, status);
        delegation.iter().for_each(|delegation| facts(ui, &delegation.rows(&Default::default())));
        tree.iter().for_each(|found| facts(ui, &found.rows()));
        if status.lineage.is_some() || (delegation.is_none() && tree.is_none()) {
            timeline::epochs(ui, status);
        }
        let Some(lineage) = status.lineage.as_ref().filter(|lineage| !lineage.epochs().is_empty())
        else {
            return;
        };
        card(ui, |ui| {
            ui.horizontal(|ui| {
                ui.vertical(|ui| fingerprint(ui, lineage.root(), 20.0));
                if ui.button("Export the lineage").clicked() {
                    self.notices = vec![
                        office.save("lineage", &lineage.evidence().cloned().collect::<Vec<_>>()),
                    ];
                }
                if ui.button("Copy its relay filters").clicked() {
                    ui.ctx().copy_text(serde_json::json!(attribute::filters(lineage)).to_string());
                }
            });
        });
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
            "Find the key that speaks for an identity today. Your relays see whom you ask about.";
        let mut page = Page::new(ui, "", "Look someone up", lead);
        let is_asked = page.body(|ui| {
            let typed = focus_first(
                field(ui, "Any of their npubs, or their root", &mut self.typed, "npub1…"),
                ui,
            );
            if !office.has_relays() {
                notice(ui, Tone::Warning, "No relay is chosen, so there is no one to ask.");
            }
            match &mut self.outcome {
                None if self.job.is_some() => busy(ui, "Asking your relays…"),
                None => {}
                Some(Err(error)) => Notice::error(error).show(ui),
                Some(Ok(answer)) => answer.show(ui, office),
            }
            is_entered(&typed)
        });
        if page.primary("Look up", true).clicked() || is_asked {
            self.ask(ui, office, None);
        }
        for (label, purpose) in
            [("Are these events theirs?", FileUse::Judge), ("Import a lineage", FileUse::Import)]
        {
            if page.button(label) {
                self.picker = Some((Picker::new(&office.pictures, EVENT_FILES), purpose));
            }
        }
        if page.back("Back") { home::screen(office) } else { self }
    }
}
