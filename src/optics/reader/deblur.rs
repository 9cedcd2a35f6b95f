//! Recovers modules that blur has run together.
//!
//! The picture is modelled as the modules, spread over their neighbours by an unknown blur, under
//! light that changes slowly. Each round fits the blur, the light and the grid to the present
//! guess at the modules, and then solves for a better guess.

use super::{
    field::{Field, MARGIN},
    frame_history::{Equations, FrameHistory},
    geometry::{Point, point},
    grid::Grid,
    layout,
};

/// Each module is sampled in its four quarters.
const QUARTERS: [Point; 4] =
    [point(-0.25, -0.25), point(0.25, -0.25), point(-0.25, 0.25), point(0.25, 0.25)];
const TAPS: usize = 9;
/// How far around a module the light and the grid's error are taken to be even.
const LIGHT_REACH: usize = 4;
const BEND_REACH: usize = 4;
const SATURATED: f32 = 240.0;
const STEPS: usize = 12;
/// A module nearer to 0 than this is in doubt.
const SURE: f32 = 0.6;
/// Beyond these shares of the modules and of the samples, a further round hardly ever reads a code.
const MAX_DOUBTS: f32 = 0.07;
const MAX_MISFIT: f32 = 0.4;

/// How much each of the nine modules around a sample adds to it.
type Blur = [f32; TAPS];

/// The scale on which the model works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Light {
    /// Blur mixes light, of which a camera records roughly the square root.
    Linear,
    /// Noise is even on this scale.
    AsRecorded,
}

/// A first guess at each module, positive for dark.
pub fn threshold(ink: &Field) -> Field {
    let mut relief = ink.minus(&ink.local_mean::<3>().local_mean::<2>());
    // Pushing each module away from its neighbours undoes a little blur.
    let plain = relief.clone();
    for offset in [-1, 1, -(ink.width as isize), ink.width as isize] {
        relief.add_shifted(&plain, offset, -0.1);
    }
    relief
}

pub struct Model<'p> {
    grid: Grid<'p>,
    light: Light,
    /// 1 or -1 where the module is known, and 0 elsewhere.
    known: Field,
    /// From 1 for surely dark to -1 for surely light.
    pub modules: Field,
    samples: [Field; 4],
    /// The ink is `shade + gain * blurred modules`.
    shade: Field,
    gain: Field,
    past: Option<Equations>,
    /// Those of the last round, with the past.
    equations: Option<Equations>,
    /// The shares of the samples that the last round left unexplained, and of the modules in doubt.
    misfit: f32,
    doubts: f32,
}

/// What a round leaves.
pub struct Round {
    /// The share of the modules that are in doubt.
    pub doubts: f32,
    levelled: [Field; 4],
    blurs: [Blur; 4],
}

impl<'p> Model<'p> {
    pub fn new(grid: Grid<'p>, light: Light) -> Self {
        let side = grid.perspective.side;
        let mut known = Field::zeros(side);
        for (x, y, is_dark) in layout::all_known(side) {
            let at = known.index(x, y);
            known.values[at] = if is_dark { 1.0 } else { -1.0 };
        }
        let samples = light.sample(&grid);
        let ink = mean(&samples);
        let shade = ink.local_mean::<LIGHT_REACH>().local_mean::<2>();
        let relief = threshold(&ink);
        let gain = relief
            .times(&relief)
            .local_mean::<LIGHT_REACH>()
            .map(|variance| (variance.max(0.0) + 0.01).sqrt());
        let modules = relief.zip(&gain, |relief, gain| 2.0 * relief / gain).zip(&known, pinned);
        Self {
            grid,
            light,
            known,
            modules,
            samples,
            shade,
            gain,
            past: None,
            equations: None,
            misfit: 1.0,
            doubts: 1.0,
        }
    }

    /// Begins from what earlier frames showed of this code, and says whether any did.
    pub fn recall(&mut self, earlier: &mut Vec<FrameHistory>) -> bool {
        let Some(past) = FrameHistory::take_like(earlier, &self.modules, &self.known) else {
            return false;
        };
        (self.modules, self.past) = (past.modules, Some(past.equations));
        true
    }

    pub fn into_evidence(self) -> Option<FrameHistory> {
        Some(FrameHistory {
            equations: self.equations.or(self.past)?,
            modules: self.modules,
            age: 0,
        })
    }

    /// One round.
    pub fn improve(&mut self) -> Round {
        if self.equations.is_some() {
            self.samples = self.light.sample(&self.grid);
        }
        let blurs = self.fit_blurs();
        let expected = blurs.map(|blur| spread(&self.modules, &blur));
        self.fit_light(&expected);
        self.restore_highlights(&expected);
        let mut levelled = self.levelled();
        self.fit_bend(&mut levelled, &expected);
        let mut equations = equations(&levelled, &blurs);
        self.past.iter().for_each(|past| equations.add_past(past));
        self.solve(&equations);
        self.equations = Some(equations);
        let doubts = self.modules.map(|module| (module.abs() < SURE).into()).mean_square();
        Round { doubts, levelled, blurs }
    }

    /// Whether more rounds on this picture are wasted: they gain nothing, the grid is wrong, or too
    /// little shows.
    pub fn is_hopeless(&mut self, Round { doubts, levelled, blurs }: Round) -> bool {
        let error = |n: usize| levelled[n].minus(&spread(&self.modules, &blurs[n])).energy();
        let misfit =
            (0..4).map(error).sum::<f32>() / levelled.iter().map(Field::energy).sum::<f32>();
        let is_stuck = misfit > 0.95 * self.misfit && doubts > 0.85 * self.doubts;
        (self.misfit, self.doubts) = (misfit, doubts);
        is_stuck || misfit > MAX_MISFIT || doubts > MAX_DOUBTS
    }

    /// Where the sensor is saturated, the light may be as much brighter as the model expects.
    fn restore_highlights(&mut self, expected: &[Field; 4]) {
        let saturated = self.light.of(SATURATED);
        for (samples, expected) in self.samples.iter_mut().zip(expected) {
            let fields = [&*samples, expected, &self.gain, &self.shade];
            *samples = Field::combined(fields, |[ink, expected, gain, shade]| {
                let modelled = expected * gain + shade;
                if (ink.abs() > saturated) & (modelled * ink > ink * ink) { modelled } else { ink }
            });
        }
    }

    /// The samples as they would be under even light.
    fn levelled(&self) -> [Field; 4] {
        self.samples.each_ref().map(|ink| {
            Field::combined([ink, &self.shade, &self.gain], |[ink, shade, gain]| {
                (ink - shade) / gain
            })
        })
    }

    /// The modules' correlation with themselves, at each of the 25 offsets within two.
    fn alike(&self) -> Vec<f32> {
        let modules = &self.modules;
        let half: Vec<_> = modules
            .offsets(2)
            .take(13)
            .map(|offset| modules.correlation(modules, offset))
            .collect();
        (0..25).map(|lag: usize| half[lag.min(24 - lag)]).collect()
    }

    /// Least squares, with the modules' correlations taken to be the same everywhere.
    fn fit_blurs(&self) -> [Blur; 4] {
        let (modules, alike) = (&self.modules, self.alike());
        let taps: Vec<_> = modules.offsets(1).collect();
        let between: [Blur; TAPS] =
            std::array::from_fn(|a| std::array::from_fn(|b| alike[lag(a, b)]));
        self.levelled().map(|samples| {
            let wanted: Blur = std::array::from_fn(|tap| samples.correlation(modules, taps[tap]));
            let mut blur = [0.0; TAPS];
            for tap in (0..TAPS).cycle().take(12 * TAPS) {
                let explained: f32 = (0..TAPS).map(|other| blur[other] * between[tap][other]).sum();
                blur[tap] += (wanted[tap] - explained) / between[tap][tap];
            }
            blur
        })
    }

    fn fit_light(&mut self, expected: &[Field; 4]) {
        let local = |field: Field| field.local_mean::<LIGHT_REACH>();
        let (ink, model) = (local(mean(&self.samples)), local(mean(expected)));
        let covariance = local(mean_product(&self.samples, expected)).minus(&ink.times(&model));
        let variance = local(mean_product(expected, expected)).minus(&model.times(&model));
        let floor = 0.1 * self.gain.values.iter().sum::<f32>() / self.gain.values.len() as f32;
        self.gain = covariance
            .zip(&variance, |covariance, variance| (covariance / variance.max(0.05)).max(floor));
        self.shade = ink.minus(&self.gain.times(&model));
    }

    /// Where the samples are the model moved a little, moves the grid likewise (Lucas-Kanade).
    /// The samples move with it, along the model's slopes, which costs less than taking them again.
    fn fit_bend(&mut self, levelled: &mut [Field; 4], expected: &[Field; 4]) {
        let errors: [_; 4] = std::array::from_fn(|n| levelled[n].minus(&expected[n]));
        for (axis, bend) in self.grid.bend.iter_mut().enumerate() {
            let modelled = slopes(expected, axis);
            let local = |with: &[Field; 4]| {
                mean_product(&modelled, with).local_mean::<BEND_REACH>().local_mean::<2>()
            };
            let shift = local(&errors).zip(&local(&modelled), |pull, stiffness| {
                (pull / (stiffness + 0.05)).clamp(-0.3, 0.3)
            });
            bend.add_shifted(&shift, 0, -1.0);
            for (samples, slope) in levelled.iter_mut().zip(&modelled) {
                let moves = slope.values.iter().zip(&shift.values);
                samples.values.iter_mut().zip(moves).for_each(|(sample, (a, b))| *sample -= a * b);
            }
        }
    }

    /// Least squares for modules between -1 and 1, by projected gradient steps with momentum, and
    /// a growing push towards the two ends.
    fn solve(&mut self, Equations { matched, overlap }: &Equations) {
        let rate = overlap.as_flattened().iter().map(|weight| weight.abs()).sum::<f32>().recip();
        let mut descent = overlap.map(|row| row.map(|weight| -rate * weight));
        let mut ahead = self.modules.clone();
        for step in 0..STEPS {
            let push = 0.6 * overlap[2][2] * step as f32 / STEPS as f32;
            descent[2][2] = 1.0 + rate * (push - overlap[2][2]);
            let next = ahead.filtered(&descent);
            let inputs = next.values.iter().zip(&matched.values).zip(&self.known.values);
            let outputs = self.modules.values.iter_mut().zip(&mut ahead.values);
            for ((module, ahead), ((next, matched), &known)) in outputs.zip(inputs) {
                let next = pinned(next + rate * matched, known);
                (*module, *ahead) = (next, next + 0.7 * (next - *module));
            }
        }
    }
}

/// Across or down. The samples half a module to each side belong to the partner quarter.
fn slopes(quarters: &[Field; 4], axis: usize) -> [Field; 4] {
    let (next, partner) = ([1, quarters[0].width][axis], 1 << axis);
    std::array::from_fn(|n| {
        let Field { width, values } = &quarters[n ^ partner];
        let mut steps = Vec::with_capacity(values.len());
        steps.resize(if n & partner == 0 { next } else { 0 }, 0.0);
        steps.extend(values[next..].iter().zip(values).map(|(after, before)| after - before));
        steps.resize(values.len(), 0.0);
        Field { width: *width, values: steps }
    })
}

fn equations(levelled: &[Field; 4], blurs: &[Blur; 4]) -> Equations {
    let (mut matched, mut overlap) = (levelled[0].map(|_| 0.0), [[0.0; 5]; 5]);
    for (samples, blur) in levelled.iter().zip(blurs) {
        let reversed = std::array::from_fn(|tap| blur[TAPS - 1 - tap]);
        matched.add_shifted(&spread(samples, &reversed), 0, 1.0);
        for (a, b) in (0..TAPS).flat_map(|a| (0..TAPS).map(move |b| (a, b))) {
            overlap.as_flattened_mut()[lag(a, b)] += blur[a] * blur[b];
        }
    }
    Equations { matched, overlap }
}

fn square(blur: Blur) -> [[f32; 3]; 3] {
    std::array::from_fn(|row| std::array::from_fn(|column| blur[3 * row + column]))
}

const _: () = assert!(MARGIN >= 2, "two taps lie up to two modules apart");

/// Where the offset from tap `a` to tap `b` is among the 25 within two modules.
fn lag(a: usize, b: usize) -> usize {
    (2 + b / 3 - a / 3) * 5 + 2 + b % 3 - a % 3
}

impl Light {
    fn sample(self, grid: &Grid) -> [Field; 4] {
        QUARTERS.map(|quarter| grid.sample(quarter).map(|ink| self.of(ink)))
    }

    fn of(self, ink: f32) -> f32 {
        if self == Self::Linear { ink * ink.abs() / 255.0 } else { ink }
    }
}

fn mean([a, b, c, d]: &[Field; 4]) -> Field {
    Field::combined([a, b, c, d], |[a, b, c, d]| ((a + b) + (c + d)) / 4.0)
}

fn mean_product([a, b, c, d]: &[Field; 4], [e, f, g, h]: &[Field; 4]) -> Field {
    Field::combined([a, b, c, d, e, f, g, h], |[a, b, c, d, e, f, g, h]| {
        ((a * e + b * f) + (c * g + d * h)) / 4.0
    })
}

fn pinned(module: f32, known: f32) -> f32 {
    // Without a branch, the loops around this vectorise.
    (module + 1e3 * known).clamp(-1.0, 1.0)
}

fn spread(modules: &Field, blur: &Blur) -> Field {
    modules.filtered(&square(*blur))
}
