//! The queries that a source can be asked, and their relay filters.

use coldseal_protocol::{
    discovery::Filter,
    event::{DM_RELAYS_KIND, Event, LINEAGE_KIND, RELAY_LIST_KIND},
    keys::{PublicKey, lower_hex, to_hex},
    timestamp::ATTESTATION_KIND,
    tree::{KINDS, Step},
};

/// All events on one topic about one root, key or event.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Query {
    pub topic: Topic,
    pub subject: [u8; 32],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Topic {
    /// A root's lineage events, bare or in keepsakes.
    Lineage,
    /// The lineage and tree events that a key signed.
    Signed,
    /// The keepsakes of a key's lineage events. The events inside are indexed under `Signed`.
    Kept,
    /// The tree events that name a key.
    Named,
    /// A key's device lists.
    Devices,
    /// A key's relay list (NIP-65). It affects no verdict.
    Relays,
    /// An event's timestamps.
    Proofs,
}

impl Topic {
    pub fn of(self, key: PublicKey) -> Query {
        Query { topic: self, subject: key.0 }
    }

    pub fn filter(self, subjects: &[[u8; 32]]) -> Filter {
        let all = subjects.iter().map(|subject| to_hex(subject)).collect();
        match self {
            Self::Lineage => Filter::lineages(all),
            Self::Signed => Filter::by(&[&[LINEAGE_KIND], &KINDS[..]].concat(), all),
            Self::Kept => Filter::keepsakes(all),
            Self::Named => Filter { kinds: KINDS.into(), p: all, ..Filter::default() },
            Self::Devices => Filter::by(&[DM_RELAYS_KIND], all),
            Self::Relays => Filter::by(&[RELAY_LIST_KIND], all),
            Self::Proofs => Filter { kinds: vec![ATTESTATION_KIND], e: all, ..Filter::default() },
        }
    }
}

impl Query {
    /// The queries that an event answers, going by its unverified fields. Unwrap a keepsake first.
    pub fn answered_by(event: &Event) -> Vec<Self> {
        let tagged = |topic, name| {
            event.values(name).filter_map(lower_hex).map(move |subject| Self { topic, subject })
        };
        let own = |topic: Topic| event.author().map(|key| topic.of(key));
        let mut queries: Vec<_> = tagged(Topic::Lineage, "root").collect();
        match event.kind {
            LINEAGE_KIND if !queries.is_empty() => queries.extend(own(Topic::Signed)),
            DM_RELAYS_KIND => queries.extend(own(Topic::Devices)),
            ATTESTATION_KIND => queries.extend(tagged(Topic::Proofs, "e")),
            kind if Step::of(kind).is_some() => queries
                .extend(own(Topic::Signed).into_iter().chain(tagged(Topic::Named, "p").take(1))),
            _ => {}
        }
        queries.sort();
        queries.dedup();
        queries
    }
}
