//! Work that goes on while a screen is shown.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    task::{Context, Poll, Wake, Waker},
};

use futures::{
    FutureExt, StreamExt,
    future::{LocalBoxFuture, RemoteHandle},
    stream::FuturesUnordered,
};

/// Runs every task, whenever the app is polled.
#[derive(Default)]
pub struct Executor {
    running: RefCell<FuturesUnordered<LocalBoxFuture<'static, ()>>>,
    /// Each task that must finish holds a clone.
    unfinished: Rc<()>,
    pub redraw: Redraw,
}

/// Lets a task say that the screen should be drawn again before the task has ended.
#[derive(Clone, Default)]
pub struct Redraw(Rc<Cell<bool>>);

pub struct Task<T> {
    handle: Option<RemoteHandle<T>>,
    result: Option<Box<T>>,
    when_dropped: WhenDropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WhenDropped {
    Cancel,
    /// For work that publishes, so that what it achieves is recorded.
    Finish,
}

impl Redraw {
    pub fn request(&self) {
        self.0.set(true);
    }
}

impl Executor {
    pub fn spawn<T: 'static>(
        &self,
        when_dropped: WhenDropped,
        work: impl Future<Output = T> + 'static,
    ) -> Task<T> {
        let token = (when_dropped == WhenDropped::Finish).then(|| self.unfinished.clone());
        let (work, handle) = work.map(move |result| (result, token).0).remote_handle();
        self.running.borrow().push(work.boxed_local());
        Task { handle: Some(handle), result: None, when_dropped }
    }

    /// Whether work that must finish is still running.
    pub fn has_work_to_finish(&self) -> bool {
        Rc::strong_count(&self.unfinished) > 1
    }

    /// Returns whether a task has ended or asked for a redraw.
    pub fn poll(&self, context: &mut Context) -> bool {
        while let Poll::Ready(Some(())) = self.running.borrow_mut().poll_next_unpin(context) {
            self.redraw.request();
        }
        self.redraw.0.take()
    }
}

impl<T: 'static> Task<T> {
    pub fn ready(result: T) -> Self {
        Self { handle: None, result: Some(Box::new(result)), when_dropped: WhenDropped::Cancel }
    }

    /// `None` while the task is still running.
    pub fn result(&mut self) -> Option<&mut T> {
        if let Some(result) = self.handle.as_mut().and_then(FutureExt::now_or_never) {
            (self.handle, self.result) = (None, Some(Box::new(result)));
        }
        self.result.as_deref_mut()
    }

    /// Once the task in `slot` has ended, empties the slot and returns the result.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        slot.take_if(|task| task.result().is_some())?.result.take().map(|result| *result)
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        if let (Some(handle), WhenDropped::Finish) = (self.handle.take(), self.when_dropped) {
            handle.forget();
        }
    }
}

/// Polls until `poll` is ready, or until nothing has woken it. This is for a caller without an
/// async runtime, which must call again after each input that it delivers.
pub fn poll_until_stalled<T>(mut poll: impl FnMut(&mut Context) -> Poll<T>) -> Poll<T> {
    let is_woken = Arc::<WakeFlag>::default();
    let waker = Waker::from(is_woken.clone());
    loop {
        let result = poll(&mut Context::from_waker(&waker));
        if result.is_ready() || !is_woken.0.swap(false, Relaxed) {
            return result;
        }
    }
}

#[derive(Default)]
struct WakeFlag(AtomicBool);

impl Wake for WakeFlag {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}
