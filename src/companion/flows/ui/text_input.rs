//! A field's text, as a screen holds it.

use zeroize::Zeroizing;

#[derive(Default)]
pub struct TextInput {
    pub(super) text: Zeroizing<String>,
    /// How often the screen itself has changed the text.
    pub(super) revision: u32,
}

impl TextInput {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into().into(), revision: 0 }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The trimmed text, unless that is empty.
    pub fn given(&self) -> Option<&str> {
        Some(self.text.trim()).filter(|text| !text.is_empty())
    }

    pub fn set(&mut self, text: impl Into<String>) {
        self.text = text.into().into();
        self.revision += 1;
    }

    /// Empties the field, and returns what it held.
    pub fn take(&mut self) -> Zeroizing<String> {
        self.revision += 1;
        std::mem::take(&mut self.text)
    }
}
