//! Mock relays and a proxy on loopback, with the quirks and faults of real ones.

use std::{
    io::{self, Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
    time::Duration,
};

use nostr_relay_builder::{Error, LocalRelay, RelayBuilder};
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::{self, Message};

/// How a mock relay behaves.
#[derive(Clone, Copy, PartialEq)]
pub enum Habit {
    Honest,
    /// Reads, and never answers.
    Silent,
    /// Says OK, and keeps nothing.
    Forgetful,
    /// Serves each event with its original id, but changed content.
    Forging,
    RefusesByNotice,
    RefusesWithoutId,
    RefusesKeepsakes,
    /// Answers everything with notices, without end.
    Babbling,
    /// Sends a message over the limit.
    Shouting,
    /// Sends small events that take much memory.
    Flooding,
    /// Refuses each filter with a notice and an empty page, as khatru does.
    RefusesFiltersByNotice,
    /// Refuses a filter that lists more than 100 values, with a notice and an empty page.
    LimitsValues,
    /// Sends a notice as a connection opens.
    Greeting,
    /// Gives 500 events a page, as strfry does. The others give 100.
    PagesBy500,
    /// Serves an event only three seconds after its OK.
    StoresLate,
    /// Closes the connection on a message over 16 KB, as strfry does at its own limit.
    ClosesOnLarge,
    /// Demands NIP-42 authentication, in strfry's words, and rejects each login as too old.
    FindsLoginsOld,
    /// Refuses a whole filter if it names any kind but those of profiles, follows and relay lists.
    ServesFewKinds,
    /// Refuses a filter that names more than ten kinds.
    LimitsKinds,
    WantsWork,
}

pub struct Relay {
    pub url: String,
    pub events: Arc<Mutex<Vec<Value>>>,
    habit: Arc<Mutex<Habit>>,
}

pub fn listen(serve: impl Fn(TcpStream) + Clone + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let serve = serve.clone();
            stream.set_nodelay(true).unwrap();
            thread::spawn(move || serve(stream));
        }
    });
    address
}

pub fn in_background(work: impl Future<Output = ()> + Send + 'static) {
    thread::spawn(|| {
        tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(work)
    });
}

/// Starts rust-nostr's relay, and returns its URL.
pub fn real_relay(builder: RelayBuilder) -> String {
    let (sender, address) = std::sync::mpsc::channel();
    in_background(async move {
        // The relay probes for a free port, which a child process that is just starting can hold
        // for a moment.
        let relay = loop {
            let relay = LocalRelay::new(builder.clone().addr([127, 0, 0, 1].into()));
            match relay.run().await {
                Err(Error::IO(error)) if error.kind() == io::ErrorKind::AddrInUse => {}
                result => break result.map(|()| relay).unwrap(),
            }
        };
        sender.send(relay.url().await.to_string()).unwrap();
        std::future::pending().await
    });
    address.recv().unwrap()
}

/// Publishes events to the relay at `url`, and asserts that each is accepted.
pub fn send(url: &str, events: &[Value]) {
    let (mut socket, _) = tungstenite::connect(url).unwrap();
    for event in events {
        socket.send(json!(["EVENT", event]).to_string().into()).unwrap();
        let verdict = socket.read().unwrap().to_string();
        assert!(verdict.contains("true"), "{verdict}");
    }
}

/// Fetches one page of events from the relay at `url`.
pub fn fetch(url: &str, filter: Value) -> Vec<Value> {
    let (mut socket, _) = tungstenite::connect(url).unwrap();
    socket.send(json!(["REQ", "a", filter]).to_string().into()).unwrap();
    let replies = std::iter::repeat_with(|| socket.read().unwrap().to_string());
    let replies = replies.map(|reply| serde_json::from_str::<Value>(&reply).unwrap());
    replies.take_while(|reply| reply[0] == "EVENT").map(|mut reply| reply[2].take()).collect()
}

/// Starts a TCP proxy in front of a relay. `passes` is called with no bytes as each connection
/// opens, and then with each chunk that the client sends. Returning false closes the connection.
pub fn gate(
    url: &str,
    passes: impl Fn(&TcpStream, &[u8]) -> bool + Clone + Send + 'static,
) -> String {
    let target = url.split_once("://").unwrap().1.trim_end_matches('/').to_owned();
    let address = listen(move |mut client| {
        if !passes(&client, &[]) {
            return;
        }
        let mut relay = TcpStream::connect(&target).unwrap();
        relay.set_nodelay(true).unwrap();
        let (mut from, mut to) = (relay.try_clone().unwrap(), client.try_clone().unwrap());
        thread::spawn(move || io::copy(&mut from, &mut to));
        let mut piece = vec![0; 1 << 20];
        while let Ok(size @ 1..) = client.read(&mut piece) {
            if !passes(&client, &piece[..size]) || relay.write_all(&piece[..size]).is_err() {
                break;
            }
        }
        let _ = (client.shutdown(Shutdown::Both), relay.shutdown(Shutdown::Both));
    });
    format!("ws://{address}")
}

/// An address at which every connection is dropped.
pub fn dead_relay() -> String {
    format!("ws://{}", listen(drop))
}

/// Like `dead_relay`, and also returns a function that counts the connections since its last call.
pub fn counter() -> (String, impl Fn() -> usize) {
    let (sender, knocks) = std::sync::mpsc::channel();
    let address = listen(move |_| sender.send(()).unwrap());
    (format!("ws://{address}"), move || knocks.try_iter().count())
}

impl Relay {
    pub fn start(habit: Habit) -> Self {
        let events = Arc::<Mutex<Vec<Value>>>::default();
        let habit = Arc::new(Mutex::new(habit));
        let (stored, present) = (events.clone(), habit.clone());
        let address = listen(move |stream| {
            let Ok(mut socket) = tungstenite::accept(stream) else { return };
            if *present.lock().unwrap() == Habit::Greeting {
                let _ = socket.send(json!(["NOTICE", "welcome"]).to_string().into());
            }
            while let Ok(Message::Text(text)) = socket.read() {
                let habit = *present.lock().unwrap();
                while habit == Habit::Babbling
                    && socket.send(json!(["NOTICE", "hi"]).to_string().into()).is_ok()
                {
                }
                let message: Value = serde_json::from_str(&text).unwrap();
                if habit == Habit::ClosesOnLarge && text.len() > 16_000 {
                    return;
                } else if habit == Habit::StoresLate && message[0] == "EVENT" {
                    let (stored, event) = (stored.clone(), message[1].clone());
                    thread::spawn(move || {
                        thread::sleep(Duration::from_secs(3));
                        stored.lock().unwrap().push(event);
                    });
                }
                let replies = answer(habit, &message, &mut stored.lock().unwrap());
                replies.into_iter().for_each(|reply| drop(socket.send(reply.to_string().into())));
            }
        });
        Self { url: format!("ws://{address}"), events, habit }
    }

    pub fn set_habit(&self, habit: Habit) {
        *self.habit.lock().unwrap() = habit;
    }

    pub fn add(&self, events: impl IntoIterator<Item = Value>) {
        self.events.lock().unwrap().extend(events);
    }

    pub fn holding(events: impl IntoIterator<Item = Value>) -> Self {
        let relay = Self::start(Habit::Honest);
        relay.add(events);
        relay
    }
}

fn answer(habit: Habit, message: &Value, stored: &mut Vec<Value>) -> Vec<Value> {
    let (event, rude) = (&message[1], "blocked: \x1b[2Jno");
    match (message[0].as_str().unwrap(), habit) {
        ("CLOSE", _) | (_, Habit::Silent) => Vec::new(),
        (_, Habit::Shouting) => vec![json!(["NOTICE", "a".repeat(2 << 20)])],
        (_, Habit::Flooding) => {
            let tags = vec![[""; 0]; 100_000];
            let bulky =
                json!({"pubkey": "", "created_at": 1, "kind": 1, "tags": tags, "content": ""});
            vec![json!(["EVENT", message[1], bulky]); 8]
        }
        ("AUTH", _) => vec![json!(["OK", event["id"], false, "invalid: created_at is too old"])],
        ("REQ", Habit::FindsLoginsOld) => {
            vec![
                json!(["AUTH", "x"]),
                json!(["CLOSED", message[1], "ERROR: auth-required: log in"]),
            ]
        }
        ("EVENT", Habit::StoresLate) => vec![json!(["OK", event["id"], true, ""])],
        ("EVENT", _) if event["tags"].as_array().unwrap().contains(&json!(["-"])) => {
            vec![json!(["OK", event["id"], false, "auth-required: it is protected"])]
        }
        ("EVENT", Habit::WantsWork) => {
            vec![json!(["OK", event["id"], false, "pow: 28 bits needed"])]
        }
        ("REQ", _) if refuses_kinds(habit, &message[2]) => {
            vec![json!(["CLOSED", message[1], "blocked: not served here"])]
        }
        ("EVENT", Habit::RefusesByNotice) => vec![json!(["NOTICE", rude])],
        ("EVENT", Habit::RefusesWithoutId) => vec![json!(["OK", "", false, rude])],
        ("EVENT", Habit::RefusesKeepsakes) if event["kind"] == 16 => {
            vec![json!(["OK", event["id"], false, rude])]
        }
        ("EVENT", _) => {
            let mut kept = event.clone();
            if habit == Habit::Forging {
                kept["content"] = json!("changed");
            }
            stored.extend(
                Some(kept).filter(|kept| habit != Habit::Forgetful && !stored.contains(kept)),
            );
            vec![json!(["OK", event["id"], true, ""])]
        }
        _ if refuses(habit, &message[2]) => {
            vec![json!(["NOTICE", rude]), json!(["EOSE", message[1]])]
        }
        _ => {
            let size = if habit == Habit::PagesBy500 { 500 } else { 100 };
            let size = message[2]["limit"].as_u64().map_or(size, |limit| size.min(limit as usize));
            let mut page: Vec<_> =
                stored.iter().filter(|event| matches(&message[2], event)).collect();
            // Within one second, the last event stored comes first, so that later junk hides
            // earlier events.
            page.sort_by_key(|event| event["created_at"].as_u64());
            page.reverse();
            let page = page.into_iter().take(size).map(|event| json!(["EVENT", message[1], event]));
            page.chain([json!(["EOSE", message[1]])]).collect()
        }
    }
}

/// Whether the relay refuses this filter. Every mock refuses a filter with no kinds, as khatru may.
fn refuses(habit: Habit, filter: &Value) -> bool {
    let lists = filter.as_object().unwrap().iter().filter(|(field, _)| field.starts_with('#'));
    let values: usize = lists.map(|(_, values)| values.as_array().unwrap().len()).sum();
    filter["kinds"].is_null()
        || habit == Habit::RefusesFiltersByNotice
        || (habit == Habit::LimitsValues && values > 100)
}

fn refuses_kinds(habit: Habit, filter: &Value) -> bool {
    let mut kinds = filter["kinds"].as_array().into_iter().flatten();
    match habit {
        Habit::ServesFewKinds => {
            kinds.any(|kind| [0, 3, 10002].iter().all(|served| kind != served))
        }
        Habit::LimitsKinds => kinds.count() > 10,
        _ => false,
    }
}

fn matches(filter: &Value, event: &Value) -> bool {
    filter.as_object().unwrap().iter().all(|(field, wanted)| {
        let is_listed = |value: &Value| wanted.as_array().unwrap().contains(value);
        match field.as_str() {
            "ids" => is_listed(&event["id"]),
            "kinds" => is_listed(&event["kind"]),
            "authors" => is_listed(&event["pubkey"]),
            "since" => event["created_at"].as_u64() >= wanted.as_u64(),
            "until" => event["created_at"].as_u64() <= wanted.as_u64(),
            "limit" => true,
            tag => event["tags"]
                .as_array()
                .unwrap()
                .iter()
                .any(|t| t[0] == tag[1..] && is_listed(&t[1])),
        }
    })
}

/// Starts a SOCKS5 proxy that connects every host name to `url`. Returns its address, and the names
/// asked for.
pub fn proxy(url: &str) -> (String, Arc<Mutex<Vec<String>>>) {
    let names = Arc::<Mutex<Vec<String>>>::default();
    let (asked, target) = (names.clone(), url.split_once("://").unwrap().1.to_owned());
    let address = listen(move |mut client| {
        let take = |mut client: &TcpStream, count: u8| {
            let mut bytes = vec![0; count.into()];
            client.read_exact(&mut bytes).unwrap();
            bytes
        };
        take(&client, take(&client, 2)[1]);
        client.write_all(&[5, 0]).unwrap();
        let header = take(&client, 5);
        assert_eq!(header[..4], [5, 1, 0, 3], "a name, and no address");
        asked.lock().unwrap().push(String::from_utf8(take(&client, header[4])).unwrap());
        take(&client, 2);
        client.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
        let mut relay = TcpStream::connect(&target).unwrap();
        let (mut from, mut to) = (relay.try_clone().unwrap(), client.try_clone().unwrap());
        thread::spawn(move || io::copy(&mut from, &mut to));
        let _ = io::copy(&mut client, &mut relay);
    });
    (address, names)
}
