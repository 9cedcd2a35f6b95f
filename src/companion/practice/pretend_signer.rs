//! Stands in for the signer in the phone's practice mode. Its root is random, and is never saved.

use coldseal_protocol::{
    keys::{PublicKey, RootKey, lower_hex},
    lineage::Lineage,
    seal::{Seal, Terms},
    wire::{Adoption, EpochRequest, Response, ResponseBody, SignedEpoch},
};
use coldseal_text::{Context, Result, t};
use ed25519_dalek::{Signer, SigningKey};

use crate::keys::HotKey;

pub struct PretendSigner(SigningKey);

impl PretendSigner {
    pub fn new(seed: [u8; 32]) -> Self {
        Self(SigningKey::from_bytes(&seed))
    }

    /// It signs whatever is asked. A new epoch gets the key `fresh`, and `find` gives a toy key.
    pub fn respond(
        &self,
        request: &EpochRequest,
        lineage: Option<&Lineage>,
        fresh: PublicKey,
        find: impl Fn(PublicKey) -> Option<HotKey>,
    ) -> Result<Response> {
        let root = RootKey(self.0.verifying_key().to_bytes());
        let terms = terms_for(request, lineage, fresh);
        let proof = self.0.sign(&terms.pubkey.0).to_bytes();
        let seal = Seal { signature: self.0.sign(&terms.message(root)).to_bytes(), terms };
        let body = if request.adopted.is_some() {
            ResponseBody::Adoption(Adoption { seal, proof }.into())
        } else {
            let key = find(seal.terms.pubkey).context(t!("practice-no-real-key"))?;
            let signed = key.sign(seal.event(root, &proof));
            let signature = signed.sig.as_deref().and_then(lower_hex).expect("it was just signed");
            ResponseBody::Epoch(SignedEpoch { seal, proof, signature }.into())
        };
        Ok(Response::new(root, body, Vec::new()))
    }
}

fn terms_for(request: &EpochRequest, lineage: Option<&Lineage>, fresh: PublicKey) -> Terms {
    let mut sealed = lineage.into_iter().flat_map(Lineage::seals).map(|seal| &seal.terms);
    let amended =
        sealed.find(|terms| request.is_amendment && terms.label == request.label.as_str());
    match (request.adopted, amended) {
        (Some(adopted), _) => Terms::of_adoption(adopted, request.time),
        (None, Some(amended)) => Terms { cutoff: request.cutoff(), ..amended.clone() },
        (None, None) => Terms {
            position: request.head.map_or(1, |head| head.position + 1),
            created_at: request.time,
            pubkey: fresh,
            label: request.label.as_str().into(),
            previous: request.head.map(|head| head.pubkey),
            cutoff: request.cutoff(),
            ext: None,
        },
    }
}
