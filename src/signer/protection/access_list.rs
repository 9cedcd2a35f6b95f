//! The paths that the signer may still access once it is confined.

use std::path::{Path, PathBuf};

use coldseal_system::files;

/// The rights on a file, or on everything in a folder.
#[derive(Clone, Copy)]
pub enum Access {
    List,
    Read,
    Device,
    /// Making and replacing files, without reading any.
    Write,
    /// Removing folders that are empty.
    RemoveEmptyFolders,
    ReadWrite,
}

/// Everything that the confined signer may access.
#[derive(Default)]
pub struct AccessList {
    pub(super) paths: Vec<(PathBuf, Access)>,
    /// A window connects to its display first, and then calls `close_sockets`.
    pub has_display: bool,
}

/// `Ok` if a protection is in force, or else the reason why it is not.
pub type Enforcement = Result<(), String>;

impl AccessList {
    /// A path that does not exist gives no access.
    pub fn allow(&mut self, access: Access, paths: impl IntoIterator<Item = impl AsRef<Path>>) {
        self.paths.extend(paths.into_iter().map(|path| (path.as_ref().to_owned(), access)));
    }

    /// Allows reading files that the user named. A named folder can be listed, but its files cannot
    /// be read.
    pub fn allow_input(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) {
        for path in paths {
            self.allow(if path.as_ref().is_dir() { Access::List } else { Access::Read }, [path]);
        }
    }

    /// If `path` is a symlink, allows full access to its folder and its target's, so that the file
    /// can be read and replaced.
    pub(crate) fn allow_symlink_target(&mut self, path: &Path) {
        if path.is_symlink() {
            self.allow(Access::ReadWrite, files::temp_file_folders(path));
        }
    }

    /// Allows writing a file. That takes a temporary file beside it, and reading any file that it
    /// replaces.
    pub fn allow_output(&mut self, path: &Path) {
        self.allow_input([path]);
        self.allow(Access::Write, files::temp_file_folders(path));
    }
}
