//! Having our own events stamped. Every promise is kept until it is settled, since the oldest may
//! prove the earliest date.

use coldseal_text::{Explain, Remedy, t};

use super::{
    headers::Headers,
    own,
    promise::{Promise, PromiseStatus, submit},
};
use crate::{
    companion::{
        hot_key::HotKey,
        relay::{Relays, Web, WebUrl},
        store::{Store, StoreError},
        tasks::all_at_once,
    },
    protocol::{
        event::{Event, LINEAGE_KIND},
        timestamp::{
            self, Block,
            header::Header,
            proof::{Path, Proof},
        },
        tree::Step,
    },
    system::NoRandomness,
};

/// A calendar that has lost this many of an event's commitments is given no more.
const MAX_LOSSES: usize = 8;

#[derive(Debug, thiserror::Error)]
pub enum StampError {
    #[error("{}", t!("calendar-none-chosen"))]
    NoCalendar,
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
}

impl Explain for StampError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NoCalendar => Some(Remedy::ChooseCalendar),
            _ => None,
        }
    }
}

/// Which of the outbox's events are stamped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subjects {
    All,
    Epochs,
    /// And any epoch that was promised a proof already.
    Tree,
}

pub struct Progress {
    pub event: Event,
    pub block: Option<Block>,
    /// Whether some calendar has promised a proof.
    pub is_promised: bool,
    pub answers: Vec<(WebUrl, String)>,
}

/// What one calendar has for one event.
struct CalendarReply {
    statuses: Vec<(Path, PromiseStatus)>,
    /// If it was asked for a new promise.
    submitted: Option<Result<Vec<Promise>, String>>,
}

struct Stamper<'s> {
    store: &'s Store,
    calendars: Vec<WebUrl>,
    web: Web,
    headers: Headers<'s>,
}

/// Takes each unattested event of the outbox one step on. An attestation joins the outbox only
/// once it is checked against its block, and a second only if its block is earlier.
pub async fn stamp(
    store: &Store,
    relays: &Relays,
    subjects: Subjects,
    now: u64,
) -> Result<Vec<Progress>, StampError> {
    let headers = Headers::new(store, store.header_source()?, relays);
    let mut stamper =
        Stamper { store, calendars: store.calendars()?, web: Web::like(relays), headers };
    let (outbox, mut report) = (store.outbox()?, Vec::new());
    for event in outbox.iter().rev().map(|entry| &entry.event) {
        let is_wanted = match event.kind {
            LINEAGE_KIND => subjects != Subjects::Tree,
            kind if Step::of(kind).is_some() => subjects != Subjects::Epochs,
            _ => continue,
        };
        let Some((digest, _)) = timestamp::binding(event) else { continue };
        let attested_at = own::proof_of(&outbox, event).and_then(timestamp::height_in);
        let has_promise = !store.promises(&hex::encode(digest))?.is_empty();
        if !has_promise && (!is_wanted || attested_at.is_some()) {
            continue;
        } else if stamper.calendars.is_empty() && attested_at.is_none() {
            return Err(StampError::NoCalendar);
        }
        // Relays cannot page through many events of one second.
        let progress =
            stamper.advance(event, digest, attested_at, now - report.len() as u64).await?;
        report.extend((attested_at.is_none() || progress.block.is_some()).then_some(progress));
    }
    Ok(report)
}

impl Stamper<'_> {
    async fn ask(
        &self,
        event: &Event,
        id: &str,
        is_attested: bool,
    ) -> Result<Vec<CalendarReply>, StoreError> {
        let read = |(giver, file): (WebUrl, Vec<u8>)| {
            Some(Promise { giver, path: Proof::read(&file).ok()?.paths.pop()? })
        };
        let promises: Vec<_> = self.store.promises(id)?.into_iter().filter_map(read).collect();
        let Self { calendars, web, .. } = self;
        Ok(all_at_once(calendars, async |calendar| {
            let is_here = |promise: &&Promise| promise.keeper(calendars).as_ref() == Some(calendar);
            let (here, elsewhere): (Vec<_>, Vec<_>) = promises.iter().partition(is_here);
            let mut statuses = Vec::new();
            for promise in here {
                statuses.push((promise.path.clone(), promise.redeem(web, calendar).await));
            }
            let is_served =
                statuses.iter().any(|(_, status)| !matches!(status, PromiseStatus::Lost))
                    || elsewhere.iter().any(|promise| promise.giver == *calendar);
            let is_wanted = !is_attested && !is_served && statuses.len() < MAX_LOSSES;
            let submitted = if is_wanted { Some(submit(web, calendar, event).await) } else { None };
            CalendarReply { statuses, submitted }
        })
        .await)
    }

    async fn advance(
        &mut self,
        event: &Event,
        digest: [u8; 32],
        attested_at: Option<u64>,
        now: u64,
    ) -> Result<Progress, StampError> {
        let (store, id) = (self.store, hex::encode(digest));
        let mut progress =
            Progress { event: event.clone(), block: None, is_promised: false, answers: Vec::new() };
        let (mut found, mut settled) = (Vec::new(), Vec::new());
        let answers = self.ask(event, &id, attested_at.is_some()).await?;
        for (calendar, CalendarReply { mut statuses, submitted }) in
            self.calendars.iter().zip(answers)
        {
            let mut words = Vec::new();
            if !statuses.is_empty()
                && statuses.iter().all(|(_, status)| matches!(status, PromiseStatus::Lost))
            {
                words.push(match submitted {
                    Some(_) => t!("calendar-lost-and-asked-again").into(),
                    None => t!("calendar-lost").into(),
                });
            }
            match submitted {
                Some(Ok(promises)) => {
                    for promise in promises {
                        store.add_promise(&id, calendar, &promise.path.file(digest))?;
                        statuses.push((promise.path.clone(), promise.as_given()));
                    }
                }
                Some(Err(cause)) => words.push(cause),
                None => words
                    .extend(statuses.is_empty().then(|| t!("calendar-promise-elsewhere").into())),
            }
            for (promise, status) in statuses {
                progress.is_promised |= !matches!(status, PromiseStatus::Lost);
                match status {
                    PromiseStatus::Open(state) => words.push(state),
                    // A calendar may deny a commitment that it has just taken.
                    PromiseStatus::Lost => settled.extend(attested_at.map(|_| promise)),
                    PromiseStatus::Kept(paths) => {
                        let is_checked =
                            check(paths, &mut self.headers, &mut found, &mut words).await?;
                        settled.extend(is_checked.then_some(promise));
                    }
                }
            }
            words.dedup();
            progress.answers.push((calendar.clone(), words.join("; ")));
        }

        let earliest = found.into_iter().min_by_key(|(block, ..)| *block);
        let news =
            earliest.filter(|(block, ..)| attested_at.is_none_or(|known| block.height < known));
        store.atomically(|| {
            if let Some((block, header, path)) = &news {
                let (key, file) = (HotKey::random()?, path.file(digest));
                let attestation = timestamp::attestation(event, &file, key.pubkey(), now);
                own::keep(store, &timestamp::with_header(&attestation, header), key, now)?;
                progress.block = Some(*block);
            }
            for promise in settled.iter().filter(|_| news.is_some() || attested_at.is_some()) {
                store.drop_promise(&id, &promise.file(digest))?;
            }
            Ok(progress)
        })
    }
}

/// Adds the blocks that these paths lead to, and a remark on each. It returns whether all of them
/// could be checked.
async fn check(
    paths: Vec<Path>,
    headers: &mut Headers<'_>,
    found: &mut Vec<(Block, Header, Path)>,
    words: &mut Vec<String>,
) -> Result<bool, StoreError> {
    let mut is_checked = true;
    for path in paths {
        let block = block_of(&path, headers).await?;
        words.push(match &block {
            Ok(Some((block, _))) => t!("calendar-in-block", height = block.height),
            Ok(None) => t!("calendar-false-proof").into(),
            Err(reason) => t!("calendar-unchecked-proof", reason),
        });
        is_checked &= block.is_ok();
        found.extend(block.ok().flatten().map(|(block, header)| (block, header, path)));
    }
    Ok(is_checked)
}

/// The block that a path leads to, `None` if it does not, or why that cannot be told.
async fn block_of(
    path: &Path,
    headers: &mut Headers<'_>,
) -> Result<Result<Option<(Block, Header)>, String>, StoreError> {
    let Some(height) = path.height().filter(|_| path.message.len() == 32) else {
        return Ok(Ok(None));
    };
    let reply = headers.at(height, &path.message, true).await?;
    let block = |header: &Header| (Block { height, time: header.time() }, *header);
    Ok(reply.check(&path.message).map(|header| header.map(block)).map_err(String::from))
}

impl Progress {
    pub fn verdict(&self) -> String {
        let event = self.event.title();
        match self.block {
            Some(block) => t!("calendar-attested", event, height = block.height),
            None if self.is_promised => t!("calendar-pending", event),
            None => t!("calendar-not-submitted", event),
        }
    }
}
