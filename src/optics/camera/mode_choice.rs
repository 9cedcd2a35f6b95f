//! Which camera to use, and in which of its modes.

use std::time::Duration;

use super::pixels::{Encoding, MAX_SIDE};

/// Enough pixels for a dense code at arm's length, and few enough to read every frame.
pub const WANTED_SIZE: (u32, u32) = (1280, 720);
/// Fewer frames a second than this miss parts of an animation.
pub const USABLE_RATE: f32 = 14.0;
/// A camera that gives no frame for this long has stalled.
pub const STALL_TIMEOUT: Duration = Duration::from_secs(8);
/// How long `frame` waits, so that its caller stays responsive.
pub const FRAME_TIMEOUT: Duration = Duration::from_millis(100);

/// A format and size that a camera offers.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Mode {
    pub format: [u8; 4],
    pub size: (u32, u32),
    pub rate: f32,
}

/// A sort key for cameras: lower is better. Infrared cameras for face unlock come last, since they
/// see nothing on a screen. One may offer only grey, or pose as a small colour camera, under a name
/// that the kernel cuts at 31 bytes.
pub fn rank(name: &str, modes: &[Mode]) -> (bool, bool) {
    let name = name.to_lowercase();
    let is_named_infrared =
        name.split(|c: char| !c.is_alphanumeric()).any(|word| ["ir", "infrared"].contains(&word));
    let is_grey = modes.iter().all(|mode| &mode.format == b"GREY");
    let is_small = modes.iter().all(|mode| mode.size.1 < WANTED_SIZE.1);
    (is_named_infrared || is_grey, is_small)
}

/// The best mode. A usable size and frame rate matter most, then the size nearest to the wanted
/// one, then no compression.
pub fn best(modes: Vec<Mode>) -> Option<Mode> {
    modes.into_iter().filter(|mode| mode.size.0.max(mode.size.1) <= MAX_SIDE).min_by_key(|mode| {
        let distance = (mode.size.0 * mode.size.1).abs_diff(WANTED_SIZE.0 * WANTED_SIZE.1);
        let is_compressed = Encoding::of(mode.format) == Some(Encoding::Jpeg);
        (mode.size.1 < 480, mode.rate < USABLE_RATE, distance, is_compressed)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_colour_camera_comes_before_any_kind_of_infrared_one() {
        let mode = |format, size| [Mode { format, size, rate: 30.0 }];
        let (grey, jpeg) = (*b"GREY", *b"MJPG");
        let colour = rank("Integrated Camera: Integrated C", &mode(jpeg, (1280, 720)));
        for (name, modes) in [
            ("Integrated IR Camera: Integrate", mode(jpeg, (1280, 720))),
            ("Integrated Camera: Integrated I", mode(grey, (640, 360))),
            ("SuYin USB2.0 RGBIR Camera: SuYi", mode(*b"YUYV", (352, 288))),
        ] {
            assert!(colour < rank(name, &modes), "{name}");
        }
    }

    #[test]
    fn a_fast_sharp_mode_is_chosen() {
        let mode = |format, size, rate| Mode { format, size, rate };
        let (raw, jpeg) = (*b"YUYV", *b"MJPG");
        let mut offered = vec![
            mode(raw, (1280, 720), 30.0),
            mode(jpeg, (1280, 720), 30.0),
            mode(raw, (640, 480), 30.0),
            mode(raw, (1280, 720), 10.0),
            mode(raw, (320, 180), 30.0),
        ];
        while !offered.is_empty() {
            assert_eq!(best(offered.iter().rev().copied().collect()), Some(offered.remove(0)));
        }
    }
}
