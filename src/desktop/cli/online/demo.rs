//! `demo`: both real programs, a practice root in a scratch folder, and a relay on loopback.

use std::{
    env,
    path::{Path, PathBuf},
    process::{Command, Output, Stdio},
};

use clap::Args;
use coldseal_companion::{
    operations::publish,
    relay::{RelayUrl, Relays},
};
use coldseal_native::{Runtime, loopback_relay, open_secret_key, parse_secret_key};
use coldseal_protocol::{event::Event, time};
use coldseal_system as system;
use coldseal_system::files;
use coldseal_text::{Context, Problem, Result, ensure};
use serde_json::Value;

use crate::cli::{print, print::note};

const LABELS: [&str; 3] = ["spring", "summer", "autumn"];
const HOUR: u64 = 3600;

/// Watch the whole ceremony on this machine, with a practice root and a relay on loopback
///
/// It rotates twice, then plays a thief who replays the first key and binds it to a root of his
/// own. It touches none of your data.
#[derive(Args)]
pub struct Demo;

impl Demo {
    pub fn run(self, json: bool) -> Result<()> {
        let folder = tempfile::tempdir().context("cannot make a scratch folder. Check TMPDIR")?;
        let scratch = Scratch { folder: folder.path(), relay: loopback_relay::start()? };
        let (relay, now) = (&scratch.relay, system::now());

        note!(
            "== 1. The signer takes a practice root. A real one comes from `coldseal init`, \
             offline."
        );
        scratch.write_random("passphrase.txt")?;
        let root = scratch.make_root("owner")?;

        let mut events: Vec<Event> = Vec::new();
        for (number, label) in (0..).zip(LABELS) {
            let step = if number == 0 { "The first epoch" } else { "A rotation" };
            note!("\n== {}. {step}: \"{label}\".", number + 2);
            let at = time::show(now - (3 - number) * HOUR).replace(" UTC", "Z").replace(' ', "T");
            events.push(scratch.ceremony("owner", &format!("request {label} --at {at}"), "")?);
        }
        let (first, last) = (&events[0].pubkey, &events[2].pubkey);

        note!("\n== 5. A friend, who knows only the first key, asks which key speaks today.");
        let ask = |whom: &str| format!("status {whom} --relay {relay}");
        scratch.show("friend", &ask(first))?;

        note!(
            "\n== 6. A thief gets the key of \"{}\", and publishes its event again with today's \
             date.",
            LABELS[0]
        );
        let stolen =
            scratch.signer("owner", &format!("export-key {} --format nsec --yes", LABELS[0]))?;
        scratch.replay(&events[0], &stolen, now)?;

        note!("\n== 7. He puts that key under a root of his own, and rotates to his own key.");
        files::create(&scratch.folder.join("stolen.txt"), stolen.as_bytes())?;
        scratch.make_root("thief")?;
        scratch.ceremony("thief", &format!("adopt {first}"), " --key-file stolen.txt")?;
        scratch.ceremony("thief", "request mine", "")?;

        note!("\n== 8. A stranger who starts from the stolen key is shown both claims.");
        let strangers = scratch.status("stranger", &ask(first))?;
        note!("\n== 9. The friend asks again, and so does a newcomer who knows the root.");
        let (friends, status) =
            (scratch.status("friend", &ask(first))?, scratch.status("newcomer", &ask(&root))?);
        ensure!(
            strangers["state"] == "conflict"
                && [&friends, &status].iter().all(|status| status["active"]["pubkey"] == **last),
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

/// Runs both programs in the scratch folder.
struct Scratch<'s> {
    folder: &'s Path,
    relay: RelayUrl,
}

impl Scratch<'_> {
    fn write_random(&self, name: &str) -> Result<()> {
        let mut random = [0; 32];
        system::fill_randomly(&mut random)?;
        Ok(files::create(&self.folder.join(name), hex::encode(random).as_bytes())?)
    }

    fn make_root(&self, who: &str) -> Result<String> {
        self.write_random(&format!("{who}.txt"))?;
        let restored = self.signer(who, &format!("restore --unused --in {who}.txt --json"))?;
        let restored: Value = serde_json::from_str(&restored)?;
        Ok(restored["root"].as_str().context("the signer named no root")?.into())
    }

    /// Runs one ceremony, from the request to publishing, and returns the received event.
    fn ceremony(&self, who: &str, request: &str, receiving: &str) -> Result<Event> {
        self.companion(who, &format!("{request} --out request.png"))?;
        self.signer(who, "sign --in request.png --out response.png --yes")?;
        let event = self.companion(who, &format!("receive --in response.png{receiving}"))?;
        self.show(who, &format!("publish --relay {}", self.relay))?;
        Ok(serde_json::from_str(&event)?)
    }

    fn signer(&self, who: &str, arguments: &str) -> Result<String> {
        let beside = env::current_exe()?.with_file_name("coldseal");
        let program = if beside.exists() { beside } else { PathBuf::from("coldseal") };
        note!("\n$ coldseal {arguments}");
        let flags = format!("--home {who}-signer --passphrase-file passphrase.txt --allow-network");
        results(self.run(&program, &format!("{arguments} {flags}"), Stdio::inherit())?)
    }

    fn companion(&self, who: &str, arguments: &str) -> Result<String> {
        results(self.try_companion(who, arguments)?)
    }

    fn try_companion(&self, who: &str, arguments: &str) -> Result<Output> {
        note!("\n$ coldseal-online {arguments}");
        self.run(&env::current_exe()?, &format!("{arguments} --home {who}"), Stdio::inherit())
    }

    fn show(&self, who: &str, arguments: &str) -> Result<()> {
        note!("{}", self.companion(who, arguments)?.trim_end());
        Ok(())
    }

    /// Prints the status in words, and returns it as JSON. A conflict is no failure of the demo.
    fn status(&self, who: &str, arguments: &str) -> Result<Value> {
        note!("{}", String::from_utf8(self.try_companion(who, arguments)?.stdout)?.trim_end());
        let again = format!("{arguments} --home {who} --json");
        Ok(serde_json::from_slice(&self.run(&env::current_exe()?, &again, Stdio::null())?.stdout)?)
    }

    fn run(&self, program: &Path, arguments: &str, messages: Stdio) -> Result<Output> {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(self.folder).stderr(messages);
        command.output().context(format!(
            "the demo cannot run {}. Install both programs in one folder",
            files::name(program)
        ))
    }

    fn replay(&self, original: &Event, stolen: &str, now: u64) -> Result<()> {
        let statuses = Runtime::new()?.block_on(async {
            let key = open_secret_key(parse_secret_key(stolen)?, None).await?;
            let replay = key.sign(Event { created_at: now, ..original.clone() }).await?;
            let relays = Relays::none(&coldseal_native::host());
            Ok::<_, Problem>(publish::deliver(&self.relay, &relays, &[&replay]).await)
        })?;
        ensure!(
            statuses[0].is_served(),
            "the relay did not take the thief's event: {}",
            statuses[0]
        );
        note!(
            "The relay now serves the thief's event in place of the original. By date, it is the \
             newest."
        );
        Ok(())
    }
}

fn results(output: Output) -> Result<String> {
    ensure!(output.status.success(), "that step of the demo failed");
    Ok(String::from_utf8(output.stdout)?)
}
