//! File access: reads with a size limit, atomic writes that are private and synced before they
//! return, and folder locks.

use std::{
    fs::{self, File, OpenOptions, TryLockError},
    io::{self, ErrorKind, Read, Write},
    path::{Path, PathBuf},
};

use coldseal_text::{Explain, Remedy, encoding, inert, redact_if_secret, t};
use tempfile::NamedTempFile;
use zeroize::Zeroizing;

use crate::os;

const TEMP_PREFIX: &str = ".coldseal-draft-";

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}", .action.describe_failure(.path, .cause))]
    Io { action: Action, path: PathBuf, cause: io::Error },
    #[error("{}", t!("file-too-large", path = name(.0), limit = format_size(*.1)))]
    TooLarge(PathBuf, usize),
    #[error("{}", t!("file-not-text", path = name(.0)))]
    NotText(PathBuf),
    #[error("{}", t!("file-locked", path = name(.0)))]
    Locked(PathBuf),
}

impl Explain for FileError {
    fn remedy(&self) -> Option<Remedy> {
        self.is_denied().then_some(Remedy::MoveFile)
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Action {
    Read,
    Write,
    WriteIn,
    MakeFolder,
    Lock,
}

/// A path as it is shown in a message, safe to print.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) {
        t!("file-standard-input").into()
    } else {
        inert(&redacted_path(path), 400)
    }
}

/// A path as the user gave it. It is hidden if it names no file and looks like a secret.
pub fn redacted_path(path: &Path) -> String {
    let given = path.to_string_lossy();
    if path.exists() { &given } else { redact_if_secret(&given) }.to_owned()
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

fn format_size(bytes: usize) -> String {
    if bytes < 1 << 20 { format!("{} KiB", bytes >> 10) } else { format!("{} MiB", bytes >> 20) }
}

impl FileError {
    pub(crate) fn is_denied(&self) -> bool {
        matches!(self, Self::Io { cause, .. } if cause.kind() == ErrorKind::PermissionDenied)
    }
}

impl Action {
    fn describe_failure(self, path: &Path, cause: &io::Error) -> String {
        let path = name(path);
        let advice = advice_for(cause);
        match self {
            Self::Read => t!("file-read-failed", path, cause, advice),
            Self::Write => t!("file-write-failed", path, cause, advice),
            Self::WriteIn => t!("file-write-in-failed", path, cause, advice),
            Self::MakeFolder => t!("file-make-folder-failed", path, cause, advice),
            Self::Lock => t!("file-lock-failed", path, cause, advice),
        }
    }
}

fn advice_for(cause: &io::Error) -> &'static str {
    match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => t!("file-check-path"),
        ErrorKind::IsADirectory => t!("file-is-folder"),
        ErrorKind::AlreadyExists => t!("file-exists"),
        ErrorKind::PermissionDenied => t!("file-denied"),
        ErrorKind::ReadOnlyFilesystem => t!("file-read-only"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => t!("file-disk-full"),
        _ => t!("file-check-disk"),
    }
}

fn io_error(action: Action, path: &Path) -> impl FnOnce(io::Error) -> FileError {
    let path = path.to_owned();
    move |cause| FileError::Io { action, path, cause }
}

/// Reads a file, or standard input for `-`. The buffer is wiped on drop, since any file may hold a
/// secret.
pub fn read(path: &Path, limit: usize) -> Result<Zeroizing<Vec<u8>>, FileError> {
    let file = open(path)?;
    let length = file.metadata().map_or(0, |metadata| metadata.len());
    let too_large = || FileError::TooLarge(path.to_owned(), limit);
    let length = usize::try_from(length).ok().filter(|&length| length <= limit);
    let mut bytes = Zeroizing::new(Vec::with_capacity(length.ok_or_else(too_large)? + 1));
    file.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(io_error(Action::Read, path))?;
    if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
}

/// Opens a file to read, or standard input for `-`.
pub fn open(path: &Path) -> Result<File, FileError> {
    let file = if is_standard_stream(path) { os::standard_input() } else { File::open(path) };
    file.map_err(io_error(Action::Read, path))
}

/// The error for a read from an open file.
pub fn read_error(path: &Path) -> impl FnOnce(io::Error) -> FileError {
    io_error(Action::Read, path)
}

pub fn read_text(path: &Path, limit: usize) -> Result<Zeroizing<String>, FileError> {
    encoding::decode(&read(path, limit)?).ok_or_else(|| FileError::NotText(path.to_owned()))
}

/// Whether a path exists, even as a broken symlink. Not being able to tell is an error.
pub fn exists(path: &Path) -> Result<bool, FileError> {
    match fs::symlink_metadata(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(false),
        found => found.map(|_| true).map_err(io_error(Action::Read, path)),
    }
}

/// Writes a file in place of any that is there. A crash leaves the old one or the new one.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let write = || {
        let temp_file = temp_file_beside(&target)?;
        temp_file.as_file().write_all(bytes)?;
        commit(temp_file, &target, |temp_file| temp_file.persist(&target))
    };
    write().map_err(io_error(Action::Write, path))
}

/// Writes a file that must not exist yet.
pub fn create(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let mut file = NewFile::begin(path)?;
    file.write(bytes)?;
    file.finish()
}

/// Like `create`, for a secret that is not encrypted. It is written under its own name from the
/// start, so that a crash cannot leave it in a hidden file. A crash may leave it empty.
pub fn create_secret(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let write = || {
        let mut file = os::open_private(OpenOptions::new().create_new(true), path)?;
        let written = file.write_all(bytes).and_then(|()| file.sync_all());
        written.inspect_err(|_| drop(fs::remove_file(path)))?;
        sync_folder_of(path)
    };
    write().map_err(io_error(Action::Write, path))
}

/// A file that must not exist yet, and is written in pieces. It appears whole, or not at all.
pub struct NewFile {
    temp_file: NamedTempFile,
    path: PathBuf,
}

impl NewFile {
    pub fn begin(path: &Path) -> Result<Self, FileError> {
        Ok(Self {
            temp_file: temp_file_beside(path).map_err(io_error(Action::Write, path))?,
            path: path.into(),
        })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), FileError> {
        self.temp_file.as_file().write_all(bytes).map_err(io_error(Action::Write, &self.path))
    }

    pub fn finish(self) -> Result<(), FileError> {
        let Self { temp_file, path } = self;
        let put_in_place = |temp_file: NamedTempFile| {
            temp_file.persist_noclobber(&path).or_else(|error| match exists(&path) {
                // Through FUSE, exFAT has neither hard links nor a rename that refuses to replace.
                Ok(false) => error.file.persist(&path),
                _ => Err(error),
            })
        };
        commit(temp_file, &path, put_in_place).map_err(io_error(Action::Write, &path))
    }
}

/// Tests a folder by creating, replacing, reading and removing a file in it.
pub fn test_folder_writable(folder: &Path) -> Result<(), FileError> {
    let trial = folder.join(format!("{TEMP_PREFIX}trial"));
    let bytes = [0; 16 << 10];
    let written = create(&trial, &bytes).and_then(|()| replace(&trial, &bytes));
    let outcome = written.and_then(|()| read(&trial, bytes.len()));
    let _ = fs::remove_file(&trial);
    outcome.map(drop).map_err(|error| match error {
        FileError::Io { cause, .. } => io_error(Action::WriteIn, folder)(cause),
        other => other,
    })
}

/// Checks that a file could be written, by creating a temporary file beside it.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    temp_file_beside(path).map(drop).map_err(io_error(Action::Write, path))
}

fn commit(
    temp_file: NamedTempFile,
    path: &Path,
    put_in_place: impl FnOnce(NamedTempFile) -> Result<File, tempfile::PersistError>,
) -> io::Result<()> {
    temp_file.as_file().sync_all()?;
    put_in_place(temp_file)?;
    sync_folder_of(path)
}

fn temp_file_beside(path: &Path) -> io::Result<NamedTempFile> {
    // `make_in` keeps the temporary file's name, which means nothing to the user, out of errors.
    tempfile::Builder::new().prefix(TEMP_PREFIX).make_in(folder_of(path), |temp_file| {
        os::open_private(OpenOptions::new().create_new(true), temp_file)
    })
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The folders in which writing this file may create a temporary file: its own, and that of a
/// symlink's target.
pub fn temp_file_folders(path: &Path) -> Vec<PathBuf> {
    let target = fs::canonicalize(path).ok();
    [Some(path), target.as_deref()].into_iter().flatten().map(|p| folder_of(p).to_owned()).collect()
}

fn sync_folder_of(path: &Path) -> io::Result<()> {
    os::sync_folder(folder_of(path))
}

/// Where this system keeps a program's data, for this user and on this machine alone.
pub fn data_folder(program: &str) -> Option<PathBuf> {
    Some(dirs::data_local_dir()?.join(program))
}

/// Makes a private folder, and those above it, if they are missing.
pub fn make_folder(folder: &Path) -> Result<(), FileError> {
    let missing = folder.ancestors().take_while(|f| !f.as_os_str().is_empty() && !f.exists());
    let missing: Vec<_> = missing.collect();
    let made = os::make_private_folders(folder);
    made.and_then(|()| missing.into_iter().try_for_each(sync_folder_of))
        .map_err(io_error(Action::MakeFolder, folder))
}

/// Opens a private file, making it and its folders if they are missing.
pub fn touch(path: &Path) -> Result<File, FileError> {
    make_folder(folder_of(path))?;
    os::open_private(OpenOptions::new().create(true), path).map_err(io_error(Action::Write, path))
}

/// Keeps other processes out of a folder until it is dropped, or this process dies.
pub struct Lock(#[expect(dead_code, reason = "closing the file ends the lock")] File);

pub fn lock(folder: &Path) -> Result<Lock, FileError> {
    let path = folder.join("lock");
    let file = touch(&path)?;
    match file.try_lock() {
        Ok(()) => {
            remove_temp_files(folder);
            Ok(Lock(file))
        }
        Err(TryLockError::WouldBlock) => Err(FileError::Locked(folder.to_owned())),
        Err(TryLockError::Error(cause)) => Err(io_error(Action::Lock, &path)(cause)),
    }
}

/// Removes temporary files that a crash left. A leftover copy of a vault would outlive a change of
/// passphrase.
fn remove_temp_files(folder: &Path) {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    for temp_file in
        entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(TEMP_PREFIX))
    {
        let _ = fs::remove_file(temp_file.path());
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn writes_are_private_and_leave_no_draft() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("a/b");
        let file = scratch.path().join("a/b/file");
        let held = lock(&folder).unwrap();
        create(&file, b"first").unwrap();
        assert!(create(&file, b"second").is_err());
        assert_eq!(*read(&file, 5).unwrap(), b"first");
        assert!(matches!(read(&file, 4), Err(FileError::TooLarge(..))));
        assert!(matches!(read(Path::new("/dev/zero"), 4096), Err(FileError::TooLarge(..))));

        let mode = |path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        assert_eq!((mode(&folder), mode(&file)), (0o700, 0o600));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
        assert!(matches!(lock(&folder), Err(FileError::Locked(_))));
        drop(held);
    }

    #[test]
    fn replacing_goes_through_a_link() {
        let scratch = tempfile::tempdir().unwrap();
        let (file, link) = (scratch.path().join("file"), scratch.path().join("link"));
        create(&file, b"old").unwrap();
        symlink(&file, &link).unwrap();
        replace(&link, b"new").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"new");
    }
}
