//! The judge's tests. `world` makes events and relays, `story` simulates an owner and a thief in
//! it, and `guarantees` checks random stories against `docs/verdicts.md`. `cases` has single
//! attacks with their exact answers, and `lead` has the attacks that depend on which claim came
//! first.

mod cases;
mod guarantees;
mod lead;
mod story;
mod world;
