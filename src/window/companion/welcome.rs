//! The first screen of a companion that has no root yet, and pairing with one that exists.

use eframe::egui::Ui;

use super::{Office, home, menu, protect, relays};
use crate::{
    companion::exchange,
    protocol::keys::RootKey,
    window::{
        Next, Screen, diagram,
        page::{Page, focus_first},
        widgets::{Notice, Tone, caption, card, field, fingerprint, is_entered, item, notice},
    },
};

pub const UNFINISHED: &str = "Set-up is unfinished, so your account is not protected yet. It still \
    works as before, and you can go on posting.";

const NEEDS: [(&str, &str); 3] = [
    (
        "A second computer",
        "It runs the Coldseal signer, and never goes online again. An old laptop will do.",
    ),
    ("Paper and a pen", "For 24 backup words, which you then keep somewhere safe."),
    (
        "Your account's secret key, or the app that guards it, such as Amber",
        "It is used once, at the end, and not kept.",
    ),
];

pub struct Welcome {
    pub notice: Option<Notice>,
    pub is_unfinished: bool,
}

#[derive(Default)]
struct Pairing {
    typed: String,
    problem: Option<Notice>,
}

pub fn pairing(_: &mut Office) -> Next<Office> {
    Box::new(Pairing::default())
}

impl Screen<Office> for Welcome {
    fn show(self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "Coldseal is insurance for your Nostr account. Set it up once, and nothing changes \
            for you or your followers. If your key is ever stolen, you replace it, and can prove \
            that the new one is yours.";
        let mut page = Page::new(ui, "", "Welcome", lead);
        page.body(|ui| {
            self.notice.iter().for_each(|notice| notice.show(ui));
            self.is_unfinished.then(|| notice(ui, Tone::Info, UNFINISHED));
            card(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 7.0;
                caption(ui, "You will need half an hour, and:");
                for (what, why) in NEEDS {
                    item(ui, Tone::Info, what, why, None);
                }
            });
            (self.notice.is_none() && !self.is_unfinished).then(|| diagram::two_machines(ui));
        });
        if page.default("Protect my account") {
            return protect::screen(office);
        }
        let paired = page.button("I have used Coldseal before").then(|| pairing(office));
        paired.or(page.button("More").then(|| menu::screen(office))).unwrap_or(self)
    }
}

impl Screen<Office> for Pairing {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        let lead = "On the signer's first screen, open \"Details\", and type its root here. It is no \
            secret. Your keys are then fetched from your relays.";
        let mut page = Page::new(ui, "", "Pair with your identity", lead);
        let root = self.typed.parse::<RootKey>();
        let is_entered = page.body(|ui| {
            let typed =
                focus_first(field(ui, "Root: 64 letters and digits", &mut self.typed, ""), ui);
            if let Ok(root) = root {
                fingerprint(ui, root, 32.0);
                ui.label("Go on only if the signer shows the same fingerprint.");
            }
            self.problem.iter().filter(|_| root.is_err()).for_each(|problem| problem.show(ui));
            is_entered(&typed)
        });
        if page.primary("Pair", true).clicked() || is_entered {
            match root.map(|root| exchange::pair(&office.store, root)) {
                Ok(Ok(())) if office.has_relays() => return home::screen(office),
                Ok(Ok(())) => return relays::settings(home::screen),
                Ok(Err(error)) => return office.finish(Notice::error(error)),
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}
