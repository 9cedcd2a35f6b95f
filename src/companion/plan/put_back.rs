//! Publishing earlier versions and deleted posts again, under the active key. The three rules of
//! `docs/moving-in.md` hold.

use std::collections::BTreeSet;

use coldseal_protocol::{
    account_data::Slot,
    devices::DeviceList,
    event::{DM_RELAYS_KIND, Event},
    keys::PublicKey,
    time,
    time::DAY,
};
use coldseal_text::{Explain, Remedy, t};

use super::{
    account::{Choices, Standing, Survey, Version, difference},
    draft::{self, Draft, Plan, Replaces, Review},
    move_in::{
        contents::{Body, Contents, Opened},
        item::Item,
        retired_key_filter::{Filtered, RetiredKeyFilter},
    },
    posts::{self, ARTICLE_KIND},
};

/// Many relays refuse an event that is more than a year old.
const OLDEST_ACCEPTED: u64 = 360 * DAY;

#[derive(Debug, thiserror::Error)]
pub enum PutBackError {
    #[error("{}", t!("put-back-no-account"))]
    NoAccount,
    #[error("{}", t!("put-back-unknown", id = .0))]
    Unknown(String),
    #[error("{}", t!("put-back-nothing"))]
    Nothing,
    #[error("{}", t!("put-back-twice", list = .0))]
    Twice(String),
}

impl Explain for PutBackError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NoAccount => Some(Remedy::Pair),
            Self::Unknown(_) => Some(Remedy::ListVersions),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct PutBackChoices {
    /// Whether a list also keeps the entries that were added since.
    pub keeps_additions: bool,
    /// Whether a terminal's review lists every entry.
    pub list_all: bool,
}

pub struct PutBackPlan {
    pub plan: Plan,
    pub key: PublicKey,
    /// The ids of what the plan puts back.
    pub ids: Vec<String>,
    /// The titles of what cannot be put back.
    pub stuck: Vec<String>,
    /// Whether `keeps_additions` changes anything.
    pub has_additions: bool,
}

pub fn plan(
    survey: &Survey,
    wanted: &[Version],
    choices: PutBackChoices,
) -> Result<PutBackPlan, PutBackError> {
    let key = survey.account.active.pubkey;
    let mut review = Review { warnings: survey.review_warnings(), ..Review::default() };
    let mut slots = BTreeSet::new();
    let mut drafts = Vec::new();
    let mut ids = Vec::new();
    let mut stuck = Vec::new();
    for version in wanted {
        let slot = Slot::of(&version.event);
        let title = slot.as_ref().map_or_else(|| posts::title(&version.event), Slot::title);
        if matches!(
            version.standing,
            Some(Standing::Sensitive | Standing::Doubtful | Standing::Stale | Standing::Late)
        ) {
            review.warnings.push(t!("put-back-unconfirmed", title));
        }
        let item = match &slot {
            Some(slot) if !slots.insert(slot.clone()) => return Err(PutBackError::Twice(title)),
            Some(slot) => list(survey, slot, version, choices),
            None => post(survey, &version.event),
        };
        review.rows.extend(match &slot {
            Some(slot) => item.rows(slot.caption(), &slot.quoted_name(), choices.list_all),
            None => item.rows(t!("label-post"), "", true),
        });
        review.parts.push(item.part(title.clone(), slot.as_ref()));
        match item.draft {
            Some(draft) => {
                drafts.push(draft);
                ids.push(version.id().to_owned());
            }
            None => stuck.push(title),
        }
    }
    let relays: Vec<_> = survey.relays().cloned().collect();
    review.rows.push((t!("label-goes-to"), relays.join(", ")));
    let has_additions = wanted.iter().any(|Version { event, .. }| {
        Contents::of(event, &Opened::new())
            .is_some_and(|mut contents| add_present_entries(survey, event, &mut contents) > 0)
    });
    Ok(PutBackPlan { plan: Plan::new(review, drafts, relays), key, ids, stuck, has_additions })
}

/// Adds the public entries that only the list's present version has, and counts them.
fn add_present_entries(survey: &Survey, list: &Event, contents: &mut Contents) -> usize {
    let slot = Slot::of(list).filter(|slot| *slot != Slot::PROFILE);
    let present = slot.and_then(|slot| survey.newest(&slot, survey.account.active.pubkey));
    present.map_or(0, |present| {
        contents
            .merge(&Contents { tags: present.tags.clone(), body: Body::Text(String::new()) }, false)
    })
}

fn list(
    survey: &Survey,
    slot: &Slot,
    Version { event, .. }: &Version,
    choices: PutBackChoices,
) -> Item {
    let key = survey.account.active.pubkey;
    let is_of_old_key = event.author() != Some(key);
    let refused = |why: &str| Item::said(t!("put-back-refused", why));
    let present = match survey.replaceable(slot, key) {
        Ok(present) => present,
        Err(unsure) => return refused(&unsure.to_string()),
    };
    let Some(mut contents) = Contents::of(event, &Opened::new()) else {
        return refused(t!("put-back-unreadable"));
    };
    if slot.kind == DM_RELAYS_KIND && DeviceList::of(event).is_some() {
        return refused(t!("put-back-device-list"));
    } else if is_of_old_key && slot.is_wallet() {
        return refused(t!("put-back-old-wallet"));
    }
    let mut filtered = Filtered {
        remarks: draft::strip_event_only_tags(&mut contents.tags),
        ..Filtered::default()
    };
    if is_of_old_key {
        RetiredKeyFilter::new(&survey.account, &Choices::default(), BTreeSet::new())
            .apply(&mut contents, &mut filtered);
        if matches!(contents.body, Body::Encrypted(_)) {
            filtered.remarks.push(t!("put-back-old-private").into());
            contents.body = Body::Text(String::new());
        }
    }
    if choices.keeps_additions {
        add_present_entries(survey, event, &mut contents);
    }
    let new = Event::unsigned(
        key,
        draft::after(present, survey.event_time()),
        slot.kind,
        contents.tags.clone(),
    );
    let new = Event { content: contents.content(&event.content).0, ..new };
    filtered.notes.push(t!(
        "put-back-changes",
        change = difference::in_words(&difference::differences(present, &new))
    ));
    let summary = t!(
        "put-back-summary",
        size = contents.size(slot.kind),
        date = time::date(event.created_at)
    );
    let draft = Draft {
        title: slot.title(),
        key,
        role: t!("role-key"),
        event: new,
        private: None,
        replaces: Replaces::Newest(present.cloned()),
    };
    Item { filtered, ..Item::published(summary, contents, draft) }
}

/// A relay refuses a deleted id for good, so the post gets another date, and with it a new id.
fn post(survey: &Survey, post: &Event) -> Item {
    let key = survey.account.active.pubkey;
    if post.author() != Some(key) {
        return Item::said(t!("put-back-refused", why = t!("put-back-old-post")));
    }
    // An article is dated now, since a deletion covers all its versions up to the deletion's date.
    let keeps_its_place =
        post.kind != ARTICLE_KIND && post.created_at + OLDEST_ACCEPTED > survey.event_time();
    let mut event = posts::again(
        post,
        key,
        if keeps_its_place { post.created_at + 1 } else { survey.event_time() },
    );
    let filtered =
        Filtered { remarks: draft::strip_event_only_tags(&mut event.tags), ..Filtered::default() };
    let summary = t!("put-back-post", date = time::date(post.created_at));
    let contents = Contents { tags: event.tags.clone(), body: Body::Text(event.content.clone()) };
    let draft = Draft {
        title: posts::title(post),
        key,
        role: t!("role-key"),
        event,
        private: None,
        replaces: Replaces::Nothing,
    };
    Item { filtered, ..Item::published(summary, contents, draft) }
}
