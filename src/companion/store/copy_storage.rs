//! What a database must offer to hold the copy, which can be far larger than memory.

use async_trait::async_trait;
use coldseal_protocol::{account_data::Slot, keys::PublicKey};
use coldseal_text::Result;

use crate::plan::account::VersionEntry;

/// The most posts in one answer.
pub const POSTS_AT_ONCE: usize = 100;

/// A browser reads only asynchronously, and a screen cannot wait. So a storage has a few versions
/// *at hand*, and gives the rest once it is asked. SQLite has all at hand. A row that cannot be
/// read is passed over.
#[async_trait(?Send)]
pub trait CopyStorage {
    /// Loads the index. Until then, `slots`, `history` and `version_entry` may know only the
    /// versions at hand.
    async fn open_copy(&self) -> Result<()>;

    /// In the order in which they were first seen.
    fn slots(&self, key: PublicKey) -> Result<Vec<Slot>>;

    /// By the time of sighting, and then in the order in which they were put.
    fn history(&self, key: PublicKey, slot: &Slot) -> Result<Vec<VersionEntry>>;

    fn version_entry(&self, id: &str) -> Result<Option<VersionEntry>>;

    /// A version's JSON, if it is at hand.
    fn version_at_hand(&self, id: &str) -> Result<Option<String>>;

    async fn version(&self, id: &str) -> Result<Option<String>>;

    /// Keeps these versions at hand, also after a restart. Other versions may cease to be at hand.
    async fn keep_at_hand(&self, ids: &[String]) -> Result<()>;

    /// Adds a version, or updates it. With no `json`, only the entry of a kept version is updated.
    fn put_version(&self, entry: &VersionEntry, json: Option<&str>) -> Result<()>;

    /// It must not be called in a transaction.
    fn remove_versions(&self, ids: &[String]) -> Result<()>;

    /// `line` is the post's line in an exported copy.
    fn put_post(&self, kind: u64, id: &str, line: &str) -> Result<()>;

    /// The next posts of a kind by the order of their ids, each as its id and its line.
    async fn posts_after(&self, kind: u64, id: &str) -> Result<Vec<(String, String)>>;

    /// The lines of the stored posts with these ids. Takes at most [`POSTS_AT_ONCE`] ids.
    async fn find_posts(&self, ids: &[String]) -> Result<Vec<String>>;
}
