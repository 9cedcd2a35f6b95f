//! The layout of a code: where its finder, alignment and timing patterns are, and its version and
//! format information.

use rxing::qrcode::common::Version;

/// The most alignment patterns that are used to check a grid.
const MAX_ALIGNMENT_PATTERNS: usize = 6;
/// About how many modules of each timing pattern are used. More would outweigh the alignment
/// patterns in a large code.
const TIMING_MODULES: usize = 48;

/// A module's x and y, and whether it is dark.
pub type KnownModule = (usize, usize, bool);

pub fn side_of(version: usize) -> usize {
    17 + 4 * version
}

pub fn version_of(side: usize) -> u32 {
    (side as u32 - 17) / 4
}

/// Concentric squares around a module. Bit `n` of `dark_rings` is for the ring `n` modules out.
fn squares(side: usize, (x, y): (usize, usize), radius: usize, dark_rings: u8) -> Vec<KnownModule> {
    let span = move |at: usize| at.saturating_sub(radius)..(at + radius + 1).min(side);
    let ring = move |column: usize, row: usize| column.abs_diff(x).max(row.abs_diff(y));
    span(y)
        .flat_map(|row| {
            span(x).map(move |column| (column, row, dark_rings >> ring(column, row) & 1 == 1))
        })
        .collect()
}

fn finder_patterns(side: usize) -> [Vec<KnownModule>; 3] {
    [(3, 3), (side - 4, 3), (3, side - 4)].map(|centre| squares(side, centre, 4, 0b1011))
}

/// The modules of each alignment pattern. The pattern in the bottom right corner comes first.
fn alignment_patterns(side: usize) -> Vec<Vec<KnownModule>> {
    let version = Version::getVersionForNumber(version_of(side));
    let places = version.map_or(&[][..], |version| version.getAlignmentPatternCenters());
    let places = || places.iter().rev().map(|&place| place as usize);
    let centres = places().flat_map(|y| places().map(move |x| (x, y)));
    let is_free = |&(x, y): &(usize, usize)| x.min(y) > 6 || (7..side - 7).contains(&x.max(y));
    centres.filter(is_free).map(|centre| squares(side, centre, 2, 0b101)).collect()
}

fn timing_patterns(side: usize) -> [Vec<KnownModule>; 2] {
    let line = || (7..side - 7).map(|at| (at, at % 2 == 0));
    [line().map(|(x, dark)| (x, 6, dark)).collect(), line().map(|(y, dark)| (6, y, dark)).collect()]
}

/// A subset of the alignment and timing patterns, enough to tell whether a grid is right.
pub fn guide_patterns(side: usize) -> (Vec<Vec<KnownModule>>, [Vec<KnownModule>; 2]) {
    let alignments = alignment_patterns(side);
    let stride = alignments.len().div_ceil(MAX_ALIGNMENT_PATTERNS).max(1);
    let timings = timing_patterns(side).map(|line| {
        line.chunks(2).step_by(line.len().div_ceil(TIMING_MODULES)).flatten().copied().collect()
    });
    (alignments.into_iter().step_by(stride).collect(), timings)
}

/// Both copies of the version information, which codes from version 7 on have.
pub fn version_information(side: usize, version: u32) -> [Vec<KnownModule>; 2] {
    let word = with_check_bits(version, 0x1f25);
    let bits = || {
        (0..if version < 7 { 0 } else { 18 })
            .map(|n| (side - 11 + n % 3, n / 3, word >> n & 1 == 1))
    };
    [bits().collect(), bits().map(|(x, y, dark)| (y, x, dark)).collect()]
}

pub fn all_known(side: usize) -> impl Iterator<Item = KnownModule> {
    let groups = finder_patterns(side)
        .into_iter()
        .chain(alignment_patterns(side))
        .chain(timing_patterns(side));
    groups.chain(version_information(side, version_of(side))).flatten()
}

/// Where each bit of the format word is, in its two copies. A mirror swaps x and y.
pub fn format_positions(side: usize) -> [[(usize, usize); 15]; 2] {
    let first = |n: usize| match n {
        0..6 => (8, n),
        6 | 7 => (8, n + 1),
        8 => (7, 8),
        _ => (14 - n, 8),
    };
    let second = |n: usize| if n < 8 { (side - 1 - n, 8) } else { (8, side - 15 + n) };
    [std::array::from_fn(first), std::array::from_fn(second)]
}

pub fn format_words() -> impl Iterator<Item = u32> {
    (0..32).map(|format| with_check_bits(format, 0x537) ^ 0x5412)
}

/// A BCH code word: the data, then its remainder by the generator.
fn with_check_bits(data: u32, generator: u32) -> u32 {
    let shifted = data << generator.ilog2();
    let divide = |rest: u32, step: u32| {
        if rest >> (generator.ilog2() + step) & 1 == 1 { rest ^ generator << step } else { rest }
    };
    shifted | (0..6).rev().fold(shifted, divide)
}
