//! The flags that say where to look, beside the relays.

use std::path::PathBuf;

use clap::Args;
use coldseal_text::Result;

use super::CommandContext;
use crate::{
    cli::print::note,
    companion::{
        account, event_file,
        header_source::HeaderSource,
        lookup::{self, Lookup},
        tasks::Wait,
        timestamps::usual::HEADER_SERVERS,
    },
    judge::{Identity, Verdict, Warning},
    protocol::timestamp::header::MIN_WORK,
    system::files,
};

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
    pub fn source(&self) -> Result<Option<HeaderSource>> {
        let (cookie, min_work) =
            (self.bitcoind_cookie.as_deref(), self.min_work.unwrap_or(MIN_WORK));
        Ok(self
            .headers
            .as_deref()
            .map(|place| HeaderSource::new(place, cookie, min_work))
            .transpose()?)
    }
}

/// The way on from a conflict that a timestamp may settle.
pub fn offer_dates() {
    let [first, second] = HEADER_SERVERS;
    note!("Next, check the dates: run this again with `--headers {first}`, or `{second}`.");
}

impl Sources {
    pub fn look_up(&self, context: &CommandContext, identity: Identity) -> Result<Verdict> {
        self.with(context, |lookup| Ok(lookup.verdict(identity).wait()?))
    }

    /// Of the user's own account, this brings the copy up to date too.
    pub fn look_up_and_copy(
        &self,
        context: &CommandContext,
        identity: Identity,
    ) -> Result<Verdict> {
        self.with(context, |lookup| Ok(account::verdict_and_copy(lookup, identity).wait()?))
    }

    /// Reads the files, and chooses the relays.
    pub fn with<T>(
        &self,
        CommandContext { store, network, .. }: &CommandContext,
        work: impl FnOnce(&mut Lookup) -> Result<T>,
    ) -> Result<T> {
        let (mut events, mut shortfalls) = (Vec::new(), Vec::new());
        for path in &self.events {
            let (read, faults): (Vec<_>, Vec<_>) =
                event_file::read(path)?.into_iter().partition(Result::is_ok);
            if read.is_empty() && faults.is_empty() {
                note!("{} is empty: it holds no event.", files::name(path));
            } else if read.is_empty() {
                note!("There is no event in {}.", files::name(path));
            }
            events.extend(read.into_iter().flatten());
            if let Some(Err(first)) = faults.first() {
                let (file, number, first) = (files::name(path), faults.len(), first.clone());
                shortfalls.push(Warning::Malformed { file, number, first });
            }
        }
        let relays = network.relays(store, self.events.is_empty())?;
        if relays.urls.is_empty() && self.events.is_empty() {
            shortfalls.push(Warning::NoRelay);
        }
        let (headers, is_offline) =
            (self.headers.source()?, !self.events.is_empty() && relays.urls.is_empty());
        let sources = lookup::Sources { from_files: events, shortfalls, headers, is_offline };
        let mut lookup = Lookup::with(store, &relays, sources);
        let outcome = work(&mut lookup);
        lookup
            .header_fault
            .iter()
            .for_each(|why| note!("Warning: a timestamp is unchecked: {why}."));
        outcome
    }
}
