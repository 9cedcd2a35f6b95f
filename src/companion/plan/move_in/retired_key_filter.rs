//! Holds back fields and tags that name a retired key, since they benefit whoever holds that key.

use std::collections::BTreeSet;

use bech32::{NoChecksum, primitives::decode::CheckedHrpstring};
use coldseal_protocol::{account_data::Slot, keys::PublicKey};
use coldseal_text::{inert, t};

use super::contents::{Body, Contents, Tags};
use crate::plan::{
    account::{Account, Choices},
    draft::strip_event_only_tags,
};

/// How many characters of a key's encoding must match, to rule out a coincidence.
const TELLING_CHARACTERS: usize = 20;
/// Wallet services that pay to a Nostr key, even when the address does not show which key.
const KEY_WALLETS: [&str; 2] = ["npub.cash", "npubx.cash"];
/// How many nested bech32 encodings are decoded. An address in an LNURL can hold an npub.
const MAX_LAYERS: usize = 2;

pub struct RetiredKeyFilter<'s> {
    account: &'s Account,
    choices: &'s Choices,
    /// The slots that the new key will have.
    carried: BTreeSet<Slot>,
    spellings: Vec<String>,
}

/// What the filter held back.
#[derive(Default)]
pub struct Filtered {
    pub remarks: Vec<String>,
    /// Notes for the review about things that are carried.
    pub notes: Vec<String>,
    /// The names of the fields and tags that name a retired key.
    pub doubtful: BTreeSet<String>,
}

impl<'s> RetiredKeyFilter<'s> {
    pub fn new(account: &'s Account, choices: &'s Choices, carried: BTreeSet<Slot>) -> Self {
        let keys = account.retired.iter().map(|term| term.epoch.pubkey);
        Self { account, choices, carried, spellings: keys.flat_map(spellings).collect() }
    }

    pub fn apply(&self, contents: &mut Contents, filtered: &mut Filtered) {
        filtered.remarks.extend(strip_event_only_tags(&mut contents.tags));
        match &mut contents.body {
            Body::Profile(profile) => profile
                .0
                .retain(|field| self.passes(&field.name, &field.to_string(), false, filtered)),
            Body::Text(text) if !self.passes("content", text, false, filtered) => text.clear(),
            Body::Private(entries) => self.filter_tags(entries, true, filtered),
            Body::Text(_) | Body::Encrypted(_) => {}
        }
        self.filter_tags(&mut contents.tags, false, filtered);
    }

    pub fn filter_tags(&self, tags: &mut Tags, is_private: bool, filtered: &mut Filtered) {
        tags.retain_mut(|tag| {
            match &mut tag[..] {
                [] => return true,
                [name, ..] if name == "d" && !is_private => return true,
                [name, address, ..] if name == "a" => self.redirect(address),
                // A note stays the same note without the hint of who wrote it.
                [name, _, hints @ ..] if name == "e" => {
                    let telling = hints.iter().position(|hint| self.names_retired_key(hint));
                    tag.truncate(telling.map_or(usize::MAX, |at| at + 2));
                }
                _ => {}
            }
            self.passes(&tag[0], &tag.join(" "), is_private, filtered)
        });
    }

    /// Points an address of a retired key's set at the new key, if that set is carried too.
    fn redirect(&self, address: &mut String) {
        let [kind, key, name] = address.splitn(3, ':').collect::<Vec<_>>()[..] else { return };
        let is_retired = key.parse().is_ok_and(|key| self.account.term_of(key).is_some());
        let moves = |kind| self.carried.contains(&Slot { kind, name: name.into() });
        if is_retired && kind.parse().is_ok_and(moves) {
            *address = format!("{kind}:{}:{name}", self.account.active.pubkey);
        }
    }

    pub fn passes(
        &self,
        name: &str,
        line: &str,
        is_private: bool,
        filtered: &mut Filtered,
    ) -> bool {
        let is_named = |names: &[String]| names.iter().any(|named| named == name);
        let shown = || if is_private { t!("move-private-item").into() } else { inert(line, 400) };
        if is_named(&self.choices.skipped_fields) {
            filtered.remarks.push(t!("move-field-left-out", entry = shown()));
            return false;
        }
        let reason = match self.names_retired_key(line) {
            true => t!("move-names-retired-key"),
            false if self.pays_unnamed_key(line) => t!("move-pays-unnamed-key"),
            false => return true,
        };
        filtered.doubtful.insert(name.into());
        let is_kept = is_named(&self.choices.kept_fields);
        match is_kept {
            true => filtered.notes.push(t!("move-field-kept", reason, entry = shown())),
            false => filtered.remarks.push(t!("move-field-held-back", reason, entry = shown())),
        }
        is_kept
    }

    pub fn names_retired_key(&self, text: &str) -> bool {
        readings(text, MAX_LAYERS).iter().any(|text| has_any(text, &self.spellings))
    }

    fn pays_unnamed_key(&self, text: &str) -> bool {
        let is_address = |text: &String, host| {
            text.contains(&format!("@{host}"))
                || text.contains(&format!("{host}/.well-known/lnurlp"))
        };
        readings(text, MAX_LAYERS).iter().any(|text| {
            KEY_WALLETS.iter().any(|host| is_address(text, host)) && !text.contains("npub1")
        })
    }
}

fn spellings(key: PublicKey) -> [String; 2] {
    [&key.to_string(), &key.to_npub()["npub1".len()..]].map(|all| all[..TELLING_CHARACTERS].into())
}

fn has_any(text: &str, parts: &[String]) -> bool {
    parts.iter().any(|part| text.contains(part))
}

/// The text in lower case with its escapes undone, and what each bech32 word in it holds: an
/// nprofile, an naddr or an LNURL.
fn readings(text: &str, layers: usize) -> Vec<String> {
    let text = unescaped(&unescaped(text, "\\u00"), "%").to_ascii_lowercase();
    let mut readings = Vec::new();
    for word in text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|_| layers > 0) {
        let start = ["lnurl1", "nprofile1", "naddr1", "nevent1", "noffer1"]
            .iter()
            .find_map(|prefix| word.find(prefix));
        if let Some(Ok(word)) = start.map(|at| CheckedHrpstring::new::<NoChecksum>(&word[at..])) {
            let bytes: Vec<_> = word.byte_iter().collect();
            readings.extend(self::readings(&String::from_utf8_lossy(&bytes), layers - 1));
            readings.push(hex::encode(bytes));
        }
    }
    readings.push(text);
    readings
}

/// With each `mark` and its two hex digits replaced by the character that they stand for.
fn unescaped(text: &str, mark: &str) -> String {
    let mut parts = text.split(mark);
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => plain.extend([char::from(byte)].into_iter().chain(part[2..].chars())),
            None => plain.extend([mark, part]),
        }
    }
    plain
}
