//! Waiting, in a browser.

use std::{future::poll_fn, task::Poll, time::Duration};

use crate::system::page::Errand;

/// Does the same work for every item at once, so that a slow relay holds up no other.
pub async fn all_at_once<I, T>(
    items: impl IntoIterator<Item = I>,
    work: impl AsyncFn(I) -> T,
) -> Vec<T> {
    let mut tasks: Vec<_> = items.into_iter().map(|item| (Box::pin(work(item)), None)).collect();
    poll_fn(|context| {
        for (task, outcome) in tasks.iter_mut().filter(|(_, outcome)| outcome.is_none()) {
            if let Poll::Ready(done) = task.as_mut().poll(context) {
                *outcome = Some(done);
            }
        }
        match tasks.iter().all(|(_, outcome)| outcome.is_some()) {
            true => {
                Poll::Ready(tasks.iter_mut().filter_map(|(_, outcome)| outcome.take()).collect())
            }
            false => Poll::Pending,
        }
    })
    .await
}

pub async fn pause(time: Duration) {
    let _ = Errand::Pause { millis: time.as_millis() as u64 }.ask().await;
}
