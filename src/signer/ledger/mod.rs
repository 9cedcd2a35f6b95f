//! The ledger: a signed log of everything that a root has signed and exported.

mod entry;

use coldseal_protocol::{
    devices::DeviceList,
    keys::{PublicKey, RootKey, Signature},
    seal::{Seal, Terms},
    wire::{
        Adoption, EndorsedEvent, Profile, Proof, RequestId, Response, ResponseBody, SignedEpoch,
    },
};
use coldseal_text::t;
use ed25519_dalek::{Signer, SigningKey};
use serde::{Deserialize, Serialize};

pub use self::entry::{Act, LedgerEntry, Origin};

const FORMAT: &str = "coldseal-ledger";
const VERSION: u64 = 1;
pub const MAX_BYTES: usize = 16 << 20;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum LedgerError {
    #[error("{}", t!("ledger-damaged"))]
    Damaged,
    #[error("{}", t!("ledger-other-root"))]
    OtherRoot,
    #[error("{}", t!("ledger-version", found = .0, version = VERSION))]
    Version(u64),
}

#[derive(Clone)]
pub struct Ledger {
    root: RootKey,
    /// The public half of the derived key that signs the file.
    signer: RootKey,
    entries: Vec<LedgerEntry>,
}

/// The first line of the file, which is JSON Lines. The entries follow, and then a `Footer` with a
/// signature over all earlier lines.
#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
    root: RootKey,
    signer: RootKey,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Footer {
    #[serde(with = "hex")]
    signature: Signature,
}

/// A key that the root has authorised.
pub struct Issued<'l> {
    pub label: &'l str,
    pub pubkey: PublicKey,
    pub profile: Profile,
}

impl Ledger {
    pub(super) fn new(root: RootKey, key: &SigningKey) -> Self {
        Self { root, signer: RootKey(key.verifying_key().to_bytes()), entries: Vec::new() }
    }

    pub(super) fn to_bytes(&self, key: &SigningKey) -> Vec<u8> {
        fn push(file: &mut Vec<u8>, line: &impl Serialize) {
            serde_json::to_writer(&mut *file, line).expect("writing to memory cannot fail");
            file.push(b'\n');
        }
        let Self { root, signer, .. } = *self;
        let mut file = Vec::new();
        push(&mut file, &Header { format: FORMAT.into(), version: VERSION, root, signer });
        self.entries.iter().for_each(|entry| push(&mut file, entry));
        let signature = key.sign(&file).to_bytes();
        push(&mut file, &Footer { signature });
        file
    }

    /// Parses the file and checks its signature, which detects damage. Only `check_belongs_to`,
    /// which needs the root, detects a forgery.
    pub fn from_bytes(file: &[u8]) -> Result<Self, LedgerError> {
        let mut entries = file.split_inclusive(|&byte| byte == b'\n');
        let (header, footer) =
            entries.next().zip(entries.next_back()).ok_or(LedgerError::Damaged)?;
        let damaged = |_| LedgerError::Damaged;
        let Header { format, version, root, signer } =
            serde_json::from_slice(header).map_err(damaged)?;
        if version != VERSION {
            return Err(LedgerError::Version(version));
        }
        let Footer { signature } = serde_json::from_slice(footer).map_err(damaged)?;
        if format != FORMAT || !signer.signed(&file[..file.len() - footer.len()], &signature) {
            return Err(LedgerError::Damaged);
        }
        let entries = entries.map(serde_json::from_slice);
        Ok(Self { root, signer, entries: entries.collect::<Result<_, _>>().map_err(damaged)? })
    }

    pub(super) fn check_belongs_to(
        &self,
        root: RootKey,
        key: &SigningKey,
    ) -> Result<(), LedgerError> {
        match (self.root == root, self.signer.0 == key.verifying_key().to_bytes()) {
            (false, _) => Err(LedgerError::OtherRoot),
            (true, false) => Err(LedgerError::Damaged),
            (true, true) => Ok(()),
        }
    }

    pub(super) fn push(&mut self, at: u64, act: Act) {
        self.entries.push(LedgerEntry { at, act });
    }

    pub fn root(&self) -> RootKey {
        self.root
    }

    pub fn entries(&self) -> &[LedgerEntry] {
        &self.entries
    }

    fn acts(&self) -> impl Iterator<Item = &Act> {
        self.entries.iter().map(|entry| &entry.act)
    }

    /// Whether the root may have signed something that this ledger lacks. A request's history
    /// cannot rule that out, since the companion chooses what a history holds.
    pub fn may_be_behind(&self) -> bool {
        self.acts().any(|act| match act {
            Act::Opened { origin } => !origin.is_unused(),
            other => matches!(other, Act::Learned { .. }),
        })
    }

    /// The epochs that this signer issued.
    pub(crate) fn own_epochs(&self) -> impl Iterator<Item = &SignedEpoch> {
        self.acts().filter_map(|act| match act {
            Act::Epoch { epoch, .. } => Some(&**epoch),
            _ => None,
        })
    }

    pub fn adoption(&self) -> Option<&Adoption> {
        self.acts().find_map(|act| match act {
            Act::Adoption { adoption, .. } => Some(&**adoption),
            _ => None,
        })
    }

    /// The seals that this signer made, and those that it learned from a request's history.
    pub fn seals(&self) -> impl Iterator<Item = &Seal> {
        self.acts().filter_map(|act| match act {
            Act::Epoch { epoch, .. } => Some(&epoch.seal),
            Act::Adoption { adoption, .. } => Some(&adoption.seal),
            Act::Learned { seal } => Some(seal),
            _ => None,
        })
    }

    /// Whether these terms only move the cutoff of an epoch in the ledger.
    pub fn is_amendment(&self, terms: &Terms) -> bool {
        self.seals().any(|seal| terms.amends(&seal.terms))
    }

    /// The terms of the seal at the highest position.
    pub fn head(&self) -> Option<&Terms> {
        self.seals().map(|seal| &seal.terms).max_by_key(|terms| terms.position)
    }

    pub fn proofs(&self) -> impl Iterator<Item = &Proof> {
        self.acts().filter_map(|act| match act {
            Act::Proof { proof, .. } => Some(proof),
            _ => None,
        })
    }

    pub fn issued(&self) -> impl Iterator<Item = Issued<'_>> {
        let sealed =
            self.seals().map(|Seal { terms, .. }| (&*terms.label, terms.pubkey, Profile::Nostr));
        let proved =
            self.proofs().map(|proof| (proof.label.as_str(), proof.pubkey, Profile::Ed25519));
        sealed.chain(proved).map(|(label, pubkey, profile)| Issued { label, pubkey, profile })
    }

    pub(crate) fn endorsed_events(&self) -> impl Iterator<Item = &EndorsedEvent> {
        self.acts().filter_map(|act| match act {
            Act::Event { endorsed, .. } => Some(&**endorsed),
            _ => None,
        })
    }

    /// The device lists that this signer signed, oldest first.
    pub fn device_lists(&self) -> impl Iterator<Item = (&EndorsedEvent, DeviceList)> {
        self.endorsed_events()
            .filter_map(|endorsed| Some((endorsed, DeviceList::of(&endorsed.event)?)))
    }

    /// The account whose key was put in the vault.
    pub fn imported(&self) -> Option<PublicKey> {
        self.acts().find_map(|act| match act {
            Act::KeyImported { pubkey } => Some(*pubkey),
            _ => None,
        })
    }

    pub fn is_last_signature_a_device_list(&self) -> bool {
        let last = self.acts().filter_map(Act::request).last();
        self.device_lists().any(|(endorsed, _)| Some(endorsed.request) == last)
    }

    pub(crate) fn has_signed(&self) -> bool {
        self.issued().next().is_some() || self.endorsed_events().next().is_some()
    }

    /// Whether `response` is, byte for byte, the response to a request in the ledger.
    pub fn has_response(&self, response: &Response) -> bool {
        let given = self.acts().filter_map(|act| self.response_to(act.request()?));
        given.map(|given| given.encode()).any(|given| given == response.encode())
    }

    /// Rebuilds the response to the request with this id, if the ledger has it.
    pub(crate) fn response_to(&self, id: RequestId) -> Option<Response> {
        let (answer, missed) = self.acts().find_map(|act| match act {
            Act::Epoch { request, epoch, missed } if *request == id => {
                Some((ResponseBody::Epoch(epoch.clone()), &missed[..]))
            }
            Act::Adoption { request, adoption } if *request == id => {
                Some((ResponseBody::Adoption(adoption.clone()), &[][..]))
            }
            Act::Event { endorsed, .. } if endorsed.request == id => {
                Some((ResponseBody::Event(endorsed.clone()), &[][..]))
            }
            Act::Proof { request, proof } if *request == id => {
                Some((ResponseBody::Proof(proof.clone()), &[][..]))
            }
            _ => None,
        })?;
        let missed = self.own_epochs().filter(|epoch| missed.contains(&epoch.seal.terms.pubkey));
        Some(Response::new(self.root, answer, missed.cloned().collect()))
    }
}
