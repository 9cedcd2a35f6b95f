//! seccompiler knows no 32-bit processor.

use crate::signer::protection::access_list::Enforcement;

pub fn limit(_has_display: bool) -> Enforcement {
    close_sockets()
}

pub fn close_sockets() -> Enforcement {
    Err("It needs a 64-bit processor. Take out this machine's radios, or use another".into())
}
