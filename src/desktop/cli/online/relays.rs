//! `relays`: the saved relays and proxy.

use clap::{Args, Subcommand};
use coldseal_companion::relay::{Proxy, RelayUrl};
use coldseal_text::{Result, bail};
use serde_json::json;

use super::context::CommandContext;
use crate::cli::print::{self, note};

/// List or change the saved relays and the proxy
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online relays add wss://relay.example.com
  coldseal-online relays proxy 127.0.0.1:9050")]
pub struct ManageRelays {
    #[command(subcommand)]
    change: Option<Change>,
}

#[derive(Subcommand)]
enum Change {
    /// List the saved relays
    List,
    /// Save relays. They are not contacted yet
    Add {
        /// Addresses like wss://relay.example.com
        #[arg(value_name = "URL", required = true)]
        urls: Vec<RelayUrl>,
    },
    /// Forget relays
    Remove {
        /// Addresses as `relays list` shows them
        #[arg(value_name = "URL", required = true, value_parser = RelayUrl::as_saved)]
        urls: Vec<RelayUrl>,
    },
    /// Always connect through a SOCKS5 proxy, which also looks up the relays' names
    Proxy {
        /// Tor's is 127.0.0.1:9050
        #[arg(value_name = "HOST:PORT", required_unless_present = "none")]
        address: Option<Proxy>,
        /// Connect directly again
        #[arg(long, conflicts_with = "address")]
        none: bool,
    },
}

impl ManageRelays {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let store = context.store();
        store.atomically(|| match self.change.unwrap_or(Change::List) {
            Change::List => Ok(()),
            Change::Add { urls } => Ok(store.add_relays(&urls)?),
            Change::Remove { urls } => {
                urls.iter().try_for_each(|url| match store.remove_relay(url)? {
                    true => Ok(()),
                    false => {
                        bail!("{url} is not saved. `coldseal-online relays` lists those that are")
                    }
                })
            }
            Change::Proxy { address, .. } => Ok(store.set_proxy(address.as_ref())?),
        })?;
        let urls: Vec<_> = store.relays()?.iter().map(RelayUrl::to_string).collect();
        let proxy = store.proxy()?.map(|proxy| proxy.to_string());
        if context.json {
            return print::json(&json!({"relays": urls, "proxy": proxy}));
        }
        urls.iter().try_for_each(|url| print::line(url))?;
        if urls.is_empty() {
            note!("No relay is saved. Add one with `coldseal-online relays add URL`.");
        }
        proxy.into_iter().for_each(|proxy| note!("Connections go through {proxy}."));
        Ok(())
    }
}
