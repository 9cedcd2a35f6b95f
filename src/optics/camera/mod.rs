//! Grey frames from a webcam.

mod devices;
#[cfg_attr(feature = "nokhwa", path = "portable.rs")]
#[cfg_attr(all(feature = "v4l2", not(feature = "nokhwa")), path = "v4l2.rs")]
#[cfg_attr(not(any(feature = "v4l2", feature = "nokhwa")), path = "absent.rs")]
mod driver;
mod error;
#[cfg(any(feature = "v4l2", feature = "nokhwa"))]
mod mode_choice;
#[cfg(any(feature = "v4l2", feature = "nokhwa"))]
pub mod pixels;

pub use self::{devices::devices, driver::Camera, error::CameraError};
