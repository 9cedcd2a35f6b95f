//! A key tree: finding its events, and asking for a change.

use std::collections::{HashMap, HashSet};

use super::{
    attribute::TermFilter,
    exchange::{Asked, ExchangeError},
    fetch::{Survey, batches},
    hot_key::Signatory,
    lookup::Sources,
    store::{Parcel, Store, StoreError},
    timestamps,
};
use crate::protocol::{
    discovery::Filter,
    event::Event,
    keys::{PublicKey, Signature},
    lineage::resolve,
    text::count,
    time,
    tree::{self, Change, Entry, KINDS, Link, MAX_LEVELS, Member, Step, Tree},
    wire::{self, Order},
};

/// Up all the levels and down again, through a key and its master on each.
const MAX_ROUNDS: usize = 4 * MAX_LEVELS + 4;
const MAX_KEYS: usize = 20_000;

pub struct Found {
    pub tree: Tree,
    events: HashMap<String, Event>,
    /// The events with a proof that could not be checked.
    doubted: HashSet<String>,
    /// Why there may be more to it.
    pub shortfalls: Vec<String>,
}

/// What the user asks for.
pub struct Wish<'w> {
    pub step: Step,
    /// With none, the active epoch's.
    pub key: Option<PublicKey>,
    /// The live key whose master should act. With none, one is chosen.
    pub under: Option<PublicKey>,
    /// An outside key's proof, or the key itself to make it.
    pub proof: Option<Signature>,
    pub prover: Option<&'w Signatory>,
    pub time: u64,
}

#[derive(Debug, thiserror::Error)]
pub enum TreeError {
    #[error("no key is named, and there is no active epoch to stand in. Name an npub")]
    NoKey,
    #[error(
        "{} is no live key of a tree, as far as is attested. Check the tree's status",
        .0.to_npub()
    )]
    NotLive(PublicKey),
    #[error("{} has a master already, and only the first counts", .0.to_npub())]
    HasMaster(PublicKey),
    #[error("{} is still being added to a tree. Wait until that is attested", .0.to_npub())]
    Joining(PublicKey),
    #[error(
        "no live key with an attested master can do that. Give one a master, have it stamped, and \
         choose a source of headers"
    )]
    NoMaster,
    #[error("{} is in a tree already. Rotate to a new epoch, or name another key", .0.to_npub())]
    Placed(PublicKey),
    #[error("that key would be below level {MAX_LEVELS}, and unlinked. Add it under a higher key")]
    TooDeep,
    #[error(
        "{} is no epoch of yours, so it must consent. Give its secret key, or its BIP-340 \
         signature over the 32 bytes {master}. The flags are --key-file and --proof",
        .key.to_npub()
    )]
    Unproved { key: PublicKey, master: PublicKey },
    #[error(
        "killing {} would leave no attested live key. Add another, and wait for its timestamp",
        .0.to_npub()
    )]
    LastLiveKey(PublicKey),
}

/// What had an effect is kept, so that no relay can take back a kill.
pub fn look_up(store: &Store, sources: &Sources, asked: PublicKey) -> Result<Found, StoreError> {
    let mut survey = Survey::new(sources.relays);
    let (mut entries, mut events) = (Vec::new(), HashMap::new());
    let (mut news, mut searched) = (sources.from_files.to_vec(), HashSet::new());
    let mut is_whole = false;
    for _ in 0..MAX_ROUNDS {
        for event in news.drain(..) {
            let id = event.id.clone().filter(|id| !events.contains_key(id));
            if let Some((id, link)) = id.and_then(|id| Some((id, Link::of(&event)?))) {
                entries.push(Entry { id: id.clone(), link });
                events.insert(id, event);
            }
        }
        let keys: Vec<_> = tree::related(asked, &entries)
            .into_iter()
            .filter(|&key| searched.insert(key))
            .collect();
        if keys.is_empty() {
            is_whole = searched.len() <= MAX_KEYS;
            break;
        }
        for &key in &keys {
            news.extend(store.links(key)?);
        }
        // A flood of keys must not hide what is known already.
        if searched.len() > MAX_KEYS {
            continue;
        }
        let by =
            batches(&keys, |authors| Filter { kinds: KINDS.into(), authors, ..Filter::default() });
        let about = batches(&keys, |p| Filter { kinds: KINDS.into(), p, ..Filter::default() });
        news.extend(survey.ask(by.chain(about).collect()));
    }

    // Anyone can name a key in a kill, and his proofs are not worth a look.
    entries.retain(|entry| searched.contains(&entry.link.author));
    let relevant: Vec<_> = entries.iter().map(|entry| &events[&entry.id]).collect();
    let stamps = timestamps::of_events(store, sources, &mut survey, &relevant)?;
    let tree = tree::resolve(asked, &entries, &stamps.by_id, &store.master_pins()?);
    let mut shortfalls = [sources.shortfalls, &survey.shortfalls].concat();
    shortfalls
        .extend((!is_whole).then(|| "The tree is too large to be searched to its end.".into()));
    shortfalls.extend(stamps.unchecked);
    store.atomically(|| {
        tree.effective
            .iter()
            .try_for_each(|entry| store.add_link(entry.link, &events[&entry.id]))?;
        let masters = tree.members.iter().filter_map(|member| Some((member.key, member.master?.0)));
        masters
            .filter(|_| shortfalls.is_empty())
            .try_for_each(|(key, master)| store.pin_master(key, master))
    })?;
    Ok(Found { tree, events, doubted: stamps.doubted, shortfalls })
}

/// Takes one of the user's own events, once it is signed.
pub fn accept(store: &Store, event: &Event) -> Result<bool, StoreError> {
    let Some(link) = Link::of(event) else { return Ok(false) };
    store.atomically(|| {
        if link.step == Step::AddMaster {
            store.set_tree(link.author)?;
            store.pin_master(link.author, link.target)?;
        }
        store.add_link(link, event)?;
        store.put_in_outbox(&Parcel::new(event.clone())).map(|()| true)
    })
}

/// Whether this is a master's naming, which an outside key has yet to sign.
pub fn awaits_signature(event: &Event) -> bool {
    Step::of(event.kind).is_some() && event.sig.is_none()
}

impl Found {
    pub fn warnings(&self) -> Vec<String> {
        [&self.shortfalls[..], &self.tree.warnings].concat()
    }

    pub fn filters(&self) -> Vec<TermFilter> {
        let spoke = |member: &&Member| member.until.is_none_or(|until| member.since < Some(until));
        self.tree
            .members
            .iter()
            .filter(spoke)
            .map(|m| TermFilter::new(m.key, m.since, m.until))
            .collect()
    }

    /// The tree, as captions and values.
    pub fn rows(&self) -> Vec<(&'static str, String)> {
        let mut rows = vec![("Identity", self.tree.identity().to_npub())];
        for Member { key, level, since, until, master, .. } in &self.tree.members {
            let since = since
                .map_or("from the beginning".into(), |time| format!("from {}", time::show(time)));
            let until = until.map(|time| format!(" to {}", time::show(time)));
            rows.push((if until.is_some() { "Dead" } else { "Live" }, key.to_npub()));
            let master = if master.is_some() || until.is_some() { "" } else { ", with NO master" };
            rows.push((
                "",
                format!("  level {level}, {since}{}{master}", until.unwrap_or_default()),
            ));
        }
        let pending = self.tree.pending.len();
        rows.extend(
            (pending > 0)
                .then(|| ("Pending", format!("{}, with no effect yet", count(pending, "event")))),
        );
        rows
    }

    /// Whether a master with power over the key has signed its kill, whose proof cannot be checked.
    pub fn may_be_dead(&self, member: &Member) -> bool {
        let masters = [Some(member.key), member.parent].map(|key| self.master_of(key?));
        self.tree.pending.iter().any(|Entry { id, link }| {
            (link.step, link.target) == (Step::Kill, member.key)
                && masters.contains(&Some(link.author))
                && self.doubted.contains(id)
        })
    }

    /// The events on the way from the identity down to these keys. A thief could pad the rest.
    fn events_down_to(&self, keys: impl IntoIterator<Item = PublicKey>) -> Vec<Event> {
        let upwards = |key| std::iter::successors(Some(key), |&key| self.tree.member(key)?.parent);
        let keys: HashSet<_> = keys.into_iter().flat_map(upwards).collect();
        let mut links = HashSet::new();
        let is_needed = |Entry { link, .. }: &&Entry| {
            let about = if link.step == Step::AddMaster { link.author } else { link.target };
            keys.contains(&about) && links.insert(*link)
        };
        self.tree
            .effective
            .iter()
            .filter(is_needed)
            .map(|entry| self.events[&entry.id].clone())
            .collect()
    }

    /// A live key other than this one, that no one has asked to kill.
    fn survivor(&self, key: PublicKey) -> Option<PublicKey> {
        self.tree
            .live()
            .map(|other| other.key)
            .find(|&other| other != key && !self.is_pending(Step::Kill, other))
    }

    fn is_pending(&self, step: Step, target: PublicKey) -> bool {
        self.tree.pending.iter().any(|entry| (entry.link.step, entry.link.target) == (step, target))
    }

    fn master_of(&self, key: PublicKey) -> Option<PublicKey> {
        Some(self.tree.live().find(|member| member.key == key)?.master?.0)
    }
}

/// Makes a request and remembers it.
pub fn request(store: &Store, sources: &Sources, wish: Wish) -> Result<Asked, ExchangeError> {
    let lineage = store
        .root()?
        .map(|root| store.evidence(root).map(|events| resolve(root, &events)))
        .transpose()?;
    let active = lineage.as_ref().and_then(|lineage| lineage.active());
    let key = wish.key.or(active.map(|epoch| epoch.pubkey)).ok_or(TreeError::NoKey)?;
    let own = look_up(store, sources, key)?;
    let member =
        own.tree.live().find(|member| member.key == key).ok_or(TreeError::NotLive(key))?.clone();

    let (found, under, proof) = match wish.step {
        Step::AddMaster if member.master.is_some() => return Err(TreeError::HasMaster(key).into()),
        Step::AddMaster if member.parent.is_none() && own.is_pending(Step::AddKey, key) => {
            return Err(TreeError::Joining(key).into());
        }
        Step::AddMaster => (own, key, None),
        Step::AddKey if member.parent.is_some() || member.master.is_some() => {
            return Err(TreeError::Placed(key).into());
        }
        Step::AddKey => {
            let found =
                look_up(store, sources, wish.under.or(store.tree()?).ok_or(TreeError::NoMaster)?)?;
            let is_named = |member: &&Member| wish.under.is_none_or(|under| under == member.key);
            let above = found
                .tree
                .live()
                .filter(is_named)
                .find_map(|m| Some((m.key, m.level, m.master?.0)));
            let (under, level, master) = above.ok_or(TreeError::NoMaster)?;
            if level == MAX_LEVELS {
                return Err(TreeError::TooDeep.into());
            }
            let is_epoch =
                active.is_some_and(|epoch| epoch.pubkey == key && epoch.position > Some(0));
            let made = wish
                .prover
                .filter(|_| !is_epoch)
                .map(|prover| prover.prove(key, master))
                .transpose()?;
            let proof = wish.proof.or(made).filter(|proof| key.signed(master.0, proof));
            if proof.is_none() && !is_epoch {
                return Err(TreeError::Unproved { key, master }.into());
            }
            (found, under, proof)
        }
        Step::Kill => {
            let candidates = member
                .parent
                .into_iter()
                .chain([key])
                .filter(|&k| wish.under.is_none_or(|under| under == k));
            let under = candidates
                .into_iter()
                .find(|&k| own.master_of(k).is_some())
                .ok_or(TreeError::NoMaster)?;
            if own.survivor(key).is_none() {
                return Err(TreeError::LastLiveKey(key).into());
            }
            (own, under, None)
        }
    };

    let mut cautions = found.warnings();
    if wish.step == Step::Kill
        && found.tree.live().all(|other| other.key == key || other.master.is_none())
    {
        cautions
            .push("No key that stays live has a master, so its thief could set one first.".into());
    }
    let hint = store.relays()?.first().map(ToString::to_string).filter(|url| url.len() <= 256);
    let change = Change { step: wish.step, under, key, proof, hint: hint.unwrap_or_default() };
    let basis = found.events_down_to([under, key].into_iter().chain(found.survivor(key)));
    let request =
        Order { root: store.root()?, time: wish.time, basis, change: wire::Change::Tree(change) }
            .into();
    store.add_request(&request)?;
    let summary = vec![("Asks for", wish.step.name().into()), ("Key", key.to_npub())];
    Ok(Asked {
        request,
        summary,
        caution: Some(cautions.join(" ")).filter(|text| !text.is_empty()),
    })
}
