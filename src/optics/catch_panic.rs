//! Catches panics in other people's libraries.
//!
//! The camera libraries panic on a name that a driver cuts in the middle of a character, and on a
//! frame that is longer than its buffer. rqrr and the decoders panic on some pictures.

use std::{
    cell::Cell,
    io,
    panic::{self, AssertUnwindSafe},
    sync::Once,
};

use coldseal_text::t;

thread_local! {
    #[allow(clippy::missing_const_for_thread_local, reason = "it is, and clippy misses that on Windows")]
    static IS_EXPECTED: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic into an error, and prints nothing.
pub fn catch_panic<T>(work: impl FnOnce() -> T) -> io::Result<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_EXPECTED.get() {
                previous_hook(panic);
            }
        }));
    });
    let was_expected = IS_EXPECTED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_EXPECTED.set(was_expected);
    result.map_err(|_| io::Error::other(t!("camera-driver-panicked")))
}

#[test]
fn a_panic_is_an_error() {
    assert!(catch_panic(|| Vec::<u8>::new().remove(0)).is_err());
    assert_eq!(catch_panic(|| catch_panic(|| 7).unwrap()).unwrap(), 7);
    assert!(!IS_EXPECTED.get());
}
