//! The versions among which the user can pick.

use coldseal_protocol::{
    account_data::{Slot, WALLET_KINDS},
    event::Event,
};
use coldseal_text::t;

use super::{
    contents::{Contents, Opened},
    item::MovePlanner,
};
use crate::plan::account::{
    Choices, Standing, Version,
    difference::{self, is_sensitive_field},
};

const OTHERS_SHOWN: usize = 3;

/// The versions of one profile or list.
pub struct VersionOptions {
    pub slot: Slot,
    /// The id of the version that is carried.
    pub source: Option<String>,
    /// Newest first, by `created_at`.
    pub versions: Vec<VersionOption>,
    /// Whether picking one could change anything.
    pub has_choice: bool,
}

/// All of its text is safe to show.
pub struct VersionOption {
    pub id: String,
    /// Its size, its date, and how far it can be trusted.
    pub origin: String,
    /// How it differs from the version that is carried by default, if it does.
    pub difference: Option<String>,
    /// Whether it came after the default version, and so may hold the owner's last changes.
    pub is_later: bool,
}

/// Another value that a version has for an address in the profile.
pub struct OtherValue {
    pub name: String,
    pub value: String,
    pub origin: String,
    /// Whether it first turned up in a change that the owner has not confirmed, or after a theft.
    pub is_doubtful: bool,
}

/// How much a version holds, in words.
pub fn size_of(event: &Event) -> String {
    if WALLET_KINDS.contains(&event.kind) {
        return t!("versions-never-carried").into();
    }
    Contents::of(event, &Opened::new())
        .map_or(t!("versions-unreadable").into(), |all| all.size(event.kind))
}

/// Each value that the retired keys' profiles have had for a payment or Nostr address.
pub(super) fn other_values(planner: &MovePlanner) -> Vec<OtherValue> {
    let mut values = Vec::<OtherValue>::new();
    for version in planner.survey.earlier(&Slot::PROFILE).into_iter().rev() {
        let fields =
            Contents::of(&version.event, planner.opened).into_iter().flat_map(|all| all.fields());
        for field in fields.filter(|field| is_sensitive_field(&field.name) && field.is_editable) {
            let is_known =
                values.iter().any(|known| known.name == field.name && known.value == field.value);
            if !is_known
                && !field.value.is_empty()
                && !planner.key_filter.names_retired_key(&field.value)
            {
                values.push(OtherValue {
                    name: field.name,
                    value: field.value,
                    origin: planner.origin(version),
                    is_doubtful: is_doubtful(planner, version),
                });
            }
        }
    }
    values
}

fn is_doubtful(planner: &MovePlanner, version: &Version) -> bool {
    let term = version.event.author().and_then(|key| planner.survey.account.term_of(key));
    match version.standing {
        Some(Standing::Confirmed) => false,
        Some(Standing::Sensitive | Standing::Doubtful | Standing::Late) => true,
        _ => term.is_some_and(|term| term.theft.is_some() && !term.covers(version)),
    }
}

impl VersionOptions {
    pub(super) fn of(planner: &MovePlanner, slot: &Slot) -> Self {
        let MovePlanner { survey, choices, .. } = planner;
        let preferred = survey.source(slot, &Choices::default());
        let option = |version: &Version| {
            let differences =
                difference::differences(preferred.map(|one| &one.event), &version.event);
            VersionOption {
                id: version.short_id().into(),
                origin: format!("{}, {}", size_of(&version.event), planner.origin(version)),
                difference: (!differences.is_empty()).then(|| difference::in_words(&differences)),
                is_later: preferred.is_none_or(|one| {
                    (one.seen_at, one.event.created_at)
                        < (version.seen_at, version.event.created_at)
                }),
            }
        };
        let versions: Vec<_> = survey.earlier(slot).into_iter().map(option).collect();
        let can_overrule =
            *slot == Slot::PROFILE && survey.newest(slot, survey.account.active.pubkey).is_some();
        Self {
            slot: slot.clone(),
            source: survey.source(slot, choices).map(|one| one.short_id().into()),
            has_choice: versions.len() > usize::from(preferred.is_some() && !can_overrule),
            versions,
        }
    }

    /// The later versions that differ. Those nearest to the carried one are the likeliest to be the
    /// owner's, and come first.
    fn later(&self) -> impl Iterator<Item = &VersionOption> {
        self.versions
            .iter()
            .rev()
            .filter(|one| one.is_later && (one.difference.is_some() || self.source.is_none()))
    }

    /// The later versions that are offered unasked.
    pub fn offered(&self) -> impl Iterator<Item = &VersionOption> {
        self.later().take(OTHERS_SHOWN)
    }

    /// The offers as lines, and what cannot be read.
    pub(super) fn lines(&self, MovePlanner { survey, choices, .. }: &MovePlanner) -> Vec<String> {
        let offer = |VersionOption { id, origin, difference, .. }: &VersionOption| {
            let what =
                difference.as_ref().map_or(origin.clone(), |change| format!("{origin}. {change}"));
            t!("versions-offered", id, what)
        };
        let offered = self.offered().filter(|one| Some(&one.id) != self.source.as_ref());
        let mut lines: Vec<_> = offered.map(offer).collect();
        let more = self.later().count().saturating_sub(OTHERS_SHOWN);
        if more > 0 {
            lines.push(t!("versions-more", versions = more));
        }
        if survey.account.was_robbed()
            && self.versions.iter().filter(|one| !one.is_later).count() > 1
        {
            lines.push(t!("versions-pick-earlier").into());
        }
        let is_outdated =
            survey.source(&self.slot, choices).is_some_and(|Version { event, .. }| {
                event.author().and_then(|key| survey.unread_date(&self.slot, key))
                    >= Some(event.created_at)
            });
        if is_outdated {
            lines.push(t!("versions-newer-unread").into());
        }
        lines
    }
}
