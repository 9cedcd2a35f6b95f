//! What followers were told of a move. The thief has the old key too, so a notice from it counts
//! only if the owner is known to have sent it.

use coldseal_protocol::{
    account_data::Slot,
    discovery::Filter,
    event::{DELETION_KIND, Event, NOTE_KIND},
    keys::{PublicKey, RootKey},
};

use super::{
    RelayReply,
    account::{Survey, Term},
    announcement::Announcement,
    farewell,
};

const NOTES: usize = 20;

#[derive(Debug, Clone)]
pub struct Notices {
    pub root: RootKey,
    /// The follower's page for the last retired key, if there is a site.
    pub link: Option<String>,
    /// The ids of the events that the user made with Coldseal.
    pub own: Vec<String>,
    pub announcement: Option<Event>,
    pub farewell: Option<Event>,
    /// Whether the old key has asked relays and apps to delete the farewell.
    pub is_farewell_deleted: bool,
}

impl Notices {
    /// No link, and nothing sent.
    pub fn new(root: RootKey) -> Self {
        Self {
            root,
            link: None,
            own: Vec::new(),
            announcement: None,
            farewell: None,
            is_farewell_deleted: false,
        }
    }

    pub fn announcement_of<'n>(&'n self, survey: &Survey) -> Option<Announcement<'n>> {
        let (Term { epoch, was_stolen, .. }, new) =
            (survey.account.retired.last()?, survey.account.active.pubkey);
        let link = self.link.as_deref();
        Some(Announcement {
            old: epoch.pubkey,
            was_stolen: *was_stolen,
            new,
            root: self.root,
            link,
        })
    }

    /// The notes that are known are also asked for by id, so that no others can crowd them out.
    pub fn filters(&self, survey: &Survey) -> Vec<Filter> {
        let Some(Announcement { old, new, .. }) = self.announcement_of(survey) else {
            return Vec::new();
        };
        let notes = |author: PublicKey, named: PublicKey| Filter {
            p: vec![named.to_string()],
            limit: NOTES,
            ..Filter::by(&[NOTE_KIND], vec![author.to_string()])
        };
        let mut filters = vec![notes(new, old), notes(old, new)];
        let known = self.announcement.iter().chain(&self.farewell);
        let ids: Vec<_> = known.filter_map(|note| note.id.clone()).collect();
        if !ids.is_empty() {
            let authors = vec![old.to_string(), new.to_string()];
            filters.push(Filter { ids, limit: 2, ..Filter::by(&[NOTE_KIND], authors) });
        }
        if let Some(id) = self.farewell.as_ref().and_then(|note| note.id.clone()) {
            let deletions = Filter::by(&[DELETION_KIND], vec![old.to_string()]);
            filters.push(Filter { e: vec![id], limit: 1, ..deletions });
        }
        filters
    }

    /// Takes one relay's answer to `filters`.
    pub fn take(&mut self, survey: &Survey, reply: &RelayReply) {
        for event in reply.events.iter().filter(|event| event.is_authentic()) {
            let Some(announcement) = self.announcement_of(survey) else { return };
            let is_from_old_key = event.author() == Some(announcement.old);
            match event.kind {
                DELETION_KIND => {
                    let id = self.farewell.as_ref().and_then(|note| note.id.as_deref());
                    self.is_farewell_deleted |=
                        is_from_old_key && event.values("e").any(|deleted| Some(deleted) == id);
                }
                _ if announcement.is_made_by(event) => {
                    self.announcement.get_or_insert_with(|| event.clone());
                }
                _ if is_from_old_key && self.is_own(event) && is_newer(event, &self.farewell) => {
                    (self.farewell, self.is_farewell_deleted) = (Some(event.clone()), false);
                }
                _ => {}
            }
        }
    }

    fn is_own(&self, event: &Event) -> bool {
        event.id.as_ref().is_some_and(|id| self.own.contains(id))
    }

    /// Whether a retired key's profile is the owner's pointer to the active key. A machine that did
    /// not send it knows it by having nothing that the active key's profile lacks.
    pub fn is_own_pointer(&self, survey: &Survey, profile: &Event) -> bool {
        let new = survey.account.active.pubkey;
        let mut vouched = survey.versions(&Slot::PROFILE, new).into_iter();
        (self.is_own(profile) && farewell::points_to(profile, new))
            || vouched.any(|version| farewell::is_pointer_like(profile, &version.event))
    }

    /// The owner's newest pointer in the last retired key's profile, even if it was replaced since.
    pub fn pointer<'s>(&self, survey: &'s Survey) -> Option<&'s Event> {
        let old = survey.account.retired.last()?.epoch.pubkey;
        let mut profiles = survey.versions(&Slot::PROFILE, old).into_iter().map(|one| &one.event);
        profiles.find(|profile| self.is_own_pointer(survey, profile))
    }
}

pub fn is_newer(note: &Event, known: &Option<Event>) -> bool {
    known.as_ref().is_none_or(|known| known.created_at < note.created_at)
}

/// The retired keys whose profile leads followers to a later key that was stolen since.
pub fn pointing_to_stolen_keys(survey: &Survey) -> Vec<PublicKey> {
    let stolen = || survey.account.retired.iter().filter(|term| term.was_stolen);
    let misleads = |&key: &PublicKey| {
        let profile = survey.newest(&Slot::PROFILE, key);
        profile.is_some_and(|one| stolen().any(|term| farewell::points_to(one, term.epoch.pubkey)))
    };
    let earlier = survey.account.retired.iter().rev().skip(1);
    earlier.map(|term| term.epoch.pubkey).filter(misleads).collect()
}
