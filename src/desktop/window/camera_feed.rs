//! Captures and scans camera frames on a background thread.

use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    thread::{self, JoinHandle},
};

use coldseal_optics::{
    camera::CameraError,
    reader::{FrameScan, Payload, Scanner},
};
use coldseal_system::memory;
use eframe::egui::Context;
use image::GrayImage;

#[cfg(test)]
use super::tests::camera;

#[cfg(not(test))]
mod camera {
    use coldseal_optics::camera::Camera;

    use super::{CameraError, Context};

    pub fn list(_: &Context) -> Vec<(u32, String)> {
        Camera::list()
    }

    pub fn open(_: &Context, number: Option<u32>) -> Result<Camera, CameraError> {
        Camera::open(number)
    }
}

/// The most frames whose codes are queued for the window, which takes none while it is hidden.
const MAX_WAITING: usize = 64;

/// The camera thread's results since the window last took them.
#[derive(Default)]
pub struct FeedUpdate {
    pub cameras: Option<Vec<(u32, String)>>,
    pub opened: Option<u32>,
    pub failure: Option<CameraError>,
    /// Only the newest frame is kept.
    pub frame: Option<(GrayImage, FrameScan)>,
    pub codes: Vec<Vec<Payload>>,
}

#[derive(Default)]
struct Shared {
    news: Mutex<FeedUpdate>,
    must_stop: AtomicBool,
}

pub struct CameraFeed {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

impl Shared {
    fn news(&self) -> MutexGuard<'_, FeedUpdate> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn film(&self, number: Option<u32>, context: &Context) -> Result<(), CameraError> {
        let cameras = camera::list(context);
        self.news().cameras = Some(cameras);
        let (mut camera, mut scanner) = (camera::open(context, number)?, Scanner::default());
        self.news().opened = Some(camera.number());
        memory::keep_freed_pages();
        while !self.must_stop.load(Ordering::Relaxed) {
            let Some(frame) = camera.frame()? else { continue };
            let mut frame_scan = scanner.look(&frame);
            let mut news = self.news();
            if !frame_scan.payloads.is_empty() && news.codes.len() < MAX_WAITING {
                news.codes.push(std::mem::take(&mut frame_scan.payloads));
            }
            news.frame = Some((frame, frame_scan));
            context.request_repaint();
        }
        Ok(())
    }
}

impl CameraFeed {
    /// Starts a thread that opens a camera, once the `previous` feed has closed its own.
    pub fn start(context: &Context, number: Option<u32>, before: Option<Self>) -> Self {
        let (shared, context) = (Arc::<Shared>::default(), context.clone());
        let (theirs, earlier) =
            (shared.clone(), before.and_then(|mut before| before.thread.take()));
        let thread = thread::spawn(move || {
            earlier.map(JoinHandle::join);
            let failure = memory::discreetly(|| theirs.film(number, &context)).err();
            theirs.news().failure = failure;
            context.request_repaint();
        });
        Self { shared, thread: Some(thread) }
    }

    pub fn news(&self) -> FeedUpdate {
        std::mem::take(&mut self.shared.news())
    }

    /// Asks the thread to stop, and returns whether the camera is closed yet.
    pub fn close(&self) -> bool {
        self.shared.must_stop.store(true, Ordering::Relaxed);
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }
}

impl Drop for CameraFeed {
    fn drop(&mut self) {
        self.close();
    }
}
