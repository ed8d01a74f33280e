//! Finds the near pairs of two lists by whichever kernel is cheapest for their sizes.

use std::{cell::OnceCell, ops::ControlFlow};

use serde::{Deserialize, Serialize};

use crate::{
    algebra::{Field, lanes},
    measure::{
        cost,
        kernels::{Blocks, Cap, Digits, Join, SortedTiles, Stages, Tile},
        word_list::WordList,
    },
    work::costs::{TICK, planning, words},
};

/// A way to find near pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kernel {
    Plain,
    Tiles,
    Join,
    SortedTiles,
}

/// What the lists hold, and how they may be matched.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Setting {
    pub field: Field,
    /// The length of the words on the lists.
    pub length: usize,
    /// The kernel, where the cost model is not to choose.
    pub kernel: Option<Kernel>,
    /// The model's time for each wanted word.
    pub per_find: f64,
    /// Whether to give a cell up that takes far longer than the model says. The model takes the words
    /// to be random, and those of a sparse code pass every filter.
    pub may_give_up: bool,
    /// The version of the plan, which says how scans are cut into cells.
    pub plan: u32,
    /// How many of the first columns stand in the order of falling weight. No cap holds on a part of them.
    pub densest: usize,
    /// The model's time that each pair takes more than one of random words.
    pub excess: f64,
}

impl Setting {
    pub fn new(field: Field, length: usize, plan: u32) -> Self {
        Self { field, length, kernel: None, per_find: 0.0, may_give_up: false, plan, densest: 0, excess: 0.0 }
    }
}

/// How many times its expected time a cell may take before it is given up.
pub const MOST_OVERRUN: f64 = 8.0;

/// Shorter lists do not repay the time to choose stages for sorted tiles.
const LEAST_SORTED: u64 = 160;

/// The cheapest filters that some caps allow.
pub struct Matcher {
    setting: Setting,
    tile: Cap,
    /// The cuts that are worth a thought, and the cap on the whole head.
    joins: Vec<Blocks>,
    head: Cap,
    /// The stages of sorted tiles, and the caps and the size for which they are chosen when they are first needed.
    sorted: OnceCell<Vec<Stages>>,
    caps: Vec<Cap>,
    size: u64,
    /// The model's times to fill a tile and to compare a probe with it, and for each pair besides.
    tile_costs: (f64, f64),
    per_pair: [f64; 4],
}

/// The memory of the kernels, kept from one match to the next.
#[derive(Default)]
pub struct Tools {
    tile: Option<(usize, Tile)>,
    join: Join,
    sorted: SortedTiles,
}

impl Matcher {
    /// `caps` ascend, and the last is on the whole length. The lists have about `size` words.
    pub fn new(setting: Setting, caps: Vec<Cap>, size: u64) -> Self {
        let Setting { field, length, .. } = setting;
        let chance = |cap: Cap| cost::chance_of_light(field, cap.columns, cap.most);
        let on_first = |columns: usize| Cap::on_first(&caps, columns);
        let near = cost::near_pair(field, length);

        let (step, longest) = (Tile::step(field), length.min(2 * Tile::COLUMNS - 16));
        let (mut tile, mut least, mut columns) = (Cap { columns: 1, most: 1 }, f64::INFINITY, 0);
        while columns < longest {
            let next_cap = caps.iter().map(|cap| cap.columns).find(|&end| end > columns).unwrap_or(longest);
            columns = (columns + 1).next_multiple_of(step.max(4)).min(next_cap).min(longest);
            let sweep = Tile::costs(field, columns).1 / Tile::WORDS as f64;
            if sweep >= least {
                break;
            }
            let cost = sweep + near * chance(on_first(columns));
            if cost < least {
                (tile, least) = (on_first(columns), cost);
            }
        }

        let head = on_first(length.min(Blocks::most_columns(field)));
        let cuts = |cap: Cap| {
            [1, 2, 3].map(|per_block| {
                Blocks::new(field, cap.columns, cap.most, (cap.most + 1).div_ceil(per_block))
            })
        };
        let mut joins = Vec::new();
        if size >= 64 || setting.kernel == Some(Kernel::Join) {
            let size = size.min(1 << 17);
            let shorter = caps.iter().copied().filter(|cap| cap.columns < head.columns.min(length));
            let all = shorter.filter(|cap| cap.most < cap.columns).chain([head]).flat_map(cuts);
            let mut priced: Vec<(f64, Blocks)> =
                all.map(|blocks| (blocks.cost(size, size), blocks)).collect();
            priced.sort_by(|a, b| a.0.total_cmp(&b.0));
            let by_tiles =
                if setting.kernel.is_none() { least * size as f64 * size as f64 } else { f64::INFINITY };
            joins.extend(
                priced
                    .into_iter()
                    .take(2)
                    .filter(|(cost, _)| *cost < 2.0 * by_tiles)
                    .map(|(_, blocks)| blocks),
            );
        }

        let found = setting.per_find * chance(on_first(length));
        let per_pair = [cost::pair(field, length), near * chance(tile), near * chance(head), 0.0]
            .map(|cost| cost + found + setting.excess);
        let tile_costs = Tile::costs(field, tile.columns);
        Self { setting, tile, joins, head, sorted: OnceCell::new(), caps, size, tile_costs, per_pair }
    }

    /// Stages for the largest cells, with many targets and fewer probes, and others for smaller cells.
    fn stages(&self) -> Vec<Stages> {
        let Self { setting: Setting { field, length, kernel, .. }, ref caps, size, .. } = *self;
        let forced = kernel == Some(Kernel::SortedTiles);
        if !Digits::applies(field) || length == 0 || !forced && (kernel.is_some() || size < LEAST_SORTED) {
            return Vec::new();
        }
        let mut sizes = [size.min(1 << 14), (2 * size).min(1 << 18)];
        let longest = Stages::longest_block(field, sizes[1]);
        if forced {
            let with = |longest| {
                Stages::new(field, caps, longest, sizes.map(|size| size.max(1 << 12)), f64::INFINITY)
            };
            return with(longest.max(2)).or_else(|| with(0)).into_iter().collect();
        }
        let (step, mut all) = (if field.order() == 2 { 2 } else { 1 }, Vec::new());
        for longest in (2 * step..=longest).rev().step_by(step).take(3).chain([0]) {
            all.extend(Stages::new(field, caps, longest, sizes, self.choose(sizes, false).1));
            sizes =
                [sizes[0] / 2, sizes[1] / field.order().max(4) as u64].map(|less| less.max(size.min(512)));
        }
        all
    }

    /// The cheapest way to match lists of these sizes and to make them, and its time.
    fn choose(&self, sizes: [u64; 2], may_sort: bool) -> (Choice, f64) {
        let Setting { field, length, kernel: only, plan, .. } = self.setting;
        let [short, long] = [sizes[0].min(sizes[1]), sizes[0].max(sizes[1])];
        let roles =
            [(long, short), (short, long)].map(|(probes, targets)| (probes, targets, targets != sizes[1]));
        // The best of each kernel.
        let mut best = [(Choice::Plain, f64::INFINITY); 4];
        let mut consider = |kernel: Kernel, choice: Choice, cost: f64| {
            let cost = cost + short as f64 * long as f64 * self.per_pair[kernel as usize];
            if cost < best[kernel as usize].1 {
                best[kernel as usize] = (choice, cost);
            }
        };
        consider(Kernel::Plain, Choice::Plain, 0.0);
        for (probes, targets, swap) in roles {
            let (fill, sweep) = self.tile_costs;
            let cost = targets.div_ceil(Tile::WORDS as u64) as f64 * (fill + probes as f64 * sweep);
            consider(Kernel::Tiles, Choice::Tiles { swap }, cost);
            for (index, blocks) in self.joins.iter().enumerate() {
                consider(Kernel::Join, Choice::Join { swap, index }, blocks.cost(probes, targets));
            }
        }
        if may_sort {
            for (index, stages) in self.sorted.get_or_init(|| self.stages()).iter().enumerate() {
                for (probes, targets, swap) in roles.into_iter().rev().take(stages.ways()) {
                    consider(
                        Kernel::SortedTiles,
                        Choice::Sorted { swap, index },
                        stages.cost(probes, targets),
                    );
                }
            }
        }

        let cheaper = |a: (Choice, f64), b: (Choice, f64)| if b.1 < a.1 { b } else { a };
        let [plain, tiles, join, sorted] = best;
        let unsorted = cheaper(cheaper(plain, tiles), join);
        let margin = Stages::margin(field);
        let (choice, cost) = match only {
            Some(Kernel::SortedTiles) if sorted.1.is_infinite() => tiles,
            Some(kernel) => best[kernel as usize],
            // The closer the join comes to the tiles, the more its unit is the one that counts.
            None if sorted.1 < unsorted.1 && margin * sorted.1 < join.1 => {
                (sorted.0, (sorted.1 * (margin * tiles.1 / join.1).clamp(1.0, margin)).min(unsorted.1))
            }
            None => unsorted,
        };
        (
            choice,
            cost + cost::list_word(field, length, plan) * (short as f64 + long as f64) + words::MATCH * TICK,
        )
    }

    /// Whether the plan counts on sorted tiles for lists of these sizes.
    pub fn sorts(&self, sizes: [u64; 2]) -> bool {
        self.setting.plan > 1 && matches!(self.choose(sizes, true).0, Choice::Sorted { .. })
    }

    /// The model's time to make and to match lists of these sizes. The first plan knew no sorted tiles.
    pub fn cost(&self, sizes: [u64; 2]) -> f64 {
        self.choose(sizes, self.setting.plan > 1).1
    }

    /// Calls `near` once with the numbers of each pair whose difference obeys the caps, and at most once for any other.
    pub fn run(
        &self,
        lists: [&WordList; 2],
        tools: &mut Tools,
        near: impl FnMut(usize, usize),
    ) -> ControlFlow<()> {
        let sizes = lists.map(|list| list.len() as u64);
        // A filter that fails does so in every kernel, so a quicker one is allowed as long as the others.
        let most_seconds = || MOST_OVERRUN * self.choose(sizes, false).1.max(planning::LEAST_CELL);
        let most_seconds = self.setting.may_give_up.then(most_seconds);
        self.run_as(self.choose(sizes, true).0, lists, tools, most_seconds, near)
    }

    /// The model's seconds that these lists take more than random ones, with the filters for a `cell` of that size.
    pub fn excess(&self, cell: [u64; 2], lists: [&WordList; 2], tools: &mut Tools) -> f64 {
        let (choice, mut seconds) = (self.choose(cell, false).0, 0.0);
        let (choice, kernel) = match choice {
            Choice::Join { index, .. } => (Choice::Join { swap: false, index }, Kernel::Join),
            Choice::Tiles { .. } => (Choice::Tiles { swap: false }, Kernel::Tiles),
            _ => return 0.0,
        };
        let Setting { field, length, per_find, .. } = self.setting;
        let (near_pair, most) = (cost::near_pair(field, length), Cap::on_first(&self.caps, length).most);
        let _ = self.run_as(choice, lists, tools, None, |i, j| {
            let is_find = per_find > 0.0 && lanes::distance(field, lists[0].get(i), lists[1].get(j)) <= most;
            seconds += near_pair + if is_find { per_find } else { 0.0 };
        });
        let expected = (lists[0].len() * lists[1].len()) as f64 * self.per_pair[kernel as usize];
        let crowding = if kernel == Kernel::Join { tools.join.crowding() } else { 0.0 };
        (seconds - expected).max(0.0) + crowding
    }

    fn run_as(
        &self,
        choice: Choice,
        lists: [&WordList; 2],
        tools: &mut Tools,
        most_seconds: Option<f64>,
        mut near: impl FnMut(usize, usize),
    ) -> ControlFlow<()> {
        let swap = matches!(
            choice,
            Choice::Tiles { swap: true }
                | Choice::Join { swap: true, .. }
                | Choice::Sorted { swap: true, .. }
        );
        let [probes, targets] = if swap { [lists[1], lists[0]] } else { lists };
        let most_seconds = most_seconds.filter(|_| !matches!(choice, Choice::Plain));
        let mut left = most_seconds.map_or(u64::MAX, |seconds| {
            (seconds / cost::near_pair(self.setting.field, self.setting.length)) as u64
        });
        let mut near = |probe, target| {
            if swap {
                near(target, probe)
            } else {
                near(probe, target)
            }
            left = left.saturating_sub(1);
            if left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        match choice {
            Choice::Plain => (0..probes.len())
                .try_for_each(|probe| (0..targets.len()).try_for_each(|target| near(probe, target))),
            Choice::Join { index, .. } => {
                let (head, crowd) = (
                    (self.head.columns, self.head.most),
                    most_seconds.map(|seconds| (seconds / TICK) as u64),
                );
                tools.join.run(&self.joins[index], head, [probes, targets], crowd, &mut near)
            }
            Choice::Sorted { index, .. } => {
                let seconds = most_seconds.unwrap_or(f64::INFINITY);
                tools.sorted.run(
                    &self.sorted.get_or_init(|| self.stages())[index],
                    [probes, targets],
                    seconds,
                    &mut near,
                )
            }
            Choice::Tiles { .. } => {
                let Cap { columns, most } = self.tile;
                tools.tile.take_if(|(old, _)| *old != columns);
                let (_, tile) =
                    tools.tile.get_or_insert_with(|| (columns, Tile::new(self.setting.field, 0..columns)));
                tile.sweep([probes, targets], most as u8, &mut near)
            }
        }
    }
}

/// `swap` says that the first list, not the second, goes into the tiles or the buckets.
#[derive(Clone, Copy)]
enum Choice {
    Plain,
    Tiles { swap: bool },
    Join { swap: bool, index: usize },
    Sorted { swap: bool, index: usize },
}
