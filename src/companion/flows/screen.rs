//! What a screen is, and how it leads on.

use coldseal_text::Result;

use crate::flows::{Tone, route::Route, session::Session, task::Task, ui::Ui};

pub trait Screen {
    /// Describes the screen to `ui`, and acts on what the user has just done. It is called once
    /// with each action, and then again without it for the view.
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next>;

    /// The user has come back from a screen that this one opened.
    fn resume(&mut self) {}

    /// The machine may be online again.
    fn reconnect(&mut self) {}
}

pub enum Next {
    Stay,
    /// Leaves this screen and all that led to it.
    Go(Route),
    /// Opens a screen from which `Back` returns to this one.
    Open(Route),
    /// Like `Open`, for a screen that is handed something.
    Push(Box<dyn Screen>),
    /// Like `Go`, for a screen that is handed something.
    Replace(Box<dyn Screen>),
    /// Returns to the screen that opened this one, or else home.
    Back,
    /// Shows the text until the task says what is next. Meanwhile the user can only go back.
    Wait(&'static str, Task<Result<Next>>),
    /// Goes on, with something to say there.
    Tell(Tone, String, Box<Next>),
    /// Opens the store anew, for practice or for real.
    Restart {
        is_practice: bool,
    },
}

impl Next {
    pub fn push(screen: impl Screen + 'static) -> Self {
        Self::Push(Box::new(screen))
    }

    pub fn replace(screen: impl Screen + 'static) -> Self {
        Self::Replace(Box::new(screen))
    }

    pub fn telling(self, tone: Tone, text: impl Into<String>) -> Self {
        Self::Tell(tone, text.into(), Box::new(self))
    }

    /// `Back` if the way back was pressed, and otherwise `Stay`.
    pub fn back_if(is_pressed: bool) -> Self {
        if is_pressed { Self::Back } else { Self::Stay }
    }
}
