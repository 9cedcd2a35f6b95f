//! A page is handed a file's content, and can open none by its name.

use std::path::Path;

use coldseal_text::{Explain, inert};

#[derive(Debug, thiserror::Error)]
#[error("a browser cannot open a file by its name. Give a server's address")]
pub struct FileError;

impl Explain for FileError {}

pub fn name(path: &Path) -> String {
    inert(&path.to_string_lossy(), 400)
}

pub fn read_text(_: &Path, _limit: usize) -> Result<String, FileError> {
    Err(FileError)
}
