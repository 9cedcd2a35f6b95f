//! Anchors, which an identity rests on, and the claims that they make on a key.

use std::fmt;

use coldseal_protocol::{
    keys::{PublicKey, RootKey},
    time,
};
use coldseal_text::t;
use serde::{Serialize, Serializer};

use crate::memory::Pin;

/// The rules by which a key speaks for an identity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Scheme {
    /// A root and its epochs.
    Lineage,
    /// An account and its device list.
    Delegation,
    /// A key tree.
    Tree,
    /// No other scheme knows the key, so it speaks for itself.
    Key,
}

/// The one thing on which an identity rests. It displays and serialises as its key in hex.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Anchor {
    /// The root of a lineage.
    Root(RootKey),
    /// The first key of a key tree.
    Tree(PublicKey),
    /// An account that signs a device list.
    Account(PublicKey),
    /// A key with no lineage, tree or device list.
    Key(PublicKey),
}

/// One party to a conflict.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The anchor that the identity rests on if this claim is true.
    pub anchor: Anchor,
    /// The key that is claimed.
    pub key: PublicKey,
    /// In a key tree, the master that the claimed key named, or that added the key.
    pub master: Option<PublicKey>,
    /// The time of a Bitcoin block by which the claim was signed, if a proof shows that.
    pub existed_by: Option<u64>,
}

impl Anchor {
    #[doc(hidden)]
    pub fn root(self) -> Option<RootKey> {
        if let Self::Root(root) = self { Some(root) } else { None }
    }

    /// The scheme that this anchor belongs to.
    pub fn scheme(self) -> Scheme {
        match self {
            Self::Root(_) => Scheme::Lineage,
            Self::Tree(_) => Scheme::Tree,
            Self::Account(_) => Scheme::Delegation,
            Self::Key(_) => Scheme::Key,
        }
    }
}

impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Root(root) => root.fmt(f),
            Self::Tree(key) | Self::Account(key) | Self::Key(key) => key.fmt(f),
        }
    }
}

impl Serialize for Anchor {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Claim {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { anchor, key, master, existed_by } = self;
        let scheme = anchor.scheme();
        serde_json::json!({
            "anchor": anchor, "scheme": scheme, "key": key, "master": master, "existed_by": existed_by,
        })
        .serialize(serializer)
    }
}

impl Claim {
    /// The pin to store if the user chooses this claim.
    #[doc(hidden)]
    pub fn pin(&self) -> Pin {
        match self.anchor {
            Anchor::Root(root) => Pin::Root(root),
            Anchor::Tree(key) | Anchor::Account(key) | Anchor::Key(key) => {
                Pin::Master(self.master.unwrap_or(key))
            }
        }
    }

    /// The claim's name, for a sentence: "the root 5647-…".
    #[doc(hidden)]
    pub fn name(&self) -> String {
        match self.anchor {
            Anchor::Root(root) => t!("claim-root", fingerprint = root.fingerprint()),
            Anchor::Tree(key) | Anchor::Account(key) | Anchor::Key(key) => {
                t!("claim-tree", npub = key.to_npub())
            }
        }
    }

    /// The claim's details, as rows of a caption and a value.
    #[doc(hidden)]
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = match self.anchor {
            Anchor::Root(root) => {
                vec![
                    (t!("label-root"), root.to_string()),
                    (t!("label-fingerprint"), root.fingerprint()),
                ]
            }
            Anchor::Tree(key) | Anchor::Account(key) | Anchor::Key(key) => {
                vec![(t!("label-key-tree-of"), key.to_npub())]
            }
        };
        rows.extend(self.master.map(|master| (t!("label-master"), master.to_npub())));
        rows.push((t!("label-claims"), self.key.to_npub()));
        let unproven = || t!("claim-undated").into();
        rows.push((t!("label-existed-by"), self.existed_by.map_or_else(unproven, time::show)));
        rows
    }
}
