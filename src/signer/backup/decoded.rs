//! The result of decoding a backup: a root, two candidate roots, or too few shares.

use coldseal_protocol::keys::RootKey;

use crate::root::Root;

pub enum DecodedBackup {
    Root(Root),
    /// The word numbers pass the checksum both when counted from 0 and from 1. The roots are in
    /// that order.
    Ambiguous([Root; 2]),
    /// A sentence on how many shares are missing.
    Incomplete(String),
}

impl DecodedBackup {
    pub(super) fn keys(&self) -> Vec<RootKey> {
        match self {
            Self::Root(root) => vec![root.key()],
            Self::Ambiguous(roots) => roots.iter().map(Root::key).collect(),
            Self::Incomplete(_) => Vec::new(),
        }
    }

    /// Turns two candidate roots into the one that `is_wanted` accepts, if it accepts either.
    pub(super) fn resolve_ambiguity(self, is_wanted: impl Fn(RootKey) -> bool) -> Self {
        match self {
            Self::Ambiguous([root, _]) if is_wanted(root.key()) => Self::Root(root),
            Self::Ambiguous([_, root]) if is_wanted(root.key()) => Self::Root(root),
            other => other,
        }
    }
}
