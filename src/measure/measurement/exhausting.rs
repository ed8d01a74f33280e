//! Chooses among the ways to meet every word up to a weight.

use super::{Measurement, PLAN_VERSION, Step};
use crate::{
    measure::{
        Evidence, Grounds, Subject, Technique, Windows, cost,
        cover::Covers,
        exhaustion::Exhaustion,
        scan::MOST_OVERRUN,
        sparse,
        task::{Prepared, Task},
    },
    work::costs::planning,
};

/// Makes an exhaustion, if it suits the subject.
type Make = fn(&Subject) -> Option<Box<dyn Exhaustion>>;

/// Saved states name an exhaustion by its place here.
const EXHAUSTIONS: &[(Technique, Make)] =
    &[(Technique::Clusters, sparse::clusters), (Technique::Cycles, sparse::cycles)];

/// Looking for structure takes about as long as this many eliminations and rounds.
const STRUCTURE: f64 = 16.0;

/// A sample can miss nearly all of a search tree. So a piece is given up once it takes far longer than its whole
/// round should, and at least these seconds: without a budget, and with one.
const LEAST_PATIENCE: [f64; 2] = [2.0, 0.1];

/// A round, and what it shows once it is over.
type Proving = (Prepared, Option<Grounds>);

fn is_below(limit: usize, ceiling: Option<usize>) -> bool {
    ceiling.is_none_or(|ceiling| limit < ceiling)
}

impl Measurement {
    /// Whether a search for structure could pay for itself before a round of so many `seconds`.
    pub(super) fn structure_may_pay(&self, seconds: f64) -> bool {
        let (field, n, k) = (self.code().field(), self.code().length(), self.code().dimension());
        let search = STRUCTURE * (planning::ROUND + cost::elimination(field, n, k));
        self.options.method.is_none()
            && seconds > 4.0 * search
            && self.options.budget.is_none_or(|budget| budget > search)
    }

    fn exhaustion(&self, way: usize) -> Option<&dyn Exhaustion> {
        let make_all = || EXHAUSTIONS.iter().map(|(_, make)| make(&self.subject)).collect();
        self.exhaustions.get_or_init(make_all).get(way)?.as_deref()
    }

    fn by_exhaustion(&self, way: usize, limit: usize, collect: bool) -> Option<(Step, f64)> {
        let exhaustion = self.exhaustion(way).filter(|_| is_below(limit, self.history.ceiling))?;
        Some((Step::Exhaust { way, limit, collect }, exhaustion.estimate(limit, collect)))
    }

    /// The quickest exhaustion that meets every word up to `limit`, and its cost.
    pub(super) fn cheapest_exhaustion(&self, limit: usize, collect: bool) -> Option<(Step, f64)> {
        let all = (0..EXHAUSTIONS.len()).filter_map(|way| self.by_exhaustion(way, limit, collect));
        all.min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The same among all ways.
    pub(super) fn cheapest_pass(&self, limit: usize, collect: bool) -> (Step, f64) {
        let pass = Step::Pass { limit, collect };
        if let Some(way) =
            EXHAUSTIONS.iter().position(|&(technique, _)| self.subject.alone == Some(technique))
        {
            return self.by_exhaustion(way, limit, collect).unwrap_or((pass, f64::INFINITY));
        }
        let by_sets = || {
            if is_below(limit, self.effort.ceiling) { self.covers().estimate(limit) } else { f64::INFINITY }
        };
        // The estimate of a short pass takes the words to be random, and is far too low for sparse ones.
        let may_pay = self.structure_may_pay(if self.has_sparse_checks { f64::INFINITY } else { by_sets() });
        match (may_pay && self.subject.alone.is_none())
            .then(|| self.cheapest_exhaustion(limit, collect))
            .flatten()
        {
            // To price the pass of a sparse code takes a few probes.
            Some(best) if best.1 < 4.0 * planning::PROBE || best.1 < by_sets() => best,
            _ => (pass, by_sets()),
        }
    }

    pub(super) fn pass_cost(&self, limit: usize) -> f64 {
        self.cheapest_pass(limit, false).1
    }

    fn kept(&self, collect: bool) -> Option<usize> {
        collect.then(|| self.listed().max(1))
    }

    pub(super) fn prepare_pass(
        &self,
        limit: usize,
        collect: bool,
        piece_of: &dyn Fn(f64) -> f64,
        plan: u32,
    ) -> Option<Proving> {
        let older = (plan < PLAN_VERSION).then(|| Covers::new(&self.subject, &self.options, plan));
        let covers = older.as_ref().unwrap_or_else(|| self.covers());
        let pass = covers.pass(limit, piece_of(covers.estimate(limit)), self.kept(collect))?;
        let (groups, pieces, cost) = (pass.ring.groups, pass.pieces(), pass.cost());
        let windows = if pass.ring.symmetric { Windows::Symmetric(groups) } else { Windows::Ring(groups) };
        let evidence =
            Evidence::InformationSets { limit, windows, divisor: self.divisor, words: pass.words as u64 };
        Some((Prepared { task: Task::Pass(Box::new(pass)), pieces, cost }, Some(Grounds::General(evidence))))
    }

    pub(super) fn prepare_exhaustion(
        &self,
        way: usize,
        limit: usize,
        collect: bool,
        is_shared: bool,
        piece_of: &dyn Fn(f64) -> f64,
    ) -> Option<Proving> {
        let exhaustion = self.exhaustion(way)?;
        let cost = exhaustion.estimate(limit, collect);
        // Shards could not agree to give a round up.
        let patience = if is_shared || self.subject.alone.is_some() {
            f64::INFINITY
        } else {
            (MOST_OVERRUN * cost).max(LEAST_PATIENCE[usize::from(self.options.budget.is_some())])
        };
        let round = exhaustion.round(limit, piece_of(cost), patience, self.kept(collect))?;
        Some((round, Some(exhaustion.grounds(limit, self.divisor))))
    }
}
