//! Bytes to UR parts to QR codes to pictures, and back. It knows nothing of Nostr.

#[cfg(feature = "_program")]
pub mod camera;
#[cfg(any(feature = "signer", feature = "camera"))]
mod catch_panic;
pub mod code;
pub mod draw;
pub mod picture;
pub mod reader;
pub mod transfer;
