//! Which key speaks for an identity, and its records: events to judge, to import and to export.

use coldseal_judge::{Answer, Attribution, Claim, Identity, Verdict};
use coldseal_protocol::lineage::State;
use coldseal_text::{Result, bail, inert, sentence, t};

use crate::{
    event_file::FileEntry,
    flows::{
        Tone,
        screen::{Next, Screen},
        screens::{
            desktop::date_check::DateCheck,
            pair,
            parts::{save_events, timeline},
        },
        session::Session,
        task::Task,
        ui::{ChosenFile, TextInput, Ui},
    },
    operations::{
        backup,
        backup::{BackupFile, Imported},
        lookup::Lookup,
        publish::no_relay,
        watch::{Look, Watcher},
    },
    plan::{alert_kind::Kind, verdict_rows},
};

const MAX_ATTRIBUTIONS_SHOWN: usize = 200;

#[derive(Default)]
pub struct LookUp {
    typed: TextInput,
    dates: DateCheck,
    asking: Option<Task<Result<Findings>>>,
}

struct Findings {
    verdict: Verdict,
    notices: Vec<(Tone, String)>,
    /// For the events of a file, each with its id.
    attributions: Vec<(String, Attribution)>,
}

impl LookUp {
    fn ask(
        &mut self,
        session: &Session,
        work: impl AsyncFnOnce(Lookup<'_>) -> Result<Findings> + 'static,
    ) {
        let headers = self.dates.source.clone();
        self.asking = Some(session.spawn(async move |companion, relays| {
            work(Lookup::with_headers(companion, relays, headers)).await
        }));
    }

    /// `choice` is a claim that the user has chosen to believe from now on.
    fn look_up(&mut self, session: &Session, choice: Option<Claim>) -> Result<()> {
        let identity = self.typed.text().parse()?;
        self.ask(session, async move |mut lookup| {
            if let Some(claim) = choice {
                lookup.choose_claim(claim.key, claim.pin()).await?;
            }
            let Look { verdict, alerts, .. } = Watcher::new(lookup, identity).look().await?;
            let tone = |kind| if kind == Kind::NewEpoch { Tone::Info } else { Tone::Bad };
            // The verdict's own warning tells of a conflict.
            let news = alerts.iter().filter(|one| one.kind != Kind::Conflict);
            let notices = news.map(|one| (tone(one.kind), sentence(&one.message))).collect();
            Ok(Findings { verdict, notices, attributions: Vec::new() })
        });
        Ok(())
    }

    fn judge(&mut self, session: &Session, file: &ChosenFile) -> Result<()> {
        let identity = self.typed.text().parse()?;
        let reader = session.open_file(file)?;
        self.ask(session, async move |mut lookup| {
            let file = backup::read_events(&*reader).await?;
            let verdict = lookup.verdict(identity).await?;
            let attribute = |entry: &FileEntry| {
                let id = entry.as_ref().ok().and_then(|event| event.id.as_deref());
                (inert(id.unwrap_or_default(), 12), verdict.attribute(entry.as_ref()))
            };
            let attributions: Vec<_> = file.entries.iter().map(attribute).collect();
            let speaking = attributions.iter().filter(|(_, one)| one.answer == Answer::Yes).count();
            let summary = t!("lookup-speaking", speaking, events = attributions.len());
            Ok(Findings { verdict, notices: vec![(Tone::Info, summary)], attributions })
        });
        Ok(())
    }
}

/// If the companion is not paired, a backup leads to pairing. Otherwise the file is imported, and
/// its first identity is looked up.
fn import(session: &Session, file: &ChosenFile) -> Result<Next> {
    let reader = session.open_file(file)?;
    let task = session.spawn(async move |companion, relays| {
        let file = BackupFile::open(reader).await?;
        if file.is_backup() && companion.store.root()?.is_none() {
            return pair::take_backup(companion, file).await;
        }
        let Imported { lineages, masters, versions, foreign, malformed, is_cut_off, .. } =
            backup::import(companion, &file, None).await?;
        let (identity, kept): (Identity, _) = match (lineages.first(), companion.store.tree()?) {
            (Some(first), _) => {
                (first.root().into(), t!("lookup-kept-lineages", roots = lineages.len()))
            }
            (None, Some(key)) if masters > 0 => (key.into(), t!("lookup-kept-master").into()),
            (None, _) => bail!(t!("lookup-nothing-valid")),
        };
        let mut notices = vec![(Tone::Good, kept)];
        if versions > 0 {
            notices.push((Tone::Good, t!("lookup-kept-versions", versions)));
        }
        if foreign + malformed > 0 {
            notices.push((Tone::Warning, t!("backup-file-skipped", skipped = foreign + malformed)));
        }
        if is_cut_off {
            notices.push((Tone::Warning, t!("backup-file-cut-off").into()));
        }
        let verdict = Lookup::new(companion, relays).verdict(identity).await?;
        let findings = Findings { verdict, notices, attributions: Vec::new() };
        Ok(Next::replace(LookUp { asking: Some(Task::ready(Ok(findings))), ..LookUp::default() }))
    });
    Ok(Next::Wait(t!("backup-file-reading"), task))
}

impl Screen for LookUp {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("lookup-title"));
        ui.lead(t!("lookup-lead"));
        ui.field(t!("lookup-field"), "npub1…", &mut self.typed);
        let mut is_asked = ui.attached_button(t!("lookup-action"));
        if let Some(file) = ui.file_button(t!("lookup-judge-file")) {
            self.judge(session, &file)?;
        }
        if let Some(file) = ui.file_button(t!("lookup-import-file")) {
            return import(session, &file);
        }
        if session.store().relays()?.is_empty() {
            ui.warning(no_relay());
        }
        let mut choice = None;
        match self.asking.as_mut().map(Task::result) {
            None => {}
            Some(None) => ui.busy(t!("asking-relays")),
            Some(Some(Err(problem))) => ui.error(problem.clone()),
            Some(Some(Ok(findings))) => {
                is_asked |=
                    findings.verdict.awaits_dates() && self.dates.offer(ui, session.store())?;
                choice = findings.show(ui, session);
                if let Some(saving) = offer_export(ui, session, &findings.verdict)? {
                    return Ok(saving);
                }
            }
        }
        if is_asked || choice.is_some() {
            self.look_up(session, choice)?;
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

impl Findings {
    /// Returns the claim that the user chose.
    fn show(&self, ui: &mut Ui, session: &Session) -> Option<Claim> {
        let verdict = &self.verdict;
        self.notices.iter().for_each(|(tone, text)| ui.notice(*tone, text));
        for (id, Attribution { answer, reason, .. }) in
            self.attributions.iter().take(MAX_ATTRIBUTIONS_SHOWN)
        {
            match answer {
                Answer::Yes => ui.row(Tone::Good, id, t!("lookup-yes", reason)),
                Answer::No => ui.row(Tone::Bad, id, t!("lookup-no", reason)),
                Answer::Unknown => ui.row(Tone::Warning, id, t!("lookup-unknown", reason)),
            }
        }
        timeline::warnings(ui, verdict);
        let mut claims = verdict_rows::claims(verdict).iter().take(verdict_rows::MAX_CLAIMS_SHOWN);
        let chosen = claims.find(|claim| ui.card(|ui| offer_claim(ui, verdict, claim))).cloned();
        if let Some(list) = verdict.devices() {
            ui.facts(verdict_rows::devices(list, &Default::default()));
        }
        if verdict.key_tree().is_some() {
            ui.facts(verdict_rows::tree(verdict));
        }
        timeline::epochs(ui, verdict, session.companion.now());
        chosen
    }
}

/// Shows a claim. Returns whether the user chose to believe it.
fn offer_claim(ui: &mut Ui, verdict: &Verdict, claim: &Claim) -> bool {
    ui.facts(claim.rows());
    let (is_used, is_conflict) =
        (verdict.anchor() == Some(claim.anchor), verdict.state() == State::Conflict);
    if is_used && !is_conflict {
        ui.caption(if verdict.is_chosen() {
            t!("lookup-claim-chosen")
        } else {
            t!("lookup-claim-used")
        });
    }
    // Choosing a claim cannot settle a conflict between keys of the same root.
    let is_settled = is_used && (verdict.is_chosen() || is_conflict);
    !is_settled && ui.keyed(claim.anchor, |ui| ui.button(t!("lookup-choose-claim")))
}

/// Returns what is next, if the user asked to save the lineage.
fn offer_export(ui: &mut Ui, session: &Session, verdict: &Verdict) -> Result<Option<Next>> {
    let Some(lineage) = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty()) else {
        return Ok(None);
    };
    let is_saved = ui.card(|ui| {
        ui.fingerprint(lineage.root());
        let is_saved = ui.button(t!("lookup-save"));
        ui.copy_button(t!("lookup-copy-filters"), serde_json::json!(verdict.filters()).to_string());
        is_saved
    });
    is_saved.then(|| save_events(session, "lineage", lineage.evidence())).transpose()
}
