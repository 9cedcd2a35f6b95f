//! `attribute`, `filters`, `export` and `import`: a lineage for other tools.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Args;
use serde_json::json;

use super::{Setting, status::Sources};
use crate::{
    cli::print::{self, note},
    companion::{
        archive,
        attribute::{self, Dossier},
        event_file,
        lookup::Identity,
    },
    protocol::{
        lineage::Lineage,
        text::{count, inert},
    },
    system::files,
};

/// Say whether each event in a file speaks for an identity, and why
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online attribute notes.jsonl --identity npub1...")]
pub struct Attribute {
    /// JSON events, or - for standard input
    file: PathBuf,
    /// A root or any of its keys, an account with devices, or any key of a tree
    #[arg(long, value_name = "KEY")]
    identity: Identity,
    #[command(flatten)]
    sources: Sources,
}

/// Print the relay filters that fetch an identity's whole history, as a JSON array
#[derive(Args)]
pub struct Filters {
    #[command(flatten)]
    subject: Subject,
}

/// Print an identity's lineage as JSON Lines
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online export > lineage.jsonl")]
pub struct Export {
    #[command(flatten)]
    subject: Subject,
}

#[derive(Args)]
struct Subject {
    /// A root, or any of its keys [default: the paired root]
    #[arg(value_name = "ROOT|NPUB")]
    identity: Option<Identity>,
    #[command(flatten)]
    sources: Sources,
}

/// Check the lineage events in a file, and keep the valid ones
///
/// Those of your own root go to the outbox too, such as an adoption that another tool has signed.
#[derive(Args)]
pub struct Import {
    /// JSON events, or - for standard input
    file: PathBuf,
}

impl Attribute {
    pub fn run(self, setting: &Setting) -> Result<()> {
        let entries = event_file::read_some(&self.file)?;
        let verdicts = self.sources.with(setting, |sources| {
            let dossier = Dossier::of(&setting.store, sources, self.identity)?;
            dossier.status.warnings.iter().for_each(|warning| note!("Warning: {warning}"));
            Ok(dossier.attribute(&setting.store, sources, &entries)?)
        })?;
        verdicts.into_iter().try_for_each(|verdict| {
            let (id, answer) = (
                inert(verdict.id.as_deref().unwrap_or("-"), 64),
                if verdict.authorized { "yes" } else { "NO" },
            );
            if setting.json {
                print::json(&verdict)
            } else {
                print::line(&format!("{id}  {answer}: {}", verdict.reason))
            }
        })
    }
}

impl Subject {
    fn lineage(&self, setting: &Setting) -> Result<Lineage> {
        let status = self.sources.look_up(setting, setting.identity_or_own(self.identity)?)?;
        status.warnings.iter().for_each(|warning| note!("Warning: {warning}"));
        let lineage = status.lineage.filter(|lineage| !lineage.epochs().is_empty());
        lineage.context("no one lineage was found. `coldseal-online status` says more")
    }
}

impl Filters {
    pub fn run(self, setting: &Setting) -> Result<()> {
        print::json(&attribute::filters(&self.subject.lineage(setting)?))
    }
}

impl Export {
    pub fn run(self, setting: &Setting) -> Result<()> {
        self.subject.lineage(setting)?.evidence().try_for_each(print::json)
    }
}

impl Import {
    pub fn run(self, Setting { store, json, .. }: &Setting) -> Result<()> {
        let (events, faults): (Vec<_>, Vec<_>) =
            event_file::read_some(&self.file)?.into_iter().partition(Result::is_ok);
        if !faults.is_empty() {
            note!("Warning: skipped {}.", count(faults.len(), "malformed event"));
        }
        let (lineages, masters) =
            archive::import(store, &events.into_iter().flatten().collect::<Vec<_>>())?;
        if masters > 0 {
            note!("The key has accepted its master. Next: `coldseal-online stamp`.");
        } else if lineages.is_empty() {
            bail!(
                "{} holds no valid lineage event. `coldseal-online verify` says why",
                files::name(&self.file)
            );
        }
        lineages.iter().try_for_each(|lineage| {
            let (root, epochs) = (lineage.root(), lineage.epochs().len());
            lineage.warnings().for_each(|warning| note!("Warning: {warning}"));
            match json {
                true => {
                    print::json(&json!({"root": root, "state": lineage.state(), "epochs": epochs}))
                }
                false => print::line(&format!("{root}  {} now known", count(epochs, "epoch"))),
            }
        })
    }
}
