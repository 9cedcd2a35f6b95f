//! Escapes untrusted text for display, so that it cannot pose as anything else, and hides secrets.

use std::fmt::Write;

use crate::t;

/// Whether the character moves the cursor, reorders text or takes no room.
pub fn is_deceptive(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{feff}')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(c, '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e007f}')
}

/// A label in quotes. Spaces at its ends and all but visible ASCII appear as code points, as do
/// `"` and `<`, so that two labels never look alike.
pub fn quoted(label: &str) -> String {
    let inner =
        label.len() - label.trim_start_matches(' ').len()..label.trim_end_matches(' ').len();
    let is_plain = |at, c: char| match c {
        ' ' => inner.contains(&at),
        '"' | '<' => false,
        _ => c.is_ascii_graphic(),
    };
    // No label that a signer accepts is cut short.
    format!("\"{}\"", escape(label, 256, is_plain))
}

/// Untrusted text on one line, with deceptive characters as code points. It is cut after `limit`
/// characters.
pub fn inert(text: &str, limit: usize) -> String {
    escape(text, limit, |_, c| !is_deceptive(c))
}

/// A person's name, like `inert`. It keeps the joiners that emoji and scripts such as Persian
/// need, and the tags of a flag. None of those can reorder text.
pub fn inert_name(name: &str, limit: usize) -> String {
    let is_tag = |c| matches!(c, '\u{e0020}'..='\u{e007f}');
    escape(name, limit, |at, c| match c {
        '\u{200c}' | '\u{200d}' => {
            name[..at].ends_with(|c: char| !c.is_ascii() && !is_deceptive(c))
        }
        _ if is_tag(c) => name[..at].trim_end_matches(is_tag).ends_with('🏴'),
        _ => !is_deceptive(c),
    })
}

fn escape(text: &str, limit: usize, is_plain: impl Fn(usize, char) -> bool) -> String {
    let mut shown = String::new();
    let mut characters = text.char_indices();
    for (at, c) in characters.by_ref().take(limit) {
        if is_plain(at, c) {
            shown.push(c);
        } else {
            let _ = write!(shown, "<U+{:04X}>", u32::from(c));
        }
    }
    if characters.next().is_some() {
        shown.push('…');
    }
    shown
}

/// Whether there is an nsec, an ncryptsec or a bunker's address in the text.
pub fn has_secret_key(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    let is_followed = |prefix| text.split_once(prefix).is_some_and(|(_, rest)| rest.len() >= 20);
    ["nsec1", "ncryptsec1", "bunker://"].into_iter().any(is_followed)
}

/// The argument, for a message to repeat, or a placeholder if it looks like a key or a backup that
/// was given by mistake.
pub fn redact_if_secret(argument: &str) -> &str {
    let words = argument.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() >= 3).count();
    let symbols = || argument.trim_start_matches("0x").chars().filter(|c| c.is_alphanumeric());
    let is_hex = symbols().count() >= 32 && symbols().all(|c| c.is_ascii_hexdigit());
    let is_secret = has_secret_key(argument) || is_hex || (words >= 12 && !argument.contains('/'));
    if is_secret { t!("hidden-secret") } else { argument }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_that_differ_look_different() {
        assert_eq!(quoted("2026 Q1"), r#""2026 Q1""#);
        assert_eq!(quoted(" a "), r#""<U+0020>a<U+0020>""#);
        assert_eq!(quoted("  "), r#""<U+0020><U+0020>""#);
        assert_eq!(quoted("\u{430}\u{200b}\u{202e}"), r#""<U+0430><U+200B><U+202E>""#);
        assert_eq!(quoted("<U+0430>\""), r#""<U+003C>U+0430><U+0022>""#);
    }

    #[test]
    fn secrets_are_not_repeated_however_they_are_spelled() {
        let nsec = "nostr:NSEC1VL029MGPSPEDVA04G90VLTKH6FVH240ZQ".to_owned();
        let numbered = (1..=24).map(|number| format!("{number}. ZOO,\n")).collect();
        for secret in [nsec, numbered, "abandon ".repeat(12), "0f".repeat(32), "0F: ".repeat(32)] {
            assert!(redact_if_secret(&secret).starts_with("[hidden"), "{secret}");
        }
        let path = "/tmp/0123456789abcdef0123456789abcdef/request.png";
        assert_eq!(redact_if_secret(path), path);
    }

    #[test]
    fn a_name_keeps_its_joiners_and_no_control() {
        let wales = "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}";
        for name in ["👩\u{200d}💻 Ada", "علی\u{200c}رضا", "❤\u{fe0f}\u{200d}🔥", wales]
        {
            assert_eq!(inert_name(name, 60), name);
        }
        assert_eq!(inert_name("A\u{200d}da\u{e0067}", 60), "A<U+200D>da<U+E0067>");
        assert_eq!(inert_name("é\u{202e}\u{200d}", 60), "é<U+202E><U+200D>");
    }

    #[test]
    fn untrusted_text_cannot_control_the_terminal() {
        assert_eq!(inert("né\x1b[2J\n\u{9b}", 80), "né<U+001B>[2J<U+000A><U+009B>");
        assert_eq!(inert("abcdef", 3), "abc…");
    }
}
