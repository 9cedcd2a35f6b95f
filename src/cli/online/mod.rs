//! `coldseal-online`, the companion.

mod account;
mod ceremony;
mod demo;
mod devices;
mod follows;
mod keys;
mod link;
mod move_in;
mod network;
mod posting;
mod publish;
mod records;
mod sources;
mod stamp;
mod status;
mod tree;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use coldseal_text::{Context, Result};

use super::Common;
use crate::{companion::store::Store, judge::Identity, protocol::keys::RootKey};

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
  coldseal-online stamp --well-known   Have Bitcoin prove its date
  coldseal-online status npub1...      Find the key that speaks for anyone";

#[derive(Subcommand)]
enum Command {
    Request(ceremony::MakeRequest),
    Receive(ceremony::Receive),
    Publish(publish::Publish),
    Status(status::ShowStatus),
    Pair(status::Pair),
    Adopt(account::Adopt),
    Copy(account::ShowCopy),
    MoveIn(move_in::MoveIn),
    Link(link::ShowLink),
    Follows(follows::Follows),
    Watch(watch::Watch),
    Devices(devices::Devices),
    Tree(tree::Tree),
    Stamp(stamp::Stamp),
    Attribute(records::Attribute),
    Filters(records::Filters),
    Export(records::Export),
    Import(records::Import),
    Verify(verify::Verify),
    Relays(network::ManageRelays),
    Demo(demo::Demo),
}

/// What every command that needs the store is given.
struct CommandContext {
    store: Store,
    network: network::Options,
    json: bool,
}

impl CommandContext {
    fn paired(&self) -> Result<RootKey> {
        self.store.root()?.context(
            "this companion is paired with no root yet. Run \
            `coldseal-online pair ROOT`, or name an identity if the command takes one",
        )
    }

    fn identity_or_own(&self, named: Option<Identity>) -> Result<Identity> {
        named.map_or_else(|| self.paired().map(Identity::from), Ok)
    }
}

/// The whole program.
pub fn main() -> ExitCode {
    super::run(|Arguments { command, practice, common, network }| {
        let Some(command) = super::command_or_window::<Arguments, _>(command, practice) else {
            coldseal_text::ensure!(
                network.is_unused(),
                "the window uses the saved relays and proxy. Leave out the options, and choose \
                 them there"
            );
            #[cfg(feature = "window")]
            crate::window::companion::run(&common.folder("coldseal-online")?, practice)?;
            return Ok(ExitCode::SUCCESS);
        };
        let json = common.json;
        let context = || -> Result<_> {
            Ok(CommandContext {
                store: Store::open(&common.folder("coldseal-online")?)?,
                network,
                json,
            })
        };
        match command {
            Command::Request(request) => request.run(&context()?)?,
            Command::Receive(receive) => receive.run(&context()?)?,
            Command::Publish(publish) => publish.run(&context()?)?,
            Command::Status(status) => return status.run(&context()?),
            Command::Pair(pair) => pair.run(&context()?)?,
            Command::Adopt(adopt) => adopt.run(&context()?)?,
            Command::Copy(copy) => copy.run(&context()?)?,
            Command::MoveIn(move_in) => move_in.run(&context()?)?,
            Command::Link(link) => link.run(&context()?)?,
            Command::Follows(follows) => follows.run(&context()?)?,
            Command::Watch(watch) => return watch.run(&context()?),
            Command::Devices(devices) => devices.run(&context()?)?,
            Command::Tree(tree) => tree.run(&context()?)?,
            Command::Stamp(stamp) => stamp.run(&context()?)?,
            Command::Attribute(attribute) => attribute.run(&context()?)?,
            Command::Filters(filters) => filters.run(&context()?)?,
            Command::Export(export) => export.run(&context()?)?,
            Command::Import(import) => import.run(&context()?)?,
            Command::Verify(verify) => return verify.run(json),
            Command::Relays(relays) => relays.run(&context()?)?,
            Command::Demo(demo) => demo.run(json)?,
        }
        Ok(ExitCode::SUCCESS)
    })
}
