//! What the signer must still reach once it is confined.

use std::path::{Path, PathBuf};

use coldseal_system::files;

/// What may be done with a file, or with all that is in a folder.
#[derive(Clone, Copy)]
pub enum Access {
    List,
    Read,
    Device,
    /// Making and replacing files, without reading any.
    Deliver,
    /// Removing folders that are empty.
    Tidy,
    Own,
}

/// All that the signer will be able to reach.
#[derive(Default)]
pub struct AccessList {
    pub(super) paths: Vec<(PathBuf, Access)>,
    /// A window connects to its display first, and then calls `close_sockets`.
    pub has_display: bool,
}

/// Why a protection is not in force.
pub type Enforcement = Result<(), String>;

impl AccessList {
    /// A path that does not exist gives no access.
    pub fn allow(&mut self, access: Access, paths: impl IntoIterator<Item = impl AsRef<Path>>) {
        self.paths.extend(paths.into_iter().map(|path| (path.as_ref().to_owned(), access)));
    }

    /// Files that the user named. Naming a folder does not open what is in it.
    pub fn input(&mut self, paths: impl IntoIterator<Item = impl AsRef<Path>>) {
        for path in paths {
            self.allow(if path.as_ref().is_dir() { Access::List } else { Access::Read }, [path]);
        }
    }

    /// A file that is read and replaced, wherever a link may lead.
    pub(crate) fn linked(&mut self, path: &Path) {
        if path.is_symlink() {
            self.allow(Access::Own, files::folders_for(path));
        }
    }

    /// A file to write. Its draft is made beside it, and what it replaces is read first.
    pub fn output(&mut self, path: &Path) {
        self.input([path]);
        self.allow(Access::Deliver, files::folders_for(path));
    }
}
