//! Grey frames from a webcam.

mod devices;
#[cfg_attr(not(feature = "camera"), path = "absent.rs")]
#[cfg_attr(
    all(
        feature = "camera",
        target_os = "linux",
        target_pointer_width = "64",
        not(feature = "camera-nokhwa")
    ),
    path = "v4l2.rs"
)]
mod driver;
mod error;
#[cfg(feature = "camera")]
mod mode_choice;
#[cfg(feature = "camera")]
pub mod pixels;

pub use self::{devices::devices, driver::Camera, error::CameraError};
