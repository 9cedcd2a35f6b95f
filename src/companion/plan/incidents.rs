//! What an active key does beside saving lists, and its owner hardly would: deleting much, asking
//! to vanish, deleting its own epoch, or joining a key tree.

use std::collections::BTreeSet;

use coldseal_protocol::{
    account_data::{Slot, has_private_entries},
    discovery::Filter,
    event::{DELETION_KIND, Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
    time::DAY,
    tree::Step,
};
use coldseal_text::t;
use serde::{Deserialize, Serialize};

use super::{account::Survey, alert_kind::Kind, posts::POST_KINDS, questions::Question};

/// NIP-62.
const VANISH_KIND: u64 = 62;
/// Deleting this many posts within a day is asked about.
const MANY_DELETED: usize = 10;
/// The newest deletions that a relay is asked for, and the most posts that one question names.
const MAX_DELETIONS: usize = 500;
const MAX_KNOWN: usize = 4 * MAX_DELETIONS;
const MAX_ADDRESS_BYTES: usize = 400;
/// Enough digits to tell one event from another.
const KNOWN_DIGITS: usize = 16;

/// What has been seen of one key.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Incidents {
    /// The beginnings of the ids of the events that were judged, oldest first.
    known: Vec<String>,
    /// When the relays were first asked, and last.
    #[serde(default)]
    first_look: u64,
    #[serde(default)]
    last_look: u64,
    /// The posts that were deleted in the last day, each with when that happened.
    deleted: Vec<(u64, String)>,
    /// At most one of each kind, until the owner answers it.
    open: Vec<Incident>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Incident {
    id: String,
    kind: Kind,
    seen_at: u64,
    put_back: Vec<String>,
}

/// What the user's own store knows, for judging new events.
pub struct Background<'b> {
    pub copy: &'b Survey,
    /// The ids of the events that the user made with Coldseal.
    pub own: &'b [String],
    /// The ids of the key's lineage events.
    pub epoch_ids: &'b [String],
    /// Which of the deleted ids are posts in the copy. `None` if there were too many to seek.
    pub kept_posts: Option<&'b BTreeSet<String>>,
    /// If so, earlier deletions and tree events are history, and raise nothing.
    pub is_first_look: bool,
}

/// Deletions are asked for apart, so that they cannot crowd out the rest.
pub fn filters(key: PublicKey) -> [Filter; 2] {
    let rare = [VANISH_KIND, Step::AddMaster as u64, Step::AddKey as u64, Step::Kill as u64];
    [&[DELETION_KIND][..], &rare]
        .map(|kinds| Filter { limit: MAX_DELETIONS, ..Filter::by(kinds, vec![key.to_string()]) })
}

/// The ids that an event asks relays to delete.
pub fn deleted_ids(event: &Event) -> impl Iterator<Item = &str> {
    event.values("e").filter(|_| event.kind == DELETION_KIND)
}

/// People delete small lists and sets on purpose.
fn is_worth_asking(slot: &Slot, version: &Event) -> bool {
    [Slot::PROFILE, Slot::FOLLOWS, Slot::RELAYS].contains(slot)
        || version.tags.len() > MANY_DELETED
        || has_private_entries(version)
}

fn known_part(event: &Event) -> &str {
    event.id.as_deref().and_then(|id| id.get(..KNOWN_DIGITS)).unwrap_or_default()
}

impl Incidents {
    /// The key's genuine events of the watched kinds that were not judged before, oldest first.
    pub fn unjudged(&self, key: PublicKey, mut events: Vec<Event>) -> Vec<Event> {
        let filters = filters(key);
        events.retain(|event| {
            filters.iter().any(|filter| filter.matches(event))
                && !self.known.iter().any(|id| id == known_part(event))
                && event.is_authentic()
        });
        events.sort_by(|a, b| a.recency().cmp(&b.recency()));
        events.dedup_by(|a, b| a.id == b.id);
        events
    }

    pub fn judge(&mut self, events: &[Event], background: &Background) {
        let Background { copy, own, is_first_look, .. } = *background;
        if is_first_look {
            self.first_look = copy.now;
        }
        for event in events {
            self.known.push(known_part(event).into());
            match event.kind {
                _ if own.iter().any(|id| event.id.as_ref() == Some(id)) => {}
                VANISH_KIND => {
                    let lists = copy.slots().into_iter().filter_map(|slot| copy.unquestioned(slot));
                    self.raise(
                        Kind::Vanish,
                        event,
                        copy.now,
                        lists.map(|version| version.id().into()),
                    );
                }
                DELETION_KIND => self.judge_deletion(event, background),
                _ if is_first_look => {}
                _ => self.raise(Kind::TreeChange, event, copy.now, []),
            }
        }
        self.known.drain(..self.known.len().saturating_sub(MAX_KNOWN));
        self.deleted.retain(|(time, _)| time + DAY > copy.now);
    }

    fn judge_deletion(&mut self, event: &Event, background: &Background) {
        let Background { copy, epoch_ids, kept_posts, is_first_look, .. } = *background;
        let deletes = |id: &str| event.values("e").any(|deleted| deleted == id);
        let addresses = || {
            event.values("a").filter_map(|address| {
                let mut parts = address.splitn(3, ':');
                Some((parts.next()?.parse::<u64>().ok()?, parts.nth(1).unwrap_or_default()))
            })
        };
        let is_lineage =
            |(kind, name): (u64, &str)| kind == LINEAGE_KIND && name.parse::<RootKey>().is_ok();
        if epoch_ids.iter().any(|id| deletes(id)) || addresses().any(is_lineage) {
            self.raise(Kind::EpochDeleted, event, copy.now, []);
        }
        if is_first_look {
            return;
        }
        for version in copy.slots().into_iter().filter_map(|slot| copy.unquestioned(slot)) {
            let Some(slot) =
                Slot::of(&version.event).filter(|slot| is_worth_asking(slot, &version.event))
            else {
                continue;
            };
            let newest = copy.newest(&slot, copy.account.active.pubkey);
            let by_address = addresses().any(|address| address == (slot.kind, &slot.name))
                && event.created_at >= version.event.created_at;
            if by_address || newest.and_then(|newest| newest.id.as_deref()).is_some_and(deletes) {
                self.raise(Kind::ListDeleted, event, copy.now, [version.id().into()]);
            }
        }
        self.count_deleted_posts(event, kept_posts, copy.now);
    }

    fn count_deleted_posts(
        &mut self,
        event: &Event,
        kept_posts: Option<&BTreeSet<String>>,
        now: u64,
    ) {
        // Apps delete reactions, drafts and spent tokens all day, and say so in `k` tags. A new
        // relay brings old deletions. A thief can feign either, but not for posts in the copy.
        let kinds: Vec<u64> = event.values("k").filter_map(|kind| kind.parse().ok()).collect();
        let names_posts = kinds.is_empty() || kinds.iter().any(|kind| POST_KINDS.contains(kind));
        let is_recent = event.created_at + DAY >= self.first_look;
        let is_post = |id: &&str| {
            (names_posts && is_recent) || kept_posts.is_none_or(|kept| kept.contains(*id))
        };
        let posts: Vec<_> = deleted_ids(event).filter(is_post).collect();
        // An app names an article both by its id and by its address.
        let articles =
            event.values("a").filter(|address| address.starts_with("30023:")).skip(posts.len());
        // Deletions that are spread over the time between two looks are no mass deletion.
        let time = if event.created_at >= self.last_look { event.created_at.min(now) } else { now };
        for post in posts.into_iter().chain(articles).filter(|post| post.len() < MAX_ADDRESS_BYTES)
        {
            if self.deleted.len() < MAX_DELETIONS
                && self.deleted.iter().all(|(_, known)| known != post)
            {
                self.deleted.push((time, post.into()));
            }
        }
        let same_day = self.deleted.iter().filter(|(other, _)| other.abs_diff(time) < DAY).count();
        if same_day >= MANY_DELETED || self.open.iter().any(|one| one.kind == Kind::MassDeletion) {
            let posts = std::mem::take(&mut self.deleted).into_iter().map(|(_, id)| id);
            self.raise(Kind::MassDeletion, event, now, posts);
        }
    }

    /// Records a look at the relays. A deletion that turns up later with an earlier date is
    /// back-dated.
    pub fn note_look(&mut self, now: u64) {
        self.last_look = now;
    }

    /// More of a kind that is open already is added to it, and raises no new question.
    fn raise(
        &mut self,
        kind: Kind,
        event: &Event,
        seen_at: u64,
        put_back: impl IntoIterator<Item = String>,
    ) {
        let at = self.open.iter().position(|open| open.kind == kind).unwrap_or_else(|| {
            let id = event.id.clone().unwrap_or_default();
            self.open.push(Incident { id, kind, seen_at, put_back: Vec::new() });
            self.open.len() - 1
        });
        let ids = &mut self.open[at].put_back;
        for id in put_back {
            if ids.len() < MAX_DELETIONS && !ids.contains(&id) {
                ids.push(id);
            }
        }
    }

    pub fn questions(&self) -> impl Iterator<Item = Question> {
        self.open.iter().map(|Incident { id, kind, seen_at, put_back }| Question {
            id: id.clone(),
            version: None,
            kind: *kind,
            message: match kind {
                Kind::MassDeletion if put_back.len() >= MAX_DELETIONS => {
                    t!("question-many-deleted", posts = MAX_DELETIONS)
                }
                Kind::MassDeletion => t!("question-mass-deletion", posts = put_back.len()),
                Kind::ListDeleted => t!("question-list-deleted").into(),
                Kind::Vanish => t!("question-vanish").into(),
                Kind::EpochDeleted => t!("question-epoch-deleted").into(),
                _ => t!("question-tree").into(),
            },
            seen_at: *seen_at,
            differences: Vec::new(),
            put_back: put_back.clone(),
        })
    }

    /// Closes the questions that this event raised.
    pub fn answer(&mut self, id: &str) {
        self.open.retain(|incident| incident.id != id);
    }

    /// Closes the questions that putting these back has answered.
    pub fn answer_by_putting_back(&mut self, ids: &[String]) {
        self.open.retain(|incident| !incident.put_back.iter().any(|id| ids.contains(id)));
    }
}
