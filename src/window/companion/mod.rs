//! The companion's window. Whatever touches a relay runs as a job, with a store of its own.

mod home;
mod lookup;
mod publishing;
mod relays;
mod rotation;
mod timeline;

use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use eframe::egui::Ui;

use super::{
    Next, Session, Window,
    job::Job,
    page::Banner,
    theme::{Theme, WARM},
    widgets::Notice,
};
use crate::{
    companion::{
        lookup::{Findings, Identity, Status},
        relay::{Relays, practice},
        store::Store,
    },
    protocol::text::count,
};

pub(super) struct Office {
    folder: PathBuf,
    store: Store,
    is_practice: bool,
    /// For the next home screen.
    notice: Option<Notice>,
    pictures: PathBuf,
}

pub fn run(folder: &Path, is_practice: bool) -> Result<()> {
    let scratch = is_practice
        .then(tempfile::tempdir)
        .transpose()
        .context("cannot make a scratch folder. Check that /tmp has space")?;
    let folder = scratch.as_ref().map_or(folder, |scratch| scratch.path());
    let office = Office {
        is_practice,
        ..Office::new(folder, &std::env::current_dir().unwrap_or_default())?
    };
    if is_practice {
        office.store.add_relays(&[practice::start()?])?;
    }
    office.into_window().run("coldseal-online")
}

impl Office {
    pub(super) fn new(folder: &Path, pictures: &Path) -> Result<Self> {
        let (folder, pictures) = (folder.to_owned(), pictures.to_owned());
        Ok(Self {
            store: Store::open(&folder)?,
            folder,
            is_practice: false,
            notice: None,
            pictures,
        })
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
        let folder = self.folder.clone();
        Job::start(ui.ctx(), move || {
            let store = Store::open(&folder)?;
            work(&store, &Relays::new(store.relays()?, store.proxy()?)?)
        })
    }
}

fn status(store: &Store, relays: &Relays, identity: Identity) -> Result<Status> {
    Ok(Findings::gather(store, identity, Vec::new(), relays)?.status(store, identity)?)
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
            is_practice: self.is_practice,
            state: format!("Online machine  ·  {relays}{proxy}"),
            colour: WARM.quiet,
        }
    }
}
