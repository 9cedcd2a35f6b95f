//! Showing a request, and taking the signer's response.

use coldseal_text::Result;
use eframe::egui::Ui;

use super::{Office, Way, moving, protect, publishing, tree};
use crate::{
    companion::{
        exchange,
        journey::answer::{Answered, Sequel},
    },
    gap::{MessageReader, ScanProgress},
    plan::{Caution, PreparedRequest, epoch::EpochParams, response},
    protocol::wire::Request,
    system,
    window::{
        Next, Screen, Session,
        code_panel::CodePanel,
        page::Page,
        scan::{Scan, ScanTask},
        widgets::{Notice, Tone, caption, card, facts, fingerprint, folded, notice, warn},
    },
};

const REPEATED: &str = "If the signer still shows its code from your last try, just scan that.";

/// The longer task that a screen is part of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Journey {
    Protect,
    Rescue,
    Change,
    Amend,
    Other,
}

struct Asking {
    journey: Journey,
    request: Request,
    /// Whether the signer may have answered an earlier one like it.
    is_repeated: bool,
    /// For an epoch, which may be asked for again with its history.
    wish: Option<EpochParams>,
    /// What to check on the signer.
    gist: String,
    back: Way,
    summary: Vec<(&'static str, String)>,
    cautions: Vec<Caution>,
    panel: CodePanel,
}

impl Journey {
    pub fn step(self, number: usize) -> String {
        let name = match self {
            Self::Protect => "Protect my account",
            Self::Rescue => "My key was stolen",
            Self::Change => "Change my key",
            Self::Amend => return format!("The theft began earlier, step {number} of 3"),
            Self::Other => return String::new(),
        };
        format!("{name}, step {number} of 5")
    }

    fn step_of_request(self) -> usize {
        if self == Self::Protect { 3 } else { 2 }
    }
}

pub fn for_epoch(
    office: &Office,
    journey: Journey,
    wish: EpochParams,
    gist: String,
    back: Way,
) -> Result<Next<Office>> {
    let asked = exchange::ask_for_epoch(&office.store, wish.clone(), system::now())?;
    let has_history = asked.request.as_epoch().is_some_and(|request| request.head.is_some());
    let asking = Asking::new(office, journey, asked, back)?;
    Ok(Box::new(Asking { wish: has_history.then_some(wish), gist, ..asking }))
}

/// Shows any other request.
pub fn show(
    office: &mut Office,
    journey: Journey,
    asked: PreparedRequest,
    back: Way,
) -> Next<Office> {
    match Asking::new(office, journey, asked, back) {
        Ok(asking) => Box::new(asking),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Asking {
    fn new(office: &Office, journey: Journey, asked: PreparedRequest, back: Way) -> Result<Self> {
        let PreparedRequest { request, summary, cautions } = asked;
        let panel = CodePanel::message(office.kinds()[0], request.encode())?;
        let adopted = request.as_epoch().and_then(|request| request.adopted);
        let gist =
            adopted.map(|key| format!("The signer should show your npub: {}", key.to_npub()));
        let gist = gist.unwrap_or_default();
        let is_repeated = exchange::records(&office.store)?.has_another_like(&request);
        Ok(Self { journey, request, is_repeated, wish: None, gist, back, summary, cautions, panel })
    }
}

impl Screen<Office> for Asking {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = match office.store.root().is_ok_and(|root| root.is_none()) {
            true => {
                "Now go to the signer. Choose \"Protect my account\" or \"Sign a request\", \
                and show it this code. Come back when it shows one of its own."
            }
            false => {
                "Now go to the signer. Choose \"Sign a request\", and show it this code. Come \
                back when it shows one of its own."
            }
        };
        let step = self.journey.step(self.journey.step_of_request());
        let (space, mut page) = Page::beside(ui, &step, "Show the request", lead);
        self.panel.paint(ui, space);
        let is_changed = page.body(|ui| {
            ui.spacing_mut().item_spacing.y = 7.0;
            self.panel.offer_to_save(ui, &office.pictures);
            self.cautions.iter().for_each(|caution| warn(ui, caution));
            (!self.gist.is_empty()).then(|| ui.label(&self.gist));
            self.is_repeated.then(|| caption(ui, REPEATED));
            let is_changed = self.wish.as_mut().is_some_and(|wish| {
                ui.checkbox(&mut wish.with_history, "Include my earlier keys, if the signer asks")
                    .changed()
            });
            self.panel.controls(ui);
            match self.journey {
                Journey::Other => facts(ui, &self.summary),
                _ => drop(folded(ui, "Details", |ui| facts(ui, &self.summary))),
            }
            is_changed
        });
        if let Some(wish) = self.wish.take_if(|_| is_changed) {
            let again = for_epoch(office, self.journey, wish, self.gist, self.back);
            return again.unwrap_or_else(|error| office.finish(Notice::error(error)));
        }
        if page.default("Scan the response") {
            return scan(self, office);
        }
        if page.back("Back") { (self.back)(office) } else { self }
    }
}

fn scan(asking: Box<Asking>, office: &Office) -> Next<Office> {
    let (mut message_reader, shown) =
        (MessageReader::response().of_type(office.kinds()[1]), asking.request.clone());
    Scan::start(ScanTask {
        step: asking.journey.step(asking.journey.step_of_request() + 1),
        title: "Scan the response",
        lead: "Once you have signed, the signer shows a code. Hold it up to this camera.",
        folder: office.pictures.clone(),
        patience: None,
        take: Box::new(move |codes, office: &Office| {
            Ok(match message_reader.take(codes)? {
                ScanProgress::Done(response) => {
                    ScanProgress::Done(Answered::new(&office.store, response, &shown)?)
                }
                ScanProgress::Parts(parts) => ScanProgress::Parts(parts),
                ScanProgress::Lacking(what) => ScanProgress::Lacking(what),
            })
        }),
        done: Box::new(take),
        back: Box::new(|(), _| asking),
    })
}

fn take(answered: Answered, office: &mut Office) -> Next<Office> {
    match answered.adoption().cloned() {
        Some(adoption) => protect::accept(office, adoption, Some(answered.response)),
        None if answered.needs_a_look(&office.store) => Box::new(answered),
        None => keep(&answered, office),
    }
}

fn keep(answered: &Answered, office: &mut Office) -> Next<Office> {
    match answered.keep(&office.store) {
        Ok(Sequel::Tree(event)) => tree::received(office, event),
        Ok(Sequel::MoveIn) => moving::screen(office),
        Ok(Sequel::Accept(adoption)) => protect::accept(office, adoption, None),
        Ok(Sequel::Publish) => publishing::screen(),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Screen<Office> for Answered {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Check that the response comes from your own signer, which shows a fingerprint \
            beside its code.";
        let mut page = Page::new(ui, "", "Compare the fingerprints", lead);
        page.body(|ui| {
            card(ui, |ui| fingerprint(ui, self.response.root, 44.0));
            if self.is_ahead() {
                let text = "The signer signed nothing new. It handed over what this machine had \
                    missed. If that is not what you asked for, ask again afterwards.";
                notice(ui, Tone::Warning, text);
            }
            let rows: Vec<_> = self.events.iter().flat_map(response::describe).collect();
            folded(ui, "Details", |ui| facts(ui, &rows));
        });
        if page.primary("They are the same", true).clicked() {
            return keep(&self, office);
        }
        let advice = "Nothing was kept. If the fingerprints differ, the code came from another \
            signer. Begin again with your own.";
        if page.back("They differ") {
            office.finish(Notice(Tone::Warning, advice.into()))
        } else {
            self
        }
    }
}
