//! What a backup file holds beside events: the relays, and the timestamps that are not finished.

use coldseal_protocol::event::Event;
use serde::{Deserialize, Serialize};

use crate::relay::WebUrl;

const FORMAT: u32 = 1;
const FIELD: &str = "coldseal_setup";

/// It is not signed, so nothing in it may decide what is believed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Setup {
    version: u32,
    pub relays: Vec<String>,
    /// Whether the servers were reached through a proxy.
    pub has_proxy: bool,
    /// Empty unless the user has agreed to timestamps.
    pub calendars: Vec<WebUrl>,
    /// The server of block headers, if it is a well-known one.
    pub header_server: Option<String>,
    pub promises: Vec<SavedPromise>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SavedPromise {
    pub calendar: WebUrl,
    /// A pending `.ots` file, which names its event.
    #[serde(with = "hex")]
    pub proof: Vec<u8>,
}

#[derive(Deserialize)]
struct Line {
    coldseal_setup: Setup,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            version: FORMAT,
            relays: Vec::new(),
            has_proxy: false,
            calendars: Vec::new(),
            header_server: None,
            promises: Vec::new(),
        }
    }
}

impl Setup {
    pub fn is_empty(&self) -> bool {
        self.relays.is_empty() && self.calendars.is_empty() && self.promises.is_empty()
    }

    /// `event` with one more field, which other tools pass over.
    pub fn to_line(&self, event: &Event) -> String {
        let (event, setup) = (event.to_json(), serde_json::json!(self));
        format!(r#"{},"{FIELD}":{setup}}}"#, &event[..event.len() - 1])
    }

    /// `None` if the event's JSON has none that this release can read.
    pub fn find_in(json: &str) -> Option<Self> {
        let line: Line = json.contains(FIELD).then(|| serde_json::from_str(json).ok())??;
        Some(line.coldseal_setup).filter(|setup| setup.version == FORMAT)
    }
}
