//! Finds a code again where the last frame had it. That costs far less than a search, and works
//! through grain in which a search would miss a finder.

use super::{
    budget::Budget,
    climb::Best,
    geometry::{INSET, Point, point},
    layout,
    placement::first_guess,
    pyramid::Pyramid,
    template::Template,
    triple::Triple,
    view::View,
};

/// A hand may move the code by this many steps, each of this many modules.
const REACH: i32 = 5;
const STEP: f32 = 0.8;

/// The three finders are moved together, and then each is nudged.
pub fn moved(pyramid: &Pyramid, triple: Triple, budget: &mut Budget) -> Option<Triple> {
    budget.spend(200_000).then_some(())?;
    let view = View::at(pyramid, triple.module, triple.is_inverted);
    let guess = first_guess(&view, &triple, triple.rough_side());
    let contrast = |template: &Template, shift: Point| {
        template.contrast(&view, |module| guess.map(module + shift))
    };
    let (all, one) = (Template::new(layout::finders(guess.side)), Template::finder_with_edges());
    let rate = |shift: Point| contrast(&all, shift);
    let unmoved = Best::at(Point::default(), rate);
    let shift =
        (1..=REACH).fold(unmoved, |best, ring| best.or_on_ring(unmoved.at, ring, STEP, rate)).at;

    let far = guess.side as f32 - INSET;
    let centres = [point(INSET, INSET), point(far, INSET), point(INSET, far)].map(|centre| {
        let rate = |at: Point| contrast(&one, at);
        guess.map(Best::at(centre + shift, rate).nudged(&[0.5, 0.25, 0.12], rate).at) * view.scale
    });
    Some(Triple { centres, ..triple })
}

/// Whether a hand could have moved a code from one to the other.
pub fn is_near(last: &Triple, now: &Triple) -> bool {
    let reach = REACH as f32 * STEP * last.module;
    last.rough_side() == now.rough_side()
        && last.centres.iter().zip(now.centres).all(|(&last, now)| (now - last).length() < reach)
}
