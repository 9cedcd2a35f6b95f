//! Choosing calendars and a source of headers, and getting timestamps from them.

use std::path::Path;

use anyhow::Result;
use eframe::egui::{RichText, Ui};

use super::{Office, publishing, tree};
use crate::{
    companion::{
        header_source::HeaderSource,
        store::Store,
        timestamps::calendar::{self, Progress},
    },
    protocol::timestamp::header::MIN_WORK,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::bold,
        widgets::{Notice, Tone, busy, caption, card, field, notice, without_commands},
    },
};

#[derive(Default)]
struct Stamping {
    /// The calendars, the source of headers and the cookie file, as saved and as typed.
    choices: Option<([String; 3], [String; 3])>,
    with_lineage: bool,
    job: Option<Job<Result<Vec<Progress>>>>,
    outcome: Option<Result<Vec<Progress>>>,
}

pub fn screen() -> Next<Office> {
    Box::new(Stamping::default())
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
            ui.label(RichText::new(without_commands(&progress.verdict())).font(bold(17.0)));
            for (url, answer) in &progress.answers {
                caption(ui, &format!("{url}  {}", without_commands(answer)));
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
        let Self { choices, with_lineage, job, outcome } = &mut *self;
        let (saved, typed) =
            choices.get_or_insert_with(|| (saved(&office.store), saved(&office.store)));
        let lead = "A change to a tree counts only once it is in a Bitcoin block. Nothing is \
            contacted but what you name here.";
        let mut page = Page::new(ui, "Experimental", "Timestamps", lead);
        page.body(|ui| {
            match outcome {
                Some(Ok(report)) => show_progress(ui, report),
                Some(Err(error)) => Notice::error(error).show(ui),
                None => drop(job.is_some().then(|| busy(ui, "Asking the calendars…"))),
            }
            let [calendars, place, cookie] = typed;
            field(
                ui,
                "OpenTimestamps calendars, with spaces between them",
                calendars,
                "https://calendar.example.com",
            );
            field(ui, "Block headers: an Esplora server, your bitcoind, or a file", place, "");
            field(ui, "Only for bitcoind: its cookie file", cookie, "");
            ui.checkbox(with_lineage, "Stamp my epochs too");
        });
        if page.default("Ask the calendars") && job.is_none() {
            let (choice, with_lineage) = (save(&office.store, saved, typed), *with_lineage);
            *outcome = None;
            *job = Some(office.online(ui, move |store, relays| {
                choice?;
                Ok(calendar::stamp(store, relays, with_lineage, system::now())?)
            }));
        }
        if page.back("Back") { tree::screen(office) } else { self }
    }
}
