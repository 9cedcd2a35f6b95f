//! Carrying an account's profile and lists to its new key.

mod belonging;

use serde_json::{Value, json};

pub use self::belonging::Belonging;
use self::belonging::profile_of;
use super::{
    hot_key::HotKeyError,
    relay::{Network, Relays},
    signatory::Signatory,
};
use crate::plan::Sight;
use crate::protocol::{
    discovery::Filter,
    event::{Event, newest, tag},
    keys::PublicKey,
    lineage::{Epoch, Lineage},
    text::{inert, quoted},
    time,
};

const NOTE_KIND: u64 = 1;

pub const CANNOT_MOVE: &str = "Old direct messages cannot move: only the old key reads them. Old \
    posts stay under the old key, and so do your followers until they follow the new one.";
const BACK_DATING: &str = "A thief can date his changes before the cutoff. Check each line, above \
    all payment addresses and relays, and leave out what is not yours.";

#[derive(Debug, thiserror::Error)]
pub enum MoveError {
    #[error("there is no earlier key to move from, or no active key to move to. Rotate first")]
    NoRotation,
    #[error(
        "no relay is chosen. Add the ones that your Nostr client uses, since your profile is there"
    )]
    NoRelay,
}

pub struct Plan {
    pub old: Epoch,
    pub new: Epoch,
    earlier: Vec<Epoch>,
    items: [Item; 5],
    /// The date of what is carried.
    created_at: u64,
    is_complete: bool,
    has_said_farewell: bool,
    pub warnings: Vec<String>,
    pub choices: Choices,
}

#[derive(Default, Clone)]
pub struct Choices {
    pub skipped: Vec<Belonging>,
    /// Whether to take what the old key changed after a rotation that reported no theft.
    pub take_latest: bool,
    pub farewell: bool,
    pub pointer: bool,
}

struct Item {
    what: Belonging,
    /// The newest version from within its key's term.
    in_term: Option<Event>,
    /// A newer one, which the old key published after its term.
    late: Option<Event>,
    is_already_there: bool,
}

pub fn plan(lineage: &Lineage, relays: &Relays, now: u64) -> Result<Plan, MoveError> {
    let (Some(new), [earlier @ .., _]) = (lineage.active(), lineage.epochs()) else {
        return Err(MoveError::NoRotation);
    };
    let old = earlier.last().ok_or(MoveError::NoRotation)?;
    if relays.urls.is_empty() {
        return Err(MoveError::NoRelay);
    }
    let keys: Vec<_> = lineage.epochs().iter().map(|epoch| epoch.pubkey).collect();
    let mut filters =
        Filter::batches(&keys, |authors| Filter::by(&Belonging::ALL.map(Belonging::kind), authors));
    let (authors, p) = (vec![old.pubkey.to_string()], vec![new.pubkey.to_string()]);
    let farewells = Filter { kinds: vec![NOTE_KIND], authors, p, limit: 20, ..Filter::default() };
    filters.push(farewells);
    let harvests = Network::new(relays).ask(&filters);
    let events = || harvests.iter().flat_map(|harvest| &harvest.events);

    let item = |what: Belonging| {
        let versions = || events().filter(|event| event.kind == what.kind());
        let by = |epoch: &Epoch| newest(versions().filter(|e| e.author() == Some(epoch.pubkey)));
        let in_term = newest(versions().filter(|event| {
            let is_its_term = |epoch: &Epoch| {
                event.author() == Some(epoch.pubkey) && epoch.speaks_at(event.created_at)
            };
            earlier.iter().any(is_its_term)
        }));
        let late = by(old).filter(|event| !old.speaks_at(event.created_at)).cloned();
        Item { what, in_term: in_term.cloned(), late, is_already_there: by(new).is_some() }
    };
    let warnings: Vec<_> =
        harvests.iter().filter_map(Sight::shortfall).map(|w| w.to_string()).collect();
    let is_complete = warnings.is_empty();
    let mut plan = Plan {
        old: old.clone(),
        new: new.clone(),
        earlier: earlier.into(),
        items: Belonging::ALL.map(item),
        // A relay that failed may hold newer data, which the epoch's first date cannot replace.
        created_at: if is_complete { now.max(new.created_at) } else { new.created_at },
        is_complete,
        has_said_farewell: events().any(|e| e.content == farewell(new.pubkey) && e.is_authentic()),
        warnings,
        choices: Choices::default(),
    };
    plan.warnings.extend(plan.is_after_theft().then(|| BACK_DATING.into()));
    Ok(plan)
}

pub fn name_of(kind: u64) -> &'static str {
    Belonging::ALL.into_iter().find(|what| what.kind() == kind).map_or("The note", Belonging::name)
}

fn farewell(new: PublicKey) -> String {
    format!(
        "I have moved to a new key: nostr:{} Please follow me there. This key no longer speaks \
         for me.",
        new.to_npub()
    )
}

impl Plan {
    fn is_after_theft(&self) -> bool {
        self.old.until.is_some_and(|until| until < self.new.created_at)
    }

    /// Whether `take_latest` would change anything.
    pub fn has_later_versions(&self) -> bool {
        !self.is_after_theft()
            && self.items.iter().any(|item| item.late.is_some() && !item.is_already_there)
    }

    /// What can be carried, unless it is skipped.
    pub fn available(&self) -> Vec<Belonging> {
        self.items.iter().filter(|item| self.source(item).is_some()).map(|item| item.what).collect()
    }

    pub fn check_is_earlier(&self, key: &Signatory) -> Result<(), HotKeyError> {
        let is_parting = self.choices.farewell || self.choices.pointer;
        let is_earlier = self.earlier.iter().any(|epoch| epoch.pubkey == key.pubkey());
        if is_earlier && !is_parting { Ok(()) } else { key.check_is(self.old.pubkey) }
    }

    fn version<'i>(&self, item: &'i Item, take_latest: bool) -> Option<&'i Event> {
        let late = item.late.as_ref().filter(|_| take_latest && !self.is_after_theft());
        late.or(item.in_term.as_ref())
    }

    fn source<'i>(&self, item: &'i Item) -> Option<&'i Event> {
        self.version(item, self.choices.take_latest).filter(|_| !item.is_already_there)
    }

    fn to_carry<'i>(&self, item: &'i Item) -> Option<&'i Event> {
        self.source(item).filter(|_| !self.choices.skipped.contains(&item.what))
    }

    fn describe(&self, item: &Item, old_key: Option<PublicKey>) -> String {
        let Some(event) = self.to_carry(item) else {
            return match &item.late {
                _ if item.is_already_there => "stays as it is: the new key has its own",
                _ if self.choices.skipped.contains(&item.what) => "left out",
                Some(_) if self.is_after_theft() => {
                    "NOT carried: only a version from after the cutoff is left, which may be a \
                     thief's"
                }
                Some(_) => "NOT carried: the old key changed it after the rotation",
                None => "none was found",
            }
            .into();
        };
        let mut text = format!("carried: {}", item.what.size(event));
        if item.what == Belonging::Mutes && !event.content.is_empty() {
            text += match old_key.is_some() && old_key == event.author() {
                true => ", and its private entries",
                false => "; its private entries move ONLY if you give both the old key and the new",
            };
        }
        text += &format!(", as of {}", time::date(event.created_at));
        let author = self.earlier.iter().find(|epoch| event.author() == Some(epoch.pubkey));
        if let Some(older) = author.filter(|epoch| epoch.pubkey != self.old.pubkey) {
            text += &format!(", from the OLDER epoch {}", quoted(&older.label));
        }
        if item.late.as_ref().is_some_and(|late| late != event) {
            text += "; a version from after the cutoff is passed over";
        }
        text
    }

    /// What would be published. `old_key` is the one at hand, if the new one is too.
    pub fn rows(&self, old_key: Option<PublicKey>) -> Vec<(&'static str, String)> {
        let mut rows = vec![
            ("From", quoted(&self.old.label)),
            ("To", format!("{} {}", quoted(&self.new.label), self.new.pubkey.to_npub())),
        ];
        for item in &self.items {
            rows.push((item.what.name(), self.describe(item, old_key)));
            let details = self.to_carry(item).into_iter().flat_map(|e| item.what.details(e));
            rows.extend(details.map(|line| ("", format!("  {line}"))));
        }
        if self.choices.farewell {
            let posted = self.has_said_farewell.then(|| "was posted before".into());
            rows.push(("Farewell note", posted.unwrap_or_else(|| farewell(self.new.pubkey))));
        }
        if self.choices.pointer {
            let pointed = self.pointed_profile(0).map(|_| format!("begins: {}", self.pointer()));
            rows.push(("Old profile", pointed.unwrap_or_else(str::to_owned)));
        }
        rows
    }

    pub fn has_work(&self) -> bool {
        self.items.iter().any(|item| self.to_carry(item).is_some()) || !self.parting(0).is_empty()
    }

    /// The events for the new key to sign. Private entries move only if both keys are at hand.
    pub fn carried(
        &self,
        keys: Option<(&Signatory, &Signatory)>,
    ) -> Result<Vec<Event>, HotKeyError> {
        let carry = |item: &Item| {
            let source = self.to_carry(item)?;
            let content = match keys.filter(|(old, _)| source.author() == Some(old.pubkey())) {
                _ if item.what != Belonging::Mutes || source.content.is_empty() => {
                    Ok(source.content.clone())
                }
                Some((old, new)) => {
                    old.unseal_own(&source.content).and_then(|entries| new.seal_own(&entries))
                }
                None => Ok(String::new()),
            };
            // The same kind holds a device list, which must not pass to another key.
            let mut tags = source.tags.clone();
            tags.retain(|tag| {
                item.what != Belonging::DmRelays || tag.first().is_some_and(|name| name == "relay")
            });
            let event = Event::unsigned(self.new.pubkey, self.created_at, source.kind, tags);
            Some(content.map(|content| Event { content, ..event }))
        };
        self.items.iter().filter_map(carry).collect()
    }

    /// The events for the old key to sign.
    pub fn parting(&self, now: u64) -> Vec<Event> {
        let note = Event {
            content: farewell(self.new.pubkey),
            ..Event::unsigned(self.old.pubkey, now, NOTE_KIND, vec![tag("p", self.new.pubkey)])
        };
        let note = Some(note).filter(|_| self.choices.farewell && !self.has_said_farewell);
        note.into_iter()
            .chain(self.pointed_profile(now).ok().filter(|_| self.choices.pointer))
            .collect()
    }

    /// The old key's profile with the pointer added, or why it is left alone.
    fn pointed_profile(&self, now: u64) -> Result<Event, &'static str> {
        let item = &self.items[0];
        if item.late.as_ref().is_some_and(|late| late.content.contains(&self.pointer())) {
            return Err("points to the new key already");
        } else if !self.is_complete {
            return Err("is NOT changed, since a relay that failed may hold a newer one");
        }
        let base = self.version(item, true);
        let mut profile = base.map(profile_of).unwrap_or_default();
        let about = profile.text("about").unwrap_or_default();
        profile.set("about", format!("{}\n\n{about}", self.pointer()).trim_end());
        let tags = base.map(|base| base.tags.clone()).unwrap_or_default();
        let event = Event::unsigned(self.old.pubkey, now, item.what.kind(), tags);
        Ok(Event { content: profile.to_json(), ..event })
    }

    fn pointer(&self) -> String {
        format!("Moved to nostr:{}", self.new.pubkey.to_npub())
    }

    /// Where the profile's NIP-05 name is served, and the entry that must now stand there.
    pub fn nip05(&self) -> Option<(String, Value)> {
        let profile = profile_of(self.version(&self.items[0], self.choices.take_latest)?);
        let address = profile.text("nip05").filter(|address| !address.is_empty())?;
        let (name, domain) = address.split_once('@').unwrap_or(("_", &address));
        Some((
            format!("https://{}/.well-known/nostr.json", inert(domain, 100)),
            json!({"names": {name: self.new.pubkey}}),
        ))
    }
}
