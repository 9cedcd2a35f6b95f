//! Lenient parsing of profiles and lists that break NIP-01's types but are validly signed: a tag
//! with `null` or a number in it, or a text that ends in half an emoji.

use std::fmt;

use serde::{Deserialize, Deserializer, de::Visitor};
use serde_json::{json, value::RawValue};

use super::{
    account_data,
    event::{DM_RELAYS_KIND, Event, LINEAGE_KIND},
    keys::{PublicKey, lower_hex},
};

/// An event whose tags and content are still raw JSON.
#[derive(Deserialize)]
struct RawEvent<'j> {
    id: Option<String>,
    pubkey: String,
    created_at: u64,
    kind: u64,
    #[serde(borrow)]
    tags: Option<&'j RawValue>,
    #[serde(borrow)]
    content: Option<&'j RawValue>,
    sig: Option<String>,
}

impl Event {
    /// Parses an event strictly. If that fails, parses a profile or list leniently.
    #[doc(hidden)]
    pub fn read(json: &str) -> serde_json::Result<Self> {
        serde_json::from_str(json)
            .or_else(|error| parse_leniently(json).filter(|event| !event.is_unread()).ok_or(error))
    }

    /// Like [`Self::read`], but a profile or list that cannot be repaired gives a placeholder,
    /// which shows that it exists. See [`Self::is_unread`].
    #[doc(hidden)]
    pub fn read_or_placeholder(json: &str) -> Option<Self> {
        serde_json::from_str(json).ok().or_else(|| parse_leniently(json))
    }

    /// Like [`Self::read_or_placeholder`], but any other malformed event gives a dummy, which counts
    /// towards the size of its page and matches no filter.
    #[doc(hidden)]
    pub fn from_relay(json: &str) -> Self {
        Self::read_or_placeholder(json)
            .unwrap_or_else(|| Self::unsigned(PublicKey([0; 32]), 0, 0, Vec::new()))
    }

    /// For an event from a relay: whether it is a placeholder, of which only the author, kind and
    /// date are known.
    #[doc(hidden)]
    pub fn is_unread(&self) -> bool {
        self.id.is_none()
    }
}

/// Repairs a malformed profile or list. One that cannot be repaired loses its id and signature.
fn parse_leniently(json: &str) -> Option<Event> {
    let RawEvent { id, pubkey, created_at, kind, tags, content, sig } =
        serde_json::from_str(json).ok()?;
    account_data::kinds().find(|&known| known == kind)?;
    let [tags, content] = [tags, content].map(|raw| raw.unwrap_or(RawValue::NULL));
    let event = Event {
        id,
        pubkey,
        created_at,
        kind,
        tags: self::tags(tags).unwrap_or_default(),
        content: text(content),
        sig,
        signed_json: Some([canonical_json(tags, 2), canonical_json(content, 0)].into()),
    };
    // The judge reads lineage events and device lists, and accepts only well-formed ones.
    let is_repaired = event.id.as_deref().and_then(lower_hex) == Some(event.digest())
        && array_items(tags).is_some()
        && ![LINEAGE_KIND, DM_RELAYS_KIND].contains(&kind);
    Some(if is_repaired {
        event
    } else {
        Event { id: None, sig: None, signed_json: None, ..event }
    })
}

/// Parses tags leniently. `None` if `json` is not an array. A `p` or `e` tag whose value is not a
/// string is left out, since it names nothing, and strict relays would refuse the whole list for
/// it.
pub fn tags(json: &RawValue) -> Option<Vec<Vec<String>>> {
    let repair_tag = |tag| match &array_items(tag)?[..] {
        [name, value, ..]
            if ["p", "e"].contains(&&*text(name)) && !value.get().starts_with('"') =>
        {
            None
        }
        all => Some(all.iter().map(|item| text(item)).collect()),
    };
    Some(array_items(json)?.into_iter().filter_map(repair_tag).collect())
}

fn array_items(array: &RawValue) -> Option<Vec<&RawValue>> {
    serde_json::from_str(array.get()).ok()
}

/// The JSON of `value` as JavaScript serialises it for the event's id.
fn canonical_json(value: &RawValue, depth: usize) -> String {
    if let Some(items) = array_items(value).filter(|_| depth > 0) {
        let items: Vec<_> = items.into_iter().map(|item| canonical_json(item, depth - 1)).collect();
        return format!("[{}]", items.join(","));
    }
    let text = serde_json::from_str::<String>(value.get());
    text.map_or_else(|_| value.get().into(), |text| json!(text).to_string())
}

fn text(value: &RawValue) -> String {
    match value.get() {
        "null" => String::new(),
        json if json.starts_with('"') => {
            value.deserialize_bytes(LossyStringVisitor).unwrap_or_default()
        }
        json => json.into(),
    }
}

/// Deserialises a string, and drops the bytes that are not valid UTF-8.
struct LossyStringVisitor;

impl Visitor<'_> for LossyStringVisitor {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<String, E> {
        Ok(bytes.utf8_chunks().map(|chunk| chunk.valid()).collect())
    }
}

#[cfg(test)]
mod tests {
    use secp256k1::{Keypair, SECP256K1};
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::event::sign;

    fn signed(kind: u64, tags: &str) -> String {
        let key = Keypair::from_seckey_slice(SECP256K1, &[1; 32]).unwrap();
        let pubkey = PublicKey::from(&key);
        let id = Sha256::digest(format!(r#"[0,"{pubkey}",5,{kind},{tags},""]"#));
        let sig = hex::encode(sign(id.into(), &key));
        let tags = tags.replace(',', " , ");
        let id = hex::encode(id);
        format!(
            r#"{{"id":"{id}","pubkey":"{pubkey}","created_at":5,"kind":{kind},"tags":{tags},"content":"","sig":"{sig}"}}"#
        )
    }

    #[test]
    fn a_malformed_list_is_repaired_and_its_signature_still_holds() {
        let json = signed(3, r#"[["p","a",null,"Ad\ud83d"],null,["p",7],["t",7,true]]"#);
        let event = Event::read(&json).unwrap();
        assert_eq!(event.tags, [vec!["p", "a", "", "Ad"], vec!["t", "7", "true"]]);
        assert!(event.is_authentic() && serde_json::from_str::<Event>(&json).is_err());
        assert_eq!(Event::read(&event.to_json()).unwrap(), event);
    }

    #[test]
    fn an_event_that_cannot_be_repaired_is_only_a_placeholder() {
        let changed = signed(3, r#"[["p",null]]"#).replace("null", "1");
        for json in [changed, signed(3, "{}"), signed(30001, "[[1]]"), signed(10050, "[[1]]")] {
            assert!(Event::read(&json).is_err(), "{json}");
            assert!(Event::read_or_placeholder(&json).unwrap().is_unread(), "{json}");
        }
        assert_eq!(Event::read_or_placeholder(&signed(1, "[[1]]")), None);
    }
}
