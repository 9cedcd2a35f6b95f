//! Finds the secret keys in a file as Nostr tools save it: with labels and public keys, or as JSON.

use coldseal_protocol::keys::PublicKey;
use nostr::key::{Keys, SecretKey};
use zeroize::Zeroizing;

/// A longer word that begins like a secret key is meant as one, and is not a label.
const LONGEST_LABEL: usize = 20;

/// Each distinct secret key in the text. An ncryptsec beside an open key is taken for the same key.
pub fn secret_keys(text: &str) -> Zeroizing<Vec<String>> {
    let text = Zeroizing::new(text.to_ascii_lowercase());
    let words: Vec<_> =
        text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let beginning = |prefix| {
        words
            .iter()
            .copied()
            .filter(move |word| word.starts_with(prefix) && word.len() > LONGEST_LABEL)
    };
    let mut keys: Vec<_> = beginning("nsec1").chain(secret_hex(&words)).collect();
    if keys.is_empty() {
        keys.extend(beginning("ncryptsec1"));
    }
    let mut distinct = Zeroizing::new(Vec::new());
    for key in keys {
        distinct.push(SecretKey::parse(key).map_or_else(|_| key.into(), |key| key.to_secret_hex()));
    }
    distinct.sort();
    distinct.dedup();
    distinct
}

/// The words of 64 hex digits, but for those that are labelled as public or are the public half of
/// another key in the file.
fn secret_hex<'t>(words: &[&'t str]) -> Vec<&'t str> {
    let public_half = |word: &&str| match SecretKey::parse(word) {
        Ok(secret) => Some(PublicKey(Keys::new(secret).public_key().to_bytes())),
        Err(_) => word.parse().ok(),
    };
    let public: Vec<_> = words.iter().filter_map(public_half).map(|key| key.to_string()).collect();
    let is_secret = |&(at, word): &(usize, &&str)| {
        let mut label =
            words[..at].iter().rev().take(3).take_while(|word| word.len() <= LONGEST_LABEL);
        word.len() == 64
            && word.bytes().all(|byte| byte.is_ascii_hexdigit())
            && !public.iter().any(|key| key == word)
            && !label.any(|word| word.contains("pub") || *word == "pk")
    };
    words.iter().enumerate().filter(is_secret).map(|(_, word)| *word).collect()
}
