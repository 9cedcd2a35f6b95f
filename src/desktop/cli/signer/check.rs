//! `check`, which lists the protections in force, and `compare`, which checks another signer's
//! response.

use std::process::ExitCode;

use clap::Args;
use coldseal_optics::message_reader::MessageReader;
use coldseal_signer::{airgap, protection::Report};
use coldseal_text::{Result, bail};
use serde_json::json;

use super::CommandContext;
use crate::cli::{exit_code, input::Input, print};

/// Show which protections are in force, and what on this machine is a danger
///
/// It exits 0 only if all are in force and there is no warning.
#[derive(Args)]
#[command(after_help = "Examples:\n  coldseal check\n  coldseal check --json")]
pub struct Check;

/// Check that another signer's response is, bit for bit, one that was made here
///
/// Sign the same request on both machines first. A signer that hides a secret in its signatures
/// cannot pass this.
#[derive(Args)]
#[command(
    mut_group("input", |group| group.required(true)),
    after_help = "Examples:\n  coldseal compare --camera\n  coldseal compare --in response.png"
)]
pub struct Compare {
    #[command(flatten)]
    pub input: Input,
}

impl Check {
    pub fn run(self, report: &Report, json: bool) -> Result<ExitCode> {
        let mut warnings = report.warnings();
        let links = airgap::interfaces_up();
        if !links.is_empty() {
            warnings.push(format!(
                "A network link is up: {}. {}",
                airgap::names(&links),
                airgap::disconnect_advice(&links)
            ));
        }
        if json {
            print::json(&json!({"protections": report.protections, "warnings": warnings}))?;
        } else {
            let rows = report.protections.iter().map(|protection| {
                let state = if protection.in_force { "in force" } else { "MISSING " };
                (protection.name, format!("{state}  {}", protection.promise))
            });
            print::line(&print::table(&rows.collect::<Vec<_>>()))?;
            warnings.iter().for_each(|warning| print::note!("Warning: {warning}"));
        }
        Ok(exit_code(warnings.is_empty()))
    }
}

impl Compare {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_has_vault()?;
        let theirs = self.input.message(MessageReader::response())?;
        if !context.home.ledger()?.is_some_and(|ledger| ledger.has_response(&theirs)) {
            bail!(
                "this signer gave no such response. Sign the very same request here, and compare \
                 again. If they still differ, trust neither machine, and do not show the response \
                 to one that is online"
            );
        }
        match context.json {
            true => print::json(&json!({"root": theirs.root, "identical": true})),
            false => print::line("This signer gave the same response, bit for bit."),
        }
    }
}
