//! The root seed, the keys derived from it, and every signature that it makes.

use coldseal_protocol::{
    event,
    event::Event,
    keys::{PublicKey, RootKey, Signature},
    label::Label,
    seal::{Seal, Terms},
    wire::{Adoption, EndorsedEvent, Profile, Proof, RequestId, SignedEpoch},
};
use coldseal_system::{NoRandomness, fill_randomly, memory};
use coldseal_text::t;
use ed25519_dalek::{Signer, SigningKey};
use hkdf::Hkdf;
use secp256k1::{Keypair, SECP256K1, Scalar, SecretKey};
use sha2::Sha256;
use zeroize::Zeroizing;

const SALT: &[u8] = b"nostr-cold-root";
const DELEGATION_SALT: &[u8] = b"gozzip-v1";

/// The root's secret key. It stays at one address that is locked in RAM, and is wiped when dropped.
pub struct Root {
    key: Box<SigningKey>,
    /// An existing account's key, which stands in for the derived delegation root.
    pub(super) imported: Option<Key>,
}

type Secret = Box<Zeroizing<[u8; 32]>>;

/// A key that was derived from the root, or imported into its vault.
pub struct Key {
    secret: Secret,
    pubkey: PublicKey,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", t!("root-invalid-scalar"))]
pub struct InvalidScalar;

impl Root {
    pub fn random() -> Result<Self, NoRandomness> {
        let mut seed = Zeroizing::new([0; 32]);
        fill_randomly(&mut *seed)?;
        Ok(Self::from_seed(&seed))
    }

    pub(super) fn from_seed(seed: &[u8; 32]) -> Self {
        let key = Box::new(SigningKey::from_bytes(seed));
        memory::pin(&*key);
        Self { key, imported: None }
    }

    pub fn from_hex(digits: &str) -> Option<Self> {
        let mut seed = Zeroizing::new([0; 32]);
        hex::decode_to_slice(digits, &mut *seed).ok().map(|()| Self::from_seed(&seed))
    }

    pub(super) fn seed(&self) -> &[u8; 32] {
        self.key.as_bytes()
    }

    pub fn key(&self) -> RootKey {
        RootKey(self.key.verifying_key().to_bytes())
    }

    fn derive(&self, info: &[&str]) -> Secret {
        hkdf(SALT, self.seed(), &info.concat())
    }

    pub(super) fn epoch_key(&self, label: &str, profile: Profile) -> Result<Key, InvalidScalar> {
        let secret = self.derive(&["epoch:", label]);
        match profile {
            Profile::Nostr => Key::new(secret),
            Profile::Ed25519 => {
                let pubkey = PublicKey(SigningKey::from_bytes(&secret).verifying_key().to_bytes());
                Ok(Key { secret, pubkey })
            }
        }
    }

    /// Whether the root derives `key` as the Nostr key of this label. That is false for an adopted
    /// key.
    pub(super) fn derives(&self, label: &str, key: PublicKey) -> bool {
        self.epoch_key(label, Profile::Nostr).is_ok_and(|own| own.pubkey == key)
    }

    pub(super) fn has_import(&self) -> bool {
        self.imported.is_some()
    }

    /// The delegation root, which signs device lists and nothing else.
    pub(super) fn account_key(&self) -> Result<Key, InvalidScalar> {
        let imported = self.imported.as_ref().map(|key| pinned_copy(key.secret()));
        Key::new(imported.unwrap_or_else(|| self.derive(&["delegation-root"])))
    }

    pub(super) fn governance_key(&self) -> Result<Key, InvalidScalar> {
        self.role_key("governance")
    }

    pub(super) fn dm_key(&self, period: u64) -> Result<Key, InvalidScalar> {
        self.role_key(&format!("dm-decryption-{period}"))
    }

    fn role_key(&self, info: &str) -> Result<Key, InvalidScalar> {
        Key::new(reduce_mod_order(&hkdf(DELEGATION_SALT, self.account_key()?.secret(), info))?)
    }

    /// The master of the key `live`. A master is derived from the one key whose 32 bytes it signs,
    /// since that signature would also be valid for an event with those bytes as its id.
    pub(super) fn master_key(&self, live: PublicKey) -> Result<Key, InvalidScalar> {
        Key::new(self.derive(&["master:", &live.to_string()]))
    }

    /// Adds the root's signature that `event` answers this request.
    pub(super) fn endorse(&self, request: RequestId, event: Event) -> EndorsedEvent {
        let signature = self.key.sign(&EndorsedEvent::message(request, &event)).to_bytes();
        EndorsedEvent { request, event, signature }
    }

    /// The key that signs the ledger, so that the root itself signs only what was reviewed.
    pub(super) fn ledger_key(&self) -> SigningKey {
        SigningKey::from_bytes(&self.derive(&["coldseal/ledger/v1"]))
    }

    /// The only place where the root signs 32 bytes, which authorises them as a key.
    fn authorise(&self, key: PublicKey) -> Signature {
        self.key.sign(&key.0).to_bytes()
    }

    fn seal(&self, terms: Terms) -> Seal {
        Seal { signature: self.key.sign(&terms.message(self.key())).to_bytes(), terms }
    }

    /// The only signature over a key that the root did not derive.
    pub(super) fn sign_adoption(&self, key: PublicKey, created_at: u64) -> Adoption {
        Adoption {
            seal: self.seal(Terms::of_adoption(key, created_at)),
            proof: self.authorise(key),
        }
    }

    pub(super) fn sign_epoch(&self, terms: Terms) -> Result<SignedEpoch, InvalidScalar> {
        let key = self.epoch_key(&terms.label, Profile::Nostr)?;
        assert_eq!(key.pubkey, terms.pubkey, "the review shows the key of its label");
        let proof = self.authorise(key.pubkey);
        let seal = self.seal(terms);
        let event = seal.event(self.key(), &proof);
        let signature = with_keypair(&key.secret, |key| event.signature_by(key))?;
        Ok(SignedEpoch { seal, proof, signature })
    }

    pub(super) fn sign_proof(&self, label: Label, created_at: u64) -> Result<Proof, InvalidScalar> {
        let key = self.epoch_key(label.as_str(), Profile::Ed25519)?;
        Ok(Proof { created_at, pubkey: key.pubkey, label, proof: self.authorise(key.pubkey) })
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        memory::wipe_stack();
    }
}

fn pinned_copy(bytes: &[u8; 32]) -> Secret {
    let mut secret = Secret::default();
    memory::pin(&*secret);
    secret.copy_from_slice(bytes);
    secret
}

fn hkdf(salt: &[u8], material: &[u8; 32], info: &str) -> Secret {
    let mut secret = pinned_copy(&[0; 32]);
    Hkdf::<Sha256>::new(Some(salt), material)
        .expand(info.as_bytes(), &mut **secret)
        .expect("32 bytes are within HKDF's limit");
    secret
}

/// Reduces a number modulo the curve's order. `secp256k1` reduces only a sum, so the top bit is
/// cleared and then added back.
fn reduce_mod_order(number: &[u8; 32]) -> Result<Secret, InvalidScalar> {
    let mut top = [0; 32];
    let mut secret = pinned_copy(number);
    (top[0], secret[0]) = (secret[0] & 0x80, secret[0] & 0x7f);
    let top = Scalar::from_be_bytes(top).map_err(|_| InvalidScalar)?;
    let sum = SecretKey::from_slice(&**secret).and_then(|rest| rest.add_tweak(&top));
    Ok(pinned_copy(&sum.map_err(|_| InvalidScalar)?.secret_bytes()))
}

fn with_keypair<T>(
    secret: &[u8; 32],
    work: impl FnOnce(&Keypair) -> T,
) -> Result<T, InvalidScalar> {
    let mut key = Keypair::from_seckey_slice(SECP256K1, secret).map_err(|_| InvalidScalar)?;
    let result = work(&key);
    key.non_secure_erase();
    Ok(result)
}

impl Key {
    fn new(secret: Secret) -> Result<Self, InvalidScalar> {
        Ok(Self { pubkey: with_keypair(&secret, |key| PublicKey::from(key))?, secret })
    }

    pub fn imported(secret: &nostr::key::SecretKey) -> Self {
        Self::new(pinned_copy(&secret.secret_bytes())).expect("it is a valid key already")
    }

    pub(super) fn sign(&self, event: Event) -> Result<Event, InvalidScalar> {
        assert_eq!(event.author(), Some(self.pubkey), "the review shows the key that signs");
        with_keypair(&self.secret, |key| event.signed_by(key))
    }

    /// Signs `other` as proof that this key consents to a key-tree link with it. `other` must be a
    /// key that this root derived, or the key that this master serves.
    pub(super) fn prove(&self, other: PublicKey) -> Result<Signature, InvalidScalar> {
        with_keypair(&self.secret, |key| event::sign(other.0, key))
    }

    pub fn pubkey(&self) -> PublicKey {
        self.pubkey
    }

    pub(super) fn secret(&self) -> &[u8; 32] {
        &self.secret
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_role_key_is_reduced_modulo_the_order() {
        let mut above = secp256k1::constants::CURVE_ORDER;
        above[31] += 5;
        assert_eq!(hex::encode(**reduce_mod_order(&above).unwrap()), format!("{:064x}", 5));
        for below in [[0x11; 32], [0xee; 32]] {
            assert_eq!(**reduce_mod_order(&below).unwrap(), below);
        }
    }
}
