//! Landlock for files, and seccomp for everything else that leads out of the process.

use std::{
    collections::BTreeMap,
    env::consts::ARCH,
    fs,
    path::{Path, PathBuf},
};

use landlock::{
    ABI, Access as _, AccessFs, BitFlags, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    RulesetStatus, make_bitflags, path_beneath_rules,
};
use rustix::process::{DumpableBehavior, Resource, dumpable_behavior, getrlimit};
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter,
    SeccompRule, sock_filter,
};

use super::{Access, Needs, Outcome};

const SOCKET_CALLS: [libc::c_long; 3] = [libc::SYS_socket, libc::SYS_socketpair, libc::SYS_connect];
const FORBIDDEN_CALLS: [libc::c_long; 16] = [
    libc::SYS_bind,
    libc::SYS_listen,
    libc::SYS_accept,
    libc::SYS_accept4,
    // A ring makes sockets without a system call.
    libc::SYS_io_uring_setup,
    libc::SYS_io_uring_enter,
    libc::SYS_bpf,
    libc::SYS_execve,
    libc::SYS_execveat,
    libc::SYS_init_module,
    libc::SYS_finit_module,
    libc::SYS_setns,
    // Another process could be made to do what this one may not.
    libc::SYS_ptrace,
    libc::SYS_process_vm_readv,
    libc::SYS_process_vm_writev,
    libc::SYS_pidfd_getfd,
];

/// The outcomes for files, system calls, core dumps and tracing.
pub fn confine(needs: &Needs) -> [Outcome; 4] {
    let is_private = dumpable_behavior() == Ok(DumpableBehavior::NotDumpable);
    let holds = |is_so: bool, shortfall: &str| is_so.then_some(()).ok_or(shortfall.to_owned());
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let is_alone = status.lines().any(|line| line.split_whitespace().eq(["TracerPid:", "0"]));
    [
        holds(
            limit_files(needs).is_ok_and(|status| status != RulesetStatus::NotEnforced),
            "This kernel has no Landlock. Use Linux 5.13 or later, with landlock in its lsm= list",
        ),
        limit_calls(needs.has_display).map_err(no_seccomp),
        holds(
            is_private && getrlimit(Resource::Core).maximum == Some(0),
            "The system refuses to turn them off. Use another machine",
        ),
        holds(
            is_private && is_alone,
            "Another program may be tracing it already. Start it directly",
        ),
    ]
}

pub fn close_sockets() -> Outcome {
    forbid(SOCKET_CALLS.map(|call| (call, Vec::new())).into()).map_err(no_seccomp)
}

fn no_seccomp(cause: seccompiler::Error) -> String {
    format!("The kernel refuses a seccomp filter ({cause}). Use a distribution's usual kernel")
}

/// An older kernel enforces the rights that it knows, which include reading, writing and running.
fn limit_files(needs: &Needs) -> Result<RulesetStatus, RulesetError> {
    let mut rules = Ruleset::default().handle_access(AccessFs::from_all(ABI::V5))?.create()?;
    for (path, access) in &needs.paths {
        // A pipe takes no rule, and needs none.
        let _ = (&mut rules).add_rules(path_beneath_rules([path], rights(*access)));
    }
    let mounts = fs::read_to_string("/proc/self/mounts").unwrap_or_default();
    let _ =
        (&mut rules).add_rules(path_beneath_rules(under_ecryptfs(&mounts), rights(Access::List)));
    Ok(rules.restrict_self()?.ruleset)
}

/// eCryptfs opens the folder that holds a folder's ciphertext in our name, and Landlock checks
/// that too. Files it opens by itself.
fn under_ecryptfs(mounts: &str) -> Vec<PathBuf> {
    let lower = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [source, target, "ecryptfs", ..] => {
            let folder = PathBuf::from(source.replace("\\040", " "));
            // One that is mounted over can be named only by what is above it.
            let is_hidden = Path::new(source).starts_with(target) && !folder.is_symlink();
            let above = Path::new(&target.replace("\\040", " ")).parent().map(Path::to_owned);
            if is_hidden { above } else { Some(folder) }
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
        Access::Deliver => make_bitflags!(AccessFs::{ReadDir | MakeReg | WriteFile | RemoveFile}),
        Access::Tidy => AccessFs::RemoveDir.into(),
        Access::Own => {
            rights(Access::Deliver)
                | make_bitflags!(AccessFs::{ReadFile | Truncate | MakeDir | RemoveDir})
        }
    }
}

fn limit_calls(has_display: bool) -> Result<(), seccompiler::Error> {
    let when = |argument, comparison, value: u64| {
        SeccompCondition::new(argument, SeccompCmpArgLen::Dword, comparison, value)
            .and_then(|condition| SeccompRule::new(vec![condition]))
    };
    let mut calls = BTreeMap::from(FORBIDDEN_CALLS.map(|call| (call, Vec::new())));
    // These would type commands into the shell that started us.
    let typing = [libc::TIOCSTI, libc::TIOCLINUX].map(|code| when(1, SeccompCmpOp::Eq, code as _));
    calls.insert(libc::SYS_ioctl, typing.into_iter().collect::<Result<_, _>>()?);
    if has_display {
        calls.insert(libc::SYS_socket, vec![when(0, SeccompCmpOp::Ne, libc::AF_UNIX as u64)?]);
    } else {
        calls.extend(SOCKET_CALLS.map(|call| (call, Vec::new())));
    }
    forbid(calls)?;
    if cfg!(target_arch = "x86_64") { forbid_x32() } else { Ok(()) }
}

/// A call with no rule is always refused. One from another architecture kills the process.
fn forbid(calls: BTreeMap<libc::c_long, Vec<SeccompRule>>) -> Result<(), seccompiler::Error> {
    let refusal = SeccompAction::Errno(libc::EPERM as u32);
    let calls = calls.into_iter().map(|(call, rules)| (call as _, rules)).collect();
    let filter = SeccompFilter::new(calls, SeccompAction::Allow, refusal, ARCH.try_into()?)?;
    seccompiler::apply_filter_all_threads(&BpfProgram::try_from(filter)?)
}

/// The x32 interface has each call again under another number, and passes for x86-64.
fn forbid_x32() -> Result<(), seccompiler::Error> {
    const FIRST_X32_CALL: u32 = 0x4000_0000;
    let step = |code: u32, jf, k| sock_filter { code: code as u16, jt: 0, jf, k };
    seccompiler::apply_filter_all_threads(&[
        step(libc::BPF_LD | libc::BPF_W | libc::BPF_ABS, 0, 0),
        step(libc::BPF_JMP | libc::BPF_JGE | libc::BPF_K, 1, FIRST_X32_CALL),
        step(libc::BPF_RET, 0, libc::SECCOMP_RET_ERRNO | libc::EPERM as u32),
        step(libc::BPF_RET, 0, libc::SECCOMP_RET_ALLOW),
    ])
}
