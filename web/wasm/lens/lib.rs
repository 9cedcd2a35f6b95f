//! The module of the companion's worker.

#[path = "../exports.rs"]
mod exports;

use coldseal::Lens as Session;

fn session() -> Session {
    Session::default()
}
