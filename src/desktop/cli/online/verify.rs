//! `verify`: the verdict of CRI-01 on events, one by one.

use std::{path::PathBuf, process::ExitCode};

use clap::Args;
use coldseal_protocol::{binding::Binding, event::Event, keys::RootKey};
use coldseal_text::{Result, quoted};
use serde_json::json;

use super::sources::read_events;
use crate::cli::{exit_code, print, print::note};

/// Check that an event of either profile binds its key to a root
///
/// It exits 0 if every event in the file is valid. Valid does not mean active: `status` tells that.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online verify event.json --root ROOT")]
pub struct Verify {
    /// JSON events, or - for standard input
    file: PathBuf,
    /// The root that the event must name
    #[arg(long, value_name = "HEX")]
    root: Option<RootKey>,
}

impl Verify {
    pub fn run(self, json: bool) -> Result<ExitCode> {
        let entries = read_events(&self.file)?.non_empty()?.entries;
        let mut are_all_valid = true;
        for entry in entries {
            let checked = entry.and_then(|event| {
                let binding = Binding::of_either_profile(&event, self.root);
                Ok((binding.map_err(|reason| reason.to_string())?, event))
            });
            are_all_valid &= checked.is_ok();
            match checked {
                Ok((binding, event)) => show(&binding, &event, json)?,
                Err(reason) if json => print::json(&json!({"valid": false, "reason": reason}))?,
                Err(reason) => print::line(&format!("Invalid: {reason}."))?,
            }
        }
        if !are_all_valid {
            note!("An invalid event proves nothing. Get it again from its owner or from a relay.");
        }
        Ok(exit_code(are_all_valid))
    }
}

fn show(binding: &Binding, event: &Event, json: bool) -> Result<()> {
    let Binding { root, pubkey, label, seal, .. } = binding;
    let position = seal.as_ref().map(|seal| seal.terms.position);
    let (seal, meaning) = match position {
        Some(position) => ("correct", format!("epoch number {position}")),
        None if event.tags_named("seal").next().is_some() => {
            ("incorrect", "it may be a thief's replay".into())
        }
        None => ("absent", "the root vouches for the key, but not for its label or date".into()),
    };
    let (profile, key) = match event.sig {
        Some(_) => ("nostr", pubkey.to_npub()),
        None => ("ed25519", format!("{pubkey} (no Nostr signature, so it cannot be published)")),
    };
    if json {
        return print::json(&json!({
            "valid": true, "root": root, "pubkey": pubkey, "label": label,
            "profile": profile, "seal": seal, "position": position,
        }));
    }
    let rows = [
        ("Root", root.to_string()),
        ("Key", key),
        ("Label", quoted(label)),
        ("Profile", profile.into()),
        ("Seal", format!("{seal}: {meaning}")),
    ];
    print::line(&format!("Valid: the root signed this key.\n{}", print::table(&rows)))
}
