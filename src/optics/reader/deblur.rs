//! Deblurs a code's modules by blind deconvolution.
//!
//! The picture is modelled as the modules, convolved with an unknown blur kernel, under lighting
//! that changes slowly. Each round fits the kernel, the lighting and the grid to the current
//! estimate of the modules, and then solves for a better estimate.

use super::{
    field::{Field, MARGIN},
    frame_history::{FrameHistory, NormalEquations},
    geometry::{Point, point},
    grid::Grid,
    layout,
};

/// Each module is sampled in its four quarters.
const QUARTERS: [Point; 4] =
    [point(-0.25, -0.25), point(0.25, -0.25), point(-0.25, 0.25), point(0.25, 0.25)];
/// The number of weights in a 3x3 blur kernel.
const TAPS: usize = 9;
/// Within this many modules, the lighting is taken to be uniform.
const LIGHTING_RADIUS: usize = 4;
/// Within this many modules, the grid's error is taken to be uniform.
const BEND_RADIUS: usize = 4;
/// The grey level above which the sensor is taken to be saturated.
const SATURATED: f32 = 240.0;
const SOLVER_STEPS: usize = 12;
/// A module whose estimate is nearer to 0 than this is uncertain.
const MIN_CERTAINTY: f32 = 0.6;
/// With a larger share of uncertain modules, or a larger residual, a further round hardly ever
/// reads a code.
const MAX_UNCERTAIN_SHARE: f32 = 0.07;
const MAX_RESIDUAL: f32 = 0.4;

/// A blur kernel: how much each of the nine modules around a sample adds to that sample.
type Blur = [f32; TAPS];

/// The brightness scale on which the model works.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BrightnessScale {
    /// Linear light, in which blur adds up. A camera records roughly its square root.
    Linear,
    /// The camera's own grey levels, in which noise is uniform.
    AsRecorded,
}

/// An adaptive threshold: each module's darkness less the local mean, so positive for dark.
pub fn threshold(darkness: &Field) -> Field {
    let mut contrast = darkness.minus(&darkness.local_mean::<3>().local_mean::<2>());
    // Pushing each module away from its neighbours undoes a little blur.
    let unsharpened = contrast.clone();
    for offset in [-1, 1, -(darkness.width as isize), darkness.width as isize] {
        contrast.add_shifted(&unsharpened, offset, -0.1);
    }
    contrast
}

pub struct BlurModel<'p> {
    grid: Grid<'p>,
    scale: BrightnessScale,
    /// 1 or -1 where the module is known, and 0 elsewhere.
    known: Field,
    /// From 1 for surely dark to -1 for surely light.
    pub modules: Field,
    /// The darkness in each of the modules' four quarters.
    samples: [Field; 4],
    /// The lighting. A sample is modelled as `bias + gain * blurred modules`.
    bias: Field,
    gain: Field,
    /// The equations from earlier frames of this code.
    past: Option<NormalEquations>,
    /// The last round's equations, which include `past`.
    equations: Option<NormalEquations>,
    /// The share of the samples' energy that the last round left unexplained.
    residual: f32,
    /// The share of the modules that the last round left uncertain.
    uncertain_share: f32,
}

/// The result of one round of deconvolution.
pub struct Round {
    /// The share of the modules that are uncertain.
    pub uncertain_share: f32,
    normalised: [Field; 4],
    blurs: [Blur; 4],
}

impl<'p> BlurModel<'p> {
    pub fn new(grid: Grid<'p>, scale: BrightnessScale) -> Self {
        let side = grid.homography.side;
        let mut known = Field::zeros(side);
        for (x, y, is_dark) in layout::all_known(side) {
            let at = known.index(x, y);
            known.values[at] = if is_dark { 1.0 } else { -1.0 };
        }
        let samples = scale.sample(&grid);
        let darkness = mean(&samples);
        let bias = darkness.local_mean::<LIGHTING_RADIUS>().local_mean::<2>();
        let contrast = threshold(&darkness);
        let gain = contrast
            .times(&contrast)
            .local_mean::<LIGHTING_RADIUS>()
            .map(|variance| (variance.max(0.0) + 0.01).sqrt());
        let modules =
            contrast.zip(&gain, |contrast, gain| 2.0 * contrast / gain).zip(&known, constrain);
        Self {
            grid,
            scale,
            known,
            modules,
            samples,
            bias,
            gain,
            past: None,
            equations: None,
            residual: 1.0,
            uncertain_share: 1.0,
        }
    }

    /// Takes this code's history out of `histories` and starts from it. Returns whether there was
    /// one.
    pub fn resume_from(&mut self, histories: &mut Vec<FrameHistory>) -> bool {
        let Some(past) = FrameHistory::take_matching(histories, &self.modules, &self.known) else {
            return false;
        };
        (self.modules, self.past) = (past.modules, Some(past.equations));
        true
    }

    pub fn into_history(self) -> Option<FrameHistory> {
        Some(FrameHistory {
            equations: self.equations.or(self.past)?,
            modules: self.modules,
            age: 0,
        })
    }

    /// Runs one round: fits the blur, the lighting and the grid, then solves for the modules.
    pub fn improve(&mut self) -> Round {
        if self.equations.is_some() {
            self.samples = self.scale.sample(&self.grid);
        }
        let blurs = self.fit_blurs();
        let expected = blurs.map(|blur| convolve(&self.modules, &blur));
        self.fit_lighting(&expected);
        self.restore_highlights(&expected);
        let mut normalised = self.normalised_samples();
        self.fit_bend(&mut normalised, &expected);
        let mut equations = normal_equations(&normalised, &blurs);
        self.past.iter().for_each(|past| equations.add_past(past));
        self.solve(&equations);
        self.equations = Some(equations);
        let uncertain_share =
            self.modules.map(|module| (module.abs() < MIN_CERTAINTY).into()).mean_square();
        Round { uncertain_share, normalised, blurs }
    }

    /// Whether more rounds on this picture would be wasted: the last gained nothing, the grid is
    /// wrong, or too many modules are uncertain. Records the round's figures for the next call.
    pub fn is_hopeless(&mut self, Round { uncertain_share, normalised, blurs }: Round) -> bool {
        let error = |n: usize| normalised[n].minus(&convolve(&self.modules, &blurs[n])).energy();
        let residual =
            (0..4).map(error).sum::<f32>() / normalised.iter().map(Field::energy).sum::<f32>();
        let is_stuck =
            residual > 0.95 * self.residual && uncertain_share > 0.85 * self.uncertain_share;
        (self.residual, self.uncertain_share) = (residual, uncertain_share);
        is_stuck || residual > MAX_RESIDUAL || uncertain_share > MAX_UNCERTAIN_SHARE
    }

    /// A saturated sample is only a lower bound, so the model's value replaces it if that is
    /// brighter.
    fn restore_highlights(&mut self, expected: &[Field; 4]) {
        let saturated = self.scale.convert(SATURATED);
        for (samples, expected) in self.samples.iter_mut().zip(expected) {
            let fields = [&*samples, expected, &self.gain, &self.bias];
            *samples = Field::combined(fields, |[darkness, expected, gain, bias]| {
                let modelled = expected * gain + bias;
                if (darkness.abs() > saturated) & (modelled * darkness > darkness * darkness) {
                    modelled
                } else {
                    darkness
                }
            });
        }
    }

    /// The samples as they would be under even light.
    fn normalised_samples(&self) -> [Field; 4] {
        self.samples.each_ref().map(|darkness| {
            Field::combined([darkness, &self.bias, &self.gain], |[darkness, bias, gain]| {
                (darkness - bias) / gain
            })
        })
    }

    /// The modules' autocorrelation, at each of the 25 offsets of up to two modules.
    fn autocorrelation(&self) -> Vec<f32> {
        let modules = &self.modules;
        let half: Vec<_> = modules
            .offsets(2)
            .take(13)
            .map(|offset| modules.correlation(modules, offset))
            .collect();
        (0..25).map(|lag: usize| half[lag.min(24 - lag)]).collect()
    }

    /// Fits a blur kernel for each quarter by least squares (Gauss-Seidel). The modules'
    /// autocorrelation is taken to be the same everywhere.
    fn fit_blurs(&self) -> [Blur; 4] {
        let modules = &self.modules;
        let autocorrelation = self.autocorrelation();
        let taps: Vec<_> = modules.offsets(1).collect();
        let gram: [Blur; TAPS] =
            std::array::from_fn(|a| std::array::from_fn(|b| autocorrelation[lag_index(a, b)]));
        self.normalised_samples().map(|samples| {
            let cross_correlation: Blur =
                std::array::from_fn(|tap| samples.correlation(modules, taps[tap]));
            let mut blur = [0.0; TAPS];
            for tap in (0..TAPS).cycle().take(12 * TAPS) {
                let explained: f32 = (0..TAPS).map(|other| blur[other] * gram[tap][other]).sum();
                blur[tap] += (cross_correlation[tap] - explained) / gram[tap][tap];
            }
            blur
        })
    }

    /// Fits the gain and the bias around each module, by linear regression.
    fn fit_lighting(&mut self, expected: &[Field; 4]) {
        let local = |field: Field| field.local_mean::<LIGHTING_RADIUS>();
        let (darkness, model) = (local(mean(&self.samples)), local(mean(expected)));
        let covariance =
            local(mean_product(&self.samples, expected)).minus(&darkness.times(&model));
        let variance = local(mean_product(expected, expected)).minus(&model.times(&model));
        let floor = 0.1 * self.gain.values.iter().sum::<f32>() / self.gain.values.len() as f32;
        self.gain = covariance
            .zip(&variance, |covariance, variance| (covariance / variance.max(0.05)).max(floor));
        self.bias = darkness.minus(&self.gain.times(&model));
    }

    /// Where the samples look like a shifted copy of the model, shifts the grid to match
    /// (Lucas-Kanade). The samples are corrected along the model's gradient, which costs less than
    /// sampling again.
    fn fit_bend(&mut self, normalised: &mut [Field; 4], expected: &[Field; 4]) {
        let errors: [_; 4] = std::array::from_fn(|n| normalised[n].minus(&expected[n]));
        for (axis, bend) in self.grid.bend.iter_mut().enumerate() {
            let modelled = gradients(expected, axis);
            let local = |with: &[Field; 4]| {
                mean_product(&modelled, with).local_mean::<BEND_RADIUS>().local_mean::<2>()
            };
            let shift = local(&errors).zip(&local(&modelled), |correlation, energy| {
                (correlation / (energy + 0.05)).clamp(-0.3, 0.3)
            });
            bend.add_shifted(&shift, 0, -1.0);
            for (samples, gradient) in normalised.iter_mut().zip(&modelled) {
                let moves = gradient.values.iter().zip(&shift.values);
                samples.values.iter_mut().zip(moves).for_each(|(sample, (a, b))| *sample -= a * b);
            }
        }
    }

    /// Solves for modules between -1 and 1 by least squares: projected gradient descent with
    /// momentum, and a growing push towards -1 and 1.
    fn solve(&mut self, NormalEquations { matched, overlap }: &NormalEquations) {
        let rate = overlap.as_flattened().iter().map(|weight| weight.abs()).sum::<f32>().recip();
        let mut descent = overlap.map(|row| row.map(|weight| -rate * weight));
        let mut lookahead = self.modules.clone();
        for step in 0..SOLVER_STEPS {
            let push = 0.6 * overlap[2][2] * step as f32 / SOLVER_STEPS as f32;
            descent[2][2] = 1.0 + rate * (push - overlap[2][2]);
            let next = lookahead.filtered(&descent);
            let inputs = next.values.iter().zip(&matched.values).zip(&self.known.values);
            let outputs = self.modules.values.iter_mut().zip(&mut lookahead.values);
            for ((module, lookahead), ((next, matched), &known)) in outputs.zip(inputs) {
                let next = constrain(next + rate * matched, known);
                (*module, *lookahead) = (next, next + 0.7 * (next - *module));
            }
        }
    }
}

/// The gradient of each quarter along `axis`: 0 is across and 1 is down. It is the difference
/// between the samples half a module to each side, which belong to the partner quarter.
fn gradients(quarters: &[Field; 4], axis: usize) -> [Field; 4] {
    let next = [1, quarters[0].width][axis];
    let partner = 1 << axis;
    std::array::from_fn(|n| {
        let Field { width, values } = &quarters[n ^ partner];
        let mut steps = Vec::with_capacity(values.len());
        steps.resize(if n & partner == 0 { next } else { 0 }, 0.0);
        steps.extend(values[next..].iter().zip(values).map(|(after, before)| after - before));
        steps.resize(values.len(), 0.0);
        Field { width: *width, values: steps }
    })
}

fn normal_equations(normalised: &[Field; 4], blurs: &[Blur; 4]) -> NormalEquations {
    let mut matched = normalised[0].map(|_| 0.0);
    let mut overlap = [[0.0; 5]; 5];
    for (samples, blur) in normalised.iter().zip(blurs) {
        let reversed = std::array::from_fn(|tap| blur[TAPS - 1 - tap]);
        matched.add_shifted(&convolve(samples, &reversed), 0, 1.0);
        for (a, b) in (0..TAPS).flat_map(|a| (0..TAPS).map(move |b| (a, b))) {
            overlap.as_flattened_mut()[lag_index(a, b)] += blur[a] * blur[b];
        }
    }
    NormalEquations { matched, overlap }
}

fn kernel_rows(blur: Blur) -> [[f32; 3]; 3] {
    std::array::from_fn(|row| std::array::from_fn(|column| blur[3 * row + column]))
}

const _: () = assert!(MARGIN >= 2, "two taps lie up to two modules apart");

/// The index of the offset from tap `a` to tap `b`, among the 25 offsets of up to two modules.
fn lag_index(a: usize, b: usize) -> usize {
    (2 + b / 3 - a / 3) * 5 + 2 + b % 3 - a % 3
}

impl BrightnessScale {
    fn sample(self, grid: &Grid) -> [Field; 4] {
        QUARTERS.map(|quarter| grid.sample(quarter).map(|darkness| self.convert(darkness)))
    }

    fn convert(self, darkness: f32) -> f32 {
        if self == Self::Linear { darkness * darkness.abs() / 255.0 } else { darkness }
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

/// Clamps an estimate to between -1 and 1, and forces a known module to its known value.
fn constrain(module: f32, known: f32) -> f32 {
    // Without a branch, the loops around this vectorise.
    (module + 1e3 * known).clamp(-1.0, 1.0)
}

fn convolve(modules: &Field, blur: &Blur) -> Field {
    modules.filtered(&kernel_rows(*blur))
}
