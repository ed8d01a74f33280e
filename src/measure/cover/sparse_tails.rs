//! Prices and mends the pass of a code whose tails are sparse.
//!
//! The model takes the tails for random. In a sparse code many of their columns depend on few rows, and are zero
//! in most candidates, which then crowd the buckets and pass the filters. A probe measures by how much. Two things help:
//! filters that look at the densest columns, and a ring whose neighbours are not those of the code's checks.

use super::{Choice, Covers, Order, SAMPLED_WINDOWS, ring::Window};
use crate::{
    measure::{
        cost,
        kernels::Blocks,
        scan::{Cap, MOST_OVERRUN, Scan, Setting},
        systematic::Systematic,
    },
    work::costs::planning,
};

/// A code is probed if this share of the rows or the columns of its tails have half the weight of random ones.
const SPARSE_SHARE: f64 = 1.0 / 16.0;

/// Shorter rows and columns are often that light by chance.
const LEAST_SIDE: usize = 24;

/// The plan stands unless the probe finds the pass this many times as long.
const FAR_FROM_RANDOM: f64 = 3.0;

/// The first window of an order of the coordinates.
pub struct FirstWindow {
    pivots: Vec<usize>,
    generator: Systematic,
}

impl Covers {
    fn is_sparse(&self) -> bool {
        let (field, k, length) = (self.setting.field, self.code.dimension(), self.setting.length);
        let has_light = |weights: Vec<usize>, length: usize| {
            let light =
                weights.iter().filter(|&&weight| 2 * weight * field.order() < length * (field.order() - 1));
            light.count() as f64 >= SPARSE_SHARE * weights.len() as f64
        };
        *self.is_sparse.get_or_init(|| {
            k.min(length) >= LEAST_SIDE
                && (has_light(self.generator.tails.iter().map(|tail| tail.weight()).collect(), length)
                    || has_light(self.generator.column_weights(), k))
        })
    }

    fn first_window(&self, order: Order) -> &FirstWindow {
        self.first_windows[order as usize].get_or_init(|| {
            let (order, mut generator) = (self.coordinates(order), self.generator.clone());
            FirstWindow { pivots: generator.prefer(&order), generator: generator.sorted(&order) }
        })
    }

    /// The places of the pivots that an estimate assumes.
    fn pivots(&self, choice: Choice) -> &[usize] {
        match choice.order {
            Order::Shuffled => &self.typical,
            Order::Shifted => &self.symmetry().expect("a ring is symmetric only if the code is").1,
            Order::Scattered => &self.first_window(choice.order).pivots,
        }
    }

    pub(super) fn price(&self, choice: Choice) -> Choice {
        Choice { cost: self.priced(choice.ring, self.pivots(choice), choice.setting), ..choice }
    }

    /// The same choice, at the price that its largest scans show.
    fn probed(&self, choice: Choice) -> Choice {
        let (ring, pivots) = (choice.ring, self.pivots(choice));
        let depth = |caps: &Vec<Cap>| Window { caps, pivots }.depth();
        let some_caps = (0..ring.starts().min(SAMPLED_WINDOWS[0])).filter_map(|start| ring.caps(start));
        let Some(caps) = some_caps.max_by_key(depth) else { return choice };
        // The words rise and then fall with the weight, and two weights have nearly all.
        let (window, mut scans) = (Window { caps: &caps, pivots }, Vec::<Scan>::new());
        for scan in (2..=window.depth()).filter_map(|weight| window.scan(choice.setting, weight)) {
            if !scan.is_possible() || scans.len() == 2 && scan.words < scans[0].words {
                break;
            }
            scans.push(scan);
            scans.drain(..scans.len().saturating_sub(2));
        }
        let generator =
            self.first_window(choice.order).generator.clone().densest_first(choice.setting.densest);
        let words: f64 = scans.iter().map(|scan| scan.words).sum();
        let excess = scans.iter().map(|scan| scan.excess(&generator) * scan.words / words).sum();
        self.price(Choice { setting: Setting { excess, ..choice.setting }, ..choice })
    }

    /// The best choice for the real tails, where `plain` is that for random ones.
    pub(super) fn for_real_tails(&self, plain: Choice) -> Choice {
        // A count can have billions of words where a random code would have none.
        let least = if self.counts_to_any_weight { 0.0 } else { planning::PROBE };
        let is_worthwhile = (least..cost::LONGEST_ROUND).contains(&plain.cost);
        if self.setting.plan == 1 || self.only.is_some() || !is_worthwhile || !self.is_sparse() {
            return plain;
        }
        // Within a budget, a pass that is not given up is worth more than its true price.
        let far = if self.setting.may_give_up { 2.0 * MOST_OVERRUN } else { FAR_FROM_RANDOM };
        let mut best = self.probed(plain);
        if best.cost < far * plain.cost {
            return plain;
        }
        let shift = self.symmetry.get().and_then(Option::as_ref).filter(|(shift, _)| shift.blocks() > 1);
        let other = match shift {
            Some((shift, _)) => Choice {
                ring: self.symmetric_ring(shift, plain.ring.limit),
                order: Order::Scattered,
                ..plain
            },
            None => plain,
        };
        let (head, length) = (Blocks::most_columns(self.setting.field), self.setting.length);
        let mut pools =
            [0, 5 * head / 4, 3 * head / 2, 2 * head, 4 * head].map(|pool| pool.min(length)).to_vec();
        pools.dedup();
        for densest in pools.into_iter().filter(|&densest| densest > 0 || shift.is_some()) {
            let mended = self.price(Choice { setting: Setting { densest, ..self.setting }, ..other });
            if mended.cost < best.cost && best.cost > 4.0 * planning::PROBE {
                best = best.or_cheaper(self.probed(mended));
            }
        }
        best
    }
}
