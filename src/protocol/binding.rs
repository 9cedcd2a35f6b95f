//! Checks one lineage event by the rules of CRI-01: does it bind its key to a root?

use coldseal_text::t;

use super::{
    event::{Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey, Signature, any_hex, lower_hex},
    seal::Seal,
};

/// The link between a key and a root that a valid lineage event proves.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Binding {
    pub root: RootKey,
    pub pubkey: PublicKey,
    pub label: String,
    pub created_at: u64,
    /// The event's seal, if it is correct.
    pub seal: Option<Seal>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Invalid {
    #[error("{}", t!("lineage-event-kind", lineage_kind = LINEAGE_KIND))]
    Kind,
    #[error("{}", t!("lineage-event-content"))]
    Content,
    #[error("{}", t!("lineage-event-tag", tag = .0))]
    Tag(&'static str),
    #[error("{}", t!("lineage-event-hex", field = .0))]
    Hex(&'static str),
    #[error("{}", t!("lineage-event-other-root"))]
    OtherRoot,
    #[error("{}", t!("lineage-event-root-signature"))]
    RootSignature,
    #[error("{}", t!("lineage-event-event-signature"))]
    EventSignature,
    #[error("{}", t!("lineage-event-unsigned"))]
    Unsigned,
}

impl Binding {
    /// Checks an event that may take part in a lineage: both the root and the key signed.
    pub fn of(event: &Event, root: Option<RootKey>) -> Result<Self, Invalid> {
        let binding = Self::of_either_profile(event, root)?;
        if event.sig.is_some() { Ok(binding) } else { Err(Invalid::Unsigned) }
    }

    /// Like `of`, but an event with neither id nor signature passes on the root's signature alone.
    pub fn of_either_profile(event: &Event, expected: Option<RootKey>) -> Result<Self, Invalid> {
        let (mut binding, proof) = Self::unchecked(event)?;
        let root = binding.root;
        if expected.is_some_and(|expected| expected != root) {
            return Err(Invalid::OtherRoot);
        }
        if !root.signed(&binding.pubkey.0, &proof) {
            return Err(Invalid::RootSignature);
        }
        if (event.id.is_some() || event.sig.is_some()) && !event.is_authentic() {
            return Err(Invalid::EventSignature);
        }
        binding.seal.take_if(|seal| !seal.is_by(root));
        Ok(binding)
    }

    /// The binding of an event that was checked before, without checking its signatures again.
    /// `is_sealed` says whether its seal was correct then.
    pub fn remembered(event: &Event, is_sealed: bool) -> Result<Self, Invalid> {
        let (binding, _) = Self::unchecked(event)?;
        Ok(Self { seal: binding.seal.filter(|_| is_sealed), ..binding })
    }

    /// The binding that the event claims, and the root's signature over its key. No signature is
    /// checked.
    fn unchecked(event: &Event) -> Result<(Self, Signature), Invalid> {
        if event.kind != LINEAGE_KIND {
            return Err(Invalid::Kind);
        }
        if !event.content.is_empty() {
            return Err(Invalid::Content);
        }
        let root = RootKey(lower_hex(only_tag_value(event, "root")?).ok_or(Invalid::Hex("root"))?);
        let proof = any_hex(only_tag_value(event, "sig")?)
            .ok_or(Invalid::Hex(t!("lineage-event-field-root-signature")))?;
        let label = only_tag_value(event, "epoch")?.to_owned();
        let pubkey = event.author().ok_or(Invalid::Hex("pubkey"))?;
        let seal = Seal::read(event, pubkey, &label);
        Ok((Self { root, pubkey, label, created_at: event.created_at, seal }, proof))
    }

    /// Whether `event`, which gave this binding, is sealed and has just the tags that a signer
    /// writes.
    pub fn is_pristine(&self, event: &Event) -> bool {
        let proof = only_tag_value(event, "sig").ok().and_then(lower_hex);
        let rebuilt =
            self.seal.as_ref().zip(proof).map(|(seal, proof)| seal.event(self.root, &proof));
        rebuilt.is_some_and(|rebuilt| rebuilt.tags == event.tags)
    }
}

/// The value of the tag with this name, of which there must be exactly one.
fn only_tag_value<'e>(event: &'e Event, name: &'static str) -> Result<&'e str, Invalid> {
    let mut tags = event.tags_named(name);
    match (tags.next(), tags.next()) {
        (Some([_, value, ..]), None) => Ok(value),
        _ => Err(Invalid::Tag(name)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{event::tag, testing::*};

    /// The second epoch, changed and signed again by its own key.
    fn edited(edit: impl FnOnce(&mut Event)) -> Result<Binding, Invalid> {
        let mut event = sealed(terms(2));
        edit(&mut event);
        Binding::of(&event.signed_by(&key(2)), Some(root()))
    }

    #[test]
    fn each_rule_of_cri_01_is_checked() {
        assert_eq!(edited(|_| ()).unwrap().seal.unwrap().terms, terms(2));
        assert_eq!(edited(|e| e.kind = 1), Err(Invalid::Kind));
        assert_eq!(edited(|e| e.content = " ".into()), Err(Invalid::Content));
        for (at, name) in ["root", "sig", "epoch"].into_iter().enumerate() {
            assert_eq!(edited(|e| e.tags.push(e.tags[at].clone())), Err(Invalid::Tag(name)));
            assert_eq!(edited(|e| e.tags[at].truncate(1)), Err(Invalid::Tag(name)));
        }
        assert_eq!(edited(|e| e.tags[0] = tag("root", pubkey(1))), Err(Invalid::OtherRoot));
        let borrowed = sealed(terms(1)).tags[1].clone();
        assert_eq!(edited(|e| e.tags[1] = borrowed), Err(Invalid::RootSignature));
    }

    #[test]
    fn only_the_exact_seal_is_correct_and_no_seal_spoils_the_verdict() {
        let edits: [fn(&mut Event); 12] = [
            |e| e.created_at += 1,
            |e| e.tags[2][1].push(' '),
            |e| e.tags[4][1] = "3".into(),
            |e| e.tags[4][1] = "02".into(),
            |e| e.tags[4][1] = "+2".into(),
            |e| e.tags[4][2].make_ascii_uppercase(),
            |e| e.tags[4][3].insert(0, '0'),
            |e| e.tags[4][3].clear(),
            |e| e.tags[4][4].make_ascii_uppercase(),
            |e| e.tags[4].push(String::new()),
            |e| e.tags[4].truncate(4),
            |e| e.tags.push(e.tags[4].clone()),
        ];
        for (number, edit) in edits.into_iter().enumerate() {
            assert_eq!(edited(edit).unwrap().seal, None, "edit {number}");
        }
    }

    #[test]
    fn a_second_spelling_of_the_same_message_is_no_seal() {
        let respelled = |terms, edit: fn(&mut Event)| {
            let mut event = sealed(terms);
            edit(&mut event);
            Binding::of(&event.signed_by(&key(1)), None).unwrap().seal
        };
        assert_eq!(respelled(terms(1), |e| e.tags[4][2] = "0".repeat(64)), None);
        assert_eq!(respelled(terms(1), |e| e.tags[4][3] = "0".into()), None);
        let extended = Terms { ext: Some("x".into()), ..terms(1) };
        let ext_in_label = |e: &mut Event| {
            e.tags[4].pop();
            e.tags[2][1].push_str("\0x");
        };
        assert_eq!(respelled(extended, ext_in_label), None);
    }

    #[test]
    fn an_unsigned_event_is_only_a_proof() {
        let event = Event { id: None, sig: None, ..sealed(terms(1)) };
        assert!(Binding::of_either_profile(&event, None).is_ok());
        assert_eq!(Binding::of(&event, None), Err(Invalid::Unsigned));
        let half = Event { sig: None, ..sealed(terms(1)) };
        assert_eq!(Binding::of_either_profile(&half, None), Err(Invalid::EventSignature));
    }
}
