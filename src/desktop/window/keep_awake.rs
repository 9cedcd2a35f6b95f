//! Keeps the screen on while a code is shown or scanned. Each Linux desktop has its own way.

use std::{
    env,
    io::Write,
    process::{ChildStdin, Command, Stdio},
    sync::{
        Mutex, OnceLock,
        mpsc::{RecvTimeoutError, Sender, channel},
    },
    thread,
    time::Duration,
};

use x11rb::{
    protocol::xproto::{ConnectionExt, ScreenSaver},
    rust_connection::RustConnection,
};

/// How often X11's screen saver timer is reset.
const RESET_INTERVAL: Duration = Duration::from_secs(1);
/// A shell script. Each line of input starts or stops the desktop's inhibit tool, and the end of
/// input ends the script.
const TOGGLE_SCRIPT: &str = r#"while read -r _; do "$@" sh -c 'read -r _' || read -r _; done"#;

static INHIBITORS: OnceLock<Mutex<Inhibitors>> = OnceLock::new();

/// The ways to keep the screen on: an X11 connection, and the input of the toggle script.
struct Inhibitors {
    x11: Option<RustConnection>,
    script_input: Option<ChildStdin>,
}

/// The screen may sleep again once this is dropped.
pub struct KeepAwake(#[expect(dead_code, reason = "dropping it ends the thread")] Sender<()>);

/// Connects to X11 and starts the toggle script. Call it before confinement, which forbids both.
pub fn prepare() {
    INHIBITORS.get_or_init(|| {
        let x11 = x11rb::connect(None).ok().map(|(display, _)| display);
        Mutex::new(Inhibitors { x11, script_input: spawn_toggle_script() })
    });
}

impl KeepAwake {
    pub fn start() -> Self {
        let (sender, dropped) = channel();
        thread::spawn(move || {
            let Some(Ok(mut inhibitors)) = INHIBITORS.get().map(Mutex::lock) else { return };
            inhibitors.toggle();
            while dropped.recv_timeout(RESET_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                if let Some(display) = &inhibitors.x11 {
                    let _ = display.force_screen_saver(ScreenSaver::RESET).map(|sent| sent.check());
                }
            }
            inhibitors.toggle();
        });
        Self(sender)
    }
}

impl Inhibitors {
    fn toggle(&mut self) {
        self.script_input.take_if(|input| input.write_all(b"\n").is_err());
    }
}

fn spawn_toggle_script() -> Option<ChildStdin> {
    let desktop = env::var("XDG_CURRENT_DESKTOP").ok()?;
    let tool: &[_] = match desktop {
        _ if desktop.contains("GNOME") => &["gnome-session-inhibit", "--inhibit=idle"],
        _ if desktop.contains("KDE") => &["kde-inhibit", "--screenSaver", "--"],
        _ => &["systemd-inhibit", "--what=idle"],
    };
    let mut shell = Command::new("sh");
    shell.args(["-c", TOGGLE_SCRIPT, "sh"]).args(tool);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()?.stdin
}
