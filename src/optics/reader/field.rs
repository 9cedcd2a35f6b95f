//! A scalar field: one number for each module of a code and of a margin around it.

use wide::f32x4;

use super::simd::LANES;

pub const MARGIN: usize = 2;

#[derive(Clone)]
#[cfg_attr(test, derive(Debug))]
pub struct Field {
    /// Values in a row, including the margin on both sides.
    pub width: usize,
    pub values: Vec<f32>,
}

impl Field {
    pub fn zeros(side: usize) -> Self {
        let width = side + 2 * MARGIN;
        Self { width, values: vec![0.0; width * width] }
    }

    pub fn side(&self) -> usize {
        self.width - 2 * MARGIN
    }

    /// Where a module of the code is in `values`.
    pub fn index(&self, x: usize, y: usize) -> usize {
        (y + MARGIN) * self.width + x + MARGIN
    }

    pub fn map(&self, operation: impl Fn(f32) -> f32) -> Self {
        Self {
            width: self.width,
            values: self.values.iter().map(|&value| operation(value)).collect(),
        }
    }

    pub fn zip(&self, other: &Self, operation: impl Fn(f32, f32) -> f32) -> Self {
        let values =
            self.values.iter().zip(&other.values).map(|(&a, &b)| operation(a, b)).collect();
        Self { width: self.width, values }
    }

    /// As `zip`, for more fields. For one or two, `map` and `zip` are faster.
    #[inline(always)]
    pub fn combined<const N: usize>(
        fields: [&Self; N],
        operation: impl Fn([f32; N]) -> f32,
    ) -> Self {
        let width = fields[0].width;
        let area = fields[0].values.len();
        let all: [_; N] = std::array::from_fn(|n| &fields[n].values[..area]);
        let mut values = vec![0.0; area];
        for (at, value) in values.iter_mut().enumerate() {
            *value = operation(std::array::from_fn(|n| all[n][at]));
        }
        Self { width, values }
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a * b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    /// The index offsets of a module and its neighbours within `radius`, row by row.
    pub fn offsets(&self, radius: isize) -> impl Iterator<Item = isize> + use<> {
        let width = self.width as isize;
        (-radius..=radius).flat_map(move |y| (-radius..=radius).map(move |x| y * width + x))
    }

    /// Adds to each value `weight` times the value of `other` that is `offset` further on. Rows
    /// wrap into each other, which affects only the margin.
    pub fn add_shifted(&mut self, other: &Self, offset: isize, weight: f32) {
        let (skip_own, skip_other) = ((-offset).max(0) as usize, offset.max(0) as usize);
        for (value, other) in self.values[skip_own..].iter_mut().zip(&other.values[skip_other..]) {
            *value += weight * other;
        }
    }

    /// Replaces each value by the weighted sum of its N by N neighbourhood. Rows wrap into each
    /// other, which affects only the margin.
    pub fn filtered<const N: usize>(&self, weights: &[[f32; N]; N]) -> Self {
        const RUN: usize = 4 * LANES;
        let first = N / 2 * (self.width + 1);
        let mut values = vec![0.0; self.values.len()];
        let last = values.len() - 2 * first - RUN;
        let weights = weights.map(|row| row.map(f32x4::splat));
        // The last run overlaps the one before it.
        for at in (0..last).step_by(RUN).chain([last]) {
            let mut sums = [f32x4::ZERO; RUN / LANES];
            for (y, weights) in weights.iter().enumerate() {
                let row = &self.values[at + y * self.width..][..RUN + N - 1];
                for (x, &weight) in weights.iter().enumerate() {
                    for (sum, &chunk) in sums.iter_mut().zip(row[x..].as_chunks().0) {
                        *sum += weight * f32x4::from_array(chunk);
                    }
                }
            }
            values[first + at..][..RUN].copy_from_slice(sums.map(f32x4::to_array).as_flattened());
        }
        Self { width: self.width, values }
    }

    /// The sum over the code's modules of each value times the value of `other` that is `offset`
    /// further on.
    pub fn correlation(&self, other: &Self, offset: isize) -> f32 {
        let side = self.side();
        // Separate sums let the loop vectorise. A side is one more than a multiple of four.
        let mut sums = [0.0; 4];
        let mut rest = 0.0;
        for start in (0..side).map(|y| self.index(0, y)) {
            let (own, last) = self.values[start..][..side].as_chunks::<4>();
            let (others, end) =
                other.values[start.wrapping_add_signed(offset)..][..side].as_chunks::<4>();
            let mut row = [0.0; 4];
            own.iter()
                .zip(others)
                .for_each(|(a, b)| row = std::array::from_fn(|n| row[n] + a[n] * b[n]));
            sums = std::array::from_fn(|n| sums[n] + row[n]);
            rest += last.iter().zip(end).map(|(a, b)| a * b).sum::<f32>();
        }
        sums.iter().sum::<f32>() + rest
    }

    pub fn energy(&self) -> f32 {
        self.correlation(self, 0)
    }

    pub fn mean_square(&self) -> f32 {
        self.energy() / self.side().pow(2) as f32
    }

    /// The mean within `RADIUS` of each module. The margin counts in no mean, and gets the mean of
    /// the nearest module.
    pub fn local_mean<const RADIUS: usize>(&self) -> Self {
        let width = self.width;
        let side = self.side();
        let within = |at: usize| at.saturating_sub(RADIUS)..(at + RADIUS + 1).min(side);
        let shares: Vec<_> = (0..side).map(|at| (within(at).len() as f32).recip()).collect();
        let row = |y: usize| &self.values[self.index(0, y)..][..side];
        // The sum of each column over `rows`, padded with zeros at both ends.
        let mut sums = vec![0.0; side + 2 * RADIUS];
        let mut rows = 0..0;
        let mut values = Vec::with_capacity(width * width);
        for y in (0..width).map(|y| y.saturating_sub(MARGIN).min(side - 1)) {
            for y in rows.end..within(y).end {
                sums[RADIUS..].iter_mut().zip(row(y)).for_each(|(sum, value)| *sum += value);
            }
            for y in rows.start..within(y).start {
                sums[RADIUS..].iter_mut().zip(row(y)).for_each(|(sum, value)| *sum -= value);
            }
            rows = within(y);
            let start = values.len();
            let share = shares[y];
            values.extend([0.0; MARGIN]);
            values.extend(
                sums.windows(2 * RADIUS + 1)
                    .zip(&shares)
                    .map(|(sums, own)| sums.iter().sum::<f32>() * (own * share)),
            );
            values.extend([values[values.len() - 1]; MARGIN]);
            let first = values[start + MARGIN];
            values[start..][..MARGIN].fill(first);
        }
        Self { width, values }
    }
}

#[cfg(test)]
mod tests {
    use coldseal_protocol::testing::seeded;
    use proptest::prelude::*;

    use super::*;

    fn any_field() -> impl Strategy<Value = Field> {
        (1..5_usize).prop_flat_map(|version| {
            let width = 17 + 4 * version + 2 * MARGIN;
            let values = proptest::collection::vec(-1.0..1.0_f32, width * width);
            values.prop_map(move |values| Field { width, values })
        })
    }

    proptest! {
        #![proptest_config(seeded(20))]

        #[test]
        fn a_filter_gives_every_module_its_weighted_neighbours(field in any_field(), weights in any::<[[i8; 5]; 5]>()) {
            let weights = weights.map(|row| row.map(f32::from));
            let filtered = field.filtered(&weights);
            for at in (0..field.side().pow(2)).map(|n| field.index(n % field.side(), n / field.side())) {
                let neighbours = field.offsets(2).map(|offset| field.values[at.wrapping_add_signed(offset)]);
                let wanted: f32 = neighbours.zip(weights.as_flattened()).map(|(a, b)| a * b).sum();
                prop_assert!((filtered.values[at] - wanted).abs() < 0.01);
            }
        }

        #[test]
        fn a_local_mean_is_that_of_the_nearest_module_and_leaves_out_the_margin(field in any_field()) {
            for (at, found) in field.local_mean::<3>().values.into_iter().enumerate() {
                let near = |at: usize| {
                    let nearest = at.clamp(MARGIN, MARGIN + field.side() - 1) - MARGIN;
                    (0..field.side()).filter(move |other| other.abs_diff(nearest) <= 3)
                };
                let places = near(at / field.width).flat_map(|y| near(at % field.width).map(move |x| (x, y)));
                let values: Vec<_> = places.map(|(x, y)| field.values[field.index(x, y)]).collect();
                prop_assert!((found - values.iter().sum::<f32>() / values.len() as f32).abs() < 1e-4);
            }
        }
    }
}
