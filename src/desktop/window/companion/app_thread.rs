//! Runs the flows on a thread of their own, so that neither a relay nor a disk holds up drawing.

use std::{
    rc::Rc,
    sync::{Arc, OnceLock, mpsc},
    task::Poll,
    thread,
    time::Duration,
};

use coldseal_companion::flows::{Action, App, View};
use coldseal_native::Runtime;
use coldseal_text::Result;
use eframe::egui::Context;
use futures::{
    StreamExt,
    channel::mpsc::{UnboundedSender, unbounded},
    future::poll_fn,
};

use super::platform::{Desktop, Folders};

/// Drawing waits up to this long for an action's view, so that the next keystrokes go to the next
/// screen.
const STEP_TIME: Duration = Duration::from_millis(300);

/// The thread ends when this is dropped.
pub struct AppThread {
    /// Each sender is dropped once its action's view has been sent.
    actions: UnboundedSender<(Action, mpsc::Sender<()>)>,
    views: mpsc::Receiver<View>,
    window: Arc<OnceLock<Context>>,
}

impl AppThread {
    /// Starts the thread, and returns it with the first view.
    pub fn start(folders: Folders, is_practice: bool) -> Result<(Self, View)> {
        let ((actions, mut received), (sender, views)) = (unbounded(), mpsc::channel());
        let (window, runtime) = (Arc::<OnceLock<Context>>::default(), Runtime::new()?);
        let started = Self { actions, views, window: window.clone() };
        let show = move |view| {
            let _ = sender.send(view);
            window.get().into_iter().for_each(Context::request_repaint);
        };
        thread::spawn(move || {
            runtime.block_on(async {
                let mut app = App::for_desktop(
                    coldseal_native::host(),
                    Rc::new(Desktop::new(folders)),
                    is_practice,
                );
                show(app.view());
                poll_fn(|context| {
                    loop {
                        match received.poll_next_unpin(context) {
                            Poll::Ready(Some((action, _done))) => show(app.step(action)),
                            Poll::Ready(None) => return Poll::Ready(()),
                            Poll::Pending => show(std::task::ready!(app.poll_view(context))),
                        }
                    }
                })
                .await;
            });
        });
        let first = started.views.recv().expect("the flows give a first view");
        Ok((started, first))
    }

    pub fn send(&self, action: Action) {
        let (done, waiting) = mpsc::channel();
        self.actions.unbounded_send((action, done)).expect("the flows outlast the window");
        let _ = waiting.recv_timeout(STEP_TIME);
    }

    /// The newest view, if there is one that was not returned before.
    pub fn new_view(&self, window: &Context) -> Option<View> {
        self.window.get_or_init(|| window.clone());
        self.views.try_iter().last()
    }
}
