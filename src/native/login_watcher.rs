//! The watcher that starts at login: an XDG autostart entry, a Run key or a launch agent.

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use auto_launch::{AutoLaunch, AutoLaunchBuilder, WindowsEnableMode};
use coldseal_companion::flows::Autostart;
use coldseal_system::files;
use coldseal_text::{Problem, Result, ensure, t};
use sha2::{Digest, Sha256};

/// The watcher of the store in one folder.
#[derive(Clone)]
pub struct LoginWatcher {
    folder: PathBuf,
}

impl LoginWatcher {
    pub fn of(folder: &Path) -> Self {
        Self { folder: std::path::absolute(folder).unwrap_or_else(|_| folder.into()) }
    }

    fn entry(&self) -> Result<AutoLaunch> {
        let digest = Sha256::digest(self.folder.as_os_str().as_encoded_bytes());
        let mut builder = AutoLaunchBuilder::new();
        builder
            .set_app_name(&format!("coldseal-watch-{}", hex::encode(&digest[..4])))
            .set_app_path(&as_argument(&std::env::current_exe()?)?)
            .set_args(&["watch", "--at-login", "--home", &as_argument(&self.folder)?])
            .set_windows_enable_mode(WindowsEnableMode::CurrentUser);
        builder.build().map_err(failed)
    }

    fn start_now(&self) -> Result<()> {
        let mut command = Command::new(std::env::current_exe()?);
        command.args(["watch", "--at-login", "--home"]).arg(&self.folder);
        // It must outlive the window, and the terminal that the window was started from.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut watcher = command
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .map_err(failed)?;
        std::thread::spawn(move || watcher.wait());
        Ok(())
    }
}

impl Autostart for LoginWatcher {
    fn is_enabled(&self) -> bool {
        self.entry().is_ok_and(|entry| entry.is_enabled().unwrap_or(false))
    }

    /// A running watcher ends by itself once its entry is gone.
    fn set_enabled(&self, is_enabled: bool) -> Result<()> {
        if !is_enabled {
            return self.entry()?.disable().map_err(failed);
        }
        self.entry()?.enable().map_err(failed)?;
        self.start_now()
    }
}

/// A path for the entry's command line, which the library joins with spaces except on a Mac.
fn as_argument(path: &Path) -> Result<String> {
    let reserved = if cfg!(windows) { "\"%" } else { "\"%`$\\&<\n" };
    let text = path.to_str().unwrap_or("\"");
    ensure!(
        !text.contains(|c| reserved.contains(c)),
        t!("autostart-odd-path", path = files::name(path))
    );
    Ok(if cfg!(target_os = "macos") { text.into() } else { format!("\"{text}\"") })
}

fn failed(cause: impl std::fmt::Display) -> Problem {
    Problem::new(t!("autostart-failed", cause))
}
