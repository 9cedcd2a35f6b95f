mod amendment;
mod backup;
mod devices;
mod fingerprint;
mod ledger;
mod recovery;
mod rules;
mod tree;

use coldseal_protocol::{
    seal::Seal,
    testing::SEED,
    wire::{EpochRequest, Profile, Request, Response, ResponseBody},
};
use coldseal_system::passphrase::Passphrase;
use tempfile::TempDir;

use super::{
    ceremony::Signer,
    home::Home,
    ledger::Origin,
    review::{Decision, Refusal, Review},
    root::Root,
};

const NOW: u64 = 1_800_000_000;

fn passphrase() -> Passphrase {
    Passphrase::new("correct horse").unwrap()
}

trait ToRequest: Clone + Into<Request> {
    fn request(&self) -> Request {
        self.clone().into()
    }
}

impl<R: Clone + Into<Request>> ToRequest for R {}

/// A signer in a scratch folder.
struct TestSigner {
    folder: TempDir,
    signer: Signer,
}

impl TestSigner {
    fn new(origin: Origin) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let signer =
            Home::quick(folder.path()).install(Root::from_seed(&SEED), origin, &passphrase(), NOW);
        Self { folder, signer: signer.unwrap() }
    }

    fn consider(&self, request: &impl ToRequest) -> Result<Decision, Refusal> {
        self.signer.consider(&request.request(), NOW)
    }

    fn review(&self, request: &impl ToRequest) -> Review {
        match self.consider(request).unwrap() {
            Decision::Review(review) => *review,
            _ => panic!("no review"),
        }
    }

    fn refusal(&self, request: &impl ToRequest) -> Refusal {
        self.consider(request).err().expect("no refusal")
    }

    /// Signs, and checks that a companion would accept the response.
    fn sign(&mut self, request: &impl ToRequest) -> Response {
        let response = self.signer.sign(self.review(request).approve(&[]).unwrap(), NOW).unwrap();
        assert!(response.answers(&request.request()) && response.events().is_some());
        response
    }

    /// Signs an epoch for each label, on top of `seals`.
    fn extend(&mut self, seals: &mut Vec<Seal>, labels: &[&str]) {
        for label in labels {
            seals.push(seal_of(&self.sign(&request_after(seals, label))));
        }
    }
}

fn seal_of(response: &Response) -> Seal {
    let ResponseBody::Epoch(epoch) = &response.answer else { panic!("no epoch") };
    epoch.seal.clone()
}

/// The request for the next epoch, from a companion that knows these seals.
fn request_after(seals: &[Seal], label: &str) -> EpochRequest {
    let head = seals.last().map(|seal| &seal.terms);
    EpochRequest {
        profile: Profile::Nostr,
        root: None,
        label: label.parse().unwrap(),
        time: head.map_or(NOW, |head| head.created_at + 100),
        head: head.map(Into::into),
        compromised_since: None,
        history: Vec::new(),
        adopted: None,
        is_amendment: false,
    }
}

fn request_with_history(seals: &[Seal], label: &str) -> EpochRequest {
    EpochRequest { history: seals.to_vec(), ..request_after(seals, label) }
}
