//! The form in which each Nostr app takes a key, and where.

pub struct App {
    pub name: &'static str,
    /// Whether it opens an ncryptsec (NIP-49).
    pub takes_locked: bool,
    /// Whether it is known to read a key from a QR code.
    pub scans: bool,
    pub place: &'static str,
}

/// The companion in a browser, which takes no key without a passphrase.
pub const PHONE: &str = "Coldseal on a phone";
const ADD: &str = "add another account, and choose to sign in with a key that you have";

const fn app(name: &'static str, takes_locked: bool, scans: bool, place: &'static str) -> App {
    App { name, takes_locked, scans, place }
}

pub const APPS: [App; 13] = [
    app("Amethyst", true, true, "open the side menu, then the accounts, and add one"),
    app("Amber", true, true, "open the list of accounts, add one, and choose to use your key"),
    app("Damus", false, true, "sign out, and sign in again"),
    app("Primal", false, false, "sign out, and sign in again"),
    app("Nostur", false, false, ADD),
    app("YakiHonne", false, false, ADD),
    app("Jumble", true, false, "add an account, and choose to log in with a private key"),
    app("Coracle", false, false, "log in again, with a key or through an extension that has it"),
    app("Alby", false, false, "open your account's Nostr settings, and replace the key"),
    app("nos2x", true, false, "open the extension's options, and replace the key"),
    app("Another app", false, false, ADD),
    app("Another, with a passphrase", true, false, ADD),
    app(PHONE, true, true, ""),
];
