//! The seccomp filter, which forbids the system calls that reach the network or other processes.

use std::{collections::BTreeMap, env::consts::ARCH};

use coldseal_text::t;
use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter,
    SeccompRule, sock_filter,
};

use crate::protection::access_list::Enforcement;

const SOCKET_CALLS: [libc::c_long; 3] = [libc::SYS_socket, libc::SYS_socketpair, libc::SYS_connect];
const FORBIDDEN_CALLS: [libc::c_long; 16] = [
    libc::SYS_bind,
    libc::SYS_listen,
    libc::SYS_accept,
    libc::SYS_accept4,
    // An io_uring can create sockets without the `socket` call.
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

pub fn limit(has_display: bool) -> Enforcement {
    limit_calls(has_display).map_err(no_seccomp)
}

pub fn close_sockets() -> Enforcement {
    forbid(SOCKET_CALLS.map(|call| (call, Vec::new())).into()).map_err(no_seccomp)
}

fn no_seccomp(cause: seccompiler::Error) -> String {
    t!("protection-no-seccomp", cause)
}

fn limit_calls(has_display: bool) -> Result<(), seccompiler::Error> {
    let rule = |argument, comparison, value: u64| {
        SeccompCondition::new(argument, SeccompCmpArgLen::Dword, comparison, value)
            .and_then(|condition| SeccompRule::new(vec![condition]))
    };
    let mut calls = BTreeMap::from(FORBIDDEN_CALLS.map(|call| (call, Vec::new())));
    // These ioctls could type commands into the shell that started the signer.
    let input_injection =
        [libc::TIOCSTI, libc::TIOCLINUX].map(|code| rule(1, SeccompCmpOp::Eq, code as _));
    calls.insert(libc::SYS_ioctl, input_injection.into_iter().collect::<Result<_, _>>()?);
    if has_display {
        calls.insert(libc::SYS_socket, vec![rule(0, SeccompCmpOp::Ne, libc::AF_UNIX as u64)?]);
    } else {
        calls.extend(SOCKET_CALLS.map(|call| (call, Vec::new())));
    }
    forbid(calls)?;
    if cfg!(target_arch = "x86_64") { forbid_x32() } else { Ok(()) }
}

/// Installs a filter on all threads. A listed call with no rule is always refused. A call from
/// another architecture kills the process.
fn forbid(calls: BTreeMap<libc::c_long, Vec<SeccompRule>>) -> Result<(), seccompiler::Error> {
    let refusal = SeccompAction::Errno(libc::EPERM as u32);
    let calls = calls.into_iter().map(|(call, rules)| (call as _, rules)).collect();
    let filter = SeccompFilter::new(calls, SeccompAction::Allow, refusal, ARCH.try_into()?)?;
    seccompiler::apply_filter_all_threads(&BpfProgram::try_from(filter)?)
}

/// The x32 ABI offers each call under a second number, and seccomp reports its architecture as
/// x86-64.
fn forbid_x32() -> Result<(), seccompiler::Error> {
    const FIRST_X32_CALL: u32 = 0x4000_0000;
    let instruction = |code: u32, jf, k| sock_filter { code: code as u16, jt: 0, jf, k };
    seccompiler::apply_filter_all_threads(&[
        instruction(libc::BPF_LD | libc::BPF_W | libc::BPF_ABS, 0, 0),
        instruction(libc::BPF_JMP | libc::BPF_JGE | libc::BPF_K, 1, FIRST_X32_CALL),
        instruction(libc::BPF_RET, 0, libc::SECCOMP_RET_ERRNO | libc::EPERM as u32),
        instruction(libc::BPF_RET, 0, libc::SECCOMP_RET_ALLOW),
    ])
}
