//! Noticing what happens to an identity. Each alert is given once, even across runs.

use serde::Serialize;

use super::{
    fetch::{self, Harvest},
    lookup::{Identity, Status, status},
    relay::Relays,
    store::{Store, StoreError},
};
use crate::protocol::{
    binding::Binding,
    discovery::Filter,
    event::{Event, KEEPSAKE_KIND, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
    lineage::{Epoch, Lineage, State},
    text::quoted,
    time,
};

/// The newest retired keys that are watched, and the newest posts of each that are looked at.
const MAX_RETIRED: usize = 20;
const POSTS: usize = 20;

#[derive(Serialize)]
pub struct Alert {
    pub kind: Kind,
    pub message: String,
    /// What makes this alert the same as an earlier one.
    #[serde(skip)]
    subject: String,
    /// The key that did something. Only its newest deed of a kind is told.
    #[serde(skip)]
    doer: Option<PublicKey>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    NewEpoch,
    RetiredKeyPosts,
    Replay,
    SecondRoot,
    Conflict,
    RelayLost,
    RelayFailed,
}

impl Kind {
    /// A condition may end, and is then news if it comes back.
    fn is_condition(self) -> bool {
        matches!(self, Self::Conflict | Self::RelayLost | Self::RelayFailed)
    }
}

fn alert(kind: Kind, subject: impl std::fmt::Display, message: String) -> Alert {
    Alert { kind, message, subject: format!("{kind:?} {subject}"), doer: None }
}

/// The status, and what was not reported before.
pub type Look = (Status, Vec<Alert>);

/// Looks once, on fresh connections.
pub fn look(store: &Store, relays: &Relays, identity: Identity) -> Result<Look, StoreError> {
    let status = status(store, relays, identity)?;
    let mut alerts = Vec::new();
    if status.state == State::Conflict {
        alerts.push(alert(
            Kind::Conflict,
            "",
            "The identity is in conflict, so no key is active.".into(),
        ));
    }
    let harvests = fetch::from_all(
        relays,
        &status.lineage.as_ref().map_or_else(|| vec![reachability()], filters),
    );
    for Harvest { url, events, failure } in &harvests {
        match (failure, &status.lineage) {
            (Some(cause), _) => alerts.push(alert(
                Kind::RelayFailed,
                url,
                format!("{url} cannot be watched: {cause}."),
            )),
            (None, Some(lineage))
                if let Some(lost) =
                    recent(lineage).find(|epoch| !holds(events, lineage, epoch)) =>
            {
                let message = format!(
                    "{url} does not serve the epoch {}. Publishing again repairs that.",
                    quoted(&lost.label)
                );
                alerts.push(alert(Kind::RelayLost, url, message));
            }
            _ => {}
        }
    }
    let events = harvests.iter().flat_map(|harvest| &harvest.events);
    let mut events: Vec<_> = events.flat_map(|e| [e.clone(), e.unwrapped().into_owned()]).collect();
    events.sort_by(|a, b| (b.created_at, b).cmp(&(a.created_at, a)));
    events.dedup();
    for (root, epoch) in
        status.lineage.iter().flat_map(|l| l.epochs().iter().map(|e| (l.root(), e)))
    {
        let message = format!("New epoch {}: {}", quoted(&epoch.label), epoch.pubkey.to_npub());
        alerts.push(alert(Kind::NewEpoch, epoch.pubkey, message));
        alerts.extend(misdeeds(root, epoch, &events));
    }

    let name = status
        .lineage
        .as_ref()
        .map_or_else(|| identity.to_string(), |lineage| lineage.root().to_string());
    let subjects: Vec<_> =
        alerts.iter().map(|alert| (alert.subject.as_str(), alert.kind.is_condition())).collect();
    let reported = store.swap_reported(&name, &subjects)?;
    // The epochs that are there at the first look are no news.
    let asked = identity.to_string();
    let is_first_look =
        reported.is_empty() && (name == asked || store.swap_reported(&asked, &[])?.is_empty());
    alerts.retain(|alert| {
        !(reported.contains(&alert.subject) || is_first_look && alert.kind == Kind::NewEpoch)
    });
    alerts.dedup_by(|a, b| a.doer.is_some() && (a.kind, a.doer) == (b.kind, b.doer));
    Ok((status, alerts))
}

fn reachability() -> Filter {
    Filter { ids: vec!["0".repeat(64)], limit: 1, ..Filter::default() }
}

/// Newest first.
fn recent(lineage: &Lineage) -> impl Iterator<Item = &Epoch> {
    lineage.epochs().iter().rev().take(MAX_RETIRED + 1)
}

fn filters(lineage: &Lineage) -> Vec<Filter> {
    let authors: Vec<_> = recent(lineage).map(|epoch| epoch.pubkey.to_string()).collect();
    if authors.is_empty() {
        return vec![reachability()];
    }
    let (p, k) = (authors.clone(), vec![LINEAGE_KIND.to_string()]);
    let posts = recent(lineage).filter_map(|epoch| {
        Some(Filter {
            authors: vec![epoch.pubkey.to_string()],
            since: Some(epoch.until?),
            limit: POSTS,
            ..Filter::default()
        })
    });
    [
        Filter { kinds: vec![LINEAGE_KIND], authors, ..Filter::default() },
        Filter { kinds: vec![KEEPSAKE_KIND], p, k, ..Filter::default() },
    ]
    .into_iter()
    .chain(posts)
    .collect()
}

/// Whether an epoch's event is among these, bare or in a keepsake.
fn holds(events: &[Event], lineage: &Lineage, epoch: &Epoch) -> bool {
    let is_it = |binding: Binding| {
        (binding.pubkey, binding.seal.is_some()) == (epoch.pubkey, epoch.position.is_some())
    };
    events
        .iter()
        .any(|event| Binding::of(&event.unwrapped(), Some(lineage.root())).is_ok_and(is_it))
}

/// What an epoch's key has signed that its owner would not, by kind and then in the events' order.
fn misdeeds(root: RootKey, epoch: &Epoch, events: &[Event]) -> Vec<Alert> {
    let misdeed = |event: &Event| {
        let is_lineage = event.kind == LINEAGE_KIND && event.values("root").next().is_some();
        let is_late = epoch.until.is_some_and(|until| event.created_at >= until);
        let binding = Binding::of(event, None).ok();
        let is_as_sealed = |own: &Binding| own.seal.is_some() && own.created_at == epoch.created_at;
        let (kind, deed) = match epoch.position {
            _ if binding.as_ref().is_some_and(|binding| binding.root != root) => {
                (Kind::SecondRoot, "accepted another root")
            }
            Some(_) if is_lineage && !binding.as_ref().is_some_and(is_as_sealed) => {
                (Kind::Replay, "replayed its lineage event")
            }
            None if is_lineage && is_late => (Kind::Replay, "replayed its lineage event"),
            _ if is_late && !is_lineage => (Kind::RetiredKeyPosts, "posted after it was retired"),
            _ => return None,
        };
        let message = format!(
            "The key of {} {deed}, dated {}. If its owner did not do that, it is stolen.",
            quoted(&epoch.label),
            time::show(event.created_at)
        );
        Some(Alert { doer: Some(epoch.pubkey), ..alert(kind, event.id.as_deref()?, message) })
    };
    let own = events.iter().filter(|e| e.author() == Some(epoch.pubkey) && e.is_authentic());
    let mut alerts: Vec<_> = own.filter_map(misdeed).collect();
    alerts.sort_by_key(|alert| alert.kind as u8);
    alerts
}
