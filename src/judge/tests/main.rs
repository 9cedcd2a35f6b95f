//! `world` makes events and relays, `story` plays an owner and a thief in it, and `guarantees`
//! holds random stories against the manual. `cases` has single attacks with their exact answers,
//! and `lead` has those that turn on who came first.

mod cases;
mod guarantees;
mod lead;
mod story;
mod world;
