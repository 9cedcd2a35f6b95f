//! Nostr events (NIP-01), and keepsakes: reposts that preserve a lineage event.

use std::{borrow::Cow, cmp::Reverse};

use coldseal_text::quoted;
use secp256k1::{Keypair, SECP256K1};
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};

use super::keys::{PublicKey, RootKey, Signature, lower_hex};

pub const LINEAGE_KIND: u64 = 30001;
pub const PROFILE_KIND: u64 = 0;
pub const NOTE_KIND: u64 = 1;
/// NIP-09.
pub const DELETION_KIND: u64 = 5;
pub const LOGIN_KIND: u64 = 22242;
pub const FOLLOWS_KIND: u64 = 3;
/// A relay list (NIP-65).
pub const RELAY_LIST_KIND: u64 = 10002;
/// A list of DM relays (NIP-17). A device list has the same kind.
pub const DM_RELAYS_KIND: u64 = 10050;
/// A generic repost (NIP-18).
pub const KEEPSAKE_KIND: u64 = 16;

/// A Nostr event as it arrived, with nothing verified. Make one from its JSON with serde.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Event {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub id: Option<String>,
    #[doc(hidden)]
    pub pubkey: String,
    #[doc(hidden)]
    pub created_at: u64,
    #[doc(hidden)]
    pub kind: u64,
    #[doc(hidden)]
    pub tags: Vec<Vec<String>>,
    #[doc(hidden)]
    pub content: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub sig: Option<String>,
    /// The JSON of the tags and the content as they were signed, if lenient parsing repaired them.
    #[serde(skip)]
    #[doc(hidden)]
    pub signed_json: Option<Box<[String; 2]>>,
}

pub fn tag(name: &str, value: impl ToString) -> Vec<String> {
    vec![name.to_owned(), value.to_string()]
}

/// Signs with BIP-340 and zeros for auxiliary randomness, so that anyone with the key can reproduce
/// the signature.
pub fn sign(message: [u8; 32], key: &Keypair) -> Signature {
    SECP256K1.sign_schnorr_with_aux_rand(&message, key, &[0; 32]).to_byte_array()
}

impl Event {
    #[doc(hidden)]
    pub fn unsigned(author: PublicKey, created_at: u64, kind: u64, tags: Vec<Vec<String>>) -> Self {
        let pubkey = author.to_string();
        let content = String::new();
        Self { id: None, pubkey, created_at, kind, tags, content, sig: None, signed_json: None }
    }

    #[doc(hidden)]
    pub fn to_json(&self) -> String {
        let Some([tags, content]) = self.signed_json.as_deref() else {
            return serde_json::to_string(self).expect("strings and numbers always serialise");
        };
        let Self { created_at, kind, .. } = self;
        let (id, pubkey, sig) = (json!(self.id), json!(self.pubkey), json!(self.sig));
        format!(
            r#"{{"id":{id},"pubkey":{pubkey},"created_at":{created_at},"kind":{kind},"tags":{tags},"content":{content},"sig":{sig}}}"#
        )
    }

    /// Roughly the event's size in memory, in bytes. That can be many times the size of its JSON.
    #[doc(hidden)]
    pub fn footprint(&self) -> usize {
        let texts = self
            .tags
            .iter()
            .flatten()
            .chain([&self.pubkey, &self.content])
            .chain(&self.id)
            .chain(&self.sig)
            .chain(self.signed_json.as_deref().into_iter().flatten());
        size_of::<Self>() + 128 * self.tags.len() + texts.map(|text| 48 + text.len()).sum::<usize>()
    }

    #[doc(hidden)]
    pub fn author(&self) -> Option<PublicKey> {
        lower_hex(&self.pubkey).map(PublicKey)
    }

    /// The tags with this name.
    #[doc(hidden)]
    pub fn tags_named(&self, name: &str) -> impl Iterator<Item = &[String]> {
        let named = move |tag: &&[String]| tag.first().is_some_and(|first| first == name);
        self.tags.iter().map(Vec::as_slice).filter(named)
    }

    /// The first value of each tag with this name.
    #[doc(hidden)]
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        self.tags_named(name).filter_map(|tag| tag.get(1)).map(String::as_str)
    }

    /// The label of a lineage event, safe to print.
    #[doc(hidden)]
    pub fn quoted_label(&self) -> String {
        quoted(self.values("epoch").next().unwrap_or_default())
    }

    /// The relays that a NIP-65 list names to `read` from, or to `write` to.
    #[doc(hidden)]
    pub fn relays_to(&self, purpose: &str) -> impl Iterator<Item = &str> {
        let serves = move |tag: &&[String]| {
            tag.get(2).is_none_or(|marker| marker.is_empty() || marker == purpose)
        };
        self.tags_named("r").filter(serves).filter_map(|tag| tag.get(1)).map(String::as_str)
    }

    /// Of two versions of a replaceable event, relays keep the one for which this is greater.
    #[doc(hidden)]
    pub fn recency(&self) -> (u64, Reverse<Option<&str>>) {
        (self.created_at, Reverse(self.id.as_deref()))
    }

    #[doc(hidden)]
    pub fn without_signature(&self) -> Self {
        Self { id: None, sig: None, ..self.clone() }
    }

    #[doc(hidden)]
    pub fn digest(&self) -> [u8; 32] {
        if let Some([tags, content]) = self.signed_json.as_deref() {
            let pubkey = json!(self.pubkey);
            let Self { created_at, kind, .. } = self;
            return Sha256::digest(format!("[0,{pubkey},{created_at},{kind},{tags},{content}]"))
                .into();
        }
        let fields = (0, &self.pubkey, self.created_at, self.kind, &self.tags, &self.content);
        let json = serde_json::to_vec(&fields).expect("strings and numbers always serialise");
        Sha256::digest(json).into()
    }

    /// Whether the id and the signature are valid (NIP-01).
    #[doc(hidden)]
    pub fn is_authentic(&self) -> bool {
        let id = self.id.as_deref().and_then(lower_hex);
        let signature = self.sig.as_deref().and_then(lower_hex);
        match (id, self.author(), signature) {
            (Some(id), Some(author), Some(signature)) => {
                id == self.digest() && author.signed(id, &signature)
            }
            _ => false,
        }
    }

    /// Whether this is the event `unsigned`, with a valid id and signature added.
    #[doc(hidden)]
    pub fn is_signing_of(&self, unsigned: &Self) -> bool {
        self.without_signature() == *unsigned && self.is_authentic()
    }

    #[doc(hidden)]
    pub fn signature_by(&self, key: &Keypair) -> Signature {
        sign(self.digest(), key)
    }

    pub(crate) fn with_signature(self, signature: &Signature) -> Self {
        let id = Some(hex::encode(self.digest()));
        Self { id, sig: Some(hex::encode(signature)), ..self }
    }

    #[doc(hidden)]
    pub fn signed_by(self, key: &Keypair) -> Self {
        let signature = self.signature_by(key);
        self.with_signature(&signature)
    }

    /// Wraps this event in an unsigned repost, which the event's own key can neither delete nor
    /// replace.
    #[doc(hidden)]
    pub fn keepsake(&self, root: RootKey, author: PublicKey, now: u64) -> Self {
        let id = self.id.as_deref().unwrap_or_default();
        let tags = vec![tag("e", id), tag("p", &self.pubkey), tag("k", self.kind), tag("d", root)];
        Self { content: self.to_json(), ..Self::unsigned(author, now, KEEPSAKE_KIND, tags) }
    }

    /// The wrapped event if this is a keepsake, or else this event. Who wrapped it does not matter.
    #[doc(hidden)]
    pub fn unwrapped(&self) -> Cow<'_, Self> {
        let inner = (self.kind == KEEPSAKE_KIND).then(|| serde_json::from_str(&self.content).ok());
        inner.flatten().map_or(Cow::Borrowed(self), Cow::Owned)
    }
}

/// Of these versions of a replaceable event, the validly signed one that a relay would keep
/// (NIP-01).
pub fn newest<'e>(versions: impl IntoIterator<Item = &'e Event>) -> Option<&'e Event> {
    let mut versions: Vec<_> = versions.into_iter().collect();
    versions.sort_by_key(|event| Reverse(event.recency()));
    versions.into_iter().find(|event| event.is_authentic())
}

impl From<&Keypair> for PublicKey {
    fn from(key: &Keypair) -> Self {
        Self(key.x_only_public_key().0.serialize())
    }
}
