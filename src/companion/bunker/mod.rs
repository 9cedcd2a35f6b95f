//! A key that a remote signer holds (NIP-46). Nothing that it answers is taken on trust.

mod address;
mod invitation;
mod session;

pub use self::{
    address::BunkerUrl,
    invitation::invite,
    session::{Bunker, Notifier, SignerNotice},
};
