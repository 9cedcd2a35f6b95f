//! `pair`: telling a new companion which root is the user's.

use clap::Args;
use coldseal_companion::operations::{ceremony, find_account, find_account::AccountName};
use coldseal_protocol::keys::{KeyError, RootKey, RootName};
use coldseal_text::{Result, bail};

use super::{context::CommandContext, sources::Sources, status};
use crate::cli::print::note;

/// Pair a new online machine with your root, and rebuild its state from relays
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online pair npub1... --relay wss://relay.example.com
  coldseal-online pair ROOT --relay wss://relay.example.com")]
pub struct Pair {
    /// Any npub that was yours, or the root's public key in hex, as `coldseal log` shows it
    #[arg(value_name = "NPUB|ROOT", value_parser = Own::parse)]
    own: Own,
    /// The fingerprint that your signer shows, if several roots claim the npub
    #[arg(long, value_name = "FINGERPRINT")]
    root: Option<RootName>,
    #[command(flatten)]
    sources: Sources,
}

#[derive(Clone)]
enum Own {
    Root(RootKey),
    Account(AccountName),
}

impl Own {
    fn parse(text: &str) -> Result<Self, KeyError> {
        text.parse().map(Self::Root).or_else(|error| text.parse().map(Self::Account).or(Err(error)))
    }
}

impl Pair {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let mut roots = match &self.own {
            Own::Root(root) => vec![*root],
            Own::Account(name) => {
                let (claimants, _) =
                    context.block_on(find_account::claimants(&context.relays()?, name, None))?;
                claimants.into_iter().map(|claimant| claimant.root).collect()
            }
        };
        let fingerprints: Vec<_> = roots.iter().take(8).map(RootKey::fingerprint).collect();
        roots.retain(|&root| self.root.is_none_or(|name| name.names(root)));
        let [root] = roots[..] else {
            bail!(
                "that account is claimed by {}. Give --root the one that your signer shows. If it \
                 shows another, ask other relays",
                fingerprints.join(", ")
            );
        };
        ceremony::pair(&context.companion, root)?;
        status::show(&self.sources.look_up_and_copy(context, root.into())?, &[], context.json)?;
        announce_pairing(root);
        Ok(())
    }
}

pub fn announce_pairing(root: RootKey) {
    note!(
        "Paired with the root {}. Check that `coldseal log` shows the same fingerprint.",
        root.fingerprint()
    );
}
