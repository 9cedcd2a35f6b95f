//! `tree`: requests for a key tree, and its status.

use std::collections::BTreeMap;

use clap::{Args, Subcommand};
use coldseal_companion::{
    operations::event_requests,
    plan::{tree::TreeParams, verdict_rows},
};
use coldseal_judge::Warning;
use coldseal_protocol::{
    keys::{PublicKey, Signature, any_hex},
    time,
    tree::{Member, Step},
};
use coldseal_system as system;
use coldseal_text::{Context, Result};
use serde_json::json;

use super::{
    ceremony::{introduce, send},
    context::CommandContext,
    sources::Sources,
};
use crate::cli::{output::Output, print, print::note};

/// Experimental: a tree of keys whose masters stay on the signer, ordered by timestamps
///
/// Each change is a request. After `coldseal sign` and `receive`, run `stamp`.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online tree add-master
  coldseal-online tree add-key
  coldseal-online tree kill npub1...
  coldseal-online tree status npub1... --headers https://esplora.example.com/api")]
pub struct Tree {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Give a live key its master, for good
    AddMaster {
        /// The key [default: the active epoch's]
        #[arg(value_name = "NPUB")]
        key: Option<PublicKey>,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Have a master add a live key
    AddKey {
        /// An outside key, with --key-file or --proof [default: the active epoch's]
        #[arg(value_name = "NPUB")]
        key: Option<PublicKey>,
        /// The live key whose master adds it [default: the highest that has one]
        #[arg(long, value_name = "NPUB")]
        under: Option<PublicKey>,
        /// The outside key's BIP-340 signature over the master's 32 bytes
        #[arg(long, value_name = "HEX", value_parser = signature)]
        proof: Option<Signature>,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Have a master kill a live key, and that key's own master with it
    Kill {
        /// The key
        #[arg(value_name = "NPUB")]
        key: PublicKey,
        /// The live key whose master kills it [default: its parent, or else itself]
        #[arg(long, value_name = "NPUB")]
        under: Option<PublicKey>,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Show the tree that a key is in
    Status {
        /// Any of its keys [default: your own tree]
        #[arg(value_name = "NPUB")]
        key: Option<PublicKey>,
        #[command(flatten)]
        sources: Sources,
    },
}

#[derive(Args)]
struct RequestOptions {
    #[command(flatten)]
    output: Output,
    /// The event's date, which orders nothing [default: now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    #[command(flatten)]
    sources: Sources,
}

fn signature(text: &str) -> Result<Signature, &'static str> {
    any_hex(text.trim()).ok_or("a proof is 128 hex digits")
}

impl Tree {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let (step, key, under, proof, RequestOptions { output, at, sources }) = match self.command {
            Command::Status { key, sources } => return status(key, &sources, context),
            Command::AddMaster { key, options } => (Step::AddMaster, key, None, None, options),
            Command::AddKey { key, under, proof, options } => {
                (Step::AddKey, key, under, proof, options)
            }
            Command::Kill { key, under, options } => (Step::Kill, Some(key), under, None, options),
        };
        output.check()?;
        let prepared = sources.with(context, |lookup| {
            let prover = if step == Step::AddKey { context.key([])? } else { None };
            let params =
                TreeParams { step, key, under, proof, time: at.unwrap_or_else(system::now) };
            context.block_on(event_requests::request_tree(lookup, params, prover.as_deref()))
        })?;
        introduce(&prepared);
        send(&prepared.request, &output, context.json.then(|| json!({})))
    }
}

fn status(key: Option<PublicKey>, sources: &Sources, context: &CommandContext) -> Result<()> {
    let key = key
        .or(context.store().tree()?)
        .context("this companion knows no tree of yours. Name an npub")?;
    let verdict = sources.look_up(context, key.into())?;
    let warnings: Vec<_> = verdict.tree_warnings().map(print::explain).collect();
    if !context.json {
        warnings.iter().for_each(|warning| note!("Warning: {warning}"));
        return print::line(&print::table(&verdict_rows::tree(&verdict)));
    }
    let tree = &verdict.tree.as_ref().expect("a key is in its own tree").tree;
    let (disputed, live): (Vec<_>, Vec<_>) = tree.live().partition(|m| verdict.disputes(m.key));
    let dead: Vec<_> = tree.members.iter().filter(|member| member.until.is_some()).collect();
    let keys = |members: &[&Member]| members.iter().map(|member| member.key).collect::<Vec<_>>();
    let masters: BTreeMap<_, _> =
        live.iter().filter_map(|m| Some((m.key.to_string(), m.master?.0))).collect();
    let windows = tree.members.iter().map(|m| {
        json!({
            "pubkey": m.key,
            "parent": m.parent,
            "level": m.level,
            "since": m.since,
            "until": m.until,
            "verdict": verdict.speaks_now(m.key),
        })
    });
    print::json(&json!({
        "identity": tree.identity(),
        "live": keys(&live),
        "dead": keys(&dead),
        "disputed": keys(&disputed),
        "masters": masters,
        "pending": tree.pending.iter().map(|entry| &entry.id).collect::<Vec<_>>(),
        "warnings": warnings,
        "keys": windows.collect::<Vec<_>>(),
        "filters": tree.members.iter().filter_map(|m| verdict.tree_term_of(m)).collect::<Vec<_>>(),
        "complete": !verdict.tree_warnings().any(Warning::is_shortfall),
        "claims": verdict.claims(),
    }))
}
