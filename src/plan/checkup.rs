//! The answer to "am I protected?"

use crate::{
    plan::count,
    protocol::{time::DAY, timestamp::LEAD},
};

const ENOUGH_RELAYS: usize = 2;
const BETWEEN_DRILLS: u64 = 365 * DAY;

pub struct Facts {
    /// How many relays have all of the user's keys and proofs, once they were asked.
    pub holders: Option<usize>,
    /// The chosen ones and, once they were asked, those of the user's relay list.
    pub relays: usize,
    pub stamp: Stamp,
    /// The profile and lists in the copy, and when the newest was seen.
    pub copy: Option<(usize, u64)>,
    pub backup_checked_at: u64,
}

/// The timestamps of the user's keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stamp {
    Unwanted,
    Wanted,
    Promised,
    /// With the time of the newest one's block, if that is known.
    Proven(Option<u64>),
    Practice,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Relays,
    Published,
    Age,
    Copy,
    Backup,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    Fine,
    Waiting,
    Gap,
}

impl Facts {
    pub fn check(&self, now: u64, date: impl Fn(u64) -> String) -> [(Topic, Grade, String); 4] {
        use Grade::*;
        let published = match (self.holders, self.relays) {
            (_, 0) => (Topic::Relays, Gap, "No relay is chosen.".into()),
            (None, _) => (Topic::Published, Waiting, "Asking your relays…".into()),
            (Some(holders), all) if holders < all => {
                let grade = if holders < ENOUGH_RELAYS { Gap } else { Fine };
                (Topic::Published, grade, format!("On {holders} of your {}.", count(all, "relay")))
            }
            (_, all) if all < ENOUGH_RELAYS => {
                (Topic::Relays, Gap, "On 1 relay. If it closes, no one can find you.".into())
            }
            (_, all) => (Topic::Published, Fine, format!("On {all} relays.")),
        };
        let age = match self.stamp {
            Stamp::Unwanted => (Gap, "None yet. Without it, a thief can pass for you.".into()),
            Stamp::Wanted => (Gap, "No timestamp server has answered yet.".into()),
            Stamp::Promised => (Waiting, "On its way. Open this again in some hours.".into()),
            Stamp::Proven(Some(time)) if now < time + LEAD => (
                Fine,
                format!(
                    "A Bitcoin timestamp proves it. It has its full force from {}.",
                    date(time + LEAD)
                ),
            ),
            Stamp::Proven(_) => (Fine, "A Bitcoin timestamp proves it.".into()),
            Stamp::Practice => (Waiting, "Practice makes none. A real account needs one.".into()),
        };
        let copy = match self.copy {
            None => (Gap, "No profile or list was found on your relays.".into()),
            Some((items, at)) => (Fine, format!("{}, as of {}.", count(items, "item"), date(at))),
        };
        let is_due = self.backup_checked_at.saturating_add(BETWEEN_DRILLS) < now;
        let backup = format!("Last checked on {}.", date(self.backup_checked_at));
        [
            published,
            (Topic::Age, age.0, age.1),
            (Topic::Copy, copy.0, copy.1),
            (Topic::Backup, if is_due { Gap } else { Fine }, backup),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_relay_and_a_year_without_a_drill_are_gaps() {
        let check = |holders, relays, now| {
            let facts = Facts {
                holders,
                relays,
                stamp: Stamp::Proven(None),
                copy: None,
                backup_checked_at: 0,
            };
            let [published, .., backup] = facts.check(now, |_| String::new());
            (published.0, published.1, backup.1)
        };
        assert_eq!(check(Some(2), 3, 365 * DAY), (Topic::Published, Grade::Fine, Grade::Fine));
        assert_eq!(check(Some(1), 3, 366 * DAY), (Topic::Published, Grade::Gap, Grade::Gap));
        assert_eq!(check(Some(1), 1, 0), (Topic::Relays, Grade::Gap, Grade::Fine));
        assert_eq!(check(None, 2, 0), (Topic::Published, Grade::Waiting, Grade::Fine));
    }
}
