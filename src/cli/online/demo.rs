//! `demo`: both real programs, a practice root in a scratch folder, and a relay on loopback.

use std::{
    env,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use serde_json::Value;

use crate::{
    cli::print::{self, note},
    companion::{
        publish,
        relay::{RelayUrl, Relays, practice},
        signatory::KeyFile,
    },
    protocol::{event::Event, time},
    system::{self, files},
};

const LABELS: [&str; 3] = ["spring", "summer", "autumn"];
const HOUR: u64 = 3600;

/// Watch the whole ceremony on this machine, with a practice root and a relay on loopback
///
/// It rotates twice, then plays a thief who replays the first key. It touches none of your data.
#[derive(Args)]
pub struct Demo;

impl Demo {
    pub fn run(self, json: bool) -> Result<()> {
        let scratch = tempfile::tempdir().context("cannot make a scratch folder. Check TMPDIR")?;
        let stage = Stage { folder: scratch.path(), relay: practice::start()? };
        let (relay, now) = (&stage.relay, system::now());

        note!(
            "== 1. The signer takes a practice root. A real one comes from `coldseal init`, \
             offline."
        );
        for name in ["seed.txt", "passphrase.txt"] {
            let mut random = [0; 32];
            system::fill_randomly(&mut random)?;
            files::create(&stage.folder.join(name), hex::encode(random).as_bytes())?;
        }
        let restored: Value =
            serde_json::from_str(&stage.signer("restore --unused --in seed.txt --json")?)?;
        let root = restored["root"].as_str().context("the signer named no root")?;

        let mut events: Vec<Event> = Vec::new();
        for (number, label) in (0..).zip(LABELS) {
            let step = if number == 0 { "The first epoch" } else { "A rotation" };
            note!("\n== {}. {step}: \"{label}\".", number + 2);
            let at = time::show(now - (3 - number) * HOUR).replace(" UTC", "Z").replace(' ', "T");
            stage.companion("owner", &format!("request {label} --at {at} --out request.png"))?;
            stage.signer("sign --in request.png --out response.png --yes")?;
            events.push(serde_json::from_str(
                &stage.companion("owner", "receive --in response.png")?,
            )?);
            note!("{}", stage.companion("owner", &format!("publish --relay {relay}"))?.trim_end());
        }

        note!(
            "\n== 5. A thief gets the key of \"{}\", and publishes its event again with today's \
             date.",
            LABELS[0]
        );
        stage.replay(
            &events[0],
            &stage.signer(&format!("export-key {} --format nsec --yes", LABELS[0]))?,
            now,
        )?;

        note!("\n== 6. A newcomer, who knows only the root, asks which key speaks for it.");
        let ask = format!("status {root} --relay {relay}");
        note!("{}", stage.companion("newcomer", &ask)?.trim_end());
        let status: Value =
            serde_json::from_str(&stage.companion("second-newcomer", &format!("{ask} --json"))?)?;
        ensure!(
            status["active"]["pubkey"] == *events[2].pubkey,
            "the thief fooled `status`. Please report this"
        );
        if json {
            return print::json(&status);
        }
        print::line(&format!(
            "\nThe thief fooled no one: \"{}\" is still the active epoch.",
            LABELS[2]
        ))
    }
}

struct Stage<'s> {
    folder: &'s Path,
    relay: RelayUrl,
}

impl Stage<'_> {
    fn signer(&self, arguments: &str) -> Result<String> {
        let beside = env::current_exe()?.with_file_name("coldseal");
        let program = if beside.exists() { beside } else { PathBuf::from("coldseal") };
        note!("\n$ coldseal {arguments}");
        self.run(
            &program,
            &format!("{arguments} --home signer --passphrase-file passphrase.txt --allow-network"),
        )
    }

    fn companion(&self, home: &str, arguments: &str) -> Result<String> {
        note!("\n$ coldseal-online {arguments}");
        self.run(&env::current_exe()?, &format!("{arguments} --home {home}"))
    }

    /// Returns the program's results. Its messages go straight to the user.
    fn run(&self, program: &Path, arguments: &str) -> Result<String> {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(self.folder).stderr(Stdio::inherit());
        let output = command.output().with_context(|| {
            format!(
                "the demo cannot run {}. Install both programs in one folder",
                files::name(program)
            )
        })?;
        ensure!(output.status.success(), "that step of the demo failed");
        Ok(String::from_utf8(output.stdout)?)
    }

    fn replay(&self, original: &Event, stolen: &str, now: u64) -> Result<()> {
        let KeyFile::Open(key) = KeyFile::parse(stolen)? else {
            bail!("the stolen key is encrypted")
        };
        let replay = key.sign(Event { created_at: now, ..original.clone() });
        let relays = Relays::none();
        let fates = publish::deliver(&self.relay, &relays, &[&replay]);
        ensure!(fates[0].is_served(), "the relay did not take the thief's event: {}", fates[0]);
        note!(
            "The relay now serves the thief's event in place of the original. By date, it is the \
             newest."
        );
        Ok(())
    }
}
