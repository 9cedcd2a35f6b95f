//! The servers that are offered to someone who knows of none.

use coldseal_protocol::timestamp::header::MIN_WORK;
use coldseal_text::Result;

use crate::{relay::WebUrl, store::Store, timestamps::HeaderSource};

/// Public OpenTimestamps calendars.
pub const CALENDARS: [&str; 3] = [
    "https://alice.btc.calendar.opentimestamps.org",
    "https://bob.btc.calendar.opentimestamps.org",
    "https://finney.calendar.eternitywall.com",
];
pub const HEADER_SERVERS: [&str; 2] = ["https://mempool.space/api", "https://blockstream.info/api"];

/// One of [`HEADER_SERVERS`]. A second attempt gets the next.
fn header_server(attempt: usize) -> Result<HeaderSource> {
    let url = HEADER_SERVERS[attempt % HEADER_SERVERS.len()].parse()?;
    Ok(HeaderSource::Server { url, cookie: None, min_work: MIN_WORK })
}

/// The address of a source, if it is one of [`HEADER_SERVERS`].
pub(crate) fn name_of(source: &HeaderSource) -> Option<String> {
    Some(source.place()).filter(|place| header_server_named(place).is_some())
}

pub(crate) fn header_server_named(place: &str) -> Option<HeaderSource> {
    let mut all = (0..HEADER_SERVERS.len()).filter_map(|at| header_server(at).ok());
    all.find(|source| source.place() == place)
}

/// The saved calendars and source of headers, or the well-known ones where none is saved.
pub(crate) fn saved_or_default(store: &Store) -> Result<(Vec<WebUrl>, HeaderSource)> {
    let mut calendars = store.calendars()?;
    if calendars.is_empty() {
        calendars = CALENDARS.into_iter().map(str::parse).collect::<Result<_, _>>()?;
    }
    Ok((calendars, store.header_source()?.map_or_else(|| header_server(0), Ok)?))
}

/// The names of the servers that are in use after [`choose`], as one text.
pub fn names(store: &Store) -> Result<String> {
    let (calendars, headers) = saved_or_default(store)?;
    let mut names: Vec<_> =
        calendars.iter().map(WebUrl::to_string).chain([headers.place()]).collect();
    names.dedup();
    Ok(names.join(", ").replace("https://", ""))
}

/// Saves the well-known servers, where the user has chosen none.
pub fn choose(store: &Store) -> Result<()> {
    let (calendars, headers) = saved_or_default(store)?;
    store.set_calendars(&calendars)?;
    store.set_header_source(&headers)
}

/// For checking other people's dates: the saved server, or else the well-known ones in turn.
pub(crate) fn header_server_to_offer(store: &Store, attempt: usize) -> Result<HeaderSource> {
    let saved = store.header_source()?.filter(|saved| matches!(saved, HeaderSource::Server { .. }));
    saved.map_or_else(|| header_server(attempt), Ok)
}
