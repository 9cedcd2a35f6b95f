//! The module's only exports. JavaScript writes a call into `buffer`, and reads the reply from it.
//!
//! Rust marks a chosen symbol name as `unsafe`, since it could clash with another. Nothing else is
//! linked into this module, and no pointer is read here.

use std::cell::RefCell;

use coldseal::WebSession;

thread_local! {
    static STATE: RefCell<(WebSession, Vec<u8>)> = RefCell::default();
}

/// Gives the buffer this length, and returns where it is.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    STATE.with_borrow_mut(|(_, buffer)| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the call in the buffer by its reply, and returns that one's length.
#[unsafe(no_mangle)]
pub extern "C" fn call() -> usize {
    STATE.with_borrow_mut(|(session, buffer)| {
        *buffer = session.call(&String::from_utf8_lossy(buffer)).into_bytes();
        buffer.len()
    })
}
