//! `export-key` and `backup`: secrets that the user asks for.

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Setting, create::word_sheet};
use crate::{
    cli::{
        ask::{self, PassphraseSource},
        output::Target,
        print::{self, note},
    },
    optics::{code::Code, draw},
    signer::{
        export::{HandOver, KeyName, Wrapping},
        formats::{BackupFormat, KeyFormat},
    },
    system::{self, files, terminal::Terminal},
};

/// Hand over the secret key of an epoch or a role, for a Nostr client
///
/// In a terminal it is shown as a QR code and as text. Elsewhere it is printed as text.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal export-key 2027-Q1
  coldseal export-key 2027-Q1 --format nsec --out key.png
  coldseal export-key --role dm")]
pub struct ExportKey {
    /// The epoch's label, as `coldseal log` lists it
    #[arg(required_unless_present = "role", conflicts_with = "role")]
    label: Option<String>,
    /// A key of the account with devices, in place of an epoch's
    #[arg(long, value_enum)]
    role: Option<Role>,
    /// An earlier DM period, for old messages [default: the present one]
    #[arg(long, value_name = "N", requires = "role")]
    period: Option<u64>,
    /// How to write the key
    #[arg(long, value_enum, default_value = "ncryptsec")]
    format: KeyFormat,
    /// Read the ncryptsec's own passphrase from a file [default: ask]
    #[arg(long, value_name = "FILE")]
    pub key_passphrase_file: Option<PathBuf>,
    #[command(flatten)]
    pub delivery: Delivery,
}

#[derive(Clone, Copy, ValueEnum, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Role {
    /// Signs the profile and the follow list
    Governance,
    /// Decrypts direct messages
    Dm,
}

/// Show the root's backup again, as words or as a SeedQR
#[derive(Args)]
#[command(
    after_help = "Examples:\n  coldseal backup\n  coldseal backup --format seedqr --out seed.svg"
)]
pub struct Backup {
    /// The form of the backup [default: words, or seedqr for a picture file]
    #[arg(long, value_enum)]
    format: Option<BackupFormat>,
    #[command(flatten)]
    pub delivery: Delivery,
}

#[derive(Args)]
pub struct Delivery {
    /// Write a new .png, .gif, .svg or .txt file that only you can read
    #[arg(long, value_name = "FILE", value_parser = Target::parser())]
    out: Option<Target>,
    /// Do not ask first
    #[arg(long)]
    yes: bool,
}

impl ExportKey {
    pub fn run(self, setting: &Setting) -> Result<()> {
        setting.home.check_can_unlock()?;
        self.delivery.check()?;
        if self.key_passphrase_file.is_some() && self.format != KeyFormat::Ncryptsec {
            bail!(
                "only an ncryptsec has a passphrase. Leave out --format or --key-passphrase-file"
            );
        }
        let name = match (self.role, self.period) {
            (Some(Role::Dm), period) => KeyName::Dm(period),
            (_, Some(_)) => bail!("only the DM key has a period. Leave out --period"),
            (Some(Role::Governance), _) => KeyName::Governance,
            (None, _) => KeyName::Epoch(self.label.clone().unwrap_or_default()),
        };
        let ((mut signer, vault_passphrase), format) = (setting.unlock()?, self.format);
        let HandOver { key, npub, title, power, is_retired } =
            signer.hand_over(&name, format, system::now())?;
        let pubkey = key.pubkey();
        drop(key);
        let retired = if is_retired { "\nWarning: a later key has retired this one." } else { "" };
        self.delivery.confirm(&format!(
            "This hands over {title} as {format}. Whoever has it can {power}.\n  {npub}{retired}"
        ))?;

        let wrapping = match self.format {
            KeyFormat::Nsec => Wrapping::Nsec,
            KeyFormat::Hex => Wrapping::Hex,
            KeyFormat::Ncryptsec => {
                let (flag, file) = ("--key-passphrase-file", self.key_passphrase_file.as_deref());
                let source = PassphraseSource { name: "Key passphrase", flag, file };
                Wrapping::Ncryptsec(source.chosen(Some(&vault_passphrase))?)
            }
        };
        let key = signer.export_key(&name, &wrapping, system::now())?;
        drop(signer);
        let report =
            json!({"label": self.label, "role": self.role, "pubkey": pubkey, "format": format});
        let secret = Secret {
            bytes: key.as_bytes(),
            page: &format!("This is {title}:\n\n{}\n\n", *key),
            has_code: true,
        };
        self.delivery.hand_over(&secret, setting.json.then_some((report, "key")))
    }
}

impl Backup {
    pub fn run(self, setting: &Setting) -> Result<()> {
        setting.home.check_can_unlock()?;
        self.delivery.check()?;
        let is_picture = self.delivery.file().is_some_and(|out| !out.is_text());
        let format = self.format.unwrap_or(if is_picture {
            BackupFormat::Seedqr
        } else {
            BackupFormat::Words
        });
        if format == BackupFormat::CompactSeedqr
            && !is_picture
            && (setting.json || !self.delivery.is_on_screen())
        {
            bail!("a compact SeedQR is no text. Show it in a terminal, or add --out FILE.png");
        }
        let (mut signer, _) = setting.unlock()?;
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
        self.delivery.hand_over(
            &Secret { bytes: &backup, page: &page, has_code },
            setting.json.then_some(report),
        )
    }
}

/// On a screen, the code comes first if there is one, then the page of text if there is one.
struct Secret<'s> {
    bytes: &'s [u8],
    page: &'s str,
    has_code: bool,
}

impl Delivery {
    pub fn file(&self) -> Option<&Target> {
        self.out.as_ref().filter(|out| out.is_file())
    }

    fn is_on_screen(&self) -> bool {
        self.out.is_none() && io::stdout().is_terminal()
    }

    fn check(&self) -> Result<()> {
        let Some(Target { path, .. }) = self.file() else { return Ok(()) };
        if files::exists(path)? {
            bail!("{} exists, and may hold another secret. Choose another name", files::name(path));
        }
        Ok(files::check_writable(path)?)
    }

    fn confirm(&self, consequence: &str) -> Result<()> {
        ask::present(consequence, !self.yes)?;
        ask::confirm("hand it over", self.yes)
    }

    /// `report` is the JSON to print, and the field of it for a secret that goes to no file.
    fn hand_over(&self, secret: &Secret, report: Option<(Value, &str)>) -> Result<()> {
        let Secret { bytes, page, has_code } = *secret;
        let (text, code) = (String::from_utf8_lossy(bytes), Code::new(bytes)?);
        if let Some(out) = self.file() {
            files::create(&out.path, &out.render("A secret from Coldseal", &text, || vec![code]))?;
            note!(
                "Wrote {}. It is a secret: delete it when it has served.",
                files::name(&out.path)
            );
            return report.map_or(Ok(()), |(report, _)| print::json(&report));
        }
        if let Some((mut report, field)) = report {
            report[field] = text.into();
            return print::json(&report);
        }
        if !self.is_on_screen() {
            return print::line(&text);
        }
        let mut terminal =
            Terminal::open().context("the terminal cannot be used. Add --out FILE")?;
        if has_code {
            show_code(&mut terminal, &code)?;
        }
        if !page.is_empty() {
            terminal.page(page)?;
            terminal.ask_hidden("Press Enter to hide this. ")?;
        }
        Ok(())
    }
}

/// Other programs must read this code, so it cannot be split. It waits for a large enough window.
fn show_code(terminal: &mut Terminal, code: &Code) -> Result<()> {
    let (columns, rows) = (code.side(), code.side().div_ceil(2) + 1);
    let mut drawn_for = None;
    loop {
        let size = terminal.size();
        if drawn_for.replace(size) != Some(size) {
            terminal.page(&match size.0 >= columns && size.1 >= rows {
                true => draw::blocks(code, true) + "Scan this, then press Enter.",
                false => format!(
                    "The QR code needs {columns} columns and {rows} rows.\nEnlarge the window or \
                     shrink its font, or press Enter to go on without it."
                ),
            })?;
        }
        if terminal.is_dismissed_within(draw::FRAME_TIME)? {
            return Ok(());
        }
    }
}
