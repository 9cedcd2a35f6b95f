//! The key tree: its state, and each change to it.

use coldseal_judge::Verdict;
use coldseal_protocol::{event::Event, tree::Step};
use coldseal_text::{Context, Result, t};
use zeroize::Zeroizing;

use crate::{
    Companion,
    flows::screens::parts,
    flows::{
        Tone,
        route::Route,
        screen::{Next, Screen},
        screens::parts::{Keyring, WantedKey},
        session::Session,
        task::Task,
        ui::{TextInput, Ui},
    },
    operations::{ceremony, event_requests, lookup::Lookup},
    plan::{response::ResponseError, tree::TreeParams, verdict_rows},
    relay::Relays,
};

#[derive(Default)]
pub struct KeyTree {
    asking: Option<Task<Result<Verdict>>>,
}

struct ChangeTree {
    step: Step,
    key: TextInput,
    /// The secret of an outside key, used to sign that key's consent.
    secret: TextInput,
    passphrase: TextInput,
}

/// An outside key signs the naming of its master.
pub struct AcceptMaster {
    event: Event,
    keyring: Keyring,
}

fn title(step: Step) -> &'static str {
    match step {
        Step::AddMaster => t!("tree-add-master"),
        Step::AddKey => t!("tree-add-key"),
        Step::Kill => t!("tree-kill"),
    }
}

impl Screen for KeyTree {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let own = session.store().tree()?;
        ui.step(Some(t!("tree-experimental").into()));
        ui.title(t!("tree-title"));
        ui.lead(t!("tree-lead"));
        if let Some(key) = own {
            let ask = async move |companion: &Companion, relays: &Relays| {
                Lookup::new(companion, relays).verdict(key.into()).await
            };
            match self.asking.get_or_insert_with(|| session.spawn(ask)).result() {
                None => ui.busy(t!("asking-relays")),
                Some(Err(problem)) => ui.error(problem.clone()),
                Some(Ok(verdict)) => {
                    verdict.tree_warnings().for_each(|warning| ui.warning(warning));
                    ui.facts(verdict_rows::tree(verdict));
                }
            }
        } else {
            ui.notice(Tone::Info, t!("tree-none"));
        }
        if ui.secondary(t!("stamps-title")) {
            return Ok(Next::Open(Route::Timestamps));
        }
        for step in [Step::Kill, Step::AddKey, Step::AddMaster] {
            if (own.is_some() || step == Step::AddMaster) && ui.secondary(title(step)) {
                let (key, secret, passphrase) = Default::default();
                return Ok(Next::push(ChangeTree { step, key, secret, passphrase }));
            }
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }

    fn resume(&mut self) {
        self.asking = None;
    }
}

impl ChangeTree {
    fn request(&self, session: &Session) -> Result<Next> {
        let (step, platform) = (self.step, session.platform.clone());
        let is_named = step == Step::Kill || self.key.given().is_some();
        let key = is_named.then(|| self.key.text().parse()).transpose()?;
        let secret = self.secret.given().map(|secret| Zeroizing::new(secret.to_owned()));
        let passphrase = Zeroizing::new(self.passphrase.text().to_owned());
        let task = session.spawn(async move |companion, relays| {
            let prover = match secret {
                Some(secret) => Some(platform.open_key(&secret, &passphrase).await?),
                None => None,
            };
            let params = TreeParams { step, key, under: None, proof: None, time: companion.now() };
            event_requests::request_tree(
                &mut Lookup::new(companion, relays),
                params,
                prover.as_ref(),
            )
            .await?;
            Ok(Next::Open(Route::Request))
        });
        Ok(Next::Wait(t!("asking-relays"), task))
    }
}

impl Screen for ChangeTree {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(title(self.step));
        ui.lead(t!("tree-irreversible"));
        let label = if self.step == Step::Kill { t!("tree-killed-key") } else { t!("tree-key") };
        ui.field(label, "npub1…", &mut self.key);
        if self.step == Step::AddKey {
            ui.secret_field(t!("tree-secret"), &mut self.secret);
            ui.secret_field(t!("tree-passphrase"), &mut self.passphrase);
        }
        if ui.primary(t!("exchange-make-request")) {
            return self.request(session);
        }
        Ok(Next::back_if(ui.back(t!("label-cancel"))))
    }
}

impl AcceptMaster {
    pub fn new(session: &Session, event: Event) -> Result<Self> {
        let key = event.author().context(ResponseError::Forged)?;
        let wanted = WantedKey { name: t!("label-live-key"), ..WantedKey::only(key, [event.kind]) };
        Ok(Self { event, keyring: Keyring::new(session, vec![wanted]) })
    }
}

impl Screen for AcceptMaster {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        ui.title(t!("tree-accept-title"));
        ui.lead(t!("tree-accept-lead"));
        if self.keyring.show(ui, session, t!("label-sign"), true) {
            let (event, keys) = (self.event.clone(), self.keyring.keys());
            let task = session.spawn_to_finish(async move |companion, _| {
                ceremony::countersign(companion, event, &keys[0]).await?;
                Ok(Next::Go(Route::Timestamps))
            });
            return Ok(Next::Wait(t!("keyring-opening"), task));
        }
        if Keyring::offer_other_tool(ui, session) {
            return parts::save_unsigned(session, [&self.event]);
        }
        Ok(Next::back_if(ui.back(t!("label-later"))))
    }
}
