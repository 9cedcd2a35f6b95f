//! The companion's module. Its imports are the page's, so it builds for no other target.
//!
//! Rust marks any import as `unsafe`, since it cannot check the type. These only return a number.

#![cfg(target_family = "wasm")]

#[path = "../exports.rs"]
mod exports;

use coldseal::{Machine, Phone as Session};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn date() -> f64;
    safe fn ticks() -> f64;
    safe fn random() -> u32;
}

fn session() -> Session {
    Session::new(Machine { date: || date(), ticks: || ticks(), random: || random() as u8 })
}
