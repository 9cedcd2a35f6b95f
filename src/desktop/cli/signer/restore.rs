//! `restore`: a root from its backup.

use clap::Args;
use coldseal_signer::{
    backup::{
        BackupCollector, BackupError, DecodedBackup, Fingerprint, Typed, WORDS, are_position_pairs,
    },
    ledger::Origin,
    root::Root,
};
use coldseal_system as system;
use coldseal_system::{files, terminal::Terminal};
use coldseal_text::{Context, Result, bail, ensure, t};

use super::{
    CommandContext,
    create::{install, print_root},
};
use crate::cli::{input::Input, print, print::note};

/// Bring back a root from its 24 words or their numbers, 64 hex digits, a SeedQR, or shares
///
/// With neither --in nor --camera, it asks you to type them.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal restore
  coldseal restore --in words.txt
  coldseal restore --in share-1.png share-3.txt
  coldseal restore --camera
  coldseal restore --new-passphrase")]
pub struct Restore {
    #[command(flatten)]
    pub input: Input,
    /// Declare that this root has never signed anything
    #[arg(long)]
    unused: bool,
    /// Restore only the root with this fingerprint, and find a wrong word by it
    #[arg(long, value_name = "FINGERPRINT")]
    fingerprint: Option<Fingerprint>,
    /// Replace a vault whose passphrase is forgotten. The old vault is kept beside the new one
    #[arg(long, conflicts_with = "unused")]
    new_passphrase: bool,
}

impl Restore {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let home = &context.home;
        if self.new_passphrase {
            home.check_can_replace_vault()?
        } else {
            home.check_can_install()?
        }
        let root = self.read_root(context)?;
        let key = root.key();
        note!(
            "This is the backup of the root {}. Check that against your notes.",
            key.fingerprint()
        );
        if self.new_passphrase {
            home.check_is_own(key)?;
            let (_, kept) =
                home.replace_vault(root, &context.passphrase.read_new(None)?, system::now())?;
            note!("{}", t!("vault-old-kept", path = files::name(&kept)));
            return print_root(key, context.json);
        }
        home.check_is_free_for(key)?;
        let origin = if self.unused { Origin::RestoredUnused } else { Origin::Restored };
        install(context, root, origin, &context.passphrase.read_new(None)?)
    }

    fn read_root(&self, context: &CommandContext) -> Result<Root> {
        let of_ledger = context.home.ledger()?.map(|ledger| ledger.root().into());
        let mut collector = BackupCollector::knowing(self.fingerprint.clone().or(of_ledger));
        let found = match self.input.is_given() {
            false => ask_for_backup(&mut collector)?,
            true => self.input.read("backup", |codes| Ok(collector.progress(codes)?))?,
        };
        let root = match found {
            DecodedBackup::Root(root) => root,
            DecodedBackup::Ambiguous(roots) => ask_which_root(roots)?,
            DecodedBackup::Incomplete(message) => bail!(message),
        };
        ensure!(
            self.fingerprint.as_ref().is_none_or(|wanted| wanted.is_of(root.key())),
            "this is the backup of the root {}, and --fingerprint names another. Check both",
            root.key().fingerprint()
        );
        Ok(root)
    }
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
        let typed = Fingerprint::whole(&terminal.ask("Type its fingerprint: ")?);
        if typed == Some(from_zero.key().into()) {
            return Ok(from_zero);
        } else if typed == Some(from_one.key().into()) {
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
        let fingerprint = Fingerprint::whole(&line).filter(|_| typed.next().is_none());
        if fingerprint.is_some() {
            collector.known = fingerprint;
        } else if let Err(fault) = take_line(&mut typed, &line) {
            terminal.write(&format!("Not taken: {fault}.\n"))?;
            continue;
        }
        if typed.next().is_some() && !line.trim().is_empty() {
            continue;
        }
        match collector.take_text(&typed.text()) {
            Ok(DecodedBackup::Incomplete(message)) => {
                terminal.page(&format!("{message}. Type the next.\n\n"))?
            }
            Ok(found) => return Ok(found),
            Err(fault) => {
                explain(&mut terminal, &fault, collector.known.is_some())?;
                if !fault.needs_another_share() {
                    continue;
                }
            }
        }
        typed = if collector.has_shares() { Typed::for_share() } else { Typed::default() };
    }
}

fn explain(terminal: &mut Terminal, fault: &BackupError, has_fingerprint: bool) -> Result<()> {
    terminal.write(&print::wrap(&format!("Not taken: {fault}.\n"), 80))?;
    if let Some(correction) = fault.correction() {
        terminal.write(&correction.advice())?;
        terminal.write("\n")?;
    } else if *fault == BackupError::Checksum && !has_fingerprint {
        terminal.write("To have one wrong word found, type your fingerprint.\n")?;
    }
    Ok(())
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
