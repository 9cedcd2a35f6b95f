//! Waiting, in a program.

use std::{panic::resume_unwind, thread, time::Duration};

use super::wait::Wait;

/// Does the same work for every item at once, so that a slow relay holds up no other.
pub async fn all_at_once<I: Send, T: Send>(
    items: impl IntoIterator<Item = I>,
    work: impl AsyncFn(I) -> T + Sync,
) -> Vec<T> {
    let (mut items, work) = (items.into_iter(), &|item| work(item).wait());
    let first = items.next();
    thread::scope(|scope| {
        let threads: Vec<_> = items.map(|item| scope.spawn(move || work(item))).collect();
        let others = threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
        first.map(work).into_iter().chain(others).collect()
    })
}

pub async fn pause(time: Duration) {
    thread::sleep(time);
}
