//! Which Nostr key speaks for a Coldseal identity?
//!
//! An identity is an ed25519 root that is never online. It authorises one posting key after
//! another, and each key publishes a lineage event that says so. With no default features this
//! crate is just the reader of those events, with no I/O of its own: [`Discovery`] says what to ask
//! a relay, and [`resolve`] reads whatever came back.
//!
//! ```
//! use coldseal::{Discovery, Event, RootKey, State, resolve};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let vectors: serde_json::Value = serde_json::from_str(include_str!("../vectors/known-answers.json"))?;
//! # let ask_relay = |_: &str| vectors["events"].to_string();
//! let root: RootKey = "03a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8".parse()?;
//!
//! let mut discovery = Discovery::new();
//! discovery.seek_root(root);
//! while let Some(filter) = discovery.next_filter() {
//!     // Your own relay code: send a REQ, and collect the events until EOSE.
//!     let json = ask_relay(&serde_json::to_string(&filter)?);
//!     discovery.take_page(serde_json::from_str::<Vec<Event>>(&json)?);
//! }
//! assert!(discovery.is_complete());
//!
//! let lineage = resolve(root, discovery.events());
//! assert_eq!(lineage.state(), State::Active);
//! let active = lineage.active().unwrap();
//! assert_eq!(active.label, "2025-Q2");
//! println!("follow {}", active.pubkey.to_npub());
//! lineage.warnings().for_each(|warning| eprintln!("{warning}"));
//! # Ok(())
//! # }
//! ```
//!
//! Store [`Lineage::evidence`] and pass it in again next time, so that no relay can move an
//! identity backwards. To start from an npub, use [`Discovery::seek_key`] and [`roots_of`].

// Each program uses only its own half of the code that they share.
#![cfg_attr(
    not(all(feature = "signer", feature = "companion", feature = "window", feature = "camera")),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "_program")]
mod cli;
#[cfg(feature = "companion")]
mod companion;
#[cfg(all(
    any(fuzzing, test),
    feature = "signer",
    feature = "companion",
    feature = "camera",
    target_os = "linux"
))]
#[doc(hidden)]
pub mod fuzz;
#[cfg(feature = "_program")]
mod gap;
mod judge;
#[cfg(feature = "_program")]
mod optics;
mod plan;
mod protocol;
#[cfg(feature = "signer")]
mod signer;
#[cfg(feature = "_program")]
mod system;
#[cfg(all(feature = "window", feature = "_program"))]
mod window;

// The programs' entry points, which are no part of the library's interface.
#[cfg(feature = "companion")]
#[doc(hidden)]
pub use crate::cli::online::main as companion_main;
#[cfg(feature = "signer")]
#[doc(hidden)]
pub use crate::cli::signer::main as signer_main;
pub use crate::judge::{
    Anchor, Answer, Claim, Ending, Identity, Inquiry, Memory, Scheme, Search, Verdict,
};
pub use crate::protocol::{
    discovery::{Discovery, Filter},
    event::Event,
    keys::{KeyError, PublicKey, RootKey},
    lineage::{Epoch, Lineage, State, resolve, roots_of},
};
