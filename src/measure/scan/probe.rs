//! Measures, on a seeded sample, how much more often the pairs of a scan pass its filters than random words would.

use fastrand::Rng;

use super::{Grid, Scan, matcher::Tools};
use crate::{
    algebra::Vector,
    measure::{cost, systematic::Systematic, word_list::WordList},
};

/// The samples grow until one shows this many seconds of excess, so that a crowded one stays short.
const ENOUGH: f64 = 20e-6;
const SAMPLES: [[usize; 2]; 3] = [[48, 96], [256, 512], [1024, 2048]];

impl Scan {
    /// The model's seconds that a pair of these rows takes more than a random one.
    pub fn excess(&self, generator: &Systematic) -> f64 {
        let (mut tools, mut seconds, mut pairs) = (Tools::default(), 0.0, 0.0);
        for grid in self.largest_grids(cost::PIECE) {
            seconds += grid.pairs() * self.excess_in(&grid, generator, &mut tools);
            pairs += grid.pairs();
        }
        seconds / pairs.max(1.0)
    }

    fn excess_in(&self, grid: &Grid, generator: &Systematic, tools: &mut Tools) -> f64 {
        let (mut random, mut excess) = (Rng::with_seed(0), 0.0);
        let zero = Vector::zero(generator.field, generator.tails[0].length());
        let (mut lists, mut sum) = ([WordList::default(), WordList::default()], zero.clone());
        lists.iter_mut().for_each(|list| list.reset(zero.blocks().len()));
        for sizes in SAMPLES {
            for (side, selection) in [&self.left, &self.right].into_iter().enumerate() {
                while lists[side].len() < sizes[side] {
                    sum.clone_from(&zero);
                    for (row, factor) in selection.picks_of(random.u64(grid.sides[side].clone())) {
                        sum.add_multiple(&generator.tails[row], factor);
                    }
                    lists[side].push(sum.blocks());
                }
            }
            let seconds = self.matcher.excess(grid.cell, lists.each_ref(), tools);
            excess = seconds / (sizes[0] * sizes[1]) as f64;
            if seconds > ENOUGH {
                break;
            }
        }
        excess
    }
}
