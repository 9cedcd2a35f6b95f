//! The companion's window. Whatever touches a relay runs as a job, with a store of its own.

mod chores;
mod dates;
mod devices;
mod drill;
mod follows;
mod home;
mod keyring;
mod lending;
mod link;
mod local;
mod lookup;
mod menu;
mod moving;
mod moving_choices;
mod portrait;
mod protect;
mod publishing;
mod records;
mod relays;
mod request;
mod rotation;
mod stamps;
mod theft;
mod timeline;
mod tree;
mod welcome;

use std::path::{Path, PathBuf};

use coldseal_text::{Context as _, Result};
use eframe::egui::Ui;
use tempfile::TempDir;

use super::{
    Next, Session, Window,
    job::Job,
    page::Banner,
    theme::{Theme, WARM},
    widgets::{Notice, Tone},
};
use crate::{
    companion::{
        relay::{Relays, practice},
        store::Store,
        toy_account::Toy,
        watch::Look,
    },
    plan::count,
    protocol::event::Event,
    system,
    system::files,
};

/// How to get to a screen.
type Way = fn(&mut Office) -> Next<Office>;

pub(super) struct Office {
    real: PathBuf,
    store: Store,
    /// A scratch folder that stands in for the real one. It is dropped after the store, since
    /// Windows deletes no open file.
    practice: Option<TempDir>,
    toy: Option<Toy>,
    /// For the next home screen.
    notice: Option<Notice>,
    /// They stay until the user has read them.
    alerts: Vec<Notice>,
    /// It outlasts the home screen, since each alert is given only once.
    looking: Option<Job<Result<Look>>>,
    pictures: PathBuf,
}

pub fn run(folder: &Path, is_practice: bool) -> Result<()> {
    Office::new(folder, is_practice, &std::env::current_dir().unwrap_or_default())?
        .into_window()
        .run("coldseal-online")
}

impl Office {
    pub(super) fn new(real: &Path, is_practice: bool, pictures: &Path) -> Result<Self> {
        let scratch = is_practice
            .then(tempfile::tempdir)
            .transpose()
            .context("cannot make a scratch folder. Check that the disk has space")?;
        let store = Store::open(scratch.as_ref().map_or(real, TempDir::path))?;
        let mut toy = None;
        if is_practice {
            store.set_is_practice()?;
            store.add_relays(&[practice::start()?])?;
            toy = Some(Toy::new(&Relays::new(store.relays()?, None)?)?);
        }
        Ok(Self {
            real: real.to_owned(),
            practice: scratch,
            toy,
            store,
            notice: None,
            alerts: Vec::new(),
            looking: None,
            pictures: pictures.to_owned(),
        })
    }

    fn switch_practice(&mut self) -> Result<()> {
        *self = Self::new(&self.real, self.practice.is_none(), &self.pictures)?;
        Ok(())
    }

    /// Writes events as JSON Lines to a new file, and says where.
    fn save(&self, what: &str, events: impl IntoIterator<Item = String>) -> Notice {
        let path = self.pictures.join(format!("coldseal-{what}-{}.jsonl", system::now()));
        let lines: String = events.into_iter().map(|event| event + "\n").collect();
        files::create(&path, lines.as_bytes()).map_or_else(Notice::error, |()| {
            Notice(Tone::Good, format!("Saved as {}", files::name(&path)))
        })
    }

    /// For another tool to sign. Once it has, they raise no alert.
    fn save_unsigned(&self, events: &[Event]) -> Notice {
        let save = |()| self.save("unsigned", events.iter().map(Event::to_json));
        self.store.note_own(events).map_or_else(Notice::error, save)
    }

    pub(super) fn into_window(mut self) -> Window<Self> {
        let first = home::screen(&mut self);
        Window::new(self, first)
    }

    /// Goes home, with something to say there.
    fn finish(&mut self, notice: Notice) -> Next<Self> {
        self.notice = Some(notice);
        home::screen(self)
    }

    fn has_relays(&self) -> bool {
        self.store.relays().is_ok_and(|relays| !relays.is_empty())
    }

    /// Work that uses the saved relays.
    fn online<T: Send + 'static>(
        &self,
        ui: &Ui,
        work: impl FnOnce(&Store, &Relays) -> Result<T> + Send + 'static,
    ) -> Job<Result<T>> {
        let folder = self.practice.as_ref().map_or(&*self.real, TempDir::path).to_owned();
        Job::start(ui.ctx(), move || {
            let store = Store::open(&folder)?;
            work(&store, &Relays::new(store.relays()?, store.proxy()?)?)
        })
    }
}

impl Session for Office {
    const THEME: &'static Theme = &WARM;

    fn banner(&self) -> Banner {
        let proxy = if self.store.proxy().is_ok_and(|proxy| proxy.is_some()) {
            ", through the proxy"
        } else {
            ""
        };
        let relays = count(self.store.relays().map_or(0, |relays| relays.len()), "relay");
        Banner {
            is_practice: self.practice.is_some(),
            state: format!("Online machine  ·  {relays}{proxy}"),
            colour: WARM.quiet,
        }
    }
}
