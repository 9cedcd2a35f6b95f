//! An account to practise on, so that practice never needs a real key.

use std::sync::Arc;

use super::{
    event_signer::EventSigner, hot_key::HotKey, publish::deliver, relay::Relays, tasks::Wait,
};
use crate::{
    protocol::{
        event::{Event, FOLLOWS_KIND, NOTE_KIND, PROFILE_KIND, tag},
        time::DAY,
    },
    system::{self, NoRandomness},
};

#[derive(Clone)]
pub struct Toy {
    pub key: Arc<EventSigner>,
}

impl Toy {
    pub fn new(relays: &Relays) -> Result<Self, NoRandomness> {
        let toy = Self { key: EventSigner::Local(HotKey::random()?).into() };
        let friend = vec![tag("p", HotKey::random()?.pubkey())];
        toy.post(relays, 3 * DAY, PROFILE_KIND, Vec::new(), r#"{"name":"Toy account"}"#);
        toy.post(relays, 3 * DAY, FOLLOWS_KIND, friend, "");
        toy.post(relays, DAY, NOTE_KIND, Vec::new(), "Good morning");
        Ok(toy)
    }

    pub fn play_the_thief(&self, relays: &Relays) {
        self.post(relays, 0, NOTE_KIND, Vec::new(), "Send me money! (This is the toy thief.)");
    }

    fn post(&self, relays: &Relays, age: u64, kind: u64, tags: Vec<Vec<String>>, content: &str) {
        let event =
            Event::unsigned(self.key.pubkey(), system::now().saturating_sub(age), kind, tags);
        if let Ok(event) = self.key.sign(Event { content: content.into(), ..event }).wait() {
            relays.urls.iter().for_each(|url| drop(deliver(url, relays, &[&event]).wait()));
        }
    }
}
