//! The companion's module. Its imports are the page's, so it builds for no other target.
//!
//! Rust marks any import as `unsafe`, since it cannot check the type. These only pass numbers.

#![cfg(target_family = "wasm")]

use coldseal_browser::{Imports, PhoneModule};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn date() -> f64;
    safe fn ticks() -> f64;
    safe fn utc_offset(time: f64) -> f64;
    safe fn random_byte() -> u32;
}

const IMPORTS: Imports = Imports {
    date: || date(),
    ticks: || ticks(),
    utc_offset: |time| utc_offset(time),
    random_byte: || random_byte() as u8,
};

coldseal_browser::export_module!(PhoneModule, PhoneModule::new(IMPORTS));
