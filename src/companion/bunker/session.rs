//! Questions to a remote signer, and its answers.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use coldseal_text::{inert, t};
use serde::Deserialize;
use serde_json::json;

use crate::{
    companion::{
        hot_key::{HotKey, HotKeyError},
        relay::{RelayError, RelayUrl, Relays, RpcChannel},
    },
    protocol::{
        discovery::Filter,
        event::{Event, tag},
        keys::PublicKey,
    },
    system,
};

const KIND: u64 = 24133;
/// A person may have to approve.
const TIMEOUTS_TO_ANSWER: u32 = 6;
/// Once encrypted, a longer question is over the 64 KiB that many relays take.
const LONG_QUESTION: usize = 40_000;
/// A signer that hears a question at two relays may refuse the second as a repeat, and that answer
/// may arrive first. For a connection, which a person approves, the wait is a whole time-out.
const SECOND_ANSWER: Duration = Duration::from_secs(1);

/// Passes on, while it waits, what the user should know.
pub type Notifier = Arc<dyn Fn(SignerNotice) + Send + Sync>;

pub enum SignerNotice {
    /// It is safe to print.
    Note(String),
    /// An address for the signer app.
    Scan(String),
    Scanned,
}

/// The client's side, before the signer is known.
pub struct Session {
    client: Arc<HotKey>,
    rpc: RpcChannel,
    timeout: Duration,
    tell: Notifier,
}

pub struct Bunker {
    session: Session,
    remote: PublicKey,
    /// The key for which it signs.
    pub user: PublicKey,
    /// Whether it left the last question unanswered.
    was_silent: AtomicBool,
}

#[derive(Deserialize)]
pub struct Message {
    id: String,
    pub result: Option<String>,
    error: Option<String>,
    #[serde(default)]
    pub params: Vec<String>,
}

impl Session {
    /// It logs in with the client's key, which is no one's identity.
    pub fn new(
        client: HotKey,
        urls: Vec<RelayUrl>,
        like: &Relays,
        tell: Notifier,
    ) -> Result<Self, HotKeyError> {
        let (client, timeout) = (Arc::new(client), like.timeout);
        let relays = Relays::new(urls, like.proxy.clone()).map_err(|_| HotKeyError::BunkerUrl)?;
        let relays = Relays { timeout, login: Some(client.clone()), ..relays };
        let p = vec![client.pubkey().to_string()];
        let answers = Filter { kinds: vec![KIND], p, limit: 1, ..Filter::default() };
        Ok(Self { client, rpc: RpcChannel::new(relays, answers), timeout, tell })
    }

    pub fn ready(&self) -> Result<Vec<RelayUrl>, HotKeyError> {
        self.rpc.ready(self.timeout).map_err(HotKeyError::Relay)
    }

    /// `accept` gets each genuine message, with its author.
    pub fn converse<T>(
        &self,
        question: Option<&Event>,
        patience: Duration,
        mut accept: impl FnMut(PublicKey, Message) -> Option<T>,
    ) -> Result<T, HotKeyError> {
        let outcome = self.rpc.converse(question, patience, |event| {
            let author = event.author().filter(|_| event.is_authentic())?;
            accept(
                author,
                serde_json::from_str(&self.client.decrypt(author, &event.content).ok()?).ok()?,
            )
        });
        outcome.map_err(|failure| match failure {
            RelayError::Timeout => HotKeyError::Silent,
            failure => HotKeyError::Relay(failure),
        })
    }
}

impl Bunker {
    pub(super) fn new(session: Session, remote: PublicKey) -> Self {
        Self { session, remote, user: remote, was_silent: false.into() }
    }

    pub(super) fn patience(&self) -> Duration {
        self.session.timeout * TIMEOUTS_TO_ANSWER
    }

    pub(super) fn learn_user(&mut self, patience: Duration) -> Result<(), HotKeyError> {
        let user = self.ask("get_public_key", &[], patience)?;
        self.user = user.parse().map_err(|_| HotKeyError::Altered)?;
        Ok(())
    }

    /// After a silence, a short question first shows whether the signer is there at all.
    pub async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, HotKeyError> {
        let is_silent = |outcome: &Result<_, _>| matches!(outcome, Err(HotKeyError::Silent));
        if self.was_silent.load(Relaxed) && is_silent(&self.ask("ping", &[], self.session.timeout))
        {
            return Err(HotKeyError::Silent);
        }
        let outcome = self.ask(method, parameters, self.patience());
        self.was_silent.store(is_silent(&outcome), Relaxed);
        outcome.map_err(|cause| match json!(parameters).to_string().len() {
            bytes if bytes > LONG_QUESTION => HotKeyError::TooLong { bytes, cause: cause.into() },
            _ => cause,
        })
    }

    pub(super) fn ask(
        &self,
        method: &str,
        parameters: &[&str],
        patience: Duration,
    ) -> Result<String, HotKeyError> {
        let (Session { client, rpc, .. }, mut id) = (&self.session, [0; 8]);
        system::fill_randomly(&mut id)?;
        let id = hex::encode(id);
        let question = json!({"id": id, "method": method, "params": parameters}).to_string();
        let event =
            Event::unsigned(client.pubkey(), system::now(), KIND, vec![tag("p", self.remote)]);
        let event =
            client.sign(Event { content: client.encrypt(self.remote, &question)?, ..event });

        let answer = |author, message| self.answer_in(author, message, &id);
        match self.session.converse(Some(&event), patience, answer)? {
            Err(said) if rpc.has_several_relays() => {
                let grace = if method == "connect" { self.session.timeout } else { SECOND_ANSWER };
                let result = |author, message| answer(author, message)?.ok();
                self.session.converse(None, grace, result).map_err(|_| said)
            }
            answer => answer,
        }
        .map_err(HotKeyError::Refused)
    }

    fn answer_in(
        &self,
        author: PublicKey,
        message: Message,
        id: &str,
    ) -> Option<Result<String, String>> {
        let Message { result, error, .. } =
            Some(message).filter(|m| (author, &*m.id) == (self.remote, id))?;
        match (result, error.unwrap_or_default()) {
            (Some(result), place) if result == "auth_url" => {
                let place = inert(&place, 300);
                (self.session.tell)(SignerNotice::Note(t!("hot-key-approve-at", place)));
                None
            }
            (Some(result), error) if error.is_empty() => Some(Ok(result)),
            (_, error) => Some(Err(error)),
        }
    }
}
