//! On Windows and macOS the signer cannot confine itself, and says so.

use std::path::Path;

use super::access_list::{AccessList, Enforcement};

/// The outcomes for files, system calls, core dumps and tracing.
pub fn confine(_: &AccessList) -> [Enforcement; 4] {
    [(); 4].map(|()| close_sockets())
}

pub fn close_sockets() -> Enforcement {
    Err("Coldseal can do that only on Linux. Its live image runs on most PCs".into())
}

pub fn hazards(_home: Option<&Path>) -> Vec<String> {
    let cure = if cfg!(windows) { "BitLocker" } else { "FileVault" };
    vec![format!(
        "Coldseal cannot see here whether Bluetooth is on, or whether memory is written to the disk. \
         Turn off Bluetooth, and turn on {cure}."
    )]
}
