//! The two functions that each module exports.

/// Exports `buffer` and `call` for a module of this type, which starts with this value. JavaScript
/// writes a call into the buffer, and reads the reply from it.
///
/// Rust marks a chosen symbol name as `unsafe`, since it could clash with another. Nothing else is
/// linked into a module, and no pointer is read here.
#[macro_export]
macro_rules! export_module {
    ($module:ty, $start:expr) => {
        thread_local! {
            static STATE: std::cell::RefCell<($module, Vec<u8>)> =
                std::cell::RefCell::new(($start, Vec::new()));
        }

        /// Gives the buffer at least this length, and returns where it is.
        #[unsafe(no_mangle)]
        pub extern "C" fn buffer(length: usize) -> *mut u8 {
            STATE.with_borrow_mut(|(_, buffer)| {
                if length > buffer.len() {
                    buffer.resize(length, 0);
                }
                buffer.as_mut_ptr()
            })
        }

        /// Replaces the call at the buffer's start by its reply, and returns the reply's length.
        #[unsafe(no_mangle)]
        pub extern "C" fn call(length: usize) -> usize {
            let reply = STATE.with_borrow_mut(|(module, buffer)| module.call(&buffer[..length]));
            buffer(reply.len());
            STATE.with_borrow_mut(|(_, buffer)| {
                buffer[..reply.len()].copy_from_slice(reply.as_bytes());
            });
            reply.len()
        }
    };
}
