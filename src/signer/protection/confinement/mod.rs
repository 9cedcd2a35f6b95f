//! Confinement on Linux: Landlock limits file access, and seccomp limits system calls.

#[cfg_attr(target_pointer_width = "32", path = "calls.32-bit.rs")]
mod calls;
mod hazards;

use std::{
    fs,
    path::{Path, PathBuf},
};

use coldseal_text::t;
use landlock::{
    ABI, Access as _, AccessFs, BitFlags, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    RulesetStatus, make_bitflags, path_beneath_rules,
};
use rustix::process::{DumpableBehavior, Resource, dumpable_behavior, getrlimit};

pub use self::{calls::close_sockets, hazards::hazards};
use super::access_list::{Access, AccessList, Enforcement};

/// Returns whether each protection is in force: files, system calls, core dumps and tracing.
pub fn confine(access_list: &AccessList) -> [Enforcement; 4] {
    let is_undumpable = dumpable_behavior() == Ok(DumpableBehavior::NotDumpable);
    let require =
        |condition: bool, shortfall: &str| condition.then_some(()).ok_or(shortfall.to_owned());
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let is_untraced = status.lines().any(|line| line.split_whitespace().eq(["TracerPid:", "0"]));
    [
        require(
            limit_files(access_list).is_ok_and(|status| status != RulesetStatus::NotEnforced),
            t!("protection-no-landlock"),
        ),
        calls::limit(access_list.has_display),
        require(
            is_undumpable && getrlimit(Resource::Core).maximum == Some(0),
            t!("protection-dumps-stay-on"),
        ),
        require(is_undumpable && is_untraced, t!("protection-maybe-traced")),
    ]
}

/// An older kernel enforces the rights that it knows, which include reading, writing and running.
fn limit_files(access_list: &AccessList) -> Result<RulesetStatus, RulesetError> {
    let mut rules = Ruleset::default().handle_access(AccessFs::from_all(ABI::V5))?.create()?;
    for (path, access) in &access_list.paths {
        // A pipe takes no rule, and needs none.
        let _ = (&mut rules).add_rules(path_beneath_rules([path], rights(*access)));
    }
    let mounts = fs::read_to_string("/proc/self/mounts").unwrap_or_default();
    let _ = (&mut rules)
        .add_rules(path_beneath_rules(ecryptfs_lower_folders(&mounts), rights(Access::List)));
    Ok(rules.restrict_self()?.ruleset)
}

/// The folders that hold the ciphertext of eCryptfs mounts. eCryptfs opens them on this process's
/// behalf, so Landlock checks them too. The files in them need no rule, since eCryptfs opens those
/// itself.
fn ecryptfs_lower_folders(mounts: &str) -> Vec<PathBuf> {
    let lower = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [source, target, "ecryptfs", ..] => {
            let folder = PathBuf::from(source.replace("\\040", " "));
            // A folder that the mount hides can be allowed only through the mount point's parent.
            let is_hidden = Path::new(source).starts_with(target) && !folder.is_symlink();
            let parent = Path::new(&target.replace("\\040", " ")).parent().map(Path::to_owned);
            if is_hidden { parent } else { Some(folder) }
        }
        _ => None,
    };
    mounts.lines().filter_map(lower).collect()
}

fn rights(access: Access) -> BitFlags<AccessFs> {
    match access {
        Access::List => AccessFs::ReadDir.into(),
        Access::Read => make_bitflags!(AccessFs::{ReadDir | ReadFile}),
        Access::Device => make_bitflags!(AccessFs::{ReadDir | ReadFile | WriteFile | IoctlDev}),
        Access::Write => make_bitflags!(AccessFs::{ReadDir | MakeReg | WriteFile | RemoveFile}),
        Access::RemoveEmptyFolders => AccessFs::RemoveDir.into(),
        Access::ReadWrite => {
            rights(Access::Write)
                | make_bitflags!(AccessFs::{ReadFile | Truncate | MakeDir | RemoveDir})
        }
    }
}
