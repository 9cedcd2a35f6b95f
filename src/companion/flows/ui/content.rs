//! The blocks that are only read.

use coldseal_protocol::keys::RootKey;

use crate::flows::{Block, TextStyle, Tone, ui::Ui};

impl Ui {
    pub fn text(&mut self, text: impl Into<String>) {
        self.add(Block::Text { style: TextStyle::Body, text: text.into() });
    }

    pub fn caption(&mut self, text: impl Into<String>) {
        self.add(Block::Text { style: TextStyle::Caption, text: text.into() });
    }

    pub fn strong(&mut self, text: impl Into<String>) {
        self.add(Block::Text { style: TextStyle::Strong, text: text.into() });
    }

    pub fn code(&mut self, text: impl Into<String>) {
        self.add(Block::Text { style: TextStyle::Code, text: text.into() });
    }

    pub fn notice(&mut self, tone: Tone, text: impl Into<String>) {
        self.add(Block::Notice { tone, text: text.into(), button: None });
    }

    pub fn busy(&mut self, text: &str) {
        self.add(Block::Busy { text: text.into(), progress: None });
    }

    /// A line of a checklist. `detail` may be empty.
    pub fn row(&mut self, tone: Tone, title: impl Into<String>, detail: impl Into<String>) {
        let detail = Some(detail.into()).filter(|detail| !detail.is_empty());
        self.add(Block::Row { tone, title: title.into(), detail, buttons: Vec::new() });
    }

    pub fn facts(&mut self, rows: impl IntoIterator<Item = (impl Into<String>, String)>) {
        let rows = rows.into_iter().map(|(caption, value)| (caption.into(), value)).collect();
        self.add(Block::Facts { rows });
    }

    pub fn fingerprint(&mut self, root: RootKey) {
        self.add(Block::Fingerprint { value: root.fingerprint() });
    }
}
