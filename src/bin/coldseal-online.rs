//! The online companion.

use std::process::ExitCode;

use mimalloc::MiMalloc;
use zeroizing_alloc::ZeroAlloc;

/// Hot keys pass through this program, so it wipes its heap as the signer does. The system's
/// allocator would take a fifth of the time of checking a follow list again.
#[global_allocator]
static ALLOCATOR: ZeroAlloc<MiMalloc> = ZeroAlloc(MiMalloc);

fn main() -> ExitCode {
    coldseal_desktop::companion_main()
}
