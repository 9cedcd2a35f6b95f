//! The servers that are offered to someone who knows of none.

use coldseal_text::Result;

use crate::{
    companion::{header_source::HeaderSource, relay::WebUrl, store::Store},
    protocol::timestamp::header::MIN_WORK,
};

/// Public OpenTimestamps calendars, and Esplora servers for block headers.
pub const CALENDARS: [&str; 3] = [
    "https://alice.btc.calendar.opentimestamps.org",
    "https://bob.btc.calendar.opentimestamps.org",
    "https://finney.calendar.eternitywall.com",
];
pub const HEADER_SERVERS: [&str; 2] = ["https://mempool.space/api", "https://blockstream.info/api"];

fn saved_or_usual(store: &Store) -> Result<(Vec<WebUrl>, HeaderSource)> {
    let (mut calendars, usual) =
        (store.calendars()?, HeaderSource::new(HEADER_SERVERS[0], None, MIN_WORK)?);
    if calendars.is_empty() {
        calendars = CALENDARS.into_iter().map(str::parse).collect::<Result<_, _>>()?;
    }
    Ok((calendars, store.header_source()?.unwrap_or(usual)))
}

/// Of the servers that `choose` would leave chosen.
pub fn names(store: &Store) -> Result<String> {
    let (calendars, headers) = saved_or_usual(store)?;
    let mut names: Vec<_> =
        calendars.iter().map(WebUrl::to_string).chain([headers.place()]).collect();
    names.dedup();
    Ok(names.join(", ").replace("https://", ""))
}

/// Where the user has chosen none.
pub fn choose(store: &Store) -> Result<()> {
    let (calendars, headers) = saved_or_usual(store)?;
    store.set_calendars(&calendars)?;
    Ok(store.set_header_source(&headers)?)
}

/// The saved server or, with none, the usual ones in turn. Nothing is saved.
pub fn for_dates(store: &Store, attempt: usize) -> Result<HeaderSource> {
    let usual = HeaderSource::new(HEADER_SERVERS[attempt % HEADER_SERVERS.len()], None, MIN_WORK)?;
    let saved = store.header_source()?.filter(|saved| matches!(saved, HeaderSource::Server { .. }));
    Ok(saved.unwrap_or(usual))
}
