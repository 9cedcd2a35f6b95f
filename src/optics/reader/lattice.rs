//! A grid that grows outwards from one finder, and locks onto the edges between modules as it
//! goes. It needs no other finder and no flat page, but does need edges that blur has spared.

use std::collections::BinaryHeap;

use super::{
    budget::Budget,
    edges::Edges,
    geometry::{Frame, INSET, Perspective, Point, point},
    pyramid_level::PyramidLevel,
};

/// Modules from one node to the next.
const STEP: f32 = 2.0;
/// Along each side: enough for the largest code.
const NODES: usize = 92;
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
    /// Whether it saw clean edges, just where they were expected.
    is_exact: bool,
}

/// Its modules are counted from the outer corner of the finder.
pub struct Lattice {
    nodes: Vec<Node>,
    /// The nodes along each side that are placed.
    extent: usize,
}

impl Lattice {
    /// `finder` is at the finder's centre, and its axes lead into the code.
    pub fn grow(view: &PyramidLevel, finder: Frame, budget: &mut Budget) -> Self {
        let mut lattice = Self { nodes: vec![Node::default(); NODES * NODES], extent: 0 };
        let (mut frontier, mut support) = (BinaryHeap::new(), vec![0.0; NODES * NODES]);
        let mut settle =
            |nodes: &mut [Node], frontier: &mut BinaryHeap<_>, at: usize, node: Node| {
                nodes[at] = node;
                for (next, _) in around(at).filter(|_| node.blank <= MAX_BLANK) {
                    support[next] += node.weight;
                    // The bits of positive numbers sort as the numbers do.
                    let key = u64::from(f32::to_bits(support[next])) << 32 | next as u64;
                    frontier.extend((nodes[next].weight == 0.0).then_some(key));
                }
            };
        for (x, y) in [(1, 1), (2, 1), (1, 2), (2, 2)] {
            let frame = finder.moved(point(x as f32, y as f32) * STEP - point(INSET, INSET));
            settle(
                &mut lattice.nodes,
                &mut frontier,
                y * NODES + x,
                Node { frame, weight: 1.0, ..Node::default() },
            );
        }
        let (mut reached, mut hold, mut count) = ([0; 2], 1.0, 0);
        while let Some(at) = frontier.pop().filter(|_| hold > LOST).map(|key| key as u32 as usize) {
            if lattice.nodes[at].weight == 0.0 && budget.spend(400) {
                let neighbours = lattice.neighbours(at);
                // Every second node may go by its neighbours alone, so no error can build up.
                let inferred = neighbours.infer().filter(|_| (at % NODES + at / NODES) % 2 == 1);
                let (node, fit) =
                    inferred.map_or_else(|| neighbours.place(view, budget), |node| (node, SURE));
                settle(&mut lattice.nodes, &mut frontier, at, node);
                if node.blank == 0 {
                    (hold, count) = (hold + (fit - hold) / MEMORY, count + 1);
                    if count > 2 * MEMORY as usize && hold > SURE {
                        budget.earn_reward(0);
                    }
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

    #[inline(always)]
    pub fn map(&self, module: Point) -> Point {
        let (at, last) = (module * STEP.recip(), self.extent as u8 - 2);
        let (x, y) = ((at.x as u8).min(last), (at.y as u8).min(last));
        let within = at - point(x.into(), y.into());
        let nodes = &self.nodes[usize::from(y) * NODES + usize::from(x)..][..NODES + 2];
        let row =
            |n: usize| nodes[n].frame.at + (nodes[n + 1].frame.at - nodes[n].frame.at) * within.x;
        row(0) + (row(NODES) - row(0)) * within.y
    }

    /// Places by their neighbours alone the nodes of this square that were not reached.
    fn fill(&mut self, extent: usize) {
        self.extent = extent;
        for at in (0..extent).flat_map(|y| (0..extent).map(move |x| y * NODES + x)) {
            if self.nodes[at].weight == 0.0 {
                self.nodes[at] = Node {
                    frame: self.neighbours(at).predict(),
                    weight: 1e-3,
                    blank: u8::MAX,
                    is_exact: false,
                };
            }
        }
    }

    fn neighbours(&self, at: usize) -> Neighbours<'_> {
        let mut neighbours =
            Neighbours { all: [(&self.nodes[at], Point::default(), 0.0); 8], count: 0 };
        for (other, apart) in around(at) {
            let node = &self.nodes[other];
            neighbours.all[neighbours.count] = (node, apart, node.weight / apart.dot(apart));
            neighbours.count += usize::from(node.weight > 0.0);
        }
        neighbours
    }
}

/// Those of a node that are placed, each with its place from there in modules, and its say.
struct Neighbours<'l> {
    all: [(&'l Node, Point, f32); 8],
    count: usize,
}

impl Neighbours<'_> {
    fn placed(&self) -> &[(&Node, Point, f32)] {
        &self.all[..self.count]
    }

    /// A node that needs no look at the picture, since enough of them are exact.
    fn infer(&self) -> Option<Node> {
        let exact = self.placed().iter().filter(|one| one.0.is_exact).count();
        (exact >= 3).then(|| Node { frame: self.predict(), weight: 0.3, ..Node::default() })
    }

    fn predict(&self) -> Frame {
        let (mut sum, mut total) = (Frame::default(), 0.0);
        for &(node, apart, weight) in self.placed() {
            let frame = node.frame.moved(apart * -1.0);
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
    fn place(&self, view: &PyramidLevel, budget: &mut Budget) -> (Node, f32) {
        let mut lock = |frame: Frame| {
            budget.spend(1000);
            let across = Edges::along(view, frame);
            let frame = frame.moved(point(across.correction(), 0.0));
            let down = Edges::along(view, frame.transposed());
            (self.with_fitted_axes(frame.moved(point(0.0, down.correction()))), across, down)
        };
        let (first, across, down) = lock(self.predict());
        // Where the page turns quickly, the first look was along axes that were too old.
        let is_near = across.offset.abs().max(down.offset.abs()) < EXACT;
        let frame = if is_near { first } else { lock(first).0 };
        let trust = (across.trust() + down.trust()) / 2.0;
        let nearest = self.placed().iter().map(|one| one.0.blank).min().unwrap_or(0);
        let blank = if across.strength.min(down.strength) > 0.15 && view.has(frame.at) {
            0
        } else {
            nearest + 1
        };
        let node = Node {
            frame,
            weight: 0.02 + trust * trust,
            blank,
            is_exact: is_near && trust > 0.4 && blank == 0,
        };
        (node, 1.0 - across.offset.abs() - down.offset.abs())
    }

    /// Least squares through them, held back by the axes that were predicted.
    fn with_fitted_axes(&self, frame: Frame) -> Frame {
        const INERTIA: f32 = 0.2;
        let (mut spread, mut pull) =
            ([point(INERTIA, 0.0), point(0.0, INERTIA)], [Point::default(); 2]);
        for &(node, apart, weight) in self.placed() {
            let weighted = apart * weight;
            let error = node.frame.at - frame.map(apart);
            spread = [spread[0] + weighted * apart.x, spread[1] + weighted * apart.y];
            pull = [pull[0] + weighted * error.x, pull[1] + weighted * error.y];
        }
        let [x, y] = pull.map(|pull| pull.in_basis(spread[0], spread[1]));
        Frame { u: frame.u + point(x.x, y.x), v: frame.v + point(x.y, y.y), ..frame }
    }
}

/// The nodes next to one, and how many modules away each is.
fn around(at: usize) -> impl Iterator<Item = (usize, Point)> {
    const AROUND: [(i8, i8); 8] =
        [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];
    let moved = |at: usize, by: i8| at.checked_add_signed(by.into()).filter(|&at| at < NODES);
    AROUND.into_iter().filter_map(move |(x, y)| {
        let other = moved(at / NODES, y)? * NODES + moved(at % NODES, x)?;
        Some((other, point(x.into(), y.into()) * STEP))
    })
}
