//! Measures how soon input past each limit is refused, under a 1 GB cap on memory.

#[path = "common/oversized.rs"]
mod oversized;

use std::{fs, path::Path, process::Command, time::Instant};

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors/v1");
    fs::create_dir(folder.join("signer")).unwrap();
    fs::copy(fixtures.join("vault.age"), folder.join("signer/vault.age")).unwrap();
    fs::write(folder.join("passphrase"), "correct horse battery staple").unwrap();

    println!("Refusing input past a limit, as a whole process:");
    for case in oversized::cases(folder) {
        let mut command = Command::new("time");
        command.args(["--quiet", "--format=%M", "--output=peak", "prlimit", "--as=1000000000"]);
        match case.is_for_signer {
            true => command.env("COLDSEAL_HOME", "signer").args([
                env!("CARGO_BIN_EXE_coldseal"),
                "--allow-network",
                "--passphrase-file=passphrase",
            ]),
            false => {
                command.env("COLDSEAL_HOME", "companion").arg(env!("CARGO_BIN_EXE_coldseal-online"))
            }
        };
        let began = Instant::now();
        let output = command.args(case.arguments.split(' ')).current_dir(folder).output().unwrap();
        let time = began.elapsed();
        assert!(
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
                .contains(case.refusal)
        );
        let peak: f64 = fs::read_to_string(folder.join("peak")).unwrap().trim().parse().unwrap();
        println!("  {:16} {time:8.0?} {:6.1} MB", case.name, peak * 1.024e-3);
    }
}
