//! Known Nostr apps: the key format that each accepts, and where in the app the key is entered.

use coldseal_text::t;

pub struct App {
    pub name: &'static str,
    /// Whether the app can decrypt an ncryptsec (NIP-49).
    pub accepts_ncryptsec: bool,
    /// Whether the app is known to read a key from a QR code.
    pub scans_qr_codes: bool,
    /// How to reach the screen on which the app asks for the key.
    pub directions: &'static str,
    /// Whether this is Coldseal's companion in a browser, which accepts no unencrypted key.
    pub is_companion: bool,
}

const ADD_ACCOUNT: &str = t!("app-add-account");

const fn app(
    name: &'static str,
    accepts_ncryptsec: bool,
    scans_qr_codes: bool,
    directions: &'static str,
) -> App {
    App { name, accepts_ncryptsec, scans_qr_codes, directions, is_companion: false }
}

pub const APPS: [App; 13] = [
    app("Amethyst", true, true, t!("app-amethyst")),
    app("Amber", true, true, t!("app-amber")),
    app("Damus", false, true, t!("app-sign-in-again")),
    app("Primal", false, false, t!("app-sign-in-again")),
    app("Nostur", false, false, ADD_ACCOUNT),
    app("YakiHonne", false, false, ADD_ACCOUNT),
    app("Jumble", true, false, t!("app-jumble")),
    app("Coracle", false, false, t!("app-coracle")),
    app("Alby", false, false, t!("app-alby")),
    app("nos2x", true, false, t!("app-nos2x")),
    app(t!("app-other"), false, false, ADD_ACCOUNT),
    app(t!("app-other-with-passphrase"), true, false, ADD_ACCOUNT),
    App { is_companion: true, ..app(t!("app-phone"), true, true, "") },
];
