//! A request that is ready to show, and what its maker should know first.

use std::fmt;

use crate::{
    judge::Warning,
    protocol::{keys::RootKey, text::inert, wire::Request},
};

pub struct PreparedRequest {
    pub request: Request,
    /// As captions and values.
    pub summary: Vec<(&'static str, String)>,
    /// The user must see these before going on.
    pub cautions: Vec<Caution>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Caution {
    ReachesBack,
    InFuture,
    HasRoots(Vec<RootKey>),
    ListUnfetched,
    DmRelaysLost(Vec<String>),
    NoMasterLeft,
    KeysBelow,
    Found(Warning),
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ReachesBack => write!(
                f,
                "That reaches back before this key was made or protected. The signer will ask you \
                 to type the date."
            ),
            Self::InFuture => write!(
                f,
                "That is in the future. Relays refuse such events, and the signer will ask you to \
                 type the date."
            ),
            Self::HasRoots(roots) => write!(
                f,
                "This key has already accepted the root {}. If that is yours, pair with it instead. \
                 If not, the key is stolen, and those who start from its npub will see a conflict.",
                roots.iter().take(8).map(RootKey::fingerprint).collect::<Vec<_>>().join(" and ")
            ),
            Self::ListUnfetched => write!(
                f,
                "The account's current list could not be fetched, so the new one may erase DM \
                 relays that were added elsewhere."
            ),
            Self::DmRelaysLost(urls) => write!(
                f,
                "The account's DM relays have changed since the request, and the new device list \
                 lacks {}. Renew the list with them named. The command is `devices renew \
                 --dm-relay URL`.",
                inert(&urls.join(", "), 1000)
            ),
            Self::NoMasterLeft => {
                write!(f, "No key that stays live has a master, so its thief could set one first.")
            }
            Self::KeysBelow => write!(
                f,
                "The keys below this one will no longer count, since it is killed from above. If \
                 they are yours, have its own master kill it. The flag is --under."
            ),
            Self::Found(warning) => warning.fmt(f),
        }
    }
}
