//! Ada, with her account, her signer and her companion.

use std::{
    collections::BTreeMap,
    path::Path,
    pin::pin,
    rc::Rc,
    task::{Context, Poll},
    time::Duration,
};

use coldseal_protocol::{
    discovery::Filter,
    event::{Event, tag},
    keys::PublicKey,
    testing::{key, pubkey},
    wire::{Request, Response, ScanTarget},
};
use coldseal_signer::{
    airgap::Network as Airgap,
    ceremony::Signer,
    export::{KeyName, Wrapping},
    home::Home,
    ledger::Origin,
    review::{Decision, Refusal},
    root::Root,
};
use coldseal_text::Result;

use super::{
    network::{Health, Network},
    platform::{Device, TestPlatform, parse_key},
    truth,
};
use crate::{
    Companion,
    flows::{
        Action, App, Block, Button, ButtonKind, Figure, Input, Tone, View, poll_until_stalled,
    },
    host::{Clock, Host},
    keys::{EventSigner, HotKey},
    operations::{account_copy, move_in},
    plan::{self, account::Choices},
    store::{MemoryStorage, Store},
    timestamps::HeaderSource,
};

pub const RELAYS: [&str; 2] = ["wss://one.example", "wss://two.example"];
const WORDS: &str = include_str!("../../../../vectors/v1/words.txt");
/// Longer than any time-out of a relay, and shorter than home's pause between checks.
const LONGEST_WAIT: Duration = Duration::from_secs(100);

pub struct Owner {
    pub network: Rc<Network>,
    /// What commands work with.
    pub companion: Companion,
    pub view: View,
    pub has_failed_drill: bool,
    pub has_seen_pause: bool,
    /// Each title and press so far.
    pub history: Vec<String>,
    app: App,
    platform: Rc<TestPlatform>,
    signer: Signer,
    /// What the signer shows.
    pub response: Option<Response>,
}

fn new_companion(network: &Rc<Network>) -> Companion {
    let host = Host { clock: network.clone(), transport: network.clone(), system: network.clone() };
    let store = Store::new(Rc::new(MemoryStorage::default()));
    store.add_relays(&RELAYS.map(|url| url.parse().unwrap())).unwrap();
    store
        .set_header_source(&HeaderSource::new(&host, "https://headers.example", None, 0).unwrap())
        .unwrap();
    Companion { store, host }
}

fn open_app(companion: &Companion, device: Device) -> (App, Rc<TestPlatform>) {
    let platform = Rc::new(TestPlatform {
        device,
        store: companion.store.clone(),
        extension_key: None.into(),
        file: Default::default(),
        starts_at_login: false.into(),
    });
    let open = if device == Device::Phone { App::for_phone } else { App::for_desktop };
    (open(companion.host.clone(), platform.clone(), false), platform)
}

/// Polls until nothing is left to wake, and lets time pass whenever all waits for a short timer.
fn run_until_idle<T>(
    network: &Network,
    mut poll: impl FnMut(&mut Context) -> Poll<T>,
) -> Option<T> {
    loop {
        if let Poll::Ready(result) = poll_until_stalled(&mut poll) {
            return Some(result);
        }
        network.pass(network.next_timer().filter(|&wait| wait < LONGEST_WAIT)?);
    }
}

/// All blocks of a view, with those inside others.
pub fn blocks(view: &View) -> Vec<&Block> {
    let mut all: Vec<_> = view.blocks.iter().chain(&view.aside).chain(&view.status).collect();
    for at in 0.. {
        match all.get(at) {
            Some(Block::Card { blocks } | Block::Folded { blocks, .. }) => all.extend(blocks),
            Some(_) => {}
            None => break,
        }
    }
    all
}

/// The label and the id of all that can be pressed or ticked, each with what that sends.
pub fn controls(view: &View) -> Vec<(&str, &str, Input)> {
    let mut buttons: Vec<&Button> =
        view.primary.iter().chain(&view.buttons).chain(&view.back).collect();
    let mut others = Vec::new();
    for block in blocks(view) {
        match block {
            Block::Row { buttons: more, .. } | Block::Buttons { buttons: more } => {
                buttons.extend(more)
            }
            Block::Notice { button, .. } => buttons.extend(button),
            Block::Field(field) => buttons.extend(&field.button),
            Block::Choices { choices, .. } => {
                others.extend(choices.iter().map(|one| (&*one.title, &*one.id, Input::Press)));
            }
            Block::Checkbox { id, label, is_checked, is_enabled: true } => {
                others.push((label, id, Input::Check { is_checked: !is_checked }));
            }
            _ => {}
        }
    }
    buttons.retain(|button| button.is_enabled && matches!(button.kind, ButtonKind::Press));
    buttons
        .into_iter()
        .map(|button| (&*button.label, &*button.id, Input::Press))
        .chain(others)
        .collect()
}

impl Owner {
    /// Her account is on both relays, and she has just opened the companion for the first time.
    pub fn new() -> Self {
        Self::with(Device::Desktop)
    }

    pub fn with(device: Device) -> Self {
        let network = Rc::<Network>::default();
        let (companion, root) = (new_companion(&network), Root::from_backup(WORDS).unwrap());
        let home = Home::new(Path::new(""), Airgap::Allow);
        let signer = home.open_in_memory(root, Origin::Random, network.now()).unwrap();
        let (mut app, platform) = open_app(&companion, device);
        let (view, history) = (app.view(), Vec::new());
        let mut ada = Self {
            network,
            companion,
            view,
            has_failed_drill: false,
            has_seen_pause: false,
            history,
            app,
            platform,
            signer,
            response: None,
        };
        ada.post(pubkey(1), 0, Vec::new(), r#"{"name":"Ada"}"#);
        ada.post(pubkey(1), 3, vec![tag("p", pubkey(2))], "");
        ada.network.pass(Duration::from_secs(3600));
        ada
    }

    /// Her proof is in a block, and on both relays.
    pub fn protected() -> Self {
        let mut ada = Self::new();
        ada.network.is_mining.set(true);
        ada.goes_on_until("Your account is protected");
        ada
    }

    /// Her first key is stolen, and the response that replaces it has just been scanned.
    pub fn at_moving_in(mut self) -> Self {
        self.is_robbed();
        self.presses("My key was stolen").goes_on_until("Lend your keys");
        self
    }

    /// From home to "Since when?".
    pub fn reports_theft(&mut self) -> &mut Self {
        self.presses("My key was stolen").goes_on_until("Since when?")
    }

    /// Her signer is gone, and she has typed her paper into another.
    pub fn restores_her_signer(&mut self) {
        let (home, root) =
            (Home::new(Path::new(""), Airgap::Allow), Root::from_backup(WORDS).unwrap());
        self.signer = home.open_in_memory(root, Origin::Restored, self.network.now()).unwrap();
    }

    pub fn active_key(&self) -> PublicKey {
        account_copy::recall(&self.companion).unwrap().map_or(pubkey(1), |own| own.active.pubkey)
    }

    pub fn secret_of(&mut self, wanted: PublicKey) -> String {
        let own = account_copy::recall(&self.companion).unwrap();
        let epoch = own.iter().flat_map(|own| own.epochs()).find(|epoch| epoch.pubkey == wanted);
        match epoch.filter(|_| wanted != pubkey(1)).map(|epoch| KeyName::Epoch(epoch.label.clone()))
        {
            Some(name) => self
                .signer
                .export_key(&name, &Wrapping::Nsec, self.network.now())
                .unwrap()
                .to_string(),
            None => hex::encode(key(1).secret_bytes()),
        }
    }

    pub fn hot_key(&mut self, pubkey: PublicKey) -> HotKey {
        parse_key(&self.secret_of(pubkey)).unwrap()
    }

    pub fn post(
        &mut self,
        author: PublicKey,
        kind: u64,
        tags: Vec<Vec<String>>,
        content: &str,
    ) -> Event {
        self.post_dated(self.network.true_time(), author, kind, tags, content)
    }

    pub fn post_dated(
        &mut self,
        time: u64,
        author: PublicKey,
        kind: u64,
        tags: Vec<Vec<String>>,
        content: &str,
    ) -> Event {
        let event = Event::unsigned(author, time, kind, tags);
        let event = self.hot_key(author).sign(Event { content: content.into(), ..event });
        for url in RELAYS {
            self.network.relay(url).events.store(event.clone());
        }
        event
    }

    /// What the first relay has of a key, newest first.
    pub fn served(&self, author: PublicKey, kind: u64) -> Vec<Event> {
        self.network.relay(RELAYS[0]).events.query(&Filter::by(&[kind], vec![author.to_string()]))
    }

    /// After some hours she opens the app, which checks her account.
    pub fn looks_later(&mut self) -> &mut Self {
        self.network.pass(Duration::from_secs(3 * 3600));
        self.reopens();
        self.network.pass(Duration::from_secs(3600));
        self
    }

    pub fn saved_file(&self) -> String {
        self.platform.file.0.borrow().clone()
    }

    pub fn opens_file(&mut self, text: &str) -> &mut Self {
        let is_it = |button: &&Button| matches!(button.kind, ButtonKind::OpenFile);
        let button = blocks(&self.view).into_iter().find_map(|block| match block {
            Block::Buttons { buttons } => buttons.iter().find(is_it),
            _ => None,
        });
        let id = button.unwrap().id.clone();
        self.acts("(file)", id, Input::File { name: "file".into(), handle: text.into() }, None)
            .waits()
    }

    pub fn is_robbed(&mut self) {
        self.network.pass(Duration::from_secs(60));
        self.post(self.active_key(), 1, Vec::new(), "Send me money");
        self.post(
            self.active_key(),
            0,
            Vec::new(),
            r#"{"name":"Ada","lud16":"thief@example.com"}"#,
        );
        self.network.pass(Duration::from_secs(5));
    }

    pub fn set_health(&self, relays: &[&str], health: Health) {
        relays.iter().for_each(|url| self.network.relay(url).health.set(health));
    }

    /// The thief replaces the profile of the last retired key. It returns whether there is one.
    pub fn old_key_is_used(&mut self) -> bool {
        let own = account_copy::recall(&self.companion).unwrap();
        let Some(old) = own.and_then(|own| Some(own.retired.last()?.epoch.pubkey)) else {
            return false;
        };
        self.network.pass(Duration::from_secs(60));
        self.post(old, 0, Vec::new(), r#"{"name":"Ada","about":"I have not moved"}"#);
        true
    }

    /// Runs `move-in --farewell --pointer` with both keys. It returns whether all went out.
    pub fn moves_in_by_command(&mut self) -> Result<bool> {
        let companion = self.companion.clone();
        let relays = companion.relays()?;
        let choices = Choices { farewell: true, pointer: true, ..Choices::default() };
        let found = self.runs(move_in::gather(&companion, &relays, &choices))?;
        let keys = found.survey.account.epochs().rev().take(2);
        let keys: Vec<_> =
            keys.map(|epoch| Rc::new(EventSigner::Local(self.hot_key(epoch.pubkey)))).collect();
        let plan = plan::move_in::plan(&found, &choices, &Default::default())?;
        let shown = plan.plan.show(|_| ()).1;
        Ok(self.runs(move_in::publish(&companion, &relays, &plan, &shown, &keys))?.is_complete)
    }

    /// Draws the screen again, after a command has changed the store.
    pub fn looks_again(&mut self) -> &mut Self {
        self.view = self.app.view();
        self
    }

    /// Runs an operation as a command does, beside the open app.
    pub fn runs<T>(&self, work: impl Future<Output = T>) -> T {
        let mut work = pin!(work);
        run_until_idle(&self.network, |context| work.as_mut().poll(context))
            .expect("the command hangs")
    }

    pub fn reopens(&mut self) -> &mut Self {
        self.history.push("(reopened)".into());
        (self.app, self.platform) = open_app(&self.companion, self.platform.device);
        self.view = self.app.view();
        self.waits()
    }

    pub fn gets_an_empty_device(&mut self) -> &mut Self {
        self.companion.store = Store::new(Rc::new(MemoryStorage::default()));
        self.reopens()
    }

    /// With nothing stored but her relays.
    pub fn replaces_her_phone(&mut self) -> &mut Self {
        self.companion = new_companion(&self.network);
        self.reopens()
    }

    /// Until all work has ended. Each view on the way must be true.
    pub fn waits(&mut self) -> &mut Self {
        loop {
            truth::check(self);
            self.has_seen_pause |= self.view.status.iter().any(|block| {
                matches!(block, Block::Notice { text, .. } if text.contains("asks for a pause"))
            });
            match run_until_idle(&self.network, |context| self.app.poll_view(context)) {
                Some(view) => self.view = view,
                None => return self,
            }
        }
    }

    /// She does not wait for what follows. `typed` goes into the first field of one line.
    pub fn acts(
        &mut self,
        label: &str,
        control: String,
        input: Input,
        typed: Option<String>,
    ) -> &mut Self {
        self.history.push(format!("{}: {label}", self.view.title));
        if self.view.title == "Fire drill" && label.starts_with("It ") {
            self.has_failed_drill = label == "It failed";
        }
        let field = blocks(&self.view).into_iter().find_map(|block| match block {
            Block::Field(field) if !field.is_multiline => Some(field.id.clone()),
            _ => None,
        });
        self.network.pass(Duration::from_secs(2));
        let fields = BTreeMap::from_iter(field.zip(typed));
        self.steps(Action { screen: self.view.screen, control, input, fields })
    }

    pub fn steps(&mut self, action: Action) -> &mut Self {
        self.view = self.app.step(action);
        truth::check(self);
        self
    }

    pub fn can_press(&self, label: &str) -> bool {
        controls(&self.view).iter().any(|control| control.0.contains(label))
    }

    #[track_caller]
    pub fn presses(&mut self, label: &str) -> &mut Self {
        self.presses_with(label, None)
    }

    #[track_caller]
    pub fn presses_with(&mut self, label: &str, typed: Option<String>) -> &mut Self {
        let found = controls(&self.view).into_iter().find(|control| control.0.contains(label));
        let Some((label, id, input)) = found else { panic!("no {label:?} {}", self.report()) };
        let (label, id) = (label.to_owned(), id.to_owned());
        self.acts(&label, id, input, typed).waits()
    }

    pub fn presses_primary(&mut self) -> &mut Self {
        let Button { id, label, .. } = self.view.primary.clone().unwrap();
        self.acts(&label, id, Input::Press, None).waits()
    }

    pub fn scans(&mut self, text: String) -> &mut Self {
        let Some(Figure::Scanner { id, .. }) = self.view.figure.clone() else {
            panic!("{}", self.report())
        };
        self.acts("(scan)", id, Input::Text { text }, None).waits()
    }

    pub fn text(&self) -> String {
        serde_json::to_string(&self.view).unwrap()
    }

    pub fn report(&self) -> String {
        format!(
            "after:\n{}\nat: {}",
            self.history[self.history.len().saturating_sub(130)..].join("\n"),
            self.text()
        )
    }

    #[track_caller]
    pub fn sees(&mut self, words: &str) -> &mut Self {
        assert!(self.text().contains(words), "no {words:?} {}", self.report());
        self
    }

    #[track_caller]
    pub fn sees_no(&mut self, words: &str) -> &mut Self {
        assert!(!self.text().contains(words), "{words:?} {}", self.report());
        self
    }

    pub fn has_tick(&self, wanted: &str) -> bool {
        let is_it = |block| matches!(block, &Block::Row { tone: Tone::Good, ref title, .. } if title == wanted);
        blocks(&self.view).into_iter().any(is_it)
    }

    pub fn signs(&mut self, request: &Request) {
        let now = self.network.now();
        self.response = match self.signer.consider(request, now) {
            Ok(Decision::Review(review)) => {
                let since = request.as_epoch().and_then(|epoch| epoch.compromised_since);
                let date = coldseal_protocol::time::date(since.unwrap_or(now)).to_string();
                review
                    .approve(&[&date, &date])
                    .ok()
                    .map(|approved| self.signer.sign(approved, now).unwrap())
            }
            Ok(Decision::Repeat(response) | Decision::Ahead(response)) => Some(response),
            Ok(Decision::Recovery(recovery)) => self.signer.recover(&recovery, now).ok().and(None),
            // She began a new account first, and takes the signer's advice to make a new root.
            Err(Refusal::TooLateToAdopt) => {
                let root = Root::from_hex(&format!("{now:064x}")).unwrap();
                let home = Home::new(Path::new(""), Airgap::Allow);
                self.signer = home.open_in_memory(root, Origin::Random, now).unwrap();
                return self.signs(request);
            }
            Err(_) => None,
        };
    }

    #[track_caller]
    pub fn goes_on_until(&mut self, title: &str) -> &mut Self {
        for _ in 0..80 {
            if self.view.title == title {
                return self;
            }
            self.goes_on();
        }
        panic!("{title:?} is out of reach {}", self.report());
    }

    /// Does what the screen asks of her.
    pub fn goes_on(&mut self) -> &mut Self {
        let tries = |prefix: &str| {
            self.history.iter().rev().take(20).filter(|one| one.starts_with(prefix)).count()
        };
        let is_stuck = tries(&format!("{}:", self.view.title)) >= 3;
        let primary =
            self.view.primary.clone().filter(|button| button.is_enabled).map(|button| button.label);
        let back = self.view.back.clone().map(|button| button.label);
        match (self.view.title.clone().as_str(), self.view.figure.clone()) {
            (_, Some(Figure::Request { bytes, .. })) => {
                self.signs(&Request::decode(&hex::decode(bytes).unwrap()).unwrap());
                self.presses(if self.response.is_some() { "Scan the response" } else { "Back" })
            }
            (_, Some(Figure::Scanner { target: ScanTarget::Response, .. })) => {
                match self.response.take() {
                    Some(response) => self.scans(hex::encode(response.encode())),
                    None => self.presses("Back"),
                }
            }
            ("Which account is yours?", _) if !self.view.status.is_empty() => {
                self.presses("Cancel")
            }
            ("Which account is yours?", _) => {
                self.presses_with("Find my account", Some(pubkey(1).to_npub()))
            }
            ("Lend your key", _) if self.can_press("The signer shows the same") => {
                self.presses("The signer shows")
            }
            ("Lend your key" | "Lend your keys", _)
                if self.can_press("Give the key in another way") =>
            {
                self.presses("Give the key in another way")
            }
            ("Lend your key", _) => self.lends(Some(pubkey(1)), "Sign and publish"),
            ("Lend your keys", _) => self.lends_both_keys(),
            ("First, empty your wallet", _) => self.presses("I do not know").presses("Continue"),
            ("Put your key into your app", _) => self.presses("My app has it"),
            ("Was that you?", _) => self.presses("Someone else has my key"),
            ("Since when?", _) if primary.is_none() && self.can_press("from now on") => {
                self.points_at_the_thief()
            }
            ("Compare the fingerprints", _) if primary.is_none() => {
                self.presses("My signer shows this one")
            }
            _ if self.can_press("Save it unsigned") => self.presses("Later"),
            ("Not all is published", _) => self.presses("Later"),
            ("Your key is replaced", _)
                if self.can_press("Send again") && self.view.status.is_empty() =>
            {
                self.presses("Send again")
            }
            ("Your key is replaced", _) if is_stuck && self.can_press("Skip it") => {
                self.presses("Skip it")
            }
            ("Timestamps", _) if tries("Timestamps: Ask") > tries("Timestamps: Back") => {
                self.presses("Back")
            }
            _ if self.can_press("I have read these alerts") => {
                self.presses("I have read these alerts")
            }
            (title, _) if title.starts_with("Your ") || JOURNEY_TITLES.contains(&title) => {
                match primary.or(back) {
                    Some(label) => self.presses(&label),
                    None => panic!("there is no way on {}", self.report()),
                }
            }
            _ => self.presses(&back.or(primary).unwrap()),
        }
    }

    fn points_at_the_thief(&mut self) -> &mut Self {
        let post = blocks(&self.view).into_iter().find_map(|block| match block {
            Block::Choices { choices, .. } => {
                choices.iter().rfind(|one| one.detail.contains("Send me money"))
            }
            _ => None,
        });
        match post.map(|post| post.id.clone()) {
            Some(id) => self.acts("Send me money", id, Input::Press, None).waits(),
            None => self.presses("from now on"),
        }
    }

    fn lends_both_keys(&mut self) -> &mut Self {
        let own = account_copy::recall(&self.companion).unwrap().unwrap();
        let wanted = [
            ("Your new key", own.active.pubkey),
            ("Your old key, if you have it", own.retired.last().unwrap().epoch.pubkey),
        ];
        let missing = wanted.into_iter().find(|(row, _)| !self.has_tick(row));
        self.lends(missing.map(|(_, key)| key), "Continue")
    }

    /// She pastes the key, or on a phone has her extension offer it. With the key there, she goes on.
    pub fn lends(&mut self, key: Option<PublicKey>, onward: &str) -> &mut Self {
        if self.platform.device == Device::Desktop {
            let secret = key.map(|key| self.secret_of(key));
            return self.presses_with(onward, secret);
        }
        if self.can_press("browser extension") {
            let key = key.map(|key| self.hot_key(key));
            self.platform.extension_key.replace(key);
            return self.presses("browser extension");
        }
        self.presses(onward)
    }
}

/// The screens whose main button leads towards being protected. She leaves any other.
const JOURNEY_TITLES: [&str; 10] = [
    "Welcome",
    "Is this you?",
    "Since when?",
    "Compare the fingerprints",
    "Restore your profile and lists",
    "Not published yet",
    "Published",
    "Timestamps",
    "Fire drill",
    "Someone else claims your account too",
];
