//! Connecting by a `nostrconnect://` address, which the companion shows and a signer app scans.

use url::form_urlencoded::Serializer;

use crate::{
    keys::{
        HotKey, SigningError,
        bunker::{
            Bunker, Notifier, Permissions, SignerNotice,
            session::{Message, Session},
        },
    },
    relay::Relays,
};

/// More would make the code hard to scan.
const MAX_RELAYS: usize = 3;
/// How long the user has to scan the code, in multiples of the relay time-out.
const TIMEOUTS_TO_SCAN: u32 = 30;
/// The app's name, as NIP-46's parameter and in the older form that some signers still require.
const NAMES: [(&str, &str); 2] = [("name", "Coldseal"), ("metadata", r#"{"name":"Coldseal"}"#)];

/// Invites a signer app through those chosen relays that pass a trial message. Its answer
/// must have the address's secret.
pub async fn invite(
    relays: &Relays,
    permissions: &Permissions,
    notify: Notifier,
) -> Result<Bunker, SigningError> {
    if relays.urls.is_empty() {
        return Err(SigningError::NoRelay);
    }
    let client = HotKey::random(&relays.host)?;
    let (name, secret) = (client.pubkey(), hex::encode(relays.host.random::<16>()?));
    let session = Session::new(client, relays.urls.clone(), relays, notify.clone())?;

    let ready = session.relays_that_carry(0).await.map_err(SigningError::NoRelayCarries)?;
    let mut query = Serializer::new(String::new());
    for url in relays.urls.iter().filter(|url| ready.contains(url)).take(MAX_RELAYS) {
        query.append_pair("relay", &url.to_string());
    }
    query.append_pair("perms", &permissions.to_string());
    let query = query.append_pair("secret", &secret).extend_pairs(NAMES).finish();
    notify(SignerNotice::Scan(format!("nostrconnect://{name}?{query}")));

    let knows_secret = |remote, Message { result, params, .. }| {
        result.iter().chain(&params).any(|said| *said == secret).then_some(remote)
    };
    let remote = match session.exchange(None, relays.timeout * TIMEOUTS_TO_SCAN, knows_secret).await
    {
        Err(SigningError::Silent) => return Err(SigningError::NoApp),
        remote => remote?,
    };
    notify(SignerNotice::Scanned);
    let mut bunker = Bunker::new(session, remote);
    bunker.learn_user(bunker.patience()).await?;
    Ok(bunker)
}
