//! What can go wrong with a relay or a web server.

use coldseal_protocol::time;
use coldseal_text::{Explain, Remedy, inert, t};

/// A relay's words in it are made harmless when shown.
#[derive(Debug, Clone, thiserror::Error)]
pub enum RelayError {
    #[error("{}", t!("relay-unreachable", cause = inert(.0, 200)))]
    Unreachable(String),
    #[error("{}", t!("relay-proxy", cause = inert(.0, 200)))]
    Proxy(String),
    #[error("{}", t!("relay-needs-proxy"))]
    NeedsProxy,
    #[error("{}", t!("relay-timeout"))]
    Timeout,
    #[error("{}", t!("relay-broken", cause = inert(.0, 200)))]
    Broken(String),
    #[error("{}", t!("relay-flooded"))]
    Flood,
    #[error("{}", t!("relay-refused", reason = inert(.0, 200)))]
    Refused(String),
    #[error("{}", t!("relay-login", reason = inert(.reason, 200), clock = time::show(*.clock)))]
    Login { reason: String, clock: u64 },
}

impl Explain for RelayError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NeedsProxy => Some(Remedy::UseProxy),
            Self::Timeout => Some(Remedy::WaitLonger),
            Self::Refused(reason) if reason.starts_with("auth-required") => Some(Remedy::LogIn),
            _ => None,
        }
    }
}

impl RelayError {
    /// Whether the connection is still good.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Refused(_) | Self::Login { .. })
    }
}

#[derive(Debug, Clone, thiserror::Error)]
pub enum WebError {
    #[error("{}", t!("server-unreachable", cause = inert(.0, 200)))]
    Unreachable(String),
    #[error("{}", t!("relay-needs-proxy"))]
    NeedsProxy,
    /// With the start of what it said.
    #[error("{}", t!("server-status", status = .0, said = quoting(.1)))]
    Status(u16, String),
}

impl Explain for WebError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NeedsProxy => Some(Remedy::UseProxy),
            _ => None,
        }
    }
}

/// A page that is meant for a browser says nothing that its status does not.
fn quoting(said: &str) -> String {
    let is_plain = !said.is_empty() && !said.starts_with('<');
    if is_plain { format!(" ({})", inert(said, 160)) } else { String::new() }
}
