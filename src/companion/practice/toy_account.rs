//! The toy account: its keys, its posts, and its thief.

use std::{cell::RefCell, rc::Rc};

use coldseal_protocol::{
    event::{Event, FOLLOWS_KIND, NOTE_KIND, PROFILE_KIND, tag},
    keys::PublicKey,
    lineage::Lineage,
    time::DAY,
    wire::{EpochRequest, Response},
};
use coldseal_text::{Result, t};
use serde_json::json;

use crate::{
    Companion,
    host::Host,
    keys::HotKey,
    practice::{pretend_signer::PretendSigner, toy_network::ToyNetwork},
};

pub struct Practice {
    /// The first is the account's original key. The pretend signer adds those that it makes.
    keys: RefCell<Vec<HotKey>>,
    signer: PretendSigner,
    network: Rc<ToyNetwork>,
    host: Host,
}

impl Practice {
    /// Puts an empty companion on the toy relays, where a new toy account has posted.
    pub fn begin(companion: &mut Companion) -> Result<Self> {
        let network = Rc::new(ToyNetwork::new()?);
        companion.host.transport = network.clone();
        companion.store.set_is_practice()?;
        companion
            .store
            .add_relays(&Vec::from_iter(network.relays.iter().map(|(url, _)| url.clone())))?;

        let host = companion.host.clone();
        let (key, friend) = (HotKey::random(&host)?, HotKey::random(&host)?.pubkey());
        let signer = PretendSigner::new(host.random()?);
        let practice = Self { keys: vec![key.clone()].into(), signer, network, host };
        let profile = json!({"name": t!("practice-name")}).to_string();
        practice.post(&key, 3 * DAY, PROFILE_KIND, Vec::new(), &profile);
        practice.post(&key, 3 * DAY, FOLLOWS_KIND, vec![tag("p", friend)], "");
        practice.post(&key, DAY, NOTE_KIND, Vec::new(), t!("practice-post"));
        Ok(practice)
    }

    pub(crate) fn original_key(&self) -> PublicKey {
        self.keys.borrow()[0].pubkey()
    }

    /// A toy key is always at hand.
    pub fn key(&self, pubkey: PublicKey) -> Option<HotKey> {
        self.keys.borrow().iter().find(|key| key.pubkey() == pubkey).cloned()
    }

    pub(crate) fn play_the_thief(&self, stolen: PublicKey) {
        if let Some(key) = self.key(stolen) {
            self.post(&key, 0, NOTE_KIND, Vec::new(), t!("practice-theft"));
        }
    }

    /// What the pretend signer answers.
    pub fn respond(&self, request: &EpochRequest, lineage: Option<&Lineage>) -> Result<Response> {
        let fresh = HotKey::random(&self.host)?;
        self.keys.borrow_mut().push(fresh.clone());
        self.signer.respond(request, lineage, fresh.pubkey(), |pubkey| self.key(pubkey))
    }

    fn post(&self, key: &HotKey, age: u64, kind: u64, tags: Vec<Vec<String>>, content: &str) {
        let event =
            Event::unsigned(key.pubkey(), self.host.clock.now().saturating_sub(age), kind, tags);
        let event = key.sign(Event { content: content.into(), ..event });
        for (_, relay) in &self.network.relays {
            relay.store(event.clone());
        }
    }
}
