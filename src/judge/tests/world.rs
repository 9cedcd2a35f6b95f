//! A simulated world: keys, a chain of blocks with one timestamp each, and relays that behave in
//! various ways.

use std::collections::{BTreeMap, HashMap};

use coldseal_judge::{Depth, Ending, HeaderReply, Identity, Inquiry, Memory, Question, Verdict};
use coldseal_protocol::{
    event,
    event::{DM_RELAYS_KIND, Event, KEEPSAKE_KIND, tag},
    keys::{PublicKey, RootKey},
    seal::{Seal, Terms},
    testing::Relay,
    timestamp,
    timestamp::{
        LEAD,
        header::Header,
        keepsake_proof,
        proof::{Attestation, Op, Path},
    },
    tree::{Link, Step},
};
use ed25519_dalek::{Signer, SigningKey};
use secp256k1::{Keypair, SECP256K1};
use sha2::{Digest, Sha256};

const PAGE: usize = 20;
/// The blocks between two actions, so that there is room for timestamps in the past.
const BLOCKS_APART: u64 = 50;
pub const HEADER_BUDGET: usize = 40;

#[derive(Clone, Default)]
pub struct World {
    pub events: Vec<Event>,
    pub headers: BTreeMap<u64, [u8; 80]>,
    pub height: u64,
    /// Whether readers know the time, and ask a server that has every block up to `height`.
    pub is_live: bool,
    /// The time of each event's first bound proof, by its id.
    pub proven: HashMap<String, u64>,
    /// How many headers that server gives in one inquiry before it says to slow down. `None` means
    /// no limit.
    pub header_rate_limit: Option<usize>,
    secrets: HashMap<PublicKey, Keypair>,
    roots: HashMap<RootKey, SigningKey>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Proof {
    Absent,
    Bound,
    /// Bound, and with its block's header. An epoch's keepsake carries both.
    Carried,
    /// A proof of the id alone, in a block at about this height.
    Id(u64),
    /// A proof that names a block at about this height, which no one has.
    Junk(u64),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RelayBehaviour {
    Honest,
    Down,
    Refusing,
    /// The relay refuses each filter that names this kind.
    RefusingKind(u64),
    /// The relay holds more junk in one second than fits a page, whatever is asked.
    Flooded,
    /// The relay leaves out a pseudo-random set of events, which this seed picks.
    Withholding(u64),
}

/// Mines a block header with one bit of work.
pub fn mine_header(merkle_root: &[u8], time: u64) -> [u8; 80] {
    let header = |nonce: u32| {
        let fields = [time as u32, 0x207f_ffff, nonce].map(u32::to_le_bytes).concat();
        Header([&[0; 36], merkle_root, &fields].concat().try_into().unwrap())
    };
    (0..).map(header).find(|header| header.work().is_some()).unwrap().0
}

impl World {
    pub fn live() -> Self {
        Self { is_live: true, ..Self::default() }
    }

    pub fn wait_a_month(&mut self) {
        self.height += LEAD / 600;
    }

    pub fn now(&self) -> u64 {
        600 * self.height
    }

    pub fn wait(&mut self) -> u64 {
        self.height += BLOCKS_APART;
        self.now()
    }

    pub fn key(&mut self) -> PublicKey {
        let secret = Sha256::digest(self.secrets.len().to_be_bytes());
        let pair = Keypair::from_seckey_slice(SECP256K1, &secret).unwrap();
        self.secrets.insert((&pair).into(), pair);
        (&pair).into()
    }

    pub fn root(&mut self) -> RootKey {
        let secret = SigningKey::from_bytes(&Sha256::digest(self.roots.len().to_be_bytes()).into());
        let root = RootKey(secret.verifying_key().to_bytes());
        self.roots.insert(root, secret);
        root
    }

    pub fn sign(&self, event: Event) -> Event {
        let key = self.secrets[&event.author().unwrap()];
        event.signed_by(&key)
    }

    pub fn post(&self, key: PublicKey, time: u64) -> Event {
        self.sign(Event::unsigned(key, time, 1, Vec::new()))
    }

    pub fn publish(&mut self, event: Event, proof: Proof) -> Event {
        let event = self.sign(event);
        self.events.push(event.clone());
        self.stamp(&event, proof);
        event
    }

    /// Publishes an epoch's event and its keepsake. `after` is the previous key and its cutoff.
    pub fn epoch(
        &mut self,
        (root, position): (RootKey, u32),
        pubkey: PublicKey,
        created_at: u64,
        after: Option<(PublicKey, u64)>,
        proof: Proof,
    ) -> Event {
        let (previous, cutoff) = after.unzip();
        let label = position.to_string();
        let terms = Terms { position, created_at, pubkey, label, previous, cutoff, ext: None };
        let sign = |message: &[u8]| self.roots[&root].sign(message).to_bytes();
        let seal = Seal { signature: sign(&terms.message(root)), terms };
        let event = self.publish(seal.event(root, &sign(&pubkey.0)), proof);
        let mut keepsake = event.keepsake(root, pubkey, self.now());
        if proof == Proof::Carried {
            keepsake.tags.extend(keepsake_proof::tags(self.events.last().unwrap()));
        }
        self.events.push(keepsake);
        event
    }

    pub fn link(
        &mut self,
        step: Step,
        author: PublicKey,
        target: PublicKey,
        proof: Proof,
    ) -> Event {
        let consent = (step != Step::Kill).then(|| event::sign(author.0, &self.secrets[&target]));
        self.publish(Link { step, author, target }.event(self.now(), "", consent), proof)
    }

    /// Publishes a new master for a key, and returns it.
    pub fn add_master(&mut self, key: PublicKey, proof: Proof) -> PublicKey {
        let master = self.key();
        self.link(Step::AddMaster, key, master, proof);
        master
    }

    /// Publishes a new key under a master, and returns it.
    pub fn add_child(&mut self, master: PublicKey, proof: Proof) -> PublicKey {
        let key = self.key();
        self.link(Step::AddKey, master, key, proof);
        key
    }

    pub fn publish_device_list(&mut self, account: PublicKey, devices: &[PublicKey]) {
        let tags = devices.iter().map(|key| tag("device", key)).chain([tag("dm_key", account)]);
        let list = Event::unsigned(account, self.wait(), DM_RELAYS_KIND, tags.collect());
        self.publish(list, Proof::Absent);
    }

    pub fn stamp(&mut self, event: &Event, proof: Proof) {
        let (id, bound) = timestamp::binding(event).unwrap();
        // The owner's blocks are even, those stamped ahead follow them, and junk names the rest.
        let (ops, height) = match proof {
            Proof::Absent => return,
            Proof::Bound | Proof::Carried => (bound, self.wait() / 600),
            Proof::Id(near) => {
                let mut free = (near / 4 * 4 + 1..).step_by(4);
                (vec![Op::Sha256], free.find(|height| !self.headers.contains_key(height)).unwrap())
            }
            Proof::Junk(near) => (bound, near / 4 * 4 + 3),
        };
        let message = ops.iter().fold(id.to_vec(), |message, op| op.apply(&message));
        if !matches!(proof, Proof::Junk(_)) {
            self.headers.insert(height, mine_header(&message, 600 * height));
        }
        if matches!(proof, Proof::Bound | Proof::Carried) {
            self.proven.entry(hex::encode(id)).or_insert(600 * height);
        }
        let file = Path { ops, message, attestation: Attestation::Bitcoin(height) }.file(id);
        let mut attestation = timestamp::attestation(event, &file, PublicKey(id), self.now());
        if proof == Proof::Carried {
            attestation = timestamp::with_header(&attestation, &Header(self.headers[&height]));
        }
        self.events.push(attestation);
    }

    /// Publishes a bound path to each of these heights, each in a second of its own. With
    /// `keeps_header` it is the event's true path and header, if it has them. Otherwise it is made
    /// up, with a header that fits and shows no work.
    pub fn flood(&mut self, event: &Event, heights: impl Iterator<Item = u64>, keeps_header: bool) {
        let (id, mut ops) = timestamp::binding(event).unwrap();
        let own = self.events.iter().filter(|one| one.values("e").eq(event.id.as_deref()));
        let real = own.filter_map(timestamp::header_in).next().filter(|_| keeps_header);
        ops.extend(real.is_none().then_some(Op::Sha256));
        let message = ops.iter().fold(id.to_vec(), |message, op| op.apply(&message));
        let header =
            real.unwrap_or(Header([&[0; 36][..], &message, &[0; 12]].concat().try_into().unwrap()));
        for height in heights {
            let attestation = Attestation::Bitcoin(height);
            let file = Path { ops: ops.clone(), message: message.clone(), attestation }.file(id);
            let junk =
                timestamp::attestation(event, &file, PublicKey(id), self.events.len() as u64);
            self.events.push(timestamp::with_header(&junk, &header));
        }
    }

    /// Moves the proofs that were published after the first `since` events into keepsakes.
    pub fn wrap_proofs(&mut self, since: usize, event: &Event, root: RootKey) {
        for proof in self.events.split_off(since) {
            let mut keepsake = event.keepsake(root, event.author().unwrap(), proof.created_at);
            keepsake.tags.extend(keepsake_proof::tags(&proof));
            self.events.push(keepsake);
        }
    }

    fn header(&self, height: u64) -> HeaderReply {
        match self.headers.get(&height) {
            Some(&header) => HeaderReply::Trusted(Header(header)),
            None if self.is_live && height <= self.height && !self.headers.is_empty() => {
                // Like Bitcoin's first blocks, the lowest show too little work.
                let work = if height < BLOCKS_APART { 99 } else { 1 };
                HeaderReply::fetched(
                    Header(mine_header(&[0; 32], 600 * height)),
                    work,
                    "it",
                    height,
                )
            }
            None => HeaderReply::Missing("it has no such block".into()),
        }
    }

    /// Runs one inquiry, as a companion does, with one relay for each behaviour.
    pub fn look_up(
        &self,
        identity: impl Into<Identity>,
        memory: &mut Memory,
        relays: &[RelayBehaviour],
    ) -> Verdict {
        self.inquire(&[identity.into()], Depth::Full, memory, relays).remove(0)
    }

    /// Runs one inquiry with an empty memory and one honest relay.
    pub fn look_up_as_newcomer(&self, identity: impl Into<Identity>) -> Verdict {
        self.look_up(identity, &mut Memory::default(), &[RelayBehaviour::Honest])
    }

    pub fn inquire(
        &self,
        identities: &[Identity],
        depth: Depth,
        memory: &mut Memory,
        relays: &[RelayBehaviour],
    ) -> Vec<Verdict> {
        let mut inquiry = Inquiry::new(memory.clone());
        identities
            .iter()
            .for_each(|&one| inquiry.add_question(Question { depth, ..Question::new(one) }));
        relays.iter().for_each(|behaviour| inquiry.add_relay(&format!("{behaviour:?}")));
        if self.is_live {
            inquiry.set_time(self.now());
            inquiry.limit_headers(HEADER_BUDGET, 1);
        }
        let mut replies = 0..self.header_rate_limit.unwrap_or(usize::MAX);
        while inquiry.wants_more() {
            for (search, &behaviour) in inquiry.searches().iter_mut().zip(relays) {
                while let Some(filter) = search.next_filter() {
                    let (page, ending) = self.answer(behaviour, filter);
                    search.take_page(page, ending);
                }
            }
            for height in inquiry.wanted_headers() {
                let reply = replies.next().map(|_| self.header(height));
                inquiry.take_header(height, reply.unwrap_or(HeaderReply::OverBudget("429".into())));
            }
        }
        let verdicts;
        (verdicts, *memory) = inquiry.judge();
        verdicts
    }

    fn answer(
        &self,
        behaviour: RelayBehaviour,
        filter: coldseal_protocol::discovery::Filter,
    ) -> (Vec<Event>, Ending) {
        let mut stored: Vec<_> =
            self.events.iter().filter(|e| filter.matches(e)).cloned().collect();
        match behaviour {
            RelayBehaviour::RefusingKind(kind) if filter.kinds.contains(&kind) => {
                return (Vec::new(), Ending::Refused("not that kind".into()));
            }
            RelayBehaviour::Honest | RelayBehaviour::RefusingKind(_) => {}
            RelayBehaviour::Down => return (Vec::new(), Ending::Failed("down".into())),
            RelayBehaviour::Refusing => return (Vec::new(), Ending::Refused("no".into())),
            RelayBehaviour::Flooded => {
                let named = [("d", &filter.d), ("p", &filter.p), ("k", &filter.k)];
                let tags =
                    named.iter().flat_map(|(name, all)| all.iter().map(move |one| tag(name, one)));
                let junk = |n| {
                    let tags = tags.clone().chain([tag("n", n)]).collect();
                    Event::unsigned(PublicKey([0; 32]), self.now() + 1, KEEPSAKE_KIND, tags)
                };
                let stranger = Event::unsigned(PublicKey([0; 32]), 1, KEEPSAKE_KIND, Vec::new());
                stored.extend((0..=PAGE).map(junk).chain([stranger]));
            }
            RelayBehaviour::Withholding(seed) => stored.retain(|event| {
                Sha256::new()
                    .chain_update(seed.to_be_bytes())
                    .chain_update(event.to_json())
                    .finalize()[0]
                    > 80
            }),
        }
        (Relay { cap: PAGE, ..Relay::default() }.answer(&stored, filter), Ending::Done)
    }
}
