//! The page as the companion's host.

use std::{path::Path, rc::Rc, time::Duration};

use async_trait::async_trait;
use base64::{Engine, prelude::BASE64_STANDARD};
use coldseal_companion::{
    host::{
        Clock, Host, HttpPost, HttpRequest, HttpResponse, MAX_MESSAGE_BYTES, Socket, System,
        Transport,
    },
    relay::{Proxy, RelayError, RelayUrl, WebError},
};
use coldseal_text::{Result, bail, t};
use zeroize::Zeroizing;

use super::{
    messages::PageRequest,
    page::{Page, Pending},
};

/// The page's functions that answer at once.
#[derive(Clone, Copy)]
pub struct Imports {
    /// Unix time, in milliseconds.
    pub date: fn() -> f64,
    /// Milliseconds that never go back.
    pub ticks: fn() -> f64,
    /// The seconds by which local time is ahead of UTC, at a Unix time in seconds.
    pub utc_offset: fn(f64) -> f64,
    /// From the browser's cryptographic random number generator.
    pub random_byte: fn() -> u8,
}

struct PageHost {
    page: Rc<Page>,
    imports: Imports,
}

struct PageSocket(Pending);

pub fn host(page: Rc<Page>, imports: Imports) -> Host {
    let host = Rc::new(PageHost { page, imports });
    Host { clock: host.clone(), transport: host.clone(), system: host }
}

/// Capped at `i32::MAX`, the longest delay that a browser's timer takes.
fn millis(duration: Duration) -> u32 {
    duration.as_millis().min(i32::MAX as u128) as u32
}

#[async_trait(?Send)]
impl Clock for PageHost {
    fn now(&self) -> u64 {
        (self.imports.date)() as u64 / 1000
    }

    fn uptime(&self) -> Duration {
        Duration::from_millis((self.imports.ticks)() as u64)
    }

    fn utc_offset(&self, time: u64) -> i64 {
        (self.imports.utc_offset)(time as f64) as i64
    }

    async fn sleep(&self, duration: Duration) {
        let _ = self.page.ask(PageRequest::Sleep { millis: millis(duration) }).next().await;
    }
}

/// A page cannot choose a proxy, and the phone's screens offer none.
#[async_trait(?Send)]
impl Transport for PageHost {
    async fn connect(
        &self,
        url: &RelayUrl,
        _: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError> {
        let socket = self.page.ask(PageRequest::Connect { url: url.as_str().into() });
        socket.next().await.map_err(RelayError::Unreachable)?;
        Ok(Box::new(PageSocket(socket)))
    }

    async fn fetch(&self, request: HttpRequest) -> Result<HttpResponse, WebError> {
        let HttpRequest { url, post, max_bytes, timeout, .. } = request;
        let post = post.map(|HttpPost { header, body }| (header, BASE64_STANDARD.encode(body)));
        let request =
            PageRequest::Fetch { url, post, max_bytes: max_bytes as u32, millis: millis(timeout) };
        let answer = self.page.ask(request).next().await.map_err(WebError::Unreachable)?;
        let (status, body) = answer.split_once(' ').unwrap_or_default();
        Ok(HttpResponse {
            status: status.parse().unwrap_or(0),
            body: BASE64_STANDARD.decode(body).unwrap_or_default(),
        })
    }
}

#[async_trait(?Send)]
impl Socket for PageSocket {
    async fn send(&mut self, text: String) -> Result<(), RelayError> {
        self.0.page.tell(PageRequest::Send { socket: self.0.number, text });
        Ok(())
    }

    async fn receive(&mut self) -> Result<String, RelayError> {
        let text = self.0.next().await.map_err(RelayError::Broken)?;
        match text.len() {
            0..=MAX_MESSAGE_BYTES => Ok(text),
            _ => Err(RelayError::Broken(t!("relay-too-much-at-once").into())),
        }
    }
}

impl System for PageHost {
    fn fill_randomly(&self, bytes: &mut [u8]) -> Result<()> {
        bytes.fill_with(self.imports.random_byte);
        Ok(())
    }

    fn read_text(&self, _: &Path, _: usize) -> Result<Zeroizing<String>> {
        bail!(t!("phone-no-files"))
    }
}
