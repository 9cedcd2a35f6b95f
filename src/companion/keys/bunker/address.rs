//! Connecting by a `bunker://` address, for the first time or again.

use std::str::FromStr;

use coldseal_protocol::keys::PublicKey;
use sha2::{Digest, Sha256};
use url::Url;
use zeroize::Zeroizing;

use crate::{
    keys::{
        HotKey, SigningError,
        bunker::{Bunker, Notifier, Permissions, session::Session},
    },
    relay::{RelayUrl, Relays},
    store::Store,
};

/// A shorter secret could be guessed from the client's public key.
const SHORTEST_STRONG_SECRET: usize = 16;

pub struct BunkerUrl {
    remote: PublicKey,
    relays: Vec<RelayUrl>,
    /// Empty if the address has no secret.
    secret: Zeroizing<String>,
}

impl FromStr for BunkerUrl {
    type Err = SigningError;

    fn from_str(text: &str) -> Result<Self, SigningError> {
        let url = Url::parse(text).map_err(|_| SigningError::BunkerUrl)?;
        let values = |name: &'static str| {
            url.query_pairs().filter(move |pair| pair.0 == name).map(|pair| pair.1)
        };
        let relays: Vec<_> = values("relay").filter_map(|relay| relay.parse().ok()).collect();
        let remote =
            url.host_str().and_then(|host| host.parse().ok()).filter(|_| !relays.is_empty());
        let secret = values("secret").find(|secret| !secret.is_empty()).unwrap_or_default();
        Ok(Self {
            remote: remote.ok_or(SigningError::BunkerUrl)?,
            relays,
            secret: secret.into_owned().into(),
        })
    }
}

impl BunkerUrl {
    /// `None` if the text is not meant as such an address.
    pub fn recognise(text: &str) -> Option<Result<Self, SigningError>> {
        let text = Zeroizing::new(text.split_whitespace().collect::<String>());
        text.get(..9)
            .filter(|scheme| scheme.eq_ignore_ascii_case("bunker://"))
            .map(|_| text.parse())
    }

    /// Connects through the address's own relays, with the proxy and time-out of `like`. The secret
    /// often works only once, and the signer then recognises the client by its key. So the client's
    /// key is derived, and is the same on each connection.
    pub async fn connect(
        self,
        store: &Store,
        like: &Relays,
        permissions: &Permissions,
        notify: Notifier,
    ) -> Result<Bunker, SigningError> {
        let name = *self.digest("coldseal/bunker/name/v1", &[]);
        let known = store.remote_signer_salt(name)?;
        let mut salt = known.unwrap_or_default();
        if known.is_none() {
            salt = like.host.random()?;
            store.add_remote_signer(name, salt)?;
        }
        let salt = if self.secret.len() < SHORTEST_STRONG_SECRET { &salt[..] } else { &[] };
        let client = HotKey::from_secret(&*self.digest("coldseal/bunker/v1", salt));
        let session = Session::new(
            client.ok_or(SigningError::BunkerUrl)?,
            self.relays.clone(),
            like,
            notify,
        )?;
        let mut bunker = Bunker::new(session, self.remote);

        if known.is_some() && bunker.learn_user(like.timeout).await.is_ok() {
            return Ok(bunker);
        }
        let (remote, permissions) = (self.remote.to_string(), permissions.to_string());
        let greeting = [&*remote, &self.secret, &permissions];
        let objection = match bunker.ask("connect", &greeting, bunker.patience()).await {
            Ok(_) => None,
            Err(SigningError::Refused(said)) if known.is_some() || said.contains("already") => {
                Some(self.refusal(&said))
            }
            Err(SigningError::Refused(said)) => return Err(self.refusal(&said)),
            Err(failure) => return Err(failure),
        };
        bunker
            .learn_user(bunker.patience())
            .await
            .map_err(|failure| objection.unwrap_or(failure))?;
        Ok(bunker)
    }

    fn digest(&self, purpose: &str, salt: &[u8]) -> Zeroizing<[u8; 32]> {
        let parts = [purpose.as_bytes(), &self.remote.0, self.secret.as_bytes(), salt];
        Zeroizing::new(parts.iter().fold(Sha256::new(), Sha256::chain_update).finalize().into())
    }

    fn refusal(&self, said: &str) -> SigningError {
        let hide = || said.replace(self.secret.as_str(), "[hidden]");
        SigningError::Refused(if self.secret.is_empty() { said.into() } else { hide() })
    }
}
