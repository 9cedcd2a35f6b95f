//! Why a key did not sign.

use crate::{
    companion::{relay::RelayError, store::StoreError},
    protocol::{keys::PublicKey, text::inert},
    system::NoRandomness,
};

#[derive(Debug, thiserror::Error)]
pub enum HotKeyError {
    #[error(
        "that is no secret key. Give one nsec, ncryptsec, key in hex or bunker address, and \
         nothing else"
    )]
    Unreadable,
    #[error(
        "a bunker's address looks like bunker://KEY?relay=wss://…. Copy all of it from the remote \
         signer"
    )]
    BunkerUrl,
    #[error(
        "that is the key of {}, and the key of {} is needed. Give that one",
        .given.to_npub(), .needed.to_npub()
    )]
    OtherKey { given: PublicKey, needed: PublicKey },
    #[error(
        "the remote signer refused: \"{}\". Approve the request there, and try again",
        inert(.0, 200)
    )]
    Refused(String),
    #[error(
        "the remote signer did not answer in time. Check that it is running, and approve the \
         request there"
    )]
    Silent,
    #[error(
        "the remote signer returned something other than what was asked, so it was not used. Do \
         not trust it"
    )]
    Altered,
    #[error(
        "the remote signer's relay failed: {0}. Try again, or get a new address from the remote \
         signer"
    )]
    Relay(RelayError),
    #[error("this key cannot decrypt them. Move them in your Nostr client")]
    Cipher,
    #[error(
        "at {} KB it is more than many remote signers and their relays take, and this one \
         failed ({}). Sign it with the key itself, which the offline signer hands over. \
         Run `coldseal export-key` there, and give the result to --key-file",
        .bytes.div_ceil(1000), .cause.to_string().split(". ").next().unwrap_or_default()
    )]
    TooLong { bytes: usize, cause: Box<HotKeyError> },
    #[error(
        "a signer app is reached through a relay, and none is chosen. Add one, or use the app's \
         bunker address"
    )]
    NoRelay,
    #[error(
        "no signer app answered in time. If it did scan the code, your relays may not pass on its \
         messages: use its bunker address"
    )]
    NoApp,
    #[error("a remote signer signs only events, and cannot make a proof. Give the key itself")]
    OnlyEvents,
    #[cfg(feature = "companion")]
    #[error(transparent)]
    Written(#[from] crate::gap::WrittenKeyError),
    #[error(transparent)]
    Random(#[from] NoRandomness),
    #[error(transparent)]
    Store(#[from] StoreError),
}
