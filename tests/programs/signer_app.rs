//! A mock remote signer (NIP-46), with the quirks of real ones.

use std::{
    collections::HashSet,
    fs::File,
    io::{BufRead, BufReader},
    process::Stdio,
    sync::{Arc, Mutex},
    thread,
};

use nostr::{Keys, PublicKey, nips::nip04};
use nostr_next::nips::nip44;
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite;

use crate::{
    accounts::{now, post},
    mock,
    room::{Ran, Room},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// Accepts its connection secret once, and then refuses it.
    Plain,
    /// Does not answer a used secret at all, as NIP-46 advises.
    Aloof,
    /// Cannot decrypt a request over 65,535 bytes.
    OlderNip44,
    RefusesKind(u64),
}

#[derive(Clone)]
pub struct SignerApp {
    user: Keys,
    own: Keys,
    manner: Manner,
    secret: String,
    relays: Vec<String>,
    clients: Arc<Mutex<HashSet<PublicKey>>>,
}

/// Converts keys to the types of `nostr_next`.
fn next(
    keys: &Keys,
    other: &PublicKey,
) -> (nostr_next::key::SecretKey, nostr_next::key::PublicKey) {
    let own = nostr_next::key::SecretKey::from_slice(keys.secret_key().as_secret_bytes()).unwrap();
    (own, nostr_next::key::PublicKey::from_byte_array(other.to_bytes()))
}

pub fn encrypt(keys: &Keys, to: &PublicKey, text: &str) -> String {
    let ((own, other), nonce) = (next(keys, to), Keys::generate().public_key.to_bytes());
    nip44::encrypt_with_nonce(&own, &other, text, nip44::Nonce::V2(nonce)).unwrap()
}

pub fn decrypt(keys: &Keys, from: &PublicKey, payload: &str) -> String {
    let (own, other) = next(keys, from);
    nip44::decrypt(&own, &other, payload).unwrap()
}

impl Room {
    /// Runs the companion, and passes each `nostrconnect://` address that it shows to `scan`, after
    /// checking that the QR code holds the same address.
    pub fn with_app(&self, arguments: &str, mut scan: impl FnMut(&str)) -> Ran {
        let mut command = self.companion_command(arguments);
        let mut child = command
            .stdout(File::create(self.path("out")).unwrap())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut err, mut drawing) = (String::new(), Vec::new());
        for line in BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap) {
            err += &format!("{line}\n");
            if line.trim().starts_with("nostrconnect://") {
                assert_eq!(read_blocks(&std::mem::take(&mut drawing)), line.trim());
                scan(line.trim());
            } else if line.contains('█') {
                drawing.push(line);
            }
        }
        Ran { code: child.wait().unwrap().code().unwrap(), out: self.read("out"), err }
    }
}

/// Decodes a QR code drawn in half-block characters, with rqrr.
fn read_blocks(lines: &[String]) -> String {
    let rows: Vec<Vec<char>> = lines.iter().map(|line| line.chars().collect()).collect();
    let is_inked = |x: usize, y: usize| ["█▀", "█▄"][y % 2].contains(rows[y / 2][x]);
    let (width, height) = (rows[0].len(), 2 * rows.len());
    let read = |is_light| {
        let shade = |x: usize, y: usize| if is_inked(x / 4, y / 4) == is_light { 255 } else { 0 };
        let mut picture = rqrr::PreparedImage::prepare_from_greyscale(4 * width, 4 * height, shade);
        Some(picture.detect_grids().first()?.decode().ok()?.1)
    };
    read(true).or_else(|| read(false)).unwrap()
}

impl SignerApp {
    /// Starts a signer that listens on each relay separately, so a request sent to two is answered
    /// twice.
    pub fn start(user: &Keys, manner: Manner, secret: &str, relays: &[&str]) -> Self {
        let (user, own, clients) = (user.clone(), Keys::generate(), Arc::default());
        let relays = relays.iter().map(|&url| url.into()).collect();
        let app = Self { user, own, manner, secret: secret.into(), relays, clients };
        app.relays.iter().for_each(|url| app.clone().listen(url));
        app
    }

    /// The `bunker://` address. It names `others` first, which are relays where the signer does not
    /// listen.
    pub fn address(&self, others: &[&str]) -> String {
        let relays = others.iter().copied().chain(self.relays.iter().map(String::as_str));
        let relays: String = relays.map(|url| format!("relay={url}&")).collect();
        format!("bunker://{}?{relays}secret={}", self.own.public_key, self.secret)
    }

    /// Answers a `nostrconnect://` address, just after an impostor who lacks its secret.
    pub fn scan(user: &Keys, address: &str) {
        let address = url::Url::parse(address).unwrap();
        let value = |name| address.query_pairs().find(|pair| pair.0 == name).unwrap().1;
        let client = PublicKey::parse(address.host_str().unwrap()).unwrap();
        for (user, result) in [(&Keys::generate(), "ack".into()), (user, value("secret"))] {
            let app = Self::start(user, Manner::Plain, "", &[&value("relay")]);
            app.clients.lock().unwrap().insert(client);
            mock::send(
                &value("relay"),
                &[app.reply(&client, json!({"id": "a", "result": result}))],
            );
        }
    }

    fn listen(self, url: &str) {
        let (mut socket, _) = tungstenite::connect(url).unwrap();
        let request = json!(["REQ", "a", {"kinds": [24133], "#p": [self.own.public_key]}]);
        let ((ready, subscribed), url) = (std::sync::mpsc::channel(), url.to_owned());
        socket.send(request.to_string().into()).unwrap();
        thread::spawn(move || {
            while let Ok(text) = socket.read() {
                let message: Value = serde_json::from_str(&text.to_string()).unwrap_or_default();
                let answers = match message[0].as_str().unwrap_or_default() {
                    "EOSE" => ready.send(()).ok().and(None).into_iter().collect(),
                    "AUTH" => {
                        let tags = json!([["relay", url], ["challenge", message[1]]]);
                        vec![
                            json!(["AUTH", post(&self.own, 22242, now(), tags, "")]),
                            request.clone(),
                        ]
                    }
                    "EVENT" => self
                        .answer(&message[2])
                        .map(|event| json!(["EVENT", event]))
                        .into_iter()
                        .collect(),
                    _ => Vec::new(),
                };
                answers.iter().for_each(|answer| drop(socket.send(answer.to_string().into())));
            }
        });
        subscribed.recv().unwrap();
    }

    fn answer(&self, event: &Value) -> Option<Value> {
        let client = PublicKey::parse(event["pubkey"].as_str()?).ok()?;
        let question = decrypt(&self.own, &client, event["content"].as_str()?);
        if self.manner == Manner::OlderNip44 && question.len() > 65_535 {
            return None;
        }
        let question: Value = serde_json::from_str(&question).unwrap();
        let (user, mut clients) = (&self.user, self.clients.lock().unwrap());
        let text = |at: usize| question["params"][at].as_str().unwrap_or_default();
        let result = match question["method"].as_str()? {
            "connect" if clients.is_empty() && text(1) == self.secret => {
                clients.insert(client);
                Ok("ack".into())
            }
            "connect" if self.manner == Manner::Aloof => return None,
            "connect" => Err("invalid secret"),
            _ if !clients.contains(&client) => Err("unauthorized"),
            "get_public_key" => Ok(user.public_key.to_hex()),
            "nip44_encrypt" => Ok(encrypt(user, &user.public_key, text(1))),
            "nip44_decrypt" => Ok(decrypt(user, &user.public_key, text(1))),
            "nip04_decrypt" => {
                Ok(nip04::decrypt(user.secret_key(), &user.public_key, text(1)).unwrap())
            }
            "sign_event" => self.sign(&serde_json::from_str(text(0)).unwrap()),
            _ => Err("unknown method"),
        };
        let id = &question["id"];
        let reply = result.map_or_else(
            |error| json!({"id": id, "error": error}),
            |result| json!({"id": id, "result": result}),
        );
        Some(self.reply(&client, reply))
    }

    fn sign(&self, event: &Value) -> Result<String, &'static str> {
        let [kind, time] = ["kind", "created_at"].map(|field| event[field].as_u64().unwrap());
        if self.manner == Manner::RefusesKind(kind) {
            return Err("not this kind");
        }
        let content = event["content"].as_str().unwrap();
        Ok(post(&self.user, kind as u16, time, event["tags"].clone(), content).to_string())
    }

    fn reply(&self, client: &PublicKey, reply: Value) -> Value {
        let content = encrypt(&self.own, client, &reply.to_string());
        post(&self.own, 24133, now(), json!([["p", client]]), &content)
    }
}
