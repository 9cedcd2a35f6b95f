//! Several queries that are open at once, so that they cost one round trip.

use coldseal_protocol::{
    discovery::{EoseHint, Filter, MAX_BYTES},
    event::Event,
};

use crate::relay::{RelayError, connection::Connection, message::RelayMessage};

#[derive(Default)]
pub struct Page {
    pub events: Vec<Event>,
    pub hint: Option<EoseHint>,
    has_ended: bool,
}

impl Connection {
    /// A page for each filter, or `None` if anything is out of the ordinary: a NOTICE does not say
    /// which query it is about. The connection must then be dropped.
    pub async fn query_all(&mut self, filters: &[Filter]) -> Option<Vec<Page>> {
        let mut names = Vec::new();
        for filter in filters {
            self.queries += 1;
            let name = format!("q{}", self.queries);
            self.send(&("REQ", &name, filter)).await.ok()?;
            names.push(name);
        }
        let mut pages: Vec<_> = filters.iter().map(|_| Page::default()).collect();
        let mut total = 0;
        let place = |subscription: &str| names.iter().position(|name| name == subscription);
        let take = |reply| match reply {
            RelayMessage::Event { subscription, event } => {
                let page =
                    Some(&mut pages[place(&subscription)?]).filter(|page| !page.has_ended)?;
                total += event.footprint();
                page.events.push(event);
                (total > MAX_BYTES).then_some(Err(RelayError::Flood))
            }
            RelayMessage::End { subscription, hint } => {
                let page = &mut pages[place(&subscription)?];
                (page.hint, page.has_ended) = (hint, true);
                pages.iter().all(|page| page.has_ended).then_some(Ok(()))
            }
            RelayMessage::Closed { subscription, reason } => {
                let is_open = !pages[place(&subscription)?].has_ended;
                is_open.then_some(Err(RelayError::Refused(reason)))
            }
            RelayMessage::Notice(text) => Some(Err(RelayError::Refused(text))),
            _ => None,
        };
        self.wait_for(1, take).await.ok()?;
        for name in &names {
            self.send(&("CLOSE", name)).await.ok()?;
        }
        Some(pages)
    }
}
