//! One of the page's WebSockets, whose every call returns by a deadline.

use std::collections::VecDeque;

use super::{Proxy, RelayError, RelayUrl};
use crate::system::{Instant, page::Errand};

pub struct Socket {
    number: u32,
    messages: VecDeque<String>,
}

impl Socket {
    /// A page can choose no proxy.
    pub async fn open(
        url: &RelayUrl,
        _: Option<&Proxy>,
        deadline: Instant,
    ) -> Result<Self, RelayError> {
        let answer =
            Errand::Connect { url: url.as_str(), millis: deadline.millis_left() }.ask().await;
        let number =
            answer.map_err(RelayError::Unreachable)?.as_u64().ok_or(RelayError::Timeout)?;
        Ok(Self { number: number as u32, messages: VecDeque::new() })
    }

    /// A failure shows at the next `receive`.
    pub async fn send(&mut self, text: String, _: Instant) -> Result<(), RelayError> {
        Errand::Send { socket: self.number, text: &text }.give();
        Ok(())
    }

    pub async fn receive(&mut self, deadline: Instant) -> Result<String, RelayError> {
        let millis =
            Some(deadline.millis_left()).filter(|&left| left > 0).ok_or(RelayError::Timeout)?;
        if self.messages.is_empty() {
            let answer = Errand::Receive { socket: self.number, millis }.ask().await;
            let messages = answer.map_err(RelayError::Broken)?;
            let texts = messages.as_array().into_iter().flatten().filter_map(|one| one.as_str());
            self.messages.extend(texts.map(String::from));
        }
        self.messages.pop_front().ok_or(RelayError::Timeout)
    }
}

impl Drop for Socket {
    fn drop(&mut self) {
        Errand::Close { socket: self.number }.give();
    }
}
