//! What can go wrong with a relay or a web server.

use coldseal_protocol::time;
use coldseal_text::{Explain, Remedy, inert, t};

/// A relay's failure. Any text from the relay is made safe to show when the error is displayed.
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
    #[error("{}", explain_refusal(.0))]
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
            Self::Refused(reason) if reason.starts_with("pow") => Some(Remedy::AddRelay),
            _ => None,
        }
    }
}

impl RelayError {
    /// Whether the relay refused, in which case the connection is still usable.
    pub fn is_refusal(&self) -> bool {
        matches!(self, Self::Refused(_) | Self::Login { .. })
    }

    pub(crate) fn is_rate_limit(&self) -> bool {
        matches!(self, Self::Refused(reason) if reason.starts_with("rate-limited"))
    }

    /// Whether the relay refused as a matter of policy. Otherwise it may well answer later, or
    /// after a login.
    pub(super) fn is_policy(&self) -> bool {
        let passing = ["auth-required", "restricted", "rate-limited", "error"];
        matches!(self, Self::Refused(reason) if !passing.iter().any(|word| reason.starts_with(word)))
    }
}

/// NIP-01 has a refusal begin with a word for its cause.
fn explain_refusal(reason: &str) -> String {
    let (cause, reason) = (reason.split(':').next(), inert(reason, 200));
    match cause {
        Some("pow") => t!("relay-wants-work", reason),
        Some("rate-limited") => t!("relay-still-limits", reason),
        _ => t!("relay-refused", reason),
    }
}

#[derive(Debug, Clone, thiserror::Error)]
pub enum WebError {
    #[error("{}", t!("server-unreachable", cause = inert(.0, 200)))]
    Unreachable(String),
    #[error("{}", t!("relay-needs-proxy"))]
    NeedsProxy,
    /// The HTTP status, and the response's body, of which only the start is shown.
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

/// Quotes a response's body, unless it is empty or HTML, which adds nothing to the status.
fn quoting(said: &str) -> String {
    let is_plain = !said.is_empty() && !said.starts_with('<');
    if is_plain { format!(" ({})", inert(said, 160)) } else { String::new() }
}
