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
    protocol::{keys::lower_hex, text::inert, timestamp::header::Header},
    system::files,
};

const MAX_COOKIE_BYTES: usize = 4 << 10;
/// Anyone can publish proofs that name any height.
const MAX_FETCHES: usize = 2000;
/// bitcoind's code for a height above its chain.
const OUT_OF_RANGE: i64 = -8;
const NO_API: &str = "it is no Esplora or bitcoind. Check its address, which may end in /api";

enum Fault {
    NoBlock,
    False,
    Outage(String),
}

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
    pub async fn at(
        &mut self,
        height: u64,
        merkle_root: &[u8],
    ) -> Result<Result<Header, String>, StoreError> {
        if let Some(known) = self.known.get(&height) {
            return Ok(known.clone());
        }
        let Some(HeaderSource::Server { url, cookie, min_work }) = self.source.clone() else {
            let absent = match &self.source {
                Some(file) => format!("{} lacks block {height}", file.place()),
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
        let fetched = match self.fetch(&url, cookie.as_deref(), height).await {
            Ok(header) if has_work(&header) => Ok(header),
            Ok(_) => Err(format!("{url} gave a header with too little work for block {height}")),
            Err(Fault::False) => Err(format!("{url} gave a false header for block {height}")),
            Err(Fault::NoBlock) => Err(format!("{url} does not have block {height}")),
            Err(Fault::Outage(cause)) => {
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

    /// Why the source cannot be used at all.
    pub fn fault(&self) -> Option<String> {
        self.outage.clone()
    }

    async fn fetch(
        &self,
        url: &WebUrl,
        cookie: Option<&Path>,
        height: u64,
    ) -> Result<Header, Fault> {
        let ask = async |path: String, method: &str, parameters: Value| match cookie {
            None => self.get(url, &path).await,
            Some(cookie) => self.call(url, cookie, method, parameters).await,
        };
        let name = ask(format!("/block-height/{height}"), "getblockhash", json!([height])).await?;
        let hash = lower_hex(&name).ok_or(Fault::Outage(NO_API.into()))?;
        let header =
            ask(format!("/block/{name}/header"), "getblockheader", json!([name, false])).await?;
        Header::from_hex(&header).filter(|header| header.hash() == hash).ok_or(Fault::False)
    }

    /// From Esplora.
    async fn get(&self, url: &WebUrl, path: &str) -> Result<String, Fault> {
        match self.web.get(url, path).await {
            Ok(reply) => Ok(String::from_utf8_lossy(&reply).trim().to_owned()),
            Err(WebError::Status(404, said)) if said.starts_with("Block") => Err(Fault::NoBlock),
            Err(cause @ WebError::Status(301..=308 | 404 | 405, _)) => {
                Err(Fault::Outage(format!("{cause}, so {NO_API}")))
            }
            Err(cause) => Err(Fault::Outage(cause.to_string())),
        }
    }

    /// From bitcoind, which explains a failure in JSON, whatever the status.
    async fn call(
        &self,
        url: &WebUrl,
        cookie: &Path,
        method: &str,
        params: Value,
    ) -> Result<String, Fault> {
        let (name, cookie) = (files::name(cookie), files::read_text(cookie, MAX_COOKIE_BYTES));
        let cookie = cookie.map_err(|fault| Fault::Outage(fault.to_string()))?;
        let login = Zeroizing::new(format!("Basic {}", BASE64_STANDARD.encode(cookie.trim())));
        let call =
            json!({"jsonrpc": "1.0", "id": 0, "method": method, "params": params}).to_string();
        let reply = match self.web.post(url, "/", ["Authorization", &login], call.as_bytes()).await
        {
            Ok(reply) => reply,
            Err(WebError::Status(_, said)) if said.starts_with('{') => said.into(),
            Err(WebError::Status(401, _)) => {
                return Err(Fault::Outage(format!("it refuses the cookie in {name}")));
            }
            Err(cause) => return Err(Fault::Outage(cause.to_string())),
        };
        let reply: Value = serde_json::from_slice(&reply).unwrap_or_default();
        match reply["error"]["message"].as_str() {
            Some(_) if reply["error"]["code"] == OUT_OF_RANGE => Err(Fault::NoBlock),
            Some(message) => Err(Fault::Outage(format!("it says {}", inert(message, 160)))),
            None => Ok(reply["result"].as_str().unwrap_or_default().into()),
        }
    }
}
