//! Having our own events stamped. Every promise is kept until it is settled, since the oldest may
//! prove the earliest date.

use coldseal_protocol::{
    event::{Event, LINEAGE_KIND},
    keys::PublicKey,
    timestamp,
    timestamp::{
        Block,
        header::Header,
        proof::{Path, Proof},
    },
    tree::Step,
};
use coldseal_text::{Problem, Remedy, Result, bail, t};
use futures::future::join_all;

use crate::{
    Companion,
    relay::{Relays, Web, WebUrl},
    timestamps::{
        Headers, own_proofs,
        promise::{Promise, PromiseStatus, submit},
    },
};

/// A calendar that has lost this many of an event's commitments is given no more.
const MAX_LOSSES: usize = 8;

/// Which of the outbox's events are stamped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subjects {
    All,
    Epochs,
    /// The key tree's events, and any epoch that was promised a proof already.
    Tree,
}

/// How far one event's timestamp has come.
pub struct StampReport {
    pub event: Event,
    pub block: Option<Block>,
    /// Whether some calendar has promised a proof.
    pub is_promised: bool,
    pub answers: Vec<(WebUrl, String)>,
    /// Whether some calendar said that it is waiting for a block.
    is_waiting: bool,
    /// Why a proof that has come could not be checked against its block.
    pub unchecked: Option<String>,
}

/// What one calendar has for one event.
struct CalendarReply {
    statuses: Vec<(Path, PromiseStatus)>,
    /// The result of asking for a new promise, if the calendar was asked.
    submitted: Option<Result<Vec<Promise>, String>>,
}

struct Stamper<'s> {
    companion: &'s Companion,
    calendars: Vec<WebUrl>,
    web: Web,
    headers: Headers<'s>,
}

/// Takes each unattested event of the outbox one step on. An attestation joins the outbox only
/// once it is checked against its block, and a second only if its block is earlier.
pub async fn stamp(
    companion: &Companion,
    relays: &Relays,
    subjects: Subjects,
) -> Result<Vec<StampReport>> {
    let (store, now) = (&companion.store, companion.now());
    let headers = Headers::new(companion, store.header_source()?, relays);
    let mut stamper =
        Stamper { companion, calendars: store.calendars()?, web: Web::new(relays), headers };
    let (outbox, mut reports) = (store.outbox()?, Vec::new());
    for event in outbox.iter().rev().map(|entry| &entry.event) {
        let is_wanted = match event.kind {
            LINEAGE_KIND => subjects != Subjects::Tree,
            kind if Step::of(kind).is_some() => subjects != Subjects::Epochs,
            _ => continue,
        };
        let Some((digest, _)) = timestamp::binding(event) else { continue };
        let attested_at = own_proofs::proof_of(&outbox, event).and_then(timestamp::height_in);
        let has_promise = !store.promises(&hex::encode(digest))?.is_empty();
        if !has_promise && (!is_wanted || attested_at.is_some()) {
            continue;
        } else if stamper.calendars.is_empty() && attested_at.is_none() {
            bail!(Problem::new(t!("calendar-none-chosen")).with_remedy(Remedy::ChooseCalendar));
        }
        // Each attestation gets a different date, since relays cannot page within one second.
        let report =
            stamper.advance(event, digest, attested_at, now - reports.len() as u64).await?;
        reports.extend((attested_at.is_none() || report.block.is_some()).then_some(report));
    }
    Ok(reports)
}

impl Stamper<'_> {
    async fn ask(&self, event: &Event, id: &str, is_attested: bool) -> Result<Vec<CalendarReply>> {
        let read = |(giver, file): (WebUrl, Vec<u8>)| {
            Some(Promise { giver, path: Proof::read(&file).ok()?.paths.pop()? })
        };
        let promises: Vec<_> =
            self.companion.store.promises(id)?.into_iter().filter_map(read).collect();
        let Self { calendars, web, .. } = self;
        Ok(join_all(calendars.iter().map(async |calendar| {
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
        }))
        .await)
    }

    async fn advance(
        &mut self,
        event: &Event,
        digest: [u8; 32],
        attested_at: Option<u64>,
        now: u64,
    ) -> Result<StampReport> {
        let (store, id) = (&self.companion.store, hex::encode(digest));
        let mut report = StampReport {
            event: event.clone(),
            block: None,
            is_promised: false,
            answers: Vec::new(),
            is_waiting: false,
            unchecked: None,
        };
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
                report.is_promised |= !matches!(status, PromiseStatus::Lost);
                match status {
                    PromiseStatus::Waiting => {
                        report.is_waiting = true;
                        words.push(t!("calendar-waiting").into());
                    }
                    PromiseStatus::Stalled(cause) => words.push(cause),
                    // A calendar may deny a commitment that it has just taken.
                    PromiseStatus::Lost => settled.extend(attested_at.map(|_| promise)),
                    PromiseStatus::Kept(paths) => {
                        match check(paths, &mut self.headers, &mut found, &mut words).await? {
                            Ok(()) => settled.push(promise),
                            Err(reason) => report.unchecked = Some(reason),
                        }
                    }
                }
            }
            words.dedup();
            report.answers.push((calendar.clone(), words.join("; ")));
        }

        let earliest = found.into_iter().min_by_key(|(block, ..)| *block);
        let news =
            earliest.filter(|(block, ..)| attested_at.is_none_or(|known| block.height < known));
        store.atomically(|| {
            if let Some((block, header, path)) = &news {
                // `keep` gives it its real author.
                let attestation =
                    timestamp::attestation(event, &path.file(digest), PublicKey([0; 32]), now);
                own_proofs::keep(
                    self.companion,
                    &timestamp::with_header(&attestation, header),
                    now,
                )?;
                report.block = Some(*block);
            }
            for promise in settled.iter().filter(|_| news.is_some() || attested_at.is_some()) {
                store.drop_promise(&id, &promise.file(digest))?;
            }
            Ok(report)
        })
    }
}

/// Adds the blocks that these paths lead to, and a remark on each. The inner error is why
/// one of them could not be checked.
async fn check(
    paths: Vec<Path>,
    headers: &mut Headers<'_>,
    found: &mut Vec<(Block, Header, Path)>,
    words: &mut Vec<String>,
) -> Result<Result<(), String>> {
    let mut outcome = Ok(());
    for path in paths {
        let block = block_of(&path, headers).await?;
        words.push(match &block {
            Ok(Some((block, _))) => t!("calendar-in-block", height = block.height),
            Ok(None) => t!("calendar-false-proof").into(),
            Err(reason) => t!("calendar-unchecked-proof", reason),
        });
        if let Err(reason) = &block {
            outcome = Err(reason.clone());
        }
        found.extend(block.ok().flatten().map(|(block, header)| (block, header, path)));
    }
    Ok(outcome)
}

/// The block that a path leads to, `None` if it does not, or why that cannot be told.
async fn block_of(
    path: &Path,
    headers: &mut Headers<'_>,
) -> Result<Result<Option<(Block, Header)>, String>> {
    let Some(height) = path.height().filter(|_| path.message.len() == 32) else {
        return Ok(Ok(None));
    };
    let reply = headers.get(height, &path.message, true).await?;
    let block = |header: &Header| (Block { height, time: header.time() }, *header);
    Ok(reply.check(&path.message).map(|header| header.map(block)).map_err(String::from))
}

impl StampReport {
    /// Why waiting will not bring the proof, if it will not.
    pub fn failure(&self) -> Option<String> {
        if self.block.is_some() {
            None
        } else if let Some(reason) = &self.unchecked {
            Some(t!("calendar-unchecked-proof", reason))
        } else {
            let (url, answer) = self.answers.first().filter(|_| !self.is_waiting)?;
            Some(format!("{url}: {answer}"))
        }
    }

    pub fn verdict(&self) -> String {
        let event = self.event.title();
        match self.block {
            Some(block) => t!("calendar-attested", event, height = block.height),
            None if self.is_promised => t!("calendar-pending", event),
            None => t!("calendar-not-submitted", event),
        }
    }
}
