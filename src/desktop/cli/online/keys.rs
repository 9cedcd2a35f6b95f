//! Opening a Nostr key: from a file, or through a signer app.

use std::{
    io::{self, IsTerminal, Write},
    path::Path,
    rc::Rc,
};

use coldseal_companion::{
    keys::{
        EventSigner,
        bunker::{self, Bunker, BunkerUrl, Permissions, SignerNotice},
    },
    relay::Relays,
    store::Store,
};
use coldseal_native::{Runtime, open_secret_key, parse_secret_key};
use coldseal_optics::{code::Code, draw};
use coldseal_system::files;
use coldseal_text::{Context, Result, inert, t};

use crate::{
    cli::{ask::PassphraseSource, print::note},
    input_files,
};

pub struct KeySource<'s> {
    pub file: Option<&'s Path>,
    pub passphrase: PassphraseSource<'s>,
    /// If a signer app is to scan a code: what to call its key.
    pub app: Option<&'static str>,
}

impl KeySource<'_> {
    /// A remote signer is reached with the proxy and the time-out of `relays`.
    pub fn open(
        &self,
        runtime: &Runtime,
        store: &Store,
        relays: &Relays,
        permissions: &Permissions,
    ) -> Result<Option<EventSigner>> {
        let name = self.app.unwrap_or_default();
        let notify = Rc::new(move |notice| tell(notice, name));
        let remote = |bunker: Bunker| EventSigner::Remote(Box::new(bunker));
        let Some(path) = self.file else {
            let invite = |_| runtime.block_on(bunker::invite(relays, permissions, notify));
            return Ok(self.app.map(invite).transpose()?.map(remote));
        };
        let file = input_files::text_in(path)?;
        let unusable = format!("cannot use {}", files::name(path));
        if let Some(address) = BunkerUrl::recognise(&file.text) {
            let address = address.context(unusable)?;
            note!("Asking the remote signer. It may want your approval.");
            return Ok(Some(remote(runtime.block_on(address.connect(
                store,
                relays,
                permissions,
                notify,
            ))?)));
        }
        let key = parse_secret_key(&file.text).context(unusable)?;
        key.cost().into_iter().for_each(|cost| note!("{cost}"));
        let passphrase = key.needs_passphrase().then(|| self.passphrase.existing()).transpose()?;
        runtime.block_on(open_secret_key(key, passphrase)).map(Some)
    }
}

fn tell(notice: SignerNotice, name: &str) {
    match notice {
        SignerNotice::Approve(place) => {
            note!("{}", t!("hot-key-approve-at", place = inert(&place, 300)))
        }
        SignerNotice::Scan(address) => {
            if let Ok(code) = Code::new(address.as_bytes()) {
                let drawing = draw::blocks(&code, io::stderr().is_terminal());
                let _ = writeln!(io::stderr(), "{drawing}");
            }
            note!("Scan this with the signer app that has {name}, or paste it there:\n  {address}");
        }
        SignerNotice::Scanned => note!("The signer app is connected. It may want your approval."),
        SignerNotice::Silent => note!("{}", t!("hot-key-still-waiting")),
        SignerNotice::SilenceEnded => {}
    }
}
