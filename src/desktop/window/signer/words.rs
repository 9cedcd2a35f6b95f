//! Widgets that show a backup's words, and that let the user type them.

use coldseal_signer::backup::{Typed, WORDS, has_word};
use coldseal_text::t;
use eframe::egui::{FontId, Label, RichText, Sense, Ui, vec2};
use zeroize::Zeroizing;

use crate::window::{
    page::is_new,
    secret_field::SecretField,
    theme::Theme,
    widgets::{Notice, caption, card},
};

const ROWS: usize = 6;
const SUGGESTIONS: usize = 6;

/// Draws words in numbered columns, and returns the index of the one that was clicked.
pub fn word_grid<'w>(
    ui: &mut Ui,
    count: usize,
    size: f32,
    word: impl Fn(usize) -> &'w str,
    cursor: Option<usize>,
) -> Option<usize> {
    let theme = Theme::of(ui);
    let mut clicked = None;
    card(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(8.0, size / 4.0);
        ui.columns(count.div_ceil(ROWS), |columns| {
            for at in 0..count {
                columns[at / ROWS].horizontal(|ui| {
                    let text = |text: &str| RichText::new(text).font(FontId::monospace(size));
                    let number = text(&format!("{:>2}", at + 1)).color(if cursor == Some(at) {
                        theme.accent
                    } else {
                        theme.quiet
                    });
                    ui.label(number);
                    let shown = if cursor == Some(at) {
                        text("›").color(theme.accent)
                    } else {
                        text(word(at))
                    };
                    clicked = ui
                        .add(Label::new(shown).sense(Sense::CLICK))
                        .clicked()
                        .then_some(at)
                        .or(clicked);
                });
            }
        });
    });
    clicked
}

/// Words typed one by one, with completion.
pub struct WordEntry {
    pub typed: Typed,
    /// The index of the word being typed, or `None` when all are entered.
    at: Option<usize>,
    field: SecretField,
    pub problem: Option<Notice>,
}

impl WordEntry {
    pub fn new(is_share: bool) -> Self {
        Self {
            typed: if is_share { Typed::for_share() } else { Typed::default() },
            at: Some(0),
            field: SecretField::for_words(),
            problem: None,
        }
    }

    /// Returns true when Enter is pressed and all words are entered. With `expected`, only that
    /// phrase's words are accepted.
    pub fn show(&mut self, ui: &mut Ui, expected: Option<&str>) -> bool {
        let count = self.typed.word_count();
        let name = self
            .at
            .map_or(t!("words-all-in").into(), |at| t!("words-position", number = at + 1, count));
        let typed = self.field.show(ui, &name);
        if is_new(ui) || ui.memory(|memory| memory.focused().is_none()) {
            typed.response.request_focus();
        }
        let finished = Typed::tokens(&self.field.take_words());
        finished.iter().try_for_each(|word| self.accept(word, expected));
        let text = Zeroizing::new(self.field.text().to_lowercase());
        if finished.is_empty() && typed.is_backspace_on_empty {
            self.at = Some(self.at.unwrap_or(count).saturating_sub(1));
        }

        let suggestions: Vec<_> = self.typed.completions(&text).take(SUGGESTIONS).collect();
        match &self.problem {
            Some(problem) if text.is_empty() => problem.show(ui),
            _ if text.is_empty() || !self.field.is_revealed => {
                caption(ui, t!("words-hint"));
            }
            _ => drop(ui.label(
                RichText::new(suggestions.join("   ")).monospace().color(Theme::of(ui).accent),
            )),
        }
        let words = self.typed.words();
        let word = |at: usize| {
            let is_shown = self.field.is_revealed || self.typed.is_misspelt(at);
            if is_shown || words[at].is_empty() { words[at] } else { "••••" }
        };
        if let Some(clicked) =
            word_grid(ui, words.len(), if words.len() > WORDS { 14.0 } else { 16.0 }, word, self.at)
        {
            self.at = Some(clicked);
            typed.response.request_focus();
        }
        typed.is_entered && self.is_complete()
    }

    pub fn is_complete(&self) -> bool {
        self.at.is_none()
    }

    /// Accepts a word, or the position of a word to correct. `None` if it is refused.
    fn accept(&mut self, word: &str, expected: Option<&str>) -> Option<()> {
        self.problem = None;
        let may_be_numbers = expected.is_none() && self.typed.may_be_numbers();
        if let Some(number) = word.parse::<usize>().ok().filter(|_| !may_be_numbers) {
            let named = number.checked_sub(1).filter(|&at| at < self.typed.word_count());
            self.at = named.or(self.at);
            return Some(());
        }
        let is_word = word.parse::<usize>().is_err();
        let at = is_word.then(|| self.typed.take_position()).flatten().or(self.at)?;
        if expected.is_some_and(|phrase| {
            !has_word(phrase, at + 1, self.typed.completed(word).unwrap_or(word))
        }) {
            let fault = t!("words-wrong", number = at + 1);
            self.problem = Some(Notice::error(fault));
            return None;
        }
        self.typed.put(at, word);
        self.at = self.typed.next();
        Some(())
    }
}
