//! `adopt` and `move-in`: bringing an account along.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use serde_json::json;

use super::{
    Setting,
    ceremony::{introduce, send},
    sources::Sources,
};
use crate::{
    cli::{
        ask::{self, PassphraseSource},
        output::Output,
        print::{self, note},
    },
    companion::{
        exchange,
        move_in::{self, Belonging, CANNOT_MOVE, Choices, MoveError},
        publish::{self, Fate},
        relay::Relays,
        signatory::Signatory,
    },
    protocol::{event::Event, keys::PublicKey, time},
    system,
};

/// Ask the root to take an existing Nostr key as epoch 0
///
/// The root must never have signed. After `sign`, give that key to `receive` with --key-file.
#[derive(Args)]
#[command(after_help = "Example:\n  coldseal-online adopt npub1... --out request.png")]
pub struct Adopt {
    /// The account's public key
    #[arg(value_name = "NPUB")]
    key: PublicKey,
    #[command(flatten)]
    output: Output,
    /// The date of the event, in Unix seconds or ISO 8601 [default: now]
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    at: Option<u64>,
    #[command(flatten)]
    sources: Sources,
}

/// Carry the profile, follows, mutes and relay lists to the new key
///
/// It shows what it will publish, and asks. --key-file is the new key; without it, the events are
/// printed unsigned. Nothing that the new key has published is replaced.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online move-in --key-file new.txt
  coldseal-online move-in --key-file new.txt --old-key-file old.txt --farewell --pointer")]
pub struct MoveIn {
    /// The old key, for private mutes, the farewell and the pointer
    #[arg(long, value_name = "FILE")]
    old_key_file: Option<PathBuf>,
    /// Read the old ncryptsec's passphrase from a file [default: ask]
    #[arg(long, value_name = "FILE")]
    old_key_passphrase_file: Option<PathBuf>,
    /// Leave this out. It may repeat
    #[arg(long, value_enum, value_name = "WHAT")]
    skip: Vec<Belonging>,
    /// Also take what the old key changed after the rotation. After a theft this does nothing
    #[arg(long)]
    take_latest: bool,
    /// Post a note from the old key that names the new one
    #[arg(long)]
    farewell: bool,
    /// Name the new key at the top of the old key's profile
    #[arg(long)]
    pointer: bool,
    /// Publish without asking
    #[arg(long)]
    yes: bool,
}

impl Adopt {
    pub fn run(self, setting: &Setting) -> Result<()> {
        self.output.check()?;
        let time = self.at.unwrap_or_else(system::now);
        let asked = self
            .sources
            .with(setting, |lookup| Ok(exchange::ask_to_adopt(lookup, self.key, time)?))?;
        introduce(&asked);
        send(&asked.request, &self.output, setting.json.then(|| json!({"pubkey": self.key})))
    }
}

impl MoveIn {
    pub fn run(self, setting: &Setting) -> Result<()> {
        let (relays, now) = (setting.network.relays(&setting.store, true)?, system::now());
        let verdict = Sources::default().look_up(setting, setting.paired()?.into())?;
        let mut plan =
            move_in::plan(verdict.lineage().ok_or(MoveError::NoRotation)?, &relays, now)?;
        let Self { take_latest, farewell, pointer, .. } = self;
        plan.choices = Choices { skipped: self.skip, take_latest, farewell, pointer };
        let new = setting.network.key(&relays)?;
        let (flag, file) = ("--old-key-passphrase-file", self.old_key_passphrase_file.as_deref());
        let passphrase = PassphraseSource { name: "Old key's passphrase", flag, file };
        let old = self
            .old_key_file
            .as_deref()
            .map(|path| super::network::open_key(path, &passphrase, &relays))
            .transpose()?;
        new.iter().try_for_each(|key| key.check_is(plan.new.pubkey))?;
        old.iter().try_for_each(|key| plan.check_is_earlier(key))?;

        let both = old.as_ref().zip(new.as_ref());
        let mut page = format!(
            "{}\n\n{CANNOT_MOVE}",
            print::table(&plan.rows(both.map(|(old, _)| old.pubkey())))
        );
        page.extend(plan.warnings.iter().map(|warning| format!("\nWarning: {warning}")));
        if plan.has_later_versions() && !take_latest {
            page += "\nIf the changes after the rotation are your own, add --take-latest.";
        }
        if !farewell && !pointer {
            page += "\nWith --old-key-file, --farewell and --pointer tell your followers the news.";
        }
        let drafts = [(plan.carried(both)?, new.as_ref()), (plan.parting(now), old.as_ref())];
        let will_publish = drafts.iter().any(|(events, key)| !events.is_empty() && key.is_some());
        ask::present(&page, will_publish && !self.yes)?;
        ask::confirm("publish", self.yes || !will_publish)?;
        if let Some((place, entry)) = plan.nip05() {
            note!("For your NIP-05 name, put this in {place}:\n  {entry}");
        }
        drafts
            .into_iter()
            .try_for_each(|(events, key)| sign_and_publish(events, key, &relays, setting.json))
    }
}

/// Publishes events, or prints them unsigned if their key is not at hand.
pub fn sign_and_publish(
    events: Vec<Event>,
    key: Option<&Signatory>,
    relays: &Relays,
    json: bool,
) -> Result<()> {
    let Some(key) = key else {
        if !events.is_empty() {
            note!(
                "Their key was not given, so these events are printed for another tool to sign \
                 and publish."
            );
        }
        return events.iter().try_for_each(print::json);
    };
    let postings = publish::sign_and_post(events, key, relays)?;
    for posting in &postings {
        let answers = posting.fates.iter().map(|(relay, fate)| (relay.to_string(), fate));
        if json {
            let answer = |(relay, fate): (_, &Fate)| json!({"relay": relay, "served": fate.is_served(), "answer": fate.to_string()});
            let answers: Vec<_> = answers.map(answer).collect();
            print::json(&json!({
                "event": posting.event,
                "published": posting.is_published(),
                "relays": answers,
            }))?;
        } else {
            print::line(&answers.fold(posting.verdict(), |text, (relay, fate)| {
                format!("{text}\n  {relay}  {fate}")
            }))?;
        }
    }
    if !postings.iter().all(publish::Posting::is_published) {
        bail!("no relay serves some of that. Try again later, or add another relay");
    }
    Ok(())
}
