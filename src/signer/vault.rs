//! The vault: the root encrypted in an age file, whose content a person can use without Coldseal.

use std::io::Read;

use age::{DecryptError, Decryptor, armor::ArmoredReader, scrypt};
use coldseal_protocol::keys::RootKey;
use coldseal_system::{memory, passphrase::Passphrase};
use coldseal_text::{Explain, Remedy, t};
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use super::root::{Key, Root};

const FORMAT: &str = "coldseal-vault";
/// Version 2 adds an imported key. A vault without one is still written as version 1.
const VERSION: u64 = 2;
pub const MAX_BYTES: usize = 64 << 10;
/// scrypt with 256 MiB, as the age tool chooses. Opening allows up to 1 GiB.
pub const WORK_FACTOR: u8 = 18;
const MAX_WORK_FACTOR: u8 = 20;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum VaultError {
    #[error("{}", t!("vault-wrong-passphrase"))]
    WrongPassphrase,
    #[error("{}", t!("vault-damaged"))]
    Damaged,
    #[error("{}", t!("vault-too-much-work", factor = .0, max_work_factor = MAX_WORK_FACTOR))]
    TooMuchWork(u8),
    #[error("{}", t!("vault-version", found = .0, version = VERSION))]
    Version(u64),
    #[error("{}", t!("vault-no-memory", mib = memory::scrypt_mib(*.0)))]
    NoMemory(u8),
}

impl Explain for VaultError {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::WrongPassphrase | Self::Damaged | Self::TooMuchWork(_) => {
                Some(Remedy::RestoreRoot)
            }
            _ => None,
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Content<'c> {
    format: &'c str,
    version: u64,
    root: RootKey,
    seed: &'c str,
    words: &'c str,
    #[serde(default, borrow, skip_serializing_if = "Option::is_none")]
    delegation_root: Option<&'c str>,
}

#[derive(Deserialize)]
struct VersionOnly {
    version: u64,
}

/// A failed allocation would end the program, so this must come before scrypt.
pub fn check_memory(work_factor: u8) -> Result<(), VaultError> {
    let is_free = memory::can_allocate(memory::scrypt_mib(work_factor) << 20);
    is_free.then_some(()).ok_or(VaultError::NoMemory(work_factor))
}

pub fn encrypt(
    root: &Root,
    passphrase: &Passphrase,
    work_factor: u8,
) -> Result<Vec<u8>, VaultError> {
    check_memory(work_factor)?;
    let seed = Zeroizing::new(hex::encode(root.seed()));
    let words = root.words();
    let imported = root.imported.as_ref().map(|key| Zeroizing::new(hex::encode(key.secret())));
    let content = Content {
        format: FORMAT,
        version: if imported.is_some() { VERSION } else { 1 },
        root: root.key(),
        seed: &seed,
        words: &words,
        delegation_root: imported.as_deref().map(String::as_str),
    };
    let mut json = Zeroizing::new(memory::pinned_buffer(1024));
    serde_json::to_writer_pretty(&mut *json, &content).expect("writing to memory cannot fail");
    json.push(b'\n');
    let mut recipient = scrypt::Recipient::new(passphrase.expose().into());
    recipient.set_work_factor(work_factor);
    Ok(age::encrypt(&recipient, &json).expect("encrypting to memory cannot fail"))
}

pub fn open(vault: &[u8], passphrase: &Passphrase) -> Result<Root, VaultError> {
    let spellings = passphrase.spellings();
    let mut tries = spellings.iter().map(|spelling| decrypt_json(vault, spelling));
    let json = tries.find(|tried| !matches!(tried, Err(VaultError::WrongPassphrase)));
    let json = json.ok_or(VaultError::WrongPassphrase)??;

    // The parser's own errors may quote the text, so they are dropped.
    let VersionOnly { version } = serde_json::from_slice(&json).map_err(|_| VaultError::Damaged)?;
    if !(1..=VERSION).contains(&version) {
        return Err(VaultError::Version(version));
    }
    let content: Content = serde_json::from_slice(&json).map_err(|_| VaultError::Damaged)?;
    let root = Root::from_hex(content.seed);
    let root = root.filter(|root| (content.format, content.root) == (FORMAT, root.key()));
    let mut root = root.ok_or(VaultError::Damaged)?;
    let imported = content.delegation_root.map(nostr::key::SecretKey::from_hex).transpose();
    root.imported = imported.map_err(|_| VaultError::Damaged)?.as_ref().map(Key::imported);
    Ok(root)
}

fn decrypt_json(vault: &[u8], passphrase: &str) -> Result<Zeroizing<Vec<u8>>, VaultError> {
    let mut identity = scrypt::Identity::new(passphrase.into());
    let affordable = (0..=MAX_WORK_FACTOR).rfind(|&factor| check_memory(factor).is_ok());
    identity.set_max_work_factor(affordable.unwrap_or(0));
    let opened = Decryptor::new_buffered(ArmoredReader::new(vault))
        .and_then(|file| file.decrypt([&identity as &dyn age::Identity].into_iter()));
    let mut reader = opened.map_err(|error| match error {
        // Damage to the salt or to the wrapped key looks the same as a wrong passphrase.
        DecryptError::DecryptionFailed => VaultError::WrongPassphrase,
        DecryptError::ExcessiveWork { required: required @ ..=MAX_WORK_FACTOR, .. } => {
            VaultError::NoMemory(required)
        }
        DecryptError::ExcessiveWork { required, .. } => VaultError::TooMuchWork(required),
        _ => VaultError::Damaged,
    })?;
    let mut json = Zeroizing::new(memory::pinned_buffer(vault.len()));
    reader.read_to_end(&mut json).map_err(|_| VaultError::Damaged)?;
    Ok(json)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passphrase(text: &str) -> Passphrase {
        Passphrase::new(text).unwrap()
    }

    #[test]
    fn a_wrong_passphrase_is_told_from_damage() {
        let root = Root::from_seed(&[7; 32]);
        let vault = encrypt(&root, &passphrase("café"), 2).unwrap();
        let opened = |vault: &[u8], text| open(vault, &passphrase(text)).map(|root| root.key());
        assert_eq!(opened(&vault, "café"), Ok(root.key()));
        assert_eq!(opened(&vault, "cafe\u{301} "), Ok(root.key()));
        assert_eq!(opened(&vault, "Café"), Err(VaultError::WrongPassphrase));

        let mut flipped = vault.clone();
        *flipped.last_mut().unwrap() ^= 1;
        for damaged in [&flipped[..], &vault[..vault.len() - 1], &vault[..40], &[]] {
            assert_eq!(opened(damaged, "café"), Err(VaultError::Damaged));
        }
        let at = vault.windows(3).position(|bytes| bytes == b" 2\n").unwrap();
        let too_costly = [&vault[..at], b" 40", &vault[at + 2..]].concat();
        assert_eq!(opened(&too_costly, "café"), Err(VaultError::TooMuchWork(40)));
    }
}
