//! Grey frames from a webcam.

#[cfg(all(feature = "camera", target_os = "linux"))]
mod calm;
#[cfg(all(feature = "camera", target_os = "linux"))]
pub mod pixels;
#[cfg(all(feature = "camera", target_os = "linux"))]
mod v4l2;

use std::{
    fs::{self, DirEntry},
    path::PathBuf,
};

#[cfg(all(feature = "camera", target_os = "linux"))]
pub use self::v4l2::Camera;

/// Each `/dev/videoN`, in order.
pub fn devices() -> Vec<(u32, PathBuf)> {
    let entries = fs::read_dir("/dev").into_iter().flatten().flatten();
    let numbered = |entry: DirEntry| {
        Some((entry.file_name().to_str()?.strip_prefix("video")?.parse().ok()?, entry.path()))
    };
    let mut devices: Vec<_> = entries.filter_map(numbered).collect();
    devices.sort();
    devices
}

#[derive(Debug, thiserror::Error)]
pub enum CameraError {
    #[error("no camera was found. Plug one in, or give a picture with --in")]
    NoneFound,
    #[error(
        "the built-in camera is of a kind, such as Intel IPU6, that Coldseal cannot use. Plug in a \
         USB webcam. Or give a picture with --in"
    )]
    NeedsUsb,
    #[error("there is no camera {asked}. {}", choices(.found))]
    NoSuch { asked: u32, found: Vec<(u32, String)> },
    #[error(
        "you may not use camera {0}. Join the group `video` (sudo adduser $USER video), then log \
         out and in"
    )]
    Permission(u32),
    #[error("camera {0} is busy. Close the other program that is using it")]
    Busy(u32),
    #[error(
        "camera {0} offers none of YUYV, MJPEG, NV12 and GREY. Use another, or a picture with --in"
    )]
    Format(u32),
    #[error("camera {0} has stopped sending pictures. Unplug it, plug it in again, and retry")]
    Stalled(u32),
    #[error("camera {0} was unplugged. Plug it in again, and retry")]
    Unplugged(u32),
    #[error("camera {0} failed: {1}. Plug it into another port, or give a picture with --in")]
    Other(u32, std::io::Error),
    #[cfg(not(all(feature = "camera", target_os = "linux")))]
    #[error("this build of Coldseal cannot use a camera. Give a picture with --in")]
    NotBuilt,
}

fn choices(found: &[(u32, String)]) -> String {
    let named: Vec<_> =
        found.iter().map(|(number, name)| format!("--camera {number} ({name})")).collect();
    if named.is_empty() { "Plug one in".into() } else { format!("Use {}", named.join(" or ")) }
}

#[cfg(not(all(feature = "camera", target_os = "linux")))]
pub enum Camera {}

#[cfg(not(all(feature = "camera", target_os = "linux")))]
impl Camera {
    pub fn open(_: Option<u32>) -> Result<Self, CameraError> {
        Err(CameraError::NotBuilt)
    }

    pub fn list() -> Vec<(u32, String)> {
        Vec::new()
    }

    pub fn number(&self) -> u32 {
        match *self {}
    }

    pub fn description(&self) -> &str {
        match *self {}
    }

    pub fn frame(&mut self) -> Result<Option<image::GrayImage>, CameraError> {
        match *self {}
    }
}
