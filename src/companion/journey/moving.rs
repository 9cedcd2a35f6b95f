//! Restoring the profile and lists to a new key, and telling the followers.

use std::sync::Arc;

use coldseal_text::{Context, Result, ensure};

use super::checklist;
use crate::{
    companion::{
        account,
        event_signer::EventSigner,
        move_in::{gather, open},
        publish::{Posting, post},
        relay::{RelayUrl, Relays},
        store::Store,
    },
    plan::{
        account::{Choices, Survey},
        chores::{Chore, Chores},
        draft::Shown,
        move_in::{self, EMPTY_THE_WALLET, MoveError, MovePlan, Opened},
    },
    protocol::keys::PublicKey,
};

const UNLENT: &str = "You did not lend the new key, so only the old key's part goes out.";

/// The keys come first, so that the one review can show the private entries too.
#[derive(Clone)]
pub struct Moving {
    pub old: PublicKey,
    pub new: PublicKey,
    pub was_stolen: bool,
    pub keys: Vec<Arc<EventSigner>>,
    chores: Chores,
    choices: Choices,
    skipped_relays: Vec<RelayUrl>,
    survey: Option<Arc<Survey>>,
    /// A remote signer is asked to open each list only once.
    opened: Opened,
}

pub struct Outcome {
    pub postings: Vec<Posting>,
    pub remarks: Vec<String>,
    pub is_whole: bool,
}

impl Moving {
    pub fn of(store: &Store) -> Result<Self> {
        let own = account::recall(store)?.ok_or(MoveError::NoRotation)?;
        let old = own.retired.last().ok_or(MoveError::NoRotation)?;
        let (keys, choices, skipped_relays, survey, opened) = Default::default();
        Ok(Self {
            old: old.epoch.pubkey,
            new: own.active.pubkey,
            was_stolen: old.was_stolen,
            chores: checklist::chores_or_new(store, &own)?,
            keys,
            choices,
            skipped_relays,
            survey,
            opened,
        })
    }

    pub fn needs_new_key(&self) -> bool {
        self.chores.left.contains(&Chore::Restore)
    }

    /// It sets the first choices too.
    pub fn lend(&mut self, keys: Vec<Arc<EventSigner>>) {
        self.keys = keys;
        let tells = self.chores.left.contains(&Chore::Tell) && self.holder(self.old).is_some();
        let Chores { skipped, skipped_fields, .. } = self.chores.clone();
        self.choices = Choices {
            farewell: tells,
            pointer: tells,
            skipped,
            skipped_fields,
            ..Choices::default()
        };
    }

    fn holder(&self, key: PublicKey) -> Option<&EventSigner> {
        self.keys.iter().map(|one| &**one).find(|one| one.pubkey() == key)
    }

    /// With no key at all, the events are saved for another tool to sign.
    pub fn can_part(&self) -> bool {
        self.keys.is_empty() || self.holder(self.old).is_some()
    }

    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// The relays are asked again only if the choices lead to others.
    pub fn choose(&mut self, choices: Choices) {
        self.survey
            .take_if(|survey| survey.relay_lists(&choices).ne(survey.relay_lists(&self.choices)));
        self.choices = choices;
    }

    pub fn failed_relays(&self) -> Vec<RelayUrl> {
        let failed = self.survey.iter().flat_map(|survey| survey.failed_relays().into_keys());
        failed.filter_map(|url| RelayUrl::as_saved(url).ok()).collect()
    }

    pub fn skip(&mut self, url: RelayUrl) {
        self.skipped_relays.push(url);
        self.survey = None;
    }

    /// Gathers and opens what the choices lead to.
    pub async fn plan(&mut self, store: &Store, relays: &Relays) -> Result<MovePlan> {
        let (choices, relays) = (&self.choices, relays.without(&self.skipped_relays));
        let survey = match self.survey.clone() {
            Some(survey) => survey,
            None => gather(store, &relays, choices).await?.into(),
        };
        let has_rotated = survey.account.active.pubkey != self.new;
        ensure!(!has_rotated, "your relays know of a newer key of yours. Move in to that one");
        let locked = move_in::locked(&survey, choices, self.old);
        if let Some((old, new)) = self.holder(self.old).zip(self.holder(self.new))
            && locked.iter().any(|list| !self.opened.contains_key(&list.content))
        {
            self.opened = open(&survey, choices, old, new).await;
        }
        Ok(move_in::plan(self.survey.insert(survey), choices, &self.opened)?)
    }

    /// What to say above the review.
    pub fn cautions(&self, planned: &MovePlan) -> impl Iterator<Item = &'static str> {
        let has_wallet = self.survey.iter().any(|survey| survey.has_wallet());
        let is_unlent = planned.plan.needs(self.new)
            && !self.keys.is_empty()
            && self.holder(self.new).is_none();
        has_wallet.then_some(EMPTY_THE_WALLET).into_iter().chain(is_unlent.then_some(UNLENT))
    }

    pub async fn publish(
        &self,
        store: &Store,
        relays: &Relays,
        planned: &MovePlan,
        shown: &Shown,
    ) -> Result<Outcome> {
        let Self { choices, old, new, .. } = self;
        let own = &self.survey.as_ref().context("nothing is planned yet")?.account;
        let is_stuck = !planned.stuck.is_empty() || !self.failed_relays().is_empty();
        let is_told = (choices.farewell || choices.pointer && planned.plan.needs(*old))
            && !planned.are_notices_stuck;
        let keys: Vec<_> = self.keys.iter().map(|key| &**key).collect();
        let postings = post(store, relays, shown, &keys).await?;

        let is_out = |key| {
            let mut own = postings.iter().filter(|posting| posting.key == key);
            self.holder(key).is_some() && own.all(Posting::is_published)
        };
        let mut chores = checklist::chores_or_new(store, own)?;
        (is_out(*new) && !is_stuck).then(|| chores.mark(Chore::Restore, true));
        (is_out(*old) && is_told).then(|| chores.mark(Chore::Tell, true));
        (chores.skipped, chores.skipped_fields) =
            (choices.skipped.clone(), choices.skipped_fields.clone());
        store.set_chores(&chores)?;

        let stuck =
            planned.stuck.iter().map(|title| format!("{title} was left behind. Try again later."));
        Ok(Outcome {
            remarks: stuck.chain(planned.afterwards.clone()).collect(),
            is_whole: !is_stuck
                && !planned.are_notices_stuck
                && postings.iter().all(Posting::is_published),
            postings,
        })
    }
}
