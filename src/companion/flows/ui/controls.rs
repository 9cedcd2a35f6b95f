//! The buttons, fields and other controls. Each returns what the user has just done to it.

use coldseal_protocol::{keys::PublicKey, wire::ScanTarget};
use coldseal_text::{Problem, inert, sentence};
use zeroize::Zeroizing;

use crate::flows::{
    Block, Button, ButtonKind, Choice, Field, Figure, Input, Tone,
    route::Route,
    ui::{TextInput, Ui},
};

const MAX_FIELD_BYTES: usize = 8000;

pub struct ChosenFile {
    /// Safe to show.
    pub name: String,
    pub handle: String,
}

impl Ui {
    fn make_button(&mut self, label: &str, kind: ButtonKind) -> (Button, Option<Input>) {
        let (id, input) = self.control(label);
        (
            Button {
                id,
                label: label.into(),
                is_enabled: self.is_enabled,
                is_harmless: false,
                kind,
            },
            input,
        )
    }

    fn plain_button(&mut self, label: &str) -> (Button, bool) {
        let (button, input) = self.make_button(label, ButtonKind::Press);
        (button, input.is_some())
    }

    /// The button that moves the task on.
    pub fn primary(&mut self, label: &str) -> bool {
        let (button, is_pressed) = self.plain_button(label);
        self.view.primary = Some(Button { is_harmless: true, ..button });
        is_pressed
    }

    /// A primary button that a stray Enter must not press.
    pub fn confirm(&mut self, label: &str) -> bool {
        let (button, is_pressed) = self.plain_button(label);
        self.view.primary = Some(button);
        is_pressed
    }

    /// Another button at the foot.
    pub fn secondary(&mut self, label: &str) -> bool {
        let (button, is_pressed) = self.plain_button(label);
        self.view.buttons.push(button);
        is_pressed
    }

    /// The back button. It works even while the screen waits.
    pub fn back(&mut self, label: &str) -> bool {
        let was_enabled = std::mem::replace(&mut self.is_enabled, true);
        let (button, is_pressed) = self.plain_button(label);
        (self.view.back, self.is_enabled) = (Some(button), was_enabled);
        is_pressed
    }

    /// A button among the blocks. Those that follow each other share a line.
    pub fn button(&mut self, label: &str) -> bool {
        self.inline_button(label, ButtonKind::Press).is_some()
    }

    pub fn copy_button(&mut self, label: &str, text: impl Into<String>) {
        self.inline_button(label, ButtonKind::Copy { text: text.into() });
    }

    /// For a key that a page holds.
    pub fn copy_key_button(&mut self, label: &str, key: PublicKey) {
        self.inline_button(label, ButtonKind::CopyKey { pubkey: key.to_string() });
    }

    pub fn link(&mut self, label: &str, url: impl Into<String>) {
        self.inline_button(label, ButtonKind::Link { url: url.into() });
    }

    /// Returns the file of events that the user chose.
    pub fn file_button(&mut self, label: &str) -> Option<ChosenFile> {
        let Input::File { name, handle } = self.inline_button(label, ButtonKind::OpenFile)? else {
            return None;
        };
        Some(ChosenFile { name: inert(&name, 200), handle })
    }

    fn inline_button(&mut self, label: &str, kind: ButtonKind) -> Option<Input> {
        let (button, input) = self.make_button(label, kind);
        match self.view.blocks.last_mut() {
            Some(Block::Buttons { buttons }) => buttons.push(button),
            _ => self.add(Block::Buttons { buttons: vec![button] }),
        }
        input
    }

    /// A button in the row or the notice that was added last.
    pub fn attached_button(&mut self, label: &str) -> bool {
        let (made, is_pressed) = self.plain_button(label);
        match self.view.blocks.last_mut() {
            Some(Block::Row { buttons, .. }) => buttons.push(made),
            Some(Block::Notice { button, .. } | Block::Field(Field { button, .. })) => {
                *button = Some(made)
            }
            _ => self.add(Block::Buttons { buttons: vec![made] }),
        }
        is_pressed
    }

    pub fn error(&mut self, problem: impl Into<Problem>) {
        self.problem(Tone::Bad, &problem.into());
    }

    pub fn warning(&mut self, problem: impl Into<Problem>) {
        self.problem(Tone::Warning, &problem.into());
    }

    /// Shows a problem, with a button for its remedy. `App` handles a press of that button.
    fn problem(&mut self, tone: Tone, problem: &Problem) {
        self.notice(tone, sentence(problem));
        if let Some((label, _)) = problem.remedy().and_then(Route::for_remedy)
            && self.attached_button(label)
        {
            self.remedy = problem.remedy();
        }
    }

    /// A wide button that leads somewhere.
    pub fn menu_choice(&mut self, title: &str, detail: &str) -> bool {
        self.choice(title, detail, None)
    }

    /// A wide button for one of several things to select.
    pub fn option(&mut self, title: &str, detail: &str, is_selected: bool) -> bool {
        self.choice(title, detail, Some(is_selected))
    }

    fn choice(&mut self, title: &str, detail: &str, is_selected: Option<bool>) -> bool {
        let (id, input) = self.control(title);
        let choice = Choice { id, title: title.into(), detail: detail.into(), is_selected };
        match self.view.blocks.last_mut() {
            Some(Block::Choices { choices, .. }) => choices.push(choice),
            _ => self.add(Block::Choices { choices: vec![choice], is_menu: is_selected.is_none() }),
        }
        input.is_some()
    }

    /// Returns whether the user has just changed the checkbox.
    pub fn checkbox(&mut self, label: impl Into<String>, is_checked: &mut bool) -> bool {
        let (label, before) = (label.into(), *is_checked);
        let (id, input) = self.control(&label);
        if let Some(Input::Check { is_checked: now }) = input {
            *is_checked = now;
        }
        self.add(Block::Checkbox {
            id,
            label,
            is_checked: *is_checked,
            is_enabled: self.is_enabled,
        });
        *is_checked != before
    }

    /// `example` may be empty.
    pub fn field(&mut self, label: &str, example: &str, input: &mut TextInput) {
        self.text_field(label, example, input, false);
    }

    /// A field for several lines.
    pub fn text_area(&mut self, label: &str, input: &mut TextInput) {
        self.text_field(label, "", input, false);
        if let Some(Block::Field(field)) = self.view.blocks.last_mut() {
            field.is_multiline = true;
        }
    }

    /// A field for a secret, whose text never goes into a view.
    pub fn secret_field(&mut self, label: &str, input: &mut TextInput) {
        self.text_field(label, "", input, true);
    }

    fn text_field(&mut self, label: &str, example: &str, input: &mut TextInput, is_secret: bool) {
        let (id, _) = self.control(label);
        if let Some(mut typed) = self.action.as_mut().and_then(|action| action.fields.remove(&id)) {
            typed.truncate(typed.floor_char_boundary(MAX_FIELD_BYTES));
            input.text = typed.into();
        }
        self.add(Block::Field(Field {
            id,
            label: label.into(),
            example: example.into(),
            value: if is_secret { String::new() } else { input.text().into() },
            revision: input.revision,
            is_secret,
            is_multiline: false,
            button: None,
        }));
    }

    /// Returns the day that was picked. Days are written like 2027-01-31.
    pub fn day_picker(
        &mut self,
        label: &str,
        value: Option<String>,
        last: String,
    ) -> Option<String> {
        let (id, input) = self.control(label);
        self.add(Block::DayPicker { id, label: label.into(), value, last });
        if let Some(Input::Text { text }) = input { Some(text) } else { None }
    }

    /// Makes the camera the screen's figure. It returns what was read.
    pub fn scanner(&mut self, target: ScanTarget) -> Option<Zeroizing<String>> {
        let (id, input) = self.control("scanner");
        self.figure(Figure::Scanner { id, target });
        if let Some(Input::Text { text }) = input { Some(text.into()) } else { None }
    }
}
