//! The `Screen` trait, which every screen of both windows implements.

use eframe::egui::Ui;

/// The screen to show in the next frame.
pub type Next<S> = Box<dyn Screen<S>>;

/// One page of a window. `S` is the state that a program's screens share.
pub trait Screen<S> {
    /// Draws the screen, and returns itself or the next one.
    fn show(self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S>;

    /// For a screen that handles a secret: how long it may go without input before the window
    /// locks.
    #[cfg(feature = "signer")]
    fn idle_timeout(&self) -> Option<std::time::Duration> {
        None
    }
}
