//! A mock Bitcoin chain on loopback. One server acts as OpenTimestamps calendar, Esplora and
//! bitcoind.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, Mutex, MutexGuard},
    time::{SystemTime, UNIX_EPOCH},
};

use serde_json::{Value, json};
use sha2::{Digest, Sha256};

pub const COOKIE: &str = "user:secret";
const FIRST_HEIGHT: usize = 200;

pub struct Chain {
    pub url: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub struct State {
    /// The calendar URL that pending attestations name.
    pub named: String,
    pub is_down: bool,
    /// Whether to serve each header with a changed time, and so without valid proof of work.
    pub forges: bool,
    /// An HTTP status and a body to send in place of every response.
    pub fails_with: Option<(u16, &'static str)>,
    /// The method and path of each request received.
    pub paths: Vec<String>,
    /// The commitments that wait for the next block.
    pub waiting: Vec<Vec<u8>>,
    /// Each header, and the commitments whose hash is its merkle root.
    blocks: Vec<(Vec<u8>, Vec<Vec<u8>>)>,
}

/// Prefixes bytes with their length.
fn counted(bytes: &[u8]) -> Vec<u8> {
    [&varint(bytes.len()), bytes].concat()
}

fn varint(number: usize) -> Vec<u8> {
    if number < 128 { vec![number as u8] } else { vec![number as u8 | 128, (number >> 7) as u8] }
}

fn hash_of(header: &[u8]) -> String {
    hex::encode(Sha256::digest(Sha256::digest(header)).iter().rev().copied().collect::<Vec<_>>())
}

impl Chain {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let state = Arc::new(Mutex::new(State { named: url.clone(), ..State::default() }));
        let shared = state.clone();
        std::thread::spawn(move || {
            listener.incoming().flatten().for_each(|stream| serve(&stream, &shared))
        });
        Self { url, state }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// Mines the waiting commitments into a block with minimal proof of work, and returns its time.
    pub fn mine(&self) -> u64 {
        self.mine_at(SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs())
    }

    /// Like `mine`, but dates the block at about `now`.
    pub fn mine_at(&self, now: u64) -> u64 {
        let mut state = self.state();
        let (time, leaves) =
            (now as u32 + 100 * state.blocks.len() as u32, std::mem::take(&mut state.waiting));
        let (root, bits) = (Sha256::digest(leaves.concat()), 0x207f_ffff_u32.to_le_bytes());
        let header = |nonce: u32| {
            [&[0; 36][..], &root, &time.to_le_bytes(), &bits, &nonce.to_le_bytes()].concat()
        };
        let header = (0..).map(header).find(|header| hash_of(header).as_str() < "7").unwrap();
        state.blocks.push((header, leaves));
        time.into()
    }
}

fn serve(mut stream: &TcpStream, state: &Mutex<State>) {
    let mut reader = BufReader::new(stream);
    let head: Vec<_> =
        reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let field = |name: &str| {
        let mut fields = head.iter().filter_map(|line| line.split_once(": "));
        fields.find(|field| field.0.eq_ignore_ascii_case(name)).map(|field| field.1)
    };
    let mut body = vec![0; field("content-length").map_or(0, |length| length.parse().unwrap())];
    reader.read_exact(&mut body).unwrap();
    let (mut state, request) = (state.lock().unwrap(), head[0].rsplit_once(' ').unwrap().0);
    state.paths.push(request.into());
    let (status, reply) = match request {
        _ if state.is_down => return,
        "POST /" if field("authorization") != Some("Basic dXNlcjpzZWNyZXQ=") => (401, Vec::new()),
        _ if let Some((status, said)) = state.fails_with => (status, said.into()),
        _ => state
            .answer(request, &body)
            .map_or_else(|| (404, state.denial(request).into()), |reply| (200, reply)),
    };
    let head = format!(
        "HTTP/1.1 {status} -\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
        reply.len()
    );
    let _ = stream.write_all(&[head.as_bytes(), &reply].concat());
}

impl State {
    /// The body of a 404 response, worded as the real servers word it.
    fn denial(&self, request: &str) -> &'static str {
        match self.waiting.iter().any(|leaf| request.ends_with(&hex::encode(leaf))) {
            true => "Pending confirmation in Bitcoin blockchain",
            false if request.starts_with("GET /block") => "Block not found",
            false => "Not found",
        }
    }

    fn answer(&mut self, request: &str, body: &[u8]) -> Option<Vec<u8>> {
        let forge = |header: &Vec<u8>| {
            let dated = |time: u32| [&header[..68], &time.to_le_bytes(), &header[72..]].concat();
            let forgery = (0..).map(dated).find(|header| hash_of(header).as_str() > "8");
            forgery.filter(|_| self.forges).unwrap_or(header.clone())
        };
        let headers: Vec<_> = self.blocks.iter().map(|block| forge(&block.0)).collect();
        // Blocks below `FIRST_HEIGHT` show too little work, like Bitcoin's first blocks.
        let early = (0..FIRST_HEIGHT).map(|height| [&[height as u8][..], &[0; 79]].concat());
        let headers: Vec<_> = early.chain(headers).collect();
        let hash_at = |height: usize| Some(hash_of(headers.get(height)?));
        let header = |hash: &str| headers.iter().find(|one| hash_of(one) == hash).map(hex::encode);
        match request.split('/').collect::<Vec<_>>()[..] {
            ["GET ", "block-height", height] => hash_at(height.parse().ok()?).map(Into::into),
            ["GET ", "block", hash, "header"] => header(hash).map(Into::into),
            ["POST ", ""] => {
                let call: Value = serde_json::from_slice(body).ok()?;
                let result = match (call["method"].as_str()?, &call["params"]) {
                    ("getblockhash", given) => hash_at(given[0].as_u64()? as usize),
                    ("getblockheader", given) if given[1] == false => header(given[0].as_str()?),
                    _ => None,
                };
                Some(json!({"result": result?, "error": null, "id": call["id"]}).to_string().into())
            }
            ["POST ", "digest"] => {
                let nonce = format!("{:05}", self.paths.len());
                self.waiting.push(
                    [b"time", &Sha256::digest([body, nonce.as_bytes()].concat())[..]].concat(),
                );
                let promise = b"\x08\xf1\x04time\0\x83\xdf\xe3\x0d\x2e\xf9\x0c\x8e";
                Some(
                    [
                        &b"\xf0\x05"[..],
                        nonce.as_bytes(),
                        promise,
                        &counted(&counted(self.named.as_bytes())),
                    ]
                    .concat(),
                )
            }
            ["GET ", "timestamp", commitment] => {
                self.blocks.iter().enumerate().find_map(|(number, (_, leaves))| {
                    let at = leaves.iter().position(|leaf| hex::encode(leaf) == commitment)?;
                    let sides = [(0xf1, leaves[..at].concat()), (0xf0, leaves[at + 1..].concat())];
                    let sides = sides.iter().filter(|side| !side.1.is_empty());
                    let ops: Vec<_> = sides
                        .flat_map(|(tag, side)| [vec![*tag], counted(side)].concat())
                        .collect();
                    let attestation = b"\x08\0\x05\x88\x96\x0d\x73\xd7\x19\x01";
                    Some(
                        [&ops, &attestation[..], &counted(&varint(FIRST_HEIGHT + number))].concat(),
                    )
                })
            }
            _ => None,
        }
    }
}
