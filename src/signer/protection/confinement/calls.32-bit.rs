//! Stubs that report the seccomp filter as missing, since seccompiler supports no 32-bit processor.

use coldseal_text::t;

use crate::protection::access_list::Enforcement;

pub fn limit(_has_display: bool) -> Enforcement {
    close_sockets()
}

pub fn close_sockets() -> Enforcement {
    Err(t!("protection-needs-64-bits").into())
}
