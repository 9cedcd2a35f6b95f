//! Cameras by nokhwa. It waits for a frame without end, so each camera has a thread of its own.

use std::{
    io,
    sync::{
        Arc, Mutex, PoisonError, Weak,
        mpsc::{Receiver, RecvTimeoutError, SyncSender, channel, sync_channel},
    },
    thread,
    time::{Duration, Instant},
};

use coldseal_text::inert;
use image::GrayImage;
use nokhwa::{
    NokhwaError,
    utils::{
        ApiBackend, CameraFormat, CameraIndex, FrameFormat, RequestedFormat, RequestedFormatType,
        Resolution,
    },
};

use super::{
    error::CameraError,
    mode_choice::{Mode, PATIENCE, STALL, WANTED_SIZE, best, rank},
    pixels::{Encoding, Layout, MAX_SIDE},
};
use crate::catch_panic::catch_panic;

const FORMATS: [FrameFormat; 6] = [
    FrameFormat::YUYV,
    FrameFormat::NV12,
    FrameFormat::MJPEG,
    FrameFormat::GRAY,
    FrameFormat::RAWRGB,
    FrameFormat::RAWBGR,
];
const FORMATS_TRIED: usize = 8;
/// For the user to answer macOS's question.
const ASKING: Duration = Duration::from_secs(60);
const CLOSING: Duration = Duration::from_secs(1);

type Newest = Mutex<Vec<u8>>;

pub struct Camera {
    number: u32,
    description: String,
    format: CameraFormat,
    /// The thread ends when this is gone.
    newest: Arc<Newest>,
    news: Receiver<Result<(), CameraError>>,
    last_frame: Instant,
}

impl Camera {
    /// Opens camera N, or the first that works, preferring colour to infrared.
    pub fn open(number: Option<u32>) -> Result<Self, CameraError> {
        ask_permission().then_some(()).ok_or(CameraError::Permission(number.unwrap_or(0)))?;
        let mut all = found();
        all.sort_by_cached_key(|(_, name, modes)| rank(name, modes));
        let mut failure = None;
        for (own, name, _) in
            all.into_iter().filter(|(own, ..)| number.is_none_or(|asked| asked == *own))
        {
            match Self::start(own, &name) {
                Ok(camera) => return Ok(camera),
                Err(error) => drop(failure.get_or_insert(error)),
            }
        }
        let missing = |asked| CameraError::NoSuch { asked, found: Self::list() };
        Err(failure.or_else(|| number.map(missing)).unwrap_or(CameraError::NoneFound))
    }

    fn start(number: u32, name: &str) -> Result<Self, CameraError> {
        let (newest, (opener, opened), (teller, news)) =
            (Arc::default(), channel(), sync_channel(1));
        let place = Arc::downgrade(&newest);
        thread::spawn(move || {
            let filming = guarded(number, || {
                let mut camera = configured(number)?;
                camera.open_stream()?;
                let _ = opener.send(camera.camera_format());
                film(&mut camera, &place, &teller)
            });
            drop(opener);
            filming.or_else(|failure| teller.send(Err(failure)))
        });
        let format = opened.recv_timeout(STALL).map_err(|_| {
            news.recv_timeout(PATIENCE)
                .ok()
                .and_then(Result::err)
                .unwrap_or(CameraError::Stalled(number))
        })?;
        let Mode { format: fourcc, size: (width, height), .. } = mode_of(&format);
        (width.max(height) <= MAX_SIDE).then_some(()).ok_or(CameraError::Format(number))?;
        let description =
            format!("camera {number} ({name}, {width}x{height} {})", fourcc.escape_ascii());
        Ok(Self { number, description, format, newest, news, last_frame: Instant::now() })
    }

    /// The number and name of each device that gives frames.
    pub fn list() -> Vec<(u32, String)> {
        let all = if ask_permission() { found() } else { Vec::new() };
        all.into_iter().map(|(number, name, _)| (number, name)).collect()
    }

    pub fn number(&self) -> u32 {
        self.number
    }

    pub fn description(&self) -> &str {
        &self.description
    }

    /// The newest frame, or `None` if there is none just now. Older ones are dropped.
    pub fn frame(&mut self) -> Result<Option<GrayImage>, CameraError> {
        match self.news.recv_timeout(PATIENCE) {
            Err(RecvTimeoutError::Disconnected) => return Err(CameraError::Unplugged(self.number)),
            news => news.unwrap_or(Ok(()))?,
        }
        let buffer =
            std::mem::take(&mut *self.newest.lock().unwrap_or_else(PoisonError::into_inner));
        let frame =
            layout(mode_of(&self.format), buffer.len()).and_then(|layout| layout.grey(&buffer));
        if frame.is_some() {
            self.last_frame = Instant::now();
        } else if self.last_frame.elapsed() > STALL {
            return Err(CameraError::Stalled(self.number));
        }
        Ok(frame)
    }
}

/// It returns once the camera is closed, unless that has stalled.
impl Drop for Camera {
    fn drop(&mut self) {
        self.newest = Arc::default();
        while self.news.recv_timeout(CLOSING).is_ok() {}
    }
}

fn film(
    camera: &mut nokhwa::Camera,
    place: &Weak<Newest>,
    teller: &SyncSender<Result<(), CameraError>>,
) -> Result<(), NokhwaError> {
    loop {
        let buffer = camera.frame()?.buffer().to_vec();
        let Some(newest) = place.upgrade() else { return Ok(()) };
        *newest.lock().unwrap_or_else(PoisonError::into_inner) = buffer;
        let _ = teller.try_send(Ok(()));
    }
}

/// Only macOS asks, and only once.
fn ask_permission() -> bool {
    let (answer, answered) = sync_channel(1);
    nokhwa::nokhwa_check() || {
        nokhwa::nokhwa_initialize(move |is_allowed| {
            answer.try_send(is_allowed).unwrap_or_default()
        });
        answered.recv_timeout(ASKING).unwrap_or(false)
    }
}

/// It lists devices that give no frames too. One that is busy or forbidden stays, to be named.
fn found() -> Vec<(u32, String, Vec<Mode>)> {
    let listed = catch_panic(|| nokhwa::query(ApiBackend::Auto))
        .ok()
        .and_then(Result::ok)
        .unwrap_or_default();
    let mut all = Vec::new();
    for (place, info) in (0..).zip(listed) {
        // macOS names a camera by a string, and takes its place in the list as well.
        let number = if let CameraIndex::Index(number) = info.index() { *number } else { place };
        let probe = || opened(number, RequestedFormatType::None)?.compatible_camera_formats();
        let modes = match guarded(number, probe) {
            Ok(formats) => formats.iter().map(mode_of).collect(),
            Err(CameraError::Busy(_) | CameraError::Permission(_)) => Vec::new(),
            Err(_) => continue,
        };
        all.push((number, inert(info.human_name().trim(), 40), modes));
    }
    all.sort_by_key(|(number, ..)| *number);
    all
}

fn opened(number: u32, format: RequestedFormatType) -> Result<nokhwa::Camera, NokhwaError> {
    nokhwa::Camera::new(CameraIndex::Index(number), RequestedFormat::with_formats(format, &FORMATS))
}

/// Its own choice is the first that is offered, however small and slow. On Linux it lists 12.5 frames
/// a second as 25, and can never open a camera again that was set to that: asking for the closest
/// format avoids it. On macOS its list leaves out the very format that is asked about, so there a
/// size is asked for instead.
fn configured(number: u32) -> Result<nokhwa::Camera, NokhwaError> {
    let mut offered = opened(number, RequestedFormatType::None)?.compatible_camera_formats()?;
    let next_best = || {
        let best = best(offered.iter().map(mode_of).collect())?;
        Some(offered.remove(offered.iter().position(|format| mode_of(format) == best)?))
    };
    let granted = |format| {
        let camera = opened(number, RequestedFormatType::Closest(format)).ok()?;
        (camera.camera_format() == format).then_some(camera)
    };
    let sized =
        |(x, y)| opened(number, RequestedFormatType::HighestResolution(Resolution::new(x, y))).ok();
    let wished = std::iter::from_fn(next_best).take(FORMATS_TRIED).find_map(granted);
    let wished = wished.or_else(|| [WANTED_SIZE, (640, 480)].into_iter().find_map(sized));
    wished.map_or_else(|| opened(number, RequestedFormatType::None), Ok)
}

fn mode_of(format: &CameraFormat) -> Mode {
    let fourcc = match format.format() {
        FrameFormat::MJPEG => b"MJPG",
        FrameFormat::YUYV => b"YUYV",
        FrameFormat::NV12 => b"NV12",
        FrameFormat::GRAY => b"GREY",
        FrameFormat::RAWRGB => b"RGB3",
        FrameFormat::RAWBGR => b"BGR3",
    };
    Mode {
        format: *fourcc,
        size: (format.width(), format.height()),
        rate: format.frame_rate() as f32,
    }
}

/// It hides the stride. Padded rows fill the buffer exactly, and are a multiple of 16 bytes.
fn layout(Mode { format, size: (width, height), .. }: Mode, length: usize) -> Option<Layout> {
    let rows = if &format == b"NV12" { height + height / 2 } else { height };
    let stride = u32::try_from(length).ok().filter(|length| length.is_multiple_of(16 * rows));
    let stride = stride.and_then(|length| length.checked_div(rows)).unwrap_or(0);
    Some(Layout { encoding: Encoding::of(format)?, width, height, stride })
}

/// Its errors are only words: Linux's, or Media Foundation's codes.
fn guarded<T>(
    number: u32,
    work: impl FnOnce() -> Result<T, NokhwaError>,
) -> Result<T, CameraError> {
    catch_panic(work).map_err(|cause| CameraError::Other(number, cause))?.map_err(|cause| {
        let said = cause.to_string();
        let says = |words: [&str; 2]| words.iter().any(|word| said.contains(word));
        match () {
            () if says(["os error 13)", "0x80070005"]) => CameraError::Permission(number),
            () if says(["os error 16)", "0xC00D3704"]) => CameraError::Busy(number),
            () if says(["os error 19)", "0xC00D3EA2"]) => CameraError::Unplugged(number),
            () => CameraError::Other(number, io::Error::other(inert(&said, 200))),
        }
    })
}

#[test]
fn padding_is_told_from_a_buffer_that_is_rounded_up() {
    let stride = |format: &[u8; 4], length| {
        layout(Mode { format: *format, size: (360, 200), rate: 30.0 }, length).unwrap().stride
    };
    assert_eq!(
        [stride(b"YUYV", 768 * 200), stride(b"NV12", 384 * 300), stride(b"YUYV", 36 * 4096)],
        [768, 384, 0]
    );
}
