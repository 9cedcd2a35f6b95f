//! Publishes a profile, a list or a note. Unlike lineage, these can be signed again, so they skip
//! the outbox.

use std::rc::Rc;

use coldseal_protocol::{event::Event, keys::PublicKey};
use coldseal_text::{Explain, Remedy, Result, t};
use futures::future::join_all;

use crate::{
    Companion,
    host::Host,
    keys::{EventSigner, SigningError},
    operations::{
        account_copy,
        publish::{PublishStatus, deliver},
    },
    plan::{
        account::NotReplaceable,
        draft::{Draft, Shown},
    },
    relay::{RelayClient, RelayUrl, Relays},
};

pub struct Posting {
    title: String,
    role: &'static str,
    pub key: PublicKey,
    /// It is unsigned if it could not be signed.
    pub event: Event,
    /// Why it was not sent.
    pub failure: Option<SendFailure>,
    pub statuses: Vec<(RelayUrl, PublishStatus)>,
}

#[derive(Debug, thiserror::Error)]
pub enum SendFailure {
    #[error(transparent)]
    Signing(#[from] SigningError),
    #[error(transparent)]
    NotReplaceable(#[from] NotReplaceable),
}

impl Explain for SendFailure {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Signing(cause) => cause.remedy(),
            Self::NotReplaceable(cause) => cause.remedy(),
        }
    }
}

impl Posting {
    async fn sign(host: &Host, draft: &Draft, key: &EventSigner) -> Self {
        let Draft { title, role, event, private, .. } = draft.clone();
        let sign = async || {
            let content = match private {
                Some(entries) => key.encrypt_own(host, &entries).await?,
                None => event.content.clone(),
            };
            key.sign(Event { content, ..event.clone() }).await
        };
        let signed = if event.sig.is_none() { sign().await } else { Ok(event.clone()) };
        let (event, failure) = match signed {
            Ok(signed) => (signed, None),
            Err(failure) => (event, Some(failure.into())),
        };
        Self { title, role, key: draft.key, event, failure, statuses: Vec::new() }
    }

    pub fn is_published(&self) -> bool {
        self.statuses.iter().any(|(_, status)| status.is_served())
    }

    /// Whether every relay that it was meant for serves it.
    pub(crate) fn is_everywhere(&self) -> bool {
        self.is_published() && self.statuses.iter().all(|(_, status)| status.is_served())
    }

    pub fn verdict(&self) -> String {
        let (Self { title, role, .. }, npub) = (self, self.key.to_npub());
        match self.is_published() {
            true => t!("publish-post-done", title, role, npub),
            false => t!("publish-post-failed", title, role, npub),
        }
    }
}

/// Signs and sends each event whose key is in `keys`. A failure does not stop the other events.
pub async fn post(
    companion: &Companion,
    relays: &Relays,
    shown: &Shown,
    keys: &[Rc<EventSigner>],
) -> Result<Vec<Posting>> {
    let store = &companion.store;
    let key_for = |draft: &Draft| keys.iter().find(|key| key.pubkey() == draft.key);
    let drafts = shown.drafts().iter().filter_map(|draft| Some((draft, key_for(draft)?)));
    let mut postings = Vec::new();
    for (draft, key) in drafts {
        postings.push((draft, Posting::sign(&companion.host, draft, key).await));
    }
    let urls: Vec<_> =
        shown.relays().iter().filter_map(|url| RelayUrl::as_saved(url).ok()).collect();

    let filters = Draft::filters(postings.iter().map(|(draft, _)| *draft));
    let replies =
        join_all(urls.iter().map(async |url| RelayClient::new(url, relays).ask(&filters).await))
            .await;
    for (draft, posting) in postings.iter_mut().filter(|(_, posting)| posting.failure.is_none()) {
        posting.failure = draft.check_is_current(&replies).err().map(SendFailure::from);
    }
    let replaced = postings.iter().filter_map(|(draft, _)| draft.replaced());
    account_copy::keep_posted(companion, replaced).await?;
    let mut postings: Vec<_> = postings.into_iter().map(|(_, posting)| posting).collect();

    let mut ready: Vec<_> =
        postings.iter_mut().filter(|posting| posting.failure.is_none()).collect();
    let events: Vec<_> = ready.iter().map(|posting| &posting.event).collect();
    store.note_own(events.iter().copied())?;
    let urls = urls.iter().filter(|_| !events.is_empty());
    for (url, statuses) in
        join_all(urls.map(async |url| (url, deliver(url, relays, &events).await))).await
    {
        ready
            .iter_mut()
            .zip(statuses)
            .for_each(|(posting, status)| posting.statuses.push((url.clone(), status)));
    }

    let published = postings.iter().filter(|posting| posting.is_published());
    account_copy::keep_posted(companion, published.map(|posting| &posting.event)).await?;
    account_copy::refresh_at_hand(companion).await?;
    Ok(postings)
}
