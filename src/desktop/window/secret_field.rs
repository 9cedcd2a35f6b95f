//! A field for a passphrase or a backup word. It has no undo history, no selection and no
//! clipboard, and its one buffer is wiped.

use coldseal_system::memory;
use coldseal_text::t;
use eframe::egui::{
    Event, EventFilter, FontId, Id, Key, Response, RichText, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, accesskit::Role, pos2, text::CCursor, vec2,
};
use zeroize::{Zeroize, Zeroizing};

use super::{
    theme::{SMALL, Theme},
    widgets::{FIELD_WIDTH, caption},
};

/// Above the limit of a passphrase, so that one which is too long is refused and not cut.
const CAPACITY: usize = 2048;

pub struct SecretField {
    text: Zeroizing<String>,
    /// How many characters stand after the cursor.
    chars_after_cursor: usize,
    pub is_revealed: bool,
    accepts_paste: bool,
    /// Whether Enter also ends a word, as a space does.
    is_for_words: bool,
    is_caps_lock_on: bool,
}

/// The result of showing the field for one frame.
pub struct FieldResponse {
    pub response: Response,
    pub is_entered: bool,
    /// Backspace was pressed with nothing left to erase.
    pub is_backspace_on_empty: bool,
}

impl Default for SecretField {
    fn default() -> Self {
        Self {
            text: memory::pinned_text(CAPACITY).into(),
            chars_after_cursor: 0,
            is_revealed: false,
            accepts_paste: false,
            is_for_words: false,
            is_caps_lock_on: false,
        }
    }
}

impl SecretField {
    #[cfg(feature = "signer")]
    pub fn revealed() -> Self {
        Self { is_revealed: true, ..Self::default() }
    }

    /// A field that accepts a paste, for a key that is in the clipboard already. Nothing is ever
    /// copied out.
    #[cfg(feature = "companion")]
    pub fn taking_paste() -> Self {
        Self { accepts_paste: true, ..Self::default() }
    }

    #[cfg(feature = "signer")]
    pub fn for_words() -> Self {
        Self { is_for_words: true, ..Self::revealed() }
    }

    /// Removes and returns the words that a space has ended. The start of the next word stays,
    /// since a slow machine may deliver it in the same frame.
    #[cfg(feature = "signer")]
    pub fn take_words(&mut self) -> Zeroizing<String> {
        let end = self.text.rfind(' ').map_or(0, |space| space + 1);
        let words = self.text[..end].to_lowercase();
        let rest = Zeroizing::new(self.text[end..].to_owned());
        self.text.zeroize();
        self.text.push_str(&rest);
        self.chars_after_cursor = self.chars_after_cursor.min(rest.chars().count());
        words.into()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn clear(&mut self) {
        self.text.zeroize();
        self.chars_after_cursor = 0;
    }

    /// Replaces the content with `text` and reveals it, for the user to read. `text` is wiped.
    #[cfg(feature = "signer")]
    pub fn set_revealed_text(&mut self, text: &mut String) {
        self.clear();
        self.insert_and_wipe(text);
        self.is_revealed = true;
    }

    /// The byte offset of the character that is `from_end` characters before the end.
    fn offset_from_end(&self, from_end: usize) -> Option<usize> {
        let starts = self.text.char_indices().map(|(at, _)| at);
        starts.chain([self.text.len()]).nth_back(from_end)
    }

    fn cursor(&self) -> usize {
        self.offset_from_end(self.chars_after_cursor).unwrap_or_default()
    }

    pub fn show(&mut self, ui: &mut Ui, name: &str) -> FieldResponse {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            let caps_lock = RichText::new(t!("label-caps-lock-is-on")).size(SMALL);
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().interact_size.y = 0.0;
                caption(ui, name);
                if self.is_caps_lock_on {
                    ui.label(caps_lock.color(Theme::of(ui).warning));
                }
            });
            ui.horizontal(|ui| {
                let typed = self.edit(ui, name);
                if ui
                    .button(if self.is_revealed { t!("label-hide") } else { t!("label-show") })
                    .clicked()
                {
                    self.is_revealed = !self.is_revealed;
                    typed.response.request_focus();
                }
                typed
            })
            .inner
        })
        .inner
    }

    fn edit(&mut self, ui: &mut Ui, name: &str) -> FieldResponse {
        let width = FIELD_WIDTH.min(ui.available_width() - 90.0);
        // The id is the buffer's address, which never changes, so the field keeps the focus when a
        // notice appears above it.
        let id = Id::unique(self.text.as_ptr().addr());
        let (_, rect) = ui.allocate_space(vec2(width, 38.0));
        let response = ui.interact(rect, id, Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::PasswordInput, true, name));
        if response.clicked() {
            response.request_focus();
        }
        let mut typed = FieldResponse { response, is_entered: false, is_backspace_on_empty: false };
        if typed.response.has_focus() {
            let filter = EventFilter { horizontal_arrows: true, ..Default::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(typed.response.id, filter));
            ui.input_mut(|input| {
                let is_shifted = &mut input.modifiers.shift.clone();
                input.events.retain_mut(|event| !self.handle_event(event, is_shifted, &mut typed));
            });
        }
        self.paint(ui, &typed.response);
        typed
    }

    /// Applies an input event, and returns whether the field consumed it.
    fn handle_event(
        &mut self,
        event: &mut Event,
        is_shifted: &mut bool,
        typed: &mut FieldResponse,
    ) -> bool {
        match event {
            Event::Paste(text) if self.accepts_paste => self.insert_and_wipe(text),
            Event::Text(text) => {
                // egui does not report Caps Lock, but a letter's case and the Shift key reveal it.
                if let Some(letter) = text.chars().find(|c| c.is_uppercase() || c.is_lowercase()) {
                    self.is_caps_lock_on = letter.is_uppercase() != *is_shifted;
                }
                self.insert_and_wipe(text);
            }
            Event::Key { key, pressed: true, modifiers, .. } => match key {
                Key::Backspace | Key::U if modifiers.ctrl => self.clear(),
                Key::Backspace => match self.offset_from_end(self.chars_after_cursor + 1) {
                    Some(at) => drop(self.text.remove(at)),
                    None => typed.is_backspace_on_empty |= self.text.is_empty(),
                },
                Key::Delete if self.chars_after_cursor > 0 => {
                    let at = self.cursor();
                    self.text.remove(at);
                    self.chars_after_cursor -= 1;
                }
                Key::ArrowLeft => {
                    self.chars_after_cursor =
                        (self.chars_after_cursor + 1).min(self.text.chars().count())
                }
                Key::ArrowRight => {
                    self.chars_after_cursor = self.chars_after_cursor.saturating_sub(1)
                }
                Key::Home => self.chars_after_cursor = self.text.chars().count(),
                Key::End => self.chars_after_cursor = 0,
                Key::Enter => {
                    self.chars_after_cursor = 0;
                    typed.is_entered = true;
                    self.insert_and_wipe(&mut if self.is_for_words { " " } else { "" }.into());
                }
                _ => {
                    *is_shifted = modifiers.shift;
                    return false;
                }
            },
            _ => return false,
        }
        true
    }

    /// Inserts `text` at the cursor if it fits, and wipes `text`.
    fn insert_and_wipe(&mut self, text: &mut String) {
        if self.text.len() + text.len() <= CAPACITY {
            let at = self.cursor();
            self.text.insert_str(at, text);
        }
        text.zeroize();
    }

    fn paint(&self, ui: &Ui, response: &Response) {
        let theme = Theme::of(ui);
        let rect = response.rect;
        ui.painter().rect(rect, 6, theme.card, Stroke::new(1.0, theme.line), StrokeKind::Inside);
        let shown = if self.is_revealed {
            self.text.to_string()
        } else {
            "•".repeat(self.text.chars().count())
        };
        let inner = rect.shrink2(vec2(10.0, 0.0));
        let painter = ui.painter().with_clip_rect(rect.shrink(4.0).intersect(ui.clip_rect()));
        let galley = painter.layout_no_wrap(shown, FontId::monospace(17.0), theme.text);
        let before = CCursor::new(self.text.chars().count() - self.chars_after_cursor);
        let cursor = galley.pos_from_cursor(before).left();
        // The cursor stays in view.
        let left = inner.left().min(inner.right() - cursor);
        painter.galley(pos2(left, rect.center().y - galley.size().y / 2.0), galley, theme.text);
        if response.has_focus() {
            let stroke = Stroke::new(2.0, theme.accent);
            painter.vline(left + cursor + 1.0, rect.shrink(9.0).y_range(), stroke);
        }
    }
}
