//! The offline signer.

use std::{alloc::System, process::ExitCode};

use zeroizing_alloc::ZeroAlloc;

/// Wipes every block of the heap as it is freed, so that the copies of secrets which libraries
/// make are wiped too.
#[global_allocator]
static ALLOCATOR: ZeroAlloc<System> = ZeroAlloc(System);

fn main() -> ExitCode {
    coldseal_desktop::signer_main()
}
