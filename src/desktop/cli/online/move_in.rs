//! `move-in`: carrying the profile and lists to a new key.

use std::path::PathBuf;

use clap::Args;
use coldseal_companion::{
    operations::move_in::{
        check_is_earlier, decrypt_lists, gather, new_key_permissions, old_key_permissions, publish,
    },
    plan::{
        account::{Choices, Skip},
        move_in,
        move_in::{MovePlan, MoveSurvey, Opened},
        notices::pointing_to_stolen_keys,
    },
};
use coldseal_text::{Result, ensure, inert, t};

use super::{context::CommandContext, keys::KeySource, posting, undo::version_id};
use crate::cli::{ask, ask::PassphraseSource, print::note};

const MAX_ANNOUNCEMENT: usize = 4000;

/// Carry the profile, the follows and all other lists to the new key
///
/// It shows what it will publish, and asks. --key-file or --nostrconnect gives the new key; without
/// it, the events are printed unsigned. What the new key has published already is added to, and
/// never lost. It is safe to repeat.
#[derive(Args)]
#[command(after_help = "Examples:
  coldseal-online move-in --key-file new.txt
  coldseal-online move-in --nostrconnect --skip follow-sets:work --skip-field lud16
  coldseal-online move-in --key-file new.txt --old-key-file old.txt --announce --farewell --pointer")]
pub struct MoveIn {
    /// The old key, for private entries, the farewell and the pointer
    #[arg(long, value_name = "FILE")]
    old_key_file: Option<PathBuf>,
    /// Read the old ncryptsec's passphrase from a file [default: ask]
    #[arg(long, value_name = "FILE")]
    old_key_passphrase_file: Option<PathBuf>,
    /// In place of --old-key-file, show a code for a signer app to scan
    #[arg(long, conflicts_with = "old_key_file")]
    old_nostrconnect: bool,
    /// Leave this out: profile, follows, mutes, relays, dm-relays, bookmarks, follow-sets:NAME and
    /// so on. It may repeat
    #[arg(long, value_name = "WHAT")]
    skip: Vec<Skip>,
    /// Leave out the fields and tags with this name. It may repeat
    #[arg(long, value_name = "NAME")]
    skip_field: Vec<String>,
    /// Carry the fields and tags with this name, although they name a retired key. It may repeat
    #[arg(long, value_name = "NAME")]
    keep_field: Vec<String>,
    /// Give a field of the profile this value, or with none remove it. It may repeat
    #[arg(long, value_name = "NAME=VALUE", value_parser = field_value)]
    set_field: Vec<(String, String)>,
    /// Publish your articles again under the new key
    #[arg(long)]
    articles: bool,
    /// Publish your pinned notes again under the new key
    #[arg(long)]
    pinned_notes: bool,
    /// Leave this post out of those two. It may repeat
    #[arg(long, value_name = "ID", value_parser = version_id)]
    skip_post: Vec<String>,
    /// Carry this version or post, as the review or `copy` lists it. It may repeat
    #[arg(long = "use", value_name = "ID", value_parser = version_id)]
    picked: Vec<String>,
    /// Also take what the old key changed after the rotation. After a theft this does nothing
    #[arg(long)]
    take_latest: bool,
    /// List every account, note and private entry, in place of their number
    #[arg(long)]
    list_all: bool,
    /// Post a note from the new key, with the old npub, your fingerprint and your link
    #[arg(long)]
    announce: bool,
    /// Begin that note with these words of your own, of up to 4,000 characters
    #[arg(long, value_name = "TEXT", requires = "announce", value_parser = announcement_words)]
    announce_text: Option<String>,
    /// Post a note from the old key that names the new one
    #[arg(long)]
    farewell: bool,
    /// Make the old key's profile point to the new key, with another name and no picture. Any
    /// retired key can be given for that
    #[arg(long)]
    pointer: bool,
    /// Publish without asking
    #[arg(long)]
    yes: bool,
}

fn field_value(text: &str) -> Result<(String, String), String> {
    let (name, value) = text
        .split_once('=')
        .filter(|(name, _)| !name.is_empty())
        .ok_or("give a name, = and a value, like lud16=ada@example.com")?;
    Ok((name.into(), value.into()))
}

fn announcement_words(text: &str) -> Result<String, &'static str> {
    match text.chars().count() {
        ..=MAX_ANNOUNCEMENT => Ok(text.into()),
        _ => Err("that is over 4,000 characters. Shorten it"),
    }
}

impl MoveIn {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        let mut choices = self.choices();
        let relays = context.relays()?;
        let found = context.block_on(gather(&context.companion, &relays, &choices))?;
        let survey = &found.survey;
        if survey.has_wallet() {
            ask::present(&format!("Warning: {}\n", t!("move-empty-the-wallet")), !self.yes)?;
        }
        let new = context
            .key_called("your NEW key", new_key_permissions(context.store(), &survey.account)?)?;
        new.iter().try_for_each(|key| key.check_is(survey.account.active.pubkey))?;
        let old = context.open_key(&self.old_key(), &old_key_permissions())?;
        old.iter().try_for_each(|key| check_is_earlier(survey, &choices, key))?;
        choices.old_key = old.as_ref().map(|key| key.pubkey());

        let mut opened = Opened::default();
        if let Some((old, new)) = old.as_deref().zip(new.as_deref()) {
            context.block_on(decrypt_lists(survey, &choices, [old, new], &mut opened));
        }
        let moving = move_in::plan(&found, &choices, &opened)?;
        let keys: Vec<_> = new.iter().chain(&old).cloned().collect();
        let will_ask = !self.yes && keys.iter().any(|key| moving.plan.needs(key.pubkey()));
        let (presented, shown) = moving.plan.show(|review| {
            let page = format!("{}\n\n{}", posting::describe(review), self.advice(&found, &moving));
            ask::present(&page, will_ask)
        });
        presented?;
        ask::confirm("publish", !will_ask)?;
        let report =
            context.block_on(publish(&context.companion, &relays, &moving, &shown, &keys))?;
        let published = posting::report(context, &shown, &report.postings);
        moving.afterwards.iter().for_each(|task| note!("{task}"));
        published?;
        ensure!(
            new.is_none() || moving.stuck.is_empty(),
            "this was left behind in whole or in part, for the reason above: {}. Nothing is lost, and the same command \
             carries on",
            moving.stuck.join(", ")
        );
        ensure!(
            !moving.are_notices_stuck,
            "your followers were not told in full, for the reason above. The same command carries on"
        );
        Ok(())
    }

    fn choices(&self) -> Choices {
        let Self { take_latest, farewell, pointer, list_all, articles, pinned_notes, .. } = *self;
        Choices {
            skipped: self.skip.clone(),
            picked: self.picked.clone(),
            kept_fields: self.keep_field.clone(),
            skipped_fields: self.skip_field.clone(),
            edited_fields: self.set_field.iter().cloned().collect(),
            articles,
            pinned_notes,
            skipped_posts: self.skip_post.clone(),
            take_latest,
            announce: self.announce,
            announcement_words: self.announce_text.clone(),
            farewell,
            pointer,
            old_key: None,
            only_notices: false,
            list_all,
        }
    }

    fn old_key(&self) -> KeySource<'_> {
        let (flag, file) = ("--old-key-passphrase-file", self.old_key_passphrase_file.as_deref());
        KeySource {
            file: self.old_key_file.as_deref(),
            passphrase: PassphraseSource { name: "Old key's passphrase", flag, file },
            app: self.old_nostrconnect.then_some("your OLD key"),
        }
    }

    fn advice(&self, MoveSurvey { survey, notices, .. }: &MoveSurvey, moving: &MovePlan) -> String {
        let failed = survey.failed_relays().into_keys().next();
        let held = moving.doubtful.iter().find(|name| !self.keep_field.contains(name));
        let lines = [
            Some(t!("move-cannot-move").into()),
            moving.options.iter().any(|one| one.has_choice).then(|| {
                "To carry another version, add --use ID. `coldseal-online copy` lists them.".into()
            }),
            moving.posts.iter().any(|post| !post.is_chosen).then(|| {
                "To publish posts again, add --articles and --pinned-notes, or --use ID for one.".into()
            }),
            held.map(|name| {
                let name = inert(name, 40);
                format!("To carry what names a retired key, add its field, like --keep-field {name}.")
            }),
            (moving.has_later_versions && !self.take_latest).then(|| {
                "If the changes after the rotation are your own, add --take-latest.".into()
            }),
            failed
                .map(|relay| format!("If {relay} has closed for good, add --skip-relay {relay}.")),
            (!self.list_all)
                .then(|| "--list-all lists every account, note and private entry.".into()),
            (!self.announce && notices.announcement.is_none())
                .then(|| "--announce tells your followers, in a note from the new key.".into()),
            (!self.farewell && !self.pointer).then(|| {
                "With --old-key-file, --farewell and --pointer tell your followers the news.".into()
            }),
            (notices.link.is_none() && (self.announce || self.farewell)).then(|| {
                "The note has no link. To add one, first run `coldseal-online link --site URL`.".into()
            }),
        ];
        let misleading = pointing_to_stolen_keys(survey).into_iter().map(|key| {
            let warning = t!("home-points-to-stolen-key", npub = key.to_npub());
            format!("{warning} Give it as --old-key-file, with --pointer.")
        });
        lines.into_iter().flatten().chain(misleading).collect::<Vec<_>>().join("\n")
    }
}
