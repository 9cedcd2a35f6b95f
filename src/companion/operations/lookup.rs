//! Gathers what the judge asks for, from the store, files and relays, and remembers what it says.

use coldseal_judge::{Identity, Inquiry, Pin, Question, Verdict, Warning};
use coldseal_protocol::{discovery::IS_PHONE, event::Event, keys::PublicKey};
use coldseal_text::Result;

use crate::{
    Companion,
    relay::{Progress, RelayPool, Relays},
    store::OutboxEntry,
    timestamps::{HeaderSource, Headers, own_proofs},
};

/// The most blocks that one inquiry asks a server about, for each sort of proof.
const HEADER_BUDGET: usize = if IS_PHONE { 200 } else { 2000 };

/// Where to look, beside the relays.
#[derive(Default)]
pub struct Sources {
    pub from_files: Vec<Event>,
    /// The reasons why `from_files` is known to be incomplete.
    pub shortfalls: Vec<Warning>,
    /// A source of block headers to use in place of the saved source.
    pub headers: Option<HeaderSource>,
    /// Whether a saved server must not be asked for headers.
    pub is_offline: bool,
}

pub struct Lookup<'l> {
    pub companion: &'l Companion,
    pub(crate) pool: RelayPool<'l>,
    sources: Sources,
    /// Opened when a timestamp first needs a block header.
    headers: Option<Headers<'l>>,
    /// How the source of headers failed, if no verdict tells of that.
    pub header_fault: Option<String>,
}

/// The verdict from the store and these events alone.
pub fn recall(companion: &Companion, identity: Identity, events: &[Event]) -> Result<Verdict> {
    Ok(recall_all(companion, [Question::new(identity)], events.into())?.remove(0))
}

/// The verdicts from the store and `from_files` alone. Contacts nothing, so it is synchronous.
pub(crate) fn recall_all(
    companion: &Companion,
    questions: impl IntoIterator<Item = Question>,
    from_files: Vec<Event>,
) -> Result<Vec<Verdict>> {
    let relays = Relays::none(&companion.host);
    let sources = Sources { from_files, is_offline: true, ..Sources::default() };
    let mut lookup = Lookup::with(companion, &relays, sources);
    let mut inquiry = lookup.begin(questions)?;
    while inquiry.wants_more() {
        lookup.recall_evidence(&mut inquiry)?;
        for query in inquiry.wanted_blocks() {
            let reply = lookup.headers()?.without_fetching(&query)?;
            inquiry.take_header(query.height, reply);
        }
    }
    lookup.conclude(inquiry)
}

impl<'l> Lookup<'l> {
    pub fn new(companion: &'l Companion, relays: &'l Relays) -> Self {
        Self::with(companion, relays, Sources::default())
    }

    /// With `headers` in place of the saved source, if there are any.
    pub fn with_headers(
        companion: &'l Companion,
        relays: &'l Relays,
        headers: Option<HeaderSource>,
    ) -> Self {
        Self::with(companion, relays, Sources { headers, ..Sources::default() })
    }

    pub fn with(companion: &'l Companion, relays: &'l Relays, sources: Sources) -> Self {
        Self { companion, pool: RelayPool::new(relays), sources, headers: None, header_fault: None }
    }

    pub async fn verdict(&mut self, identity: Identity) -> Result<Verdict> {
        self.answer(Question::new(identity)).await
    }

    /// Like `verdict`, but also finds the timestamp proof of each epoch.
    pub(crate) async fn verdict_with_proofs(&mut self, identity: Identity) -> Result<Verdict> {
        self.answer(Question::with_proofs(identity)).await
    }

    /// Keeps the user's choice among the claims on a key, and sets the rivals that are known aside.
    pub async fn choose_claim(&mut self, key: PublicKey, pin: Pin) -> Result<()> {
        let store = &self.companion.store;
        store.choose(&[], |trust| trust.choose(key, pin))?;
        let verdict = self.verdict_with_proofs(key.into()).await?;
        store.choose(&[], |trust| verdict.dismiss_rivals(trust))
    }

    async fn answer(&mut self, question: Question) -> Result<Verdict> {
        let question = Question { shortfalls: self.sources.shortfalls.clone(), ..question };
        Ok(self.verdicts([question], &Progress::default()).await?.remove(0))
    }

    pub(crate) async fn verdicts(
        &mut self,
        questions: impl IntoIterator<Item = Question>,
        progress: &Progress,
    ) -> Result<Vec<Verdict>> {
        let mut inquiry = self.begin(questions)?;
        let may_fetch = !self.sources.is_offline || self.sources.headers.is_some();
        while inquiry.wants_more() {
            self.recall_evidence(&mut inquiry)?;
            self.pool.run(inquiry.searches(), progress).await;
            for query in inquiry.wanted_blocks() {
                let headers = self.headers()?;
                let reply = match may_fetch {
                    true => {
                        headers
                            .get(query.height, &query.merkle_root, query.header_time.is_some())
                            .await?
                    }
                    false => headers.without_fetching(&query)?,
                };
                inquiry.take_header(query.height, reply);
            }
        }
        self.conclude(inquiry)
    }

    fn begin(&mut self, questions: impl IntoIterator<Item = Question>) -> Result<Inquiry> {
        let mut inquiry = Inquiry::default();
        questions.into_iter().for_each(|question| inquiry.add_question(question));
        self.pool.all_clients().for_each(|client| inquiry.add_relay(&client.url.to_string()));
        inquiry.set_time(self.companion.now());
        if let Some(HeaderSource::Server { min_work, .. }) = self.header_source()? {
            inquiry.limit_headers(HEADER_BUDGET, min_work);
        }
        let Sources { from_files, shortfalls, .. } = &self.sources;
        inquiry.add_events(from_files.iter().cloned(), shortfalls.is_empty());
        inquiry.recall([], self.companion.store.trust()?);
        Ok(inquiry)
    }

    /// Gives the inquiry what the store has for its newest queries.
    fn recall_evidence(&self, inquiry: &mut Inquiry) -> Result<()> {
        let (records, trust) = self.companion.store.recall(inquiry.fresh())?;
        inquiry.recall(records, trust);
        Ok(())
    }

    /// Takes the verdicts, and stores what was learned in one transaction.
    fn conclude(&mut self, mut inquiry: Inquiry) -> Result<Vec<Verdict>> {
        let (mut verdicts, update) = inquiry.conclude();
        let is_told = |why: &String| {
            let told = [Warning::Unchecked(why.clone()), Warning::ClaimUnchecked(why.clone())];
            verdicts.iter().flat_map(|one| &one.warnings).any(|warning| told.contains(warning))
        };
        self.header_fault =
            self.headers.as_ref().and_then(Headers::fault).filter(|why| !is_told(why));
        self.companion.store.atomically(|| {
            self.companion.store.remember(&update)?;
            fill_outbox(self.companion, &mut verdicts)
        })?;
        Ok(verdicts)
    }

    /// Makes the next use reopen the source of headers, which may have recovered or have new
    /// blocks.
    pub(crate) fn forget_headers(&mut self) {
        self.headers = None;
    }

    /// The source of headers given in `Sources`, or else the saved source.
    fn header_source(&self) -> Result<Option<HeaderSource>> {
        Ok(self.sources.headers.clone().or(self.companion.store.header_source()?))
    }

    fn headers(&mut self) -> Result<&mut Headers<'l>> {
        let headers = match self.headers.take() {
            Some(opened) => opened,
            None => Headers::new(self.companion, self.header_source()?, self.pool.relays),
        };
        Ok(self.headers.insert(headers))
    }
}

/// Puts the user's own events from the verdicts into the outbox, so that a new machine can publish
/// them again. Also adds a warning to her verdict if an epoch in the outbox was never served.
fn fill_outbox(companion: &Companion, verdicts: &mut [Verdict]) -> Result<()> {
    let store = &companion.store;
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
        own_proofs::keep_better(companion, &verdict.proofs)?;
        let waiting = store.outbox()?.into_iter().filter(|entry| !entry.was_served);
        verdict.note_unpublished(waiting.map(|entry| entry.event));
    }
    Ok(())
}
