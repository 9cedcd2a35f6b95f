//! The screens that others can lead to, by name. So screens need not import each other.

use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::{Remedy, t};

use crate::operations::publish::Scope;

#[derive(Clone)]
pub enum Route {
    /// The welcome, if the companion is not paired.
    Home,
    Menu,
    Help,
    /// Goes on from wherever set-up has got to.
    SetUp,
    Pair,
    /// The request that is open.
    Request,
    Theft,
    LostKey,
    KeyIntoApp,
    Amendment,
    Rotation,
    MoveIn,
    /// Has this retired key, or else the last one, send a farewell and point to the present key.
    TellFromOldKey(Option<PublicKey>),
    Checklist,
    Link,
    Followers,
    OwnSite,
    Publish(Scope),
    Timestamps,
    Drill,
    Relays,
    Keys,
    History,
    /// "Was that you?"
    Questions,
    /// Holds the ids of the versions to put back, or the id of the question whose change to undo.
    PutBack(Vec<String>),
    Alerts,
    Erase,
    Desktop(DesktopRoute),
}

/// The screens that the phone does not have.
#[derive(Clone)]
pub enum DesktopRoute {
    LookUp,
    Follows,
    Advanced,
    Devices,
    Tree,
    /// With the naming of a master, which an outside key has yet to sign.
    AcceptMaster(Box<Event>),
}

impl Route {
    /// A remedy's button and where it leads, if a screen can offer one.
    pub fn for_remedy(remedy: Remedy) -> Option<(&'static str, Self)> {
        Some(match remedy {
            Remedy::AddRelay | Remedy::SkipRelay | Remedy::UseProxy => {
                (t!("relays-choose"), Self::Relays)
            }
            Remedy::ChooseCalendar | Remedy::ChooseHeaders => {
                (t!("stamps-choose"), Self::Timestamps)
            }
            Remedy::Pair => (t!("pair-with-it"), Self::Pair),
            Remedy::AcceptAdoption => (t!("setup-finish"), Self::SetUp),
            Remedy::Publish => (t!("publishing-now"), Self::Publish(Scope::All)),
            Remedy::ChangeKey => (t!("journey-change"), Self::Rotation),
            Remedy::ReportTheft => (t!("journey-rescue"), Self::Theft),
            Remedy::ListVersions => (t!("history-title"), Self::History),
            Remedy::ListEpochs => (t!("keys-title"), Self::Keys),
            Remedy::ListDevices | Remedy::NameDmRelays | Remedy::RenewDevices => {
                (t!("devices-title"), Self::Desktop(DesktopRoute::Devices))
            }
            _ => return None,
        })
    }
}
