//! `link`: the address that leads followers to the new key.

use std::io::{self, IsTerminal};

use clap::Args;
use coldseal_companion::{
    operations::{
        account_copy,
        site_entry::{SiteEntry, site_entry},
    },
    relay::WebUrl,
};
use coldseal_optics::{code::Code, draw};
use coldseal_text::{Context, Result};
use serde_json::json;

use super::context::CommandContext;
use crate::cli::{print, print::note};

/// Print the link with which your followers find your new key
///
/// It opens the follower's page, of which someone must host a copy. Once you have said where, the
/// announcement and the farewell note have the link too. Nothing is contacted.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online link --site https://example.com/moved")]
pub struct ShowLink {
    /// Save the address of the follower's page
    #[arg(long, value_name = "URL")]
    site: Option<WebUrl>,
    /// Forget that address
    #[arg(long, conflicts_with = "site")]
    no_site: bool,
    /// In place of the link, print the entry for your own site's nostr.json, with your fingerprint
    #[arg(long, conflicts_with_all = ["site", "no_site"])]
    nostr_json: bool,
}

impl ShowLink {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        if self.nostr_json {
            let SiteEntry { file, json } = site_entry(&context.companion)?;
            let file = file.as_deref().unwrap_or("the file /.well-known/nostr.json of your site");
            note!("Add this to {file}. The follower's page shows it as a hint.");
            return print::json(&json);
        }
        let store = context.store();
        if self.site.is_some() || self.no_site {
            store.set_site(self.site.as_ref())?;
        }
        let site = account_copy::site(store)?;
        if !self.no_site {
            site.as_ref()
                .context("the follower's page has no address yet. Give it with --site URL")?;
        }
        let link = account_copy::own_link(&context.companion, &context.relays()?)?;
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
