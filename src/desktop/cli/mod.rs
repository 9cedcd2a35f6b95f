//! The two command lines: arguments, questions and printing. The rules live elsewhere.

mod ask;
mod input;
mod manual;
#[cfg(feature = "companion")]
pub mod online;
mod output;
mod print;
mod remedies;
#[cfg(feature = "signer")]
pub mod signer;

use std::{path::PathBuf, process::ExitCode};

use clap::{
    Args, Parser,
    error::{ContextKind, ContextValue, ErrorKind},
};
use coldseal_system::{files, os};
use coldseal_text::{Context, Result, inert, redact_if_secret};

use self::print::note;

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
struct Common {
    /// The folder for this program's data [default: in the platform's data folder]
    #[arg(long, global = true, env = "COLDSEAL_HOME", value_name = "DIR")]
    home: Option<std::ffi::OsString>,
    /// Print results as JSON
    #[arg(long, global = true)]
    json: bool,
}

/// The command to run, or `None` for the window. Exits with a usage error for a command with
/// `--practice`, or for no command in a build without a window.
fn command_or_window<Arguments: Parser, C>(command: Option<C>, is_practice: bool) -> Option<C> {
    let fault = match command {
        // A command that seemed to be practice would use the real root.
        Some(_) if is_practice => {
            "--practice is for the window. To practise with commands, use a scratch --home"
        }
        None if cfg!(not(feature = "window")) => "this build has no window, so it needs a command",
        _ => return command,
    };
    Arguments::command().error(ErrorKind::ArgumentConflict, fault).exit()
}

impl Common {
    fn folder(&self, program: &str) -> Result<PathBuf> {
        let named = self.home.as_ref().filter(|home| !home.is_empty()).map(PathBuf::from);
        let usual = || files::data_folder(program);
        named.or_else(usual).context("this account has no data folder. Name one with --home")
    }
}

/// Runs a program. It exits 0 on success, 2 on bad usage, and 1 on anything else.
fn run<Arguments: Parser>(program: impl FnOnce(Arguments) -> Result<ExitCode>) -> ExitCode {
    os::protect_process_memory();
    let outcome = match manual::write_if_asked(Arguments::command) {
        Some(written) => written.map(|()| ExitCode::SUCCESS),
        None => {
            program(Arguments::try_parse().unwrap_or_else(|error| without_secrets(error).exit()))
        }
    };
    outcome.unwrap_or_else(|error| {
        note!("error: {}.", print::explain(error).trim_end_matches('.'));
        ExitCode::FAILURE
    })
}

/// Hides the argument that a usage error quotes, if it may be a secret given by mistake.
fn without_secrets(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand]
    {
        if let Some(ContextValue::String(text)) = error.get(kind) {
            let harmless = inert(redact_if_secret(text), 80);
            if harmless != *text {
                error.remove(ContextKind::Suggested);
                error.insert(kind, ContextValue::String(harmless));
            }
        }
    }
    error
}

fn exit_code(is_success: bool) -> ExitCode {
    if is_success { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
