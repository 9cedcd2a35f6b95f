//! HTTP, for the servers that the user chose.

use crate::{
    host::{HttpPost, HttpRequest, HttpResponse},
    relay::{Relays, WebError, WebUrl},
};

const MAX_REPLY_BYTES: u64 = 64 << 10;

/// It uses the proxy and the time-out of its relays.
pub struct Web(Relays);

impl Web {
    pub fn new(relays: &Relays) -> Self {
        Self(relays.clone())
    }

    pub async fn get(&self, base: &WebUrl, path: &str) -> Result<Vec<u8>, WebError> {
        self.get_up_to(base, path, MAX_REPLY_BYTES).await
    }

    pub(crate) async fn get_up_to(
        &self,
        base: &WebUrl,
        path: &str,
        max_bytes: u64,
    ) -> Result<Vec<u8>, WebError> {
        self.fetch(base, path, None, max_bytes).await
    }

    pub async fn post(
        &self,
        base: &WebUrl,
        path: &str,
        header: [&str; 2],
        body: &[u8],
    ) -> Result<Vec<u8>, WebError> {
        let post = HttpPost { header: header.map(String::from), body: body.into() };
        self.fetch(base, path, Some(post), MAX_REPLY_BYTES).await
    }

    async fn fetch(
        &self,
        base: &WebUrl,
        path: &str,
        post: Option<HttpPost>,
        max_bytes: u64,
    ) -> Result<Vec<u8>, WebError> {
        let Self(relays) = self;
        if base.is_onion() && relays.proxy.is_none() {
            relays.note_failure(&WebError::NeedsProxy);
            return Err(WebError::NeedsProxy);
        }
        // Tor refuses loopback, on which nothing leaves this machine anyway.
        let proxy = relays.proxy.clone().filter(|_| !base.is_loopback());
        let url = format!("{base}{path}");
        let request = HttpRequest { url, proxy, post, max_bytes, timeout: relays.timeout };
        match relays.host.transport.fetch(request).await? {
            HttpResponse { status: 200, body } => Ok(body),
            HttpResponse { status, body } => {
                Err(WebError::Status(status, String::from_utf8_lossy(&body).trim().into()))
            }
        }
    }
}
