//! The part of a NIP-01 filter that discovery uses.

use serde::Serialize;

use crate::protocol::event::Event;

/// A question for a relay. Serialise it with serde to get the JSON of a `REQ`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Filter {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) ids: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) kinds: Vec<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) authors: Vec<String>,
    #[serde(rename = "#d", skip_serializing_if = "Vec::is_empty")]
    pub(crate) d: Vec<String>,
    #[serde(rename = "#e", skip_serializing_if = "Vec::is_empty")]
    pub(crate) e: Vec<String>,
    #[serde(rename = "#p", skip_serializing_if = "Vec::is_empty")]
    pub(crate) p: Vec<String>,
    #[serde(rename = "#k", skip_serializing_if = "Vec::is_empty")]
    pub(crate) k: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) since: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) until: Option<u64>,
    pub(crate) limit: usize,
}

impl Filter {
    /// Whether a relay was right to send `event`. Relays ignore the fields that they do not know.
    pub(crate) fn matches(&self, event: &Event) -> bool {
        fn allows<T: PartialEq>(wanted: &[T], found: Option<&T>) -> bool {
            wanted.is_empty() || found.is_some_and(|found| wanted.contains(found))
        }
        let tagged = |name, wanted: &[String]| {
            wanted.is_empty() || event.values(name).any(|value| wanted.iter().any(|w| w == value))
        };
        allows(&self.ids, event.id.as_ref())
            && allows(&self.kinds, Some(&event.kind))
            && allows(&self.authors, Some(&event.pubkey))
            && tagged("d", &self.d)
            && tagged("e", &self.e)
            && tagged("p", &self.p)
            && tagged("k", &self.k)
            && (self.since.unwrap_or(0)..=self.until.unwrap_or(u64::MAX))
                .contains(&event.created_at)
    }
}
