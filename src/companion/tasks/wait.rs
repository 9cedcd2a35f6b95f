//! Calling such work from code that is not `async`.

use std::{
    pin::pin,
    task::{Context, Poll, Waker},
};

pub trait Wait: Future + Sized {
    /// In a browser, this is only for work that asks no server.
    fn wait(self) -> Self::Output {
        match pin!(self).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(outcome) => outcome,
            Poll::Pending => unreachable!("only a browser's servers make work pend"),
        }
    }
}

impl<F: Future> Wait for F {}
