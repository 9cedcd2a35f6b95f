//! Connecting by a `nostrconnect://` address, which the companion shows and a signer app scans.

use url::form_urlencoded::Serializer;

use super::session::{Bunker, Message, Notifier, Session, SignerNotice};
use crate::{
    companion::{
        hot_key::{HotKey, HotKeyError},
        relay::Relays,
    },
    system,
};

/// More would make the code hard to scan.
const MAX_RELAYS: usize = 3;
/// The user has this many time-outs to fetch the phone.
const TIMEOUTS_TO_SCAN: u32 = 30;
/// The first is NIP-46's, and the second its earlier form, without which some signers refuse.
const NAMES: [(&str, &str); 2] = [("name", "Coldseal"), ("metadata", r#"{"name":"Coldseal"}"#)];

/// Through the chosen relays. Whoever answers must know the address's secret.
pub fn invite(relays: &Relays, tell: Notifier) -> Result<Bunker, HotKeyError> {
    if relays.urls.is_empty() {
        return Err(HotKeyError::NoRelay);
    }
    let (client, mut secret) = (HotKey::random()?, [0; 16]);
    system::fill_randomly(&mut secret)?;
    let (name, secret) = (client.pubkey(), hex::encode(secret));
    let session = Session::new(client, relays.urls.clone(), relays, tell.clone())?;

    let ready = session.ready()?;
    let mut query = Serializer::new(String::new());
    for url in relays.urls.iter().filter(|url| ready.contains(url)).take(MAX_RELAYS) {
        query.append_pair("relay", &url.to_string());
    }
    let query = query.append_pair("secret", &secret).extend_pairs(NAMES).finish();
    tell(SignerNotice::Scan(format!("nostrconnect://{name}?{query}")));

    let knows_secret = |remote, Message { result, params, .. }| {
        result.iter().chain(&params).any(|said| *said == secret).then_some(remote)
    };
    let remote = match session.converse(None, relays.timeout * TIMEOUTS_TO_SCAN, knows_secret) {
        Err(HotKeyError::Silent) => return Err(HotKeyError::NoApp),
        remote => remote?,
    };
    tell(SignerNotice::Scanned);
    let mut bunker = Bunker::new(session, remote);
    bunker.learn_user(bunker.patience())?;
    Ok(bunker)
}
