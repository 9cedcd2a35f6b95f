//! Outputs an exported secret: to the terminal's screen, a new file or standard output.

use std::io::{self, IsTerminal};

use clap::Args;
use coldseal_optics::{code::Code, draw};
use coldseal_system::{files, terminal::Terminal};
use coldseal_text::{Context, Result, bail};
use serde_json::Value;

use crate::cli::{ask, output::Target, print, print::note};

#[derive(Args)]
pub struct Delivery {
    /// Write a new .png, .gif, .svg or .txt file that only you can read
    #[arg(long, value_name = "FILE", value_parser = Target::parser())]
    out: Option<Target>,
    /// Do not ask first
    #[arg(long)]
    yes: bool,
}

/// A secret to output. A terminal shows the QR code of `bytes` if `has_code`, and then `page`
/// unless it is empty.
pub struct Secret<'s> {
    pub bytes: &'s [u8],
    pub page: &'s str,
    pub has_code: bool,
}

impl Delivery {
    pub fn file(&self) -> Option<&Target> {
        self.out.as_ref().filter(|out| out.is_file())
    }

    /// For one of several secrets: `share.png` becomes `share-2.png`.
    pub fn numbered(&self, number: u8) -> Self {
        let out =
            self.out.clone().map(|out| if out.is_file() { out.numbered(number) } else { out });
        Self { out, yes: self.yes }
    }

    pub fn is_picture(&self) -> bool {
        self.file().is_some_and(|out| !out.is_text())
    }

    pub fn is_on_screen(&self) -> bool {
        self.out.is_none() && io::stdout().is_terminal()
    }

    /// The terminal, if the secret is shown there and the user may be asked questions.
    pub fn terminal_to_ask(&self) -> Option<Terminal> {
        (self.is_on_screen() && !self.yes).then(Terminal::open).flatten()
    }

    pub fn check(&self) -> Result<()> {
        let Some(Target { path, .. }) = self.file() else { return Ok(()) };
        if files::exists(path)? {
            bail!("{} exists, and may hold another secret. Choose another name", files::name(path));
        }
        Ok(files::check_writable(path)?)
    }

    pub fn confirm(&self, consequence: &str) -> Result<()> {
        ask::present(consequence, !self.yes)?;
        ask::confirm("hand it over", self.yes)
    }

    /// Outputs the secret. `report` is the JSON to print, and the name of the field that gets the
    /// secret if no file does.
    pub fn deliver(&self, secret: &Secret, report: Option<(Value, &str)>) -> Result<()> {
        let Secret { bytes, page, has_code } = *secret;
        let text = String::from_utf8_lossy(bytes);
        let code = Code::new(bytes)?;
        if let Some(out) = self.file() {
            files::create_secret(
                &out.path,
                &out.render("A secret from Coldseal", &text, || Ok(vec![code]))?,
            )?;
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

/// Shows one still QR code, once the terminal is large enough. Other programs must read it, so it
/// cannot be split into parts.
pub fn show_code(terminal: &mut Terminal, code: &Code) -> Result<()> {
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
