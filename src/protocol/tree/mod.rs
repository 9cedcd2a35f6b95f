//! The key tree: each live key names a cold master, which alone can add keys or kill them.

mod flaw;
mod link;
mod resolve;

#[cfg(test)]
mod tests;

pub use self::{
    flaw::{Flaw, NoEffect},
    link::{Change, KINDS, Link, Step},
    resolve::{MAX_LEVELS, Member, Tree, TreeEvent, resolve},
};
