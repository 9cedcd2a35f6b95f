//! What the page and the module say to each other. A test writes their TypeScript types.

use coldseal_companion::{
    flows::{Action, BrowserState, View},
    store::StoredVersion,
};
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Message {
    /// It must come first.
    Open {
        saved: Saved,
        is_practice: bool,
        browser: BrowserState,
    },
    Act {
        action: Action,
    },
    Browser {
        browser: BrowserState,
    },
    /// The phone is online again, or the user is back.
    Reconnect,
    SaveBackup,
    /// To the request with this number.
    Answer {
        number: u32,
        text: String,
    },
    Failure {
        number: u32,
        cause: String,
    },
}

/// The page must save before it does the rest, so that nothing is sent or shown that could be lost.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reply {
    /// Only what has changed.
    pub save: Saved,
    pub requests: Vec<(u32, PageRequest)>,
    pub view: Option<View>,
}

/// What IndexedDB holds.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Saved {
    pub tables: Option<String>,
    #[cfg_attr(test, ts(type = "{ number: number }[]"))]
    pub copy: Vec<StoredVersion>,
}

/// What only the page can do.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum PageRequest {
    Sleep {
        millis: u32,
    },
    /// It is answered when the socket is open, and then with each message.
    Connect {
        url: String,
    },
    /// On the socket of the request `socket`. It has no answer.
    Send {
        socket: u32,
        text: String,
    },
    /// It is answered with the status, a space and the body. Both bodies are in Base64.
    Fetch {
        url: String,
        post: Option<([String; 2], String)>,
        max_bytes: u32,
        millis: u32,
    },
    /// It is answered with the public key. `passphrase` is what a secret field sent.
    OpenKey {
        ncryptsec: String,
        passphrase: String,
    },
    /// It is answered with the public key.
    OpenExtension,
    /// One of NIP-46's methods, for the key of the request `key`.
    CallKey {
        key: u32,
        method: String,
        parameters: Vec<String>,
    },
    SaveFile {
        name: String,
        content: String,
    },
    Erase,
    Update,
    /// Ends the timer, the socket or the key of an earlier request. It has no answer.
    Release {
        request: u32,
    },
}
