//! The longer tasks that a screen can be a step of.

use coldseal_protocol::wire::Request;
use coldseal_text::t;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Journey {
    Protect,
    Rescue,
    Change,
    Amend,
    Recover,
    /// A journey whose steps are not numbered.
    Other,
}

impl Journey {
    pub fn of(request: &Request) -> Self {
        match request.as_epoch() {
            Some(epoch) if epoch.adopted.is_some() => Self::Protect,
            Some(epoch) if epoch.is_amendment => Self::Amend,
            Some(epoch) if epoch.compromised_since.is_some() => Self::Rescue,
            Some(epoch) if epoch.head.is_some() => Self::Change,
            _ => Self::Other,
        }
    }

    /// The line above a screen's title.
    pub fn step(self, number: usize) -> Option<String> {
        let (journey, steps) = match self {
            Self::Protect => (t!("journey-protect"), 5),
            Self::Rescue => (t!("journey-rescue"), 5),
            Self::Change => (t!("journey-change"), 5),
            Self::Amend => (t!("journey-amend"), 3),
            Self::Recover => (t!("journey-recover"), 3),
            Self::Other => return None,
        };
        Some(t!("journey-step", journey, number, steps))
    }

    /// The number of the step that shows the request.
    pub fn request_step(self) -> usize {
        if self == Self::Protect { 3 } else { 2 }
    }
}
