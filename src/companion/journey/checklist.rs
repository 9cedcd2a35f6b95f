//! What is left to do after a key has been replaced. It is kept, so it outlasts the program.

use serde::Serialize;

use crate::{
    companion::{
        account,
        store::{Store, StoreError},
    },
    plan::{
        account::Account,
        chores::{Chore, Chores},
        move_in,
    },
    protocol::{account_data::Slot, profile::Profile},
};

pub struct Checklist {
    pub chores: Chores,
    pub is_published: bool,
    /// What to do for the NIP-05 name.
    pub naming: Option<String>,
    pub link: Option<String>,
    has_wallet: bool,
}

#[derive(Serialize)]
pub struct Entry {
    pub chore: Chore,
    pub label: &'static str,
    pub is_done: bool,
}

/// Those of the present key. A change that was made with commands has none until it is asked for.
pub fn chores(store: &Store, own: &Account) -> Result<Option<Chores>, StoreError> {
    Ok(store.chores()?.filter(|chores| chores.key == own.active.pubkey))
}

pub fn chores_or_new(store: &Store, own: &Account) -> Result<Chores, StoreError> {
    Ok(chores(store, own)?.unwrap_or_else(|| Chores::new(own.active.pubkey)))
}

impl Checklist {
    pub fn of(store: &Store) -> Result<Option<Self>, StoreError> {
        let Some(own) = account::recall(store)? else { return Ok(None) };
        let (key, link) = (own.active.pubkey, account::link(store, &store.relays()?, &own)?);
        let (chores, outbox) = (chores_or_new(store, &own)?, store.outbox()?);
        let copy = account::copy(store, own, &[])?;
        let profile = copy.newest(&Slot::PROFILE, key).and_then(|one| Profile::read(&one.content));
        Ok(Some(Self {
            chores,
            is_published: outbox
                .iter()
                .any(|one| one.event.author() == Some(key) && one.was_served),
            naming: profile.and_then(|profile| move_in::nip05(&profile, key)),
            link,
            has_wallet: account::has_wallet(store)?,
        }))
    }

    /// The title, and the one thing to do.
    pub fn gist(&self) -> (&'static str, &'static str) {
        const REPLACED: &str = "Your key is replaced";
        match self.chores.next() {
            _ if !self.is_published => ("Your new key is not published yet", "Publish it"),
            Some(Chore::Restore) => (REPLACED, "Restore my profile"),
            Some(_) => (REPLACED, "Tell my followers"),
            None => (REPLACED, "Done"),
        }
    }

    fn entry(&self, chore: Chore, label: &'static str) -> Entry {
        Entry { chore, label, is_done: !self.chores.left.contains(&chore) }
    }

    /// What the companion does, and what each takes.
    pub fn own_entries(&self) -> [(Entry, &'static str); 2] {
        [
            (self.entry(Chore::Restore, "Restore my profile and lists"), "It takes your new key."),
            (self.entry(Chore::Tell, "Tell my followers"), "It takes your old key."),
        ]
    }

    /// What only the user can know to be done.
    pub fn users_entries(&self) -> [Entry; 4] {
        let wallet = match self.has_wallet {
            true => "I have emptied the old key's wallet",
            false => "If the old key had a wallet, I have emptied it",
        };
        [
            self.entry(Chore::App, "My Nostr app has the new key (the signer shows it)"),
            self.entry(Chore::Wallet, wallet),
            self.entry(Chore::Name, "My Nostr address, if I have one, gives the new npub"),
            self.entry(
                Chore::Messages,
                "I know that whoever has the old key can read old messages",
            ),
        ]
    }

    /// The link, or else the new npub.
    pub fn to_scan(&self) -> String {
        self.link.clone().unwrap_or_else(|| format!("nostr:{}", self.chores.key.to_npub()))
    }

    pub fn to_paste(&self) -> String {
        let (npub, link) = (self.chores.key.to_npub(), self.link.as_deref().unwrap_or_default());
        format!("I have a new Nostr key: {npub} {link}").trim().into()
    }
}
