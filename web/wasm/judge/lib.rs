//! The npm package's module.

#[path = "../exports.rs"]
mod exports;

use coldseal::WebSession as Session;

fn session() -> Session {
    Session::default()
}
