//! The old key's farewell note, and the pointer in its profile.

use coldseal_protocol::{
    account_data::Slot,
    event::{Event, PROFILE_KIND},
    profile::Profile,
};
use coldseal_text::t;

use super::{
    contents::{Body, Contents},
    item::{Item, MovePlanner},
};
use crate::plan::{
    account::{NotReplaceable, Term},
    draft,
    draft::{Draft, Replaces},
    farewell,
};

fn draft(title: &str, old: &Term, event: Event, replaces: Replaces) -> Draft {
    let key = old.epoch.pubkey;
    Draft { title: title.into(), key, role: t!("role-old-key"), event, private: None, replaces }
}

impl MovePlanner<'_> {
    pub fn farewell(&self, old: &Term) -> Item {
        let draft = |event| draft(t!("notice-farewell"), old, event, Replaces::Nothing);
        if let Some(posted) = self.survey.farewell() {
            return Item::done(t!("notice-posted-before"), self.survey, draft(posted.clone()));
        }
        let note = farewell::note(
            old.epoch.pubkey,
            old.was_stolen,
            self.survey.account.active.pubkey,
            self.survey.link.as_deref(),
            self.survey.event_time(),
        );
        Item {
            summary: note.content.clone(),
            draft: Some(draft(note)),
            is_carried: true,
            ..Item::default()
        }
    }

    pub fn pointer(&self, old: &Term) -> Item {
        let (survey, new) = (self.survey, self.survey.account.active.pubkey);
        let draft = |event, replaces| draft(t!("notice-pointer"), old, event, replaces);
        let unchanged = |unsure: NotReplaceable| Item {
            is_stuck: true,
            ..Item::said(t!("notice-pointer-unchanged", unsure))
        };
        let newest = match survey.replaceable(&Slot::PROFILE, old.epoch.pubkey) {
            Ok(Some(newest)) => newest,
            Ok(None) => {
                return Item::said(t!("notice-no-profile"));
            }
            Err(unsure) => return unchanged(unsure),
        };
        let Some(present) = Contents::of(newest, self.opened) else {
            return unchanged(NotReplaceable::Unread);
        };

        // A stolen key's newest profile may be the thief's, so start from the owner's version.
        let (mut contents, mut item) = (present.clone(), Item::said(t!("notice-pointer-becomes")));
        if old.was_stolen {
            let owners = survey.source(&Slot::PROFILE, self.choices);
            let owners = owners.filter(|_| !self.choices.skips(&Slot::PROFILE));
            contents = match owners.and_then(|owners| Contents::of(&owners.event, self.opened)) {
                Some(owners) => owners,
                None if farewell::points_to(newest, new) => contents,
                None => Contents { tags: Vec::new(), body: Body::Profile(Profile::default()) },
            };
            self.key_filter.apply(&mut contents, &mut item.filtered);
        }
        item.filtered.remarks.extend(draft::strip_event_only_tags(&mut contents.tags));
        if let Body::Profile(profile) = &mut contents.body {
            farewell::point(profile, &mut contents.tags, new);
        }
        if contents == present {
            let again = draft(newest.clone(), Replaces::Nothing);
            return Item::done(t!("notice-points-already"), survey, again);
        }
        let created_at = draft::after(Some(newest), survey.event_time());
        let event =
            Event::unsigned(old.epoch.pubkey, created_at, PROFILE_KIND, contents.tags.clone());
        let event = Event { content: contents.content("").0, ..event };
        let replaces = Replaces::Newest(Some(newest.clone()));
        Item {
            contents: Some(contents),
            draft: Some(draft(event, replaces)),
            is_carried: true,
            ..item
        }
    }
}
