//! The screens that the phone does not have.

mod date_check;
mod devices;
mod follows;
mod lookup;
mod tree;

pub use self::{
    devices::Devices,
    follows::CheckFollows,
    lookup::LookUp,
    tree::{AcceptMaster, KeyTree},
};
