//! An inquiry that JavaScript feeds.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json, value::RawValue};

use super::reply::{Fault, Reply};
use crate::{
    judge::{
        Age, Anchor, Depth, Ending, Identity, Inquiry, Memory, Moves, Pin, Question, Verdict,
        Warning,
    },
    plan::{follows::Rotation, rows},
    protocol::{
        event::Event,
        keys::{PublicKey, RootKey},
        text::inert,
        timestamp::header::{Header, MIN_WORK},
    },
};

/// Relays allow ten or twenty questions at once, which the client shares with us.
const AHEAD: usize = 4;

pub struct Asking(Inquiry);

#[derive(Deserialize)]
pub struct Beginning<'j> {
    /// A follow list can hold any 64 digits, so those are not checked.
    keys: Vec<PublicKey>,
    /// Digits that may be a root or a key.
    digits: Option<String>,
    depth: Depth,
    relays: Vec<String>,
    #[serde(borrow)]
    events: Vec<&'j RawValue>,
    memory: Option<Memory>,
    choice: Option<Choice>,
}

#[derive(Deserialize)]
struct Choice {
    key: PublicKey,
    root: Option<RootKey>,
    master: Option<PublicKey>,
}

#[derive(Deserialize)]
pub struct Page<'j> {
    relay: usize,
    #[serde(borrow)]
    events: Vec<&'j RawValue>,
    refused: Option<String>,
    failed: Option<String>,
}

#[derive(Deserialize)]
pub struct Block {
    height: u64,
    header: Option<String>,
    /// Whether it is from a server, and so must show its work.
    is_fetched: bool,
}

impl Asking {
    pub fn new(
        Beginning { keys, digits, depth, relays, events, memory, choice }: Beginning,
    ) -> Result<Self, Fault> {
        let mut memory = memory.unwrap_or_default();
        if let Some((key, pin)) =
            choice.and_then(|one| Some((one.key, Pin::new(one.root, one.master)?)))
        {
            memory.trust.choose(key, pin);
        }
        let (given, mut inquiry) = (events.len(), Inquiry::new(memory));
        let events: Vec<_> =
            events.iter().filter_map(|json| Event::read(json.get()).ok()).collect();
        let malformed = Warning::Malformed {
            file: "the list of events".into(),
            number: given - events.len(),
            first: "it is no Nostr event".into(),
        };
        let shortfalls = match given {
            0 if relays.is_empty() => vec![Warning::NoRelay],
            _ => Vec::from_iter((events.len() < given).then_some(malformed)),
        };
        // Beside a relay, a few events at hand are no sign that there are no others.
        inquiry.add_events(events, relays.is_empty() && shortfalls.is_empty());
        relays.iter().for_each(|name| inquiry.add_relay(&inert(name, 200)));
        for identity in
            keys.into_iter().map(Identity::from).chain(digits.map(|one| one.parse()).transpose()?)
        {
            inquiry.pose(Question {
                depth,
                shortfalls: shortfalls.clone(),
                ..Question::new(identity)
            });
        }
        Ok(Self(inquiry))
    }

    /// Each relay's first filter and the blocks that are wanted, or null when nothing is.
    pub fn round(&mut self) -> Value {
        if !self.0.wants_more() {
            return Value::Null;
        }
        let steps: Vec<_> = (0..self.0.searches().len()).map(|relay| self.step(relay)).collect();
        json!({"steps": steps, "heights": self.0.wanted_headers()})
    }

    fn step(&mut self, relay: usize) -> Value {
        let search = &self.0.searches()[relay];
        json!({"filter": search.next_filter(), "ahead": search.filter_ahead(AHEAD), "left": search.batches_left()})
    }

    pub fn page(&mut self, Page { relay, events, refused, failed }: Page) -> Reply {
        let search =
            self.0.searches().get_mut(relay).ok_or(Fault("there is no such relay".into()))?;
        let [refused, failed] =
            [refused, failed].map(|cause| cause.map(|cause| inert(&cause, 200)));
        let ending = failed.map(Ending::Failed).or(refused.map(Ending::Refused));
        let page = events.iter().map(|json| Event::from_relay(json.get())).collect();
        search.take_page(page, ending.unwrap_or(Ending::Done));
        Ok(self.step(relay))
    }

    pub fn header(&mut self, Block { height, header, is_fetched }: Block) {
        let header = header.as_deref().and_then(Header::from_hex);
        let header = header.filter(|header| !is_fetched || header.work() >= Some(MIN_WORK));
        self.0.take_header(
            height,
            header.ok_or(format!("no true header of block {height} was given")),
        );
    }

    /// With `only_moves`, a key that has not moved gets no answer, which saves most of the time.
    pub fn judge(self, only_moves: bool) -> (Vec<Verdict>, Value) {
        let (verdicts, memory) = self.0.judge();
        let mut moves = BTreeMap::new();
        for ruling in Moves::of(&verdicts) {
            moves.insert(ruling.old, Rotation { ruling, petname: None, is_accepted: false });
        }
        let answer = |verdict: &Verdict| {
            let moved = verdict.key.and_then(|key| moves.get(&key));
            (!only_moves || moved.is_some()).then(|| answer(verdict, moved))
        };
        let answers: Vec<_> = verdicts.iter().filter_map(answer).collect();
        (verdicts, json!({"answers": answers, "memory": memory}))
    }
}

fn answer(verdict: &Verdict, moved: Option<&Rotation>) -> Value {
    let mut answer = rows::status(verdict);
    answer["key"] = json!(verdict.key);
    answer["existed_by"] =
        json!(if let Age::ProvenBy(time) = verdict.age { Some(time) } else { None });
    answer["unchecked"] = (verdict.age == Age::Unchecked).into();
    answer["contested"] = verdict.has_rival.into();
    answer["move"] = json!(moved);
    let roots = verdict.claims().iter().map(|claim| claim.anchor).chain(verdict.anchor());
    let fingerprint = |anchor| match anchor {
        Anchor::Root(root) => Some((root.to_string(), json!(root.fingerprint()))),
        _ => None,
    };
    answer["fingerprints"] = Value::Object(roots.filter_map(fingerprint).collect());
    answer
}
