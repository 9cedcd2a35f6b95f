//! Where relays, web servers and the proxy are.

use std::{
    fmt,
    hash::{Hash, Hasher},
    str::FromStr,
};

use coldseal_protocol::event::Event;
use coldseal_text::{Explain, t};
use serde::{Deserialize, Serialize};
use url::{Host, Position, Url};

const MAX_LENGTH: usize = 2048;

/// A relay's address. Two addresses that differ only in a final slash are equal.
#[derive(Debug, Clone)]
pub struct RelayUrl(Url);

/// A calendar or a header server. It displays with no slash at its end.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct WebUrl(Url);

/// A SOCKS5 proxy, such as Tor. The proxy resolves host names, so this machine makes no DNS query.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Proxy(Url);

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum AddressError {
    #[error("{}", t!("address-relay", max_length = MAX_LENGTH))]
    Relay,
    #[error("{}", t!("address-several"))]
    Several,
    #[error("{}", t!("address-web", max_length = MAX_LENGTH))]
    Web,
    #[error("{}", t!("address-proxy"))]
    Proxy,
    #[error("{}", t!("address-credentials"))]
    Credentials,
}

impl Explain for AddressError {}

fn parse(text: &str, schemes: &[&str], unreadable: AddressError) -> Result<Url, AddressError> {
    let text = text.trim();
    let whole =
        if text.contains("://") { text.to_owned() } else { format!("{}://{text}", schemes[0]) };
    // A bare word is more likely a slip, or a key, than a host.
    let is_plausible = text.len() <= MAX_LENGTH
        && text.contains(['.', ':'])
        && !text.contains(char::is_whitespace);
    match Url::parse(&whole) {
        Ok(url) if !url.username().is_empty() || url.password().is_some() => {
            Err(AddressError::Credentials)
        }
        // Escaping can lengthen the address, and the saved form must parse again.
        Ok(url) if url.as_str().len() > MAX_LENGTH => Err(unreadable),
        Ok(url) if is_plausible && url.has_host() && schemes.contains(&url.scheme()) => Ok(url),
        _ => Err(unreadable),
    }
}

pub fn host_and_port(url: &Url) -> (String, u16) {
    let host = match url.host() {
        Some(Host::Ipv6(address)) => address.to_string(),
        _ => url.host_str().unwrap_or_default().to_owned(),
    };
    (host, url.port_or_known_default().unwrap_or_default())
}

pub fn is_onion(url: &Url) -> bool {
    url.domain().is_some_and(|domain| domain.trim_end_matches('.').ends_with(".onion"))
}

impl RelayUrl {
    /// Parses a saved address leniently, since an earlier release may have accepted typing
    /// mistakes.
    pub fn as_saved(text: &str) -> Result<Self, AddressError> {
        let mut url = parse(text, &["wss", "ws"], AddressError::Relay)?;
        url.set_fragment(None);
        Ok(Self(url))
    }

    fn identity(&self) -> (&str, Option<&str>) {
        (self.0[..Position::AfterPath].trim_end_matches('/'), self.0.query())
    }

    /// The relays that a NIP-65 list names to `read` from, or to `write` to.
    pub(crate) fn named_in(list: &Event, purpose: &str) -> Vec<Self> {
        list.relays_to(purpose).filter_map(|url| url.parse().ok()).collect()
    }

    pub fn host_and_port(&self) -> (String, u16) {
        host_and_port(&self.0)
    }

    /// Whether a stranger's relay list may lead here. It must not point into the user's own
    /// network, so it takes TLS and a name, or a host on which the user has chosen a relay.
    pub(crate) fn may_be_named(&self, chosen: &[Self]) -> bool {
        let is_local = |name: &str| {
            [".local", ".localhost", ".internal", ".lan", ".arpa"]
                .iter()
                .any(|end| name.ends_with(end))
        };
        let is_public = self
            .0
            .domain()
            .map(|name| name.trim_end_matches('.'))
            .is_some_and(|name| name.contains('.') && !is_local(name));
        (self.0.scheme() == "wss" && is_public)
            || chosen.iter().any(|url| url.0.host() == self.0.host())
    }

    pub fn is_onion(&self) -> bool {
        is_onion(&self.0)
    }

    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl WebUrl {
    pub(super) fn is_loopback(&self) -> bool {
        let (host, _) = host_and_port(&self.0);
        host == "localhost" || host.parse().is_ok_and(|ip: std::net::IpAddr| ip.is_loopback())
    }

    pub fn is_onion(&self) -> bool {
        is_onion(&self.0)
    }
}

impl FromStr for WebUrl {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        let mut url = parse(text, &["https", "http"], AddressError::Web)?;
        let path = url.path().trim_end_matches('/').to_owned();
        url.set_path(&path);
        (url.query().is_none() && url.fragment().is_none())
            .then_some(Self(url))
            .ok_or(AddressError::Web)
    }
}

impl TryFrom<String> for WebUrl {
    type Error = AddressError;

    fn try_from(text: String) -> Result<Self, AddressError> {
        text.parse()
    }
}

impl From<WebUrl> for String {
    fn from(url: WebUrl) -> Self {
        url.to_string()
    }
}

impl fmt::Display for WebUrl {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0.as_str().trim_end_matches('/'))
    }
}

impl Proxy {
    /// Its address in the form that has the proxy resolve names.
    pub fn resolving_names(&self) -> String {
        format!("socks5h://{}", self.0.authority())
    }

    pub fn host_and_port(&self) -> (String, u16) {
        host_and_port(&self.0)
    }
}

impl FromStr for RelayUrl {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        // Drop a repeated scheme, as when a whole address is pasted after a typed "wss://".
        let mut text = text.trim().trim_end_matches([',', ';']);
        while let Some(rest) = after_scheme(text).filter(|rest| after_scheme(rest).is_some()) {
            text = rest;
        }
        let rest = after_scheme(text).unwrap_or(text).to_ascii_lowercase();
        let (place, host) = (rest.split('?').next(), rest.split(['/', '?', '#']).next());
        let (place, host) = (place.unwrap_or_default(), host.unwrap_or_default());
        if place.contains([',', ';'])
            || (host.ends_with(':') && host.contains('.') && place.contains("://"))
        {
            return Err(AddressError::Several);
        }
        let is_name = |c: char| c.is_ascii_alphanumeric() || "-._".contains(c);
        let is_sound = |url: &Self| {
            url.0
                .domain()
                .is_none_or(|name| name.chars().all(is_name) && !["ws", "wss"].contains(&name))
                && !url.0.path().starts_with("//")
                && !url.as_str().ends_with([',', ';'])
        };
        Some(Self::as_saved(text)?).filter(is_sound).ok_or(AddressError::Relay)
    }
}

fn after_scheme(text: &str) -> Option<&str> {
    let (scheme, rest) = text.split_once("://")?;
    ["wss", "ws"].iter().any(|known| scheme.eq_ignore_ascii_case(known)).then_some(rest)
}

impl PartialEq for RelayUrl {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for RelayUrl {}

impl Hash for RelayUrl {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl FromStr for Proxy {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Self, AddressError> {
        let url = parse(text, &["socks5", "socks5h"], AddressError::Proxy)?;
        url.port().map(|_| Self(url)).ok_or(AddressError::Proxy)
    }
}

impl fmt::Display for RelayUrl {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let is_bare = self.0.path() == "/" && self.0.query().is_none();
        f.pad(if is_bare { self.as_str().trim_end_matches('/') } else { self.as_str() })
    }
}

impl fmt::Display for Proxy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.0.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_relay() {
        for text in [
            "relay.example.com",
            " WSS://Relay.Example.com:443/ ",
            "wss://relay.example.com#a",
            "wss://wss://relay.example.com,",
            "ws://WSS://wss://relay.example.com",
        ] {
            assert_eq!(text.parse::<RelayUrl>().unwrap().to_string(), "wss://relay.example.com");
        }
        assert_eq!(
            "ws://[::1]:7000".parse::<RelayUrl>().unwrap().host_and_port(),
            ("::1".into(), 7000)
        );
        assert_eq!(
            "127.0.0.1:9050".parse::<Proxy>().unwrap().host_and_port(),
            ("127.0.0.1".into(), 9050)
        );
    }

    #[test]
    fn a_final_slash_makes_no_other_relay() {
        let [bare, slashed, other] = ["/inbox", "/inbox/", "/inbox/a"]
            .map(|path| format!("a.example{path}").parse::<RelayUrl>().unwrap());
        assert!(bare == slashed && bare != other);
        assert_eq!(slashed.to_string(), "wss://a.example/inbox/");
    }

    #[test]
    fn a_stranger_cannot_name_a_local_address() {
        let may_be_named = |text: &str| text.parse::<RelayUrl>().unwrap().may_be_named(&[]);
        assert!(may_be_named("wss://relay.example.com"));
        assert!(
            ![
                "ws://relay.example.com",
                "wss://10.0.0.1",
                "wss://[::1]",
                "wss://localhost:1",
                "wss://printer.local."
            ]
            .into_iter()
            .any(may_be_named)
        );
    }

    #[test]
    fn what_is_no_address_is_refused() {
        for text in ["", "nsec1abc", "https://relay.example.com", "wss://a.example b.example"] {
            assert_eq!(text.parse::<RelayUrl>(), Err(AddressError::Relay), "{text}");
        }
        for text in
            ["wss://https://a.example", "wss://wss//a.example", "wss:/a.example", "\"a.example\""]
        {
            assert_eq!(text.parse::<RelayUrl>(), Err(AddressError::Relay), "{text}");
        }
        for text in [
            "wss://a.example,wss://b.example",
            "wss://a.example/;b.example",
            "wss://a.examplewss://b.example",
        ] {
            assert_eq!(text.parse::<RelayUrl>(), Err(AddressError::Several), "{text}");
        }
        assert_eq!("wss://me:secret@a.example".parse::<RelayUrl>(), Err(AddressError::Credentials));
        assert_eq!("127.0.0.1".parse::<Proxy>(), Err(AddressError::Proxy));
    }
}
