//! A scratch folder in which to run both programs.

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use serde_json::Value;
use tempfile::TempDir;

pub const SIGNER: &str = env!("CARGO_BIN_EXE_coldseal");
pub const COMPANION: &str = env!("CARGO_BIN_EXE_coldseal-online");
/// The root of CRI-01's vector.
pub const SEED: &str = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
pub const ROOT: &str = "03a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8";
pub const FINGERPRINT: &str = "5647-5AA7-5463-474C-0285";
pub const PASSPHRASE: &str = "correct horse battery staple";

pub const KILLED: i32 = -1;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn vector(name: &str) -> Value {
    serde_json::from_slice(&fs::read(project("vectors").join(name)).unwrap()).unwrap()
}

/// The path of a third-party file in `../shared`. If it is absent, prints that the test is skipped.
pub fn outside(path: &str) -> Option<PathBuf> {
    let found = Some(project("../shared").join(path)).filter(|path| path.exists());
    if found.is_none() {
        // Written straight to standard error, since the test harness captures `eprintln!`.
        let _ = std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("skipped: no ../shared/{path}\n").as_bytes(),
        );
    }
    found
}

/// A temporary folder, in which every command of a test runs.
pub struct Room(TempDir);

/// A finished command's exit code and output.
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Room {
    pub fn empty() -> Self {
        let room = Self(tempfile::tempdir().unwrap());
        room.write("passphrase", PASSPHRASE);
        room
    }

    /// A room with the test vector's root in the folder `signer`.
    pub fn new() -> Self {
        let room = Self::empty();
        room.add_signer("signer");
        room
    }

    /// Writes the test vector's vault to `home`, with almost no key stretching and no ledger.
    pub fn add_signer(&self, home: &str) {
        self.add_vault(home, &fs::read(project("vectors/v1/vault-content.json")).unwrap());
    }

    pub fn add_vault(&self, home: &str, content: &[u8]) {
        let mut recipient = age::scrypt::Recipient::new(PASSPHRASE.into());
        recipient.set_work_factor(2);
        self.write(&format!("{home}/vault.age"), age::encrypt(&recipient, content).unwrap());
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn copy_in(&self, from: impl AsRef<Path>, name: &str) {
        self.write(name, fs::read(from).unwrap());
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn signer_command(&self, arguments: &str) -> Command {
        let mut command = self.command(SIGNER, &format!("--allow-network {arguments}"));
        command.env("COLDSEAL_HOME", "signer");
        command
    }

    pub fn companion_command(&self, arguments: &str) -> Command {
        let mut command = self.command(COMPANION, arguments);
        command.env("COLDSEAL_HOME", "companion");
        command
    }

    /// Wraps `inner` in a program that runs another, such as `strace`.
    pub fn under(&self, wrapper: &[&str], inner: &Command) -> Command {
        let mut command = self.command(wrapper[0], "");
        command.args(&wrapper[1..]).arg(inner.get_program()).args(inner.get_args());
        command.envs(inner.get_envs().filter_map(|(name, value)| Some((name, value?))));
        command
    }

    pub fn signer(&self, arguments: &str) -> Ran {
        run(self.signer_command(&format!("--passphrase-file passphrase {arguments}")))
    }

    pub fn companion(&self, arguments: &str) -> Ran {
        run(self.companion_command(arguments))
    }

    /// Requests, signs and receives a new epoch through pictures. Returns its lineage event.
    pub fn rotate(&self, request: &str) -> Value {
        self.companion(&format!("request {request} --out request.png")).succeeds();
        self.signer("sign --in request.png --out response.png --yes").succeeds();
        self.companion("receive --in response.png").json()
    }
}

pub fn run(mut command: Command) -> Ran {
    let output = command.stdin(Stdio::null()).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        !err.contains("panicked") && !out.contains('\x1b') && !err.contains('\x1b'),
        "{out}{err}"
    );
    Ran { code: output.status.code().unwrap_or(KILLED), out, err }
}

impl Ran {
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.code, 0, "{}{}", self.out, self.err);
        self.out
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.err.contains(words) || self.out.contains(words),
            "no {words:?} in:\n{}{}",
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn fails(self, words: &str) -> String {
        assert_eq!(self.code, 1, "{}{}", self.out, self.err);
        self.says(words).out
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.succeeds()).unwrap()
    }
}
