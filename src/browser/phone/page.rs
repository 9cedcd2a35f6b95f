//! Asks the page for something, and waits for its answers.

use std::{
    cell::{Cell, RefCell},
    collections::{BTreeMap, VecDeque},
    future::poll_fn,
    rc::Rc,
    task::{Poll, Waker},
};

use coldseal_text::t;

use super::messages::PageRequest;

/// The most unread bytes for one request. A page cannot slow a relay down, so a relay that sends
/// more is cut off.
const MAX_UNREAD_BYTES: usize = 8 << 20;
/// Added to each answer's length, so that short answers count towards `MAX_UNREAD_BYTES` too.
const ANSWER_OVERHEAD: usize = 64;

#[derive(Default)]
pub struct Page {
    last_number: Cell<u32>,
    unsent: RefCell<Vec<(u32, PageRequest)>>,
    inboxes: RefCell<BTreeMap<u32, Inbox>>,
}

#[derive(Default)]
struct Inbox {
    unread: VecDeque<String>,
    bytes: usize,
    failure: Option<String>,
    waker: Option<Waker>,
}

/// A request that is under way. Dropping it releases whatever the page holds for it.
pub struct Pending {
    pub number: u32,
    pub page: Rc<Page>,
}

impl Page {
    /// For a request that has no answer. It returns the request's number.
    pub fn tell(&self, request: PageRequest) -> u32 {
        let number = self.last_number.get() + 1;
        self.last_number.set(number);
        self.unsent.borrow_mut().push((number, request));
        number
    }

    pub fn ask(self: &Rc<Self>, request: PageRequest) -> Pending {
        let number = self.tell(request);
        self.inboxes.borrow_mut().insert(number, Inbox::default());
        Pending { number, page: self.clone() }
    }

    pub fn take_requests(&self) -> Vec<(u32, PageRequest)> {
        self.unsent.take()
    }

    /// An answer to a request that has failed or was released is dropped.
    pub fn deliver(&self, number: u32, answer: Result<String, String>) {
        let inboxes = &mut *self.inboxes.borrow_mut();
        let Some(inbox) = inboxes.get_mut(&number).filter(|inbox| inbox.failure.is_none()) else {
            return;
        };
        match answer {
            Ok(_) if inbox.bytes > MAX_UNREAD_BYTES => {
                inbox.failure = Some(t!("relay-too-much-at-once").into())
            }
            Ok(text) => {
                inbox.bytes += text.len() + ANSWER_OVERHEAD;
                inbox.unread.push_back(text);
            }
            Err(cause) => inbox.failure = Some(cause),
        }
        if let Some(waker) = inbox.waker.take() {
            waker.wake();
        }
    }
}

impl Pending {
    /// The next answer. A failure comes after all answers, and stays.
    pub async fn next(&self) -> Result<String, String> {
        poll_fn(|context| {
            let inboxes = &mut *self.page.inboxes.borrow_mut();
            let inbox = inboxes.entry(self.number).or_default();
            if let Some(text) = inbox.unread.pop_front() {
                inbox.bytes -= text.len() + ANSWER_OVERHEAD;
                return Poll::Ready(Ok(text));
            }
            inbox.waker = Some(context.waker().clone());
            inbox.failure.clone().map_or(Poll::Pending, |cause| Poll::Ready(Err(cause)))
        })
        .await
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        self.page.inboxes.borrow_mut().remove(&self.number);
        self.page.tell(PageRequest::Release { request: self.number });
    }
}
