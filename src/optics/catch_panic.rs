//! Some libraries panic on what they are given: those for cameras on a name that a driver cuts in
//! the middle of a letter or a frame that is longer than its buffer, and rqrr on some pictures.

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
pub fn catch_panic<T>(ask: impl FnOnce() -> T) -> io::Result<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_EXPECTED.get() {
                usual(panic);
            }
        }));
    });
    let before = IS_EXPECTED.replace(true);
    let answer = panic::catch_unwind(AssertUnwindSafe(ask));
    IS_EXPECTED.set(before);
    answer.map_err(|_| io::Error::other(t!("camera-driver-panicked")))
}

#[test]
fn a_panic_is_an_error() {
    assert!(catch_panic(|| Vec::<u8>::new().remove(0)).is_err());
    assert_eq!(catch_panic(|| catch_panic(|| 7).unwrap()).unwrap(), 7);
    assert!(!IS_EXPECTED.get());
}
