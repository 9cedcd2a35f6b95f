//! `backup` and `sheet`: showing the root's backup, and blank sheets to write it on.

use std::path::PathBuf;

use clap::Args;
use coldseal_optics::code::Code;
use coldseal_signer::{
    backup,
    backup::{Split, WORDS},
    formats::BackupFormat,
};
use coldseal_system as system;
use coldseal_system::{files, terminal::Terminal};
use coldseal_text::{Result, bail};
use serde_json::json;
use zeroize::Zeroizing;

use super::{
    CommandContext,
    delivery::{Delivery, Secret, show_code},
};
use crate::cli::{print, print::note};

/// Show the root's backup again: as words, as a SeedQR, or split into shares
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal backup
  coldseal backup --format seedqr --out seed.svg
  coldseal backup --split 2/3")]
pub struct Backup {
    /// The form of the backup [default: words, or seedqr for a picture file]
    #[arg(long, value_enum)]
    format: Option<BackupFormat>,
    /// Make N shares (SSKR), of which any K restore the root. Each is typed back, unless
    /// --yes is given. --out makes a numbered file of each
    #[arg(long, value_name = "K/N", conflicts_with = "format")]
    split: Option<Split>,
    #[command(flatten)]
    pub delivery: Delivery,
}

/// Save blank sheets for the words or a share, to print and fill in by hand
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal sheet --out sheet.html")]
pub struct Sheet {
    /// Write a new HTML file, which holds no secret [default: standard output]
    #[arg(long, value_name = "FILE")]
    pub out: Option<PathBuf>,
}

impl Backup {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_unlock()?;
        if let Some(split) = self.split {
            return self.run_split(split, context);
        }
        self.delivery.check()?;
        let is_picture = self.delivery.is_picture();
        let format = self.format.unwrap_or(if is_picture {
            BackupFormat::Seedqr
        } else {
            BackupFormat::Words
        });
        if format == BackupFormat::CompactSeedqr
            && !is_picture
            && (context.json || !self.delivery.is_on_screen())
        {
            bail!("a compact SeedQR is no text. Show it in a terminal, or add --out FILE.png");
        }
        let (mut signer, _) = context.unlock()?;
        let root = signer.ledger().root();
        self.delivery.confirm(&format!(
            "This hands over the root {} as {format}, unencrypted. Whoever sees it can take the \
             identity for good.",
            root.fingerprint()
        ))?;
        let backup = signer.backup(format, system::now())?;
        drop(signer);
        let has_code = format != BackupFormat::Words;
        let page = if has_code { Default::default() } else { word_sheet(str::from_utf8(&backup)?) };
        let report = (json!({"root": root, "format": format}), "backup");
        self.delivery.deliver(
            &Secret { bytes: &backup, page: &page, has_code },
            context.json.then_some(report),
        )
    }

    fn run_split(&self, split: Split, context: &CommandContext) -> Result<()> {
        let deliveries: Vec<_> = (1..=split.total()).map(|n| self.delivery.numbered(n)).collect();
        deliveries.iter().try_for_each(Delivery::check)?;
        let (mut signer, _) = context.unlock()?;
        let root = signer.ledger().root();
        self.delivery.confirm(&format!(
            "This hands over the root {} as shares. Whoever sees {split} can take the identity \
             for good. They do not mix with those of another split, and your 24 words stay valid.",
            root.fingerprint()
        ))?;
        let shares = signer.split_backup(split, system::now())?;
        drop(signer);
        let format = "sskr";
        let needed = split.needed();
        let total = split.total();
        let mut report = json!({"root": root, "format": format, "needed": needed, "total": total});
        if context.json && self.delivery.file().is_none() {
            report["shares"] = shares.iter().map(|share| share.words().to_string()).collect();
            return print::json(&report);
        }
        for ((share, delivery), number) in shares.iter().zip(deliveries).zip(1..) {
            let words = share.words();
            let ur = share.ur();
            let page = Zeroizing::new(format!(
                "Share {number} of {total}. It takes {needed}. Fingerprint {}\n\
                 Write all of that on a paper of its own, and keep it apart from the others.\n\n{}\n",
                root.fingerprint(),
                *columns(&words, 4)
            ));
            if let Some(mut terminal) = delivery.terminal_to_ask() {
                show_code(&mut terminal, &Code::new(ur.as_bytes())?)?;
                show_until_typed_back(&mut terminal, &page, &words)?;
                continue;
            }
            let text = if delivery.is_picture() || delivery.is_on_screen() { &ur } else { &words };
            delivery
                .deliver(&Secret { bytes: text.as_bytes(), page: &page, has_code: true }, None)?;
        }
        if context.json { print::json(&report) } else { Ok(()) }
    }
}

impl Sheet {
    pub fn run(self) -> Result<()> {
        let Some(path) = self.out.filter(|path| !files::is_standard_stream(path)) else {
            return print::line(backup::blank_sheets().trim_end());
        };
        files::create(&path, backup::blank_sheets().as_bytes())?;
        note!("Wrote {}. Open it in a browser on any machine, and print it.", files::name(&path));
        Ok(())
    }
}

/// Lays out numbered words in columns that are read from top to bottom.
fn columns(words: &str, columns: usize) -> Zeroizing<String> {
    let words: Vec<_> = words.split(' ').collect();
    let rows = words.len().div_ceil(columns);
    let cell = |at: usize| format!("{:>6}. {:9}", at + 1, words[at]);
    let row = |row| (row..words.len()).step_by(rows).map(cell).collect::<String>() + "\n";
    Zeroizing::new((0..rows).map(row).collect())
}

pub fn word_sheet(words: &str) -> Zeroizing<String> {
    Zeroizing::new(format!(
        "These {WORDS} words are your identity. Whoever reads them can take it for good, and\n\
         without them a broken disk ends it. Write them on paper, with their numbers.\n\
         Do not photograph them, or type them into a machine that is online.\n\n{}\n",
        *columns(words, 3)
    ))
}

/// Shows `page` until the user has typed back each word of `phrase`.
pub fn show_until_typed_back(terminal: &mut Terminal, page: &str, phrase: &str) -> Result<()> {
    let words = phrase.split(' ').count();
    let mut position = 1;
    loop {
        terminal.page(page)?;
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
            for (_, typed) in backup::written_words(&line) {
                if !backup::has_word(phrase, position, typed) {
                    terminal.write(&format!(
                        "That is not word {position}. Check your paper, or type ?\n"
                    ))?;
                    break;
                }
                position += 1;
                if position > words {
                    return Ok(());
                }
            }
        }
    }
}
