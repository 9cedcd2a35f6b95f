//! "Am I protected?", and the one thing to do next.

mod headline;
mod old_keys;
mod overview;
mod rows;
pub mod upkeep;
mod welcome;

pub use self::overview::Home;
