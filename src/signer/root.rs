//! The root seed, the keys derived from it, and every signature that it makes.

use ed25519_dalek::{Signer, SigningKey};
use hkdf::Hkdf;
use secp256k1::{Keypair, SECP256K1};
use sha2::Sha256;
use zeroize::Zeroizing;

use crate::{
    protocol::{
        keys::{PublicKey, RootKey, Signature},
        label::Label,
        seal::{Seal, Terms},
        wire::{Adoption, Profile, Proof, SignedEpoch},
    },
    system::{NoRandomness, fill_randomly, memory},
};

const SALT: &[u8] = b"nostr-cold-root";

/// It stays at one pinned address, and is wiped when dropped.
pub struct Root(Box<SigningKey>);

/// The secret of one epoch, on the curve of its profile.
pub struct EpochKey {
    secret: Box<Zeroizing<[u8; 32]>>,
    pubkey: PublicKey,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("this label gives no valid key, which is a freak of chance. Request another label")]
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
        Self(key)
    }

    pub(super) fn seed(&self) -> &[u8; 32] {
        self.0.as_bytes()
    }

    pub fn key(&self) -> RootKey {
        RootKey(self.0.verifying_key().to_bytes())
    }

    fn derive(&self, info: &[&str]) -> Box<Zeroizing<[u8; 32]>> {
        let mut secret = Box::new(Zeroizing::new([0; 32]));
        memory::pin(&*secret);
        Hkdf::<Sha256>::new(Some(SALT), self.seed())
            .expand(info.concat().as_bytes(), &mut **secret)
            .expect("32 bytes are within HKDF's limit");
        secret
    }

    pub(super) fn epoch_key(
        &self,
        label: &str,
        profile: Profile,
    ) -> Result<EpochKey, InvalidScalar> {
        let secret = self.derive(&["epoch:", label]);
        let pubkey = match profile {
            Profile::Nostr => with_keypair(&secret, |key| PublicKey::from(key))?,
            Profile::Ed25519 => {
                PublicKey(SigningKey::from_bytes(&secret).verifying_key().to_bytes())
            }
        };
        Ok(EpochKey { secret, pubkey })
    }

    /// The key that signs the ledger, so that the root itself signs nothing but lineage.
    pub(super) fn ledger_key(&self) -> SigningKey {
        SigningKey::from_bytes(&self.derive(&["coldseal/ledger/v1"]))
    }

    /// The only place where the root signs 32 bytes, which authorises them as a key.
    fn authorise(&self, key: PublicKey) -> Signature {
        self.0.sign(&key.0).to_bytes()
    }

    fn seal(&self, terms: Terms) -> Seal {
        Seal { signature: self.0.sign(&terms.message(self.key())).to_bytes(), terms }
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

fn with_keypair<T>(
    secret: &[u8; 32],
    work: impl FnOnce(&Keypair) -> T,
) -> Result<T, InvalidScalar> {
    let mut key = Keypair::from_seckey_slice(SECP256K1, secret).map_err(|_| InvalidScalar)?;
    let result = work(&key);
    key.non_secure_erase();
    Ok(result)
}

impl EpochKey {
    pub fn pubkey(&self) -> PublicKey {
        self.pubkey
    }

    pub(super) fn secret(&self) -> &[u8; 32] {
        &self.secret
    }
}
