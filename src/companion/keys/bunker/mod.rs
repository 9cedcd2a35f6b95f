//! The NIP-46 client of the desktop and the phone. Nothing that a signer answers is taken on trust.

mod address;
mod invitation;
mod permissions;
mod session;

pub use self::{
    address::BunkerUrl,
    invitation::invite,
    permissions::Permissions,
    session::{Bunker, Notifier, SignerNotice},
};
