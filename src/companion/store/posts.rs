//! The copy of the user's own notes and articles.

use coldseal_protocol::keys::PublicKey;
use coldseal_text::Result;

use super::{POSTS_AT_ONCE, Store};
use crate::plan::{account::Version, posts::PostProgress};

impl Store {
    pub(crate) fn put_post(&self, post: &Version) -> Result<()> {
        self.storage.put_post(post.event.kind, post.id(), &post.to_line())
    }

    /// Hands each post of a kind to `visit`. Only a few are in memory at a time. A post is checked
    /// against its id, and its signature is left to whoever uses it.
    pub async fn each_post(
        &self,
        kind: u64,
        mut visit: impl FnMut(Version) -> Result<()>,
    ) -> Result<()> {
        let mut last = String::new();
        loop {
            let page = self.storage.posts_after(kind, &last).await?;
            if page.is_empty() {
                return Ok(());
            }
            for (id, line) in page {
                let post = Version::from_line(&line).filter(is_intact);
                self.note_damage(&id, post.is_none());
                post.map(&mut visit).transpose()?;
                last = id;
            }
        }
    }

    /// The stored, intact posts with these ids. Their signatures are not checked.
    pub(crate) async fn find_posts(&self, ids: &[String]) -> Result<Vec<Version>> {
        let mut posts = Vec::new();
        for ids in ids.chunks(POSTS_AT_ONCE) {
            let lines = self.storage.find_posts(ids).await?;
            posts
                .extend(lines.iter().filter_map(|line| Version::from_line(line)).filter(is_intact));
        }
        Ok(posts)
    }

    pub(crate) fn post_progress(&self, key: PublicKey) -> Result<PostProgress> {
        self.fact(&format!("posts of {key}"))
    }

    pub(crate) fn update_post_progress<T>(
        &self,
        key: PublicKey,
        update: impl FnOnce(&mut PostProgress) -> T,
    ) -> Result<T> {
        self.update_fact(&format!("posts of {key}"), update)
    }
}

fn is_intact(post: &Version) -> bool {
    post.id() == hex::encode(post.event.digest())
}
