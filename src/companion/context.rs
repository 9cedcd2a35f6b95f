//! What every operation works with.

use std::rc::Rc;

use coldseal_text::Result;

use crate::{
    host::Host,
    relay::Relays,
    store::{MemoryStorage, Store},
};

#[derive(Clone)]
pub struct Companion {
    pub store: Store,
    pub host: Host,
}

impl Companion {
    pub fn now(&self) -> u64 {
        self.host.clock.now()
    }

    /// The saved relays, reached through the saved proxy.
    pub fn relays(&self) -> Result<Relays> {
        Relays::new(&self.host, self.store.relays()?, self.store.proxy()?)
    }

    /// A companion whose store starts empty and is never saved.
    pub(crate) fn in_memory(host: &Host) -> Self {
        Self { store: Store::new(Rc::new(MemoryStorage::default())), host: host.clone() }
    }
}
