//! Finding one's own root again, by an npub, by the root itself, or in a backup file.

use std::rc::Rc;

use coldseal_protocol::keys::RootKey;
use coldseal_text::{Context, Result, t};

use crate::{
    Companion,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::parts::AccountForm,
        session::Session,
        task::Task,
        ui::{ChosenFile, Ui},
    },
    operations::{
        backup,
        backup::{BackupFile, Imported},
        ceremony, find_account,
        find_account::{AccountName, Claimant},
    },
    plan::response,
    relay::RelayUrl,
    timestamps::well_known,
};

pub struct FindRoots(AccountForm);

/// A thief can make a root claim the account too, so only the signer can tell which is the user's.
struct ChooseRoot {
    /// Oldest first.
    claimants: Vec<Claimant>,
    source: Source,
}

#[derive(Clone)]
enum Source {
    File(Rc<BackupFile>),
    /// The root was typed, and these relays were ticked.
    Typed(Vec<RelayUrl>),
    Relays(Search),
}

#[derive(Clone)]
struct Search {
    name: AccountName,
    /// The relays to ask. They are not taken from the key's relay list, which may be a thief's.
    urls: Vec<RelayUrl>,
    /// How often "Check the dates" was pressed.
    date_checks: usize,
    awaits_dates: bool,
}

impl FindRoots {
    pub fn new(session: &Session) -> Result<Self> {
        let begun = ceremony::records(&session.companion)?.unfinished_adoption();
        AccountForm::new(session.store(), begun).map(Self)
    }
}

impl Screen for FindRoots {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("account-title"));
        ui.lead(t!("pair-lead"));
        self.0.show(ui, |_| {});
        if let Some(file) = ui.aside(|ui| ui.file_button(t!("pair-have-backup"))) {
            return open_backup(session, &file);
        }
        if ui.primary(t!("account-find")) {
            let (typed, urls) = (self.0.name(), self.0.relays()?);
            if let Ok(root) = typed.parse() {
                let claimants = vec![Claimant { root, existed_by: None }];
                return Ok(Next::push(ChooseRoot { claimants, source: Source::Typed(urls) }));
            }
            let search = Search { name: typed.parse()?, urls, date_checks: 0, awaits_dates: false };
            return Ok(Next::Wait(t!("account-looking"), search.start(session)));
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}

impl Search {
    fn start(self, session: &Session) -> Task<Result<Next>> {
        session.spawn(async move |companion, saved| {
            let last_check = self.date_checks.checked_sub(1);
            let headers =
                last_check.map(|last| well_known::header_server_to_offer(&companion.store, last));
            let relays = saved.with_urls(self.urls.clone())?;
            let (claimants, awaits_dates) =
                find_account::claimants(&relays, &self.name, headers.transpose()?).await?;
            let source = Source::Relays(Self { awaits_dates, ..self });
            Ok(Next::replace(ChooseRoot { claimants, source }))
        })
    }
}

pub fn open_backup(session: &Session, file: &ChosenFile) -> Result<Next> {
    let reader = session.open_file(file)?;
    let task = session.spawn_offline(async move |companion| {
        take_backup(
            companion,
            BackupFile::open(reader).await.context(t!("backup-file-unreadable"))?,
        )
        .await
    });
    Ok(Next::Wait(t!("backup-file-reading"), task))
}

/// A companion with no root asks first which of the file's roots is the user's.
pub async fn take_backup(companion: &Companion, file: BackupFile) -> Result<Next> {
    let roots = backup::roots_in(companion, &file)?;
    let first = *roots.first().context(t!("backup-file-no-keys"))?;
    if let Some(own) = companion.store.root()?.filter(|own| roots.contains(own)) {
        return import(companion, &file, own).await;
    }
    response::check_can_pair(&ceremony::records(companion)?, first)?;
    let claimants = roots.into_iter().map(|root| Claimant { root, existed_by: None }).collect();
    Ok(Next::push(ChooseRoot { claimants, source: Source::File(file.into()) }))
}

async fn import(companion: &Companion, file: &BackupFile, root: RootKey) -> Result<Next> {
    let Imported { versions, posts, foreign, malformed, is_cut_off, relays, .. } =
        backup::import(companion, file, Some(root)).await?;
    let next =
        Next::Go(if companion.store.relays()?.is_empty() { Route::Relays } else { Route::Home });
    let skipped = foreign + malformed;
    let mut report = vec![t!("backup-file-imported", versions)];
    report.extend((posts > 0).then(|| t!("backup-file-posts", posts)));
    report.extend(relays.report());
    report.extend((skipped > 0).then(|| t!("backup-file-skipped", skipped)));
    report.extend(is_cut_off.then(|| t!("backup-file-cut-off").into()));
    Ok(next.telling(
        if skipped > 0 || is_cut_off { Tone::Warning } else { Tone::Good },
        report.join(" "),
    ))
}

impl ChooseRoot {
    fn pair(&self, session: &Session, root: RootKey) -> Result<Next> {
        let urls = match &self.source {
            Source::File(file) => {
                let file = file.clone();
                let task = session
                    .spawn_offline(async move |companion| import(companion, &file, root).await);
                return Ok(Next::Wait(t!("backup-file-reading"), task));
            }
            Source::Typed(urls) | Source::Relays(Search { urls, .. }) => urls,
        };
        session.store().atomically(|| {
            ceremony::pair(&session.companion, root)?;
            session.store().add_relays(urls)
        })?;
        Ok(Next::Go(Route::Home))
    }
}

impl Screen for ChooseRoot {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("compare-title"));
        ui.lead(t!("compare-roots-lead", roots = self.claimants.len()));
        if let Source::Relays(search @ Search { awaits_dates: true, date_checks, .. }) =
            &self.source
        {
            let server = well_known::header_server_to_offer(session.store(), *date_checks)?;
            ui.notice(Tone::Info, t!("dates-offer", server = server.place()));
            if ui.primary(t!("dates-check")) {
                let search = Search { date_checks: date_checks + 1, ..search.clone() };
                return Ok(Next::Wait(t!("dates-checking"), search.start(session)));
            }
        }
        for &Claimant { root, existed_by } in &self.claimants {
            let is_chosen = ui.card(|ui| {
                ui.fingerprint(root);
                if let Some(time) = existed_by {
                    ui.caption(t!("compare-existed-by", date = session.day(time)));
                }
                ui.button(t!("compare-this-one"))
            });
            if is_chosen {
                return self.pair(session, root);
            }
        }
        if ui.back(t!("compare-another")) {
            return Ok(Next::Go(Route::Home).telling(Tone::Warning, t!("compare-another-advice")));
        }
        Ok(Next::Stay)
    }
}
