//! The companion in a browser: the calls that its screens make. Each is a task, which may wait for
//! the page to run errands. The root never comes here, and no one's key either.

mod ceremony;
mod home;
mod moving;
mod office;
mod outbox;
mod practice;
mod protect;
mod return_visit;

use std::{
    pin::Pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use coldseal_text::{bail, sentence};
use serde_json::{Value, json};

use self::office::{Office, Reply};
pub use crate::system::Machine;
use crate::{
    companion::{event_file::EventFileError, exchange::ExchangeError, profile::FindError},
    plan::response::ResponseError,
    system::{MACHINE, page},
};

type Task = Pin<Box<dyn Future<Output = Reply>>>;

/// All that the page's one module holds.
pub struct Phone {
    office: Rc<Office>,
    tasks: Vec<(u32, Task)>,
}

impl Phone {
    /// With an empty store, until `open` is called.
    pub fn new(machine: Machine) -> Self {
        MACHINE.get_or_init(|| machine);
        Self { office: Rc::default(), tasks: Vec::new() }
    }

    /// The call is `NAME NUMBER JSON`. It begins the task with that number or, as `answer` or
    /// `failure`, ends the errand. The reply has what to save, the errands, and the tasks that ended.
    pub fn call(&mut self, call: &[u8]) -> String {
        let call = String::from_utf8_lossy(call);
        let mut parts = call.splitn(3, ' ');
        let [name, number, json] = [(); 3].map(|()| parts.next().unwrap_or_default());
        let (number, input) =
            (number.parse().unwrap_or(0), serde_json::from_str(json).unwrap_or(Value::Null));
        match name {
            "answer" => page::answer(number, Ok(input)),
            "failure" => page::answer(number, Err(input.as_str().unwrap_or_default().into())),
            "open" => {
                let opened = Office::open(input).map(|office| self.office = office.into());
                self.tasks.push((number, Box::pin(async { opened.map(|()| Value::Null) })));
            }
            _ => self.tasks.push((number, Box::pin(run(self.office.clone(), name.into(), input)))),
        }
        let (mut ended, context) = (Vec::new(), &mut Context::from_waker(Waker::noop()));
        self.tasks.retain_mut(|(number, task)| {
            let Poll::Ready(reply) = task.as_mut().poll(context) else { return true };
            ended.push(match reply {
                Ok(value) => json!({"task": number, "value": value}),
                Err(error) => json!({"task": number, "error": sentence(error)}),
            });
            false
        });
        let changes = self.office.store.take_changes();
        json!({"changes": changes, "errands": page::take_errands(), "ended": ended}).to_string()
    }
}

async fn run(office: Rc<Office>, name: String, input: Value) -> Reply {
    let (office, input) = (&*office, &input);
    match &*name {
        "standing" => home::standing(office),
        "look" => home::look(office).await,
        "keys" => home::keys(office),
        "note" => home::note(office, input),
        "relays" => home::relays(office, input),
        "asking" => protect::asking(office),
        "find" => protect::find(office, input).await,
        "adopt" => protect::adopt(office, input).await,
        "accept" => protect::accept(office).await,
        "theft" => ceremony::theft(office, input),
        "deeds" => ceremony::deeds(office, input).await,
        "rotation" => ceremony::rotation(office),
        "request" => ceremony::request(office, input),
        "leave" => ceremony::leave(office, input),
        "examine" => ceremony::examine(office, input),
        "keep" => ceremony::keep(office, input),
        "publish" => outbox::publish(office).await,
        "announce" => outbox::announce(office).await,
        "stamp" => outbox::stamp(office).await,
        "moving" => moving::begin(office),
        "lend" => moving::lend(office, input),
        "plan" => moving::plan(office, input).await,
        "move" => moving::publish(office, input).await,
        "checklist" => moving::checklist(office, input),
        "roots" => return_visit::roots(office, input).await,
        "pair" => return_visit::pair(office, input),
        "backup" => return_visit::backup(office),
        "restore" => return_visit::restore(office, input),
        "pretend" => practice::answer(office, input).await,
        _ => bail!("there is no call {name}"),
    }
}
