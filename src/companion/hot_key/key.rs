//! A key in memory.

use secp256k1::{Keypair, SECP256K1};
use zeroize::Zeroizing;

use crate::{
    companion::relay::Login,
    protocol::{
        event::{self, Event},
        keys::{PublicKey, Signature},
    },
    system::{NoRandomness, fill_randomly},
};

pub struct HotKey(pub(super) Keypair);

impl HotKey {
    pub fn random() -> Result<Self, NoRandomness> {
        let mut secret = Zeroizing::new([0; 32]);
        loop {
            fill_randomly(&mut *secret)?;
            if let Some(key) = Self::from_secret(&*secret) {
                return Ok(key);
            }
        }
    }

    pub fn from_secret(secret: &[u8]) -> Option<Self> {
        Keypair::from_seckey_slice(SECP256K1, secret).ok().map(Self)
    }

    pub fn pubkey(&self) -> PublicKey {
        (&self.0).into()
    }

    pub fn sign(&self, event: Event) -> Event {
        event.signed_by(&self.0)
    }

    pub fn prove(&self, master: PublicKey) -> Signature {
        event::sign(master.0, &self.0)
    }
}

impl Login for HotKey {
    fn pubkey(&self) -> PublicKey {
        self.pubkey()
    }

    fn sign(&self, event: Event) -> Result<Event, String> {
        Ok(self.sign(event))
    }
}

impl Drop for HotKey {
    fn drop(&mut self) {
        self.0.non_secure_erase();
    }
}
