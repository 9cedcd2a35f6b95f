//! Choosing calendars and a source of headers, and getting timestamps from them.

use std::path::Path;

use coldseal_text::{Result, sentence};
use eframe::egui::{RichText, Ui};

use super::{Office, Way, home, publishing};
use crate::{
    companion::{
        header_source::HeaderSource,
        stamping,
        store::Store,
        tasks::Wait,
        timestamps::{
            calendar::{Progress, Subjects},
            usual::{CALENDARS, HEADER_SERVERS},
        },
    },
    protocol::timestamp::header::MIN_WORK,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::bold,
        widgets::{Notice, Tone, busy, caption, card, field, folded, notice, two_columns},
    },
};

struct Stamping {
    back: Way,
    /// The calendars, the source of headers and the cookie file, as saved and as typed.
    choices: Option<([String; 3], [String; 3])>,
    /// As saved, until the user says otherwise.
    with_lineage: Option<bool>,
    job: Option<Job<Result<Vec<Progress>>>>,
    outcome: Option<Result<Vec<Progress>>>,
}

pub fn screen(back: Way) -> Next<Office> {
    Box::new(Stamping { back, choices: None, with_lineage: None, job: None, outcome: None })
}

pub fn for_own_keys() -> Next<Office> {
    let (back, with_lineage) = (home::screen, Some(true));
    Box::new(Stamping { back, choices: None, with_lineage, job: None, outcome: None })
}

/// A box for each well-known server, which puts it into the field or takes it out.
fn offer(ui: &mut Ui, known: &[&str], typed: &mut String, takes_several: bool) {
    for url in known {
        let mut is_chosen = typed.split_whitespace().any(|one| one == *url);
        if ui.checkbox(&mut is_chosen, url.trim_start_matches("https://")).changed() {
            let others = typed.split_whitespace().filter(|one| takes_several && one != url);
            *typed = others.chain(is_chosen.then_some(*url)).collect::<Vec<_>>().join(" ");
        }
    }
}

fn saved(store: &Store) -> [String; 3] {
    let calendars: Vec<_> =
        store.calendars().into_iter().flatten().map(|url| url.to_string()).collect();
    let source = store.header_source().ok().flatten();
    let cookie = match &source {
        Some(HeaderSource::Server { cookie: Some(cookie), .. }) => cookie.to_string_lossy().into(),
        _ => String::new(),
    };
    [calendars.join(" "), source.map(|source| source.place()).unwrap_or_default(), cookie]
}

/// Fills what is empty with the well-known servers, so that one press is enough.
fn or_usual([calendars, place, cookie]: [String; 3]) -> [String; 3] {
    let or = |saved: String, usual: String| if saved.is_empty() { usual } else { saved };
    [or(calendars, CALENDARS.join(" ")), or(place, HEADER_SERVERS[0].into()), cookie]
}

fn save(
    store: &Store,
    saved: &[String; 3],
    typed @ [calendars, place, cookie]: &[String; 3],
) -> Result<()> {
    let calendars = calendars.split_whitespace().map(str::parse).collect::<Result<Vec<_>, _>>()?;
    store.set_calendars(&calendars)?;
    if saved[1..] != typed[1..] {
        let cookie = Some(Path::new(cookie.trim())).filter(|path| !path.as_os_str().is_empty());
        store.set_header_source(&HeaderSource::new(place.trim(), cookie, MIN_WORK)?)?;
    }
    Ok(())
}

fn show_progress(ui: &mut Ui, report: &[Progress]) {
    let advice = match report {
        [] => "Nothing is waiting for a timestamp.",
        _ => "A block takes some hours. Come back and ask again; you can close Coldseal meanwhile.",
    };
    notice(ui, Tone::Info, advice);
    for progress in report {
        card(ui, |ui| {
            ui.label(RichText::new(sentence(&progress.verdict())).font(bold(17.0)));
            for (url, answer) in &progress.answers {
                caption(ui, &format!("{url}  {}", sentence(answer)));
            }
        });
    }
}

impl Screen<Office> for Stamping {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.outcome = Job::finish(&mut self.job).or(self.outcome.take());
        if self.outcome.iter().flatten().flatten().any(|progress| progress.block.is_some()) {
            return publishing::attested();
        }
        let Self { choices, with_lineage, job, outcome, .. } = &mut *self;
        let with_lineage =
            with_lineage.get_or_insert_with(|| office.store.wants_stamps().unwrap_or_default());
        let (saved, typed) = choices.get_or_insert_with(|| {
            let saved = saved(&office.store);
            let is_offered = *with_lineage && office.practice.is_none();
            (saved.clone(), if is_offered { or_usual(saved) } else { saved })
        });
        let lead = "A timestamp proves that something existed by a date. It is free. Nothing is \
            contacted but what you choose here.";
        let mut page = Page::new(ui, "", "Timestamps", lead);
        page.body(|ui| {
            match outcome {
                Some(Ok(report)) => show_progress(ui, report),
                Some(Err(error)) => Notice::error(error).show(ui),
                None => drop(job.is_some().then(|| busy(ui, "Asking the calendars…"))),
            }
            let [calendars, place, cookie] = typed;
            ui.checkbox(with_lineage, "Prove the age of my keys, and finish that by itself");
            two_columns(ui, |left, right| {
                left.vertical(|ui| {
                    field(ui, "Calendars, which make it. Choose two or more.", calendars, "");
                    offer(ui, &CALENDARS, calendars, true);
                });
                right.vertical(|ui| {
                    field(ui, "A Bitcoin server that checks it, or a file of headers", place, "");
                    offer(ui, &HEADER_SERVERS, place, false);
                    folded(ui, "Details", |ui| {
                        field(ui, "For bitcoind: its cookie file", cookie, "")
                    });
                });
            });
        });
        if page.default("Ask the calendars") && job.is_none() {
            let (choice, with_lineage) = (save(&office.store, saved, typed), *with_lineage);
            *outcome = None;
            *job = Some(office.online(ui, move |store, relays| {
                choice?;
                store.set_wants_stamps(with_lineage)?;
                let subjects = if with_lineage { Subjects::All } else { Subjects::Tree };
                Ok(stamping::stamp(store, relays, subjects, system::now()).wait()?)
            }));
        }
        if page.back("Back") { (self.back)(office) } else { self }
    }
}
