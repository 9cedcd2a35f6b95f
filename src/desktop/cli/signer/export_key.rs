//! `export-key`: a key for a Nostr client.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use coldseal_signer::{
    export::{KeyExport, KeyName, KeyStanding, Wrapping},
    formats::KeyFormat,
};
use coldseal_system as system;
use coldseal_text::{Result, bail};
use serde::Serialize;
use serde_json::json;

use super::{
    CommandContext,
    delivery::{Delivery, Secret},
};
use crate::cli::ask::PassphraseSource;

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

impl ExportKey {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_unlock()?;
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
        let (mut signer, vault_passphrase) = context.unlock()?;
        let format = self.format;
        let KeyExport { key, npub, title, power, standing } =
            signer.prepare_export(&name, format, system::now())?;
        let pubkey = key.pubkey();
        drop(key);
        let remark = match standing {
            KeyStanding::Current => "",
            KeyStanding::NewestShown => {
                "\nIt is the newest key that this signer was shown. A later one may exist."
            }
            KeyStanding::Retired => "\nWarning: a later key has retired this one.",
        };
        self.delivery.confirm(&format!(
            "This hands over {title} as {format}. Whoever has it can {power}.\n  {npub}{remark}"
        ))?;

        let wrapping = match self.format {
            KeyFormat::Nsec => Wrapping::Nsec,
            KeyFormat::Hex => Wrapping::Hex,
            KeyFormat::Ncryptsec => {
                let (flag, file) = ("--key-passphrase-file", self.key_passphrase_file.as_deref());
                let source = PassphraseSource { name: "Key passphrase", flag, file };
                Wrapping::Ncryptsec(source.read_new(Some(&vault_passphrase))?)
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
        self.delivery.deliver(&secret, context.json.then_some((report, "key")))
    }
}
