//! A number for each module of a code and of a margin around it.

pub const MARGIN: usize = 2;

#[derive(Clone)]
pub struct Field {
    /// With the margin on both sides.
    pub width: usize,
    pub values: Vec<f32>,
}

impl Field {
    pub fn zeros(side: usize) -> Self {
        let width = side + 2 * MARGIN;
        Self { width, values: vec![0.0; width * width] }
    }

    /// Where a module of the code is in `values`.
    pub fn index(&self, x: usize, y: usize) -> usize {
        (y + MARGIN) * self.width + x + MARGIN
    }

    pub fn map(&self, each: impl Fn(f32) -> f32) -> Self {
        Self { width: self.width, values: self.values.iter().map(|&value| each(value)).collect() }
    }

    pub fn zip(&self, other: &Self, each: impl Fn(f32, f32) -> f32) -> Self {
        let values = self.values.iter().zip(&other.values).map(|(&a, &b)| each(a, b)).collect();
        Self { width: self.width, values }
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a * b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    /// The offsets of the modules within `reach` of one, row by row.
    pub fn offsets(&self, reach: isize) -> impl Iterator<Item = isize> + use<> {
        let width = self.width as isize;
        (-reach..=reach).flat_map(move |y| (-reach..=reach).map(move |x| y * width + x))
    }

    /// Adds `weight` times the value that `other` has `offset` further on. Rows run into each
    /// other, which touches only the margin.
    pub fn add_shifted(&mut self, other: &Self, offset: isize, weight: f32) {
        let (skip_own, skip_other) = ((-offset).max(0) as usize, offset.max(0) as usize);
        for (value, other) in self.values[skip_own..].iter_mut().zip(&other.values[skip_other..]) {
            *value += weight * other;
        }
    }

    /// Adds `other`, with each value spread over its neighbours by these weights, row by row.
    pub fn add_filtered<const N: usize>(&mut self, other: &Self, weights: &[[f32; N]; N]) {
        let (width, reach) = (self.width, N / 2);
        let (first, length) =
            (reach * width + reach, self.values.len() - 2 * (reach * width + reach));
        for (row, weights) in weights.iter().enumerate() {
            let neighbours = other.values[row * width..].array_windows::<N>();
            for (sum, neighbours) in self.values[first..][..length].iter_mut().zip(neighbours) {
                for tap in 0..N {
                    *sum += weights[tap] * neighbours[tap];
                }
            }
        }
    }

    /// The sum of each value times the one that `other` has `offset` further on, margins aside.
    pub fn correlation(&self, other: &Self, offset: isize) -> f32 {
        let side = self.width - 2 * MARGIN;
        // Separate sums let the loop vectorise. A side is one more than a multiple of four.
        let (mut sums, mut rest) = ([0.0; 4], 0.0);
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

    /// The mean within `reach` of each module. The margin takes values, and gives none.
    pub fn local_mean(&self, reach: usize) -> Self {
        self.column_means_transposed(reach).column_means_transposed(reach)
    }

    fn column_means_transposed(&self, reach: usize) -> Self {
        let width = self.width;
        let row = |y: usize| &self.values[y * width..][..width];
        let (mut sums, mut rows) = (vec![0.0; width], MARGIN..MARGIN);
        let mut means = vec![0.0; width * width];
        for y in 0..width {
            let middle = y.clamp(MARGIN, width - MARGIN - 1);
            while rows.end < (middle + reach + 1).min(width - MARGIN) {
                sums.iter_mut().zip(row(rows.end)).for_each(|(sum, value)| *sum += value);
                rows.end += 1;
            }
            while rows.start + reach < middle {
                sums.iter_mut().zip(row(rows.start)).for_each(|(sum, value)| *sum -= value);
                rows.start += 1;
            }
            let share = (rows.len() as f32).recip();
            means[y..]
                .iter_mut()
                .step_by(width)
                .zip(&sums)
                .for_each(|(mean, sum)| *mean = sum * share);
        }
        Self { width, values: means }
    }
}
