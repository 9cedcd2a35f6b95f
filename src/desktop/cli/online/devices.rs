//! `devices`: an account whose key stays cold, and whose devices can be revoked.

use clap::{Args, Subcommand};
use coldseal_companion::{
    operations::event_requests,
    plan::{
        devices::{DeviceParams, device as find_device},
        verdict_rows,
    },
    relay::RelayUrl,
};
use coldseal_optics::message_reader;
use coldseal_protocol::{devices::Action, keys::PublicKey, time};
use coldseal_system as system;
use coldseal_system::terminal::Terminal;
use coldseal_text::{Context, Result, bail};
use serde_json::json;

use super::{
    ceremony::{introduce, send},
    context::CommandContext,
    sources::Sources,
};
use crate::cli::{ask, input::Input, output::Output, print, print::note};

/// Add, list and revoke the devices of an account whose key stays on the signer
///
/// Each change is a request: `coldseal sign`, `receive` and `publish` follow as for an epoch.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online devices add npub1... --name phone
  coldseal-online devices revoke phone
  coldseal-online devices list")]
pub struct Devices {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Let a device's own key post for the account
    Add {
        /// Its public key, unless that is read from its QR code
        #[arg(value_name = "NPUB", required_unless_present = "input", conflicts_with = "input")]
        key: Option<PublicKey>,
        #[command(flatten)]
        input: Input,
        /// A name for it, kept only on this machine
        #[arg(long)]
        name: Option<String>,
        /// Let it sign checkpoints too
        #[arg(long)]
        checkpoint: bool,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Disown a device, and replace the DM key that it had
    Revoke {
        /// Its public key, or its name
        #[arg(value_name = "NPUB|NAME")]
        device: String,
        #[command(flatten)]
        options: RequestOptions,
    },
    /// Replace the DM key
    RotateDm(RequestOptions),
    /// Sign the same devices again, such as with other DM relays
    Renew(RequestOptions),
    /// Show an account's devices, and the key to which its DMs should be encrypted
    List {
        /// Any account [default: your own]
        #[arg(value_name = "NPUB")]
        account: Option<PublicKey>,
        #[command(flatten)]
        sources: Sources,
    },
}

#[derive(Args)]
struct RequestOptions {
    #[command(flatten)]
    output: Output,
    /// The list's date, in Unix seconds or ISO 8601 [default: now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    /// The account, if its key was imported or this machine is new
    #[arg(long, value_name = "NPUB")]
    account: Option<PublicKey>,
    /// Use this DM relay (NIP-17) in place of the account's present ones. It may repeat
    #[arg(long, value_name = "URL")]
    dm_relay: Vec<RelayUrl>,
    /// Go on without asking if the current list cannot be fetched
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    sources: Sources,
}

impl Devices {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        match self.command {
            Command::Add { key, input, name, checkpoint, options } => {
                let scanned =
                    || input.read("device's npub", |codes| message_reader::only(codes, str::parse));
                let key = key.map_or_else(scanned, Ok)?;
                options.run(Action::Add { key, is_delegate: checkpoint }, name, context)
            }
            Command::Revoke { device, options } => {
                let key = find_device(&context.store().device_names()?, &device)
                    .context("no device has that name")?;
                options.run(Action::Revoke(key), None, context)
            }
            Command::RotateDm(options) => options.run(Action::RotateDm, None, context),
            Command::Renew(options) => options.run(Action::Renew, None, context),
            Command::List { account, sources } => list(account, &sources, context),
        }
    }
}

impl RequestOptions {
    fn run(self, action: Action, name: Option<String>, context: &CommandContext) -> Result<()> {
        self.output.check()?;
        let relays: Vec<_> = self.dm_relay.iter().map(RelayUrl::to_string).collect();
        let relays = Some(relays).filter(|relays| !relays.is_empty());
        let params = DeviceParams { account: self.account, action, name, relays, time: self.at };
        let prepared = self.sources.with(context, |lookup| {
            context.block_on(event_requests::request_devices(lookup, params))
        })?;
        introduce(&prepared);
        if !prepared.cautions.is_empty() {
            // Ask first, since the QR code would cover the warning in the terminal.
            ask::confirm(
                "go on",
                self.yes || self.output.file().is_some() || Terminal::open().is_none(),
            )?;
        }
        send(&prepared.request, &self.output, context.json.then(|| json!({})))
    }
}

fn list(account: Option<PublicKey>, sources: &Sources, context: &CommandContext) -> Result<()> {
    let store = context.store();
    let account = account.or(store.account()?).context(
        "this companion knows no account with devices. Name one, or begin with `devices add`",
    )?;
    let verdict = sources.look_up(context, account.into())?;
    let advice = verdict.devices().and_then(|delegation| delegation.advice(system::now()));
    let warnings: Vec<_> = verdict.warnings.iter().chain(&advice).map(print::explain).collect();
    warnings.iter().for_each(|warning| note!("Warning: {warning}"));
    let Some((delegation, list)) = verdict.devices().and_then(|d| Some((d, d.current()?))) else {
        bail!("no device list is in force for that account. Check the key, or ask other relays");
    };
    let names = store.device_names()?;
    if !context.json {
        return print::line(&print::table(&verdict_rows::devices(delegation, &names)));
    }
    let device = |key| {
        json!({
            "pubkey": key,
            "name": names.get(&key),
            "checkpoint": list.roster.delegates.contains(&key),
        })
    };
    print::json(&json!({
        "account": account,
        "created_at": list.created_at,
        "devices": list.roster.members().map(device).collect::<Vec<_>>(),
        "revoked": delegation.revoked(),
        "dm_key": list.dm_key,
        "dm_period": list.roster.period,
        "dm_rotation_due": delegation.rotation_due(),
        "dm_relays": list.roster.relays,
        "governance_key": list.governance_key,
        "warnings": warnings,
        "complete": verdict.is_complete(),
    }))
}
