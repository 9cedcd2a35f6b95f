//! What the window and the phone both do between their screens, and what they say of it.

pub mod answer;
pub mod backup;
pub mod checklist;
pub mod moving;
pub mod protect;
pub mod publishing;
pub mod standing;
pub mod theft;
