//! Sends events to one relay, and reads them back to check that it serves them.

use std::{
    collections::{BTreeSet, HashSet},
    time::Duration,
};

use coldseal_judge::{Query, Search, Topic, Trouble};
use coldseal_protocol::{
    discovery::Filter,
    event::{Event, KEEPSAKE_KIND},
    keys::lower_hex,
    timestamp::ATTESTATION_KIND,
};
use coldseal_text::t;

use crate::{
    host::Host,
    keys::HotKey,
    relay::{Progress, RelayClient, RelayError, RelayUrl, Relays},
};

const IDS_PER_FILTER: usize = 20;
/// Some relays say OK first and store later. They are asked again for this long.
const STORING: Duration = Duration::from_secs(8);
const FIRST_PAUSE: Duration = Duration::from_millis(250);

/// What became of one event at one relay.
#[derive(Clone)]
pub enum PublishStatus {
    Served,
    /// The relay said that it took the event, but does not give it back.
    Withheld,
    /// It is served by its id, but junk hides it from anyone who searches.
    Buried,
    Unconfirmed(RelayError),
    Failed(RelayError),
}

impl PublishStatus {
    pub fn is_served(&self) -> bool {
        matches!(self, Self::Served)
    }

    pub(super) fn is_refusal(&self) -> bool {
        match self {
            Self::Failed(cause) => cause.is_refusal() && !cause.is_rate_limit(),
            status => matches!(status, Self::Withheld),
        }
    }

    /// Whether the relay said how things stand. If not, it may or may not have the event.
    pub(crate) fn is_definite(&self) -> bool {
        match self {
            Self::Served | Self::Withheld | Self::Buried => true,
            Self::Failed(cause) => cause.is_refusal(),
            Self::Unconfirmed(_) => false,
        }
    }
}

impl std::fmt::Display for PublishStatus {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Served => f.write_str(t!("publish-served")),
            Self::Withheld => f.write_str(t!("publish-withheld")),
            Self::Buried => f.write_str(t!("publish-buried")),
            Self::Unconfirmed(cause) => f.write_str(&t!("publish-unconfirmed", cause)),
            Self::Failed(cause) => write!(f, "{cause}"),
        }
    }
}

/// The status of each event at one relay. One that the relay serves already is not sent again,
/// since that may count against a rate limit.
pub async fn deliver(url: &RelayUrl, relays: &Relays, events: &[&Event]) -> Vec<PublishStatus> {
    let mut client = RelayClient::new(url, relays);
    if let Err(cause) = client.connection().await {
        relays.note_failure(&cause);
        return vec![PublishStatus::Failed(cause); events.len()];
    }
    let mut served = HashSet::new();
    if read_back(&mut client, events, &mut served).await.is_err_and(|cause| !cause.is_refusal()) {
        client.disconnect();
    }
    let missing: Vec<_> = events.iter().copied().filter(|one| !served.contains(&one.id)).collect();
    let mut offered = offer(&mut client, &missing).await.into_iter();
    let answer = |event: &&Event| if served.contains(&event.id) { None } else { offered.next() };
    let answers: Vec<_> = events.iter().map(answer).map(|one| one.unwrap_or(Ok(()))).collect();

    // Read back on a new connection, as a stranger would.
    if !missing.is_empty() {
        client.disconnect();
    }
    answers
        .iter()
        .filter_map(|answer| answer.as_ref().err())
        .for_each(|one| relays.note_failure(one));
    let clock = &relays.host.clock;
    let deadline = clock.uptime() + STORING;
    let mut pause = FIRST_PAUSE;
    let mut reading = read_back(&mut client, &missing, &mut served).await;
    while reading.is_ok() && clock.uptime() < deadline {
        let accepted = events.iter().zip(&answers).filter(|(_, answer)| answer.is_ok());
        let late: Vec<_> =
            accepted.map(|(&event, _)| event).filter(|e| !served.contains(&e.id)).collect();
        if late.is_empty() {
            break;
        }
        clock.sleep(pause.min(deadline.saturating_sub(clock.uptime()))).await;
        pause *= 2;
        reading = read_back(&mut client, &late, &mut served).await;
    }
    let is_served = |event: &Event| served.contains(&event.id);
    let carriers: Vec<_> = events.iter().copied().filter(|event| is_served(event)).collect();
    let buried = resend_buried(&relays.host, &mut client, &carriers).await;
    let status = |(event, answer): (&&Event, Result<(), RelayError>)| match (answer, &reading) {
        _ if buried.contains(event) => PublishStatus::Buried,
        _ if is_served(event) => PublishStatus::Served,
        (Err(cause), _) => PublishStatus::Failed(cause),
        (Ok(()), Err(cause)) => PublishStatus::Unconfirmed(cause.clone()),
        (Ok(()), Ok(())) => PublishStatus::Withheld,
    };
    events.iter().zip(answers).map(status).collect()
}

/// Sends each event. A relay may close the connection on an oversized event, so the next event gets
/// a new connection. After one time-out, the remaining events are not sent.
async fn offer(client: &mut RelayClient<'_>, events: &[&Event]) -> Vec<Result<(), RelayError>> {
    let (mut is_silent, mut answers) = (false, Vec::new());
    for event in events {
        let answer = match is_silent {
            true => Err(RelayError::Timeout),
            false => client.offer(event).await,
        };
        is_silent = matches!(answer, Err(RelayError::Timeout));
        answers.push(answer.map_err(|failure| match failure {
            RelayError::Broken(cause) => {
                client.disconnect();
                let size = event.to_json().len().div_ceil(1000);
                RelayError::Broken(t!("publish-maybe-too-large", cause, size))
            }
            other => other,
        }));
    }
    answers
}

/// Asks for the events by id, and adds to `served` the ids of those that come back unchanged.
async fn read_back(
    client: &mut RelayClient<'_>,
    events: &[&Event],
    served: &mut HashSet<Option<String>>,
) -> Result<(), RelayError> {
    let connection = client.connection().await?;
    for events in events.chunks(IDS_PER_FILTER) {
        let ids: Vec<_> = events.iter().filter_map(|event| event.id.clone()).collect();
        let kinds =
            events.iter().map(|event| event.kind).collect::<BTreeSet<_>>().into_iter().collect();
        let filter = Filter { limit: ids.len(), ids, kinds, ..Filter::default() };
        let mut page = Vec::new();
        let outcome = connection.query(&filter, &mut page).await;
        let found = page.into_iter().filter(|found| filter.matches(found)).take(4 * IDS_PER_FILTER);
        served.extend(found.filter(Event::is_authentic).map(|found| found.id));
        outcome?;
    }
    Ok(())
}

/// Keepsakes and timestamps are found by tags that anyone can use, so junk with the same
/// `created_at` can hide them. Who signs them does not matter, so each hidden event is sent again
/// with an uncrowded date. Returns the events that stay hidden.
async fn resend_buried<'e>(
    host: &Host,
    client: &mut RelayClient<'_>,
    events: &[&'e Event],
) -> Vec<&'e Event> {
    let (buried, crowded) = find_buried(client, events).await;
    if buried.is_empty() {
        return buried;
    }
    let quiet = (0..=host.clock.now()).rev().filter(|second| !crowded.contains(second));
    let copy = |(event, created_at): (&&Event, u64)| {
        let key = HotKey::random(host).ok()?;
        Some(key.sign(Event { pubkey: key.pubkey().to_string(), created_at, ..(*event).clone() }))
    };
    let copies: Vec<_> = buried.iter().zip(quiet).filter_map(copy).collect();
    offer(client, &copies.iter().collect::<Vec<_>>()).await;
    find_buried(client, &buried).await.0
}

/// Searches as the judge would. Returns the events that it misses, and the crowded seconds.
async fn find_buried<'e>(
    client: &mut RelayClient<'_>,
    events: &[&'e Event],
) -> (Vec<&'e Event>, Vec<u64>) {
    let (mut buried, mut crowded) = (Vec::new(), Vec::new());
    let ways = [
        (KEEPSAKE_KIND, "d", Topic::Lineage),
        (KEEPSAKE_KIND, "p", Topic::Kept),
        (ATTESTATION_KIND, "e", Topic::Proofs),
    ];
    for (kind, tag, topic) in ways {
        let wanted = events.iter().filter(|event| event.kind == kind).filter_map(|&event| {
            Some((Query { topic, subject: lower_hex(event.values(tag).next()?)? }, event))
        });
        let mut search = Search::new("");
        search.seek(wanted.clone().map(|(want, _)| want));
        client.run(&mut search, &Progress::default()).await;
        let (found, seconds) = (search.take_events(), search.crowded_seconds());
        for (want, event) in wanted {
            let is_clear = |copy: &Event| {
                (&copy.content, &copy.tags) == (&event.content, &event.tags)
                    && !seconds.contains(&copy.created_at)
            };
            let is_hidden =
                search.trouble_with(want) == Some(Trouble::Crowded) && !found.iter().any(is_clear);
            buried.extend((is_hidden && !buried.contains(&event)).then_some(event));
        }
        crowded.extend(seconds);
    }
    (buried, crowded)
}
