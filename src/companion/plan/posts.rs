//! The owner's own notes and articles: how far they are copied, and publishing one again.

use std::collections::BTreeMap;

use coldseal_protocol::{
    event::{Event, NOTE_KIND, tag},
    keys::PublicKey,
    time::DAY,
};
use coldseal_text::{inert, t};
use serde::{Deserialize, Serialize};

/// NIP-23.
pub const ARTICLE_KIND: u64 = 30023;
pub const POST_KINDS: [u64; 2] = [NOTE_KIND, ARTICLE_KIND];
const MAX_POST_BYTES: usize = 256 << 10;
const MAX_DAILY_BYTES: usize = 64 << 20;

/// How far one key's posts are copied.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PostProgress {
    pub relays: BTreeMap<String, RelayProgress>,

    /// The number of the last day on which a post was kept, and the bytes that were kept on it.
    day: u64,
    bytes: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct RelayProgress {
    /// The date of the newest post that the relay has sent.
    pub newest: Option<u64>,
    /// While older posts remain to be copied, the date from which to page further back.
    pub unread_until: Option<u64>,
}

impl PostProgress {
    /// Counts a new post against the day's room. It returns whether the post is to be kept, or
    /// `None` if the room is used up.
    pub fn admit(&mut self, post: &Event, now: u64) -> Option<bool> {
        let bytes = post.to_json().len();
        if self.day != now / DAY {
            self.day = now / DAY;
            self.bytes = 0;
        }
        if bytes > MAX_POST_BYTES || !post.is_authentic() {
            return Some(false);
        }
        self.bytes = Some(self.bytes + bytes).filter(|&total| total <= MAX_DAILY_BYTES)?;

        Some(true)
    }
}

/// An article's `d` tag.
pub fn article_name(article: &Event) -> &str {
    article.values("d").next().unwrap_or_default()
}

/// "Article "On tea"", or "Note "Good morning…"". It is safe to show.
pub fn title(post: &Event) -> String {
    let words = |text: &str| inert(&Vec::from_iter(text.split_whitespace().take(20)).join(" "), 60);
    match post.kind {
        ARTICLE_KIND => t!(
            "post-article",
            title = words(post.values("title").next().unwrap_or(article_name(post)))
        ),
        _ => t!("post-note", words = words(&post.content)),
    }
}

/// The same post as a new, unsigned event. An article keeps the date of its first publication.
pub fn again(post: &Event, author: PublicKey, created_at: u64) -> Event {
    let mut tags = post.tags.clone();
    if post.kind == ARTICLE_KIND && post.values("published_at").next().is_none() {
        tags.push(tag("published_at", post.created_at));
    }
    Event { content: post.content.clone(), ..Event::unsigned(author, created_at, post.kind, tags) }
}
