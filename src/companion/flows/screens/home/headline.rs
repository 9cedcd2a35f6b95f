//! Home's title: the most urgent thing that the facts say.

use coldseal_text::t;

use crate::{
    flows::route::Route,
    operations::{
        publish::Scope,
        stamping::StampState,
        status::{AccountStatus, Status},
    },
};

pub struct Headline {
    pub title: &'static str,
    /// The label and destination of the button that deals with the headline.
    pub action: Option<(&'static str, Route)>,
}

impl Headline {
    pub fn of(status: &Status) -> Self {
        match &status.account {
            _ if status.reported_theft.is_some() => {
                Self::with(t!("home-rescue-unfinished"), t!("home-go-on"), Route::Theft)
            }
            _ if status.suspicion().is_some() => {
                Self::with(t!("home-may-be-stolen"), t!("journey-rescue"), Route::Theft)
            }
            Some(account) if !account.questions.is_empty() => {
                Self::with(t!("home-changed"), t!("home-see-change"), Route::Questions)
            }
            _ if status.is_in_conflict => {
                Self::with(t!("home-rival-keys"), t!("home-settle"), Route::Rotation)
            }
            Some(account) => Self::of_account(status, account),
            None if status.unfinished_adoption.is_some() => {
                Self::with(t!("home-unprotected"), t!("setup-finish"), Route::SetUp)
            }
            None if status.has_unpublished => Self::unpublished(),
            None => Self::with(t!("home-no-keys"), t!("journey-protect"), Route::SetUp),
        }
    }

    fn of_account(status: &Status, account: &AccountStatus) -> Self {
        let AccountStatus { coverage, checklist, stamp, .. } = account;
        let is_moving =
            checklist.as_ref().is_some_and(|list| list.is_known && list.next().is_some());
        if is_moving {
            Self::with(t!("home-move-unfinished"), t!("home-go-on"), Route::Checklist)
        } else if account.awaits_app {
            Self::with(t!("home-key-in-no-app"), t!("home-go-on"), Route::KeyIntoApp)
        } else if status.has_unpublished
            || coverage.relays == 0
            || (coverage.answered > 0 && coverage.with_proofs == 0)
        {
            Self::unpublished()
        } else if !status.unread_alerts.is_empty() {
            Self::plain(t!("home-alert"))
        } else if status.watch.rival.is_some() {
            Self::with(t!("home-rival"), t!("journey-rescue"), Route::Theft)
        } else if coverage.answered == 0 && coverage.failed > 0 {
            Self::plain(t!("home-unreachable"))
        } else if coverage.answered == 0 {
            Self::plain(t!("home-unchecked"))
        } else if status.unfinished_adoption.is_some() {
            Self::with(t!("home-setup-unfinished"), t!("setup-finish"), Route::SetUp)
        } else {
            match stamp {
                StampState::Wanted | StampState::Unwanted => {
                    Self::with(t!("home-needs-proof"), t!("home-get-proof"), Route::Timestamps)
                }
                StampState::Promised if account.stamp_failure.is_some() => {
                    Self::with(t!("home-proof-held-up"), t!("stamps-choose"), Route::Timestamps)
                }
                _ if account.drill_failed_at.is_some() => {
                    Self::with(t!("home-drill-failed"), t!("home-repeat-drill"), Route::Drill)
                }
                StampState::Promised => Self::plain(t!("home-proof-coming")),
                StampState::Practice => Self::plain(t!("home-practice")),
                StampState::Proven(_) => Self::plain(t!("home-protected")),
            }
        }
    }

    fn unpublished() -> Self {
        Self::with(t!("home-unpublished"), t!("publishing-now"), Route::Publish(Scope::All))
    }

    fn plain(title: &'static str) -> Self {
        Self { title, action: None }
    }

    fn with(title: &'static str, label: &'static str, route: Route) -> Self {
        Self { title, action: Some((label, route)) }
    }
}
