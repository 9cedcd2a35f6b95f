//! What the signer does for its own safety before it reads any input, and what it says of that.

mod hazards;
mod known_answers;
#[cfg(target_os = "linux")]
mod linux;

use std::path::{Path, PathBuf};

use serde::Serialize;

pub use self::known_answers::WrongAnswer;
use crate::system::{files, memory};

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
pub struct Needs {
    paths: Vec<(PathBuf, Access)>,
    /// A window connects to its display first, and then calls `close_sockets`.
    pub has_display: bool,
}

#[derive(Clone, Serialize)]
pub struct Protection {
    pub name: &'static str,
    pub promise: &'static str,
    pub in_force: bool,
    /// Why it is not, and what to do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortfall: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Report {
    pub protections: Vec<Protection>,
    /// Dangers of the machine, which only the user can remove.
    pub hazards: Vec<String>,
}

type Outcome = Result<(), String>;

impl Needs {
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
    pub fn linked(&mut self, path: &Path) {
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

/// Confines this process for good. No thread may have been started, since it would stay free.
/// What the system cannot enforce is reported, and a wrong known answer stops the program.
pub fn confine(needs: &Needs, home: Option<&Path>) -> Result<Report, WrongAnswer> {
    #[cfg(target_os = "linux")]
    let [files, calls, dumps, tracing] = linux::confine(needs);
    #[cfg(not(target_os = "linux"))]
    let [files, calls, dumps, tracing] = [(); 4].map(|()| Err("It needs Linux".to_owned()));

    memory::pin_stack();
    known_answers::check()?;
    let pages = memory::has_pinned_all().then_some(()).ok_or_else(|| {
        "The system refuses to lock memory. Raise `ulimit -l` to 8192, or turn off swap".into()
    });
    let protections = [
        ("network", "It can open no socket, and start no program", calls),
        ("files", "It can open only the files that it needs", files),
        ("core-dumps", "A crash writes none of its memory to the disk", dumps),
        ("tracing", "This user's other programs cannot read its memory", tracing),
        ("locked-memory", "Keys and passphrases are in pages that are never swapped", pages),
        ("known-answers", "Its cryptography gave the known answers at start-up", Ok(())),
    ];
    let protections = protections.map(|(name, promise, outcome): (_, _, Outcome)| Protection {
        name,
        promise,
        in_force: outcome.is_ok(),
        shortfall: outcome.err(),
    });
    Ok(Report { protections: protections.into(), hazards: hazards::of_this_machine(home) })
}

impl Report {
    /// Forbids local sockets too, in every thread.
    pub fn close_sockets(&mut self) {
        #[cfg(target_os = "linux")]
        if let (Err(cause), Some(network)) = (linux::close_sockets(), self.protections.first_mut())
        {
            (network.in_force, network.shortfall) = (false, Some(cause));
        }
    }

    /// "6 of 6 protections are in force".
    pub fn summary(&self) -> String {
        let in_force = self.protections.iter().filter(|protection| protection.in_force).count();
        format!("{in_force} of {} protections are in force", self.protections.len())
    }

    /// Each shortfall and each hazard, as sentences.
    pub fn warnings(&self) -> Vec<String> {
        let shortfalls =
            self.protections.iter().filter_map(|Protection { name, shortfall, .. }| {
                Some(format!("The {name} protection is not in force. {}.", shortfall.as_ref()?))
            });
        shortfalls.chain(self.hazards.iter().cloned()).collect()
    }
}
