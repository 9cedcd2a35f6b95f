//! Parts that several screens share.

mod account_form;
mod journey;
mod keyring;
mod relay_selection;
pub mod review;
mod saving;
mod signer_app;
pub mod timeline;

pub use self::{
    account_form::AccountForm,
    journey::Journey,
    keyring::{Keyring, WantedKey},
    relay_selection::RelaySelection,
    saving::{save_events, save_unsigned},
};
