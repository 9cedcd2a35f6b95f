mod backup;
mod ledger;
mod rules;

use tempfile::TempDir;

use super::{
    ceremony::Signer,
    home::Home,
    ledger::Origin,
    review::{Outcome, Refusal, Review},
    root::Root,
};
use crate::{
    protocol::{
        seal::Seal,
        testing::SEED,
        wire::{Answer, Profile, Request, Response},
    },
    system::passphrase::Passphrase,
};

const NOW: u64 = 1_800_000_000;

fn passphrase() -> Passphrase {
    Passphrase::new("correct horse").unwrap()
}

/// A signer in a scratch folder.
struct Bench {
    folder: TempDir,
    signer: Signer,
}

impl Bench {
    fn new(origin: Origin) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let signer =
            Home::quick(folder.path()).install(Root::from_seed(&SEED), origin, &passphrase(), NOW);
        Self { folder, signer: signer.unwrap() }
    }

    fn review(&self, request: &Request) -> Review {
        match self.signer.consider(request, NOW).unwrap() {
            Outcome::Review(review) => *review,
            _ => panic!("no review"),
        }
    }

    fn refusal(&self, request: &Request) -> Refusal {
        self.signer.consider(request, NOW).err().expect("no refusal")
    }

    /// Signs, and checks that a companion would accept the response.
    fn sign(&mut self, request: &Request) -> Response {
        let response = self.signer.sign(self.review(request).approve(&[]).unwrap(), NOW).unwrap();
        assert!(response.answers(request) && response.events().is_some());
        response
    }

    /// Signs an epoch for each label, on top of `seals`.
    fn extend(&mut self, seals: &mut Vec<Seal>, labels: &[&str]) {
        for label in labels {
            seals.push(seal_of(&self.sign(&after(seals, label))));
        }
    }
}

fn seal_of(response: &Response) -> Seal {
    let Answer::Epoch(epoch) = &response.answer else { panic!("no epoch") };
    epoch.seal.clone()
}

/// The request of a companion that knows these seals.
fn after(seals: &[Seal], label: &str) -> Request {
    let head = seals.last().map(|seal| &seal.terms);
    Request {
        profile: Profile::Nostr,
        root: None,
        label: label.parse().unwrap(),
        time: head.map_or(NOW, |head| head.created_at + 100),
        head: head.map(Into::into),
        compromised_since: None,
        history: Vec::new(),
        adopted: None,
    }
}

fn with_history(seals: &[Seal], label: &str) -> Request {
    Request { history: seals.to_vec(), ..after(seals, label) }
}
