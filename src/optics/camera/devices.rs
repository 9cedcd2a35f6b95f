//! Lists Linux's video device files.

use std::{
    fs::{self, DirEntry},
    path::PathBuf,
};

/// Each `/dev/videoN`, in order.
pub fn devices() -> Vec<(u32, PathBuf)> {
    let entries = fs::read_dir("/dev").into_iter().flatten().flatten();
    let numbered = |entry: DirEntry| {
        Some((entry.file_name().to_str()?.strip_prefix("video")?.parse().ok()?, entry.path()))
    };
    let mut devices: Vec<_> = entries.filter_map(numbered).collect();
    devices.sort();
    devices
}
