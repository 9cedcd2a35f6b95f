//! HTTP by the page's `fetch`, for the servers that the user chose. It follows no redirect.

use std::time::Duration;

use base64::{Engine, prelude::BASE64_STANDARD};

use super::{MAX_REPLY_BYTES, Relays, WebError, WebUrl};
use crate::system::page::Errand;

pub struct Web {
    timeout: Duration,
}

impl Web {
    /// With the time-out of these relays.
    pub fn like(relays: &Relays) -> Self {
        Self { timeout: relays.timeout }
    }

    pub async fn get_up_to(
        &self,
        base: &WebUrl,
        path: &str,
        bytes: u64,
    ) -> Result<Vec<u8>, WebError> {
        self.fetch(&format!("{base}{path}"), None, bytes).await
    }

    pub async fn post(
        &self,
        base: &WebUrl,
        path: &str,
        header: [&str; 2],
        content: &[u8],
    ) -> Result<Vec<u8>, WebError> {
        let post = (header, BASE64_STANDARD.encode(content));
        self.fetch(&format!("{base}{path}"), Some(post), MAX_REPLY_BYTES).await
    }

    async fn fetch(
        &self,
        url: &str,
        post: Option<([&str; 2], String)>,
        bytes: u64,
    ) -> Result<Vec<u8>, WebError> {
        let errand = Errand::Fetch { url, post, bytes, millis: self.timeout.as_millis() as u64 };
        let reply = errand.ask().await.map_err(WebError::Unreachable)?;
        let body =
            BASE64_STANDARD.decode(reply["body"].as_str().unwrap_or_default()).unwrap_or_default();
        match reply["status"].as_u64().unwrap_or_default() {
            200 => Ok(body),
            status => {
                Err(WebError::Status(status as u16, String::from_utf8_lossy(&body).trim().into()))
            }
        }
    }
}
