//! An inquiry that JavaScript feeds.

use std::collections::HashMap;

use coldseal_companion::plan::{follows::Rotation, verdict_rows};
use coldseal_judge::{
    Age, Anchor, Depth, Ending, HeaderReply, Identity, Inquiry, Memory, Moves, Pin, Question,
    Verdict, Warning,
};
use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
    timestamp::header::{Header, MIN_WORK},
};
use coldseal_text::inert;
use serde::Deserialize;
use serde_json::{Value, json, value::RawValue};

use super::reply::{Fault, Reply};

/// How many filters to ask one relay at once. Relays allow ten or twenty open subscriptions, and
/// the app that uses this package needs some of them.
const OPEN_QUERIES: usize = 5;
/// The most blocks that a server is asked about, for each sort of proof.
const HEADER_BUDGET: usize = 200;

pub struct Lookup {
    inquiry: Inquiry,
    /// The work that a header must show, if headers come from a server.
    min_work: Option<u32>,
    has_choice: bool,
}

#[derive(Deserialize)]
pub struct LookupParams<'j> {
    /// Not checked to be valid keys, since a follow list can hold any 64 hex digits.
    keys: Vec<PublicKey>,
    /// Digits that may be a root or a key.
    digits: Option<String>,
    depth: Depth,
    relays: Vec<String>,
    #[serde(borrow)]
    events: Vec<&'j RawValue>,
    memory: Option<Memory>,
    choice: Option<Choice>,
    /// An earlier choice to take back.
    withdrawn: Option<Choice>,
    now: u64,
    fetches_headers: bool,
    min_work: Option<u32>,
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
    /// NIP-67's hint, if the relay gave one.
    has_more: Option<bool>,
}

#[derive(Deserialize)]
pub struct Block {
    height: u64,
    header: Option<String>,
    is_rate_limited: bool,
}

impl Choice {
    fn pin(self) -> Option<(PublicKey, Pin)> {
        Some((self.key, Pin::new(self.root, self.master)?))
    }
}

impl Lookup {
    pub fn new(beginning: LookupParams) -> Result<Self, Fault> {
        let LookupParams { keys, digits, depth, relays, events, choice, withdrawn, .. } = beginning;
        let mut memory = beginning.memory.unwrap_or_default();
        if let Some((key, pin)) = withdrawn.and_then(Choice::pin) {
            memory.trust.withdraw(key, pin);
        }
        let choice = choice.and_then(Choice::pin);
        if let Some((key, pin)) = choice {
            memory.trust.choose(key, pin);
        }
        let (given, mut inquiry) = (events.len(), Inquiry::new(memory));
        inquiry.set_time(beginning.now);
        let min_work = beginning.fetches_headers.then(|| beginning.min_work.unwrap_or(MIN_WORK));
        if let Some(min_work) = min_work {
            inquiry.limit_headers(HEADER_BUDGET, min_work);
        }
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
        // If relays are asked too, the given events cannot be taken for all that exist.
        inquiry.add_events(events, relays.is_empty() && shortfalls.is_empty());
        relays.iter().for_each(|name| inquiry.add_relay(&inert(name, 200)));
        for identity in
            keys.into_iter().map(Identity::from).chain(digits.map(|one| one.parse()).transpose()?)
        {
            inquiry.add_question(Question {
                depth,
                shortfalls: shortfalls.clone(),
                ..Question::new(identity)
            });
        }
        Ok(Self { inquiry, min_work, has_choice: choice.is_some() })
    }

    /// Each relay's first filter and the blocks that are wanted, or null when nothing is.
    pub fn round(&mut self) -> Value {
        if !self.inquiry.wants_more() {
            return Value::Null;
        }
        let steps: Vec<_> =
            (0..self.inquiry.searches().len()).map(|relay| self.step(relay)).collect();
        json!({"steps": steps, "heights": self.inquiry.wanted_headers()})
    }

    fn step(&mut self, relay: usize) -> Value {
        let search = &self.inquiry.searches()[relay];
        json!({"filters": search.next_filters(OPEN_QUERIES), "left": search.batches_left()})
    }

    pub fn page(&mut self, Page { relay, events, refused, failed, has_more }: Page) -> Reply {
        let search =
            self.inquiry.searches().get_mut(relay).ok_or(Fault("there is no such relay".into()))?;
        let [refused, failed] =
            [refused, failed].map(|cause| cause.map(|cause| inert(&cause, 200)));
        let ending = failed.map(Ending::Failed).or(refused.map(Ending::Refused));
        let page = events.iter().map(|json| Event::from_relay(json.get())).collect();
        let hint = has_more.map(|has_more| if has_more { Ending::More } else { Ending::Finish });
        search.take_page(page, ending.or(hint).unwrap_or(Ending::Done));
        Ok(self.step(relay))
    }

    pub fn header(&mut self, Block { height, header, is_rate_limited }: Block) {
        let reply = match (header.as_deref().and_then(Header::from_hex), self.min_work) {
            (Some(header), Some(work)) => HeaderReply::fetched(header, work, "the server", height),
            (Some(header), None) => HeaderReply::Trusted(header),
            (None, _) if is_rate_limited => {
                HeaderReply::OverBudget("the server says to slow down".into())
            }
            (None, _) => HeaderReply::Missing(format!("no header of block {height} was given")),
        };
        self.inquiry.take_header(height, reply);
    }

    /// With `only_moves`, a key that has neither moved nor a rival gets no answer, which saves most
    /// of the time.
    pub fn judge(self, only_moves: bool) -> (Vec<Verdict>, Value) {
        let (verdicts, mut memory) = self.inquiry.judge();
        for verdict in verdicts.iter().filter(|verdict| self.has_choice && verdict.is_chosen()) {
            verdict.dismiss_rivals(&mut memory.trust);
        }
        let mut moves = HashMap::new();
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
    let mut answer = verdict_rows::status(verdict);
    answer["key"] = json!(verdict.key);
    answer["existed_by"] =
        json!(if let Age::ProvenBy(time) = verdict.age { Some(time) } else { None });
    answer["unchecked"] = (verdict.age == Age::Unchecked).into();
    answer["contested"] = verdict.has_rival.into();
    answer["move"] =
        json!(moved.filter(|moved| moved.ruling.has_moved || verdict.anchor().is_none()));
    answer["chosen"] = verdict.is_chosen().into();
    answer["awaits_dates"] = verdict.awaits_dates().into();
    answer["served_by"] = json!(verdict.served_by);
    let failed = verdict.warnings.iter().filter_map(|warning| match warning {
        Warning::Relay { name, .. } => Some(&**name),
        _ => None,
    });
    answer["failed"] = failed.collect();
    let claims = verdict.claims().iter().chain(verdict.contests.iter().flat_map(|one| &one.claims));
    let roots = claims.map(|claim| claim.anchor).chain(verdict.anchor()).filter_map(Anchor::root);
    let fingerprints = roots.map(|root| (root.to_string(), json!(root.fingerprint())));
    answer["fingerprints"] = Value::Object(fingerprints.collect());
    answer
}
