//! Alerts as desktop notifications.

use async_trait::async_trait;
use coldseal_companion::{
    operations::watch::{AlertSink, OutgoingAlert},
    plan::alert_queue::Channel,
};
use coldseal_text::{Problem, Result, t};
use notify_rust::{Notification, Timeout};

use crate::runtime::unblock;

pub struct NotificationSink;

#[async_trait(?Send)]
impl AlertSink for NotificationSink {
    fn channel(&self) -> Channel {
        Channel::Notification
    }

    async fn send(&self, outgoing: &OutgoingAlert<'_>) -> Result<()> {
        let mut text = outgoing.text_with_way_on();
        if cfg!(target_os = "linux") {
            // Linux desktops read the text as markup, in which a thief could put a link.
            text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        }
        let show = move || {
            let mut notification = Notification::new();
            notification
                .appname("Coldseal")
                .summary(t!("alert-title"))
                .body(&text)
                .timeout(Timeout::Never);
            notification
                .show()
                .map(drop)
                .map_err(|cause| Problem::new(t!("alert-notification-failed", cause)))
        };
        unblock(show).await
    }
}
