//! The companion on a phone: the shared flows, with the page as their host. The page sends
//! [`messages`], and gets back what to save, what to do and what to draw. No secret key comes here.

mod files;
mod host;
mod messages;
mod module;
mod page;
mod platform;
mod saved;

#[cfg(test)]
mod tests;

pub use self::{host::Imports, module::PhoneModule};
