//! Choosing calendars and a source of headers, and getting timestamps from them.

use std::path::Path;

use coldseal_protocol::timestamp::header::MIN_WORK;
use coldseal_text::{Result, sentence, t};

use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    operations::{publish::Scope, stamping},
    relay::{Relays, WebUrl},
    timestamps::{
        HeaderSource, StampReport, Subjects,
        well_known::{self, CALENDARS, HEADER_SERVERS},
    },
};

pub struct Timestamps {
    /// The calendars' addresses, separated by spaces.
    calendars: TextInput,
    headers: TextInput,
    cookie: TextInput,
    /// The source that the fields were filled from. It keeps its settings unless they are edited.
    offered: HeaderSource,
    with_keys: bool,
    /// Whether the user has a key tree, whose events can be stamped alone.
    has_tree: bool,
    asking: Option<Task<Result<Vec<StampReport>>>>,
}

impl Timestamps {
    pub fn new(session: &Session) -> Result<Self> {
        let store = session.store();
        let (calendars, offered) = well_known::saved_or_default(store)?;
        let calendars: Vec<_> = calendars.iter().map(WebUrl::to_string).collect();
        Ok(Self {
            calendars: TextInput::new(calendars.join(" ")),
            headers: TextInput::new(offered.place()),
            cookie: TextInput::new(cookie_of(&offered)),
            offered,
            with_keys: true,
            has_tree: store.tree()?.is_some(),
            asking: None,
        })
    }

    fn offer_servers(&mut self, ui: &mut Ui, session: &Session) {
        ui.field(t!("stamps-calendars"), "", &mut self.calendars);
        offer_known(ui, &CALENDARS, &mut self.calendars, true);
        let label =
            if session.is_phone() { t!("stamps-header-server") } else { t!("stamps-headers") };
        ui.field(label, "", &mut self.headers);
        offer_known(ui, &HEADER_SERVERS, &mut self.headers, false);
        if !session.is_phone() {
            ui.field(t!("stamps-cookie"), "", &mut self.cookie);
        }
    }

    fn ask(&mut self, session: &Session) -> Result<()> {
        let Companion { store, host } = &session.companion;
        let calendars = self.calendars.text().split_whitespace().map(str::parse);
        let calendars = calendars.collect::<Result<Vec<_>, _>>()?;
        let (place, cookie) = (self.headers.text().trim(), self.cookie.given());
        if place != self.offered.place() || cookie.unwrap_or_default() != cookie_of(&self.offered) {
            self.offered = HeaderSource::new(host, place, cookie.map(Path::new), MIN_WORK)?;
        }
        store.atomically(|| {
            store.set_calendars(&calendars)?;
            store.set_header_source(&self.offered)?;
            store.set_wants_stamps(self.with_keys)
        })?;
        let subjects = if self.with_keys { Subjects::All } else { Subjects::Tree };
        let stamp = async move |companion: &Companion, relays: &Relays| {
            stamping::stamp(companion, relays, subjects).await
        };
        self.asking = Some(session.spawn_to_finish(stamp));
        Ok(())
    }
}

impl Screen for Timestamps {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("stamps-title"));
        ui.lead(t!("stamps-lead"));
        let outcome = self.asking.as_mut().map(Task::result);
        let is_asking = matches!(outcome, Some(None));
        match outcome {
            None => {}
            Some(None) => ui.busy(t!("stamps-asking")),
            Some(Some(Err(problem))) => ui.notice(Tone::Bad, sentence(problem)),
            Some(Some(Ok(reports))) if reports.iter().any(|report| report.block.is_some()) => {
                return Ok(Next::Go(Route::Publish(Scope::Attested)));
            }
            Some(Some(Ok(reports))) => show_reports(ui, reports),
        }
        if self.has_tree {
            ui.checkbox(t!("stamps-with-keys"), &mut self.with_keys);
        }
        self.offer_servers(ui, session);
        if ui.enabled(!is_asking, |ui| ui.primary(t!("stamps-ask"))) {
            self.ask(session)?;
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

fn cookie_of(source: &HeaderSource) -> String {
    match source {
        HeaderSource::Server { cookie: Some(cookie), .. } => cookie.to_string_lossy().into(),
        _ => String::new(),
    }
}

/// A box for each well-known server, which puts it into the field or takes it out.
fn offer_known(ui: &mut Ui, known: &[&str], field: &mut TextInput, takes_several: bool) {
    for &url in known {
        let mut is_chosen = field.text().split_whitespace().any(|typed| typed == url);
        if ui.checkbox(url.trim_start_matches("https://"), &mut is_chosen) {
            let others =
                field.text().split_whitespace().filter(|&typed| takes_several && typed != url);
            let chosen: Vec<_> = others.chain(is_chosen.then_some(url)).collect();
            field.set(chosen.join(" "));
        }
    }
}

fn show_reports(ui: &mut Ui, reports: &[StampReport]) {
    match reports {
        [] => ui.notice(Tone::Info, t!("stamps-nothing-waiting")),
        _ if reports.iter().any(|report| report.failure().is_some()) => {
            ui.notice(Tone::Warning, t!("stamps-stuck"));
        }
        _ => ui.notice(Tone::Info, t!("stamps-waiting")),
    }
    for report in reports {
        ui.card(|ui| {
            ui.strong(sentence(report.verdict()));
            for (url, answer) in &report.answers {
                ui.row(Tone::Info, url.to_string(), sentence(answer));
            }
        });
    }
}
