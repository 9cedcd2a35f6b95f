//! Cameras on Linux.

use std::{
    io,
    time::{Duration, Instant},
};

use image::GrayImage;
use linuxvideo::{
    BufType, CapabilityFlags, Device, Fract,
    format::{FrameSizes, PixFormat, PixelFormat},
    stream::ReadStream,
};
use rustix::{
    event::{PollFd, PollFlags, poll},
    io::Errno,
};

use super::{
    CameraError,
    pixels::{Encoding, Layout, MAX_SIDE},
};
use crate::protocol::text::inert;

/// Enough pixels for a dense code at arm's length, and few enough to read every frame.
const WANTED_SIZE: (u32, u32) = (1280, 720);
const WANTED_RATE: u32 = 30;
/// Fewer frames a second than this miss parts of an animation.
const USABLE_RATE: f32 = 14.0;
const STALL: Duration = Duration::from_secs(8);
/// How long `frame` waits, so that its caller stays responsive.
const PATIENCE: Duration = Duration::from_millis(100);
const MAX_WAITING_FRAMES: usize = 32;

pub struct Camera {
    number: u32,
    description: String,
    stream: ReadStream,
    layout: Layout,
    buffer: Vec<u8>,
    last_frame: Instant,
}

/// A format and size that a camera offers.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Mode {
    format: PixelFormat,
    size: (u32, u32),
    rate: f32,
}

impl Camera {
    /// Opens `/dev/videoN`, or the first camera that works, preferring colour to infrared.
    pub fn open(number: Option<u32>) -> Result<Self, CameraError> {
        if let Some(asked) = number {
            let device = capture_device(asked)?;
            return Self::start(
                asked,
                device.ok_or_else(|| CameraError::NoSuch { asked, found: Self::list() })?,
            );
        }
        let devices =
            numbers().into_iter().filter_map(|n| Some((n, capture_device(n).transpose()?)));
        let mut devices: Vec<_> = devices.collect();
        devices.sort_by_key(|(_, device)| device.as_ref().is_ok_and(is_infrared));
        let mut failure = None;
        for (number, device) in devices {
            match device.and_then(|device| Self::start(number, device)) {
                Ok(camera) => return Ok(camera),
                Err(error) => drop(failure.get_or_insert(error)),
            }
        }
        Err(failure.unwrap_or(CameraError::NoneFound))
    }

    fn start(number: u32, device: Device) -> Result<Self, CameraError> {
        let failed = |cause| explain(number, cause);
        let name = name(&device);
        let Mode { format, size, .. } = best(modes(&device)).ok_or(CameraError::Format(number))?;
        let capture =
            device.video_capture(PixFormat::new(size.0, size.1, format)).map_err(failed)?;
        // The driver has the last word on the format, and may not let the rate be set.
        let _ = capture.set_frame_interval(Fract::new(1, WANTED_RATE));
        let given = capture.format();
        let (format, width, height) = (given.pixel_format(), given.width(), given.height());
        let encoding = Encoding::of(format.as_fourcc()).filter(|_| width.max(height) <= MAX_SIDE);
        let encoding = encoding.ok_or(CameraError::Format(number))?;
        Ok(Self {
            number,
            description: format!("camera {number} ({name}, {width}x{height} {format})"),
            layout: Layout { encoding, width, height, stride: given.bytes_per_line() },
            stream: capture.into_stream().map_err(failed)?,
            buffer: Vec::new(),
            last_frame: Instant::now(),
        })
    }

    /// The number and name of each device that gives frames.
    pub fn list() -> Vec<(u32, String)> {
        numbers().into_iter().filter_map(|n| Some((n, name(&capture_device(n).ok()??)))).collect()
    }

    pub fn number(&self) -> u32 {
        self.number
    }

    pub fn description(&self) -> &str {
        &self.description
    }

    /// The newest frame, or `None` if there is none just now. Older ones are dropped.
    pub fn frame(&mut self) -> Result<Option<GrayImage>, CameraError> {
        self.take_newest().map_err(|cause| explain(self.number(), cause))?;
        let frame = self.layout.grey(&self.buffer);
        if frame.is_some() {
            self.last_frame = Instant::now();
        } else if self.last_frame.elapsed() > STALL {
            return Err(CameraError::Stalled(self.number));
        }
        Ok(frame)
    }

    fn take_newest(&mut self) -> io::Result<()> {
        self.buffer.clear();
        for taken in 0..MAX_WAITING_FRAMES {
            if !self.is_ready_within(if taken == 0 { PATIENCE } else { Duration::ZERO })? {
                break;
            }
            self.stream.dequeue(|frame| {
                if !frame.is_error() {
                    self.buffer.clear();
                    self.buffer.extend_from_slice(&frame);
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    fn is_ready_within(&self, patience: Duration) -> io::Result<bool> {
        let mut watched = [PollFd::new(&self.stream, PollFlags::IN)];
        match poll(&mut watched, patience.try_into().ok().as_ref()) {
            Ok(0) | Err(Errno::INTR) => Ok(false),
            Ok(_) if watched[0].revents() == PollFlags::IN => Ok(true),
            Ok(_) => Err(Errno::NODEV.into()),
            Err(cause) => Err(cause.into()),
        }
    }
}

fn explain(number: u32, cause: io::Error) -> CameraError {
    match Errno::from_io_error(&cause) {
        Some(Errno::ACCESS | Errno::PERM) => CameraError::Permission(number),
        Some(Errno::BUSY) => CameraError::Busy(number),
        Some(Errno::NODEV | Errno::NXIO) => CameraError::Unplugged(number),
        _ => CameraError::Other(number, cause),
    }
}

fn numbers() -> Vec<u32> {
    super::devices().into_iter().map(|(number, _)| number).collect()
}

/// `None` for a device that gives no frames, such as the metadata node that each webcam has.
fn capture_device(number: u32) -> Result<Option<Device>, CameraError> {
    let device = match Device::open(format!("/dev/video{number}")) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
        opened => opened.map_err(|cause| explain(number, cause))?,
    };
    let can = device.capabilities().map_err(|cause| explain(number, cause))?.device_capabilities();
    let gives_frames = can.contains(CapabilityFlags::VIDEO_CAPTURE | CapabilityFlags::STREAMING);
    Ok(Some(device).filter(|_| gives_frames && !can.contains(CapabilityFlags::TOUCH)))
}

fn name(device: &Device) -> String {
    device.capabilities().map(|can| inert(can.card(), 40)).unwrap_or_default()
}

fn formats(device: &Device) -> impl Iterator<Item = PixelFormat> {
    device.formats(BufType::VIDEO_CAPTURE).map_while(Result::ok).map(|format| format.pixel_format())
}

/// A face-unlock camera offers only grey, and sees nothing on a screen.
fn is_infrared(device: &Device) -> bool {
    formats(device).all(|format| &format.as_fourcc() == b"GREY")
}

fn modes(device: &Device) -> Vec<Mode> {
    let mut modes = Vec::new();
    for format in formats(device).filter(|format| Encoding::of(format.as_fourcc()).is_some()) {
        let sizes = match device.frame_sizes(format) {
            Ok(FrameSizes::Discrete(sizes)) => {
                sizes.iter().map(|s| (s.width(), s.height())).collect()
            }
            _ => vec![WANTED_SIZE],
        };
        modes.extend(sizes.into_iter().map(|size| {
            let interval =
                device.frame_intervals(format, size.0, size.1).map(|all| all.min().as_f32());
            Mode { format, size, rate: interval.map_or(USABLE_RATE, f32::recip) }
        }));
    }
    modes
}

/// A usable size and rate come first, then the size nearest to the wanted one, then no compression.
fn best(modes: Vec<Mode>) -> Option<Mode> {
    modes.into_iter().filter(|mode| mode.size.0.max(mode.size.1) <= MAX_SIDE).min_by_key(|mode| {
        let distance = (mode.size.0 * mode.size.1).abs_diff(WANTED_SIZE.0 * WANTED_SIZE.1);
        let is_compressed = Encoding::of(mode.format.as_fourcc()) == Some(Encoding::Jpeg);
        (mode.size.1 < 480, mode.rate < USABLE_RATE, distance, is_compressed)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fast_sharp_mode_is_chosen() {
        let mode = |format, size, rate| Mode { format, size, rate };
        let (raw, jpeg) = (PixelFormat::YUYV, PixelFormat::MJPG);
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
