//! The modules that are the same in every code of a size, and those that name its format.

use rxing::qrcode::common::Version;

/// How many alignment patterns guide a grid, and how many modules of each timing pattern. More of
/// those would outvote them in a large code.
const GUIDES: usize = 6;
const TIMING_GUIDES: usize = 48;

/// A module and whether it is dark.
pub type Known = (usize, usize, bool);

pub fn side_of(version: usize) -> usize {
    17 + 4 * version
}

pub fn version_of(side: usize) -> u32 {
    (side as u32 - 17) / 4
}

/// Concentric squares around a module. Bit `n` of `dark_rings` is for the ring `n` modules out.
fn squares(side: usize, (x, y): (usize, usize), reach: usize, dark_rings: u8) -> Vec<Known> {
    let span = move |at: usize| at.saturating_sub(reach)..(at + reach + 1).min(side);
    let ring = move |column: usize, row: usize| column.abs_diff(x).max(row.abs_diff(y));
    span(y)
        .flat_map(|row| {
            span(x).map(move |column| (column, row, dark_rings >> ring(column, row) & 1 == 1))
        })
        .collect()
}

fn finders(side: usize) -> [Vec<Known>; 3] {
    [(3, 3), (side - 4, 3), (3, side - 4)].map(|centre| squares(side, centre, 4, 0b1011))
}

/// The one in the far corner comes first.
fn alignments(side: usize) -> Vec<Vec<Known>> {
    let version = Version::getVersionForNumber(version_of(side));
    let places = version.map_or(&[][..], |version| version.getAlignmentPatternCenters());
    let places = || places.iter().rev().map(|&place| place as usize);
    let centres = places().flat_map(|y| places().map(move |x| (x, y)));
    let is_free = |&(x, y): &(usize, usize)| x.min(y) > 6 || (7..side - 7).contains(&x.max(y));
    centres.filter(is_free).map(|centre| squares(side, centre, 2, 0b101)).collect()
}

fn timings(side: usize) -> [Vec<Known>; 2] {
    let line = || (7..side - 7).map(|at| (at, at % 2 == 0));
    [line().map(|(x, dark)| (x, 6, dark)).collect(), line().map(|(y, dark)| (6, y, dark)).collect()]
}

/// Enough of the alignment and timing patterns to tell whether a grid is right.
pub fn guides(side: usize) -> (Vec<Vec<Known>>, [Vec<Known>; 2]) {
    let alignments = alignments(side);
    let spaced = alignments.len().div_ceil(GUIDES).max(1);
    let timings = timings(side).map(|line| {
        line.chunks(2).step_by(line.len().div_ceil(TIMING_GUIDES)).flatten().copied().collect()
    });
    (alignments.into_iter().step_by(spaced).collect(), timings)
}

/// Both copies of the version number, which codes from version 7 on have.
pub fn versions(side: usize, version: u32) -> [Vec<Known>; 2] {
    let word = with_check_bits(version, 0x1f25);
    let bits = || {
        (0..if version < 7 { 0 } else { 18 })
            .map(|n| (side - 11 + n % 3, n / 3, word >> n & 1 == 1))
    };
    [bits().collect(), bits().map(|(x, y, dark)| (y, x, dark)).collect()]
}

pub fn all_known(side: usize) -> impl Iterator<Item = Known> {
    let groups = finders(side).into_iter().chain(alignments(side)).chain(timings(side));
    groups.chain(versions(side, version_of(side))).flatten()
}

/// Where each bit of the format word is, in its two copies. A mirror swaps x and y.
pub fn format_places(side: usize) -> [[(usize, usize); 15]; 2] {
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
