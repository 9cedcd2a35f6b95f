//! Questions to a remote signer, and its answers.

use std::{cell::Cell, pin::pin, rc::Rc, time::Duration};

use async_trait::async_trait;
use coldseal_protocol::{
    discovery::Filter,
    event::{Event, tag},
    keys::PublicKey,
};
use serde::Deserialize;
use serde_json::json;

use crate::{
    host::Host,
    keys::{EventSigner, HotKey, RemoteSigner, SigningError},
    relay::{RelayError, RelayUrl, Relays, RpcChannel},
};

const KIND: u64 = 24133;
/// How long to wait for an answer, in multiples of the relay time-out. A person may have to
/// approve.
const TIMEOUTS_TO_ANSWER: u32 = 6;
/// Every relay takes a shorter question. Before a longer one, a trial message of its size is sent.
const SHORT_QUESTION: usize = 2000;
/// Once encrypted, a longer question is over the 64 KiB that many relays take.
const LONG_QUESTION: usize = 40_000;
/// The most by which an answer is longer than its question, since it has an id and a signature.
const ANSWER_OVERHEAD: usize = 400;
/// After this long with no answer, the user is told what to try.
const SILENCE: Duration = Duration::from_secs(20);
/// How long to wait for a second answer after a refusal. A signer that hears a question at two
/// relays may refuse the repeat, and that refusal may arrive first. For `connect`, which a person
/// approves, the wait is a whole time-out instead.
const SECOND_ANSWER: Duration = Duration::from_secs(1);

/// A callback that tells the user what to do while the session waits for the signer.
pub type Notifier = Rc<dyn Fn(SignerNotice)>;

pub enum SignerNotice {
    /// Where the signer wants the user to approve. It is the signer's own text.
    Approve(String),
    /// An address for the signer app.
    Scan(String),
    Scanned,
    /// Nothing has come for some time. The wait goes on.
    Silent,
    /// The wait that was silent has ended.
    SilenceEnded,
}

/// The client's side, before the signer is known.
pub struct Session {
    host: Host,
    client: HotKey,
    rpc: RpcChannel,
    timeout: Duration,
    notify: Notifier,
}

pub struct Bunker {
    session: Session,
    remote: PublicKey,
    /// The user's key, for which the signer signs.
    user: PublicKey,
    /// Whether the signer left the last question unanswered.
    was_silent: Cell<bool>,
    /// The longest question that needs no trial.
    tried_bytes: Cell<usize>,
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
    /// Relays that demand a login get the client's key, which is no one's identity.
    pub fn new(
        client: HotKey,
        urls: Vec<RelayUrl>,
        like: &Relays,
        notify: Notifier,
    ) -> Result<Self, SigningError> {
        let login = EventSigner::Local(client.clone());
        let relays = like.with_urls(urls).map_err(|_| SigningError::BunkerUrl)?;
        let relays = Relays { login: Some(login.into()), ..relays };
        let p = vec![client.pubkey().to_string()];
        let answers = Filter { kinds: vec![KIND], p, limit: 1, ..Filter::default() };
        let (host, timeout) = (like.host.clone(), like.timeout);
        Ok(Self { host, client, rpc: RpcChannel::new(relays, answers), timeout, notify })
    }

    /// The relays that pass on a message of this many bytes from the client to itself.
    pub(super) async fn relays_that_carry(
        &self,
        bytes: usize,
    ) -> Result<Vec<RelayUrl>, RelayError> {
        let trial = self.message_to(self.client.pubkey(), &" ".repeat(bytes.max(1)));
        self.rpc
            .relays_that_carry(&trial.map_err(|cause| RelayError::Broken(cause.to_string()))?)
            .await
    }

    fn message_to(&self, peer: PublicKey, text: &str) -> Result<Event, SigningError> {
        let Self { host, client, .. } = self;
        let event = Event::unsigned(client.pubkey(), host.clock.now(), KIND, vec![tag("p", peer)]);
        Ok(client.sign(Event { content: client.encrypt(host, peer, text)?, ..event }))
    }

    /// `accept` gets each genuine message, with its author.
    pub async fn exchange<T>(
        &self,
        question: Option<&Event>,
        patience: Duration,
        mut accept: impl FnMut(PublicKey, Message) -> Option<T>,
    ) -> Result<T, SigningError> {
        let mut call = pin!(self.rpc.call(question, patience, |event| {
            let author = event.author().filter(|_| event.is_authentic())?;
            accept(
                author,
                serde_json::from_str(&self.client.decrypt(author, &event.content).ok()?).ok()?,
            )
        }));
        let outcome = match self.host.within(SILENCE, call.as_mut()).await {
            Some(outcome) => outcome,
            None => {
                (self.notify)(SignerNotice::Silent);
                let outcome = call.await;
                (self.notify)(SignerNotice::SilenceEnded);
                outcome
            }
        };
        outcome.map_err(|failure| match failure {
            RelayError::Timeout => SigningError::Silent,
            failure => SigningError::Relay(failure),
        })
    }
}

impl Bunker {
    pub(super) fn new(session: Session, remote: PublicKey) -> Self {
        Self {
            session,
            remote,
            user: remote,
            was_silent: false.into(),
            tried_bytes: SHORT_QUESTION.into(),
        }
    }

    pub(super) fn patience(&self) -> Duration {
        self.session.timeout * TIMEOUTS_TO_ANSWER
    }

    pub(super) async fn learn_user(&mut self, patience: Duration) -> Result<(), SigningError> {
        let user = self.ask("get_public_key", &[], patience).await?;
        self.user = user.parse().map_err(|_| SigningError::Altered)?;
        Ok(())
    }

    pub(super) async fn ask(
        &self,
        method: &str,
        parameters: &[&str],
        patience: Duration,
    ) -> Result<String, SigningError> {
        let Session { host, rpc, .. } = &self.session;
        let id = hex::encode(host.random::<8>()?);
        let question = json!({"id": id, "method": method, "params": parameters}).to_string();
        let event = self.session.message_to(self.remote, &question)?;

        let answer = |author, message| self.answer_in(author, message, &id);
        match self.session.exchange(Some(&event), patience, answer).await? {
            Err(said) if rpc.has_several_relays() => {
                let grace = if method == "connect" { self.session.timeout } else { SECOND_ANSWER };
                let result = |author, message| answer(author, message)?.ok();
                self.session.exchange(None, grace, result).await.map_err(|_| said)
            }
            answer => answer,
        }
        .map_err(SigningError::Refused)
    }

    /// Fails if no relay would carry a question of this size, or its answer. So the user is not
    /// asked to approve what could not come back.
    async fn check_size(&self, bytes: usize) -> Result<(), SigningError> {
        if bytes > self.tried_bytes.get() {
            match self.session.relays_that_carry(bytes + ANSWER_OVERHEAD).await {
                // A relay may pass messages on to others, and not back to their sender.
                Ok(_) | Err(RelayError::Timeout) => self.tried_bytes.set(bytes),
                Err(cause @ RelayError::Unreachable(_)) => return Err(SigningError::Relay(cause)),
                Err(cause) => {
                    return Err(SigningError::TooLong {
                        bytes,
                        cause: SigningError::Relay(cause).into(),
                    });
                }
            }
        }
        Ok(())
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
                (self.session.notify)(SignerNotice::Approve(place));
                None
            }
            (Some(result), error) if error.is_empty() => Some(Ok(result)),
            (_, error) => Some(Err(error)),
        }
    }
}

#[async_trait(?Send)]
impl RemoteSigner for Bunker {
    fn pubkey(&self) -> PublicKey {
        self.user
    }

    /// After a silence, a short question first shows whether the signer is there at all.
    async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, SigningError> {
        let is_silent = |outcome: &Result<_, _>| matches!(outcome, Err(SigningError::Silent));
        if self.was_silent.get() && is_silent(&self.ask("ping", &[], self.session.timeout).await) {
            return Err(SigningError::Silent);
        }
        let bytes = json!(parameters).to_string().len();
        self.check_size(bytes).await?;
        let outcome = self.ask(method, parameters, self.patience()).await;
        self.was_silent.set(is_silent(&outcome));
        outcome.map_err(|cause| match bytes {
            LONG_QUESTION.. => SigningError::TooLong { bytes, cause: cause.into() },
            _ => cause,
        })
    }
}
