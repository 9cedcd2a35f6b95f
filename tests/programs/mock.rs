//! Relays and a proxy on loopback, with the habits and vices of real ones.

use std::{
    io::{self, Read, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, Mutex},
    thread,
};

use nostr_relay_builder::{LocalRelay, RelayBuilder};
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::{self, Message};

#[derive(Clone, Copy, PartialEq)]
pub enum Habit {
    Honest,
    /// Reads, and never answers.
    Silent,
    /// Says OK, and keeps nothing.
    Forgetful,
    /// Serves each event with its id, but changed.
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
    /// Refuses a filter that lists more than 100 values, in the same way.
    LimitsValues,
    /// Sends a notice as a connection opens.
    Greeting,
    /// Gives 500 events a page, as strfry does. The others give 100.
    PagesBy500,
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

/// rust-nostr's relay. It returns the address.
pub fn real_relay(builder: RelayBuilder) -> String {
    let (sender, address) = std::sync::mpsc::channel();
    in_background(async move {
        let relay = LocalRelay::new(builder.addr([127, 0, 0, 1].into()));
        relay.run().await.unwrap();
        sender.send(relay.url().await.to_string()).unwrap();
        std::future::pending().await
    });
    address.recv().unwrap()
}

/// An address at which every connection is dropped.
pub fn dead_relay() -> String {
    format!("ws://{}", listen(drop))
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
                let replies = answer(
                    habit,
                    &serde_json::from_str(&text).unwrap(),
                    &mut stored.lock().unwrap(),
                );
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
            // Within a second, what came last goes first, which is the worst for junk's victim.
            page.sort_by_key(|event| event["created_at"].as_u64());
            page.reverse();
            let page = page.into_iter().take(size).map(|event| json!(["EVENT", message[1], event]));
            page.chain([json!(["EOSE", message[1]])]).collect()
        }
    }
}

fn refuses(habit: Habit, filter: &Value) -> bool {
    let lists = filter.as_object().unwrap().iter().filter(|(field, _)| field.starts_with('#'));
    let values: usize = lists.map(|(_, values)| values.as_array().unwrap().len()).sum();
    habit == Habit::RefusesFiltersByNotice || (habit == Habit::LimitsValues && values > 100)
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

/// A SOCKS5 proxy that leads every name to `relay`. It returns its address, and the names asked for.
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
