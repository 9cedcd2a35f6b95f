//! The content of one key tree event (`Link`), and a request for such an event (`Change`).

use crate::{
    event::{Event, tag},
    keys::{PublicKey, Signature, any_hex, lower_hex},
};

pub const KINDS: [u64; 3] = [Step::AddMaster as u64, Step::AddKey as u64, Step::Kill as u64];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    AddMaster = 260,
    AddKey = 261,
    Kill = 262,
}

/// The content of one tree event: `author` names `target` as its master, or adds or kills it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Link {
    pub step: Step,
    pub author: PublicKey,
    pub target: PublicKey,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    pub step: Step,
    /// The live key whose master acts, or is named.
    pub under: PublicKey,
    /// The key that is added or killed. For a master, it is `under`.
    pub key: PublicKey,
    /// An outside key's consent to be added.
    pub proof: Option<Signature>,
    /// A relay hint for the `p` tag, or an empty string.
    pub hint: String,
}

impl Step {
    pub fn of(kind: u64) -> Option<Self> {
        [Self::AddMaster, Self::AddKey, Self::Kill].into_iter().find(|&step| step as u64 == kind)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::AddMaster => "ADD_MASTER",
            Self::AddKey => "ADD_KEY",
            Self::Kill => "KILL_KEY",
        }
    }
}

/// The value of the tag with this name, if there is exactly one.
fn only_tag_value<'e>(event: &'e Event, name: &'e str) -> Option<&'e str> {
    let mut values = event.values(name);
    values.next().filter(|_| values.next().is_none())
}

impl Link {
    /// Reads a tree event, and checks both the author's signature and the target's proof.
    pub fn of(event: &Event) -> Option<Self> {
        Self::of_draft(event).filter(|_| event.is_authentic())
    }

    /// Checks the target's proof, but not the author's signature.
    pub fn of_draft(event: &Event) -> Option<Self> {
        let link @ Self { step, author, target } = Self::unchecked(event)?;
        let is_proved = step == Step::Kill
            || target.signed(author.0, &any_hex(only_tag_value(event, "proof")?)?);
        is_proved.then_some(link)
    }

    /// Reads a tree event without checking any signature.
    pub fn unchecked(event: &Event) -> Option<Self> {
        let step = Step::of(event.kind)?;
        let author = event.author()?;
        let target = PublicKey(lower_hex(only_tag_value(event, "p")?)?);
        (author != target).then_some(Self { step, author, target })
    }

    /// The live key that the link is about.
    pub fn key(self) -> PublicKey {
        if self.step == Step::AddMaster { self.author } else { self.target }
    }

    /// The master that the link names, or that signed it.
    pub fn master(self) -> PublicKey {
        if self.step == Step::AddMaster { self.target } else { self.author }
    }

    /// The unsigned event for this link.
    pub fn event(self, time: u64, hint: &str, proof: Option<Signature>) -> Event {
        let target = vec!["p".into(), self.target.to_string(), hint.into()];
        let tags = [target].into_iter().chain(proof.map(|proof| tag("proof", hex::encode(proof))));
        Event::unsigned(self.author, time, self.step as u64, tags.collect())
    }
}

impl Change {
    /// The link that this change asks for, given the master of `under`.
    pub fn link(&self, master: PublicKey) -> Link {
        match self.step {
            Step::AddMaster => Link { step: self.step, author: self.under, target: master },
            _ => Link { step: self.step, author: master, target: self.key },
        }
    }

    /// Whether `event` makes this change and nothing more. It may be unsigned only if its author is
    /// a live key, which signs later.
    pub fn is_made_by(&self, event: &Event, basis: &[Event], time: u64) -> bool {
        let Some(link) = Link::of_draft(event) else { return false };
        let add_master = Link { step: Step::AddMaster, author: self.under, target: link.author };
        let is_by_its_master = || basis.iter().any(|event| Link::of(event) == Some(add_master));
        let is_requested = match self.step {
            Step::AddMaster => link == self.link(link.target),
            _ => link == self.link(link.author) && event.sig.is_some() && is_by_its_master(),
        };
        let proof =
            only_tag_value(event, "proof").and_then(lower_hex).filter(|_| self.step != Step::Kill);
        is_requested && event.without_signature() == link.event(time, &self.hint, proof)
    }
}
