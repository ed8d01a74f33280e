//! Plans the searches for every word up to a weight: through connected clusters, and through the cycles of a graph.

use std::{cell::RefCell, cmp::Reverse, sync::Arc};

use super::{
    cycles::CycleSearch,
    graph::Symbols,
    overlaps::Overlaps,
    shares::Selection,
    tally::Orbit,
    walk::{ClusterSearch, Tree},
};
use crate::{
    measure::{
        Divisor, Grounds, Subject,
        automorphisms::Automorphisms,
        cost,
        exhaustion::Exhaustion,
        subject::Exclusion,
        task::{Prepared, Task},
    },
    work::costs::{TICK, planning, sparse},
};

/// The search recurses once for each column.
const MOST_COLUMNS: usize = 512;

/// A sample grows from this many paths on, until it takes this share of the search or these seconds.
const LEAST_PATHS: u64 = 16;
const SAMPLE_SHARE: f64 = 1.0 / 50.0;
const LONGEST_SAMPLE: f64 = 1.5e-3;

/// A search of more seconds than this needs only a rough figure.
const HOPELESS: f64 = 1e8;

/// Light excluded words are listed up to this weight, and for these seconds at most.
const HEAVIEST_LISTED: usize = 24;
const LONGEST_LISTING: f64 = 0.01;

/// The seconds of one slice. A piece takes some microseconds to reach each of its slices.
const SLICE: f64 = 4e-4;

struct Clusters {
    tree: Arc<Tree>,
    /// The estimates so far, by the limit and by whether words are collected.
    estimates: RefCell<Vec<[Option<f64>; 2]>>,
}

pub fn clusters(subject: &Subject) -> Option<Box<dyn Exhaustion>> {
    let checks = subject.graph.of(&subject.code, subject.checks.as_ref(), subject.alone)?;
    let (graph, n) = (&checks.graph, subject.code.length());
    let mut maps = Automorphisms::of(&subject.code, subject.excluded.as_ref()).generators;
    let block = |column: usize| graph.symbols.block(column).start;
    maps.retain(|map| (0..n).all(|column| block(map.targets[column]) == block(map.targets[block(column)])));
    let mut orbits = Orbit::all(n, &maps);
    // A column in many checks is soon done with, and then forbidden to the others.
    orbits.sort_by_key(|orbit| Reverse((graph.degree(orbit.columns[0].into()), orbit.columns.len())));
    let of_all_words = Tree { checks, exclusion: Exclusion::default(), overlaps: None, maps, orbits };
    let exclusion = subject.exclusion();
    let tree = Arc::new(Tree { overlaps: overlaps(&of_all_words, &exclusion), exclusion, ..of_all_words });
    Some(Box::new(Clusters { tree, estimates: RefCell::new(vec![[None; 2]; n + 1]) }))
}

/// The excluded words that are no heavier than the checks, as stabilizers are, as far as they are quickly listed.
fn overlaps(tree: &Tree, exclusion: &Exclusion) -> Option<Overlaps> {
    let graph = &tree.checks.graph;
    exclusion.functionals().filter(|_| graph.field.order() == 2)?;
    let widest = (0..graph.checks.count()).map(|check| graph.checks.members(check).len()).max()?;
    let is_quick = |&limit: &usize| tree.sample(limit, true, LEAST_PATHS).0 <= LONGEST_LISTING;
    let limit = (1..=widest.min(HEAVIEST_LISTED)).take_while(is_quick).last()?;
    let whole = Selection { piece: 0, pieces: 1 };
    let mut words = tree.search(limit, Some(2 * graph.length()), whole, 1, 16.0 * LONGEST_LISTING).words;
    words.retain(|word| !exclusion.admits(word));
    (!words.is_empty()).then(|| Overlaps::new(graph, &words))
}

impl Clusters {
    fn sampled(&self, limit: usize, collect: bool) -> f64 {
        let mut paths = LEAST_PATHS;
        loop {
            let (whole, own) = self.tree.sample(limit, collect, paths);
            if own >= (whole * SAMPLE_SHARE).min(LONGEST_SAMPLE) || whole > HOPELESS {
                return whole + planning::ROUND;
            }
            paths *= 4;
        }
    }
}

impl Exhaustion for Clusters {
    fn estimate(&self, limit: usize, collect: bool) -> f64 {
        let graph = &self.tree.checks.graph;
        let limit = limit.min(graph.length());
        if limit > MOST_COLUMNS * graph.symbols.weight() {
            return f64::INFINITY;
        }
        *self.estimates.borrow_mut()[limit][usize::from(collect)]
            .get_or_insert_with(|| self.sampled(limit, collect))
    }

    fn round(&self, limit: usize, piece: f64, patience: f64, collect: Option<usize>) -> Option<Prepared> {
        let cost =
            Some(self.estimate(limit, collect.is_some())).filter(|&cost| cost <= cost::LONGEST_ROUND)?;
        let pieces = (cost / piece).ceil() as u64;
        let slices_per_piece = if pieces == 1 { 1 } else { ((piece / SLICE) as u64).max(8) };
        let search =
            ClusterSearch { tree: self.tree.clone(), limit, collect, pieces, slices_per_piece, patience };
        Some(Prepared { task: Task::Clusters(search), pieces, cost })
    }

    fn grounds(&self, limit: usize, divisor: Divisor) -> Grounds {
        let Tree { checks, orbits, .. } = &*self.tree;
        Grounds::Clusters { limit, checks: checks.graph.checks.count(), orbits: orbits.len(), divisor }
    }
}

pub fn cycles(subject: &Subject) -> Option<Box<dyn Exhaustion>> {
    let checks = subject.graph.of(&subject.code, subject.checks.as_ref(), subject.alone)?;
    let graph = &checks.graph;
    let is_graph = (graph.field.order(), graph.symbols) == (2, Symbols::Coordinates)
        && checks.dense.is_empty()
        && (0..graph.length()).all(|column| graph.degree(column) <= 2);
    is_graph
        .then(|| Box::new(CycleSearch { checks, exclusion: subject.exclusion(), limit: 0, pieces: 0 }) as _)
}

impl Exhaustion for CycleSearch {
    fn estimate(&self, _: usize, collect: bool) -> f64 {
        let edges = (self.vertices() * self.trees()) as f64 * self.checks.graph.length() as f64;
        if collect { f64::INFINITY } else { planning::ROUND + sparse::EDGE * edges * TICK }
    }

    fn round(&self, limit: usize, piece: f64, _: f64, collect: Option<usize>) -> Option<Prepared> {
        let cost = self.estimate(limit, false);
        let pieces = ((cost / piece).ceil() as u64).min(self.vertices() as u64);
        let task = Task::Cycles(Self { limit, pieces, ..self.clone() });
        collect.is_none().then_some(Prepared { task, pieces, cost })
    }

    fn grounds(&self, limit: usize, divisor: Divisor) -> Grounds {
        Grounds::Cycles { limit, divisor }
    }
}
