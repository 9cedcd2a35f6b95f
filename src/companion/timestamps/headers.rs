//! Bitcoin's block headers, from the source that the user chose.

use std::{collections::HashMap, path::Path};

use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};
use zeroize::Zeroizing;

use crate::{
    companion::{
        header_source::{HeaderSource, read_file},
        relay::{Relays, Web, WebError, WebUrl},
        store::{Store, StoreError},
    },
    protocol::{keys::lower_hex, timestamp::header::Header},
    system::files,
};

const MAX_COOKIE_BYTES: usize = 4 << 10;
/// Anyone can publish proofs that name any height.
const MAX_FETCHES: usize = 2000;

pub struct Headers<'h> {
    store: &'h Store,
    source: Option<HeaderSource>,
    web: Web,
    known: HashMap<u64, Result<Header, String>>,
    fetches: usize,
    /// Once the source is out of reach, it is not asked again.
    outage: Option<String>,
}

impl<'h> Headers<'h> {
    pub fn new(store: &'h Store, source: Option<HeaderSource>, relays: &Relays) -> Self {
        let mut headers = Self {
            store,
            source,
            web: Web::like(relays),
            known: HashMap::new(),
            fetches: 0,
            outage: None,
        };
        if let Some(HeaderSource::File(path)) = &headers.source {
            match read_file(path) {
                Ok(table) => headers
                    .known
                    .extend(table.into_iter().map(|(height, header)| (height, Ok(header)))),
                Err(fault) => headers.outage = Some(fault.to_string()),
            }
        }
        headers
    }

    /// The header at a height, or why it is not known. One that was fetched is kept, and is
    /// fetched again only if it lacks `merkle_root`.
    pub fn at(
        &mut self,
        height: u64,
        merkle_root: &[u8],
    ) -> Result<Result<Header, String>, StoreError> {
        if let Some(known) = self.known.get(&height) {
            return Ok(known.clone());
        }
        let Some(HeaderSource::Server { url, cookie, min_work }) = self.source.clone() else {
            let absent = match self.source {
                Some(_) => format!("the file of headers lacks block {height}"),
                None => "no source of block headers is chosen. Give one with --headers".into(),
            };
            return Ok(Err(self.outage.clone().unwrap_or(absent)));
        };
        let has_work = |header: &Header| header.work() >= Some(min_work);
        let kept = self.store.header(&url, height)?;
        if let Some(kept) = kept.filter(|kept| kept.merkle_root() == merkle_root && has_work(kept))
        {
            return Ok(Ok(kept));
        } else if let Some(outage) = &self.outage {
            return Ok(Err(outage.clone()));
        }

        self.fetches += 1;
        let fetched = match self.fetch(&url, cookie.as_deref(), height) {
            Ok(Some(header)) if has_work(&header) => Ok(header),
            Ok(_) => Err(format!(
                "{url} gave a false header for block {height}, or one with too little work"
            )),
            // Esplora and bitcoind say so of a block that they do not have.
            Err(WebError::Status(404 | 500)) => Err(format!("{url} does not have block {height}")),
            Err(cause) => {
                Err(self.outage.insert(format!("{url} gives no headers: {cause}")).clone())
            }
        };
        if self.fetches == MAX_FETCHES {
            self.outage = Some(format!("the proofs name over {MAX_FETCHES} blocks"));
        }
        if let Ok(header) = &fetched {
            self.store.add_header(&url, height, header)?;
        }
        self.known.insert(height, fetched.clone());
        Ok(fetched)
    }

    /// `None` if the answers make no sense.
    fn fetch(
        &self,
        url: &WebUrl,
        cookie: Option<&Path>,
        height: u64,
    ) -> Result<Option<Header>, WebError> {
        let ask = |path: String, method: &str, parameters: Value| match cookie {
            None => Ok(String::from_utf8_lossy(&self.web.get(url, &path)?).trim().to_owned()),
            Some(cookie) => self.call(url, cookie, method, parameters),
        };
        let name = ask(format!("/block-height/{height}"), "getblockhash", json!([height]))?;
        let Some(hash) = lower_hex(&name) else { return Ok(None) };
        let header = ask(format!("/block/{name}/header"), "getblockheader", json!([name, false]))?;
        Ok(Header::from_hex(&header).filter(|header| header.hash() == hash))
    }

    fn call(
        &self,
        url: &WebUrl,
        cookie: &Path,
        method: &str,
        params: Value,
    ) -> Result<String, WebError> {
        let cookie = files::read_text(cookie, MAX_COOKIE_BYTES);
        let cookie = cookie.map_err(|fault| WebError::Unreachable(fault.to_string()))?;
        let login = Zeroizing::new(format!("Basic {}", BASE64_STANDARD.encode(cookie.trim())));
        let call =
            json!({"jsonrpc": "1.0", "id": 0, "method": method, "params": params}).to_string();
        let reply = self.web.post(url, "/", ["Authorization", &login], call.as_bytes())?;
        let reply: Value = serde_json::from_slice(&reply).unwrap_or_default();
        Ok(reply["result"].as_str().unwrap_or_default().into())
    }
}
