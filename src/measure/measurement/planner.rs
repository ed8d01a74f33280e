//! Chooses the next round by the cost model.

use super::{Measurement, Step, looking::HEAD_START};
use crate::{measure::cost, work::costs::planning};

/// A last round shorter than this comes with no passes before it to show the lower bound rising.
/// With sparse checks, those passes are searches through clusters, which need next to no planning.
const SHORT_JOB: f64 = 1.0;
const SHORT_SPARSE_JOB: f64 = 0.1;

/// A job with sparse checks begins with such a search of at most these seconds.
const FIRST_RUNG: f64 = 0.002;

/// Those passes take about twice this share of the last round in all.
const LADDER_SHARE: f64 = 1.0 / 48.0;

/// A count that is longer than this first settles the distance, if that takes at most this share of its time.
const SHORT_COUNT: f64 = 0.25;
const DISTANCE_SHARE: f64 = 1.0 / 32.0;

impl Measurement {
    /// The limit of the pass that would end the job if the lightest word weighed `upper`, unless it is over.
    pub(super) fn target(&self, upper: usize) -> Option<usize> {
        if self.wants_light() {
            let least = if self.weights.is_some() { self.lower } else { upper };
            return Some(
                self.options.light.and_then(|light| light.up_to).unwrap_or(least).min(self.code().length()),
            );
        }
        if self.is_settled() || self.options.light.is_some_and(|light| light.up_to.is_some()) {
            return None;
        }
        let bound = self.divisor.round_up(self.options.enough.unwrap_or(upper).min(upper));
        // After a count of the dual the distance is known, and only a witness is missing.
        Some(if self.weights.is_some() {
            self.lower
        } else {
            bound.saturating_sub(self.divisor.value()).max(self.lower)
        })
    }

    /// The cheaper of the rounds that would end the job, and its cost.
    pub(super) fn last_step(&self, target: usize) -> (Step, f64) {
        let (dual, count_cost) = self.plain_count();
        let may_count = self.weights.is_none()
            && self.options.method.is_none()
            && self.listed() == 0
            && self.subject.excluded.is_none()
            && self.subject.alone.is_none();
        let (field, n, k) = (self.code().field(), self.code().length(), self.code().dimension());
        let least_pass = planning::ROUND + 2.0 * cost::elimination(field, n, k);
        let count = (Step::Count { dual }, count_cost);
        if may_count && count_cost < least_pass {
            return count;
        }
        let pass = self.cheapest_pass(target, self.wants_light());
        if may_count { self.count_or(if count_cost < pass.1 { count } else { pass }) } else { pass }
    }

    pub(super) fn left(&self) -> f64 {
        self.options.budget.map_or(cost::LONGEST_ROUND, |budget| budget - self.effort.spent)
    }

    /// The next step, and whether it is the last, long one.
    pub(super) fn plan(&self) -> Option<(Step, bool)> {
        if self.must_count() {
            let (count, cost) = self.cheapest_count();
            return cost.is_finite().then(|| self.before_count().map_or((count, true), |step| (step, false)));
        }
        if self.has_finder_alone() {
            return self.look_alone().map(|step| (step, false));
        }
        let (target, left) = (self.target(self.upper())?, self.left());
        let (field, n, k) = (self.code().field(), self.code().length(), self.code().dimension());
        if left < cost::elimination(field, n, k) {
            return None;
        }
        // Each shard would repeat the passes that only show progress.
        let shows_progress = self.options.shard.is_none() && self.options.enough.is_none();
        let first_rung = shows_progress.then(|| self.first_rung(target)).flatten();
        if let Some(step) = first_rung.or_else(|| self.early_sample(target)) {
            return Some((step, false));
        }
        let (last, last_cost) = self.last_step(target);
        let can_end = last_cost <= left;
        let short = if self.has_sparse_checks { SHORT_SPARSE_JOB } else { SHORT_JOB };
        let climbs = !can_end || last_cost > short && shows_progress;
        let rung = (climbs && self.weights.is_none()).then(|| self.rung(target, last_cost)).flatten();
        if !can_end && rung.is_none() && self.options.lower_only {
            return None;
        }

        let passes = self.effort.spent - self.effort.sampled;
        let sampling = match rung {
            None if !can_end => left,
            None => {
                self.sampling_for(last, last_cost).min(self.effort.sampled + left - last_cost)
                    - self.effort.sampled
            }
            Some((_, cost)) => {
                // Both bounds should move, whenever the user stops the job.
                let fair =
                    self.options.budget.map_or(HEAD_START + 2.0 * (passes + cost), |budget| budget / 3.0);
                (self.sampling_for(last, last_cost).min(fair) - self.effort.sampled).min(left - cost)
            }
        };
        let rung = rung.map(|(limit, _)| (self.cheapest_pass(limit, false).0, false));
        self.sample(sampling).map(|step| (step, false)).or(rung).or(can_end.then_some((last, true)))
    }

    /// A step towards the distance, if that is quick, so that a count that is stopped has it to show.
    fn before_count(&self) -> Option<Step> {
        let count = self.cheapest_count().1 / self.shards();
        if count < SHORT_COUNT
            || self.options.method.is_some()
            || self.subject.alone.is_some()
            || self.wants_light()
        {
            return None;
        }
        let (target, time) = (self.target(self.upper())?, (count * DISTANCE_SHARE).min(self.left()));
        let (pass, cost) = self.cheapest_pass(target, false);
        let sampling = self.sampling_for(pass, cost * self.shards()).min(time / 8.0);
        let is_quick = self.effort.spent + cost <= time;
        self.sample(sampling - self.effort.sampled).or(is_quick.then_some(pass))
    }

    /// The limit and the cost of the next pass on the way to `target`, if one is worth its time.
    fn rung(&self, target: usize, last_cost: f64) -> Option<(usize, f64)> {
        let passes = self.effort.spent - self.effort.sampled;
        let (most, wished) = match self.options.budget {
            Some(_) if last_cost <= self.left() => return None,
            Some(_) => (self.left(), self.left() / if self.options.lower_only { 1.0 } else { 3.0 }),
            None => (self.left().min(last_cost * LADDER_SHARE), (3.0 * passes).max(0.01)),
        };
        // A count of light words may have a target beyond the witness, where no pass raises the bound.
        let end = target.min(self.upper());
        if self.lower >= end || self.pass_cost(self.lower) > most {
            return None;
        }
        let limit = self.last_limit_below(end, |limit| self.pass_cost(limit) <= wished.min(most));
        Some((limit, self.pass_cost(limit)))
    }

    /// A short exhaustion, before any search for a light word and before any pass is priced. It ends many a job.
    fn first_rung(&self, target: usize) -> Option<Step> {
        let is_first = self.effort.spent == 0.0 && self.options.budget.is_none();
        let may_exhaust =
            self.options.method.is_none() && self.subject.alone.is_none() && !self.wants_light();
        if !(is_first && may_exhaust && self.has_sparse_checks && self.weights.is_none()) {
            return None;
        }
        let short = |limit: usize| self.cheapest_exhaustion(limit, false).filter(|step| step.1 <= FIRST_RUNG);
        Some(short(self.last_limit_below(target + 1, |limit| short(limit).is_some()))?.0)
    }

    /// The greatest multiple of the divisor below `end` that fits, or else the lower bound.
    /// Long passes are slow to price, so the search comes from below, in strides that double.
    fn last_limit_below(&self, end: usize, fits: impl Fn(usize) -> bool) -> usize {
        let step = self.divisor.value();
        let (mut low, mut high, mut stride) = (self.lower / step, end.div_ceil(step), 1);
        while high - low > 1 {
            let middle = (low + stride).min(low.midpoint(high));
            if fits(middle * step) {
                low = middle
            } else {
                high = middle
            }
            stride *= 2;
        }
        low * step
    }
}
