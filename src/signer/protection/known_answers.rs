//! Known-answer tests at start-up, so that a broken build or a faulty machine neither makes a root
//! nor signs with one.

use coldseal_protocol::{keys::PublicKey, seal::Terms, wire::Profile};
use coldseal_text::Explain;

use crate::root::Root;

// From `vectors/known-answers.json`. The id covers the root's key, its two signatures and the
// epoch's key.
const SEED: &str = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
const WORDS: &str = include_str!("../../../vectors/v1/words.txt");
const LABEL: &str = "2025-Q1";
const TIME: u64 = 1_735_689_600;
const ID: &str = "0b70a166a87cadba7083497f0483bbe64e514d588026063f2d5214824c20c035";
const SIGNATURE: &str = "aafbe4eeecf05f9bcb6830d1edc2b92a4802070a6de1d8c7b74e5a41e5fb582d\
                         3204233b704223e4706a7578af82be0c2fa9d38356fa76b07e1b0fa1196a9462";

#[derive(Debug, thiserror::Error)]
#[error(
    "this Coldseal fails its known-answer test of {0}, so nothing was done. Install it again from \
     a checked package, and if that does not help, use another machine"
)]
pub struct KnownAnswerError(&'static str);

impl Explain for KnownAnswerError {}

pub fn check() -> Result<(), KnownAnswerError> {
    let require =
        |condition: bool, test_name| condition.then_some(()).ok_or(KnownAnswerError(test_name));
    let root = Root::from_hex(SEED).ok_or(KnownAnswerError("backups"))?;
    require(root.words().split(' ').eq(WORDS.split_whitespace()), "backups")?;

    let derivation_error = |_| KnownAnswerError("key derivation");
    let terms = Terms {
        position: 1,
        label: LABEL.into(),
        ..Terms::of_adoption(
            root.epoch_key(LABEL, Profile::Nostr).map_err(derivation_error)?.pubkey(),
            TIME,
        )
    };
    let epoch = root.sign_epoch(terms).map_err(derivation_error)?;
    let event = epoch.event(root.key());
    require(event.id.as_deref() == Some(ID), "key derivation and ed25519")?;
    require(event.sig.as_deref() == Some(SIGNATURE), "BIP-340")?;

    let mut forged = epoch.seal.clone();
    forged.terms.pubkey = PublicKey(root.key().0);
    require(epoch.seal.is_by(root.key()) && !forged.is_by(root.key()), "checking a seal")
}
