//! A key that the page reaches: in an extension (NIP-07), a signer app (NIP-46) or a worker.

use super::hot_key::HotKeyError;
use crate::{protocol::keys::PublicKey, system::page::Errand};

pub struct Bunker {
    pub user: PublicKey,
}

impl Bunker {
    pub async fn call(&self, method: &str, parameters: &[&str]) -> Result<String, HotKeyError> {
        let answer = Errand::Call { key: &self.user.to_string(), method, parameters }.ask().await;
        answer.map_err(HotKeyError::Refused)?.as_str().map(String::from).ok_or(HotKeyError::Silent)
    }
}
