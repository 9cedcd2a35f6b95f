//! The flags that say where to look, beside the relays.

use std::path::{Path, PathBuf};

use clap::Args;
use coldseal_companion::{
    event_file::{self, EventFile},
    operations::{account_copy, lookup, lookup::Lookup},
    timestamps::{HeaderSource, well_known::HEADER_SERVERS},
};
use coldseal_judge::{Identity, Verdict, Warning};
use coldseal_protocol::timestamp::header::MIN_WORK;
use coldseal_system::files;
use coldseal_text::Result;

use super::context::CommandContext;
use crate::cli::print::note;

#[derive(Args, Default)]
pub struct Sources {
    /// Read events from a file: JSON, one event, or JSON Lines. Without --relay, nothing is
    /// contacted
    #[arg(long, value_name = "FILE")]
    events: Vec<PathBuf>,
    #[command(flatten)]
    headers: HeaderOptions,
}

#[derive(Args, Default)]
pub struct HeaderOptions {
    /// Check timestamps against a file of block headers, an Esplora server, or bitcoind
    #[arg(long, value_name = "FILE|URL")]
    headers: Option<String>,
    /// The cookie file of the bitcoind at --headers
    #[arg(long, value_name = "FILE", requires = "headers")]
    bitcoind_cookie: Option<PathBuf>,
    /// The zero bits of work that a fetched header must show [default: 75]
    #[arg(long, value_name = "BITS", requires = "headers")]
    min_work: Option<u32>,
}

impl HeaderOptions {
    pub fn source(&self, context: &CommandContext) -> Result<Option<HeaderSource>> {
        let (cookie, min_work) =
            (self.bitcoind_cookie.as_deref(), self.min_work.unwrap_or(MIN_WORK));
        self.headers
            .as_deref()
            .map(|place| HeaderSource::new(&context.companion.host, place, cookie, min_work))
            .transpose()
    }
}

pub fn read_events(path: &Path) -> Result<EventFile> {
    EventFile::parse(&files::read_text(path, event_file::MAX_BYTES)?, &files::name(path))
}

/// Suggests `--headers`, for a conflict that a timestamp may settle.
pub fn offer_dates() {
    let [first, second] = HEADER_SERVERS;
    note!("Next, check the dates: run this again with `--headers {first}`, or `{second}`.");
}

impl Sources {
    pub fn look_up(&self, context: &CommandContext, identity: Identity) -> Result<Verdict> {
        self.with(context, |lookup| context.block_on(lookup.verdict(identity)))
    }

    /// Like `look_up`, but for the user's own account it also updates the copy.
    pub fn look_up_and_copy(
        &self,
        context: &CommandContext,
        identity: Identity,
    ) -> Result<Verdict> {
        self.with(context, |lookup| {
            context.block_on(account_copy::verdict_and_copy(
                lookup,
                identity,
                Some(account_copy::TIME_FOR_POSTS),
            ))
        })
    }

    /// Reads the files, and chooses the relays.
    pub fn with<T>(
        &self,
        context: &CommandContext,
        work: impl FnOnce(&mut Lookup) -> Result<T>,
    ) -> Result<T> {
        let (mut events, mut shortfalls) = (Vec::new(), Vec::new());
        for path in &self.events {
            let file = read_events(path)?;
            if file.entries.is_empty() {
                note!("{} is empty: it holds no event.", file.name);
            } else if file.events().next().is_none() {
                note!("There is no event in {}.", file.name);
            }
            if let Some(first) = file.faults().next().cloned() {
                let number = file.faults().count();
                shortfalls.push(Warning::Malformed { file: file.name.clone(), number, first });
            }
            events.extend(file.entries.into_iter().flatten());
        }
        let relays =
            if self.events.is_empty() { context.relays()? } else { context.named_relays()? };
        if relays.urls.is_empty() && self.events.is_empty() {
            shortfalls.push(Warning::NoRelay);
        }
        let (headers, is_offline) =
            (self.headers.source(context)?, !self.events.is_empty() && relays.urls.is_empty());
        let sources = lookup::Sources { from_files: events, shortfalls, headers, is_offline };
        let mut lookup = Lookup::with(&context.companion, &relays, sources);
        let outcome = work(&mut lookup);
        lookup
            .header_fault
            .iter()
            .for_each(|why| note!("Warning: a timestamp is unchecked: {why}."));
        outcome
    }
}
