//! Random stories of an owner who uses any mix of the schemes, and a thief who steals any hot keys
//! he likes.

use coldseal_protocol::{
    event::Event,
    keys::{PublicKey, RootKey},
    tree::{
        Step,
        Step::{AddKey, Kill},
    },
};
use proptest::{collection::vec, prelude::*};

use super::world::{HEADER_BUDGET, Proof, RelayBehaviour, World};

#[derive(Debug, Clone)]
pub struct Script {
    pub has_root: bool,
    pub tree: Option<TreeStyle>,
    pub has_devices: bool,
    pub adopts: bool,
    pub stamps_epochs: bool,
    /// Whether readers know the time. The owner then stamps every event, with headers.
    pub is_live: bool,
    /// Whether a key is stolen only once its proof is a month old.
    pub has_lead: bool,
    pub acts: Vec<Act>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum TreeStyle {
    /// Each key's master adds the next, and kills its own.
    Chain,
    /// An unused first key adds and kills the others.
    Star { with_masters: bool },
}

#[derive(Debug, Clone)]
pub enum Act {
    Rotate,
    /// The thief misuses one of the keys that the owner has had so far.
    Steal(usize, Attack, Stamping),
    /// Stamps any event again.
    Restamp(usize, Stamping),
    /// Buries any event's proofs in more junk than a reader will check.
    Flood(usize, Junk),
    WaitAMonth,
    /// Someone who knows the owner looks her up, over a relay that behaves in this way.
    Look(RelayBehaviour),
}

#[derive(Debug, Clone, Copy)]
pub enum Attack {
    Root {
        back_dates: bool,
        moves_on: bool,
    },
    /// Binds the key to this many roots.
    Crowd(u8),
    /// Deletes the key's own lineage event.
    Delete,
    Master {
        kills: bool,
    },
    /// Puts the key in a tree of his own, and kills it from above.
    Absorb,
    /// The same, below a key of his own that has two masters, so that the conflict seems to be there.
    Decoy,
    Devices,
    Replay,
}

#[derive(Debug, Clone, Copy)]
pub enum Junk {
    /// Made-up proofs for the lowest blocks, for the highest, or for blocks that are not mined yet.
    Early,
    Late,
    Future,
    /// The event's true proof and header, with false heights.
    Copies,
}

/// A number that picks the kind of proof, and how far into the story its block is, in percent.
#[derive(Debug, Clone, Copy)]
pub struct Stamping(u8, u64);

pub fn relay_behaviours() -> impl Strategy<Value = RelayBehaviour> {
    use RelayBehaviour::*;
    let fixed = proptest::sample::select(&[Honest, Honest, Down, Refusing, Flooded]);
    prop_oneof![fixed, any::<u64>().prop_map(Withholding)]
}

pub fn scripts() -> impl Strategy<Value = Script> {
    let stamping = || (0..6u8, 0..110u64).prop_map(|(sort, when)| Stamping(sort, when));
    let attack = prop_oneof![
        3 => any::<[bool; 2]>().prop_map(|[back_dates, moves_on]| Attack::Root { back_dates, moves_on }),
        3 => any::<bool>().prop_map(|kills| Attack::Master { kills }),
        1 => proptest::sample::select(&[2, 3, 9, 10, 60]).prop_map(Attack::Crowd),
        1 => Just(Attack::Delete),
        1 => Just(Attack::Absorb),
        1 => Just(Attack::Decoy),
        1 => Just(Attack::Devices),
        1 => Just(Attack::Replay),
    ];
    let junk = proptest::sample::select(&[Junk::Early, Junk::Late, Junk::Future, Junk::Copies]);
    let act = prop_oneof![
        1 => (0..99usize, junk).prop_map(|(event, junk)| Act::Flood(event, junk)),
        1 => Just(Act::WaitAMonth),
        2 => Just(Act::Rotate),
        5 => (0..9usize, attack, stamping()).prop_map(|(key, attack, how)| Act::Steal(key, attack, how)),
        2 => (0..99usize, stamping()).prop_map(|(event, how)| Act::Restamp(event, how)),
        1 => relay_behaviours().prop_map(Act::Look),
    ];
    let style = prop_oneof![
        Just(TreeStyle::Chain),
        any::<bool>().prop_map(|with_masters| TreeStyle::Star { with_masters }),
    ];
    (1..8u8, style, any::<[bool; 3]>(), vec(act, 0..9)).prop_map(
        |(schemes, style, [adopts, stamps_epochs, is_live], acts)| Script {
            has_root: schemes & 1 != 0,
            tree: (schemes & 2 != 0).then_some(style),
            has_devices: schemes & 4 != 0,
            adopts,
            stamps_epochs,
            is_live,
            has_lead: false,
            acts,
        },
    )
}

impl Script {
    /// How the owner stamps.
    fn proof(&self) -> Proof {
        if self.is_live { Proof::Carried } else { Proof::Bound }
    }
}

pub struct Story {
    pub script: Script,
    pub world: World,
    pub root: RootKey,
    /// The unused first key of a star.
    pub top: PublicKey,
    /// A cold key, whose one device is the owner's present key.
    pub account: PublicKey,
    /// The owner's hot keys, the present one last.
    pub keys: Vec<PublicKey>,
    /// A post by each of `keys`, within its term.
    pub posts: Vec<Event>,
    pub owners_events: Vec<Event>,
    pub has_junk_proofs: bool,
    pub stolen: Vec<PublicKey>,
    pub thiefs_keys: Vec<PublicKey>,
    /// The thief's roots, each with the key to which it moved on, if any.
    pub thiefs_roots: Vec<(RootKey, Option<PublicKey>)>,
    /// The master that adds the next key.
    master: PublicKey,
}

impl Story {
    pub fn begin(script: Script) -> Self {
        let mut world = if script.is_live { World::live() } else { World::default() };
        world.wait();
        let root = world.root();
        let [top, account] = [world.key(), world.key()];
        let is_star = matches!(script.tree, Some(TreeStyle::Star { .. }));
        let master = if is_star { world.add_master(top, script.proof()) } else { top };
        let owners_events = world.events.clone();
        let mut story = Self {
            script,
            world,
            root,
            top,
            account,
            keys: Vec::new(),
            posts: Vec::new(),
            owners_events,
            has_junk_proofs: false,
            stolen: Vec::new(),
            thiefs_keys: Vec::new(),
            thiefs_roots: Vec::new(),
            master,
        };
        story.rotate();
        story
    }

    pub fn present(&self) -> PublicKey {
        self.keys[self.keys.len() - 1]
    }

    /// Takes a new key, and ends the old one in each scheme.
    pub fn rotate(&mut self) {
        let known = self.world.events.len();
        let world = &mut self.world;
        let old = self.keys.last().copied();
        let new = world.key();
        let now = world.wait();
        let proof = self.script.proof();
        if self.script.has_root {
            let position = self.keys.len() as u32 + u32::from(!self.script.adopts);
            let proof = if self.script.stamps_epochs || self.script.is_live {
                proof
            } else {
                Proof::Absent
            };
            world.epoch((self.root, position), new, now, old.map(|old| (old, now)), proof);
        }
        if let Some(style) = self.script.tree {
            if old.is_some() || style != TreeStyle::Chain {
                world.link(AddKey, self.master, new, proof);
            }
            let has_master = style != TreeStyle::Star { with_masters: false };
            let own = has_master.then(|| world.add_master(new, proof));
            if let Some(old) = old {
                world.link(Kill, self.master, old, proof);
            }
            self.master = own.filter(|_| style == TreeStyle::Chain).unwrap_or(self.master);
        }
        if self.script.has_devices {
            world.publish_device_list(self.account, &[new]);
        }
        let time = world.wait();
        self.posts.push(world.post(new, time));
        world.wait();
        if self.script.has_lead {
            world.wait_a_month();
        }
        self.keys.push(new);
        self.owners_events.extend_from_slice(&world.events[known..]);
    }

    pub fn play(&mut self, act: &Act) {
        match *act {
            Act::Rotate if self.keys.len() < 4 => self.rotate(),
            Act::Steal(key, attack, how) => {
                self.steal(self.keys[key % self.keys.len()], attack, how)
            }
            Act::Restamp(number, how) => {
                let Some(event) = &self.dated_event(number) else { return };
                // An id cannot be stamped ahead if its event holds a signature that the thief could
                // not make. His replay of the owner's event holds the same signature.
                let is_owners = self.owners_events.iter().any(|own| own.tags == event.tags);
                let is_guessable = event.kind == Kill as u64 || !is_owners;
                let proof = match self.proof(how) {
                    Proof::Id(_) if !is_guessable || event.kind == AddKey as u64 => {
                        Proof::Id(self.world.height)
                    }
                    proof => proof,
                };
                self.world.stamp(event, proof);
            }
            Act::Flood(number, junk) => {
                let Some(event) = self.dated_event(number) else { return };
                let tip = self.world.height;
                let size = 2 * HEADER_BUDGET as u64;
                let heights = match junk {
                    Junk::Early => 1..size,
                    Junk::Late | Junk::Copies => tip.saturating_sub(size)..tip,
                    Junk::Future => tip + 1..tip + size,
                };
                self.has_junk_proofs = true;
                self.world.flood(&event, heights, matches!(junk, Junk::Copies));
            }
            Act::WaitAMonth => self.world.wait_a_month(),
            Act::Rotate | Act::Look(_) => {}
        }
    }

    fn dated_event(&self, number: usize) -> Option<Event> {
        let is_dated = |event: &&Event| Step::of(event.kind).is_some() || event.kind == 30001;
        let events: Vec<_> = self.world.events.iter().filter(is_dated).collect();
        events.get(number % events.len().max(1)).copied().cloned()
    }

    fn proof(&mut self, Stamping(sort, when): Stamping) -> Proof {
        self.has_junk_proofs |= sort > 4;
        let height = self.world.height * when / 100;
        match sort {
            0 => Proof::Absent,
            1 => Proof::Bound,
            2 => Proof::Carried,
            // Stamping an id ahead is part of the theft.
            3 | 4 if self.script.has_lead => Proof::Id(self.world.height),
            3 | 4 => Proof::Id(height.min(self.world.height)),
            _ => Proof::Junk(height),
        }
    }

    fn steal(&mut self, stolen: PublicKey, attack: Attack, how: Stamping) {
        let proof = self.proof(how);
        let world = &mut self.world;
        let own = world.key();
        let now = world.wait();
        self.stolen.push(stolen);
        self.thiefs_keys.push(own);
        match attack {
            Attack::Root { back_dates, moves_on } => {
                let root = world.root();
                let time = if back_dates { 1 } else { now };
                self.thiefs_roots.push((root, moves_on.then_some(own)));
                world.epoch((root, 0), stolen, time, None, proof);
                if moves_on {
                    world.epoch((root, 1), own, time + 1, Some((stolen, time)), proof);
                }
            }
            Attack::Crowd(roots) => {
                for time in 1..=roots {
                    let root = world.root();
                    world.epoch((root, 0), stolen, time.into(), None, proof);
                    world.wait();
                }
            }
            Attack::Delete => {
                world.events.retain(|event| (event.kind, event.author()) != (30001, Some(stolen)))
            }
            Attack::Master { kills } => {
                let master = world.add_master(stolen, proof);
                world.link(AddKey, master, own, proof);
                if kills {
                    world.link(Kill, master, stolen, proof);
                }
            }
            Attack::Absorb => {
                let master = world.add_master(own, proof);
                // The id of this event depends on the stolen key's signature.
                let late = if let Proof::Id(_) = proof { Proof::Id(world.height) } else { proof };
                world.link(AddKey, master, stolen, late);
                world.link(Kill, master, stolen, late);
            }
            Attack::Decoy => {
                let height = world.height;
                let masters = [(); 2].map(|()| world.add_master(own, Proof::Id(height)));
                let late = if let Proof::Id(_) = proof { Proof::Id(world.height) } else { proof };
                world.link(AddKey, masters[0], stolen, late);
            }
            Attack::Devices => world.publish_device_list(stolen, &[own]),
            Attack::Replay => {
                let signed = self.owners_events.iter().filter(|event| event.sig.is_some());
                for event in signed.filter(|event| event.author() == Some(stolen)) {
                    let late =
                        if let Proof::Id(_) = proof { Proof::Id(world.height) } else { proof };
                    world.publish(Event { created_at: now, ..event.clone() }, late);
                }
            }
        }
    }

    /// Each npub by which someone may know the owner.
    pub fn npubs(&self) -> Vec<PublicKey> {
        let has_anchor = self.script.has_root || self.script.tree.is_some();
        let is_star = matches!(self.script.tree, Some(TreeStyle::Star { .. }));
        let hot = self.keys.iter().copied().filter(|_| has_anchor);
        hot.chain(is_star.then_some(self.top))
            .chain(self.script.has_devices.then_some(self.account))
            .collect()
    }

    /// The posts that the thief can make, once the owner has ended every key but the present one.
    pub fn forgeries(&self) -> Vec<Event> {
        let held = self.thiefs_keys.iter().chain(&self.keys[..self.keys.len() - 1]);
        held.map(|&key| self.world.post(key, self.world.now() + 1)).collect()
    }
}
