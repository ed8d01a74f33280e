//! A search that meets every word up to a given weight, cut into pieces.
//!
//! The cells of all scans of all windows lie along a line, each as long as the model's time for it.
//! A piece is the cells that begin within one stretch of that line.

use std::ops::{ControlFlow, Range};

use serde::{Deserialize, Serialize};

use super::{
    collector::Collector,
    ring::{Ring, Window},
};
use crate::{
    algebra::Subspace,
    measure::{
        automorphisms::Shift,
        cost,
        piece_result::PieceResult,
        scan::{Catch, Grid, Lightest, Scan, Scanner, Setting},
        subject::Exclusion,
        systematic::Systematic,
    },
};

/// The scans of all windows of a ring.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pass {
    pub(super) code: Subspace,
    pub(super) exclusion: Exclusion,
    pub ring: Ring,
    pub(super) order: Vec<usize>,
    pub(super) symmetry: Option<Shift>,
    pub(super) setting: Setting,
    /// How many words to keep, if all are to be counted rather than the lightest found.
    pub(super) collect: Option<usize>,
    /// The length of a piece in seconds.
    pub(super) piece: f64,
    /// Where each window begins on the line, and where the last one ends, in nanoseconds.
    pub(super) offsets: Vec<u64>,
    /// The number of words in all scans.
    pub words: f64,
}

const NANOSECOND: f64 = 1e-9;

fn nanoseconds(seconds: f64) -> u64 {
    (seconds / NANOSECOND).ceil().max(1.0) as u64
}

/// The scans of a window with their grids.
type Layout = Vec<(Scan, Vec<Grid>)>;

impl Pass {
    /// Lays the windows along the line, unless that would be too long.
    pub(super) fn laid_out(mut self, mut generator: Systematic) -> Option<Self> {
        let (mut end, mut seconds) = (0, 0.0);
        self.offsets = vec![0];
        for start in 0..self.ring.starts() {
            let pivots = generator.prefer(&self.ring.turned(&self.order, start));
            let layout = self.layout(start, &pivots)?;
            self.words += layout.iter().map(|(scan, _)| scan.words).sum::<f64>();
            for grid in layout.iter().flat_map(|(_, grids)| grids) {
                seconds += grid.cost();
                if seconds > cost::LONGEST_ROUND {
                    return None;
                }
                end += grid.cells() * nanoseconds(grid.cell_cost);
            }
            end += self.lead_in();
            self.offsets.push(end);
        }
        Some(self)
    }

    /// The same pass, cut anew for so many `seconds` more than the model foresaw.
    pub fn slowed_by(mut self, seconds: f64) -> Option<Self> {
        self.setting.excess += seconds / std::mem::take(&mut self.words).max(1.0);
        let generator = Systematic::new(&self.code);
        self.laid_out(generator)
    }

    /// The time to make the matrix of a window.
    fn lead_in(&self) -> u64 {
        nanoseconds(cost::elimination(self.code.field(), self.code.length(), self.code.dimension()))
    }

    fn layout(&self, start: usize, pivots: &[usize]) -> Option<Layout> {
        let Some(caps) = self.ring.caps(start) else { return Some(Vec::new()) };
        let window = Window { caps: &caps, pivots };
        if window.is_hopeless() {
            return None;
        }
        let scans = (1..=window.depth()).filter_map(|weight| window.scan(self.setting, weight));
        scans
            .map(|scan| scan.is_possible().then(|| scan.grids(self.piece)).map(|grids| (scan, grids)))
            .collect()
    }

    fn line(&self) -> u64 {
        self.offsets[self.offsets.len() - 1]
    }

    /// The model's time for all pieces.
    pub fn cost(&self) -> f64 {
        self.line() as f64 * NANOSECOND
    }

    pub fn pieces(&self) -> u64 {
        self.line().div_ceil(nanoseconds(self.piece))
    }
}

/// Runs the pieces of a pass.
pub struct PassRunner {
    pass: Pass,
    windows: Windows,
}

struct Windows {
    generator: Systematic,
    /// The last window that was needed: its start, its matrix and its scans.
    current: Option<(usize, Systematic, Layout)>,
    scanner: Scanner,
}

impl PassRunner {
    pub fn new(pass: Pass) -> Self {
        let windows =
            Windows { generator: Systematic::new(&pass.code), current: None, scanner: Scanner::default() };
        Self { pass, windows }
    }

    pub fn run(&mut self, piece: u64) -> PieceResult {
        let Self { pass, windows } = self;
        let stretch = piece * nanoseconds(pass.piece)..(piece + 1) * nanoseconds(pass.piece);
        let meets =
            |&start: &usize| pass.offsets[start] < stretch.end && stretch.start < pass.offsets[start + 1];
        let mut starts = (0..pass.ring.starts()).filter(meets);
        if let Some(most) = pass.collect {
            let mut collector =
                Collector::new(&pass.ring, &pass.order, pass.symmetry.as_ref(), &pass.exclusion, most);
            let flow = starts.try_for_each(|start| {
                collector.start = start;
                windows.run(pass, start, &stretch, &mut collector)
            });
            PieceResult { abandoned: flow.is_break(), ..collector.finish() }
        } else {
            let mut lightest = Lightest::new(pass.ring.limit, &pass.exclusion);
            let flow = starts.try_for_each(|start| windows.run(pass, start, &stretch, &mut lightest));
            lightest.finding(flow)
        }
    }
}

impl Windows {
    /// Runs the cells of a window that begin within `stretch`.
    fn run(
        &mut self,
        pass: &Pass,
        start: usize,
        stretch: &Range<u64>,
        catch: &mut dyn Catch,
    ) -> ControlFlow<()> {
        self.current.take_if(|(old, ..)| *old != start);
        let (_, generator, layout) = self.current.get_or_insert_with(|| {
            let order = pass.ring.turned(&pass.order, start);
            let layout = pass.layout(start, &self.generator.prefer(&order)).expect("the pass was laid out");
            (start, self.generator.sorted(&order).densest_first(pass.setting.densest), layout)
        });
        let mut offset = pass.offsets[start] + pass.lead_in();
        for (scan, grids) in layout.iter() {
            for grid in grids {
                let length = nanoseconds(grid.cell_cost);
                let cells_before =
                    |point: u64| point.saturating_sub(offset).div_ceil(length).min(grid.cells());
                for cell in cells_before(stretch.start)..cells_before(stretch.end) {
                    self.scanner.run(scan, generator, grid.cell(cell), catch)?;
                }
                offset += grid.cells() * length;
            }
        }
        assert_eq!(offset, pass.offsets[start + 1], "the planner and the runner cut a window differently");
        ControlFlow::Continue(())
    }
}
