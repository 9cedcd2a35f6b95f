//! A key that the page reaches: in an extension (NIP-07), a signer app (NIP-46) or a worker.

use super::{hot_key::HotKeyError, relay::RelayError};
use crate::{protocol::keys::PublicKey, system::page::Errand};

pub struct Bunker {
    pub user: PublicKey,
}

impl Bunker {
    pub async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, HotKeyError> {
        let answer = Errand::Call { key: &self.user.to_string(), method, parameters }.ask().await;
        let failure = |said: String| match &*said {
            "unreachable" => {
                HotKeyError::Relay(RelayError::Unreachable("you may be offline".into()))
            }
            _ => HotKeyError::Refused(said),
        };
        answer.map_err(failure)?.as_str().map(String::from).ok_or(HotKeyError::Silent)
    }
}
