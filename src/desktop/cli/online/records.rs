//! `attribute`, `filters`, `export` and `import`: a lineage for other tools.

use std::{path::PathBuf, rc::Rc};

use clap::Args;
use coldseal_companion::operations::{
    account_copy,
    backup::{self, BackupFile, Exported, Imported},
};
use coldseal_judge::{Answer, Attribution, Identity, Verdict};
use coldseal_native::LocalFile;
use coldseal_system::files;
use coldseal_text::{Context, Remedy, Result, bail, ensure, inert};
use serde_json::json;

use super::{
    context::CommandContext,
    pair::announce_pairing,
    sources::{Sources, offer_dates, read_events},
    undo,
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
    /// Add your relays, your timestamps, your posts, and every version of your profile and lists that was seen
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
/// Your own profiles, lists and posts go to the copy, with the dates that `export --with-copy` gave them.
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
        let write = |line: &str| print::line(&print::safe_json(line.into()));
        let verdict = match self.look_up(context) {
            // Even a damaged store must let the user save the account's copy.
            Err(damage) if self.with_copy && damage.remedy() == Some(Remedy::RebuildStore) => {
                note!(
                    "Warning: the store is damaged, so only what it holds of your own account is saved."
                );
                report(context, context.block_on(backup::export_own(&context.companion, write))?);
                return Ok(());
            }
            verdict => verdict?,
        };
        verdict.warnings.iter().for_each(print::warn);
        let lineage = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty());
        let events: Vec<_> = lineage.context(NO_LINEAGE)?.evidence().collect();
        if !self.with_copy {
            return events.iter().try_for_each(print::json);
        }
        report(context, context.block_on(backup::export_copy(context.store(), &events, write))?);
        Ok(())
    }

    fn look_up(&self, context: &CommandContext) -> Result<Verdict> {
        let Subject { identity, sources } = &self.subject;
        let identity = context.identity_or_own(*identity)?;
        if !self.with_copy {
            return sources.look_up(context, identity);
        }
        sources.with(context, |lookup| {
            context.block_on(account_copy::verdict_and_copy(lookup, identity, None))
        })
    }
}

fn report(context: &CommandContext, Exported { versions, posts }: Exported) {
    note!(
        "The copy has {} of your profile and lists, and {}.",
        count(versions, "version"),
        count(posts, "post")
    );
    undo::warn_of_damage(context);
}

impl Import {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let companion = &context.companion;
        let file = context.block_on(BackupFile::open(Rc::new(LocalFile::open(&self.file)?)))?;
        let root = backup::root_to_pair_with(companion, &file)?;
        let Imported { lineages, masters, versions, posts, foreign, malformed, is_cut_off, relays } =
            context.block_on(backup::import(companion, &file, root))?;
        if is_cut_off {
            note!("Warning: the file is cut off. All that it has was read.");
        }
        relays.report().into_iter().for_each(|report| note!("{report}"));
        if posts > 0 {
            note!("Kept {}.", count(posts, "post"));
        }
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
