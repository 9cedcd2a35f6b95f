//! Taking the signer's response, and what comes after it.

use coldseal_text::{Result, ensure};

use super::checklist;
use crate::{
    companion::{account, exchange, store::Store},
    plan::response::{self, Received},
    protocol::{
        event::Event,
        tree::Step,
        wire::{Request, Response, ResponseBody},
    },
    system,
};

const EARLIER: &str = "that is an earlier response, which is here already. Go back, and have the \
    signer scan the new request first";

/// A genuine response that is not kept yet.
pub struct Answered {
    pub response: Response,
    pub events: Vec<Event>,
}

pub enum Sequel {
    /// With a key tree's new event.
    Tree(Event),
    MoveIn,
    /// The adopted key has yet to sign this.
    Accept(Event),
    Publish,
}

impl Answered {
    /// `shown` is the request that was on the screen.
    pub fn new(store: &Store, response: Response, shown: &Request) -> Result<Self> {
        let records = exchange::records(store)?;
        let events = response::examine(&records, &response)?;
        let is_old = events.last().is_some_and(|last| records.has(last));
        ensure!(response.answers(shown) || !is_old, EARLIER);
        Ok(Self { response, events })
    }

    pub fn adoption(&self) -> Option<&Event> {
        self.events.last().filter(|last| Received::of(last) == Received::Adoption)
    }

    pub fn is_ahead(&self) -> bool {
        matches!(self.response.answer, ResponseBody::Ahead(_))
    }

    /// Once paired, only the same root's response gets this far, so there is nothing to compare.
    pub fn needs_a_look(&self, store: &Store) -> bool {
        self.is_ahead() || !store.root().is_ok_and(|root| root.is_some())
    }

    pub fn keep(&self, store: &Store) -> Result<Sequel> {
        let last = exchange::receive(store, &self.response)?.pop();
        let records = exchange::records(store)?;
        let is_theft_open = records.unanswered_theft(system::now()).is_some();
        Ok(match (last, account::recall(store)?.filter(|own| !own.retired.is_empty())) {
            (Some(last), _) if Step::of(last.kind).is_some() => Sequel::Tree(last),
            (Some(last), _) if records.is_amendment(&last) => Sequel::Publish,
            (Some(last), Some(own))
                if last.author() == Some(own.active.pubkey) && !is_theft_open =>
            {
                store.set_chores(&checklist::chores_or_new(store, &own)?)?;
                Sequel::MoveIn
            }
            _ => records.pending_adoption().cloned().map_or(Sequel::Publish, Sequel::Accept),
        })
    }
}
