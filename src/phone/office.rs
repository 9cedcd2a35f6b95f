//! What the calls share.

use std::{cell::RefCell, rc::Rc, str::FromStr};

use coldseal_text::{Context, Problem, Result};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{
    companion::{
        bunker::Bunker,
        event_signer::EventSigner,
        journey::{moving::Moving, protect::RelaySelection},
        relay::{RelayUrl, Relays},
        store::{Kept, Store, StoreError},
    },
    plan::{draft::Shown, move_in::MovePlan},
    protocol::keys::{PublicKey, RootKey},
    system::fill_randomly,
};

pub type Reply = Result<Value>;

#[derive(Default)]
pub struct Office {
    pub store: Store,
    /// The pretend signer's seed.
    pub practice: Option<[u8; 32]>,
    pub moving: RefCell<Option<Moving>>,
    /// Each move that a review has shown since the keys were lent.
    pub reviews: RefCell<Vec<Rc<(Moving, MovePlan, Shown)>>>,
}

impl Office {
    pub fn open(mut input: Value) -> Result<Self> {
        let copy =
            Vec::<Kept>::deserialize(input["copy"].take()).map_err(|_| StoreError::Damaged)?;
        let (store, mut practice) = (Store::open(input["tables"].as_str(), copy)?, None);
        if input["is_practice"] == true {
            store.set_is_practice()?;
            fill_randomly(practice.insert([0; 32]))?;
        }
        Ok(Self { store, practice, ..Self::default() })
    }

    pub fn relays(&self) -> Result<Relays> {
        Ok(Relays::new(self.store.relays()?, None)?)
    }

    pub fn root(&self) -> Result<RootKey> {
        self.store.root()?.context("no account is protected here yet")
    }
}

/// A key that the page has been lent.
pub fn lent(user: PublicKey) -> EventSigner {
    EventSigner::Remote(Bunker { user }.into())
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

pub fn parsed<T: FromStr<Err: Into<Problem>>>(value: &Value) -> Result<Option<T>> {
    value.as_str().map(str::parse).transpose().map_err(Into::into)
}

pub fn key(key: PublicKey) -> Value {
    json!({"hex": key, "npub": key.to_npub()})
}

pub fn root(root: RootKey) -> Value {
    json!({"hex": root, "fingerprint": root.fingerprint()})
}

pub fn read_ticks(value: &Value) -> Result<RelaySelection> {
    let tick = |one: &Value| Ok((RelayUrl::as_saved(text(&one[0]))?, one[1] == true));
    Ok(RelaySelection(value.as_array().into_iter().flatten().map(tick).collect::<Result<_>>()?))
}

pub fn show_ticks(RelaySelection(ticks): RelaySelection) -> Value {
    ticks.into_iter().map(|(url, is_ticked)| json!([url.to_string(), is_ticked])).collect()
}

/// The page writes it out, in the phone's time zone.
pub fn day(time: u64) -> String {
    format!("@{time}")
}
