//! The NIP-46 client of the desktop and the phone. Nothing that a signer answers is taken on trust.

mod address;
mod invitation;
mod session;

pub use self::{
    address::BunkerUrl,
    invitation::invite,
    session::{Bunker, Notifier, SignerNotice},
};
