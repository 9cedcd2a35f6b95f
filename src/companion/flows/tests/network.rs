//! A host whose time passes only when everything waits, and whose servers fail on demand.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, VecDeque},
    path::Path,
    rc::Rc,
    time::Duration,
};

use async_trait::async_trait;
use coldseal_protocol::{discovery::Filter, event::Event};
use coldseal_text::{Result, bail};
use futures::channel::oneshot;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use zeroize::Zeroizing;

use crate::{
    host::{Clock, HttpRequest, HttpResponse, Socket, System, Transport},
    practice::{ToyRelay, ToySocket},
    relay::{Proxy, RelayError, RelayUrl, WebError},
};

const START: u64 = 1_800_000_000;
const FIRST_BLOCK: u8 = 10;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Health {
    #[default]
    Up,
    Down,
    /// It connects, and says nothing.
    Silent,
    /// It serves what it has, and takes nothing new.
    Refusing,
    /// It says that it took an event, and did not.
    Dropping,
    /// It takes six events a minute, and counts those that it refuses too.
    RateLimited,
    /// It takes events only from keys of which it has some.
    Paid,
}

#[derive(Default)]
pub struct Relay {
    pub events: Rc<ToyRelay>,
    pub health: Cell<Health>,
    /// The uptime at which each event was sent to it.
    pub attempts: RefCell<Vec<Duration>>,
    pub queries: Cell<usize>,
    /// How often a client has waited for the answers to its queries.
    pub round_trips: Cell<usize>,
    /// Whether it leaves out NIP-67's hints.
    pub omits_hints: Cell<bool>,
}

/// Any address has a relay, a calendar and a server of block headers.
#[derive(Default)]
pub struct Network {
    relays: RefCell<BTreeMap<String, Rc<Relay>>>,
    /// Each that was sent to a calendar gets a block of its own.
    digests: RefCell<Vec<Vec<u8>>>,
    /// The seconds by which Ada's machine is ahead of everyone else.
    pub clock_error: Cell<i64>,
    pub is_mining: Cell<bool>,
    pub are_calendars_down: Cell<bool>,
    pub are_headers_down: Cell<bool>,
    uptime: Rc<Cell<Duration>>,
    timers: RefCell<Vec<(Duration, oneshot::Sender<()>)>>,
    random_blocks: Cell<u64>,
}

struct FaultySocket {
    relay: Rc<Relay>,
    socket: ToySocket,
    uptime: Rc<Cell<Duration>>,
    false_replies: VecDeque<String>,
    has_asked: bool,
}

impl Network {
    pub fn relay(&self, url: &str) -> Rc<Relay> {
        self.relays.borrow_mut().entry(url.into()).or_default().clone()
    }

    pub fn relays(&self) -> Vec<Rc<Relay>> {
        self.relays.borrow().values().cloned().collect()
    }

    pub fn true_time(&self) -> u64 {
        START + self.uptime.get().as_secs()
    }

    pub fn pass(&self, duration: Duration) {
        self.uptime.set(self.uptime.get() + duration);
        // Dropping a sender ends its sleep.
        self.timers.borrow_mut().retain(|(due, _)| *due > self.uptime.get());
    }

    /// The time until the next timer that something still waits for.
    pub fn next_timer(&self) -> Option<Duration> {
        self.timers.borrow_mut().retain(|(_, timer)| !timer.is_canceled());
        self.timers.borrow().iter().map(|(due, _)| due.saturating_sub(self.uptime.get())).min()
    }

    /// That of the block with this number, whose Merkle root is the digest itself.
    fn header(&self, number: usize) -> Vec<u8> {
        let with_nonce = |nonce: u8| {
            let (time, bits) = ((START as u32).to_le_bytes(), [0xff, 0xff, 0x7f, 0x20]);
            [&[0; 36][..], &self.digests.borrow()[number], &time, &bits, &[0, 0, 0, nonce]].concat()
        };
        (0..).map(with_nonce).find(|header| block_hash(header).as_str() < "70").unwrap()
    }

    fn serve(&self, server: &str, path: &[&str], post: Option<Vec<u8>>) -> Option<Vec<u8>> {
        let blocks = || (0..self.digests.borrow().len()).map(|number| self.header(number));
        match *path {
            ["digest"] if !self.are_calendars_down.get() => {
                self.digests.borrow_mut().push(post?);
                let name = format!("https://{server}");
                let lengths = [name.len() as u8 + 1, name.len() as u8];
                Some(
                    [&hex::decode("0083dfe30d2ef90c8e").unwrap()[..], &lengths, name.as_bytes()]
                        .concat(),
                )
            }
            ["timestamp", digest] if self.is_mining.get() && !self.are_calendars_down.get() => {
                let number =
                    self.digests.borrow().iter().position(|known| hex::encode(known) == digest)?;
                Some(
                    [
                        hex::decode("000588960d73d7190101").unwrap(),
                        vec![FIRST_BLOCK + number as u8],
                    ]
                    .concat(),
                )
            }
            _ if self.are_headers_down.get() => None,
            [.., "block-height", height] => {
                let number = height.parse::<usize>().ok()? - usize::from(FIRST_BLOCK);
                Some(block_hash(&self.header(number)).into())
            }
            [.., "block", hash, "header"] => {
                Some(hex::encode(blocks().find(|one| block_hash(one) == hash)?).into())
            }
            _ => None,
        }
    }
}

fn block_hash(header: &[u8]) -> String {
    hex::encode(Vec::from_iter(Sha256::digest(Sha256::digest(header)).into_iter().rev()))
}

impl Relay {
    pub fn all(&self) -> Vec<Event> {
        self.events.query(&Filter::default())
    }
}

#[async_trait(?Send)]
impl Clock for Network {
    fn now(&self) -> u64 {
        self.true_time().saturating_add_signed(self.clock_error.get())
    }

    fn uptime(&self) -> Duration {
        self.uptime.get()
    }

    fn utc_offset(&self, _: u64) -> i64 {
        0
    }

    async fn sleep(&self, duration: Duration) {
        let (timer, ended) = oneshot::channel();
        self.timers.borrow_mut().push((self.uptime.get() + duration, timer));
        let _ = ended.await;
    }
}

#[async_trait(?Send)]
impl Transport for Network {
    async fn connect(
        &self,
        url: &RelayUrl,
        _: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError> {
        let relay = self.relay(&url.to_string());
        if relay.health.get() == Health::Down {
            return Err(RelayError::Unreachable("it is down".into()));
        }
        Ok(Box::new(FaultySocket {
            socket: ToySocket::new(relay.events.clone()),
            relay,
            uptime: self.uptime.clone(),
            false_replies: VecDeque::new(),
            has_asked: false,
        }))
    }

    async fn fetch(&self, request: HttpRequest) -> Result<HttpResponse, WebError> {
        let parts: Vec<_> = request.url.split('/').skip(2).collect();
        Ok(match self.serve(parts[0], &parts[1..], request.post.map(|post| post.body)) {
            Some(body) => HttpResponse { status: 200, body },
            None if parts[1] == "timestamp" && !self.are_calendars_down.get() => HttpResponse {
                status: 404,
                body: "Pending confirmation in Bitcoin blockchain".into(),
            },
            None => HttpResponse { status: 503, body: Vec::new() },
        })
    }
}

impl FaultySocket {
    fn refusal_of(&self, message: &Value) -> Option<&'static str> {
        let author = message[1]["pubkey"].as_str().filter(|_| message[0] == "EVENT")?;
        let (now, mut attempts) = (self.uptime.get(), self.relay.attempts.borrow_mut());
        attempts.push(now);
        let recent = attempts.iter().filter(|&&at| now - at < Duration::from_secs(60)).count();
        match self.relay.health.get() {
            Health::RateLimited if recent > 6 => Some("rate-limited: slow down"),
            Health::Paid if self.relay.all().iter().all(|known| known.pubkey != author) => {
                Some("blocked: members only")
            }
            _ => None,
        }
    }
}

#[async_trait(?Send)]
impl Socket for FaultySocket {
    async fn send(&mut self, text: String) -> Result<(), RelayError> {
        let message: Value = serde_json::from_str(&text).unwrap();
        self.has_asked |= message[0] == "REQ";
        self.relay.queries.update(|queries| queries + usize::from(message[0] == "REQ"));
        if let Some(reason) = self.refusal_of(&message) {
            self.false_replies
                .push_back(json!(["OK", message[1]["id"], false, reason]).to_string());
            return Ok(());
        }
        match self.relay.health.get() {
            Health::Down => return Err(RelayError::Broken("it went down".into())),
            Health::Silent => {}
            health @ (Health::Refusing | Health::Dropping) if message[0] == "EVENT" => {
                let reply =
                    json!(["OK", message[1]["id"], health == Health::Dropping, "blocked: not now"]);
                self.false_replies.push_back(reply.to_string());
            }
            _ => self.socket.send(text).await?,
        }
        Ok(())
    }

    async fn receive(&mut self) -> Result<String, RelayError> {
        let is_new_trip = std::mem::take(&mut self.has_asked);
        self.relay.round_trips.update(|trips| trips + usize::from(is_new_trip));
        match self.false_replies.pop_front() {
            Some(reply) => Ok(reply),
            None if self.relay.omits_hints.get() => {
                Ok(self.socket.receive().await?.replace(r#",["finish"]]"#, "]"))
            }
            None => self.socket.receive().await,
        }
    }
}

impl System for Network {
    fn fill_randomly(&self, bytes: &mut [u8]) -> Result<()> {
        for chunk in bytes.chunks_mut(32) {
            let number = self.random_blocks.replace(self.random_blocks.get() + 1);
            chunk.copy_from_slice(&Sha256::digest(number.to_le_bytes())[..chunk.len()]);
        }
        Ok(())
    }

    fn read_text(&self, _: &Path, _: usize) -> Result<Zeroizing<String>> {
        bail!("there are no files here")
    }
}
