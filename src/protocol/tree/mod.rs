//! The key tree: each live key names a cold master, which alone can add keys or kill them.

mod flaw;
mod link;
mod validate;

#[cfg(test)]
mod tests;

pub use self::{
    flaw::{Flaw, Idleness},
    link::{Change, KINDS, Link, Step},
    validate::{Entry, MAX_LEVELS, Member, Tree, resolve},
};
