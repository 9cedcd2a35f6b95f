//! A line that shows how far a long command has come.

use std::{
    io::{self, IsTerminal, Write},
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::Duration,
};

const INTERVAL: Duration = Duration::from_millis(100);

/// Keeps drawing `line` while `work` runs, if standard error is a terminal.
pub fn with_progress<T>(line: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, finished) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            while finished.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let _ = write!(io::stderr(), "{}\r", line());
            }
            let _ = write!(io::stderr(), "\x1b[K");
        });
        let _running = running;
        work()
    })
}
