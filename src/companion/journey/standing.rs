//! "Am I protected?", and the one thing to do next.

use coldseal_text::{Result, sentence};
use serde::Serialize;

use super::checklist;
use crate::{
    companion::{
        account, checkup, exchange,
        lookup::{Lookup, recall},
        relay::Relays,
        stamping,
        store::Store,
        watch::{Look, Watcher},
    },
    judge::{Contest, Verdict, Warning},
    plan::{
        account::Account,
        alerts::Kind,
        checkup::{Facts, Grade, Stamp, Topic},
        chores::Chores,
        count,
        epoch::rotation_due,
    },
    protocol::{keys::RootKey, lineage::State},
    system,
};

pub const STOLEN: &str = "My key was stolen";
const UNASKED: &str = "Your account has a new key that this machine did not ask for. If you did not \
    make it on another, someone has your backup words.";

/// What the store says.
pub struct Standing {
    pub root: RootKey,
    pub verdict: Verdict,
    pub own: Option<(Account, Facts)>,
    pub chores: Option<Chores>,
    pub theft: Option<u64>,
    pub is_unfinished: bool,
    pub has_unpublished: bool,
    pub rotation_due: Option<u64>,
    pub dm_reminder: Option<Warning>,
    pub suspicion: Option<String>,
    /// A rival claim on one of the user's keys that her proof does not beat, once relays were asked.
    pub rivalry: Option<Contest>,
}

/// Where a button leads.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Step {
    SetUp,
    Theft,
    Rotation,
    Checklist,
    Publish,
    Relays,
    RelaysToPublish,
    Stamp,
    Drill,
}

/// One thing that protection rests on.
#[derive(Serialize)]
pub struct Row {
    pub grade: Grade,
    pub title: &'static str,
    pub detail: String,
    pub remedy: Option<(&'static str, Step)>,
}

pub async fn look(store: &Store, relays: &Relays, root: RootKey) -> Result<Look> {
    // A failure shows in the rows, and must not stop the watch.
    let _ = stamping::advance(store, relays, system::now()).await;
    Ok(Watcher::new(Lookup::new(store, relays), root.into()).look().await?)
}

/// The alerts that neither the rows nor the title give.
pub fn news(look: &Look) -> impl Iterator<Item = String> {
    look.alerts.iter().filter_map(|alert| match alert.kind {
        _ if alert.is_expected || look.suspicion.as_ref() == Some(&alert.message) => None,
        Kind::RelayFailed | Kind::RelayLost => None,
        Kind::NewEpoch => Some(UNASKED.into()),
        _ => Some(sentence(&alert.message)),
    })
}

impl Standing {
    pub fn of(store: &Store) -> Result<Option<Self>> {
        let Some(root) = store.root()? else { return Ok(None) };
        let (records, now) = (exchange::records(store)?, system::now());
        let verdict = recall(store, root.into(), &[])?;
        let own = account::own(store, &verdict)?;
        let is_reminded = store.wants_reminder()?;
        Ok(Some(Self {
            root,
            chores: own.as_ref().map(|own| checklist::chores(store, own)).transpose()?.flatten(),
            theft: records.unanswered_theft(now),
            is_unfinished: records.pending_adoption().is_some()
                || records.wished_adoption().is_some(),
            has_unpublished: store.outbox()?.iter().any(|entry| !entry.was_served),
            rotation_due: verdict.active().map(rotation_due).filter(|_| is_reminded),
            dm_reminder: exchange::dm_key_reminder(store, now)?,
            own: own
                .map(|own| checkup::facts(store, &own).map(|facts| (own, facts)))
                .transpose()?,
            verdict,
            suspicion: None,
            rivalry: None,
        }))
    }

    /// The title, and the one thing to do.
    pub fn gist(&self) -> (&'static str, &'static str, Step) {
        const OPEN: &str = "Your account is not protected yet";
        let is_nowhere = self
            .own
            .as_ref()
            .is_some_and(|(_, facts)| facts.holders == Some(0) || facts.relays == 0);
        match &self.own {
            _ if self.theft.is_some() => {
                ("Your account's rescue is unfinished", "Go on with it", Step::Theft)
            }
            _ if self.suspicion.is_some() => ("Your account may be stolen", STOLEN, Step::Theft),
            _ if self.is_unfinished => (OPEN, "Finish setting up", Step::SetUp),
            _ if self.verdict.state() == State::Conflict => {
                ("Your account has rival keys", "Settle it with a new key", Step::Rotation)
            }
            _ if self.chores.as_ref().is_some_and(|chores| chores.next().is_some()) => {
                ("Your account's move is unfinished", "Go on with it", Step::Checklist)
            }
            _ if self.has_unpublished || is_nowhere => {
                ("Your account has something to publish", "Publish now", Step::Publish)
            }
            None => (OPEN, "Protect my account", Step::SetUp),
            Some((_, facts)) => match facts.stamp {
                Stamp::Proven(_) if self.rivalry.is_some() => {
                    ("Someone else claims your account too", STOLEN, Step::Theft)
                }
                Stamp::Proven(_) => ("Your account is protected", STOLEN, Step::Theft),
                Stamp::Promised => ("Your proof is on its way", STOLEN, Step::Theft),
                Stamp::Practice => ("Your toy account is set up", STOLEN, Step::Theft),
                Stamp::Wanted | Stamp::Unwanted => {
                    ("Your account still needs its proof", "Get the proof", Step::Stamp)
                }
            },
        }
    }

    /// Whether there is nothing to do, and nothing to worry about.
    pub fn is_calm(&self) -> bool {
        self.gist().1 == STOLEN && self.suspicion.is_none() && self.rivalry.is_none()
    }

    pub fn after(mut self, look: Look) -> Self {
        if let Some((_, facts)) = &mut self.own {
            (facts.holders, facts.relays) = (Some(look.holders), look.asked);
        }
        let rivalry = look.verdict.contests.into_iter().find(|contest| !contest.is_won());
        Self { suspicion: look.suspicion, rivalry, ..self }
    }

    pub fn rows(&self, day: impl Fn(u64) -> String) -> Vec<Row> {
        let (Some((_, facts)), now) = (&self.own, system::now()) else { return Vec::new() };
        let checked = facts.check(now, &day).map(|(topic, grade, detail)| {
            let (title, label, step) = remedy(topic);
            let has_button = grade == Grade::Gap || topic == Topic::Backup;
            Row { grade, title, detail, remedy: has_button.then_some((label, step)) }
        });
        let left = self.chores.as_ref().map(|all| all.left.len()).filter(|&left| left > 0);
        let chores = left.map(|left| Row {
            grade: Grade::Waiting,
            title: "Your change of key",
            detail: format!("{} left to do.", count(left, "thing")),
            remedy: Some(("See the list", Step::Checklist)),
        });
        let reminder = self.rotation_due.map(|due| Row {
            grade: if due > now { Grade::Fine } else { Grade::Gap },
            title: "A fresh key",
            detail: format!("You asked to be reminded on {}.", day(due)),
            remedy: (due <= now).then_some(("Change it", Step::Rotation)),
        });
        let rival = self.rivalry.as_ref().map(|contest| Row {
            grade: Grade::Gap,
            title: "A rival claim",
            detail: format!(
                "{} Give your followers your fingerprint, {}, by some way other than Nostr.",
                match contest.is_lost() {
                    true => "Its proof is older than yours, so strangers are led there.",
                    false =>
                        "It could not be shown that you came first, so strangers may be unsure.",
                },
                self.root.fingerprint()
            ),
            remedy: None,
        });
        rival.into_iter().chain(checked).chain(chores).chain(reminder).collect()
    }
}

fn remedy(topic: Topic) -> (&'static str, &'static str, Step) {
    match topic {
        Topic::Relays => ("Published", "Add a relay", Step::RelaysToPublish),
        Topic::Published => ("Published", "Publish again", Step::Publish),
        Topic::Age => ("Proof that you came first", "Get one", Step::Stamp),
        Topic::Copy => ("Copy of your profile and lists", "Add a relay", Step::Relays),
        Topic::Backup => ("Backup words", "Fire drill", Step::Drill),
    }
}
