//! Finds and decodes the QR codes in a grey picture.
//!
//! 1. Rows are searched for the stripes of a finder pattern at each size of the picture, and rays
//!    confirm it: `stripes`, `pyramid`, `rays`, `finder`.
//! 2. Three finders give a flat grid of modules: `triple`, `placement`, `grid`. Failing that, a grid
//!    grows from one finder along the modules' edges, which copes with a bent page and with damage:
//!    `seed`, `lattice`, `edges`.
//! 3. The modules are sampled and decoded: `simd`, `decode`. If that fails, `deblur` recovers them.
//! 4. With a camera, the code is followed from frame to frame, and the frames add up: `live`,
//!    `track`, `frame_history`.
//!
//! `budget` bounds the work on each picture, and `backoff` spreads the costliest over many frames.

mod attempt;
mod backoff;
mod budget;
mod deblur;
mod decode;
mod edges;
mod field;
mod finder;
mod finders;
mod frame_history;
mod geometry;
mod grid;
mod hill_climb;
mod hint;
mod lattice;
mod layout;
mod live;
mod pace;
mod pass;
mod payload;
mod placement;
mod pyramid;
mod pyramid_level;
mod rays;
mod read_grid;
mod search;
mod seed;
mod simd;
mod stripes;
mod template;
mod track;
mod triple;

#[cfg(test)]
mod tests;

use image::GrayImage;

use self::{budget::Budget, pass::Pass, pyramid::Pyramid, search::Search};
pub use self::{
    live::{FrameScan, Scanner},
    payload::{Payload, add_new},
};

/// The distinct codes in a still picture.
pub fn read(picture: &GrayImage) -> Vec<Payload> {
    let pyramid = Pyramid::new(picture);
    let mut search = Search::new(&pyramid, Budget::for_still(picture));
    Pass::cheap(picture).for_each(|pass| search.run(pass));
    search.persist();
    for pass in Pass::thorough(picture) {
        if search.needs(pass) {
            search.run(pass);
            search.persist();
        }
    }
    let mut payloads = Vec::new();
    add_new(&mut payloads, search.found.into_iter().map(|(payload, _)| payload));
    payloads
}
