//! The tree of the connected clusters that may grow into a light word.
//!
//! A node is a part of a word with some forbidden columns, and its branches divide the words that contain it. A
//! lightest word outside a subcode has no part that is a codeword, for that part or the rest would be a lighter one.
//! So only a count of all light words goes on from a cluster that is a codeword.

use std::{ops::Range, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{
    checks::SparseChecks,
    cluster::{Branch, Cluster},
    overlaps::Overlaps,
    shares::{Selection, divide},
    tally::{Orbit, Tally},
};
use crate::{
    algebra::Vector,
    measure::{automorphisms::Monomial, cost, piece_result::PieceResult, subject::Exclusion},
    work::costs::{TICK, sparse},
};

/// A sample of the tree is one piece of this many slices in all.
const SAMPLED_SLICES: u64 = 1 << 62;

/// A tree whose few sampled paths take more seconds than this is taken to be endless.
const LONGEST_PATHS: f64 = 0.03;

/// What all searches of one subject have in common.
#[derive(Debug, Serialize, Deserialize)]
pub struct Tree {
    pub checks: Arc<SparseChecks>,
    pub exclusion: Exclusion,
    pub overlaps: Option<Overlaps>,
    /// Verified symmetries, and their orbits. A word is met at the first orbit in which it has a column.
    pub maps: Vec<Monomial>,
    pub orbits: Vec<Orbit>,
}

/// A search for the lightest word up to a weight, or for all of them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClusterSearch {
    pub(super) tree: Arc<Tree>,
    pub(super) limit: usize,
    /// For a count, how many words to list.
    pub(super) collect: Option<usize>,
    pub(super) pieces: u64,
    pub(super) slices_per_piece: u64,
    /// The model's seconds after which a piece is given up.
    pub(super) patience: f64,
}

impl ClusterSearch {
    pub fn run(&self, piece: u64) -> PieceResult {
        let selection = Selection { piece, pieces: self.pieces };
        self.tree.search(self.limit, self.collect, selection, self.slices_per_piece, self.patience)
    }
}

impl Tree {
    pub fn search(
        &self,
        limit: usize,
        collect: Option<usize>,
        selection: Selection,
        slices: u64,
        patience: f64,
    ) -> PieceResult {
        let mut walk = Walk { ticks_left: patience / TICK, ..Walk::new(self, limit, collect, selection) };
        walk.visit(0..selection.pieces * slices, 1.0);
        let lightest = PieceResult { words: walk.lightest.into_iter().collect(), ..PieceResult::default() };
        PieceResult { abandoned: walk.ticks_left < 0.0, ..walk.tally.map_or(lightest, Tally::finish) }
    }

    /// Knuth's estimate of the seconds for a search, from some random paths, and the seconds for following those.
    pub fn sample(&self, limit: usize, collect: bool, paths: u64) -> (f64, f64) {
        let selection = Selection { piece: 0, pieces: SAMPLED_SLICES / paths };
        let mut walk = Walk::new(self, limit, collect.then_some(0), selection);
        walk.sample = Some(Sample::default());
        walk.visit(0..SAMPLED_SLICES, 1.0);
        walk.sample.map_or((0.0, 0.0), |sample| (sample.whole * TICK, sample.own * TICK))
    }
}

/// The ticks of the whole tree, as estimated, and of the nodes that were visited.
#[derive(Default)]
struct Sample {
    whole: f64,
    own: f64,
}

struct Walk<'a> {
    tree: &'a Tree,
    selection: Selection,
    cluster: Cluster<'a>,
    /// The branches of the nodes from the root to the one in hand.
    branches: Vec<Branch>,
    /// The most columns in a word of the search, and in one that is lighter than the piece has found.
    most: usize,
    most_of_use: usize,
    lightest: Option<Vector>,
    tally: Option<Tally<'a>>,
    sample: Option<Sample>,
    ticks_left: f64,
}

impl<'a> Walk<'a> {
    fn new(tree: &'a Tree, limit: usize, collect: Option<usize>, selection: Selection) -> Self {
        let graph = &tree.checks.graph;
        let most = limit / graph.symbols.weight();
        Self {
            tree,
            selection,
            cluster: Cluster::new(graph, tree.overlaps.as_ref().filter(|_| collect.is_none())),
            branches: Vec::new(),
            most,
            most_of_use: most,
            lightest: None,
            tally: collect.map(|kept| Tally::new(graph, &tree.maps, &tree.orbits, limit, kept)),
            sample: None,
            ticks_left: f64::INFINITY,
        }
    }

    /// Goes through the piece's part of the subtree that has these slices. A node belongs to its first slice.
    fn visit(&mut self, slices: Range<u64>, weight: f64) {
        let is_shared = slices.end - slices.start > 1;
        let is_too_long = |sample: &&mut Sample| {
            !is_shared || sample.whole.is_infinite() || sample.own * TICK > LONGEST_PATHS
        };
        if let Some(sample) = self.sample.as_mut().filter(is_too_long) {
            sample.whole = f64::INFINITY;
            return;
        }
        // The pieces that share a node must see the same branches.
        let room =
            if is_shared { self.most } else { self.most_of_use }.saturating_sub(self.cluster.entries.len());
        let (mark, first) = (self.cluster.mark(), self.branches.len());
        let mut ticks = sparse::NODE;
        if self.cluster.is_closed() {
            ticks += self.close(room, !is_shared || self.selection.has(slices.start));
        } else if room > 0 {
            self.cluster.branch(room, &mut self.branches);
        }
        ticks += sparse::STEP * std::mem::take(&mut self.cluster.steps) as f64;
        self.ticks_left -= ticks;
        if let Some(sample) = &mut self.sample {
            let children: usize =
                self.branches[first..].iter().map(|branch| (branch.values.0..=branch.values.1).len()).sum();
            sample.whole += ticks * weight;
            sample.own += ticks + sparse::DIVISION * children as f64;
        }

        let shares =
            |branch: &Branch| u64::from(branch.share) * u64::from(branch.values.1 - branch.values.0 + 1);
        let (all, mut before) = (self.branches[first..].iter().map(shares).sum(), 0);
        let mut orbits = self.tree.orbits.iter();
        for number in first..self.branches.len() {
            let Branch { column, values, share } = self.branches[number];
            for value in values.0..=values.1 {
                let (mut own, mut weight) = (slices.clone(), 1.0);
                if is_shared {
                    own = divide(&slices, before..before + u64::from(share), all);
                    (weight, before) = (self.selection.weight(&own), before + u64::from(share));
                }
                if weight > 0.0 && self.ticks_left >= 0.0 {
                    let mark = self.cluster.push((column, value));
                    self.visit(own, weight);
                    self.cluster.pop(mark);
                }
            }
            self.cluster.forbid(column.into());
            if self.cluster.entries.is_empty() {
                let orbit = orbits.find(|orbit| orbit.columns[0] == column).expect("the roots are in order");
                orbit.columns.iter().for_each(|&column| self.cluster.forbid(column.into()));
            }
        }
        self.branches.truncate(first);
        self.cluster.allow(mark);
    }

    /// Takes a cluster that passes the sparse checks, and appends its branches. Gives the ticks for that.
    fn close(&mut self, room: usize, is_own: bool) -> f64 {
        let Tree { checks, exclusion, orbits, .. } = self.tree;
        let (entries, n) = (&self.cluster.entries, checks.graph.length());
        if entries.is_empty() {
            let mut left = n;
            for orbit in orbits {
                self.branches.extend(self.cluster.beginning(orbit.columns[0].into(), room, left));
                left -= orbit.columns.len();
            }
            return sparse::BEGINNING * n as f64;
        }
        let word = checks.graph.word(entries);
        let is_codeword = checks.dense.iter().all(|check| check.dot(&word) == 0);
        let functionals = exclusion.functionals().map_or(0, <[_]>::len);
        let mut ticks = sparse::WORD + functionals as f64 * cost::row_operation(word.field(), n) / TICK;
        if is_codeword && exclusion.admits(&word) {
            match &mut self.tally {
                Some(tally) if self.sample.is_some() => {
                    ticks +=
                        sparse::IMAGE * (tally.images_of(entries) * entries.len()) as f64 + sparse::LISTING;
                }
                Some(tally) if is_own => tally.take(entries),
                None if self.sample.is_none() && entries.len() <= self.most_of_use => {
                    (self.most_of_use, self.lightest) = (entries.len() - 1, Some(word));
                }
                _ => {}
            }
        }
        if room > 0 && (self.tally.is_some() || !is_codeword) {
            self.branches
                .extend((0..n).filter_map(|column| self.cluster.beginning(column, room, n - column)));
            ticks += sparse::BEGINNING * n as f64;
        }
        ticks
    }
}
