//! `init`, `restore` and `change-passphrase`: the commands that write the vault.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use serde_json::json;
use zeroize::Zeroizing;

use super::Setting;
use crate::{
    cli::{
        ask::PassphraseSource,
        input::Input,
        print::{self, note},
    },
    gap::Progress,
    signer::{
        backup::{self, BackupError, DiceError, MIN_ROLLS, WORDS},
        ledger::Origin,
        root::Root,
    },
    system::{self, files, passphrase::Passphrase, terminal::Terminal},
};

/// Make a new root, and write down its 24 words
///
/// The vault is written only after you have typed the words back from your paper.
#[derive(Args)]
#[command(after_help = "Examples:\n  coldseal init\n  coldseal init --dice")]
pub struct Init {
    /// Make it from 99 or more rolls of a die, and not from the system's randomness
    #[arg(long)]
    dice: bool,
}

/// Bring back a root from its 24 words, 64 hex digits or a SeedQR
///
/// With neither --in nor --camera, it asks for the words.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal restore
  coldseal restore --in words.txt
  coldseal restore --camera")]
pub struct Restore {
    #[command(flatten)]
    pub input: Input,
    /// Declare that this root has never signed anything
    #[arg(long)]
    unused: bool,
}

/// Give the vault a new passphrase
#[derive(Args)]
pub struct ChangePassphrase {
    /// Read the new passphrase from a file [default: ask]
    #[arg(long, value_name = "FILE")]
    pub new_passphrase_file: Option<PathBuf>,
}

impl ChangePassphrase {
    pub fn run(self, setting: &Setting) -> Result<()> {
        setting.home.check_can_unlock()?;
        let (mut signer, _) = setting.unlock()?;
        let (flag, file) = ("--new-passphrase-file", self.new_passphrase_file.as_deref());
        let passphrase = PassphraseSource { flag, file, ..setting.passphrase }.chosen(None)?;
        setting.home.change_passphrase(&mut signer, &passphrase, system::now())?;
        note!("The passphrase is changed. Older copies of the vault still open with the old one.");
        Ok(())
    }
}

impl Init {
    pub fn run(self, setting: &Setting) -> Result<()> {
        setting.home.check_can_install()?;
        let terminal = || {
            Terminal::open().context(
                "`init` needs a terminal, to show the words and check your copy. A script can use \
                 `coldseal restore --unused --in FILE`",
            )
        };
        drop(terminal()?);
        note!(
            "The passphrase protects the root on this machine's disk. Several random words make a \
             good one."
        );
        let passphrase = setting.passphrase.chosen(None)?;

        let mut terminal = terminal()?;
        let (root, origin) = match self.dice {
            true => (roll_dice(&mut terminal)?, Origin::Dice),
            false => (Root::random()?, Origin::Random),
        };
        setting.home.check_is_free_for(root.key())?;
        write_down(&mut terminal, &root)
            .context("no root was kept, so destroy any words that you wrote")?;
        drop(terminal);
        install(setting, root, origin, &passphrase)
    }
}

impl Restore {
    pub fn run(self, setting: &Setting) -> Result<()> {
        setting.home.check_can_install()?;
        let root = match (&self.input.files[..], self.input.camera) {
            ([], None) => type_words()?,
            _ => self
                .input
                .read("SeedQR", |codes| Ok(Progress::Done(Root::from_backup_codes(codes)?)))?,
        };
        let origin = if self.unused { Origin::RestoredUnused } else { Origin::Restored };
        note!(
            "This is the backup of the root {}. Check that against your notes.",
            root.key().fingerprint()
        );
        setting.home.check_is_free_for(root.key())?;
        install(setting, root, origin, &setting.passphrase.chosen(None)?)
    }
}

fn install(setting: &Setting, root: Root, origin: Origin, passphrase: &Passphrase) -> Result<()> {
    let root = setting.home.install(root, origin, passphrase, system::now())?.ledger().root();
    note!("Wrote the vault, {}.", files::name(&setting.home.vault_path()));
    if setting.json {
        return print::json(&json!({"root": root, "fingerprint": root.fingerprint()}));
    }
    print::line(&print::table(&[("Root", root.to_string()), ("Fingerprint", root.fingerprint())]))?;
    let next = match origin.is_unused() {
        true => "`coldseal-online request`",
        false => "`coldseal-online status` (on a new one, `pair`), then `request --with-history`",
    };
    note!(
        "Both are public. Note the fingerprint beside your words. Next, on the online machine: \
         {next}."
    );
    Ok(())
}

fn roll_dice(terminal: &mut Terminal) -> Result<Root> {
    terminal.page(&format!(
        "Roll a die at least {MIN_ROLLS} times, and type each roll, on as many lines as you like.\n\
         An empty line ends it.\n\n"
    ))?;
    let mut rolls = Zeroizing::new(String::new());
    loop {
        let line = terminal.ask(&format!("{:>3} so far: ", rolls.len()))?;
        let fault = match backup::dice_rolls(&line) {
            Ok(more) if more.is_empty() => match Root::from_dice(&rolls) {
                Ok(root) => return Ok(root),
                Err(fault) => fault,
            },
            Ok(more) => {
                rolls.push_str(&more);
                continue;
            }
            Err(fault) => fault,
        };
        if fault == DiceError::NotRandom {
            rolls.clear();
        }
        terminal.write(&format!("Not taken: {fault}.\n"))?;
    }
}

/// The words in numbered columns.
pub fn word_sheet(words: &str) -> Zeroizing<String> {
    let words: Vec<_> = words.split(' ').collect();
    let rows = WORDS / 3;
    let cell = |at: usize| format!("{:>6}. {:9}", at + 1, words[at]);
    let row = |row| (row..WORDS).step_by(rows).map(cell).collect::<String>() + "\n";
    Zeroizing::new(format!(
        "These {WORDS} words are your identity. Whoever reads them can take it for good, and\n\
         without them a broken disk ends it. Write them on paper, with their numbers.\n\
         Do not photograph them, or type them into a machine that is online.\n\n{}\n",
        (0..rows).map(row).collect::<String>()
    ))
}

/// Shows the words until the user has typed all of them back.
fn write_down(terminal: &mut Terminal, root: &Root) -> Result<()> {
    let mut position = 1;
    loop {
        terminal.page(&word_sheet(&root.words()))?;
        terminal.ask_hidden("Press Enter when they are on paper. ")?;
        terminal.page(
            "Now type each word from your paper. Its first four letters are enough.\nTo \
            see the words again, type ?\n\n",
        )?;
        loop {
            let line = terminal.ask(&format!("Word {position}: "))?;
            if line.trim() == "?" {
                break;
            }
            for (_, typed) in backup::entries(&line) {
                if !root.has_word(position, typed) {
                    terminal.write(&format!(
                        "That is not word {position}. Check your paper, or type ?\n"
                    ))?;
                    break;
                }
                position += 1;
                if position > WORDS {
                    return Ok(());
                }
            }
        }
    }
}

fn type_words() -> Result<Root> {
    let mut terminal = Terminal::open()
        .context("there is no terminal to ask for the words. Give them with --in FILE")?;
    terminal.page(&format!(
        "Type the {WORDS} words. The first four letters of each are enough.\n\
         To correct one, type its number before it, like: 7 apple\n\n"
    ))?;
    let mut words = Zeroizing::new(vec![String::new(); WORDS]);
    let next = |words: &[String]| words.iter().position(String::is_empty).map(|at| at + 1);
    loop {
        let question = next(&words).map_or("Correction: ".into(), |next| format!("Word {next}: "));
        let line = Zeroizing::new(terminal.ask(&question)?.to_lowercase());
        for (number, typed) in backup::entries(&line) {
            let fault = match number.or(next(&words)).filter(|place| (1..=WORDS).contains(place)) {
                Some(place) if backup::word_index(typed).is_some() => {
                    words[place - 1] = typed.to_owned();
                    continue;
                }
                Some(place) => BackupError::UnknownWord(place).to_string(),
                None => format!("give the word's number, from 1 to {WORDS}"),
            };
            terminal.write(&format!("Not taken: {fault}.\n"))?;
            break;
        }
        if next(&words).is_none() || line.trim().is_empty() {
            match Root::from_backup(&Zeroizing::new(words.join(" "))) {
                Ok(root) => return Ok(root),
                Err(fault) => {
                    terminal.write(&print::wrap(&format!("Not taken: {fault}.\n"), 80))?
                }
            }
        }
    }
}
