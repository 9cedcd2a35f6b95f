//! Having our own events stamped. A calendar first gives a promise, which is kept, and hours later
//! the rest of the way to a Bitcoin block.

use super::headers::Headers;
use crate::{
    companion::{
        hot_key::HotKey,
        relay::{Relays, Web, WebError, WebUrl},
        store::{Parcel, Store, StoreError},
        threads::all_at_once,
    },
    protocol::{
        event::{Event, LINEAGE_KIND},
        text::inert,
        timestamp::{
            self, Block,
            proof::{self, Attestation, Path, Proof},
        },
        tree::Step,
    },
    system::NoRandomness,
};

const ACCEPT: [&str; 2] = ["Accept", "application/vnd.opentimestamps.v1"];

#[derive(Debug, thiserror::Error)]
pub enum StampError {
    #[error("no calendar is chosen. Choose one or more. The flag is --calendar URL")]
    NoCalendar,
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
}

pub struct Progress {
    pub event: Event,
    pub block: Option<Block>,
    /// Whether some calendar has promised a proof.
    pub is_promised: bool,
    pub answers: Vec<(WebUrl, String)>,
}

/// What one calendar has for one event.
struct Answer {
    promise: Option<Path>,
    proofs: Result<Vec<Path>, String>,
}

/// Takes each unattested event of the outbox one step on. An attestation joins the outbox only
/// once it is checked against its block.
pub fn stamp(
    store: &Store,
    relays: &Relays,
    with_lineage: bool,
    now: u64,
) -> Result<Vec<Progress>, StampError> {
    let (calendars, web, outbox) = (store.calendars()?, Web::like(relays), store.outbox()?);
    let mut headers = Headers::new(store, store.header_source()?, relays);
    let mut report = Vec::new();
    for event in outbox.iter().rev().map(|parcel| &parcel.event) {
        let Some((digest, _)) = timestamp::binding(event) else { continue };
        let id = hex::encode(digest);
        let promises = store.promises(&id)?;
        let is_wanted = Step::of(event.kind).is_some()
            || (event.kind == LINEAGE_KIND && (with_lineage || !promises.is_empty()));
        let attests = |parcel: &Parcel| {
            parcel.event.kind == timestamp::ATTESTATION_KIND
                && parcel.event.values("e").any(|e| e == id)
        };
        if !is_wanted || outbox.iter().any(attests) {
            continue;
        } else if calendars.is_empty() {
            return Err(StampError::NoCalendar);
        }
        let answers = all_at_once(&calendars, |calendar| {
            let kept = promises.iter().find(|(from, _)| from == calendar);
            match kept.and_then(|(_, file)| Proof::read(file).ok()?.paths.pop()) {
                Some(promise) => Answer {
                    proofs: upgrade(&web, calendar, &calendars, &promise),
                    promise: Some(promise),
                },
                None => submit(&web, calendar, event),
            }
        });

        let mut progress =
            Progress { event: event.clone(), block: None, is_promised: false, answers: Vec::new() };
        let mut best: Option<(Block, Path)> = None;
        for (calendar, Answer { promise, proofs }) in calendars.iter().zip(answers) {
            if let Some(promise) = promise {
                store.add_promise(&id, calendar, &promise.file(digest))?;
                progress.is_promised = true;
            }
            let mut answer =
                proofs.as_ref().map_or_else(String::clone, |_| "waiting for a block".into());
            for path in proofs.into_iter().flatten() {
                answer = match block_of(&path, &mut headers)? {
                    Ok(Some(block)) => {
                        best = best.filter(|best| best.0 <= block).or(Some((block, path)));
                        format!("in block {}", block.height)
                    }
                    Ok(None) => "its proof does not match the block that it names".into(),
                    Err(reason) => format!("its proof cannot be checked: {reason}"),
                };
            }
            progress.answers.push((calendar.clone(), answer));
        }
        if let Some((block, path)) = best {
            // Relays cannot page through many events of one second.
            let (throwaway, time) = (HotKey::random()?, now - report.len() as u64);
            let attestation = throwaway.sign(timestamp::attestation(
                event,
                &path.file(digest),
                throwaway.pubkey(),
                time,
            ));
            store.atomically(|| {
                store.add_attestation(&id, &attestation)?;
                store.drop_promises(&id)?;
                store.put_in_outbox(&Parcel::new(attestation))
            })?;
            progress.block = Some(block);
        }
        report.push(progress);
    }
    Ok(report)
}

/// The block that a path leads to, `None` if it does not, or why that cannot be told.
fn block_of(
    path: &Path,
    headers: &mut Headers,
) -> Result<Result<Option<Block>, String>, StoreError> {
    let Attestation::Bitcoin(height) = path.attestation else { return Ok(Ok(None)) };
    if path.message.len() != 32 {
        return Ok(Ok(None));
    }
    let header = headers.at(height, &path.message)?;
    Ok(header.map(|header| {
        (header.merkle_root() == path.message).then(|| Block { height, time: header.time() })
    }))
}

fn split(paths: Vec<Path>) -> (Vec<Path>, Vec<Path>) {
    paths.into_iter().partition(|path| matches!(path.attestation, Attestation::Pending(_)))
}

fn submit(web: &Web, calendar: &WebUrl, event: &Event) -> Answer {
    let (id, ops) = timestamp::binding(event).expect("the event is signed");
    let digest = ops.iter().fold(id.to_vec(), |message, op| op.apply(&message));
    let tree = web.post(calendar, "/digest", ACCEPT, &digest).map_err(|cause| cause.to_string());
    let paths = tree.and_then(|tree| {
        proof::extend(ops, &digest, &tree)
            .map_err(|fault| format!("its answer is refused: {fault}"))
    });
    match paths.map(split) {
        Ok((promises, proofs)) => {
            Answer { promise: promises.into_iter().next(), proofs: Ok(proofs) }
        }
        Err(reason) => Answer { promise: None, proofs: Err(reason) },
    }
}

/// A promise names where to ask, and that is asked only if the user has chosen it too.
fn upgrade(
    web: &Web,
    calendar: &WebUrl,
    chosen: &[WebUrl],
    promise: &Path,
) -> Result<Vec<Path>, String> {
    let Attestation::Pending(named) = &promise.attestation else {
        return Ok(vec![promise.clone()]);
    };
    let named = String::from_utf8_lossy(named);
    let trusted = named.parse().ok().filter(|url| chosen.contains(url));
    let path = format!("/timestamp/{}", hex::encode(&promise.message));
    match web.get(trusted.as_ref().unwrap_or(calendar), &path) {
        Ok(tree) => match proof::extend(promise.ops.clone(), &promise.message, &tree) {
            Ok(paths) => Ok(split(paths).1),
            Err(fault) => Err(format!("its answer is refused: {fault}")),
        },
        Err(WebError::Status(404)) if trusted.is_some() => Ok(Vec::new()),
        Err(WebError::Status(404)) => {
            Err(format!("waiting. It points to {}, which you have not chosen", inert(&named, 200)))
        }
        Err(cause) => Err(cause.to_string()),
    }
}

impl Progress {
    pub fn verdict(&self) -> String {
        let state = match self.block {
            Some(block) => format!("attested in block {}", block.height),
            None if self.is_promised => "pending".into(),
            None => "NOT submitted".into(),
        };
        format!("{} is {state}", self.event.title())
    }
}
