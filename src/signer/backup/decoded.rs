//! The result of decoding a backup: a root, two candidate roots, or too few shares.

use coldseal_protocol::keys::RootKey;

use crate::root::Root;

pub enum DecodedBackup {
    Root(Root),
    /// The word numbers pass the checksum both when counted from 0 and from 1. The roots are in
    /// that order.
    Either([Root; 2]),
    /// A sentence on how many shares are missing.
    Lacking(String),
}

impl DecodedBackup {
    pub(super) fn keys(&self) -> Vec<RootKey> {
        match self {
            Self::Root(root) => vec![root.key()],
            Self::Either(roots) => roots.iter().map(Root::key).collect(),
            Self::Lacking(_) => Vec::new(),
        }
    }

    /// Turns two candidate roots into the one that `is_wanted` accepts, if it accepts either.
    pub fn narrowed(self, is_wanted: impl Fn(RootKey) -> bool) -> Self {
        match self {
            Self::Either([root, _]) if is_wanted(root.key()) => Self::Root(root),
            Self::Either([_, root]) if is_wanted(root.key()) => Self::Root(root),
            other => other,
        }
    }
}
