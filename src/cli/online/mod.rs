//! `coldseal-online`, the companion.

mod ceremony;
mod demo;
mod network;
mod status;
mod verify;

use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};

use super::Common;
use crate::companion::store::Store;

/// Makes requests for the offline signer, publishes what it signs, and tells anyone which key
/// speaks for a Nostr identity.
#[derive(Parser)]
#[command(name = "coldseal-online", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Open the window with a toy identity, of which nothing is kept
    #[arg(long)]
    practice: bool,
    #[command(flatten)]
    common: Common,
    #[command(flatten)]
    network: network::Options,
}

const EXAMPLES: &str = "Examples:
  coldseal-online                      Open the window
  coldseal-online demo                 Watch the whole ceremony, with a practice root
  coldseal-online relays add URL       Choose a relay. None is contacted until you do
  coldseal-online request              Show a request, for `coldseal sign`
  coldseal-online receive --camera     Scan the signer's response
  coldseal-online publish              Send the new epoch to your relays
  coldseal-online status npub1...      Find the key that speaks for anyone";

#[derive(Subcommand)]
enum Command {
    Request(ceremony::MakeRequest),
    Receive(ceremony::Receive),
    Publish(ceremony::Publish),
    Status(status::ShowStatus),
    Pair(status::Pair),
    Verify(verify::Verify),
    Relays(network::ManageRelays),
    Demo(demo::Demo),
}

/// What every command that needs the store is given.
struct Setting {
    store: Store,
    network: network::Options,
    json: bool,
}

/// The whole program.
pub fn main() -> ExitCode {
    super::run(|Arguments { command, practice, common, network }| {
        let Some(command) = super::command_or_window::<Arguments, _>(command, practice) else {
            anyhow::ensure!(
                network.is_unused(),
                "the window uses the saved relays and proxy. Leave out the options, and choose them there"
            );
            #[cfg(feature = "window")]
            crate::window::companion::run(&common.folder("coldseal-online")?, practice)?;
            return Ok(ExitCode::SUCCESS);
        };
        let json = common.json;
        let setting = || -> Result<_> {
            Ok(Setting { store: Store::open(&common.folder("coldseal-online")?)?, network, json })
        };
        match command {
            Command::Request(request) => request.run(&setting()?)?,
            Command::Receive(receive) => receive.run(&setting()?)?,
            Command::Publish(publish) => publish.run(&setting()?)?,
            Command::Status(status) => return status.run(&setting()?),
            Command::Pair(pair) => pair.run(&setting()?)?,
            Command::Verify(verify) => return verify.run(json),
            Command::Relays(relays) => relays.run(&setting()?)?,
            Command::Demo(demo) => demo.run(json)?,
        }
        Ok(ExitCode::SUCCESS)
    })
}
