//! What the companion needs from the machine that it runs on. A desktop, a browser and a test each
//! implement these traits.

use std::{path::Path, pin::pin, rc::Rc, time::Duration};

use async_trait::async_trait;
use coldseal_text::Result;
use futures::future::{Either, select};
use zeroize::Zeroizing;

use crate::relay::{Proxy, RelayError, RelayUrl, WebError};

pub const MAX_MESSAGE_BYTES: usize = 2 << 20;

#[derive(Clone)]
pub struct Host {
    pub clock: Rc<dyn Clock>,
    pub transport: Rc<dyn Transport>,
    pub system: Rc<dyn System>,
}

#[async_trait(?Send)]
pub trait Clock {
    /// Unix seconds by the machine's clock, which may be wrong.
    fn now(&self) -> u64;

    /// The time since any fixed moment. It never goes back.
    fn uptime(&self) -> Duration;

    /// The seconds by which local time is ahead of UTC at this Unix time.
    fn utc_offset(&self, time: u64) -> i64;

    async fn sleep(&self, duration: Duration);
}

/// The way to relays and web servers. Callers set the time limits, by dropping the futures.
#[async_trait(?Send)]
pub trait Transport {
    async fn connect(
        &self,
        url: &RelayUrl,
        proxy: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError>;

    /// Follows no redirect.
    async fn fetch(&self, request: HttpRequest) -> Result<HttpResponse, WebError>;
}

/// A WebSocket, which refuses messages over [`MAX_MESSAGE_BYTES`] and closes when it is dropped.
#[async_trait(?Send)]
pub trait Socket {
    async fn send(&mut self, text: String) -> Result<(), RelayError>;

    /// No message is lost if the future is dropped.
    async fn receive(&mut self) -> Result<String, RelayError>;
}

pub trait System {
    /// Fills `bytes` with cryptographically secure random bytes.
    fn fill_randomly(&self, bytes: &mut [u8]) -> Result<()>;

    /// Reads a file that the user has named, such as one of block headers.
    fn read_text(&self, path: &Path, max_bytes: usize) -> Result<Zeroizing<String>>;
}

pub struct HttpRequest {
    pub url: String,
    pub proxy: Option<Proxy>,
    /// `None` makes the request a GET.
    pub post: Option<HttpPost>,
    pub max_bytes: u64,
    pub timeout: Duration,
}

pub struct HttpPost {
    pub header: [String; 2],
    pub body: Vec<u8>,
}

pub struct HttpResponse {
    pub status: u16,
    pub body: Vec<u8>,
}

impl Host {
    pub(crate) fn random<const N: usize>(&self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.system.fill_randomly(&mut bytes)?;
        Ok(bytes)
    }

    /// The result of `work`, or `None` if it takes longer than `limit`.
    pub async fn within<T>(&self, limit: Duration, work: impl Future<Output = T>) -> Option<T> {
        // Work that is always ready, like a flood of messages, would otherwise never time out.
        if limit.is_zero() {
            return None;
        }
        match select(pin!(work), self.clock.sleep(limit)).await {
            Either::Left((result, _)) => Some(result),
            Either::Right(_) => None,
        }
    }
}
