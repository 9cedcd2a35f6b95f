//! Finds and decodes the QR codes in a grey picture.
//!
//! Rows are searched for the `stripes` of a `finder` pattern, at each size of the `pyramid`. On a
//! `triple` of finders goes a `placement` of the code's `grid`, whose modules are sampled and
//! handed to `decode`. If that fails, the grid is bent to fit, and the modules are recovered by
//! `deblur`.

mod attempt;
mod budget;
mod deblur;
mod decode;
mod field;
mod finder;
mod geometry;
mod grid;
mod hint;
mod layout;
mod live;
mod pass;
mod payload;
mod placement;
mod pyramid;
mod search;
mod stripes;
mod triple;

#[cfg(test)]
mod tests;

use image::GrayImage;

use self::{budget::Budget, pass::Pass, pyramid::Pyramid, search::Search};
pub use self::{
    live::{Scanner, Sighting},
    payload::{Payload, add_new},
};

/// The distinct codes in a still picture.
pub fn read(picture: &GrayImage) -> Vec<Payload> {
    let pyramid = Pyramid::new(picture);
    let mut search = Search::new(&pyramid, Budget::for_still(picture));
    Pass::cheap(picture).for_each(|pass| search.run(pass));
    for pass in Pass::thorough(picture) {
        if search.has_loose_ends() {
            search.run(pass);
        }
    }
    let mut payloads = Vec::new();
    add_new(&mut payloads, search.found.into_iter().map(|(payload, _)| payload));
    payloads
}
