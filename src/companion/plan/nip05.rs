//! What to put in the `nostr.json` of the owner's own site (NIP-05).

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    profile::Profile,
};
use coldseal_text::{inert, t};
use serde_json::{Value, json};

/// A name at a site. Clients ask for it in lower case.
pub struct Address {
    name: String,
    domain: String,
}

impl Address {
    pub fn of(profile: &Profile) -> Option<Self> {
        let address = profile.text("nip05")?.trim().to_lowercase();
        let (name, domain) = address.split_once('@').unwrap_or(("_", &address));
        (!domain.is_empty()).then(|| Self { name: inert(name, 200), domain: inert(domain, 100) })
    }

    /// For an account that has no address yet.
    pub fn example() -> Self {
        Self { name: "_".into(), domain: "example.com".into() }
    }

    /// Where the site keeps its names.
    pub fn file(&self) -> String {
        format!("https://{}/.well-known/nostr.json", self.domain)
    }

    /// The name's key, and the fingerprint that the follower's page compares.
    pub fn entry(&self, key: PublicKey, root: RootKey) -> Value {
        json!({"names": {&self.name: key}, "coldseal": {&self.name: root.fingerprint()}})
    }

    /// What to change after a move.
    pub fn advice(&self, key: PublicKey) -> String {
        t!(
            "move-nip05",
            file = self.file(),
            entry = json!({"names": {&self.name: key}}).to_string()
        )
    }
}
