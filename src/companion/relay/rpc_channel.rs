//! Talks to another client through several relays at once, of which any may fail.

use std::{
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, Sender, TryRecvError, channel},
    },
    thread,
    time::{Duration, Instant},
};

use super::{address::RelayUrl, chosen::Relays, connection::Connection, error::RelayError};
use crate::{
    companion::tasks::Wait,
    protocol::{discovery::Filter, event::Event},
};

const TICK: Duration = Duration::from_millis(20);

/// Each relay has a thread, which ends when this is dropped.
pub struct RpcChannel {
    urls: Vec<RelayUrl>,
    calls: Vec<Sender<Call>>,
    /// With the number of the last call.
    news: Mutex<(u64, Receiver<News>)>,
}

/// Its number, and what to send once the relay is subscribed to.
type Call = (u64, Option<Event>);

enum News {
    Heard(Event),
    /// How a relay fares with a call.
    Report {
        call: u64,
        url: RelayUrl,
        outcome: Result<(), RelayError>,
    },
}

impl RpcChannel {
    pub fn new(relays: Relays, answers: Filter) -> Self {
        let (reporter, news) = channel();
        let start = |url: &RelayUrl| {
            let (caller, calls) = channel();
            let (url, relays, answers, news) =
                (url.clone(), relays.clone(), answers.clone(), reporter.clone());
            thread::spawn(move || attend(&url, &relays, &[answers], &calls, &news));
            caller
        };
        let calls = relays.urls.iter().map(start).collect();
        Self { urls: relays.urls, calls, news: Mutex::new((0, news)) }
    }

    /// The relays at which an answer would be heard.
    pub fn ready(&self, patience: Duration) -> Result<Vec<RelayUrl>, RelayError> {
        let (mut ready, mut reports) = (Vec::new(), 0);
        let outcome = self.call(None, patience, |news| {
            if let News::Report { url, outcome, .. } = news {
                ready.extend(outcome.is_ok().then(|| url.clone()));
                reports += 1;
            }
            (reports >= self.urls.len() && !ready.is_empty()).then_some(())
        });
        if ready.is_empty() { outcome.map(|()| ready) } else { Ok(ready) }
    }

    /// Sends a question to every relay, and waits for an event that `accept` takes as its answer.
    pub fn converse<T>(
        &self,
        question: Option<&Event>,
        patience: Duration,
        mut accept: impl FnMut(&Event) -> Option<T>,
    ) -> Result<T, RelayError> {
        self.call(question, patience, |news| match news {
            News::Heard(event) => accept(event),
            News::Report { .. } => None,
        })
    }

    pub fn has_several_relays(&self) -> bool {
        self.urls.len() > 1
    }

    /// It fails early only if every relay has.
    fn call<T>(
        &self,
        question: Option<&Event>,
        patience: Duration,
        mut take: impl FnMut(&News) -> Option<T>,
    ) -> Result<T, RelayError> {
        let (number, news) = &mut *self.news.lock().unwrap_or_else(PoisonError::into_inner);
        *number += 1;
        self.calls.iter().for_each(|relay| drop(relay.send((*number, question.cloned()))));
        let (deadline, mut working) = (Instant::now() + patience, self.urls.clone());
        loop {
            let left =
                deadline.checked_duration_since(Instant::now()).ok_or(RelayError::Timeout)?;
            let news = news.recv_timeout(left).map_err(|_| RelayError::Timeout)?;
            if matches!(news, News::Report { call, .. } if call != *number) {
                continue;
            } else if let Some(result) = take(&news) {
                return Ok(result);
            } else if let News::Report { url, outcome: Err(failure), .. } = news {
                working.retain(|other| *other != url);
                if working.is_empty() {
                    return Err(failure);
                }
            }
        }
    }
}

fn attend(
    url: &RelayUrl,
    relays: &Relays,
    answers: &[Filter],
    calls: &Receiver<Call>,
    news: &Sender<News>,
) {
    let (mut connection, mut call) = (None::<Connection>, 0);
    loop {
        // With no connection there is nothing to hear until the next call.
        let next = match connection {
            Some(_) => calls.try_recv(),
            None => calls.recv().map_err(|_| TryRecvError::Disconnected),
        };
        let outcome = match (next, &mut connection) {
            (Ok(oldest), _) => {
                let (newest, question) = calls.try_iter().last().unwrap_or(oldest);
                call = newest;
                let open =
                    connection.take().map_or_else(|| Connection::open(url, relays).wait(), Ok);
                open.and_then(|open| put_through(connection.insert(open), answers, question))
            }
            (Err(TryRecvError::Empty), Some(open)) => match open.hear(TICK).wait() {
                Ok(events) => {
                    events.into_iter().for_each(|event| drop(news.send(News::Heard(event))));
                    continue;
                }
                Err(failure) => Err(failure),
            },
            (Err(_), _) => return,
        };
        connection.take_if(|_| outcome.as_ref().is_err_and(|failure| !failure.is_refusal()));
        let _ = news.send(News::Report { call, url: url.clone(), outcome });
    }
}

fn put_through(
    open: &mut Connection,
    answers: &[Filter],
    question: Option<Event>,
) -> Result<(), RelayError> {
    if !open.holds(answers) {
        open.hold(answers).wait()?;
    }
    question.map_or(Ok(()), |question| open.mention(&question).wait())
}
