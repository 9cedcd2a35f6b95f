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
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    NewEpoch,
    RetiredKeyPosts,
    Replay,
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
    Alert { kind, message, subject: format!("{kind:?} {subject}") }
}

/// Looks once, on fresh connections. It returns the status, and what was not reported before.
pub fn look(
    store: &Store,
    relays: &Relays,
    identity: Identity,
) -> Result<(Status, Vec<Alert>), StoreError> {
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
                    lineage.active().filter(|active| !holds(events, lineage, active)) =>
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
    let events: Vec<_> = harvests.iter().flat_map(|harvest| &harvest.events).collect();
    for epoch in status.lineage.iter().flat_map(Lineage::epochs) {
        let message = format!("New epoch {}: {}", quoted(&epoch.label), epoch.pubkey.to_npub());
        alerts.push(alert(Kind::NewEpoch, epoch.pubkey, message));
        alerts.extend(misdeeds(epoch, &events));
    }

    let name = status
        .lineage
        .as_ref()
        .map_or_else(|| identity.to_string(), |lineage| lineage.root().to_string());
    let subjects: Vec<_> =
        alerts.iter().map(|alert| (alert.subject.as_str(), alert.kind.is_condition())).collect();
    let reported = store.swap_reported(&name, &subjects)?;
    // The epochs that are there at the first look are no news.
    let is_first_look = reported.is_empty();
    alerts.retain(|alert| {
        !(reported.contains(&alert.subject) || is_first_look && alert.kind == Kind::NewEpoch)
    });
    Ok((status, alerts))
}

fn reachability() -> Filter {
    Filter { ids: vec!["0".repeat(64)], limit: 1, ..Filter::default() }
}

fn filters(lineage: &Lineage) -> Vec<Filter> {
    let recent: Vec<_> = lineage.epochs().iter().rev().take(MAX_RETIRED + 1).collect();
    let Some(newest) = recent.first() else { return vec![reachability()] };
    let authors = recent.iter().map(|epoch| epoch.pubkey.to_string()).collect();
    let (p, k) = (vec![newest.pubkey.to_string()], vec![LINEAGE_KIND.to_string()]);
    let posts = recent.iter().filter_map(|epoch| {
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

/// What an epoch's key has signed that its owner would not.
fn misdeeds(epoch: &Epoch, events: &[&Event]) -> impl Iterator<Item = Alert> {
    let own = || events.iter().copied().filter(|event| event.author() == Some(epoch.pubkey));
    let is_lineage =
        |event: &Event| event.kind == LINEAGE_KIND && event.values("root").next().is_some();
    let is_late = |event: &Event| epoch.until.is_some_and(|until| event.created_at >= until);
    let is_sealed = |event: &Event| {
        Binding::of(event, None)
            .is_ok_and(|binding| binding.seal.is_some() && binding.created_at == epoch.created_at)
    };
    let is_replay = |event: &&Event| {
        is_lineage(event)
            && if epoch.position.is_some() { !is_sealed(event) } else { is_late(event) }
    };
    let label = quoted(&epoch.label);
    let report = |kind, deed: &str, event: &Event| {
        let message = format!(
            "The key of {label} {deed}, dated {}. If its owner did not do that, it is stolen.",
            time::show(event.created_at)
        );
        alert(kind, event.id.as_deref().unwrap_or_default(), message)
    };
    let replay = fetch::newest(own().filter(is_replay))
        .map(|event| report(Kind::Replay, "replayed its lineage event", event));
    let post = fetch::newest(own().filter(|event| is_late(event) && !is_lineage(event)));
    replay.into_iter().chain(
        post.map(|event| report(Kind::RetiredKeyPosts, "posted after it was retired", event)),
    )
}
