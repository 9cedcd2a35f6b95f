//! What to do, and what the words mean.

use coldseal_text::t;
use eframe::egui::{RichText, Ui};

use super::{
    Next, Screen,
    page::Page,
    theme::{BODY, bold},
    widgets::{caption, card},
};

const GLOSSARY: &str = include_str!("../../docs/glossary.md");
const ADVICE: [(&str, &str); 4] = [
    (t!("help-protect-title"), t!("help-protect")),
    (t!("help-stolen-title"), t!("help-stolen")),
    (t!("help-lost-title"), t!("help-lost")),
    (t!("help-scan-title"), t!("help-scan")),
];

/// It holds the way back.
pub struct Help<S>(pub fn(&mut S) -> Next<S>);

/// Each row of the manual's glossary: the everyday words, the exact term, and the meaning.
fn glossary() -> impl Iterator<Item = [&'static str; 3]> {
    let cells = |line: &'static str| line.trim_matches('|').split('|').map(str::trim);
    GLOSSARY.lines().filter_map(move |line| cells(line).collect::<Vec<_>>().try_into().ok()).skip(2)
}

fn entry(ui: &mut Ui, title: &str, text: &str) {
    ui.label(RichText::new(title).font(bold(BODY)));
    caption(ui, text);
    ui.add_space(8.0);
}

impl<S: 'static> Screen<S> for Help<S> {
    fn show(self: Box<Self>, ui: &mut Ui, session: &mut S) -> Next<S> {
        let mut page = Page::new(ui, "", t!("label-help"), "");
        let column = page.set_aside(500.0);
        page.fill(column, |ui| {
            card(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                for [words, term, meaning] in glossary() {
                    let exact = if term.is_empty() { String::new() } else { format!(" ({term})") };
                    entry(ui, &format!("{words}{exact}"), meaning);
                }
            })
        });
        page.body(|ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            ADVICE.iter().for_each(|(title, text)| entry(ui, title, text));
        });
        if page.back(t!("label-back")) { (self.0)(session) } else { self }
    }
}
