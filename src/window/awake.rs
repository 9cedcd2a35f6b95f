//! Keeps the screen on while a code is shown or scanned. Each desktop has its own way.

use std::{
    env,
    process::{Child, Command, Stdio},
    sync::mpsc::{RecvTimeoutError, Sender, channel},
    thread,
    time::Duration,
};

use x11rb::protocol::xproto::{ConnectionExt, ScreenSaver};

const NUDGE: Duration = Duration::from_secs(1);

/// The screen may sleep again once this is dropped.
pub struct Awake(#[expect(dead_code, reason = "dropping it ends the thread")] Sender<()>);

impl Awake {
    pub fn keep() -> Self {
        let (sender, dropped) = channel();
        if cfg!(not(test)) {
            thread::spawn(move || {
                let (inhibitor, x11) = (inhibitor(), x11rb::connect(None).ok());
                while dropped.recv_timeout(NUDGE) == Err(RecvTimeoutError::Timeout) {
                    if let Some((display, _)) = &x11 {
                        let _ = display
                            .force_screen_saver(ScreenSaver::RESET)
                            .map(|request| request.check());
                    }
                }
                inhibitor.map(|mut child| child.wait());
            });
        }
        Self(sender)
    }
}

/// The desktop's own tool, which holds the screen until its input closes, even if we crash.
fn inhibitor() -> Option<Child> {
    let desktop = env::var("XDG_CURRENT_DESKTOP").ok()?;
    let [program, flag] = match desktop {
        _ if desktop.contains("GNOME") => ["gnome-session-inhibit", "--inhibit=idle"],
        _ if desktop.contains("KDE") => ["kde-inhibit", "--screenSaver"],
        _ => ["systemd-inhibit", "--what=idle"],
    };
    Command::new(program)
        .args([flag, "cat"])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .ok()
}
