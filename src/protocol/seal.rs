//! The seal: the root's signature over an epoch's place in the lineage.

use serde::{Deserialize, Serialize};

use super::{
    event::{Event, LINEAGE_KIND, tag},
    keys::{PublicKey, RootKey, Signature, lower_hex, to_hex},
};

const DOMAIN: &[u8] = b"coldseal/seal/v1";
/// JavaScript's numbers are exact below this.
const TIME_LIMIT: u64 = 1 << 53;

/// The fields that a seal signs.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Terms {
    pub position: u32,
    pub created_at: u64,
    pub pubkey: PublicKey,
    pub label: String,
    pub previous: Option<PublicKey>,
    /// When earlier keys stopped speaking for the identity.
    pub cutoff: Option<u64>,
    /// Reserved for a later version, which gives it a meaning.
    pub ext: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Seal {
    pub terms: Terms,
    #[serde(with = "hex")]
    pub signature: Signature,
}

impl Terms {
    pub fn of_adoption(pubkey: PublicKey, created_at: u64) -> Self {
        Self {
            position: 0,
            created_at,
            pubkey,
            label: "0".into(),
            previous: None,
            cutoff: None,
            ext: None,
        }
    }

    /// Whether a theft at this time reaches back to the epoch's start. For an adopted key, a theft
    /// at the very start does not, so that the key keeps its earlier posts.
    #[doc(hidden)]
    pub fn is_cut_off_by(&self, theft: u64) -> bool {
        theft < self.created_at || (theft == self.created_at && self.position > 0)
    }

    /// Whether the cutoff is before the epoch's start, which disowns earlier keys' posts since
    /// then.
    #[doc(hidden)]
    pub fn reports_theft(&self) -> bool {
        self.cutoff.is_some_and(|cutoff| cutoff < self.created_at)
    }

    /// Whether these are the terms of `other`, sealed again with an earlier cutoff.
    #[doc(hidden)]
    pub fn amends(&self, other: &Self) -> bool {
        self.cutoff < other.cutoff && *self == Self { cutoff: self.cutoff, ..other.clone() }
    }

    /// The message that the root signs. It is never 32 bytes long, so its signature can never
    /// authorise a key.
    pub fn message(&self, root: RootKey) -> Vec<u8> {
        let mut message = [
            DOMAIN,
            &root.0,
            &self.pubkey.0,
            &self.position.to_be_bytes(),
            &self.created_at.to_be_bytes(),
            &self.previous.map_or([0; 32], |key| key.0),
            &self.cutoff.unwrap_or(0).to_be_bytes(),
            self.label.as_bytes(),
        ]
        .concat();
        if let Some(ext) = &self.ext {
            message.push(0);
            message.extend(ext.as_bytes());
        }
        message
    }

    /// Whether the terms are in range, and no other terms give the same `message`.
    fn are_well_formed(&self) -> bool {
        (1..TIME_LIMIT).contains(&self.created_at)
            && self.cutoff.is_none_or(|cutoff| (1..=self.created_at).contains(&cutoff))
            && self.previous != Some(PublicKey([0; 32]))
            && !self.label.contains('\0')
    }
}

impl Seal {
    pub fn is_by(&self, root: RootKey) -> bool {
        self.terms.are_well_formed() && root.signed(&self.terms.message(root), &self.signature)
    }

    /// The event's only seal, if it is spelled exactly as `Seal::tag` writes it. Its signature is
    /// not checked.
    pub fn read(event: &Event, pubkey: PublicKey, label: &str) -> Option<Self> {
        let mut seals = event.tags_named("seal");
        let (Some(written), None) = (seals.next(), seals.next()) else { return None };
        let [_, position, previous, cutoff, signature, rest @ ..] = written else { return None };
        let terms = Terms {
            position: position.parse().ok()?,
            created_at: event.created_at,
            pubkey,
            label: label.to_owned(),
            previous: lower_hex(previous).map(PublicKey),
            cutoff: cutoff.parse().ok(),
            ext: rest.first().cloned(),
        };
        Some(Self { terms, signature: lower_hex(signature)? }).filter(|seal| seal.tag() == written)
    }

    fn tag(&self) -> Vec<String> {
        let Terms { position, previous, cutoff, ext, .. } = &self.terms;
        let mut tag = tag("seal", position);
        tag.push(previous.map(|key| key.to_string()).unwrap_or_default());
        tag.push(cutoff.map(|time| time.to_string()).unwrap_or_default());
        tag.push(to_hex(&self.signature));
        tag.extend(ext.clone());
        tag
    }

    /// The lineage event for this seal, ready for the epoch key to sign.
    pub fn event(&self, root: RootKey, proof: &Signature) -> Event {
        let Terms { pubkey, label, created_at, .. } = &self.terms;
        let mut event = proof_event(root, *pubkey, label, *created_at, proof);
        event.tags.extend([tag("d", root), self.tag()]);
        event
    }
}

/// The unsigned event exactly as CRI-01 specifies it, with no seal. `proof` is the root's signature
/// over `pubkey`.
pub fn proof_event(
    root: RootKey,
    pubkey: PublicKey,
    label: &str,
    created_at: u64,
    proof: &Signature,
) -> Event {
    let tags = vec![tag("root", root), tag("sig", hex::encode(proof)), tag("epoch", label)];
    Event::unsigned(pubkey, created_at, LINEAGE_KIND, tags)
}
