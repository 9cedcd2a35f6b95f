//! `coldseal-online`, the companion.

mod adopt;
mod ceremony;
mod context;
mod copy;
mod demo;
mod devices;
mod followers;
mod follows;
mod keys;
mod link;
mod move_in;
mod network;
mod pair;
mod posting;
mod progress;
mod publish;
mod records;
mod relays;
mod sources;
mod stamp;
mod status;
mod tree;
mod undo;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use coldseal_text::Result;

use self::context::CommandContext;
use super::Common;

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
    #[command(flatten)]
    WithStore(Box<StoreCommand>),
    Verify(verify::Verify),
    Demo(demo::Demo),
}

#[derive(Subcommand)]
enum StoreCommand {
    Request(ceremony::MakeRequest),
    Receive(ceremony::Receive),
    Publish(publish::Publish),
    Status(status::ShowStatus),
    Pair(pair::Pair),
    Adopt(adopt::Adopt),
    Copy(copy::ShowCopy),
    Confirm(undo::Confirm),
    PutBack(undo::PutBack),
    MoveIn(move_in::MoveIn),
    Link(link::ShowLink),
    Followers(followers::CountFollowers),
    Follows(follows::Follows),
    Watch(watch::Watch),
    Devices(devices::Devices),
    Tree(tree::Tree),
    Stamp(stamp::Stamp),
    Attribute(records::Attribute),
    Filters(records::Filters),
    Export(records::Export),
    Import(records::Import),
    Relays(relays::ManageRelays),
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
        match command {
            Command::Verify(verify) => verify.run(common.json),
            Command::Demo(demo) => demo.run(common.json).map(|()| ExitCode::SUCCESS),
            Command::WithStore(command) => {
                let folder = common.folder("coldseal-online")?;
                let (store, _duplicate) = match *command {
                    StoreCommand::Export(_) => coldseal_native::open_store_to_read(&folder)?,
                    _ => (coldseal_native::open_store(&folder)?, None),
                };
                let context = CommandContext::new(store, &folder, network, common.json)?;
                let outcome = command.run(&context);
                context.advise();
                outcome
            }
        }
    })
}

impl StoreCommand {
    fn run(self, context: &CommandContext) -> Result<ExitCode> {
        match self {
            Self::Request(request) => request.run(context)?,
            Self::Receive(receive) => receive.run(context)?,
            Self::Publish(publish) => publish.run(context)?,
            Self::Status(status) => return status.run(context),
            Self::Pair(pair) => pair.run(context)?,
            Self::Adopt(adopt) => adopt.run(context)?,
            Self::Copy(copy) => copy.run(context)?,
            Self::Confirm(confirm) => confirm.run(context)?,
            Self::PutBack(put_back) => put_back.run(context)?,
            Self::MoveIn(move_in) => move_in.run(context)?,
            Self::Link(link) => link.run(context)?,
            Self::Followers(followers) => followers.run(context)?,
            Self::Follows(follows) => follows.run(context)?,
            Self::Watch(watch) => return watch.run(context),
            Self::Devices(devices) => devices.run(context)?,
            Self::Tree(tree) => tree.run(context)?,
            Self::Stamp(stamp) => stamp.run(context)?,
            Self::Attribute(attribute) => attribute.run(context)?,
            Self::Filters(filters) => filters.run(context)?,
            Self::Export(export) => export.run(context)?,
            Self::Import(import) => import.run(context)?,
            Self::Relays(relays) => relays.run(context)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
