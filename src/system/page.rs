//! Errands for the page's JavaScript, which collects them after each call and answers later.

use std::{cell::RefCell, future::poll_fn, task::Poll};

use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
#[serde(tag = "do", rename_all = "lowercase")]
pub enum Errand<'e> {
    Pause {
        millis: u64,
    },
    /// The errand's own number then names the socket.
    Connect {
        url: &'e str,
        millis: u64,
    },
    Send {
        socket: u32,
        text: &'e str,
    },
    /// The answer is a list of messages, which is empty if the time ran out.
    Receive {
        socket: u32,
        millis: u64,
    },
    Close {
        socket: u32,
    },
    /// The bodies are in Base64.
    Fetch {
        url: &'e str,
        post: Option<([&'e str; 2], String)>,
        bytes: u64,
        millis: u64,
    },
    /// One of NIP-46's methods, for a key that the user has lent.
    Call {
        key: &'e str,
        method: &'e str,
        parameters: &'e [&'e str],
    },
}

type Answer = Result<Value, String>;

#[derive(Default)]
struct Desk {
    last: u32,
    errands: Vec<Value>,
    answers: Vec<(u32, Answer)>,
}

thread_local! {
    static DESK: RefCell<Desk> = RefCell::default();
}

impl Errand<'_> {
    /// For one that has no answer.
    pub fn give(&self) -> u32 {
        DESK.with_borrow_mut(|desk| {
            desk.last += 1;
            desk.errands.push(json!([desk.last, self]));
            desk.last
        })
    }

    /// No waker is kept: after each answer, all that waits is polled.
    pub async fn ask(&self) -> Answer {
        let number = self.give();
        let take = |Desk { answers, .. }: &mut Desk| {
            Some(answers.swap_remove(answers.iter().position(|one| one.0 == number)?).1)
        };
        poll_fn(|_| DESK.with_borrow_mut(take).map_or(Poll::Pending, Poll::Ready)).await
    }
}

pub fn take_errands() -> Vec<Value> {
    DESK.with_borrow_mut(|desk| std::mem::take(&mut desk.errands))
}

pub fn answer(number: u32, answer: Answer) {
    DESK.with_borrow_mut(|desk| desk.answers.push((number, answer)));
}
