//! Says what was scanned or typed in the wrong place, without ever repeating a secret.

use crate::{
    optics::{reader::Payload, transfer},
    protocol::{
        text::inert,
        wire::{REQUEST_TYPE, RESPONSE_TYPE},
    },
};

const SECRET_PREFIXES: [&str; 3] = ["nsec1", "ncryptsec1", "bunker://"];

/// What a code or a text is, to follow "this is".
pub fn describe(payload: &Payload) -> String {
    let text = payload.text.trim();
    let lower = text.to_ascii_lowercase();
    let lower = lower.trim_start_matches("nostr:");
    let all = |test: fn(&u8) -> bool| text.as_bytes().iter().all(test);
    let is_binary =
        payload.bytes.iter().any(|byte| !byte.is_ascii_graphic() && !byte.is_ascii_whitespace());
    match transfer::kind_of(text).as_deref() {
        Some(REQUEST_TYPE) => {
            "a Coldseal request, which the signer takes with `coldseal sign`".into()
        }
        Some(RESPONSE_TYPE) => {
            "a Coldseal response, which the companion takes with `coldseal-online receive`".into()
        }
        Some(kind) => format!("a UR of the type \"{}\", made for another program", inert(kind, 40)),
        None if text.is_empty() => "empty".into(),
        None if SECRET_PREFIXES.iter().any(|prefix| lower.starts_with(prefix)) => {
            "a secret Nostr key, to be kept private".into()
        }
        None if lower.starts_with("npub1") || lower.starts_with("nprofile1") => {
            "a Nostr public key".into()
        }
        None if lower.starts_with("http://") || lower.starts_with("https://") => {
            format!("a web address, {}", site(text))
        }
        None if all(u8::is_ascii_digit) && matches!(text.len(), 48 | 96) => {
            "a SeedQR, to be kept private".into()
        }
        None if is_binary && matches!(payload.bytes.len(), 16 | 32) => {
            "perhaps a compact SeedQR, to be kept private".into()
        }
        None => format!("other data, of {} bytes", payload.bytes.len()),
    }
}

/// A URL up to the end of its host. The rest may hold a token.
fn site(url: &str) -> String {
    let (scheme, rest) = url.split_once("://").unwrap_or_default();
    let authority = rest.split(['/', '?', '#', ' ', '\n']).next().unwrap_or_default();
    inert(&format!("{scheme}://{}", authority.rsplit('@').next().unwrap_or_default()), 80)
}

/// Hides what may be a secret in an argument, or in a message that quotes one.
pub fn redact(text: &str) -> String {
    let is_word =
        |word: &str| (3..=8).contains(&word.len()) && word.bytes().all(|b| b.is_ascii_lowercase());
    let words: Vec<_> = text.split(' ').collect();
    let phrase =
        words.chunk_by(|a, b| is_word(a.trim_end_matches(':')) == is_word(b.trim_end_matches(':')));
    let is_key = |word: &&str| {
        let lower = word.to_ascii_lowercase();
        let has_prefix =
            SECRET_PREFIXES.iter().any(|prefix| lower.contains(prefix)) && word.len() > 20;
        let is_hex =
            |run: &str| run.len() >= 32 && run.bytes().all(|byte| byte.is_ascii_hexdigit());
        has_prefix
            || (!word.contains('/') && word.split(|c: char| !c.is_alphanumeric()).any(is_hex))
    };
    let hide = |run: &[&str]| match run.len() >= 12 && is_word(run[0]) {
        true => "[hidden]".to_owned(),
        false => run
            .iter()
            .map(|word| if is_key(word) { "[hidden]" } else { word })
            .collect::<Vec<_>>()
            .join(" "),
    };
    phrase.map(hide).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn secrets_given_as_arguments_are_hidden() {
        let words = ["abandon"; 24].join(" ");
        for secret in [&"0f".repeat(32), "nostr:NSEC1VL029MGPSPEDVA04G90VLTKH6FVH240ZQ", &words] {
            assert!(redact(&format!("Read {secret}: no such file")).starts_with("Read [hidden]"));
        }
        let plain = "cannot read /tmp/0123456789abcdef0123456789abcdef/request.png: no such file";
        assert_eq!(redact(plain), plain);
    }

    #[test]
    fn only_the_site_of_a_url_is_repeated() {
        let url = Payload::from_text("https://me:pw@example.com\x1b/reset?token=1");
        assert_eq!(describe(&url), "a web address, https://example.com<U+001B>");
        assert_eq!(describe(&Payload::from_text("correct horse")), "other data, of 13 bytes");
    }
}
