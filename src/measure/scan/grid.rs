//! Cuts the pairs of a scan into cells of bounded time and memory.

use std::ops::Range;

use super::Scan;
use crate::{
    measure::{cost, kernels::Tile},
    work::costs::planning::LEAST_RECTANGLE,
};

/// The most blocks on one list: 4 MB, and 16 MB for sorted tiles.
const LIST_BLOCKS: [u64; 2] = [1 << 18, 1 << 20];

/// A cell may be longer than its piece if cutting it would cost this much more time.
const DEAR_CUT: f64 = 1.05;

/// The size of each of some equal parts of a list. Long ones are whole tiles.
fn part_of(size: u64, parts: u64) -> u64 {
    let even = size.div_ceil(parts);
    if even > 4 * Tile::WORDS as u64 { even.next_multiple_of(Tile::WORDS as u64).min(size) } else { even }
}

fn pairs_of(sides: &[Range<u64>; 2]) -> f64 {
    sides.iter().map(|side| (side.end - side.start) as f64).product()
}

/// All pairs of a range of left words and a range of right words, in equal cells.
pub struct Grid {
    pub(super) sides: [Range<u64>; 2],
    pub(super) cell: [u64; 2],
    /// The model's seconds for one cell.
    pub cell_cost: f64,
}

impl Grid {
    fn new(scan: &Scan, sides: [Range<u64>; 2], piece: f64) -> Self {
        let sizes = sides.clone().map(|side| side.end - side.start);
        let (cell, cell_cost) =
            if scan.sorts { scan.oblong_cell(sizes, piece) } else { scan.square_cell(sizes, piece) };
        Self { sides, cell, cell_cost }
    }

    fn parts(&self, side: usize) -> u64 {
        (self.sides[side].end - self.sides[side].start).div_ceil(self.cell[side])
    }

    pub(super) fn pairs(&self) -> f64 {
        pairs_of(&self.sides)
    }

    /// The number of cells. It saturates.
    pub fn cells(&self) -> u64 {
        self.parts(0).saturating_mul(self.parts(1))
    }

    pub fn cost(&self) -> f64 {
        self.parts(0) as f64 * self.parts(1) as f64 * self.cell_cost
    }

    /// The numbers of the left and the right words of a cell.
    pub fn cell(&self, number: u64) -> [Range<u64>; 2] {
        let part = [number / self.parts(1), number % self.parts(1)];
        [0, 1].map(|i| {
            let start = self.sides[i].start + part[i] * self.cell[i];
            start..self.sides[i].end.min(start + self.cell[i])
        })
    }
}

impl Scan {
    pub(super) fn longest_list(&self) -> u64 {
        let blocks = (cost::blocks(self.setting.field, self.setting.length) as u64).max(1);
        LIST_BLOCKS[usize::from(self.sorts)] / blocks
    }

    /// A probe may overrate the time of a cell, and cutting it for that would waste more.
    pub(super) fn stretched(&self, piece: f64) -> f64 {
        if self.setting.excess > 0.0 { 4.0 * piece } else { piece }
    }

    /// The sides and the cost of a cell of a rectangle, for sorted tiles. Each cut is of the side where it loses less.
    pub(super) fn oblong_cell(&self, sizes: [u64; 2], piece: f64) -> ([u64; 2], f64) {
        let priced = |parts: [u64; 2]| {
            let cell = [0, 1].map(|i| part_of(sizes[i], parts[i]));
            let cost = self.matcher.cost(cell);
            (cost / (cell[0] * cell[1]) as f64, parts, cell, cost)
        };
        // Large cells gain the most over the larger fields.
        let longest = self.stretched(cost::PIECE).max(if self.setting.field.order() > 4 {
            2.0 * cost::PIECE
        } else {
            0.0
        });
        let mut now = priced(sizes.map(|size| size.div_ceil(self.longest_list())));
        loop {
            let (per_pair, parts, cell, cost) = now;
            if cost <= piece {
                return (cell, cost);
            }
            // A cell that is far too long is cut in large steps.
            let more = |parts: u64| if cost > 4.0 * longest { 2 * parts } else { parts + parts.div_ceil(2) };
            let cuts = [[more(parts[0]), parts[1]], [parts[0], more(parts[1])]];
            let cuts = (0..2).filter(|&side| cell[side] > 1).map(|side| priced(cuts[side]));
            match cuts.min_by(|a, b| a.0.total_cmp(&b.0)) {
                Some(cut) if cost > longest || cut.0 < DEAR_CUT * per_pair => now = cut,
                _ => return (cell, cost),
            }
        }
    }

    /// The same for the other kernels. Each cut is of the longer side.
    fn square_cell(&self, sizes: [u64; 2], piece: f64) -> ([u64; 2], f64) {
        let (most, mut parts) = (self.longest_list(), [1u64; 2]);
        loop {
            let cell = [0, 1].map(|i| part_of(sizes[i], parts[i]));
            let (cost, longer) = (self.matcher.cost(cell), usize::from(cell[1] > cell[0]));
            if cell[longer] <= most && (cost <= self.stretched(piece) || cell[longer] == 1) {
                return (cell, cost);
            }
            parts[longer] += parts[longer].div_ceil(2);
        }
    }

    /// Grids that hold each pair of the scan once, and some pairs whose rows are out of order.
    /// Their cells take at most `piece` seconds.
    pub fn grids(&self, piece: f64) -> Vec<Grid> {
        let mut grids = Vec::new();
        if self.right.picks() == 0 {
            grids.push(Grid::new(self, [0..self.left.size_with(self.left.picks()), 0..1], piece));
        } else {
            self.cut(0..self.left.within().len() - 1, piece, &mut grids);
        }
        grids
    }

    /// The grids of the three largest steps of the staircase, which have most of its pairs.
    pub(super) fn largest_grids(&self, piece: f64) -> Vec<Grid> {
        let Some(rows) = self.staircase(0..self.left.within().len() - 1) else { return Vec::new() };
        let middle = self.middle(&rows);
        let halves = [rows.start..middle, middle..rows.end].map(|half| self.staircase(half));
        let step = |rows: Range<usize>| Grid::new(self, self.step(&rows, self.middle(&rows)), piece);
        [rows].into_iter().chain(halves.into_iter().flatten()).map(step).collect()
    }

    /// The left words whose last row, and the right words whose first row, lies in the given range.
    fn rectangle(&self, [lasts, firsts]: [Range<usize>; 2]) -> [Range<u64>; 2] {
        let (left, right) = (self.left.within(), self.right.within());
        let k = left.len() - 1;
        [left[lasts.start]..left[lasts.end], right[k - firsts.end]..right[k - firsts.start]]
    }

    /// The rows that the staircase of pairs within `rows` uses, unless it has no pair.
    fn staircase(&self, rows: Range<usize>) -> Option<Range<usize>> {
        let is_used =
            |side: usize, row: usize| !self.rectangle([row..row + 1, row..row + 1])[side].is_empty();
        let (first, last) =
            (rows.clone().find(|&row| is_used(0, row))?, rows.rev().find(|&row| is_used(1, row))?);
        (first < last).then_some(first..last + 1)
    }

    /// The pairs of a staircase whose left rows come before `middle`, and whose right rows do not.
    fn step(&self, rows: &Range<usize>, middle: usize) -> [Range<u64>; 2] {
        self.rectangle([rows.start..middle, middle..rows.end])
    }

    /// The row that gives the largest such step.
    fn middle(&self, rows: &Range<usize>) -> usize {
        let area = |&middle: &usize| pairs_of(&self.step(rows, middle));
        (rows.start + 1..rows.end).max_by(|a, b| area(a).total_cmp(&area(b))).unwrap_or(rows.end - 1)
    }

    /// Covers the staircase of pairs whose last left row and first right row both lie in `rows`, and gives the cost.
    fn cut(&self, rows: Range<usize>, piece: f64, grids: &mut Vec<Grid>) -> f64 {
        let Some(rows) = self.staircase(rows) else { return 0.0 };
        let whole =
            Grid::new(self, self.rectangle([rows.start..rows.end - 1, rows.start + 1..rows.end]), piece);
        if whole.cost() > LEAST_RECTANGLE && rows.len() > 2 {
            let middle = self.middle(&rows);
            let (step, before) = (Grid::new(self, self.step(&rows, middle), piece), grids.len());
            let mut cost = step.cost();
            grids.push(step);
            // Where the rest is a small part of the whole, looking for a better cut would cost more than it saves.
            if whole.cost() > 1.03 * cost {
                cost += self.cut(rows.start..middle, piece, grids) + self.cut(middle..rows.end, piece, grids);
                if cost < whole.cost() {
                    return cost;
                }
            }
            grids.truncate(before);
        }
        let cost = whole.cost();
        grids.push(whole);
        cost
    }
}
