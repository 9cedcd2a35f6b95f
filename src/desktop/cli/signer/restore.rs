//! `restore`: a root from its backup.

use clap::Args;
use coldseal_protocol::keys::RootKey;
use coldseal_signer::{
    backup::{BackupCollector, DecodedBackup, Typed, WORDS, are_position_pairs},
    ledger::Origin,
    root::Root,
};
use coldseal_system::terminal::Terminal;
use coldseal_text::{Context, Result, bail, ensure};

use super::{CommandContext, create::install};
use crate::cli::{input::Input, print, print::note};

/// Bring back a root from its 24 words or their numbers, 64 hex digits, a SeedQR, or shares
///
/// With neither --in nor --camera, it asks you to type them.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal restore
  coldseal restore --in words.txt
  coldseal restore --in share-1.png share-3.txt
  coldseal restore --camera")]
pub struct Restore {
    #[command(flatten)]
    pub input: Input,
    /// Declare that this root has never signed anything
    #[arg(long)]
    unused: bool,
    /// Restore only the root with this fingerprint
    #[arg(long, value_name = "FINGERPRINT")]
    fingerprint: Option<String>,
}

impl Restore {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_install()?;
        let mut collector = BackupCollector::default();
        let found = match self.input.is_given() {
            false => ask_for_backup(&mut collector)?,
            true => self.input.read("backup", |codes| Ok(collector.progress(codes)?))?,
        };
        let known = context.home.ledger()?.map(|ledger| ledger.root());
        let is_wanted =
            |key| self.fingerprint.as_ref().map_or(Some(key) == known, |f| has_fingerprint(key, f));
        let root = match found.resolve_ambiguity(is_wanted) {
            DecodedBackup::Root(root) => root,
            DecodedBackup::Ambiguous(roots) => ask_which_root(roots)?,
            DecodedBackup::Incomplete(message) => bail!(message),
        };
        let fingerprint = root.key().fingerprint();
        ensure!(
            self.fingerprint.is_none() || is_wanted(root.key()),
            "this is the backup of the root {fingerprint}, and --fingerprint names another. Check both"
        );
        note!("This is the backup of the root {fingerprint}. Check that against your notes.");
        context.home.check_is_free_for(root.key())?;
        let origin = if self.unused { Origin::RestoredUnused } else { Origin::Restored };
        install(context, root, origin, &context.passphrase.read_new(None)?)
    }
}

/// Whether a fingerprint, however it is spaced, is this root's.
fn has_fingerprint(key: RootKey, fingerprint: &str) -> bool {
    let normalise = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "").to_uppercase();
    normalise(&key.fingerprint()) == normalise(fingerprint)
}

fn ask_which_root([from_zero, from_one]: [Root; 2]) -> Result<Root> {
    let doubt = format!(
        "these numbers give two roots: {} if the words are counted from 0, and {} if from 1",
        from_zero.key().fingerprint(),
        from_one.key().fingerprint()
    );
    let mut terminal = Terminal::open()
        .context(format!("{doubt}. Name the one in your notes with --fingerprint"))?;
    let advice = "Yours is beside your backup, and on the companion's first screen.";
    terminal.write(&print::wrap(&format!("By chance, {doubt}. {advice}\n"), 80))?;
    loop {
        let typed = terminal.ask("Type its fingerprint: ")?;
        if has_fingerprint(from_zero.key(), &typed) {
            return Ok(from_zero);
        } else if has_fingerprint(from_one.key(), &typed) {
            return Ok(from_one);
        }
    }
}

fn ask_for_backup(collector: &mut BackupCollector) -> Result<DecodedBackup> {
    let mut terminal = Terminal::open()
        .context("there is no terminal to ask for the words. Give them with --in FILE")?;
    terminal.page(&format!(
        "Type the {WORDS} words, their numbers, or a share. The first four letters of each word\n\
         are enough. To correct one, type its number before it, like: 7 apple\n\n"
    ))?;
    let mut typed = Typed::default();
    loop {
        let question =
            typed.next().map_or("Correction: ".into(), |at| format!("Word {}: ", at + 1));
        let line = terminal.ask(&question)?;
        if let Err(fault) = take_line(&mut typed, &line) {
            terminal.write(&format!("Not taken: {fault}.\n"))?;
        } else if typed.next().is_none() || line.trim().is_empty() {
            match collector.take_text(&typed.text()) {
                Ok(DecodedBackup::Incomplete(message)) => {
                    terminal.page(&format!("{message}. Type the next.\n\n"))?
                }
                Ok(found) => return Ok(found),
                Err(fault) => {
                    terminal.write(&print::wrap(&format!("Not taken: {fault}.\n"), 80))?;
                    if !fault.needs_another_share() {
                        continue;
                    }
                }
            }
            typed = Typed::default();
        }
    }
}

/// Enters a line's words. It stops at the first word that is in no word list, which is then asked
/// for again.
fn take_line(typed: &mut Typed, line: &str) -> Result<()> {
    let tokens = Typed::tokens(line);
    let numbers: Option<Vec<usize>> = tokens.iter().map(|token| token.parse().ok()).collect();
    let numbers = numbers.filter(|_| typed.may_be_numbers());
    let is_position = |at: usize| {
        numbers.as_ref().is_none_or(|all| at.is_multiple_of(2) && are_position_pairs(all))
    };
    let mut named = None;
    for (at, token) in tokens.iter().enumerate() {
        if let Some(number) = token.parse::<usize>().ok().filter(|_| is_position(at)) {
            named = Some(number.wrapping_sub(1));
            continue;
        }
        let last = typed.word_count();
        let at = named.take().or(typed.next()).filter(|&at| at < last);
        let at = at.context(format!("give the word's number, from 1 to {last}"))?;
        ensure!(typed.accepts(at, token), "word {} is not in the list. Check its spelling", at + 1);
        typed.put(at, token);
    }
    Ok(())
}
