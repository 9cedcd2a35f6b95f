//! `attribute`, `filters`, `export` and `import`: a lineage for other tools.

use std::path::PathBuf;

use clap::Args;
use coldseal_companion::operations::backup::{self, Imported};
use coldseal_judge::{Answer, Attribution, Identity};
use coldseal_system::files;
use coldseal_text::{Context, Result, bail, ensure, inert};
use serde_json::{json, value::RawValue};

use super::{
    context::CommandContext,
    sources::{Sources, offer_dates, read_events},
    status::announce_pairing,
};
use crate::cli::{
    print,
    print::{count, note},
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
#[command(after_help = "Examples:
  coldseal-online export > lineage.jsonl
  coldseal-online export --with-copy > backup.jsonl")]
pub struct Export {
    /// Add your timestamps, and every version of your profile and lists that was seen, and when
    #[arg(long)]
    with_copy: bool,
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
/// Your own profiles and lists go to the copy, with the dates that `export --with-copy` gave them.
/// Such a backup also pairs a companion that is not paired yet.
#[derive(Args)]
pub struct Import {
    /// JSON events, or - for standard input
    file: PathBuf,
}

impl Attribute {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let entries = read_events(&self.file)?.non_empty()?.entries;
        let verdict = self.sources.look_up(context, self.identity)?;
        verdict.warnings.iter().for_each(print::warn);
        if verdict.awaits_dates() {
            offer_dates();
        }
        entries.iter().try_for_each(|entry| {
            let Attribution { answer, scheme, reason } = verdict.attribute(entry.as_ref());
            let id = entry.as_ref().ok().and_then(|event| event.id.as_deref());
            if context.json {
                return print::json(&json!({
                    "id": id,
                    "authorized": answer == Answer::Yes,
                    "verdict": answer,
                    "complete": verdict.is_complete(),
                    "reason": reason,
                    "scheme": scheme,
                }));
            }
            let answer = match answer {
                Answer::Yes => "yes",
                Answer::No => "NO",
                Answer::Unknown => "UNKNOWN",
            };
            print::line(&format!("{}  {answer}: {reason}", inert(id.unwrap_or("-"), 64)))
        })
    }
}

const NO_LINEAGE: &str = "no one lineage was found. `coldseal-online status` says more";

impl Filters {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let Subject { identity, sources } = self.subject;
        let verdict = sources.look_up(context, context.identity_or_own(identity)?)?;
        verdict.warnings.iter().for_each(print::warn);
        let has_epochs = verdict.lineage().is_some_and(|lineage| !lineage.epochs().is_empty());
        let filters = verdict.filters();
        ensure!(has_epochs || !filters.is_empty(), NO_LINEAGE);
        print::json(&filters)
    }
}

impl Export {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let (store, Subject { identity, sources }) = (context.store(), &self.subject);
        let look_up = if self.with_copy { Sources::look_up_and_copy } else { Sources::look_up };
        let verdict = look_up(sources, context, context.identity_or_own(*identity)?)?;
        verdict.warnings.iter().for_each(print::warn);
        let lineage = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty());
        let lineage = lineage.context(NO_LINEAGE)?;
        lineage.evidence().try_for_each(print::json)?;
        if self.with_copy {
            let backup::Export { proofs, versions } = backup::export(store, lineage)?;
            for line in proofs.iter().chain(&versions) {
                print::json(&RawValue::from_string(line.clone())?)?;
            }
            note!("The copy has {} of your profile and lists.", count(versions.len(), "version"));
        }
        Ok(())
    }
}

impl Import {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let (companion, file) = (&context.companion, read_events(&self.file)?.non_empty()?);
        let root = backup::root_to_pair_with(companion, &file)?;
        let Imported { lineages, masters, versions, foreign, malformed } =
            backup::import(companion, &file, root)?;
        if malformed > 0 {
            note!("Warning: skipped {}.", count(malformed, "malformed event"));
        }
        if versions > 0 {
            note!("Kept {} of your profile and lists.", count(versions, "version"));
        }
        if foreign > 0 {
            note!("Warning: skipped {} that your own keys did not sign.", count(foreign, "event"));
        }
        if let Some(root) = root {
            announce_pairing(root);
        }
        if masters > 0 {
            note!("The key has accepted its master. Next: `coldseal-online stamp`.");
        } else if lineages.is_empty() && versions == 0 {
            bail!(
                "{} holds no valid lineage event. `coldseal-online verify` says why",
                files::name(&self.file)
            );
        }
        lineages.iter().try_for_each(|lineage| {
            let (root, epochs) = (lineage.root(), lineage.epochs().len());
            lineage.warnings().for_each(|warning| note!("Warning: {warning}"));
            match context.json {
                true => {
                    print::json(&json!({"root": root, "state": lineage.state(), "epochs": epochs}))
                }
                false => print::line(&format!("{root}  {} now known", count(epochs, "epoch"))),
            }
        })
    }
}
