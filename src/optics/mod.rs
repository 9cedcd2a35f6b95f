//! Bytes to UR parts to QR codes to pictures, and back. It knows nothing of Nostr.

#[cfg(any(feature = "signer", feature = "camera"))]
mod calm;
#[cfg(feature = "_program")]
pub mod camera;
pub mod code;
pub mod draw;
pub mod picture;
pub mod reader;
pub mod transfer;
