//! The part of a NIP-01 filter that discovery uses.

use serde::Serialize;

use crate::event::{Event, KEEPSAKE_KIND, LINEAGE_KIND};

/// The most keys or ids in a filter. Some relays allow 100 values, counted over all of its tags.
pub const MAX_VALUES: usize = 96;

/// A NIP-01 filter. Serialise it with serde to get the JSON of a `REQ`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Filter {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub ids: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub kinds: Vec<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub authors: Vec<String>,
    #[serde(rename = "#d", skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub d: Vec<String>,
    #[serde(rename = "#e", skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub e: Vec<String>,
    #[serde(rename = "#p", skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub p: Vec<String>,
    #[serde(rename = "#k", skip_serializing_if = "Vec::is_empty")]
    #[doc(hidden)]
    pub k: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub since: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[doc(hidden)]
    pub until: Option<u64>,
    #[doc(hidden)]
    pub limit: usize,
}

impl Filter {
    /// One filter for each batch of at most `MAX_VALUES` keys or ids.
    #[doc(hidden)]
    pub fn batches<T: ToString>(items: &[T], of: impl Fn(Vec<String>) -> Self) -> Vec<Self> {
        items.chunks(MAX_VALUES).map(|batch| of(batch.iter().map(T::to_string).collect())).collect()
    }

    #[doc(hidden)]
    pub fn by(kinds: &[u64], authors: Vec<String>) -> Self {
        Self { kinds: kinds.into(), authors, ..Self::default() }
    }

    /// The lineage events of these roots, and their keepsakes.
    #[doc(hidden)]
    pub fn lineages(d: Vec<String>) -> Self {
        Self { kinds: vec![LINEAGE_KIND, KEEPSAKE_KIND], d, ..Self::default() }
    }

    /// The keepsakes of these keys' lineage events.
    #[doc(hidden)]
    pub fn keepsakes(p: Vec<String>) -> Self {
        Self { kinds: vec![KEEPSAKE_KIND], p, k: vec![LINEAGE_KIND.to_string()], ..Self::default() }
    }

    /// Whether `event` matches this filter. Check what a relay sends, since relays ignore the
    /// fields that they do not know.
    #[doc(hidden)]
    pub fn matches(&self, event: &Event) -> bool {
        // Comparing the first bytes nearly always saves comparing the rest.
        let has = |wanted: &[String], found: &str| {
            wanted.iter().any(|one| one.bytes().next() == found.bytes().next() && one == found)
        };
        let tagged = |name, wanted: &[String]| {
            wanted.is_empty() || event.values(name).any(|value| has(wanted, value))
        };
        (self.ids.is_empty() || event.id.as_ref().is_some_and(|id| has(&self.ids, id)))
            && (self.kinds.is_empty() || self.kinds.contains(&event.kind))
            && (self.authors.is_empty() || has(&self.authors, &event.pubkey))
            && tagged("d", &self.d)
            && tagged("e", &self.e)
            && tagged("p", &self.p)
            && tagged("k", &self.k)
            && (self.since.unwrap_or(0)..=self.until.unwrap_or(u64::MAX))
                .contains(&event.created_at)
    }
}
