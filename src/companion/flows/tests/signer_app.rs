//! A signer app, on relays that pass messages on as they come, with a phone that cuts its sockets.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
    time::Duration,
};

use async_trait::async_trait;
use coldseal_protocol::{
    event::{Event, tag},
    testing::{key, pubkey},
};
use futures::{
    StreamExt,
    channel::mpsc::{UnboundedReceiver, UnboundedSender, unbounded},
    future::join,
};
use serde_json::{Value, json};

use super::owner::Owner;
use crate::{
    host::{Host, HttpRequest, HttpResponse, Socket, Transport},
    keys::{
        EventSigner, HotKey, SigningError,
        bunker::{self, Permissions, SignerNotice},
    },
    relay::{Proxy, RelayError, RelayUrl, Relays, WebError},
};

/// Each relay's name says what it does with a message.
const RELAYS: [&str; 4] =
    ["wss://dead.example", "wss://paid.example", "wss://mute.example", "wss://good.example"];
const MAX_MESSAGE_BYTES: usize = 20_000;

#[derive(Default)]
struct World {
    /// The messages that the good relay has taken, oldest first.
    kept: RefCell<Vec<Event>>,
    subscribers: RefCell<Vec<UnboundedSender<String>>>,
    is_cut_off: Cell<bool>,
    /// How often the sockets were cut. A socket from before the last cut says nothing more.
    cuts: Cell<u32>,
    notices: RefCell<Vec<SignerNotice>>,
    /// How many questions the busy relay was sent.
    questions_sent: Cell<u32>,
}

struct LiveSocket {
    world: Rc<World>,
    url: String,
    cuts: u32,
    sender: UnboundedSender<String>,
    receiver: UnboundedReceiver<String>,
}

#[async_trait(?Send)]
impl Transport for Rc<World> {
    async fn connect(
        &self,
        url: &RelayUrl,
        _: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError> {
        let (url, (sender, receiver)) = (url.to_string(), unbounded());
        if self.is_cut_off.get() || url.contains("dead") {
            return Err(RelayError::Unreachable("os error 111".into()));
        }
        Ok(Box::new(LiveSocket {
            world: self.clone(),
            url,
            cuts: self.cuts.get(),
            sender,
            receiver,
        }))
    }

    async fn fetch(&self, _: HttpRequest) -> Result<HttpResponse, WebError> {
        unreachable!("a signer app needs no web server")
    }
}

#[async_trait(?Send)]
impl Socket for LiveSocket {
    async fn send(&mut self, text: String) -> Result<(), RelayError> {
        let message: Value = serde_json::from_str(&text).unwrap();
        let reply = |reply: Value| self.sender.unbounded_send(reply.to_string()).unwrap();
        match message[0].as_str().unwrap() {
            _ if self.cuts != self.world.cuts.get() => {}
            "REQ" => {
                if message[1] == "answers" && self.url.contains("good") {
                    self.world.subscribers.borrow_mut().push(self.sender.clone());
                } else if message[2]["since"].is_u64() && self.url.contains("good") {
                    self.world
                        .kept
                        .borrow()
                        .iter()
                        .for_each(|event| reply(json!(["EVENT", message[1], event])));
                }
                reply(json!(["EOSE", message[1]]));
            }
            "EVENT" if self.url.contains("busy") && self.world.is_over_the_limit(&message[1]) => {
                reply(json!(["OK", message[1]["id"], false, "rate-limited: slow down"]));
            }
            "EVENT" => {
                let is_taken = !self.url.contains("paid") && text.len() < MAX_MESSAGE_BYTES;
                reply(json!(["OK", message[1]["id"], is_taken, "blocked: no"]));
                if is_taken && self.url.contains("good") {
                    self.world.publish(Event::from_relay(&message[1].to_string()));
                }
            }
            _ => {}
        }
        Ok(())
    }

    async fn receive(&mut self) -> Result<String, RelayError> {
        let text = self.receiver.next().await.filter(|text| !text.is_empty());
        text.ok_or(RelayError::Broken("os error 104".into()))
    }
}

impl World {
    fn publish(&self, event: Event) {
        let message = json!(["EVENT", "answers", event]).to_string();
        self.subscribers.borrow().iter().for_each(|one| drop(one.unbounded_send(message.clone())));
        self.kept.borrow_mut().push(event);
    }

    /// If `is_noticed`, each socket reports that it closed. Otherwise it only falls silent.
    fn cut(&self, is_noticed: bool) {
        self.is_cut_off.set(true);
        self.cuts.set(self.cuts.get() + 1);
        for subscriber in self.subscribers.take().iter().filter(|_| is_noticed) {
            drop(subscriber.unbounded_send(String::new()));
        }
    }

    /// Each question is taken only after the longest pause.
    fn is_over_the_limit(&self, event: &Value) -> bool {
        let is_question = event["tags"][0][1] == pubkey(1).to_string();
        self.questions_sent.set(self.questions_sent.get() + u32::from(is_question));
        is_question && !self.questions_sent.get().is_multiple_of(7)
    }

    fn invitation(&self) -> Option<url::Url> {
        self.notices.borrow().iter().find_map(|notice| match notice {
            SignerNotice::Scan(address) => address.parse().ok(),
            _ => None,
        })
    }

    fn questions(&self) -> Vec<Event> {
        let is_for_app = |event: &&Event| event.values("p").eq([pubkey(1).to_string()]);
        self.kept.borrow().iter().filter(is_for_app).cloned().collect()
    }

    /// Answers the invitation and then each question, each while the phone is cut off.
    async fn play_the_app(&self, host: &Host, questions: usize, is_noticed: bool) {
        let app = HotKey::from_secret(&key(1).secret_bytes()).unwrap();
        for turn in 0..=questions {
            while self.invitation().is_none() || self.questions().len() < turn {
                host.clock.sleep(Duration::from_secs(1)).await;
            }
            let address = self.invitation().unwrap();
            let client = address.host_str().unwrap().parse().unwrap();
            let question =
                self.questions().pop().map(|event| app.decrypt(client, &event.content).unwrap());
            let question: Value =
                serde_json::from_str(&question.unwrap_or(r#"{"id":"a"}"#.into())).unwrap();
            let result = match question["method"].as_str() {
                None => address.query_pairs().find(|pair| pair.0 == "secret").unwrap().1.into(),
                Some("get_public_key") => app.pubkey().to_string(),
                Some(_) => app
                    .sign(Event::read(question["params"][0].as_str().unwrap()).unwrap())
                    .to_json(),
            };
            self.cut(is_noticed);
            host.clock.sleep(Duration::from_secs(25)).await;
            let answer = json!({"id": question["id"], "result": result, "error": ""}).to_string();
            let event =
                Event::unsigned(app.pubkey(), host.clock.now(), 24133, vec![tag("p", client)]);
            self.publish(
                app.sign(Event { content: app.encrypt(host, client, &answer).unwrap(), ..event }),
            );
            self.is_cut_off.set(false);
        }
    }
}

/// Connects through these relays, and has a note with this text signed.
fn sign(
    urls: &[&str],
    text: &str,
    answers: Option<usize>,
    is_noticed: bool,
) -> (Rc<World>, Result<Event, SigningError>) {
    let (ada, world) = (Owner::new(), Rc::<World>::default());
    let host = Host { transport: Rc::new(world.clone()), ..ada.companion.host.clone() };
    let relays =
        Relays::new(&host, urls.iter().map(|url| url.parse().unwrap()).collect(), None).unwrap();
    let told = world.clone();
    let notify = Rc::new(move |notice| told.notices.borrow_mut().push(notice));
    let signing = async {
        let app = bunker::invite(&relays, &Permissions::to_sign([1]), notify).await?;
        let note = Event { content: text.into(), ..Event::unsigned(pubkey(1), 1, 1, Vec::new()) };
        EventSigner::Remote(Box::new(app)).sign(note).await
    };
    let answering = async {
        if let Some(answers) = answers {
            world.play_the_app(&host, answers, is_noticed).await;
        }
    };
    let (signed, ()) = ada.runs(join(signing, answering));
    (world, signed)
}

#[test]
fn an_answer_that_comes_while_the_sockets_are_cut_is_not_lost() {
    for is_noticed in [true, false] {
        let (world, signed) = sign(&RELAYS, "Hello", Some(2), is_noticed);
        assert!(signed.unwrap().is_authentic());
        assert_eq!(world.questions().len(), 2, "the app was asked twice");
        let silences =
            world.notices.borrow().iter().filter(|one| matches!(one, SignerNotice::Silent)).count();
        assert_eq!(silences, 3);

        let address = world.invitation().unwrap();
        let values = |name| {
            Vec::from_iter(address.query_pairs().filter(|pair| pair.0 == name).map(|pair| pair.1))
        };
        assert_eq!(values("relay"), ["wss://good.example"]);
        assert_eq!(values("perms"), ["get_public_key,sign_event:1"]);
    }
}

#[test]
fn no_code_is_shown_if_no_relay_would_carry_the_answer() {
    let (world, signed) = sign(&RELAYS[..3], "Hello", None, true);
    let said = signed.unwrap_err().to_string();
    assert!(said.contains("bunker address") && !said.contains("os error"), "{said}");
    assert!(world.invitation().is_none());
}

#[test]
fn the_app_is_not_asked_to_sign_what_could_not_come_back() {
    let (world, signed) = sign(&RELAYS[3..], &"a".repeat(MAX_MESSAGE_BYTES), Some(1), true);
    assert!(matches!(signed, Err(SigningError::TooLong { .. })));
    assert_eq!(world.questions().len(), 1);
}

#[test]
fn a_relays_rate_limit_is_waited_out_and_costs_the_app_no_time() {
    let (world, signed) = sign(&["wss://good-but-busy.example"], "Hello", Some(2), true);
    assert!(signed.unwrap().is_authentic());
    assert!(world.questions_sent.get() >= 14);
}
