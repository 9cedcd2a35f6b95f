//! Gathers what the judge asks for, from the store, files and relays, and remembers what it says.

use super::{
    header_source::HeaderSource,
    relay::{RelayPool, Relays},
    store::{OutboxEntry, Store, StoreError},
    tasks::{Meter, Wait},
    timestamps::{Headers, own},
};
use crate::{
    judge::{HeaderQuery, Identity, Inquiry, Question, Verdict, Warning},
    protocol::{discovery::IS_PHONE, event::Event},
    system,
};

/// The most blocks that one inquiry asks a server about, for each sort of proof.
const HEADER_BUDGET: usize = if IS_PHONE { 200 } else { 2000 };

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
    pub network: RelayPool<'l>,
    sources: Sources,
    /// Opened when a timestamp first needs one.
    headers: Option<Headers<'l>>,
    /// How the source of headers failed, if no verdict tells of that.
    pub header_fault: Option<String>,
}

/// From the store and these events alone.
pub fn recall(store: &Store, identity: Identity, events: &[Event]) -> Result<Verdict, StoreError> {
    Lookup::with(store, &Relays::none(), Sources::offline(events.into())).verdict(identity).wait()
}

/// From the store alone, with the proof of each epoch.
pub fn recall_with_proofs(store: &Store, identity: Identity) -> Result<Verdict, StoreError> {
    let (relays, sources) = (Relays::none(), Sources::offline(Vec::new()));
    Lookup::with(store, &relays, sources).verdict_with_proofs(identity).wait()
}

impl Sources {
    pub fn offline(from_files: Vec<Event>) -> Self {
        Self { from_files, is_offline: true, ..Self::default() }
    }
}

impl<'l> Lookup<'l> {
    pub fn new(store: &'l Store, relays: &'l Relays) -> Self {
        Self::with(store, relays, Sources::default())
    }

    /// With `headers` in place of the saved source, if there are any.
    pub fn checking(store: &'l Store, relays: &'l Relays, headers: Option<HeaderSource>) -> Self {
        Self::with(store, relays, Sources { headers, ..Sources::default() })
    }

    pub fn with(store: &'l Store, relays: &'l Relays, sources: Sources) -> Self {
        Self { store, network: RelayPool::new(relays), sources, headers: None, header_fault: None }
    }

    pub async fn verdict(&mut self, identity: Identity) -> Result<Verdict, StoreError> {
        self.answer(Question::new(identity)).await
    }

    /// It also finds the proof of each epoch.
    pub async fn verdict_with_proofs(&mut self, identity: Identity) -> Result<Verdict, StoreError> {
        self.answer(Question::with_proofs(identity)).await
    }

    async fn answer(&mut self, question: Question) -> Result<Verdict, StoreError> {
        let question = Question { shortfalls: self.sources.shortfalls.clone(), ..question };
        Ok(self.verdicts([question], &Meter::default()).await?.remove(0))
    }

    pub async fn verdicts(
        &mut self,
        questions: impl IntoIterator<Item = Question>,
        meter: &Meter,
    ) -> Result<Vec<Verdict>, StoreError> {
        let (store, mut inquiry) = (self.store, Inquiry::default());
        questions.into_iter().for_each(|question| inquiry.pose(question));
        self.network.all_clients().for_each(|client| inquiry.add_relay(&client.url.to_string()));
        inquiry.set_time(system::now());
        if let Some(HeaderSource::Server { min_work, .. }) = self.header_source()? {
            inquiry.limit_headers(HEADER_BUDGET, min_work);
        }
        inquiry.add_events(
            self.sources.from_files.iter().cloned(),
            self.sources.shortfalls.is_empty(),
        );
        inquiry.recall([], store.trust()?);

        while inquiry.wants_more() {
            let (records, trust) = store.recall(inquiry.fresh())?;
            inquiry.recall(records, trust);
            self.network.run(inquiry.searches(), meter).await;
            for HeaderQuery { height, merkle_root, header_time, .. } in inquiry.wanted_blocks() {
                let reply = self.headers()?.at(height, &merkle_root, header_time.is_some()).await?;
                inquiry.take_header(height, reply);
            }
        }
        let (mut verdicts, news) = inquiry.conclude();
        let is_told = |why: &String| {
            let told = [Warning::Unchecked(why.clone()), Warning::ClaimUnchecked(why.clone())];
            verdicts.iter().flat_map(|one| &one.warnings).any(|warning| told.contains(warning))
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

    /// The given one, or else the saved one.
    pub fn header_source(&self) -> Result<Option<HeaderSource>, StoreError> {
        Ok(self.sources.headers.clone().or(self.store.header_source()?))
    }

    fn headers(&mut self) -> Result<&mut Headers<'l>, StoreError> {
        let headers = match self.headers.take() {
            Some(opened) => opened,
            None => Headers::new(self.store, self.header_source()?, self.network.relays),
        };
        let is_offline = self.sources.is_offline && self.sources.headers.is_none();
        Ok(self.headers.insert(if is_offline { headers.offline() } else { headers }))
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
            store.put_in_outbox(&OutboxEntry::new(list.clone()))?;
        }
        let Some(lineage) = verdict.lineage().filter(|lineage| Some(lineage.root()) == root) else {
            continue;
        };
        for event in lineage.pristine_evidence() {
            let was_served = verdict.served.iter().any(|served| served.id == event.id);
            store.put_in_outbox(&OutboxEntry { was_served, ..OutboxEntry::new(event.clone()) })?;
        }
        own::adopt(store, &verdict.proofs, system::now())?;
        let waiting = store.outbox()?.into_iter().filter(|entry| !entry.was_served);
        verdict.note_unpublished(waiting.map(|entry| entry.event));
    }
    Ok(())
}
