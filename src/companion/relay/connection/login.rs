//! Logging in (NIP-42).

use coldseal_protocol::event::{Event, tag};
use coldseal_text::t;

use crate::{
    keys::EventSigner,
    relay::{RelayError, connection::Connection, message::RelayMessage},
};
use coldseal_protocol::event::LOGIN_KIND;

pub fn wants_login(reason: &str) -> bool {
    ["auth-required", "restricted"].iter().any(|prefix| reason.starts_with(prefix))
}

impl Connection {
    /// Logs in only when the user asked for that and a chosen relay insists, since it reveals a
    /// key.
    pub(super) async fn logging_in_if_refused(
        &mut self,
        mut attempt: impl AsyncFnMut(&mut Self) -> Result<(), RelayError>,
    ) -> Result<(), RelayError> {
        let outcome = attempt(self).await;
        let key = self.relays.login.clone().filter(|_| self.relays.urls.contains(&self.url));
        let (Err(RelayError::Refused(reason)), Some(key)) = (&outcome, key) else { return outcome };
        match &self.login {
            _ if !wants_login(reason) => return outcome,
            Some(login) => return login.clone().and(outcome),
            None => self.login = Some(Ok(())),
        }
        if self.challenge.is_none() {
            let _ = self
                .wait_for(1, |reply| matches!(reply, RelayMessage::Challenge(_)).then_some(Ok(())))
                .await;
        }
        let Some(challenge) = self.challenge.clone() else { return outcome };
        let login = self.log_in(&key, &challenge).await;
        self.login = Some(login.clone());
        let outcome = if login.is_ok() { attempt(self).await } else { login };
        match outcome {
            // Some relays pass over a login that they do not like.
            Err(RelayError::Refused(reason)) if reason.starts_with("auth-required") => {
                Err(RelayError::Login { reason, clock: self.relays.host.clock.now() })
            }
            outcome => outcome,
        }
    }

    async fn log_in(&mut self, key: &EventSigner, challenge: &str) -> Result<(), RelayError> {
        let (clock, tags) = (
            self.relays.host.clock.now(),
            vec![tag("relay", &self.url), tag("challenge", challenge)],
        );
        let login = key.sign(Event::unsigned(key.pubkey(), clock, LOGIN_KIND, tags)).await;
        let login = login.map_err(|cause| RelayError::Refused(t!("relay-no-login", cause)))?;
        match self.submit("AUTH", &login).await {
            // Not every relay confirms a login.
            Err(RelayError::Timeout) => Ok(()),
            Err(RelayError::Refused(reason)) => Err(RelayError::Login { reason, clock }),
            outcome => outcome,
        }
    }
}
