//! On Windows and macOS the signer cannot confine itself, and says so.

use std::path::Path;

use coldseal_text::t;

use super::access_list::{AccessList, Enforcement};

/// Returns whether each protection is in force: files, system calls, core dumps and tracing.
pub fn confine(_: &AccessList) -> [Enforcement; 4] {
    [(); 4].map(|()| close_sockets())
}

pub fn close_sockets() -> Enforcement {
    Err(t!("protection-only-linux").into())
}

pub fn hazards(_home: Option<&Path>) -> Vec<String> {
    let cure = if cfg!(windows) { "BitLocker" } else { "FileVault" };
    vec![t!("protection-unseen-hazards", cure)]
}
