//! `link`: the address that leads followers to the new key.

use std::io::{self, IsTerminal};

use clap::Args;
use coldseal_companion::{operations::account_copy, relay::WebUrl};
use coldseal_optics::{code::Code, draw};
use coldseal_text::{Context, Result};
use serde_json::json;

use super::context::CommandContext;
use crate::cli::{print, print::note};

/// Print the link with which your followers find your new key
///
/// It opens the follower's page, of which someone must host a copy. Once you have said where, the
/// farewell note has the link too. Nothing is contacted.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online link --site https://example.com/moved")]
pub struct ShowLink {
    /// Save the address of the follower's page
    #[arg(long, value_name = "URL")]
    site: Option<WebUrl>,
    /// Forget that address
    #[arg(long, conflicts_with = "site")]
    no_site: bool,
}

impl ShowLink {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let store = context.store();
        if self.site.is_some() || self.no_site {
            store.set_site(self.site.as_ref())?;
        }
        let site = store.site()?;
        if !self.no_site {
            site.as_ref()
                .context("the follower's page has no address yet. Give it with --site URL")?;
        }
        let relays = context.relays()?.urls;
        let link = account_copy::recall(&context.companion)?
            .map(|own| account_copy::link(store, &relays, &own))
            .transpose()?
            .flatten();
        match link {
            _ if context.json => print::json(&json!({"site": site, "link": link})),
            Some(link) => {
                if let (true, Ok(code)) = (io::stdout().is_terminal(), Code::new(link.as_bytes())) {
                    print::line(&draw::blocks(&code, true))?;
                }
                print::line(&link)
            }
            None => {
                note!(
                    "{}",
                    if self.no_site {
                        "It is forgotten."
                    } else {
                        "It is saved. There is a link once you have a key."
                    }
                );
                Ok(())
            }
        }
    }
}
