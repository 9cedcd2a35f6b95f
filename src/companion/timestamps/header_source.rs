//! Where the user has chosen to get Bitcoin's block headers.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use coldseal_protocol::timestamp::header::Header;
use coldseal_text::{Context, Result, bail, encoding::strip_markdown_fences, inert, t};
use serde::{Deserialize, Serialize};

use crate::{host::Host, relay::WebUrl};

const MAX_FILE_BYTES: usize = 16 << 20;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum HeaderSource {
    /// A file of headers that the user supplied, which is trusted as given.
    File(PathBuf),
    /// An Esplora server or, with a cookie file, bitcoind.
    Server { url: WebUrl, cookie: Option<PathBuf>, min_work: u32 },
}

impl HeaderSource {
    /// From an address or a file's name, as typed.
    pub fn new(host: &Host, place: &str, cookie: Option<&Path>, min_work: u32) -> Result<Self> {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        match (place.contains("://"), cookie) {
            (true, _) => {
                Ok(Self::Server { url: place.parse()?, cookie: cookie.map(absolute), min_work })
            }
            (false, None) => {
                read_file(host, place.as_ref()).map(|_| Self::File(absolute(place.as_ref())))
            }
            (false, Some(_)) => bail!(t!("headers-no-server")),
        }
    }

    pub fn place(&self) -> String {
        match self {
            Self::File(path) => file_name(path),
            Self::Server { url, .. } => url.to_string(),
        }
    }
}

pub(super) fn file_name(path: &Path) -> String {
    inert(&path.to_string_lossy(), 400)
}

pub(super) fn read_file(host: &Host, path: &Path) -> Result<HashMap<u64, Header>> {
    let text = host.system.read_text(path, MAX_FILE_BYTES)?;
    let table = serde_json::from_str::<HashMap<u64, String>>(&strip_markdown_fences(&text)).ok();
    let entry = |(height, header): (u64, String)| Some((height, Header::from_hex(&header)?));
    let headers = table.and_then(|table| table.into_iter().map(entry).collect());
    headers.context(t!("headers-bad-file", path = file_name(path)))
}
