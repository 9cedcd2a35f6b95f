//! Cameras on Linux.

use std::{
    io,
    time::{Duration, Instant},
};

use image::GrayImage;
use linuxvideo::{
    BufType, CapabilityFlags, Device, Fract,
    format::{FrameIntervals, FrameSizes, PixFormat, PixelFormat},
    stream::ReadStream,
};
use rustix::{
    event::{PollFd, PollFlags, poll},
    io::Errno,
};

use super::{
    CameraError,
    calm::calmly,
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
const MAX_FORMATS: usize = 256;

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
        // One that is busy or forbidden is named before a kind that could never be used.
        devices.sort_by_cached_key(|(_, device)| match device {
            Ok(device) => rank(&name(device), &modes(device)),
            Err(error) => (matches!(error, CameraError::NeedsUsb), true),
        });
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
        let capture = calmly(|| device.video_capture(PixFormat::new(size.0, size.1, format)));
        let capture = capture.flatten().map_err(failed)?;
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
            stream: calmly(|| capture.into_stream()).flatten().map_err(failed)?,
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
        calmly(|| self.take_newest()).flatten().map_err(|cause| explain(self.number(), cause))?;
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
                if let Some(bytes) = calmly(|| &*frame).ok().filter(|_| !frame.is_error()) {
                    self.buffer.clear();
                    self.buffer.extend_from_slice(bytes);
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
    let open = || -> io::Result<_> {
        let device = Device::open(format!("/dev/video{number}"))?;
        Ok((device.capabilities()?.device_capabilities(), device))
    };
    let (can, device) = match calmly(open).flatten() {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(None),
        opened => opened.map_err(|cause| explain(number, cause))?,
    };
    Ok(gives_frames(can, &name(&device))?.then_some(device))
}

/// An image processor has dozens of nodes, which give nothing until a pipeline is wired to them.
/// The driver in Linux says so, and Intel's own is known by its name.
fn gives_frames(can: CapabilityFlags, name: &str) -> Result<bool, CameraError> {
    if can.contains(CapabilityFlags::IO_MC) || name.starts_with("ipu") {
        return Err(CameraError::NeedsUsb);
    }
    let streams = can.contains(CapabilityFlags::VIDEO_CAPTURE | CapabilityFlags::STREAMING);
    Ok(streams && !can.contains(CapabilityFlags::TOUCH))
}

fn name(device: &Device) -> String {
    let name = calmly(|| device.capabilities().map(|can| inert(can.card(), 40)));
    name.flatten().unwrap_or_else(|_| "no readable name".into())
}

/// Lower is better. A face-unlock camera sees nothing on a screen. It may offer only grey, or pose
/// as a small colour camera, under a name that the kernel cuts at 31 bytes.
fn rank(name: &str, modes: &[Mode]) -> (bool, bool) {
    let name = name.to_lowercase();
    let is_named =
        name.split(|c: char| !c.is_alphanumeric()).any(|word| ["ir", "infrared"].contains(&word));
    let is_grey = modes.iter().all(|mode| &mode.format.as_fourcc() == b"GREY");
    let is_small = modes.iter().all(|mode| mode.size.1 < WANTED_SIZE.1);
    (is_named || is_grey, is_small)
}

fn modes(device: &Device) -> Vec<Mode> {
    let formats = device.formats(BufType::VIDEO_CAPTURE).take(MAX_FORMATS).map_while(Result::ok);
    let formats = formats.map(|format| format.pixel_format());
    let mut modes = Vec::new();
    for format in formats.filter(|format| Encoding::of(format.as_fourcc()).is_some()) {
        let sizes = match calmly(|| device.frame_sizes(format)).flatten() {
            Ok(FrameSizes::Discrete(sizes)) => {
                sizes.iter().map(|s| (s.width(), s.height())).collect()
            }
            _ => vec![WANTED_SIZE],
        };
        modes.extend(sizes.into_iter().map(|size| {
            let intervals = calmly(|| device.frame_intervals(format, size.0, size.1)).flatten();
            Mode { format, size, rate: intervals.ok().and_then(top_rate).unwrap_or(USABLE_RATE) }
        }));
    }
    modes
}

/// The library's own comparison overflows on the large denominators that webcams give.
fn top_rate(intervals: FrameIntervals) -> Option<f32> {
    let intervals = match intervals {
        FrameIntervals::Discrete(all) => all.iter().map(|one| *one.fract()).collect(),
        FrameIntervals::Stepwise(range) | FrameIntervals::Continuous(range) => vec![*range.min()],
    };
    let rates = intervals.iter().map(|interval| interval.as_f32().recip());
    rates.filter(|rate| rate.is_finite()).reduce(f32::max)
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
    fn the_colour_camera_comes_before_any_kind_of_infrared_one() {
        let mode = |format, size| [Mode { format, size, rate: 30.0 }];
        let (grey, jpeg) = (PixelFormat::from_fourcc(*b"GREY"), PixelFormat::MJPG);
        let colour = rank("Integrated Camera: Integrated C", &mode(jpeg, (1280, 720)));
        for (name, modes) in [
            ("Integrated IR Camera: Integrate", mode(jpeg, (1280, 720))),
            ("Integrated Camera: Integrated I", mode(grey, (640, 360))),
            ("SuYin USB2.0 RGBIR Camera: SuYi", mode(PixelFormat::YUYV, (352, 288))),
        ] {
            assert!(colour < rank(name, &modes), "{name}");
        }
    }

    #[test]
    fn an_image_processors_nodes_are_no_cameras() {
        let gives = |bits, name| gives_frames(CapabilityFlags::from_bits_truncate(bits), name).ok();
        // What `v4l2-ctl` shows for a webcam, its metadata, and IPU6 under each of its drivers.
        assert_eq!(gives(0x0420_0001, "Integrated Camera"), Some(true));
        assert_eq!(gives(0x04a0_0000, "Integrated Camera"), Some(false));
        assert_eq!((gives(0x24a0_0001, "isys"), gives(0x0420_1000, "ipu6")), (None, None));
    }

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
