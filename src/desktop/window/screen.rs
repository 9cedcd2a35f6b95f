//! What a screen is.

use eframe::egui::Ui;

/// What to show from now on.
pub type Next<S> = Box<dyn Screen<S>>;

/// One job, on one page. `S` is what the screens of a program share.
pub trait Screen<S> {
    /// Draws the screen, and returns itself or the next one.
    fn show(self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S>;

    /// How long it may stand unattended, if it has to do with a secret.
    #[cfg(feature = "signer")]
    fn patience(&self) -> Option<std::time::Duration> {
        None
    }
}
