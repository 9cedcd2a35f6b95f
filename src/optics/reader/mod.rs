//! Finds and decodes the QR codes in a grey picture.
//!
//! 1. At each level of an image pyramid, rows are searched for the stripes of a finder pattern, and
//!    rays from its centre confirm it: `stripes`, `pyramid`, `rays`, `finder`.
//! 2. Three finders give a flat grid of modules: `triple`, `placement`, `grid`. Failing that, a
//!    grid grows from one finder along the modules' edges, which copes with a bent page and with
//!    damage: `single_finder`, `lattice`, `edge_phase`.
//! 3. The modules are sampled and decoded: `simd`, `decode`. If that fails, `deblur` recovers them.
//! 4. With a camera, the code is tracked from frame to frame, and the frames' samples are combined:
//!    `scanner`, `track`, `frame_history`.
//!
//! `budget` bounds the work on each picture, and `backoff` spreads the costliest methods over many
//! frames.
//!
//! These terms are used throughout:
//!
//! - A *module* is one dark or light square of a code, and a code's *side* is its width in modules.
//! - A *finder* is a finder pattern: the concentric squares at three of a code's corners.
//! - A *grid* gives the position of each module in the picture.
//! - *Darkness* is a sample that is higher for a dark module, even if the code is light on dark.
//! - A *still* is a single picture, and a *frame* is one of a camera's stream.

mod backoff;
mod budget;
mod candidate;
mod deblur;
mod decode;
mod edge_phase;
mod effort;
mod field;
mod finder;
mod finder_set;
mod frame_history;
mod geometry;
mod grid;
mod hill_climb;
mod hint;
mod lattice;
mod layout;
mod pass;
mod payload;
mod placement;
mod pyramid;
mod pyramid_level;
mod rays;
mod read_grid;
mod scanner;
mod search;
mod simd;
mod single_finder;
mod stripes;
mod template;
mod track;
mod triple;

#[cfg(test)]
mod tests;

use image::GrayImage;

use self::{budget::Budget, pass::Pass, pyramid::Pyramid, search::Search};
pub use self::{
    payload::{Payload, extend_distinct},
    scanner::{FrameScan, Scanner},
};

/// The distinct codes in a still picture.
pub fn read(picture: &GrayImage) -> Vec<Payload> {
    let pyramid = Pyramid::new(picture);
    let mut search = Search::new(&pyramid, Budget::for_still(picture));
    Pass::cheap(picture).for_each(|pass| search.run(pass));
    search.try_costly_methods();
    for pass in Pass::thorough(picture) {
        if search.needs(pass) {
            search.run(pass);
            search.try_costly_methods();
        }
    }
    let mut payloads = Vec::new();
    extend_distinct(&mut payloads, search.found.into_iter().map(|(payload, _)| payload));
    payloads
}
