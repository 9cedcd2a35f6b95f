//! What Windows does its own way.

use std::{
    fs::{self, File, OpenOptions},
    io::{self, IsTerminal, Write},
    os::windows::{fs::OpenOptionsExt, io::AsHandle},
    path::Path,
};

use coldseal_text::t;
use windows_permissions::{
    LocalBox, SecurityDescriptor,
    constants::{SeObjectType, SecurityInformation},
    utilities::current_process_sid,
    wrappers::SetSecurityInfo,
};

pub const LOCKING_REMEDY: &str = t!("system-lock-memory-on-windows");

/// For writing. Before anything is in it, it is given to this user alone. A disk that knows no
/// owners, such as a FAT stick, refuses that and is used all the same, as on other systems.
pub fn open_private(options: &mut OpenOptions, path: &Path) -> io::Result<File> {
    const GENERIC_WRITE: u32 = 0x4000_0000;
    const WRITE_DAC: u32 = 0x0004_0000;
    let mut file = options.write(true).access_mode(GENERIC_WRITE | WRITE_DAC).open(path)?;
    let rights: LocalBox<SecurityDescriptor> =
        format!("D:P(A;;FA;;;{})", current_process_sid()?).parse()?;
    let parts = SecurityInformation::Dacl | SecurityInformation::ProtectedDacl;
    let _ = SetSecurityInfo(
        &mut file,
        SeObjectType::SE_FILE_OBJECT,
        parts,
        None,
        None,
        rights.dacl(),
        None,
    );
    Ok(file)
}

/// They take the rights of the folder above, which in a user's data folder are private.
pub fn make_private_folders(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

/// NTFS keeps a journal of names, and a folder cannot be flushed.
pub fn sync_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

/// Without the library's buffer, which is never wiped.
pub fn standard_input() -> io::Result<File> {
    io::stdin().as_handle().try_clone_to_owned().map(File::from)
}

/// Likewise, but for a console, to which only the library can write UTF-8.
pub fn standard_output() -> io::Result<Box<dyn Write>> {
    Ok(match io::stdout().is_terminal() {
        true => Box::new(io::stdout()),
        false => Box::new(File::from(io::stdout().as_handle().try_clone_to_owned()?)),
    })
}

pub fn columns() -> Option<usize> {
    crossterm::terminal::size().ok().map(|(columns, _)| columns.into())
}

pub fn memory_bounds() -> Vec<u64> {
    Vec::new()
}

/// Windows lets any program of this user read our memory, and "Protections" says so.
pub fn keep_private() {}
