//! A pretend signer. Its root is drawn when practice begins, and ends with it.

use coldseal_text::Context;
use ed25519_dalek::{Signer, SigningKey};
use serde_json::Value;

use super::{
    ceremony,
    office::{self, Office, Reply, text},
};
use crate::{
    companion::exchange,
    protocol::{
        keys::{RootKey, lower_hex},
        seal::{Seal, Terms},
        wire::{Adoption, Response, ResponseBody, SignedEpoch},
    },
};

/// The response to the open request. `next` is a toy key that the page has lent.
pub async fn answer(office: &Office, next: &Value) -> Reply {
    let key =
        SigningKey::from_bytes(&office.practice.context("only practice has a pretend signer")?);
    let (root, request) = (RootKey(key.verifying_key().to_bytes()), ceremony::shown(office)?);
    let request = request.as_epoch().context("a phone asks only for keys")?;
    let lineage = exchange::records(&office.store)?.lineage;
    let mut sealed = lineage.iter().flat_map(|lineage| lineage.seals()).map(|seal| &seal.terms);
    let amended =
        sealed.find(|terms| request.is_amendment && terms.label == request.label.as_str());
    let terms = match (request.adopted, amended) {
        (Some(adopted), _) => Terms::of_adoption(adopted, request.time),
        (_, Some(amended)) => Terms { cutoff: request.cutoff(), ..amended.clone() },
        (None, None) => Terms {
            position: request.head.map_or(1, |head| head.position + 1),
            created_at: request.time,
            pubkey: text(next).parse()?,
            label: request.label.as_str().into(),
            previous: request.head.map(|head| head.pubkey),
            cutoff: request.cutoff(),
            ext: None,
        },
    };
    let (proof, signature) =
        (key.sign(&terms.pubkey.0).to_bytes(), key.sign(&terms.message(root)).to_bytes());
    let seal = Seal { terms, signature };
    let answer = match request.adopted {
        Some(_) => ResponseBody::Adoption(Adoption { seal, proof }.into()),
        None => {
            let signed = office::lent(seal.terms.pubkey).sign(seal.event(root, &proof)).await?;
            let signature =
                signed.sig.as_deref().and_then(lower_hex).context("the toy key did not sign")?;
            ResponseBody::Epoch(SignedEpoch { seal, proof, signature }.into())
        }
    };
    Ok(hex::encode(Response::new(root, answer, Vec::new()).encode()).into())
}
