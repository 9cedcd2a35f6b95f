//! Saving events in a file for the user.

use coldseal_protocol::event::Event;
use coldseal_text::{Result, t};

use crate::flows::{Tone, screen::Next, session::Session};

/// Stays on the screen, and says where the file went. `what` becomes a part of its name.
pub fn save_events<'e>(
    session: &Session,
    what: &str,
    events: impl IntoIterator<Item = &'e Event>,
) -> Result<Next> {
    let mut file = session.create_file(what)?;
    events.into_iter().try_for_each(|event| file.write_line(&event.to_json()))?;
    let task = session
        .spawn_offline(async move |_| Ok(Next::Stay.telling(Tone::Good, file.finish().await?)));
    Ok(Next::Wait(t!("one-moment"), task))
}

/// Saves events for another tool to sign, and notes them as the user's so that they raise no alert.
pub fn save_unsigned<'e>(
    session: &Session,
    events: impl IntoIterator<Item = &'e Event>,
) -> Result<Next> {
    let events = Vec::from_iter(events);
    session.store().note_own(events.iter().copied())?;
    save_events(session, "unsigned", events)
}
