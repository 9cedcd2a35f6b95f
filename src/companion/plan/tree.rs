//! Asking for a change to a key tree.

use std::collections::HashSet;

use coldseal_judge::KeyTree;
use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, Signature},
    lineage::Epoch,
    tree::{Change, Link, MAX_LEVELS, Member, Step, Tree, TreeEvent},
    wire,
    wire::EventRequest,
};
use coldseal_text::{Explain, Remedy, t};

use super::{
    prepared_request::{Caution, PreparedRequest},
    records::Records,
};

/// What the user asks for.
#[derive(Clone)]
pub struct TreeParams {
    pub step: Step,
    /// If `None`, the active epoch's key.
    pub key: Option<PublicKey>,
    /// The live key whose master should act. With none, one is chosen.
    pub under: Option<PublicKey>,
    /// An outside key's consent to be added.
    pub proof: Option<Signature>,
    pub time: u64,
}

#[derive(Debug, thiserror::Error)]
pub enum TreeError {
    #[error("{}", t!("tree-request-no-key"))]
    NoKey,
    #[error("{}", t!("tree-request-not-live", npub = .0.to_npub()))]
    NotLive(PublicKey),
    #[error("{}", t!("tree-request-has-master", npub = .0.to_npub()))]
    HasMaster(PublicKey),
    #[error("{}", t!("tree-request-joining", npub = .0.to_npub()))]
    Joining(PublicKey),
    #[error("{}", t!("tree-request-no-master"))]
    NoMaster,
    #[error("{}", t!("tree-request-placed", npub = .0.to_npub()))]
    Placed(PublicKey),
    #[error("{}", t!("tree-request-too-deep", max_levels = MAX_LEVELS))]
    TooDeep,
    #[error("{}", t!("tree-request-unproved", npub = .key.to_npub(), master))]
    Unproved { key: PublicKey, master: PublicKey },
    #[error("{}", t!("tree-request-last-live-key", npub = .0.to_npub()))]
    LastLiveKey(PublicKey),
}

impl Explain for TreeError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Unproved { .. } => Some(Remedy::GiveConsent),
            _ => None,
        }
    }
}

fn active(records: &Records) -> Option<&Epoch> {
    records.lineage.as_ref()?.active()
}

impl TreeParams {
    pub fn key(&self, records: &Records) -> Result<PublicKey, TreeError> {
        self.key.or(active(records).map(|epoch| epoch.pubkey)).ok_or(TreeError::NoKey)
    }
}

/// `own` is the tree that the key is in, and `above` the one to which it would be added. `hint`
/// is a relay on which the event will be.
pub fn request(
    records: &Records,
    params: &TreeParams,
    own: &KeyTree,
    above: Option<&KeyTree>,
    hint: Option<String>,
) -> Result<PreparedRequest, TreeError> {
    let key = params.key(records)?;
    let has_keys_below = own.tree.members.iter().any(|member| member.parent == Some(key));
    // A thief who gave the key its master can kill it too, to keep the keys that he added.
    let is_open = |member: &&Member| {
        member.until.is_none()
            || (params.step == Step::Kill && has_keys_below && !member.is_killed_from_above)
    };
    let member = own.tree.member(key).filter(is_open).ok_or(TreeError::NotLive(key))?;

    let (found, under, proof) = match params.step {
        Step::AddMaster if member.master.is_some() => return Err(TreeError::HasMaster(key)),
        Step::AddMaster if member.parent.is_none() && is_pending(&own.tree, Step::AddKey, key) => {
            return Err(TreeError::Joining(key));
        }
        Step::AddMaster => (own, key, None),
        Step::AddKey if member.parent.is_some() || member.master.is_some() => {
            return Err(TreeError::Placed(key));
        }
        Step::AddKey => {
            let found = above.ok_or(TreeError::NoMaster)?;
            let (under, proof) = adder(records, params, &found.tree, key)?;
            (found, under, proof)
        }
        Step::Kill => (own, killer(records, params, &own.tree, member, has_keys_below)?, None),
    };

    let mut cautions: Vec<_> = found.warnings().cloned().map(Caution::Found).collect();
    if params.step == Step::Kill {
        let has_none = found.tree.live().all(|other| other.key == key || other.master.is_none());
        cautions.extend(has_none.then_some(Caution::NoMasterLeft));
        cautions.extend((has_keys_below && under != key).then_some(Caution::KeysBelow));
    }
    let hint = hint.filter(|url| url.len() <= 256).unwrap_or_default();
    let change = wire::Change::Tree(Change { step: params.step, under, key, proof, hint });
    let basis = events_down_to(found, [under, key].into_iter().chain(survivor(&found.tree, key)));
    let request = EventRequest { root: records.root(), time: params.time, basis, change }.into();
    let summary =
        vec![(t!("label-asks-for"), params.step.name().into()), (t!("label-key"), key.to_npub())];
    Ok(PreparedRequest { request, summary, cautions })
}

/// The highest key that has a master, and the new key's consent if the signer cannot give it.
fn adder(
    records: &Records,
    params: &TreeParams,
    tree: &Tree,
    key: PublicKey,
) -> Result<(PublicKey, Option<Signature>), TreeError> {
    let is_named = |member: &&Member| params.under.is_none_or(|under| under == member.key);
    let above = tree.live().filter(is_named).find_map(|m| Some((m.key, m.level, m.master?.0)));
    let (under, level, master) = above.ok_or(TreeError::NoMaster)?;
    let is_epoch =
        active(records).is_some_and(|epoch| epoch.pubkey == key && epoch.position > Some(0));
    match params.proof.filter(|proof| key.signed(master.0, proof)) {
        _ if level == MAX_LEVELS => Err(TreeError::TooDeep),
        None if !is_epoch => Err(TreeError::Unproved { key, master }),
        proof => Ok((under, proof)),
    }
}

/// The key whose master kills `member`: its parent, or else `member` itself. But a kill from above
/// casts doubt on the keys below. So a member with keys below it is killed by its own master, if
/// this companion named that master.
fn killer(
    records: &Records,
    params: &TreeParams,
    tree: &Tree,
    member: &Member,
    has_keys_below: bool,
) -> Result<PublicKey, TreeError> {
    let key = member.key;
    let named =
        member.master.map(|(target, _)| Link { step: Step::AddMaster, author: key, target });
    let is_ours =
        named.is_some() && records.outbox.iter().any(|event| Link::unchecked(event) == named);
    let first = (has_keys_below && is_ours).then_some(key);
    let can_act = |candidate: &PublicKey| {
        params.under.is_none_or(|under| under == *candidate)
            && tree.member(*candidate).is_some_and(|m| m.until.is_none() && m.master.is_some())
    };
    let under = first.into_iter().chain(member.parent).chain([key]).find(can_act);
    let under = under.ok_or(TreeError::NoMaster)?;
    survivor(tree, key).map(|_| under).ok_or(TreeError::LastLiveKey(key))
}

/// The events on the way from the identity down to these keys. A thief could pad the rest.
fn events_down_to(found: &KeyTree, keys: impl Iterator<Item = PublicKey>) -> Vec<Event> {
    let keys: HashSet<_> = keys.flat_map(|key| found.tree.line(key)).map(|m| m.key).collect();
    let mut links = HashSet::new();
    let is_needed =
        |TreeEvent { link, .. }: &&TreeEvent| keys.contains(&link.key()) && links.insert(*link);
    let needed = found.tree.effective.iter().filter(is_needed);
    needed.map(|entry| (*found.events[&entry.id]).clone()).collect()
}

/// A live key other than this one, that no one has asked to kill.
fn survivor(tree: &Tree, key: PublicKey) -> Option<PublicKey> {
    let mut live = tree.live().map(|other| other.key);
    live.find(|&other| other != key && !is_pending(tree, Step::Kill, other))
}

fn is_pending(tree: &Tree, step: Step, target: PublicKey) -> bool {
    tree.pending.iter().any(|entry| (entry.link.step, entry.link.target) == (step, target))
}
