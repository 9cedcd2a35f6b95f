//! Describes a code that was scanned in the wrong place, without ever repeating a secret.

use coldseal_protocol::wire::{
    PRACTICE_REQUEST_TYPE, PRACTICE_RESPONSE_TYPE, REQUEST_TYPE, RESPONSE_TYPE,
};
use coldseal_text::{has_secret_key, inert, t};

use crate::{reader::Payload, transfer};

/// A noun phrase for the payload, to follow "this is".
pub fn describe(payload: &Payload) -> String {
    let text = payload.text.trim();
    let lower = text.to_ascii_lowercase();
    let lower = lower.trim_start_matches("nostr:");
    let all = |test: fn(&u8) -> bool| text.as_bytes().iter().all(test);
    let is_binary =
        payload.bytes.iter().any(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace());
    match transfer::ur_type(text).as_deref() {
        Some(REQUEST_TYPE) => t!("scanned-request").into(),
        Some(RESPONSE_TYPE) => t!("scanned-response").into(),
        Some(PRACTICE_REQUEST_TYPE | PRACTICE_RESPONSE_TYPE) => t!("scanned-practice").into(),
        Some("sskr" | "crypto-sskr") => t!("scanned-share").into(),
        Some(kind) => t!("scanned-other-ur", kind = inert(kind, 40)),
        None if text.is_empty() => t!("scanned-nothing").into(),
        None if has_secret_key(text) => t!("scanned-secret-key").into(),
        None if lower.starts_with("npub1") || lower.starts_with("nprofile1") => {
            t!("scanned-public-key").into()
        }
        None if lower.starts_with("http://") || lower.starts_with("https://") => {
            t!("scanned-web-address", site = site(text))
        }
        None if all(u8::is_ascii_digit) && matches!(text.len(), 48 | 96) => {
            t!("scanned-seedqr").into()
        }
        None if is_binary && matches!(payload.bytes.len(), 16 | 32) => {
            t!("scanned-compact-seedqr").into()
        }
        None => t!("scanned-other", bytes = payload.bytes.len()),
    }
}

/// A URL up to the end of its host. The rest may hold a token.
fn site(url: &str) -> String {
    let (scheme, rest) = url.split_once("://").unwrap_or_default();
    let authority = rest.split(['/', '?', '#', ' ', '\n']).next().unwrap_or_default();
    inert(&format!("{scheme}://{}", authority.rsplit('@').next().unwrap_or_default()), 80)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_site_of_a_url_is_repeated() {
        let url = Payload::from_text("https://me:pw@example.com\x1b/reset?token=1");
        assert_eq!(describe(&url), "a web address, https://example.com<U+001B>");
        assert_eq!(describe(&Payload::from_text("correct horse")), "other data, of 13 bytes");
    }
}
