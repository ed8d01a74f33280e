//! Proves that a code has no word up to a given weight, or finds them all, by scanning information sets.

mod arrangement;
mod collector;
mod pass;
mod ring;
mod sparse_tails;

use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeMap,
};

pub use collector::keep_lightest;
pub use pass::{Pass, PassRunner};
use ring::{Ring, Window};
use sparse_tails::FirstWindow;

use super::{
    Options, Shortcut, Subject, Technique,
    automorphisms::Shift,
    cost,
    scan::{Cap, Kernel, Setting},
    subject::Exclusion,
    systematic::{Systematic, shuffle},
};
use crate::{
    algebra::Subspace,
    work::costs::{planning, words},
};

/// Planning may take this share of the work that it plans.
const PLANNING_SHARE: f64 = 1.0 / 40.0;

/// A shorter pass does not repay a second comparison of rings.
const WORTH_REFINING: f64 = 0.05;

/// An estimate looks at no more windows than the first number, or than the second if they take long.
const SAMPLED_WINDOWS: [usize; 2] = [20, 100];
const LONG_SAMPLE: f64 = 0.5;

/// A window has up to this many groups. With more, the number of windows outgrows what their caps save.
const MOST_GROUPS_IN_WINDOW: usize = 6;

/// A symmetry fixes the order of the coordinates. If the pivots then come late, as in a Reed–Muller code,
/// the columns between them depend on few rows and filter badly. Such a window must be this much cheaper.
const STAGGERED: f64 = 64.0;

/// How the coordinates stand on a ring.
#[derive(Clone, Copy)]
enum Order {
    Shuffled,
    /// As the shift moves them, and the same with each block turned by a seeded amount.
    Shifted,
    Scattered,
}

/// A way to make a pass, and the model's time for it.
#[derive(Clone, Copy)]
struct Choice {
    ring: Ring,
    order: Order,
    setting: Setting,
    cost: f64,
}

impl Choice {
    fn or_cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

/// Chooses and makes the passes of one code.
pub struct Covers {
    code: Subspace,
    excluded: Option<Subspace>,
    exclusion: Exclusion,
    generator: Systematic,
    setting: Setting,
    only: Option<Shortcut>,
    /// Whether the user chose the weight up to which words are counted.
    counts_to_any_weight: bool,
    /// The nonzero coordinates in a seeded random order, and then the others.
    order: Vec<usize>,
    support: usize,
    /// The places of the pivots of a typical window.
    typical: Vec<usize>,
    /// The symmetry, and the places of the pivots of its window.
    symmetry: OnceCell<Option<(Shift, Vec<usize>)>>,
    is_sparse: OnceCell<bool>,
    first_windows: [OnceCell<FirstWindow>; 3],
    /// By the limit: the rough choices, and the careful ones.
    obvious: RefCell<BTreeMap<usize, Choice>>,
    chosen: RefCell<BTreeMap<usize, Choice>>,
}

impl Covers {
    pub fn new(subject: &Subject, options: &Options, plan: u32) -> Self {
        let sorted = subject.alone == Some(Technique::SortedTiles);
        let (code, only) = (&subject.code, options.only().or(sorted.then_some(Shortcut::Tiles)));
        let (field, n, k) = (code.field(), code.length(), code.dimension());
        let is_used = |&j: &usize| {
            code.pivots().binary_search(&j).is_ok() || code.rows().iter().any(|row| row.get(j) != 0)
        };
        let (mut order, unused): (Vec<usize>, Vec<usize>) = (0..n).partition(is_used);
        let support = order.len();
        shuffle(&mut order, &mut fastrand::Rng::with_seed(0));
        order.extend(unused);
        let mut generator = Systematic::new(code);
        // A few dependent coordinates are bad luck, which the arrangement mends. More are in the code's nature.
        let typical =
            (0..).zip(generator.prefer(&order)).map(|(i, place)| place.saturating_sub(6).max(i)).collect();
        let kernel = only.map(|shortcut| match shortcut {
            Shortcut::Tiles if sorted => Kernel::SortedTiles,
            Shortcut::Tiles => Kernel::Tiles,
            Shortcut::Join => Kernel::Join,
            Shortcut::None | Shortcut::Overlap | Shortcut::Symmetry => Kernel::Plain,
        });
        let per_find = if options.light.is_some() { cost::by_length(words::LIGHT_WORD, n) } else { 0.0 };
        let may_give_up = options.budget.is_some();
        let setting = Setting { kernel, per_find, may_give_up, ..Setting::new(field, n - k, plan) };
        let (code, excluded, exclusion) = (code.clone(), subject.excluded.clone(), subject.exclusion());
        Self {
            code,
            excluded,
            exclusion,
            generator,
            setting,
            only,
            counts_to_any_weight: options.light.is_some_and(|light| light.up_to.is_some()),
            order,
            support,
            typical,
            symmetry: OnceCell::new(),
            is_sparse: OnceCell::new(),
            first_windows: Default::default(),
            obvious: RefCell::default(),
            chosen: RefCell::default(),
        }
    }

    fn symmetry(&self) -> Option<&(Shift, Vec<usize>)> {
        let with_pivots = |symmetry: Shift| {
            let pivots = self.generator.clone().prefer(&symmetry.order);
            (symmetry, pivots)
        };
        self.symmetry
            .get_or_init(|| Shift::find(&self.code, self.excluded.as_ref()).map(with_pivots))
            .as_ref()
    }

    /// How many words a light word brings with it by symmetry, as far as a pass up to `limit` would know.
    pub fn orbit(&self, limit: usize) -> usize {
        let ring = self.rough_choice(limit).ring;
        if ring.symmetric { ring.groups } else { 1 }
    }

    /// The model's time for a pass up to `limit`, roughly.
    pub fn estimate(&self, limit: usize) -> f64 {
        self.choice(limit).cost
    }

    /// The planner asks about many passes that it never makes. So this compares the rings at the first plan's prices,
    /// which are far quicker to find, and prices only the best of them anew.
    fn choice(&self, limit: usize) -> Choice {
        let choose = || {
            let first = self.cheapest_ring(self.rough_choice(limit));
            let choice = Choice { setting: self.setting, ..first };
            self.for_real_tails(if self.setting.plan > 1 { self.price(choice) } else { choice })
        };
        *self.chosen.borrow_mut().entry(limit).or_insert_with(choose)
    }

    /// The choice for a pass that is about to be made. Sorted tiles favour other rings than the first plan's kernels.
    fn final_choice(&self, limit: usize) -> Choice {
        let choice = self.choice(limit);
        let is_mended = choice.setting.excess > 0.0 || choice.setting.densest > 0;
        if self.setting.plan == 1 || is_mended || choice.cost < WORTH_REFINING {
            return choice;
        }
        let other = self.cheapest_ring(self.obvious_ring(limit, self.setting));
        choice.or_cheaper(if other.cost < choice.cost { self.for_real_tails(other) } else { other })
    }

    fn coordinates(&self, order: Order) -> Vec<usize> {
        let shift = || &self.symmetry().expect("a ring is symmetric only if the code is").0;
        match order {
            Order::Shuffled => self.order.clone(),
            Order::Shifted => shift().order.clone(),
            Order::Scattered => {
                let (shift, mut random) = (shift(), fastrand::Rng::with_seed(0));
                let blocks = shift.blocks();
                let turns: Vec<usize> =
                    (0..blocks).map(|_| random.u32(..shift.period as u32) as usize).collect();
                let from = |place: usize| {
                    if place < shift.length {
                        (place + turns[place % blocks] * blocks) % shift.length
                    } else {
                        place
                    }
                };
                (0..shift.order.len()).map(|place| shift.order[from(place)]).collect()
            }
        }
    }

    fn symmetric_ring(&self, shift: &Shift, limit: usize) -> Ring {
        Ring { length: shift.length, groups: shift.period, symmetric: true, ..self.ring(1, limit) }
    }

    fn ring(&self, groups: usize, limit: usize) -> Ring {
        let (length, coordinates) = (self.support, self.code.length());
        Ring { length, coordinates, groups: groups.clamp(1, length), limit, symmetric: false }
    }

    /// The numbers of groups on the ring that put about `groups` in a window.
    fn with_groups_in_window(&self, groups: usize) -> [usize; 2] {
        let k = self.code.dimension();
        [(groups * self.support).div_ceil(k), groups * self.support / k]
    }

    /// A quick estimate, which may be some ten times too high.
    pub fn rough_estimate(&self, limit: usize) -> f64 {
        self.rough_choice(limit).cost
    }

    fn rough_choice(&self, limit: usize) -> Choice {
        let choose = || self.obvious_ring(limit, Setting { plan: 1, ..self.setting });
        *self.obvious.borrow_mut().entry(limit).or_insert_with(choose)
    }

    /// The better of disjoint windows and the symmetric one.
    fn obvious_ring(&self, limit: usize, setting: Setting) -> Choice {
        let (field, n, k) = (self.code.field(), self.code.length(), self.code.dimension());
        let groups = self.with_groups_in_window(if self.only == Some(Shortcut::Overlap) { 3 } else { 1 })[1];
        let mut best = self.shuffled_ring(groups, limit, setting);
        let search = Shift::search_steps(n, k) as f64 * cost::row_operation(field, n);
        if self.only.map_or(search < best.cost / 8.0, |only| only == Shortcut::Symmetry)
            && let Some((symmetry, pivots)) = self.symmetry()
        {
            let ring = self.symmetric_ring(symmetry, limit);
            let cost = self.priced(ring, pivots, setting);
            let slack = 8 + 2 * symmetry.length / symmetry.period;
            let penalty = if pivots[k - 1] > self.typical[k - 1] + slack { STAGGERED } else { 1.0 };
            if penalty * cost < best.cost || self.only.is_some() {
                best = Choice { ring, order: Order::Shifted, setting, cost };
            }
        }
        best
    }

    /// The obvious choice, or a ring that is cheaper at the same prices.
    fn cheapest_ring(&self, mut best: Choice) -> Choice {
        let (limit, setting, k) = (best.ring.limit, best.setting, self.code.dimension());
        if self.only.is_some() {
            return best;
        }
        let (mut tried, mut effort) = (vec![self.with_groups_in_window(1)[1]], 0.0);
        let even =
            (1..=MOST_GROUPS_IN_WINDOW).flat_map(|groups| self.with_groups_in_window(groups)).chain([1]);
        // The quotas of some rings in between happen to round well.
        let between = tried[0]..self.with_groups_in_window(MOST_GROUPS_IN_WINDOW)[1].min(SAMPLED_WINDOWS[1]);
        let each = if setting.plan > 1 { planning::SORTED_WINDOW } else { planning::WINDOW };
        for groups in even.chain(between.filter(|_| setting.plan > 1)) {
            // A job of aeons stays one.
            if effort > best.cost * PLANNING_SHARE || best.cost > 1e4 * cost::LONGEST_ROUND {
                break;
            }
            if !tried.contains(&groups) {
                tried.push(groups);
                effort += groups.min(SAMPLED_WINDOWS[0]) as f64 * each * (1.0 + k as f64 / 128.0);
                best = best.or_cheaper(self.shuffled_ring(groups, limit, setting));
            }
        }
        best
    }

    fn shuffled_ring(&self, groups: usize, limit: usize, setting: Setting) -> Choice {
        let ring = self.ring(groups, limit);
        Choice { ring, order: Order::Shuffled, setting, cost: self.priced(ring, &self.typical, setting) }
    }

    fn priced(&self, ring: Ring, pivots: &[usize], setting: Setting) -> f64 {
        let setup =
            4.0 * planning::WINDOW + cost::elimination(self.code.field(), ring.coordinates, pivots.len());
        let (mut sampled, mut sum) = (0, 0.0);
        // Windows with the same caps on their pivots take about the same time.
        let mut kinds: Vec<(Vec<Cap>, f64)> = Vec::new();
        let is_long = |sum: f64| setting.plan > 1 && (LONG_SAMPLE..cost::LONGEST_ROUND).contains(&sum);
        while sampled < ring.starts().min(SAMPLED_WINDOWS[usize::from(is_long(sum))])
            && sum <= 1e4 * cost::LONGEST_ROUND
        {
            sampled += 1;
            let Some(caps) = ring.caps(sampled - 1) else { continue };
            let own = &caps[..=caps.partition_point(|cap| cap.columns <= pivots[pivots.len() - 1])];
            let known = kinds.iter().position(|(kind, _)| kind == own).unwrap_or_else(|| {
                kinds.push((own.to_vec(), Window { caps: &caps, pivots }.estimate(setting)));
                kinds.len() - 1
            });
            sum += setup + kinds[known].1;
        }
        sum * ring.starts() as f64 / sampled as f64
    }

    /// The pass up to `limit`, with pieces of `piece` seconds, unless it is too long ever to end.
    /// It counts all light words and keeps `collect` of them, or else finds the lightest.
    pub fn pass(&self, limit: usize, piece: f64, collect: Option<usize>) -> Option<Pass> {
        let Choice { ring, order, setting, cost: estimate } = self.final_choice(limit);
        let symmetry =
            ring.symmetric.then(|| self.symmetry()).flatten().map(|(symmetry, _)| symmetry.clone());
        let mut order = self.coordinates(order);
        if !ring.symmetric {
            let one_try = cost::by_length(words::EXCHANGE, self.code.length());
            let affordable =
                if self.only.is_some() { 8.0 } else { estimate.min(8.0) * PLANNING_SHARE / one_try };
            arrangement::improve(
                &ring,
                &self.generator,
                &mut order,
                (affordable as usize).min(200 * ring.groups),
            );
        }
        let (code, exclusion) = (self.code.clone(), self.exclusion.clone());
        Pass {
            code,
            exclusion,
            ring,
            order,
            symmetry,
            setting,
            collect,
            piece,
            offsets: Vec::new(),
            words: 0.0,
        }
        .laid_out(self.generator.clone())
    }
}
