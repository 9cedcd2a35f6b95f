//! What can go wrong with a relay or a web server.

use crate::protocol::{text::inert, time};

/// A relay's words in it are made harmless when shown.
#[derive(Debug, Clone, thiserror::Error)]
pub enum RelayError {
    #[error("cannot connect: {}", inert(.0, 200))]
    Unreachable(String),
    #[error("cannot connect through the proxy: {}. Check that it is running", inert(.0, 200))]
    Proxy(String),
    #[error("an onion address needs Tor. Add --proxy 127.0.0.1:9050")]
    NeedsProxy,
    #[error("no answer in time. A longer --timeout may help")]
    Timeout,
    #[error("the connection broke: {}", inert(.0, 200))]
    Broken(String),
    #[error("it sends more than was asked for")]
    Flood,
    #[error(
        "refused: {}{}",
        inert(.0, 200), if .0.starts_with("auth-required") { ". It wants a login: see --auth" } else { "" }
    )]
    Refused(String),
    #[error(
        "it refused the login: {}. Relays do that if a clock is a few minutes off, and this \
         machine's clock says {}. Check it",
        inert(.reason, 200), time::show(*.clock)
    )]
    Login { reason: String, clock: u64 },
}

impl RelayError {
    /// Whether the connection is still good.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Refused(_) | Self::Login { .. })
    }
}

#[derive(Debug, Clone, thiserror::Error)]
pub enum WebError {
    #[error("it cannot be reached ({})", inert(.0, 200))]
    Unreachable(String),
    #[error("an onion address needs Tor. Add --proxy 127.0.0.1:9050")]
    NeedsProxy,
    /// With the start of what it said.
    #[error("it answers with HTTP status {0}{said}", said = quoting(.1))]
    Status(u16, String),
}

/// A page that is meant for a browser says nothing that its status does not.
fn quoting(said: &str) -> String {
    let is_plain = !said.is_empty() && !said.starts_with('<');
    if is_plain { format!(" ({})", inert(said, 160)) } else { String::new() }
}
