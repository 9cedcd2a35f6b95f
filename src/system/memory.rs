//! Keeps secrets out of swap, core dumps and the dead part of the stack. The allocator wipes the
//! heap.

use std::{
    hint::black_box,
    sync::atomic::{AtomicBool, Ordering},
};

use crate::os;

/// Deeper than any call that handles a secret.
const STACK_BYTES: usize = 256 << 10;

/// What the program may need beside one large allocation.
const SPARE_BYTES: u64 = 4 << 20;

static HAS_PIN_FAILED: AtomicBool = AtomicBool::new(false);

/// Locks the pages of a secret in RAM. They are never unlocked, since secrets may share a page.
pub fn pin<T: ?Sized>(secret: &T) {
    let size = size_of_val(secret);
    match region::lock(std::ptr::from_ref(secret).cast::<u8>(), size.max(1)) {
        Ok(lock) => std::mem::forget(lock),
        Err(_) => HAS_PIN_FAILED.store(true, Ordering::Relaxed),
    }
}

/// An empty buffer whose whole capacity is pinned.
pub fn pinned_buffer(capacity: usize) -> Vec<u8> {
    let mut buffer = Vec::with_capacity(capacity);
    pin(buffer.spare_capacity_mut());
    buffer
}

pub fn pinned_text(capacity: usize) -> String {
    String::from_utf8(pinned_buffer(capacity)).expect("nothing is valid UTF-8")
}

/// Whether every call of `pin` so far has succeeded.
pub fn has_pinned_all() -> bool {
    !HAS_PIN_FAILED.load(Ordering::Relaxed)
}

/// Pins the stack that this thread's next calls will use.
#[inline(never)]
pub fn pin_stack() {
    pin(black_box(&[0_u8; STACK_BYTES]));
}

/// Wipes what this thread's earlier calls left on the stack.
pub fn wipe_stack() {
    zeroize::zeroize_stack::<STACK_BYTES>();
}

/// Runs `work`, which may handle a secret, and then wipes the stack that it used.
pub fn with_stack_wipe<T>(work: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn in_new_frame<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let result = in_new_frame(work);
    wipe_stack();
    result
}

/// Makes the allocator keep freed pages, so that each camera frame does not pay for fresh ones. The
/// C library of most Linux systems returns them to the kernel at once, until it has seen a large
/// block freed (see mallopt(3)).
pub fn keep_freed_pages() {
    drop(black_box(Vec::<u8>::with_capacity(4 << 20)));
}

/// Whether this many bytes are available. Check first, since a failed allocation ends the program.
pub fn can_allocate(bytes: u64) -> bool {
    // A 32-bit program can seldom get more in one piece.
    let addressable = (usize::BITS == 32).then_some(1 << 30);
    os::memory_limits().into_iter().chain(addressable).all(|limit| bytes + SPARE_BYTES < limit)
}

/// The MiB that scrypt takes with this log N, and the block size of age and NIP-49.
pub fn scrypt_mib(work_factor: u8) -> u64 {
    (1 << work_factor) >> 10
}
