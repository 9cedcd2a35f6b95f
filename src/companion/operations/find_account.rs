//! Finding an account by its npub or its NIP-05 name, so that its owner can recognise it.

use std::str::FromStr;

use coldseal_judge::Claim;
use coldseal_protocol::{
    discovery::Filter,
    event::{PROFILE_KIND, RELAY_LIST_KIND, newest},
    keys::{KeyError, PublicKey, RootKey},
    profile::Profile,
};
use coldseal_text::{Explain, Result, ensure, has_secret_key, is_deceptive, t};
use serde_json::Value;

use crate::{
    Companion,
    operations::lookup::Lookup,
    plan::{questions, verdict_rows},
    relay::{RelayPool, RelayUrl, Relays, Web, WebError, WebUrl},
    timestamps::HeaderSource,
};

const MAX_NAMES_BYTES: u64 = 4 << 20;
/// Shorter input is reported as a malformed NIP-05 name, and not as a mistyped key.
const SHORTEST_KEY: usize = 20;
const MAX_PICTURE_BYTES: u64 = 8 << 20;
const MAX_OWN_RELAYS: usize = 6;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum AccountName {
    Key(PublicKey),
    Name { user: String, site: WebUrl },
}

#[derive(Debug, thiserror::Error)]
pub enum FindError {
    #[error("{}", t!("find-secret"))]
    Secret,
    #[error("{}", t!("find-digits"))]
    Digits,
    #[error("{}", t!("find-address"))]
    Address,
    #[error("{}", t!("find-site", site = .0, cause = .1))]
    Site(WebUrl, WebError),
    #[error("{}", t!("find-no-such-name", site = .0))]
    NoSuchName(WebUrl),
    #[error(transparent)]
    Key(#[from] KeyError),
}

impl Explain for FindError {}

pub struct FoundAccount {
    pub key: PublicKey,
    /// Safe to print.
    pub name: Option<String>,
    /// Its payment and Nostr addresses, as captions and values.
    pub addresses: Vec<(&'static str, String)>,
    /// The picture's site and path. The site has not been contacted.
    pub picture: Option<(WebUrl, String)>,
    /// The account's write relays, from its relay list or its NIP-05 site. None was contacted.
    pub own_relays: Vec<RelayUrl>,
    pub answered: Vec<RelayUrl>,
}

/// The npub or nprofile in a mention such as `@npub1…`, or in a link to a profile.
fn key_in_link(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('@').filter(|rest| !rest.contains(['@', '.']));
    let path = rest.or_else(|| Some(text.split_once('/')?.1))?;
    let mut words = path.split(|c: char| !c.is_ascii_alphanumeric());
    words.find(|word| word.starts_with("npub1") || word.starts_with("nprofile1"))
}

impl FromStr for AccountName {
    type Err = FindError;

    fn from_str(text: &str) -> Result<Self, FindError> {
        if has_secret_key(text) {
            return Err(FindError::Secret);
        }
        let plain = text.replace(|c: char| is_deceptive(c) || c.is_whitespace(), "").to_lowercase();
        if let Some(key) = key_in_link(&plain) {
            return Ok(Self::Key(key.parse()?));
        } else if plain.len() < SHORTEST_KEY && !plain.contains(['@', '.']) {
            return Err(FindError::Address);
        } else if plain.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(FindError::Digits);
        } else if !plain.contains(['@', '.']) {
            return Ok(Self::Key(text.parse()?));
        }
        let (user, host) = plain.rsplit_once('@').unwrap_or(("", &plain));
        let user =
            Some(user.trim_start_matches('@')).filter(|user| !user.is_empty()).unwrap_or("_");
        let is_sound = |text: &str, marks: &str| {
            text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
        };
        let is_private = host.ends_with(".onion") || host.split(':').next() == Some("127.0.0.1");
        let site = format!("{}://{host}", if is_private { "http" } else { "https" }).parse().ok();
        let site = site.filter(|_| is_sound(user, "-_.") && !host.contains('/'));
        Ok(Self::Name { user: user.into(), site: site.ok_or(FindError::Address)? })
    }
}

/// Finds the account. Contacts `relays` and, for a NIP-05 name, the name's site.
pub async fn find(relays: &Relays, account: &AccountName) -> Result<FoundAccount, FindError> {
    let (key, hinted) = match account {
        AccountName::Key(key) => (*key, Vec::new()),
        AccountName::Name { user, site } => resolve(relays, user, site).await?,
    };
    let filter = Filter::by(&[PROFILE_KIND, RELAY_LIST_KIND], vec![key.to_string()]);
    let replies = RelayPool::new(relays).ask(&[Filter { limit: 10, ..filter }]).await;
    let of = |kind| newest(replies.iter().flat_map(|one| &one.events).filter(|e| e.kind == kind));
    let profile = of(PROFILE_KIND).and_then(|one| Profile::read(&one.content)).unwrap_or_default();
    let text = |name| profile.text(name).filter(|text| !text.trim().is_empty());

    let listed = of(RELAY_LIST_KIND).map_or(hinted, |list| RelayUrl::named_in(list, "write"));
    let mut own_relays = Vec::new();
    for url in listed.into_iter().filter(|url| url.may_be_named(&relays.urls)) {
        if !own_relays.contains(&url) && own_relays.len() < MAX_OWN_RELAYS {
            own_relays.push(url);
        }
    }
    let answers = relays.urls.iter().zip(&replies).filter(|(_, reply)| reply.trouble.is_none());
    Ok(FoundAccount {
        key,
        name: profile.name(),
        addresses: of(PROFILE_KIND).map(questions::addresses).unwrap_or_default(),
        picture: text("picture").and_then(|url| picture(relays, &url)),
        own_relays,
        answered: answers.map(|(url, _)| url.clone()).collect(),
    })
}

async fn resolve(
    relays: &Relays,
    user: &str,
    site: &WebUrl,
) -> Result<(PublicKey, Vec<RelayUrl>), FindError> {
    let path = format!("/.well-known/nostr.json?name={user}");
    let reply = match Web::new(relays).get_up_to(site, &path, MAX_NAMES_BYTES).await {
        Err(WebError::Status(404, _)) => Vec::new(),
        reply => reply.map_err(|cause| FindError::Site(site.clone(), cause))?,
    };
    let file: Value = serde_json::from_slice(&reply).unwrap_or_default();
    let mut names = file["names"].as_object().into_iter().flatten();
    let named = names.find(|(name, _)| name.eq_ignore_ascii_case(user));
    let key: Option<PublicKey> = named.and_then(|(_, key)| key.as_str()?.parse().ok());
    let key = key.ok_or_else(|| FindError::NoSuchName(site.clone()))?;
    let hinted = file["relays"][key.to_string()].as_array().into_iter().flatten();
    Ok((key, hinted.filter_map(|url| url.as_str()?.parse().ok()).collect()))
}

/// A profile can name any address, so the host must be one that a relay list could name.
fn picture(relays: &Relays, address: &str) -> Option<(WebUrl, String)> {
    let url = url::Url::parse(address.trim()).ok()?;
    let origin = url.origin().ascii_serialization();
    let as_relay: RelayUrl = origin.replacen("http", "ws", 1).parse().ok()?;
    let site = origin.parse().ok().filter(|_| as_relay.may_be_named(&relays.urls))?;
    Some((site, url[url::Position::BeforePath..url::Position::AfterQuery].into()))
}

/// The file of a profile's picture, if it can be had.
pub async fn fetch_picture(relays: &Relays, found: &FoundAccount) -> Option<Vec<u8>> {
    let (site, path) = found.picture.as_ref()?;
    Web::new(relays).get_up_to(site, path, MAX_PICTURE_BYTES).await.ok()
}

/// Whether any root claims the key. Nothing is remembered.
pub async fn is_claimed(relays: &Relays, key: PublicKey) -> Result<bool> {
    let scratch = Companion::in_memory(&relays.host);
    Ok(!Lookup::new(&scratch, relays).verdict(key.into()).await?.roots.is_empty())
}

/// A root that claims a key.
pub struct Claimant {
    pub root: RootKey,
    /// The time by which its claim provably existed.
    pub existed_by: Option<u64>,
}

/// Every root that claims the account, believed or not, oldest first. It also returns whether
/// checking their timestamps could tell more. Nothing is remembered, since all but one are a
/// thief's.
pub async fn claimants(
    relays: &Relays,
    account: &AccountName,
    headers: Option<HeaderSource>,
) -> Result<(Vec<Claimant>, bool)> {
    let found = find(relays, account).await?;
    ensure!(!found.answered.is_empty(), t!("pair-no-answer"));
    let scratch = Companion::in_memory(&relays.host);
    let verdict = Lookup::with_headers(&scratch, relays, headers).verdict(found.key.into()).await?;
    ensure!(!verdict.roots.is_empty(), t!("pair-not-protected"));
    let dated =
        |claim: &Claim| Some(Claimant { root: claim.anchor.root()?, existed_by: claim.existed_by });
    let mut claimants: Vec<_> = verdict_rows::claims(&verdict).iter().filter_map(dated).collect();
    if claimants.is_empty() {
        claimants.extend(verdict.roots.iter().map(|&root| Claimant { root, existed_by: None }));
    }
    Ok((claimants, verdict.awaits_dates()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mention_or_a_link_gives_its_npub() {
        let key = coldseal_protocol::testing::pubkey(1);
        let (npub, nprofile) = (key.to_npub(), key.to_nprofile(&["wss://a.example".into()]));
        for text in [
            format!(" @{npub}"),
            format!("https://damus.io/{npub}"),
            format!("primal.net/p/{nprofile}?ref=a"),
            format!("https://coracle.social/people/{npub}/notes"),
            format!("https://example.com/#/p/nostr:{}", npub.to_uppercase()),
        ] {
            assert_eq!(text.parse::<AccountName>().unwrap(), AccountName::Key(key), "{text}");
        }
        let cut = format!("https://njump.me/{}", &npub[..62]).parse::<AccountName>();
        assert!(matches!(cut, Err(FindError::Key(KeyError::Mistyped))));
    }

    #[test]
    fn a_name_is_read_as_people_type_it() {
        let name = |user: &str| AccountName::Name {
            user: user.into(),
            site: "example.com".parse().unwrap(),
        };
        for (text, user) in
            [(" Ada@Example.COM\u{200b}", "ada"), ("@ada@example.com", "ada"), ("example.com", "_")]
        {
            assert_eq!(text.parse::<AccountName>().unwrap(), name(user));
        }
        for text in ["a&b=c@example.com", "ada@example.com/path", "ada@", "Ada", ""] {
            assert!(matches!(text.parse::<AccountName>(), Err(FindError::Address)), "{text}");
        }
        assert!(matches!("0f".repeat(32).parse::<AccountName>(), Err(FindError::Digits)));
        let secret = format!("nsec1{}.", "q".repeat(58));
        assert!(matches!(secret.parse::<AccountName>(), Err(FindError::Secret)));
    }
}
