//! Finds and decodes the QR codes in a grey picture.
//!
//! Rows are searched for the `stripes` of a `finder` pattern, at each size of the `pyramid`, and
//! `rays` confirm it. On a `triple` of `finders` goes a flat `placement` of the code's `grid`. Failing
//! that, a `lattice` grows along the modules' `edges` from one finder as its `seed`, which copes
//! with a bent page and with damage. The grid's modules are sampled, in `simd`, and handed to
//! `decode`. If that fails they are recovered by `deblur`, with the `frame_history` of a camera's earlier
//! frames, through which a `live` scanner keeps `track` of the code. A `budget` bounds each picture's
//! work and sets its `pace`, and a `backoff` spreads the dearest over many frames.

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
