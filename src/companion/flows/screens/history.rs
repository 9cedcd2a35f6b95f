//! The history of each list, from which an earlier version can be put back.

use std::collections::BTreeSet;

use coldseal_protocol::account_data::Slot;
use coldseal_text::{Result, t};

use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        session::Session,
        task::Task,
        ui::Ui,
    },
    operations::account_copy::{
        self,
        history::{self, HistoryEntry},
        junk,
    },
    plan::{account::MAX_SETS, put_back::PutBackError},
};

const VERSIONS_ON_A_PAGE: usize = 12;

#[derive(Default)]
pub struct ChooseList {
    reading: Option<Task<Result<Lists>>>,
}

struct Lists {
    slots: Vec<Slot>,
    /// The ids of the versions that are a thief's junk.
    junk: Vec<String>,
}

struct ChooseVersion {
    slot: Slot,
    /// How many newer versions are on the pages before.
    skipped: usize,
    reading: Task<Result<Page>>,
}

struct Page {
    /// Newest first, each with whether it is the active key's.
    versions: Vec<(HistoryEntry, bool)>,
    has_more: bool,
}

async fn read_lists(companion: &Companion) -> Result<Lists> {
    let account = account_copy::recall(companion)?.ok_or(PutBackError::NoAccount)?;
    let junk = junk::find(&companion.store, &account).await?;
    let mut slots = BTreeSet::new();
    for epoch in account.epochs() {
        slots.extend(companion.store.slots(epoch.pubkey)?.into_iter().take(MAX_SETS));
    }
    Ok(Lists { slots: slots.into_iter().collect(), junk })
}

async fn read_page(companion: &Companion, slot: &Slot, mut skipped: usize) -> Result<Page> {
    let account = account_copy::recall(companion)?.ok_or(PutBackError::NoAccount)?;
    let mut versions = Vec::new();
    let mut places = 0;
    for epoch in account.epochs().rev() {
        let history = companion.store.history(epoch.pubkey, slot)?;
        for at in (0..history.len()).rev().skip(skipped) {
            if places == VERSIONS_ON_A_PAGE {
                return Ok(Page { versions, has_more: true });
            }
            places += 1;
            let entry = history::describe(&companion.store, &history, at).await?;
            versions.extend(entry.map(|entry| (entry, epoch.until.is_none())));
        }
        skipped = skipped.saturating_sub(history.len());
    }
    Ok(Page { versions, has_more: false })
}

impl Screen for ChooseList {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("history-title"));
        ui.lead(t!("history-lead"));
        match self.reading.get_or_insert_with(|| session.spawn_offline(read_lists)).result() {
            None => ui.busy(t!("one-moment")),
            Some(Err(problem)) => ui.error(problem.clone()),
            Some(Ok(Lists { slots, junk })) => {
                if slots.is_empty() {
                    ui.notice(Tone::Info, t!("row-copy-empty"));
                }
                if !junk.is_empty() {
                    ui.notice(Tone::Info, t!("history-junk", versions = junk.len()));
                    if ui.attached_button(t!("history-remove-junk")) {
                        return Ok(remove_junk(session, junk.clone()));
                    }
                }
                if let Some(slot) = slots.iter().find(|slot| ui.menu_choice(&slot.title(), "")) {
                    return Ok(Next::push(ChooseVersion::new(session, slot.clone(), 0)));
                }
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

fn remove_junk(session: &Session, ids: Vec<String>) -> Next {
    let task = session.spawn_offline(async move |companion| {
        let account = account_copy::recall(companion)?.ok_or(PutBackError::NoAccount)?;
        junk::remove(companion, &account, &ids).await?;
        Ok(Next::Go(Route::History).telling(Tone::Good, t!("history-junk-removed")))
    });
    Next::Wait(t!("one-moment"), task)
}

impl ChooseVersion {
    fn new(session: &Session, slot: Slot, skipped: usize) -> Self {
        let wanted = slot.clone();
        let reading = session
            .spawn_offline(async move |companion| read_page(companion, &wanted, skipped).await);
        Self { slot, skipped, reading }
    }
}

impl Screen for ChooseVersion {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("history-of", list = self.slot.title()));
        ui.lead(t!("history-choose"));
        match self.reading.result() {
            None => ui.busy(t!("one-moment")),
            Some(Err(problem)) => ui.error(problem.clone()),
            Some(Ok(Page { versions, has_more })) => {
                for (HistoryEntry { version, size, change }, is_active) in versions {
                    let seen = session.moment(version.seen_at);
                    let title = match is_active {
                        true => t!("history-version", seen, size),
                        false => t!("history-old-version", seen, size),
                    };
                    ui.row(Tone::Info, title, &*change);
                    if ui.keyed(version.id(), |ui| ui.attached_button(t!("history-put-back"))) {
                        return Ok(Next::Open(Route::PutBack(vec![version.id().into()])));
                    }
                }
                if *has_more && ui.secondary(t!("history-older")) {
                    return Ok(Next::push(Self::new(
                        session,
                        self.slot.clone(),
                        self.skipped + VERSIONS_ON_A_PAGE,
                    )));
                }
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}
