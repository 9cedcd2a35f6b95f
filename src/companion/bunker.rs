//! A key that a remote signer holds (NIP-46). Nothing that it answers is taken on trust.

use std::{str::FromStr, sync::Arc};

use serde::Deserialize;
use serde_json::json;
use sha2::{Digest, Sha256};
use url::Url;
use zeroize::Zeroizing;

use super::{
    hot_key::{HotKey, HotKeyError},
    relay::{Connection, RelayError, RelayUrl, Relays},
};
use crate::{
    protocol::{
        discovery::Filter,
        event::{Event, tag},
        keys::PublicKey,
        text::inert,
    },
    system,
};

const KIND: u64 = 24133;

/// Passes on, while it waits, what the remote signer wants the user to know.
pub type Teller = Arc<dyn Fn(&str) + Send + Sync>;

/// A `bunker://` address.
pub struct BunkerUrl {
    remote: PublicKey,
    relays: Vec<RelayUrl>,
    secret: Option<Zeroizing<String>>,
}

pub struct Bunker {
    remote: PublicKey,
    relays: Relays,
    client: HotKey,
    tell: Teller,
}

#[derive(Deserialize)]
struct Reply {
    id: String,
    result: Option<String>,
    error: Option<String>,
}

impl FromStr for BunkerUrl {
    type Err = HotKeyError;

    fn from_str(text: &str) -> Result<Self, HotKeyError> {
        let url = Url::parse(text).map_err(|_| HotKeyError::BunkerUrl)?;
        let values = |name: &'static str| {
            url.query_pairs().filter(move |pair| pair.0 == name).map(|pair| pair.1)
        };
        let relays: Vec<_> = values("relay").filter_map(|relay| relay.parse().ok()).collect();
        let remote =
            url.host_str().and_then(|host| host.parse().ok()).filter(|_| !relays.is_empty());
        let secret = values("secret")
            .find(|secret| !secret.is_empty())
            .map(|secret| secret.into_owned().into());
        Ok(Self { remote: remote.ok_or(HotKeyError::BunkerUrl)?, relays, secret })
    }
}

impl Bunker {
    /// Connects through the address's own relays, with the proxy and time-out of `like`. It also
    /// returns the key for which the bunker signs.
    pub fn connect(
        url: BunkerUrl,
        like: &Relays,
        tell: Teller,
    ) -> Result<(Self, PublicKey), HotKeyError> {
        let BunkerUrl { remote, relays, secret } = url;
        // A secret is often good for one client only. Deriving ours from it makes us the same
        // client next time, with nothing stored.
        let derived = secret.as_ref().filter(|secret| secret.len() >= 16).and_then(|secret| {
            let digest = Sha256::new()
                .chain_update("coldseal/bunker/v1")
                .chain_update(remote.0)
                .chain_update(secret.as_bytes());
            HotKey::from_secret(&digest.finalize())
        });
        let relays = Relays {
            timeout: like.timeout,
            ..Relays::new(relays, like.proxy.clone()).map_err(|_| HotKeyError::BunkerUrl)?
        };
        let bunker =
            Self { remote, relays, client: derived.map_or_else(HotKey::random, Ok)?, tell };

        let name = remote.to_string();
        let greeting: Vec<_> =
            [name.as_str()].into_iter().chain(secret.as_deref().map(String::as_str)).collect();
        let hide = |said: String| {
            secret.iter().fold(said, |said, secret| said.replace(secret.as_str(), "[hidden]"))
        };
        match bunker.call("connect", &greeting) {
            Err(HotKeyError::Refused(said)) if said.contains("already connected") => {}
            Err(HotKeyError::Refused(said)) => return Err(HotKeyError::Refused(hide(said))),
            greeted => drop(greeted?),
        }
        let user = bunker.call("get_public_key", &[])?.parse().map_err(|_| HotKeyError::Altered)?;
        Ok((bunker, user))
    }

    pub fn sign(&self, event: &Event) -> Result<Event, HotKeyError> {
        let signed: Event = serde_json::from_str(&self.call("sign_event", &[&event.to_json()])?)
            .map_err(|_| HotKeyError::Altered)?;
        let is_the_same = signed.without_signature() == *event;
        (is_the_same && signed.is_authentic()).then_some(signed).ok_or(HotKeyError::Altered)
    }

    /// Asks through the first relay that can be reached.
    pub fn call(&self, method: &str, parameters: &[&str]) -> Result<String, HotKeyError> {
        let mut id = [0; 8];
        system::fill_randomly(&mut id)?;
        let (id, client) = (hex::encode(id), self.client.pubkey());
        let content = self.client.encrypt(
            self.remote,
            &json!({"id": id, "method": method, "params": parameters}).to_string(),
        )?;
        let question = Event {
            content,
            ..Event::unsigned(client, system::now(), KIND, vec![tag("p", self.remote)])
        };
        let (authors, p) = (vec![self.remote.to_string()], vec![client.to_string()]);
        let answers = Filter { kinds: vec![KIND], authors, p, limit: 1, ..Filter::default() };

        let mut tries = self.relays.urls.iter().map(|url| Connection::open(url, &self.relays));
        let first = tries.next().ok_or(HotKeyError::BunkerUrl)?;
        let mut connection = first
            .or_else(|failure| tries.find_map(Result::ok).ok_or(failure))
            .map_err(HotKeyError::Relay)?;
        let reply = connection
            .converse(&answers, &self.client.sign(question), |event| self.reply_in(event, &id));
        match reply {
            Ok(Reply { result: Some(result), error, .. })
                if error.as_deref().is_none_or(str::is_empty) =>
            {
                Ok(result)
            }
            Ok(Reply { error, .. }) => Err(HotKeyError::Refused(error.unwrap_or_default())),
            Err(RelayError::Timeout) => Err(HotKeyError::Silent),
            Err(failure) => Err(HotKeyError::Relay(failure)),
        }
    }

    fn reply_in(&self, event: &Event, id: &str) -> Option<Reply> {
        let text = self
            .client
            .decrypt(self.remote, &event.content)
            .ok()
            .filter(|_| event.is_authentic())?;
        let reply = serde_json::from_str::<Reply>(&text).ok().filter(|reply| reply.id == id)?;
        if reply.result.as_deref() != Some("auth_url") {
            return Some(reply);
        }
        (self.tell)(&format!(
            "The remote signer asks you to approve at {}",
            inert(&reply.error?, 300)
        ));
        None
    }
}
