//! `PROGRAM manual DIR`, for packagers: man pages and shell completions.

use std::{env, fs, io, path::PathBuf};

use clap::Command;
use clap_complete::Shell;
use coldseal_system::files;
use coldseal_text::{Context, Result};

/// Writes the man pages and completions if the arguments are `manual DIR`. This is no clap
/// subcommand, so that those files do not list it.
pub fn write_if_asked(program: impl FnOnce() -> Command) -> Option<Result<()>> {
    let [_, word, folder] = env::args_os().collect::<Vec<_>>().try_into().ok()?;
    let folder = Some(PathBuf::from(folder)).filter(|folder| {
        word == "manual" && !folder.as_os_str().as_encoded_bytes().starts_with(b"-")
    })?;
    let write = || -> io::Result<()> {
        let mut program = program();
        let man = folder.join("man");
        let completions = folder.join("completions");
        [&man, &completions].into_iter().try_for_each(fs::create_dir_all)?;
        clap_mangen::generate_to(program.clone(), &man)?;
        let name = program.get_name().to_owned();
        [Shell::Bash, Shell::Zsh, Shell::Fish].into_iter().try_for_each(|shell| {
            clap_complete::generate_to(shell, &mut program, &name, &completions).map(drop)
        })
    };
    Some(write().context(format!("cannot write to {}", files::name(&folder))))
}
