//! `adopt`: putting an existing account under the root.

use clap::Args;
use coldseal_companion::operations::ceremony;
use coldseal_protocol::{keys::PublicKey, time};
use coldseal_system as system;
use coldseal_text::Result;
use serde_json::json;

use super::{
    ceremony::{introduce, send},
    context::CommandContext,
    sources::Sources,
};
use crate::cli::output::Output;

/// Ask the root to take an existing Nostr key as epoch 0
///
/// The root must never have signed. After `sign`, give that key to `receive` with --key-file.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online adopt npub1... --out request.png")]
pub struct Adopt {
    /// The account's public key
    #[arg(value_name = "NPUB")]
    key: PublicKey,
    #[command(flatten)]
    output: Output,
    /// The date of the event, in Unix seconds or ISO 8601 [default: now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    #[command(flatten)]
    sources: Sources,
}

impl Adopt {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        self.output.check()?;
        let time = self.at.unwrap_or_else(system::now);
        let prepared = self.sources.with(context, |lookup| {
            context.block_on(ceremony::request_adoption(lookup, self.key, time))
        })?;
        introduce(&prepared);
        send(&prepared.request, &self.output, context.json.then(|| json!({"pubkey": self.key})))
    }
}
