//! Gathers what the judge asks for, from the store, files and relays, and remembers what it says.

use super::{
    header_source::HeaderSource,
    relay::{Network, Relays},
    store::{Parcel, Store, StoreError},
    tasks::{Meter, Wait},
    timestamps::Headers,
};
use crate::{
    judge::{Identity, Inquiry, Question, Verdict, Warning},
    protocol::event::Event,
};

/// Where to look, beside the relays.
#[derive(Default)]
pub struct Sources {
    pub from_files: Vec<Event>,
    /// Why they are known not to be everything.
    pub shortfalls: Vec<Warning>,
    /// In place of the saved source.
    pub headers: Option<HeaderSource>,
    /// Whether a saved server must not be asked for headers.
    pub is_offline: bool,
}

pub struct Lookup<'l> {
    pub store: &'l Store,
    pub network: Network<'l>,
    sources: Sources,
    /// Opened when a timestamp first needs one.
    headers: Option<Headers<'l>>,
    /// How the source of headers failed, if no verdict tells of that.
    pub header_fault: Option<String>,
}

/// From the store and these events alone.
pub fn recall(store: &Store, identity: Identity, events: &[Event]) -> Result<Verdict, StoreError> {
    let sources = Sources { from_files: events.into(), is_offline: true, ..Sources::default() };
    Lookup::with(store, &Relays::none(), sources).verdict(identity).wait()
}

impl<'l> Lookup<'l> {
    pub fn new(store: &'l Store, relays: &'l Relays) -> Self {
        Self::with(store, relays, Sources::default())
    }

    pub fn with(store: &'l Store, relays: &'l Relays, sources: Sources) -> Self {
        Self { store, network: Network::new(relays), sources, headers: None, header_fault: None }
    }

    pub async fn verdict(&mut self, identity: Identity) -> Result<Verdict, StoreError> {
        let question =
            Question { shortfalls: self.sources.shortfalls.clone(), ..Question::new(identity) };
        Ok(self.verdicts([question], &Meter::default()).await?.remove(0))
    }

    pub async fn verdicts(
        &mut self,
        questions: impl IntoIterator<Item = Question>,
        meter: &Meter,
    ) -> Result<Vec<Verdict>, StoreError> {
        let (store, mut inquiry) = (self.store, Inquiry::default());
        questions.into_iter().for_each(|question| inquiry.pose(question));
        self.network.lines.iter().for_each(|line| inquiry.add_relay(&line.url.to_string()));
        inquiry.add_events(
            self.sources.from_files.iter().cloned(),
            self.sources.shortfalls.is_empty(),
        );
        inquiry.recall([], store.trust()?);

        while inquiry.wants_more() {
            let (records, trust) = store.recall(inquiry.fresh())?;
            inquiry.recall(records, trust);
            self.network.run(inquiry.searches(), meter).await;
            for (height, merkle_root) in inquiry.wanted_blocks() {
                inquiry.take_header(height, self.headers()?.at(height, &merkle_root).await?);
            }
        }
        let (mut verdicts, news) = inquiry.conclude();
        let is_told = |why: &String| {
            verdicts.iter().any(|one| one.warnings.contains(&Warning::Unchecked(why.clone())))
        };
        self.header_fault =
            self.headers.as_ref().and_then(Headers::fault).filter(|why| !is_told(why));

        store.atomically(|| {
            store.remember(&news)?;
            fill_outbox(store, &mut verdicts)
        })?;
        Ok(verdicts)
    }

    /// For a lookup that lasts: a source that failed, or has new blocks, is opened anew.
    pub fn forget_headers(&mut self) {
        self.headers = None;
    }

    fn headers(&mut self) -> Result<&mut Headers<'l>, StoreError> {
        let Sources { headers: given, is_offline, .. } = &self.sources;
        Ok(match &mut self.headers {
            Some(headers) => headers,
            unopened => {
                let is_allowed =
                    |saved: &HeaderSource| !is_offline || matches!(saved, HeaderSource::File(_));
                let source = given.clone().or(self.store.header_source()?.filter(is_allowed));
                unopened.insert(Headers::new(self.store, source, self.network.relays))
            }
        })
    }
}

/// Lets a new machine publish again what an earlier one received, and warns of an own epoch that
/// is still waiting there.
fn fill_outbox(store: &Store, verdicts: &mut [Verdict]) -> Result<(), StoreError> {
    let (root, account) = (store.root()?, store.account()?);
    for verdict in verdicts {
        // Only the newest list is ever published, since each replaces those before it.
        if let Some(list) =
            verdict.delegation.last_list.as_deref().filter(|_| verdict.key == account)
        {
            store.drop_other_versions(list)?;
            store.put_in_outbox(&Parcel::new(list.clone()))?;
        }
        let Some(lineage) = verdict.lineage().filter(|lineage| Some(lineage.root()) == root) else {
            continue;
        };
        for event in lineage.pristine_evidence() {
            let was_served = verdict.served.iter().any(|served| served.id == event.id);
            store.put_in_outbox(&Parcel { was_served, ..Parcel::new(event.clone()) })?;
        }
        let waiting = store.outbox()?.into_iter().filter(|parcel| !parcel.was_served);
        verdict.note_unpublished(waiting.map(|parcel| parcel.event));
    }
    Ok(())
}
