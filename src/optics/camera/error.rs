//! What can go wrong with a camera.

const ALLOWING: &str = if cfg!(windows) {
    "Under Settings, Privacy, Camera, let desktop apps use it"
} else if cfg!(target_os = "macos") {
    "Allow Coldseal or your terminal under System Settings, Privacy & Security, Camera"
} else {
    "Join the group `video` (sudo adduser $USER video), then log out and in"
};

#[derive(Debug, thiserror::Error)]
pub enum CameraError {
    #[error("no camera was found. Plug one in, or give a picture with --in")]
    NoneFound,
    #[error(
        "the built-in camera is of a kind, such as Intel IPU6, that Coldseal cannot use. Plug in a \
         USB webcam. Or give a picture with --in"
    )]
    #[cfg_attr(
        any(not(target_os = "linux"), target_pointer_width = "32", feature = "camera-nokhwa"),
        expect(dead_code, reason = "only linuxvideo can tell")
    )]
    NeedsUsb,
    #[error("there is no camera {asked}. {}", choices(.found))]
    NoSuch { asked: u32, found: Vec<(u32, String)> },
    #[error("you may not use camera {0}. {ALLOWING}")]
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
    #[cfg(not(feature = "camera"))]
    #[error("this build of Coldseal cannot use a camera. Give a picture with --in")]
    NotBuilt,
}

fn choices(found: &[(u32, String)]) -> String {
    let named: Vec<_> =
        found.iter().map(|(number, name)| format!("--camera {number} ({name})")).collect();
    if named.is_empty() { "Plug one in".into() } else { format!("Use {}", named.join(" or ")) }
}
