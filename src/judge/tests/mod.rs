//! `world` makes events and relays, `story` plays an owner and a thief in it, and `guarantees`
//! holds random stories against the manual. `cases` has single attacks with their exact answers.

mod cases;
mod guarantees;
mod story;
mod world;
