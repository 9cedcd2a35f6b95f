//! What watching the user's own account has shown. It outlasts the look that found it.

use coldseal_judge::Verdict;
use coldseal_protocol::keys::PublicKey;
use serde::{Deserialize, Serialize};

use super::{alert_kind::Kind, questions::Question};
use crate::plan::alerts::Alert;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WatchReport {
    /// Stays until the key is replaced or the user answers, even if the thief deletes the event.
    suspicion: Option<Suspicion>,
    /// The subjects of the alerts that the user has said were her own doing.
    answered: Vec<String>,
    pub rival: Option<Rival>,
    /// How many things the last look found that a key signed after its reported theft.
    pub by_known_thief: usize,
}

/// A sign that a key was stolen while it was active.
#[derive(Serialize, Deserialize)]
struct Suspicion {
    key: PublicKey,
    subject: String,
    message: String,
}

/// A rival claim on one of the user's keys that her proof does not beat.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rival {
    Undecided,
    Older,
}

impl WatchReport {
    /// Takes a look's verdict, and all of the alerts that hold at present.
    pub fn update(&mut self, verdict: &Verdict, present: &[Alert]) {
        let active = verdict.active().map(|epoch| epoch.pubkey);
        let is_sign =
            |alert: &&Alert| alert.author == active && !self.answered.contains(&alert.subject);
        if let Some((key, alert)) = active.zip(present.iter().find(is_sign)) {
            let (subject, message) = (alert.subject.clone(), alert.message.clone());
            self.suspicion = Some(Suspicion { key, subject, message });
        }
        let contest = verdict.contests.iter().find(|contest| !contest.is_won());
        let rival = contest.map(|one| if one.is_lost() { Rival::Older } else { Rival::Undecided });
        let by_known_thief =
            present.iter().filter(|one| one.author.is_some() && one.is_expected).count();
        // Only a complete verdict can lower these, since a failed relay may hold the evidence.
        if verdict.is_complete() {
            (self.rival, self.by_known_thief) = (rival, by_known_thief);
        } else {
            self.rival = rival.or(self.rival);
            self.by_known_thief = by_known_thief.max(self.by_known_thief);
        }
    }

    /// Why the active key may be stolen.
    pub(crate) fn suspicion(&self, active: PublicKey) -> Option<&str> {
        self.suspicion.as_ref().filter(|one| one.key == active).map(|one| one.message.as_str())
    }

    /// The suspicion as a question, with the id of the event that raised it.
    pub(crate) fn question(&self, active: PublicKey) -> Option<Question> {
        let Suspicion { subject, message, .. } =
            self.suspicion.as_ref().filter(|one| one.key == active)?;
        let id = subject.rsplit(' ').next()?.into();
        Some(Question {
            id,
            version: None,
            kind: Kind::Replay,
            message: message.clone(),
            seen_at: 0,
            differences: Vec::new(),
            put_back: Vec::new(),
        })
    }

    /// Records that the user says the suspicious event was her own.
    pub(crate) fn answer_suspicion(&mut self) {
        self.answered.extend(self.suspicion.take().map(|suspicion| suspicion.subject));
    }
}
