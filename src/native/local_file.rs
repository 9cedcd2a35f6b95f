//! A file on this machine, or standard input, as the companion reads it.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use async_trait::async_trait;
use coldseal_companion::operations::backup::FileReader;
use coldseal_system::files;
use coldseal_text::Result;

const PIECE_BYTES: u64 = 1 << 20;

pub struct LocalFile {
    path: PathBuf,
    file: File,
    /// What has come from a pipe so far, since a pipe cannot be read twice.
    spool: Option<File>,
}

impl LocalFile {
    pub fn open(path: &Path) -> Result<Self> {
        let file = files::open(path)?;
        let is_plain = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let spool = (!is_plain).then(tempfile::tempfile).transpose()?;
        Ok(Self { path: path.into(), file, spool })
    }

    fn read_piece(&self, offset: u64) -> io::Result<Vec<u8>> {
        let mut piece = Vec::new();
        let mut seekable = self.spool.as_ref().unwrap_or(&self.file);
        seekable.seek(SeekFrom::Start(offset))?;
        seekable.take(PIECE_BYTES).read_to_end(&mut piece)?;
        if piece.is_empty() && self.spool.is_some() {
            (&self.file).take(PIECE_BYTES).read_to_end(&mut piece)?;
            seekable.write_all(&piece)?;
        }
        Ok(piece)
    }
}

#[async_trait(?Send)]
impl FileReader for LocalFile {
    fn name(&self) -> String {
        files::name(&self.path)
    }

    async fn read_at(&self, offset: u64) -> Result<Vec<u8>> {
        Ok(self.read_piece(offset).map_err(files::read_error(&self.path))?)
    }
}
