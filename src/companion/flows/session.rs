//! What all screens share.

use std::{cell::RefCell, rc::Rc, time::Duration};

use coldseal_text::Result;

use super::{platform::FileWriter, ui::ChosenFile};
use crate::{
    Companion,
    flows::{
        Platform,
        dates::LocalTime,
        task::{Executor, Task, WhenDropped},
    },
    operations::backup::FileReader,
    practice::Practice,
    relay::{Pause, Relays},
    store::Store,
};

pub struct Session {
    pub companion: Companion,
    pub platform: Rc<dyn Platform>,
    pub practice: Option<Practice>,
    pub executor: Rc<Executor>,
    /// The last pause that a relay asked for, with the uptime at which it ends.
    pub last_pause: Rc<RefCell<Option<(Pause, Duration)>>>,
}

impl Session {
    pub fn store(&self) -> &Store {
        &self.companion.store
    }

    pub fn is_phone(&self) -> bool {
        self.platform.browser().is_some()
    }

    pub fn is_practice(&self) -> bool {
        self.practice.is_some()
    }

    /// Starts work that uses the saved relays. Dropping the task cancels it.
    pub fn spawn<T: 'static>(
        &self,
        work: impl AsyncFnOnce(&Companion, &Relays) -> Result<T> + 'static,
    ) -> Task<Result<T>> {
        self.spawn_with(WhenDropped::Cancel, work)
    }

    /// Like `spawn`, but the work runs to its end whatever the user does.
    pub fn spawn_to_finish<T: 'static>(
        &self,
        work: impl AsyncFnOnce(&Companion, &Relays) -> Result<T> + 'static,
    ) -> Task<Result<T>> {
        self.spawn_with(WhenDropped::Finish, work)
    }

    fn spawn_with<T: 'static>(
        &self,
        when_dropped: WhenDropped,
        work: impl AsyncFnOnce(&Companion, &Relays) -> Result<T> + 'static,
    ) -> Task<Result<T>> {
        let (companion, clock) = (self.companion.clone(), self.companion.host.clock.clone());
        let (last_pause, redraw) = (self.last_pause.clone(), self.executor.redraw.clone());
        let on_pause = Rc::new(move |pause: Pause| {
            let end = clock.uptime() + pause.duration;
            last_pause.replace(Some((pause, end)));
            redraw.request();
        });
        self.executor.spawn(when_dropped, async move {
            work(&companion, &Relays { on_pause, ..companion.relays()? }).await
        })
    }

    /// The pause that is being waited out, if any.
    pub fn pause(&self) -> Option<Pause> {
        let (pause, end) = self.last_pause.borrow().clone()?;
        (self.companion.host.clock.uptime() < end).then_some(pause)
    }

    /// A task that ends after this long, and so has the screen drawn again.
    pub fn timer(&self, duration: Duration) -> Task<()> {
        let clock = self.companion.host.clock.clone();
        self.executor.spawn(WhenDropped::Cancel, async move { clock.sleep(duration).await })
    }

    /// Begins a file of JSON lines, which is named for what it holds and for today.
    pub fn create_file(&self, what: &str) -> Result<Box<dyn FileWriter>> {
        let day = LocalTime::of(&self.companion, self.companion.now()).iso_day();
        self.platform.create_file(&format!("coldseal-{what}-{day}.jsonl"))
    }

    pub fn open_file(
        &self,
        ChosenFile { name, handle }: &ChosenFile,
    ) -> Result<Rc<dyn FileReader>> {
        self.platform.open_file(name, handle)
    }

    /// Starts work that needs no relay, and so works even if the saved ones cannot be read.
    pub fn spawn_offline<T: 'static>(
        &self,
        work: impl AsyncFnOnce(&Companion) -> Result<T> + 'static,
    ) -> Task<Result<T>> {
        let companion = self.companion.clone();
        self.executor.spawn(WhenDropped::Cancel, async move { work(&companion).await })
    }

    /// "3 February 2027".
    pub fn day(&self, time: u64) -> String {
        LocalTime::of(&self.companion, time).day()
    }

    /// "3 February 2027, 14:00".
    pub fn moment(&self, time: u64) -> String {
        LocalTime::of(&self.companion, time).moment()
    }
}
