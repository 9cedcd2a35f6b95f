//! The 24 words on a screen: to be read, or to be typed.

use eframe::egui::{FontId, Label, RichText, Sense, Ui, vec2};
use zeroize::Zeroizing;

use crate::{
    signer::{
        backup::{self, BackupError, WORDS},
        root::Root,
    },
    window::{
        page::is_new,
        secret_field::SecretField,
        theme::Theme,
        widgets::{Notice, caption, card},
    },
};

const COLUMNS: usize = 4;
/// Stands for a word that is not in the list.
const UNKNOWN: &str = "MISSPELT";
const SUGGESTIONS: usize = 6;

/// Numbered columns. It returns the word that was clicked.
pub fn sheet<'w>(
    ui: &mut Ui,
    size: f32,
    word: impl Fn(usize) -> &'w str,
    marked: Option<usize>,
) -> Option<usize> {
    let (theme, mut clicked) = (Theme::of(ui), None);
    card(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(8.0, size / 4.0);
        ui.columns(COLUMNS, |columns| {
            for at in 0..WORDS {
                columns[at / (WORDS / COLUMNS)].horizontal(|ui| {
                    let text = |text: &str| RichText::new(text).font(FontId::monospace(size));
                    let number = text(&format!("{:>2}", at + 1)).color(if marked == Some(at) {
                        theme.accent
                    } else {
                        theme.quiet
                    });
                    ui.label(number);
                    let shown = if marked == Some(at) {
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
    words: Zeroizing<Vec<String>>,
    /// The word being typed, or `None` when all are in.
    at: Option<usize>,
    field: SecretField,
    pub problem: Option<Notice>,
}

impl WordEntry {
    pub fn new() -> Self {
        Self {
            words: vec![String::new(); WORDS].into(),
            at: Some(0),
            field: SecretField::for_words(),
            problem: None,
        }
    }

    pub fn root(&self) -> Result<Root, BackupError> {
        Root::from_backup(&Zeroizing::new(self.words.join(" ")))
    }

    /// Returns true when Enter is pressed with all the words in. With `expected`, only the right
    /// word goes in.
    pub fn show(&mut self, ui: &mut Ui, expected: Option<&Root>) -> bool {
        let name = self.at.map_or(
            "All words are in. Press Enter, or type the number of one to correct".into(),
            |at| format!("Word {} of {WORDS}", at + 1),
        );
        let typed = self.field.show(ui, &name);
        if is_new(ui) || ui.memory(|memory| memory.focused().is_none()) {
            typed.response.request_focus();
        }
        let finished = self.field.take_words();
        finished.split_whitespace().try_for_each(|word| self.accept(word, expected));
        let text = Zeroizing::new(self.field.text().to_lowercase());
        if finished.is_empty() && typed.is_backed_out {
            self.at = Some(self.at.unwrap_or(WORDS).saturating_sub(1));
        }

        let suggestions: Vec<_> = backup::completions(&text).take(SUGGESTIONS).collect();
        match &self.problem {
            Some(problem) if text.is_empty() => problem.show(ui),
            _ if text.is_empty() || !self.field.is_revealed => {
                caption(
                    ui,
                    "Four letters are enough. Space or Enter takes the word, and Backspace goes \
                     back one.",
                );
            }
            _ => drop(ui.label(
                RichText::new(suggestions.join("   ")).monospace().color(Theme::of(ui).accent),
            )),
        }
        let word = |at: usize| {
            if self.field.is_revealed || ["", UNKNOWN].contains(&&*self.words[at]) {
                &self.words[at]
            } else {
                "••••"
            }
        };
        if let Some(clicked) = sheet(ui, 16.0, word, self.at) {
            self.at = Some(clicked);
            typed.response.request_focus();
        }
        typed.is_entered && self.is_complete()
    }

    pub fn is_complete(&self) -> bool {
        self.at.is_none()
    }

    /// Takes a word, or the number of one to correct. `None` if it is refused.
    fn accept(&mut self, typed: &str, expected: Option<&Root>) -> Option<()> {
        self.problem = None;
        if let Some(number) = typed
            .trim_end_matches('.')
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=WORDS).contains(number))
        {
            self.at = Some(number - 1);
            return Some(());
        }
        let at = self.at?;
        let mut candidates = backup::completions(typed);
        let first = candidates.next();
        let word = first.filter(|word| *word == typed || candidates.next().is_none());
        match (word, expected) {
            (Some(word), Some(root)) if root.has_word(at + 1, word) => {
                self.words[at] = word.to_owned()
            }
            (_, Some(_)) => {
                let fault = format!(
                    "that is not word {}. Check your paper, or look at the words again",
                    at + 1
                );
                self.problem = Some(Notice::error(fault));
                return None;
            }
            // A slip keeps its place, or someone who looks only at the paper would shift all that
            // follows.
            (word, None) => self.words[at] = word.unwrap_or(UNKNOWN).to_owned(),
        }
        self.at = self.words.iter().position(String::is_empty);
        Some(())
    }
}
