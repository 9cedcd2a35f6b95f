//! A request that is ready to show, and what its maker should know first.

use std::fmt;

use coldseal_judge::Warning;
use coldseal_protocol::{keys::RootKey, wire::Request};
use coldseal_text::{Explain, Remedy, inert, t};

use super::clock::WrongClock;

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
    SeparateAccount,
    ListUnfetched,
    DmRelaysLost(Vec<String>),
    NoMasterLeft,
    KeysBelow,
    WrongClock(WrongClock),
    Found(Warning),
}

impl Explain for Caution {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::HasRoots(_) => Some(Remedy::Pair),
            Self::DmRelaysLost(_) => Some(Remedy::RenewDevices),
            Self::KeysBelow => Some(Remedy::KillWithOwnMaster),
            Self::Found(cause) => cause.remedy(),
            _ => None,
        }
    }
}

impl fmt::Display for Caution {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ReachesBack => f.write_str(t!("request-reaches-back")),
            Self::InFuture => f.write_str(t!("request-in-future")),
            Self::HasRoots(roots) => f.write_str(&t!(
                "request-has-roots",
                roots =
                    roots.iter().take(8).map(RootKey::fingerprint).collect::<Vec<_>>().join(", ")
            )),
            Self::SeparateAccount => f.write_str(t!("request-separate-account")),
            Self::ListUnfetched => f.write_str(t!("request-list-unfetched")),
            Self::DmRelaysLost(urls) => {
                f.write_str(&t!("request-dm-relays-lost", relays = inert(&urls.join(", "), 1000)))
            }
            Self::NoMasterLeft => f.write_str(t!("request-no-master-left")),
            Self::KeysBelow => f.write_str(t!("request-keys-below")),
            Self::WrongClock(fault) => fault.fmt(f),
            Self::Found(warning) => warning.fmt(f),
        }
    }
}
