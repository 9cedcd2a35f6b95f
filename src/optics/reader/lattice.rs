//! A grid that grows outwards from one finder, and locks onto the edges between modules as it
//! goes. It needs no other finder and no flat page, but does need edges that blur has spared.

use std::{collections::BinaryHeap, f32::consts::TAU};

use wide::f32x4;

use super::{
    budget::Budget,
    geometry::{Frame, INSET, Perspective, Point, point},
    lanes::{LANES, Points, total},
    view::View,
};

/// Modules from one node to the next.
const STEP: f32 = 2.0;
/// Along each side: enough for the largest code.
const NODES: usize = 92;
/// A node looks at the edges within this many modules, with a lane for each row.
const REACH: usize = LANES / 2;
/// Growth ends this many nodes beyond the last one that saw edges.
const MAX_BLANK: u8 = 1;
/// It also ends once about this many nodes in a row have fitted no better than this.
const MEMORY: f32 = 25.0;
const LOST: f32 = 0.64;
/// Only a code fits as well as this for long.
const SURE: f32 = 0.85;
/// Edges within this many modules of where they were expected need no second look.
const EXACT: f32 = 0.1;

#[derive(Clone, Copy, Default)]
struct Node {
    frame: Frame,
    /// How far it is believed. It is 0 until the node is placed.
    weight: f32,
    blank: u8,
}

/// Its modules are counted from the outer corner of the finder.
pub struct Lattice {
    nodes: Vec<Node>,
    /// The nodes along each side that are placed.
    extent: usize,
}

impl Lattice {
    /// `finder` is at the finder's centre, and its axes lead into the code.
    pub fn grow(view: &View, finder: Frame, budget: &mut Budget) -> Self {
        let mut lattice = Self { nodes: vec![Node::default(); NODES * NODES], extent: 0 };
        let (mut frontier, mut support) = (BinaryHeap::new(), vec![0.0; NODES * NODES]);
        let mut settle =
            |nodes: &mut [Node], frontier: &mut BinaryHeap<_>, at: usize, node: Node| {
                nodes[at] = node;
                for (next, _) in around(at, 1).filter(|_| node.blank <= MAX_BLANK) {
                    support[next] += node.weight;
                    // The bits of positive numbers sort as the numbers do.
                    frontier.extend(
                        (nodes[next].weight == 0.0).then(|| (f32::to_bits(support[next]), next)),
                    );
                }
            };
        for (x, y) in [(1, 1), (2, 1), (1, 2), (2, 2)] {
            let frame = finder.moved(point(x as f32, y as f32) * STEP - point(INSET, INSET));
            settle(
                &mut lattice.nodes,
                &mut frontier,
                y * NODES + x,
                Node { frame, weight: 1.0, blank: 0 },
            );
        }
        let (mut reached, mut hold, mut count) = ([0; 2], 1.0, 0);
        while let Some((_, at)) = frontier.pop().filter(|_| hold > LOST) {
            if lattice.nodes[at].weight == 0.0 && budget.spend(2000) {
                let (node, fit) = lattice.place(view, at);
                settle(&mut lattice.nodes, &mut frontier, at, node);
                if node.blank == 0 {
                    (hold, count) = (hold + (fit - hold) / MEMORY, count + 1);
                    (count > 2 * MEMORY as usize && hold > SURE).then(|| budget.earn_reward());
                    reached = [reached[0].max(at % NODES), reached[1].max(at / NODES)];
                }
            }
        }
        lattice.fill((reached[0].min(reached[1]) + 3).min(NODES));
        lattice
    }

    /// The flat page that fits its surest nodes. That still holds where modules get too small to follow.
    pub fn flattened(&self) -> Option<Perspective> {
        let sure =
            self.nodes.iter().enumerate().filter(|(_, node)| node.weight > 0.6 && node.blank == 0);
        let pairs: Vec<_> = sure
            .map(|(at, node)| {
                (point((at % NODES) as f32, (at / NODES) as f32) * STEP, node.frame.at)
            })
            .collect();
        // Those near the finder are the least likely to have slipped.
        let (mut fit, mut reach) = (None::<Perspective>, 16.0);
        while reach < 3.0 * self.side() as f32 {
            let agrees = |&&(module, at): &&(Point, Point)| {
                module.x.max(module.y) < reach
                    && fit.is_none_or(|fit| (fit.unmap(at) - module).length() < 0.4)
            };
            fit = Some(Perspective::fitted(pairs.iter().filter(agrees))?);
            reach *= 1.5;
        }
        fit
    }

    /// The most modules that the code's side can have.
    pub fn side(&self) -> usize {
        (self.extent - 1) * STEP as usize
    }

    pub fn map(&self, module: Point) -> Point {
        let last = (self.extent - 2) as f32;
        let [x, y] = [module.x, module.y].map(|at| (at / STEP).clamp(0.0, last) as usize);
        let within = module * STEP.recip() - point(x as f32, y as f32);
        let node = |x: usize, y: usize| self.nodes[y * NODES + x].frame.at;
        let row = |y| node(x, y) + (node(x + 1, y) - node(x, y)) * within.x;
        row(y) + (row(y + 1) - row(y)) * within.y
    }

    /// Places by their neighbours alone the nodes of this square that were not reached.
    fn fill(&mut self, extent: usize) {
        self.extent = extent;
        for at in (0..extent).flat_map(|y| (0..extent).map(move |x| y * NODES + x)) {
            if self.nodes[at].weight == 0.0 {
                self.nodes[at] = Node { frame: self.predict(at), weight: 1e-3, blank: u8::MAX };
            }
        }
    }

    fn placed(&self, at: usize, reach: usize) -> impl Iterator<Item = (&Node, Point)> {
        around(at, reach)
            .map(|(other, apart)| (&self.nodes[other], apart))
            .filter(|(node, _)| node.weight > 0.0)
    }

    fn predict(&self, at: usize) -> Frame {
        let (mut sum, mut total) = (Frame::default(), 0.0);
        for (node, apart) in self.placed(at, 1) {
            let (frame, weight) = (node.frame.moved(apart * -1.0), node.weight / apart.dot(apart));
            sum = Frame {
                at: sum.at + frame.at * weight,
                u: sum.u + frame.u * weight,
                v: sum.v + frame.v * weight,
            };
            total += weight;
        }
        sum.scaled(total.recip())
    }

    /// It also says how well the edges were where they were expected: 1 is exactly, and 0.5 chance.
    fn place(&self, view: &View, at: usize) -> (Node, f32) {
        let lock = |frame: Frame| {
            let across = Edges::along(view, frame);
            let frame = frame.moved(point(across.correction(), 0.0));
            let down = Edges::along(view, frame.transposed());
            (self.with_fitted_axes(at, frame.moved(point(0.0, down.correction()))), across, down)
        };
        let (first, across, down) = lock(self.predict(at));
        // Where the page turns quickly, the first look was along axes that were too old.
        let is_exact = across.offset.abs().max(down.offset.abs()) < EXACT;
        let frame = if is_exact { first } else { lock(first).0 };
        let trust = (across.trust() + down.trust()) / 2.0;
        let nearest = self.placed(at, 1).map(|(node, _)| node.blank).min().unwrap_or(0);
        let blank = if across.strength.min(down.strength) > 0.15 && view.has(frame.at) {
            0
        } else {
            nearest + 1
        };
        let node = Node { frame, weight: 0.02 + trust * trust, blank };
        (node, 1.0 - across.offset.abs() - down.offset.abs())
    }

    /// Least squares through the nodes nearby, held back by the axes that were predicted.
    fn with_fitted_axes(&self, at: usize, frame: Frame) -> Frame {
        const INERTIA: f32 = 0.2;
        let (mut spread, mut pull) =
            ([point(INERTIA, 0.0), point(0.0, INERTIA)], [Point::default(); 2]);
        for (node, apart) in self.placed(at, 1) {
            let weighted = apart * (node.weight / apart.dot(apart));
            let error = node.frame.at - frame.map(apart);
            spread = [spread[0] + weighted * apart.x, spread[1] + weighted * apart.y];
            pull = [pull[0] + weighted * error.x, pull[1] + weighted * error.y];
        }
        let [x, y] = pull.map(|pull| pull.in_basis(spread[0], spread[1]));
        Frame { u: frame.u + point(x.x, y.x), v: frame.v + point(x.y, y.y), ..frame }
    }
}

/// The other nodes within `reach`, and how many modules away each is.
fn around(at: usize, reach: usize) -> impl Iterator<Item = (usize, Point)> {
    let (x, y) = (at % NODES, at / NODES);
    let span = move |middle: usize| middle.saturating_sub(reach)..(middle + reach + 1).min(NODES);
    let node = move |column: usize, row: usize| {
        (row * NODES + column, point(column as f32 - x as f32, row as f32 - y as f32) * STEP)
    };
    span(y)
        .flat_map(move |row| span(x).map(move |column| node(column, row)))
        .filter(move |one| one.0 != at)
}

/// The edges that one axis crosses near a node.
struct Edges {
    /// How far they lie from where they should, in modules.
    offset: f32,
    /// Near 1 for a few clean ones.
    strength: f32,
}

impl Edges {
    fn along(view: &View, frame: Frame) -> Self {
        let rows = Points::from_fn(|row| {
            frame.map(point(-0.5, 0.5 + row as f32) - point(1.0, 1.0) * REACH as f32)
        });
        let mut inks = [f32x4::ZERO; 8 * REACH + 5];
        for (inks, n) in inks.iter_mut().zip(0_u8..) {
            *inks = view.ink(rows.map(|start| start + frame.u * (f32::from(n) / 4.0)));
        }
        let mut energies = [f32x4::ZERO; 4];
        // Whole modules' worth of steps, each over half a module, the first ending on an edge.
        for (n, step) in inks.windows(3).enumerate() {
            let share = if (3..8 * REACH).contains(&n) { 1.0 } else { 0.5 };
            energies[n % 4] += share * (step[2] - step[0]) * (step[2] - step[0]);
        }
        let energies = energies.map(total);
        let (cosine, sine) = (energies[1] - energies[3], energies[2] - energies[0]);
        let strength = (cosine * cosine + sine * sine).sqrt() / view.contrast.powi(2);
        Self { offset: sine.atan2(cosine) / TAU, strength: (2.0 * strength).min(1.0) }
    }

    fn correction(&self) -> f32 {
        self.offset * self.strength
    }

    fn trust(&self) -> f32 {
        self.strength * (1.0 - 2.0 * self.offset.abs())
    }
}
