//! The second half of the fire drill: once the paper is typed, the vault's passphrase is tested.

use coldseal_protocol::keys::RootKey;
use coldseal_signer::root::Root;
use coldseal_text::t;

use super::{passphrase, state::SignerState};
use crate::window::{
    screen::Next,
    widgets::{Notice, Tone},
};

/// `own` is the signer's root, if that is known without opening the vault.
pub fn check(paper: Root, own: Option<RootKey>, state: &mut SignerState) -> Next<SignerState> {
    let found = paper.key();
    match own {
        Some(own) if own != found => state.go_home_with(other_root(found)),
        _ if state.stores_nothing => {
            state.go_home_with(Notice(Tone::Good, t!("restore-drill-passed").into()))
        }
        _ => passphrase::ask(t!("restore-drill-passphrase"), Some(paper), move |state| {
            let verdict = match state.signer.as_ref().map(|signer| signer.ledger().root()) {
                Some(own) if own == found => {
                    Notice(Tone::Good, t!("restore-drill-both-passed").into())
                }
                _ => other_root(found),
            };
            state.go_home_with(verdict)
        }),
    }
}

fn other_root(found: RootKey) -> Notice {
    Notice(Tone::Bad, t!("restore-drill-other-root", found = found.fingerprint()))
}
