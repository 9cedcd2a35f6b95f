//! The versions among which the user can pick.

use coldseal_protocol::account_data::{Slot, WALLET_KINDS};
use coldseal_text::t;

use super::{
    contents::{Contents, Opened},
    item::MovePlanner,
};
use crate::plan::account::{Choices, Version};

const OTHERS_SHOWN: usize = 3;

/// The versions of one profile or list, each as its id and a description.
pub struct VersionOptions {
    pub slot: Slot,
    pub source: Option<String>,
    pub versions: Vec<(String, String)>,
    /// Whether picking one could change anything.
    pub has_choice: bool,
}

/// How much a version holds, in words.
pub fn size_of(Version { event, .. }: &Version) -> String {
    if WALLET_KINDS.contains(&event.kind) {
        return t!("versions-never-carried").into();
    }
    Contents::of(event, &Opened::new())
        .map_or(t!("versions-unreadable").into(), |all| all.size(event.kind))
}

impl VersionOptions {
    pub(super) fn of(planner: &MovePlanner, slot: &Slot) -> Self {
        let describe = |version: &Version| {
            (
                version.short_id().into(),
                format!("{}, {}", size_of(version), planner.origin(version)),
            )
        };
        let MovePlanner { survey, choices, .. } = planner;
        let versions: Vec<_> = survey.earlier(slot).into_iter().map(describe).collect();
        let can_overrule =
            *slot == Slot::PROFILE && survey.newest(slot, survey.account.active.pubkey).is_some();
        let is_preferred = survey.source(slot, &Choices::default()).is_some();
        Self {
            slot: slot.clone(),
            source: survey.source(slot, choices).map(|one| one.short_id().into()),
            has_choice: versions.len() > usize::from(is_preferred && !can_overrule),
            versions,
        }
    }

    fn newer(&self) -> impl Iterator<Item = &(String, String)> {
        self.versions.iter().take_while(|(id, _)| Some(id) != self.source.as_ref())
    }

    /// The versions that are newer than the one that is carried, and what cannot be read of them.
    pub(super) fn others(
        &self,
        MovePlanner { survey, choices, .. }: &MovePlanner,
    ) -> impl Iterator<Item = String> {
        let newer: Vec<_> = self.newer().collect();
        // Those nearest to it are the likeliest to be the owner's.
        let shown = newer.iter().rev().take(OTHERS_SHOWN);
        let mut lines: Vec<_> =
            shown.map(|(id, what)| t!("versions-passed-over", id, what)).collect();
        let more = newer.len().checked_sub(OTHERS_SHOWN).filter(|&more| more > 0);
        lines.extend(more.map(|more| t!("versions-more", versions = more)));
        let older = self.versions.len().saturating_sub(newer.len() + 1);
        let is_offered = older > 0 && survey.account.was_robbed();
        lines.extend(is_offered.then(|| t!("versions-pick-earlier").into()));
        let is_outdated =
            survey.source(&self.slot, choices).is_some_and(|Version { event, .. }| {
                event.author().and_then(|key| survey.unread_date(&self.slot, key))
                    >= Some(event.created_at)
            });
        lines.extend(is_outdated.then(|| t!("versions-newer-unread").into()));
        lines.into_iter()
    }
}
