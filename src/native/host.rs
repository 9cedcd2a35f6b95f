//! The desktop as the companion's host.

use std::{
    path::Path,
    rc::Rc,
    time::{Duration, Instant},
};

use async_trait::async_trait;
use coldseal_companion::{
    host::{Clock, Host, HttpRequest, HttpResponse, Socket, System, Transport},
    relay::{Proxy, RelayError, RelayUrl, WebError},
};
use coldseal_system::files;
use coldseal_text::Result;
use jiff::{Timestamp, tz::TimeZone};
use zeroize::Zeroizing;

use crate::{http, runtime::unblock, socket::WebSocket};

struct Desktop {
    started: Instant,
}

pub fn host() -> Host {
    let desktop = Rc::new(Desktop { started: Instant::now() });
    Host { clock: desktop.clone(), transport: desktop.clone(), system: desktop }
}

#[async_trait(?Send)]
impl Clock for Desktop {
    fn now(&self) -> u64 {
        coldseal_system::now()
    }

    fn uptime(&self) -> Duration {
        self.started.elapsed()
    }

    fn utc_offset(&self, time: u64) -> i64 {
        let time = Timestamp::from_second(time.cast_signed());
        time.map_or(0, |time| TimeZone::system().to_offset(time).seconds().into())
    }

    async fn sleep(&self, duration: Duration) {
        tokio::time::sleep(duration).await;
    }
}

#[async_trait(?Send)]
impl Transport for Desktop {
    async fn connect(
        &self,
        url: &RelayUrl,
        proxy: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError> {
        Ok(Box::new(WebSocket::open(url, proxy).await?))
    }

    async fn fetch(&self, request: HttpRequest) -> Result<HttpResponse, WebError> {
        let response = unblock(move || http::fetch(&request)).await;
        response.map_err(|cause| WebError::Unreachable(cause.to_string()))
    }
}

impl System for Desktop {
    fn fill_randomly(&self, bytes: &mut [u8]) -> Result<()> {
        Ok(coldseal_system::fill_randomly(bytes)?)
    }

    fn read_text(&self, path: &Path, max_bytes: usize) -> Result<Zeroizing<String>> {
        Ok(files::read_text(path, max_bytes)?)
    }
}
