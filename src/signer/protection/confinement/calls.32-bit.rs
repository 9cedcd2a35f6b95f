//! seccompiler knows no 32-bit processor.

use crate::signer::protection::needs::Outcome;

pub fn limit(_has_display: bool) -> Outcome {
    close_sockets()
}

pub fn close_sockets() -> Outcome {
    Err("It needs a 64-bit processor. Take out this machine's radios, or use another".into())
}
