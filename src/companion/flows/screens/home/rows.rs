//! Home's rows: each thing that protection rests on, and how it stands.

use coldseal_protocol::{keys::RootKey, time::DAY, timestamp::LEAD};
use coldseal_text::{sentence, t};

use crate::{
    flows::{Tone, route::Route, session::Session},
    operations::{
        checklist::Checklist,
        publish::Scope,
        stamping::StampState,
        status::{AccountStatus, Coverage, ENOUGH_RELAYS, Status},
    },
    plan::{followers::Followers, watch_report::Rival},
};

const BETWEEN_DRILLS: u64 = 365 * DAY;

pub struct StatusRow {
    pub tone: Tone,
    pub title: &'static str,
    pub detail: String,
    pub button: Option<(&'static str, Route)>,
}

pub fn all(status: &Status, account: &AccountStatus, session: &Session) -> Vec<StatusRow> {
    let rows = [
        status.watch.rival.map(|rival| rival_claim(rival, status.root)),
        Some(published(account, session)),
        open_relays(&account.coverage),
        Some(proof(account, session)),
        Some(copy(account, session)),
        Some(backup_words(account, session)),
        account.checklist.as_ref().and_then(change_of_key),
        account.rotation_due.map(|due| reminder(due, session)),
    ];
    rows.into_iter().flatten().collect()
}

impl StatusRow {
    fn new(tone: Tone, title: &'static str, detail: impl Into<String>) -> Self {
        Self { tone, title, detail: detail.into(), button: None }
    }

    fn with_button(self, label: &'static str, route: Route) -> Self {
        Self { button: Some((label, route)), ..self }
    }
}

fn rival_claim(rival: Rival, root: RootKey) -> StatusRow {
    let fingerprint = root.fingerprint();
    let detail = match rival {
        Rival::Older => t!("row-rival-older", fingerprint),
        Rival::Undecided => t!("row-rival-undecided", fingerprint),
    };
    StatusRow::new(Tone::Warning, t!("row-rival"), detail)
}

fn published(account: &AccountStatus, session: &Session) -> StatusRow {
    let Coverage { relays, answered, failed, with_epochs, with_proofs, last_held_at, .. } =
        account.coverage;
    let row = |tone, detail| StatusRow::new(tone, t!("row-published"), detail);
    // If no relay has the proof, the proof's own row says so.
    let holders = if with_proofs > 0 { with_proofs } else { with_epochs };
    if relays == 0 {
        row(Tone::Warning, t!("row-no-relay").into()).with_button(t!("relays-add"), Route::Relays)
    } else if answered == 0 && failed == 0 {
        row(Tone::Info, t!("row-unchecked").into())
    } else if answered == 0 {
        let detail = match last_held_at {
            Some(time) => t!("row-unreachable-since", date = session.day(time)),
            None => t!("row-unreachable").into(),
        };
        row(Tone::Warning, detail).with_button(t!("relays-choose"), Route::Relays)
    } else if holders == relays && relays < ENOUGH_RELAYS {
        row(Tone::Warning, t!("row-one-relay").into()).with_button(t!("relays-add"), Route::Relays)
    } else if holders == relays {
        row(Tone::Good, t!("row-on-all", relays))
    } else {
        let detail = match failed {
            0 => t!("row-on-some", holders, relays),
            _ => t!("row-on-some-with-failures", holders, relays, failed),
        };
        if holders >= ENOUGH_RELAYS {
            row(Tone::Good, detail)
        } else if holders + failed < relays {
            row(Tone::Warning, detail)
                .with_button(t!("publishing-again"), Route::Publish(Scope::All))
        } else {
            row(Tone::Warning, detail).with_button(t!("relays-choose"), Route::Relays)
        }
    }
}

fn open_relays(Coverage { closed_to_strangers, .. }: &Coverage) -> Option<StatusRow> {
    let relays = Some(closed_to_strangers.join(", ")).filter(|names| !names.is_empty())?;
    let row = StatusRow::new(
        Tone::Warning,
        t!("row-open-relays"),
        t!("relays-closed-to-strangers", relays),
    );
    Some(row.with_button(t!("relays-add"), Route::Relays))
}

fn proof(account: &AccountStatus, session: &Session) -> StatusRow {
    let row = |tone, detail: &str| StatusRow::new(tone, t!("row-proof"), detail);
    let warning = |detail, label| row(Tone::Warning, detail).with_button(label, Route::Timestamps);
    let Coverage { answered, with_proofs, .. } = account.coverage;
    match (account.stamp, &account.stamp_failure) {
        (StampState::Practice, _) => row(Tone::Info, t!("row-proof-practice")),
        (StampState::Unwanted, _) => warning(t!("row-proof-unwanted"), t!("row-get-one")),
        (StampState::Wanted, None) => warning(t!("row-proof-wanted"), t!("row-get-one")),
        (StampState::Wanted | StampState::Promised, Some(cause)) => {
            warning(&t!("row-proof-failed", cause = sentence(cause)), t!("stamps-choose"))
        }
        (StampState::Promised, None) => row(Tone::Info, t!("row-proof-promised")),
        (StampState::Proven(_), _) if answered > 0 && with_proofs == 0 => {
            row(Tone::Warning, t!("row-proof-unpublished"))
                .with_button(t!("publishing-again"), Route::Publish(Scope::All))
        }
        (StampState::Proven(Some(time)), _) if session.companion.now() < time + LEAD => {
            row(Tone::Good, &t!("row-proof-young", date = session.day(time + LEAD)))
        }
        (StampState::Proven(_), _) => row(Tone::Good, t!("row-proof-proven")),
    }
}

fn copy(account: &AccountStatus, session: &Session) -> StatusRow {
    let title = t!("row-copy");
    match account.copy {
        _ if account.damaged > 0 => {
            StatusRow::new(Tone::Warning, title, t!("row-copy-damaged", damaged = account.damaged))
                .with_button(t!("keys-open-backup"), Route::Keys)
        }
        Some((items, time)) => {
            StatusRow::new(Tone::Good, title, t!("row-copy-size", items, date = session.day(time)))
        }
        None if account.coverage.answered == 0 => {
            StatusRow::new(Tone::Info, title, t!("row-copy-unasked"))
        }
        None => StatusRow::new(Tone::Warning, title, t!("row-copy-empty"))
            .with_button(t!("relays-add"), Route::Relays),
    }
}

fn backup_words(account: &AccountStatus, session: &Session) -> StatusRow {
    let checked_at = account.backup_checked_at;
    let (tone, detail) = match account.drill_failed_at {
        Some(time) => (Tone::Bad, t!("row-drill-failed", date = session.day(time))),
        None => {
            let is_due = checked_at.saturating_add(BETWEEN_DRILLS) < session.companion.now();
            let tone = if is_due { Tone::Warning } else { Tone::Good };
            (tone, t!("row-backup-checked", date = session.day(checked_at)))
        }
    };
    StatusRow::new(tone, t!("row-backup"), detail).with_button(t!("label-fire-drill"), Route::Drill)
}

fn change_of_key(checklist: &Checklist) -> Option<StatusRow> {
    let things = Some(checklist.open_items()).filter(|&open| open > 0 && checklist.is_known)?;
    let row = StatusRow::new(Tone::Info, t!("row-change"), t!("row-change-left", things));
    Some(row.with_button(t!("row-see-list"), Route::Checklist))
}

/// Only once a key was replaced.
pub fn followers(account: &AccountStatus, session: &Session) -> Option<StatusRow> {
    account.checklist.as_ref()?;
    let (detail, label) = match &account.followers {
        Some(Followers { moved, remaining, counted_at, warnings, .. }) => {
            let count = t!("followers-count", moved = *moved, remaining = *remaining);
            let date = session.day(*counted_at);
            let detail = match warnings.is_empty() {
                true => t!("row-followers-counted", count, date),
                false => t!("row-followers-counted-in-part", count, date),
            };
            (detail, t!("row-followers-see"))
        }
        None => (t!("row-followers-uncounted").into(), t!("row-followers-count")),
    };
    Some(
        StatusRow::new(Tone::Info, t!("row-followers"), detail)
            .with_button(label, Route::Followers),
    )
}

fn reminder(due: u64, session: &Session) -> StatusRow {
    let detail = t!("row-reminder-date", date = session.day(due));
    if due > session.companion.now() {
        StatusRow::new(Tone::Good, t!("row-reminder"), detail)
    } else {
        StatusRow::new(Tone::Warning, t!("row-reminder"), detail)
            .with_button(t!("row-change-it"), Route::Rotation)
    }
}
