//! Detects dangers to the root that the signer cannot remove: unencrypted swap, Bluetooth, and a
//! home folder in RAM.

use std::{
    fs,
    os::unix::fs::{FileTypeExt, MetadataExt},
    path::{Path, PathBuf},
};

use coldseal_system::files;
use coldseal_text::{inert, t};
use rustix::fs::{major, minor};

use crate::network_interfaces;

/// The limit on nested block devices, which is more than any real stack of volumes has.
const MAX_LAYERS: u32 = 8;

pub fn hazards(home: Option<&Path>) -> Vec<String> {
    let system = Path::new("/");
    let swaps = unencrypted_swaps(system, device_of)
        .into_iter()
        .map(|swap| t!("hazard-swap", swap = inert(&swap, 80)));
    let bluetooth = has_bluetooth(system).then(|| t!("hazard-bluetooth").into());
    let home_in_memory = home
        .filter(|home| is_in_memory(home))
        .map(|home| t!("hazard-folder-in-memory", path = files::name(home)));
    swaps.chain(bluetooth).chain(home_in_memory).collect()
}

/// The swap areas that are not known to be in memory or behind dm-crypt.
fn unencrypted_swaps(system: &Path, device_of: impl Fn(&str) -> Option<String>) -> Vec<String> {
    let table = fs::read_to_string(system.join("proc/swaps")).unwrap_or_default();
    let names = table.lines().skip(1).filter_map(|line| line.split_whitespace().next());
    let is_safe = |name: &str| {
        let block = |device| system.join("sys/dev/block").join(device);
        name.starts_with("/dev/zram")
            || device_of(name).is_some_and(|device| is_encrypted(&block(device), MAX_LAYERS))
    };
    names.map(|name| name.replace("\\040", " ")).filter(|name| !is_safe(name)).collect()
}

/// "MAJOR:MINOR" of a partition, or of the one that holds a file.
fn device_of(path: &str) -> Option<String> {
    let metadata = fs::metadata(path).ok()?;
    let device =
        if metadata.file_type().is_block_device() { metadata.rdev() } else { metadata.dev() };
    Some(format!("{}:{}", major(device as _), minor(device as _)))
}

fn is_encrypted(block: &Path, layers: u32) -> bool {
    let below = entries(&block.join("slaves"));
    file_matches(block.join("dm/uuid"), |uuid| uuid.starts_with("CRYPT-"))
        || (layers > 0
            && !below.is_empty()
            && below.iter().all(|block| is_encrypted(block, layers - 1)))
}

fn has_bluetooth(system: &Path) -> bool {
    entries(&system.join("sys/class/bluetooth"))
        .iter()
        .any(|adapter| !network_interfaces::is_blocked(adapter))
}

fn is_in_memory(folder: &Path) -> bool {
    const TMPFS: u32 = 0x0102_1994;
    const RAMFS: u32 = 0x8584_58f6;
    rustix::fs::statfs(folder).is_ok_and(|metadata| matches!(metadata.f_type as u32, TMPFS | RAMFS))
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

fn file_matches(file: PathBuf, test: impl FnOnce(&str) -> bool) -> bool {
    fs::read_to_string(file).is_ok_and(|text| test(text.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system(files: &[(&str, &str)]) -> tempfile::TempDir {
        let system = tempfile::tempdir().unwrap();
        for (path, text) in files {
            let path = system.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        system
    }

    #[test]
    fn only_swap_in_memory_or_wholly_behind_dm_crypt_is_safe() {
        let table = "Filename Type\n/dev/zram0 partition\n/luks p\n/lvm-on-luks p\n/half p\n\
                     /dev/sda2 p\n/my\\040swap file\n";
        let system = system(&[
            ("proc/swaps", table),
            ("sys/dev/block/luks/dm/uuid", "CRYPT-LUKS2-1\n"),
            ("sys/dev/block/lvm-on-luks/dm/uuid", "LVM-1\n"),
            ("sys/dev/block/lvm-on-luks/slaves/dm-0/dm/uuid", "CRYPT-LUKS2-1\n"),
            ("sys/dev/block/half/slaves/dm-0/dm/uuid", "CRYPT-LUKS2-1\n"),
            ("sys/dev/block/half/slaves/sdb1/size", "1\n"),
        ]);
        let unencrypted = unencrypted_swaps(system.path(), |name| Some(name[1..].into()));
        assert_eq!(unencrypted, ["/half", "/dev/sda2", "/my swap"]);
    }

    #[test]
    fn bluetooth_counts_unless_it_is_blocked() {
        let (soft, hard) =
            ("sys/class/bluetooth/hci0/rfkill1/soft", "sys/class/bluetooth/hci0/rfkill1/hard");
        assert!(!has_bluetooth(system(&[]).path()));
        assert!(has_bluetooth(system(&[(soft, "0\n"), (hard, "0\n")]).path()));
        assert!(!has_bluetooth(system(&[(soft, "1\n"), (hard, "0\n")]).path()));
    }
}
