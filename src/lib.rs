//! Which Nostr key speaks for a Coldseal identity?
//!
//! An identity is an ed25519 root that is never online. It authorises one posting key after
//! another, and each key publishes a lineage event that says so. With no default features this
//! crate is just the judge of those events, and of key trees and device lists. It has no I/O of its
//! own, and compiles to WebAssembly: an [`Inquiry`] says what to ask a relay, and gives a
//! [`Verdict`] on whatever came back.
//!
//! ```
//! use coldseal::{Answer, Ending, Event, Inquiry, Memory};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let vectors: serde_json::Value = serde_json::from_str(include_str!("../vectors/known-answers.json"))?;
//! # let ask_relay = |_: &str, _: &str| vectors["events"].to_string();
//! # let post: Event = serde_json::from_value(vectors["events"][1].clone())?;
//! let mut inquiry = Inquiry::new(Memory::default());
//! inquiry.ask("a075faaa41d3e1c24c594eb0ce09a3c3bdae639b10ed99d3de9fd1d5de007b57".parse()?);
//! inquiry.add_relay("wss://relay.example");
//! inquiry.set_time(std::time::UNIX_EPOCH.elapsed()?.as_secs());
//! while inquiry.wants_more() {
//!     for search in inquiry.searches() {
//!         while let Some(filter) = search.next_filter() {
//!             // Your own relay code: send a REQ, and collect the events until EOSE.
//!             let json = ask_relay(search.name(), &serde_json::to_string(&filter)?);
//!             search.take_page(serde_json::from_str::<Vec<Event>>(&json)?, Ending::Done);
//!         }
//!     }
//!     // To settle rival claims by their dates, fetch `wanted_headers` here, for `add_header`.
//! }
//!
//! let (verdicts, memory) = inquiry.judge();
//! let verdict = &verdicts[0];
//! assert!(verdict.is_certain());
//! assert_eq!(verdict.active().unwrap().label, "2025-Q2");
//! assert_eq!(verdict.speaks_for(&post), Answer::Yes);
//! verdict.warnings().for_each(|warning| eprintln!("{warning}"));
//! # Ok(())
//! # }
//! ```
//!
//! Store the [`Memory`] and begin with it next time, so that no relay can move an identity
//! backwards and no thief can displace what was known. `docs/verdicts.md` says what a verdict
//! guarantees.
//!
//! [`Discovery`], [`resolve`] and [`roots_of`] read one root's lineage and nothing else. They are
//! enough if you start from a root. From an npub, use the judge.

#![warn(missing_docs)]

pub use coldseal_judge::{
    Anchor, Answer, Claim, Ending, Identity, Inquiry, Memory, Scheme, Search, Verdict,
};
pub use coldseal_protocol::{
    discovery::{Discovery, Filter},
    event::Event,
    keys::{KeyError, PublicKey, RootKey},
    lineage::{Epoch, Lineage, State, resolve, roots_of},
};
