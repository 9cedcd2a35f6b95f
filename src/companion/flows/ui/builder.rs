//! The view that is being built, its heading and its containers.

use std::collections::HashMap;

use coldseal_text::Remedy;

use crate::flows::{Action, Block, Figure, Input, View};

pub struct Ui {
    pub(super) view: View,
    pub(super) action: Option<Action>,
    /// Whether the controls that are added now can be used.
    pub(super) is_enabled: bool,
    /// How many controls have had each name, so that each gets an id of its own.
    names: HashMap<String, usize>,
    /// Part of each new control's id, to tell apart controls with the same label. Set by `keyed`.
    key: String,
    /// The remedy whose button was pressed.
    pub(super) remedy: Option<Remedy>,
}

impl Ui {
    pub fn new(action: Option<Action>, is_enabled: bool) -> Self {
        let (names, key) = (HashMap::new(), String::new());
        Self { view: View::default(), action, is_enabled, names, key, remedy: None }
    }

    pub fn finish(self) -> (View, Option<Remedy>) {
        (self.view, self.remedy)
    }

    pub fn step(&mut self, step: Option<String>) {
        self.view.step = step;
    }

    pub fn title(&mut self, title: impl Into<String>) {
        self.view.title = title.into();
    }

    pub fn lead(&mut self, lead: impl Into<String>) {
        self.view.lead = Some(lead.into());
    }

    pub fn figure(&mut self, figure: Figure) {
        self.view.figure = Some(figure);
    }

    /// Makes the user go through the whole screen before she reaches its buttons.
    pub fn mark_as_review(&mut self) {
        self.view.is_review = true;
    }

    pub fn add(&mut self, block: Block) {
        self.view.blocks.push(block);
    }

    pub fn card<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> T {
        let (blocks, result) = self.collect(fill);
        self.add(Block::Card { blocks });
        result
    }

    pub fn folded<T>(&mut self, title: impl Into<String>, fill: impl FnOnce(&mut Self) -> T) -> T {
        let (blocks, result) = self.collect(fill);
        self.add(Block::Folded { title: title.into(), blocks });
        result
    }

    pub fn aside<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> T {
        let (blocks, result) = self.collect(fill);
        self.view.aside.extend(blocks);
        result
    }

    /// For what must be in view wherever the user has scrolled to.
    pub fn status<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> T {
        let (blocks, result) = self.collect(fill);
        self.view.status.extend(blocks);
        result
    }

    pub fn enabled<T>(&mut self, is_enabled: bool, fill: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.is_enabled;
        self.is_enabled &= is_enabled;
        let result = fill(self);
        self.is_enabled = before;
        result
    }

    /// Ties the controls inside to `key`. A press that was meant for another key is ignored.
    pub fn keyed<T>(&mut self, key: impl ToString, fill: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.key, key.to_string());
        let result = fill(self);
        self.key = before;
        result
    }

    fn collect<T>(&mut self, fill: impl FnOnce(&mut Self) -> T) -> (Vec<Block>, T) {
        let outer = std::mem::take(&mut self.view.blocks);
        let result = fill(self);
        (std::mem::replace(&mut self.view.blocks, outer), result)
    }

    /// A new control's id, and what the user did to it, if anything.
    pub(super) fn control(&mut self, label: &str) -> (String, Option<Input>) {
        let name = format!("{label}|{}", self.key);
        let count = self.names.entry(name.clone()).or_default();
        *count += 1;
        let id = format!("{name}|{count}");
        let action = self.action.as_mut().filter(|action| self.is_enabled && action.control == id);
        (id, action.map(|action| std::mem::replace(&mut action.input, Input::Press)))
    }
}
