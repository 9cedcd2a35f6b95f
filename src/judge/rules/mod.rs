//! From the evidence and the memory to a verdict.

mod case;
mod claims;
mod dating;
mod decide;
mod devices;
mod draft;
mod elsewhere;
mod links;
mod tree;

pub use self::{
    case::{Case, Depth},
    decide::decide,
    draft::Draft,
};
