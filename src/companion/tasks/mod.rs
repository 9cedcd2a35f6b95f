//! Work that waits for the network. It is `async` for the browser's sake, where nothing may block.
//! A program's sockets do block, so there such work is done when it is first polled.

mod meter;
mod wait;
#[cfg_attr(not(feature = "companion"), path = "waiting.browser.rs")]
mod waiting;

pub use self::{
    meter::Meter,
    wait::Wait,
    waiting::{all_at_once, pause},
};
