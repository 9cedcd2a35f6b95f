//! Opening a Nostr key: from a file, or through a signer app.

use std::{
    io::{self, IsTerminal, Write},
    path::Path,
    sync::Arc,
};

use coldseal_text::{Context, Result};

use crate::{
    cli::{ask::PassphraseSource, print::note},
    companion::{
        bunker::SignerNotice, event_signer::EventSigner, key_file::KeyFile, relay::Relays,
        store::Store,
    },
    gap,
    optics::{code::Code, draw},
    system::files,
};

pub struct KeySource<'s> {
    pub file: Option<&'s Path>,
    pub passphrase: PassphraseSource<'s>,
    /// If a signer app is to scan a code: what to call its key.
    pub app: Option<&'static str>,
}

impl KeySource<'_> {
    pub fn open(&self, store: &Store, relays: &Relays) -> Result<Option<EventSigner>> {
        let key = match (self.file, self.app) {
            (Some(path), _) => KeyFile::parse(&gap::text_in(path)?.text)
                .context(format!("cannot use {}", files::name(path)))?,
            (None, Some(_)) => KeyFile::App,
            (None, None) => return Ok(None),
        };
        key.cost().into_iter().for_each(|cost| note!("{cost}"));
        let passphrase = key.needs_passphrase().then(|| self.passphrase.existing()).transpose()?;
        if matches!(key, KeyFile::Remote(_)) {
            note!("Asking the remote signer. It may want your approval.");
        }
        let name = self.app.unwrap_or_default();
        Ok(Some(key.open(
            passphrase.as_ref(),
            store,
            relays,
            Arc::new(move |word| tell(word, name)),
        )?))
    }
}

fn tell(word: SignerNotice, name: &str) {
    match word {
        SignerNotice::Note(text) => note!("{text}"),
        SignerNotice::Scan(address) => {
            if let Ok(code) = Code::new(address.as_bytes()) {
                let drawing = draw::blocks(&code, io::stderr().is_terminal());
                let _ = writeln!(io::stderr(), "{drawing}");
            }
            note!("Scan this with the signer app that has {name}, or paste it there:\n  {address}");
        }
        SignerNotice::Scanned => note!("The signer app is connected. It may want your approval."),
    }
}
