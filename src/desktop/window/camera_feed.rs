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
const MAX_QUEUED_FRAMES: usize = 64;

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
    update: Mutex<FeedUpdate>,
    must_stop: AtomicBool,
}

pub struct CameraFeed {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<()>>,
}

impl Shared {
    fn lock_update(&self) -> MutexGuard<'_, FeedUpdate> {
        self.update.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn capture(&self, number: Option<u32>, context: &Context) -> Result<(), CameraError> {
        let cameras = camera::list(context);
        self.lock_update().cameras = Some(cameras);
        let mut camera = camera::open(context, number)?;
        let mut scanner = Scanner::default();
        self.lock_update().opened = Some(camera.number());
        memory::keep_freed_pages();
        while !self.must_stop.load(Ordering::Relaxed) {
            let Some(frame) = camera.frame()? else { continue };
            let mut frame_scan = scanner.look(&frame);
            let mut update = self.lock_update();
            if !frame_scan.payloads.is_empty() && update.codes.len() < MAX_QUEUED_FRAMES {
                update.codes.push(std::mem::take(&mut frame_scan.payloads));
            }
            update.frame = Some((frame, frame_scan));
            context.request_repaint();
        }
        Ok(())
    }
}

impl CameraFeed {
    /// Starts a thread that opens a camera, once the `previous` feed has closed its own.
    pub fn start(context: &Context, number: Option<u32>, previous: Option<Self>) -> Self {
        let shared = Arc::<Shared>::default();
        let context = context.clone();
        let thread_shared = shared.clone();
        let previous_thread = previous.and_then(|mut previous| previous.thread.take());
        let thread = thread::spawn(move || {
            if let Some(thread) = previous_thread {
                let _ = thread.join();
            }
            let failure = memory::with_stack_wipe(|| thread_shared.capture(number, &context)).err();
            thread_shared.lock_update().failure = failure;
            context.request_repaint();
        });
        Self { shared, thread: Some(thread) }
    }

    pub fn take_update(&self) -> FeedUpdate {
        std::mem::take(&mut self.shared.lock_update())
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
