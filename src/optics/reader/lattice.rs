//! A lattice of nodes that grows outwards from one finder, and locks onto the edges between modules
//! as it goes. It needs no other finder and no flat page, but the edges must not be blurred away.

use std::collections::BinaryHeap;

use super::{
    budget::Budget,
    edge_phase::EdgePhase,
    geometry::{Affine, FINDER_INSET, Homography, Point, point},
    pyramid_level::PyramidLevel,
};

/// Modules from one node to the next.
const NODE_SPACING: f32 = 2.0;
/// Nodes along each side: enough for the largest code.
const NODES: usize = 92;
/// Growth ends this many nodes beyond the last one that saw edges.
const MAX_BLANK_RUN: u8 = 1;
/// The fit to the edges is a moving average over about this many nodes.
const FIT_WINDOW: f32 = 25.0;
/// Growth also ends once the average fit falls to this.
const MIN_FIT: f32 = 0.64;
/// Only a real code keeps the average fit above this for long.
const CODE_FIT: f32 = 0.85;
/// Edges within this many modules of their expected position are not measured a second time.
const EXACT_OFFSET: f32 = 0.1;

#[derive(Clone, Copy, Default)]
struct Node {
    affine: Affine,
    /// The confidence in the node's position. It is 0 until the node is placed.
    weight: f32,
    /// How many nodes away the nearest one that saw edges is. It is 0 if this node saw them.
    blank_run: u8,
    /// Whether the node saw clean edges, just where they were expected.
    is_exact: bool,
}

/// Module coordinates start at the outer corner of the seed finder.
pub struct Lattice {
    nodes: Vec<Node>,
    /// The side of the square of placed nodes.
    extent: usize,
}

impl Lattice {
    /// `finder` has its origin at the finder's centre, and its axes lead into the code.
    pub fn grow(level: &PyramidLevel, finder: Affine, budget: &mut Budget) -> Self {
        let mut lattice = Self { nodes: vec![Node::default(); NODES * NODES], extent: 0 };
        let mut frontier = BinaryHeap::new();
        let mut support = vec![0.0; NODES * NODES];
        let mut add_node =
            |nodes: &mut [Node], frontier: &mut BinaryHeap<_>, at: usize, node: Node| {
                nodes[at] = node;
                for (next, _) in adjacent(at).filter(|_| node.blank_run <= MAX_BLANK_RUN) {
                    support[next] += node.weight;
                    // The bits of positive numbers sort as the numbers do.
                    let key = u64::from(f32::to_bits(support[next])) << 32 | next as u64;
                    frontier.extend((nodes[next].weight == 0.0).then_some(key));
                }
            };
        for (x, y) in [(1, 1), (2, 1), (1, 2), (2, 2)] {
            let affine = finder.moved(
                point(x as f32, y as f32) * NODE_SPACING - point(FINDER_INSET, FINDER_INSET),
            );
            add_node(
                &mut lattice.nodes,
                &mut frontier,
                y * NODES + x,
                Node { affine, weight: 1.0, ..Node::default() },
            );
        }
        let mut reached = [0; 2];
        let mut mean_fit = 1.0;
        let mut count = 0;
        while let Some(at) =
            frontier.pop().filter(|_| mean_fit > MIN_FIT).map(|key| key as u32 as usize)
        {
            if lattice.nodes[at].weight == 0.0 && budget.spend(400) {
                let neighbours = lattice.neighbours(at);
                // Only every second node may be inferred without measuring, so no error can build
                // up.
                let inferred = neighbours.infer().filter(|_| (at % NODES + at / NODES) % 2 == 1);
                let (node, fit) = inferred
                    .map_or_else(|| neighbours.place(level, budget), |node| (node, CODE_FIT));
                add_node(&mut lattice.nodes, &mut frontier, at, node);
                if node.blank_run == 0 {
                    (mean_fit, count) = (mean_fit + (fit - mean_fit) / FIT_WINDOW, count + 1);
                    if count > 2 * FIT_WINDOW as usize && mean_fit > CODE_FIT {
                        budget.grant_code_bonus(0);
                    }
                    reached = [reached[0].max(at % NODES), reached[1].max(at / NODES)];
                }
            }
        }
        lattice.fill((reached[0].min(reached[1]) + 3).min(NODES));
        lattice
    }

    /// The homography that fits the most confident nodes. On a flat page it still holds where the
    /// modules get too small to follow.
    pub fn fit_homography(&self) -> Option<Homography> {
        let confident = self
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.weight > 0.6 && node.blank_run == 0);
        let pairs: Vec<_> = confident
            .map(|(at, node)| {
                (point((at % NODES) as f32, (at / NODES) as f32) * NODE_SPACING, node.affine.at)
            })
            .collect();
        // The fit starts near the finder, where nodes are least likely to have slipped, and widens.
        let mut fit = None::<Homography>;
        let mut radius = 16.0;
        while radius < 3.0 * self.side() as f32 {
            let agrees = |&&(module, at): &&(Point, Point)| {
                module.x.max(module.y) < radius
                    && fit.is_none_or(|fit| (fit.unmap(at) - module).length() < 0.4)
            };
            fit = Some(Homography::fitted(pairs.iter().filter(agrees))?);
            radius *= 1.5;
        }
        fit
    }

    /// The most modules that the code's side can have.
    pub fn side(&self) -> usize {
        (self.extent - 1) * NODE_SPACING as usize
    }

    /// From modules to pixels, by bilinear interpolation between the nodes.
    #[inline(always)]
    pub fn map(&self, module: Point) -> Point {
        let at = module * NODE_SPACING.recip();
        let last = self.extent as u8 - 2;
        let (x, y) = ((at.x as u8).min(last), (at.y as u8).min(last));
        let within = at - point(x.into(), y.into());
        let nodes = &self.nodes[usize::from(y) * NODES + usize::from(x)..][..NODES + 2];
        let row = |n: usize| {
            nodes[n].affine.at + (nodes[n + 1].affine.at - nodes[n].affine.at) * within.x
        };
        row(0) + (row(NODES) - row(0)) * within.y
    }

    /// Predicts from its neighbours each node of the `extent` square that growth did not reach.
    fn fill(&mut self, extent: usize) {
        self.extent = extent;
        for at in (0..extent).flat_map(|y| (0..extent).map(move |x| y * NODES + x)) {
            if self.nodes[at].weight == 0.0 {
                self.nodes[at] = Node {
                    affine: self.neighbours(at).predict(),
                    weight: 1e-3,
                    blank_run: u8::MAX,
                    is_exact: false,
                };
            }
        }
    }

    fn neighbours(&self, at: usize) -> Neighbours<'_> {
        let mut neighbours =
            Neighbours { all: [(&self.nodes[at], Point::default(), 0.0); 8], count: 0 };
        for (other, offset) in adjacent(at) {
            let node = &self.nodes[other];
            neighbours.all[neighbours.count] = (node, offset, node.weight / offset.dot(offset));
            neighbours.count += usize::from(node.weight > 0.0);
        }
        neighbours
    }
}

/// A node's placed neighbours, each with its offset from that node in modules, and its weight.
struct Neighbours<'l> {
    all: [(&'l Node, Point, f32); 8],
    count: usize,
}

impl Neighbours<'_> {
    fn placed(&self) -> &[(&Node, Point, f32)] {
        &self.all[..self.count]
    }

    /// Predicts the node without sampling the picture, if enough of its neighbours are exact.
    fn infer(&self) -> Option<Node> {
        let exact = self.placed().iter().filter(|neighbour| neighbour.0.is_exact).count();
        (exact >= 3).then(|| Node { affine: self.predict(), weight: 0.3, ..Node::default() })
    }

    fn predict(&self) -> Affine {
        let mut sum = Affine::default();
        let mut total = 0.0;
        for &(node, offset, weight) in self.placed() {
            let affine = node.affine.moved(offset * -1.0);
            sum = Affine {
                at: sum.at + affine.at * weight,
                u: sum.u + affine.u * weight,
                v: sum.v + affine.v * weight,
            };
            total += weight;
        }
        sum.scaled(total.recip())
    }

    /// Predicts the node, then locks it onto the edges in the picture. Also returns how well those
    /// edges fitted the prediction: 1 is exactly, and 0.5 is chance.
    fn place(&self, level: &PyramidLevel, budget: &mut Budget) -> (Node, f32) {
        let mut lock = |affine: Affine| {
            budget.spend(1000);
            let across = EdgePhase::measure(level, affine);
            let affine = affine.moved(point(across.correction(), 0.0));
            let down = EdgePhase::measure(level, affine.transposed());
            (self.with_fitted_axes(affine.moved(point(0.0, down.correction()))), across, down)
        };
        let (first, across, down) = lock(self.predict());
        // Where the page curves sharply, the first measurement used outdated axes, so it is
        // repeated.
        let is_near = across.offset.abs().max(down.offset.abs()) < EXACT_OFFSET;
        let affine = if is_near { first } else { lock(first).0 };
        let confidence = (across.confidence() + down.confidence()) / 2.0;
        let nearest =
            self.placed().iter().map(|neighbour| neighbour.0.blank_run).min().unwrap_or(0);
        let blank_run = if across.strength.min(down.strength) > 0.15 && level.contains(affine.at) {
            0
        } else {
            nearest + 1
        };
        let node = Node {
            affine,
            weight: 0.02 + confidence * confidence,
            blank_run,
            is_exact: is_near && confidence > 0.4 && blank_run == 0,
        };
        (node, 1.0 - across.offset.abs() - down.offset.abs())
    }

    /// Fits the axes to the neighbours by least squares, regularised towards the predicted axes.
    fn with_fitted_axes(&self, affine: Affine) -> Affine {
        const REGULARISATION: f32 = 0.2;
        let mut normal_matrix = [point(REGULARISATION, 0.0), point(0.0, REGULARISATION)];
        let mut error_sums = [Point::default(); 2];
        for &(node, offset, weight) in self.placed() {
            let weighted = offset * weight;
            let error = node.affine.at - affine.map(offset);
            normal_matrix =
                [normal_matrix[0] + weighted * offset.x, normal_matrix[1] + weighted * offset.y];
            error_sums = [error_sums[0] + weighted * error.x, error_sums[1] + weighted * error.y];
        }
        let [x, y] =
            error_sums.map(|error_sums| error_sums.in_basis(normal_matrix[0], normal_matrix[1]));
        Affine { u: affine.u + point(x.x, y.x), v: affine.v + point(x.y, y.y), ..affine }
    }
}

/// The indices of the nodes next to node `at`, each with its offset in modules.
fn adjacent(at: usize) -> impl Iterator<Item = (usize, Point)> {
    const ADJACENT: [(i8, i8); 8] =
        [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];
    let moved = |at: usize, by: i8| at.checked_add_signed(by.into()).filter(|&at| at < NODES);
    ADJACENT.into_iter().filter_map(move |(x, y)| {
        let other = moved(at / NODES, y)? * NODES + moved(at % NODES, x)?;
        Some((other, point(x.into(), y.into()) * NODE_SPACING))
    })
}
