//! Where the user has chosen to get Bitcoin's block headers.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use coldseal_text::{Explain, encoding::unfenced, t};
use serde::{Deserialize, Serialize};

use super::relay::{AddressError, WebUrl};
use crate::{
    protocol::timestamp::header::Header,
    system::{files, files::FileError},
};

const MAX_FILE_BYTES: usize = 16 << 20;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum HeaderSource {
    /// The user's own, and taken as given.
    File(PathBuf),
    /// An Esplora server or, with a cookie file, bitcoind.
    Server { url: WebUrl, cookie: Option<PathBuf>, min_work: u32 },
}

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error("{}", t!("headers-bad-file", path = files::name(.0)))]
    Layout(PathBuf),
    #[error("{}", t!("headers-no-server"))]
    NoServer,
    #[error(transparent)]
    Address(#[from] AddressError),
    #[error(transparent)]
    File(#[from] FileError),
}

impl Explain for SourceError {}

impl HeaderSource {
    /// From an address or a file's name, as typed.
    pub fn new(place: &str, cookie: Option<&Path>, min_work: u32) -> Result<Self, SourceError> {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        match (place.contains("://"), cookie) {
            (true, _) => {
                Ok(Self::Server { url: place.parse()?, cookie: cookie.map(absolute), min_work })
            }
            (false, None) => {
                read_file(place.as_ref()).map(|_| Self::File(absolute(place.as_ref())))
            }
            (false, Some(_)) => Err(SourceError::NoServer),
        }
    }

    pub fn place(&self) -> String {
        match self {
            Self::File(path) => files::name(path),
            Self::Server { url, .. } => url.to_string(),
        }
    }
}

pub(super) fn read_file(path: &Path) -> Result<HashMap<u64, Header>, SourceError> {
    let table = serde_json::from_str::<HashMap<u64, String>>(&unfenced(&files::read_text(
        path,
        MAX_FILE_BYTES,
    )?));
    let entry = |(height, header): (u64, String)| Some((height, Header::from_hex(&header)?));
    table
        .ok()
        .and_then(|table| table.into_iter().map(entry).collect())
        .ok_or(SourceError::Layout(path.into()))
}
