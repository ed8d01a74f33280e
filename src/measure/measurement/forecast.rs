//! How long the rest of a measurement will take, and how far that can be believed.

use super::Measurement;
use crate::measure::cost;

/// The model's seconds for a job that two workers end in about a minute.
const QUICK_JOB: f64 = 130.0;

/// Nobody waits this long, so it matters only whether the job may yet turn out quick.
const AGES: f64 = 1e7;

/// A time this short is shown at once, since a shorter one would read the same.
const MOMENT: f64 = 1.0;

/// A longer time is shown once looking has taken this share of it, or all that it deserves.
const LOOKING_SHARE: f64 = 1.0 / 32.0;

/// A word counts as ruled out once it should have been found this many times.
const SURELY: f64 = 3.0;

/// Expected times, in seconds of one core. A time too long for a number is `f64::MAX`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Forecast {
    /// To close the bounds on the distance, or to count the light words if those were asked for,
    /// if no lighter word turns up.
    pub distance: f64,
    /// To count all weights, if that is within reach.
    pub weights: Option<f64>,
}

/// What the expected time for the distance is worth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub enum Outlook {
    /// The search for a lighter word, which may cut the time to a fraction, has hardly begun.
    #[default]
    Unknown,
    /// A lighter word has not turned up, but may yet.
    AtMost,
    /// A lighter word is unlikely, or would change nothing.
    Expected,
}

impl Measurement {
    /// The expected times from what is known now, whatever the budget, and not counting a round's finished pieces.
    pub fn forecast(&self) -> Forecast {
        let weights = if self.weights.is_some() { 0.0 } else { self.cheapest_count().1 };
        Forecast {
            distance: self.settling_beside(weights).min(f64::MAX),
            weights: weights.is_finite().then_some(weights),
        }
    }

    /// The model's seconds for the round that would end the measurement if no lighter word turned up.
    pub fn seconds_to_settle(&self) -> f64 {
        self.seconds_if_distance_is(self.upper())
    }

    fn seconds_if_distance_is(&self, distance: usize) -> f64 {
        self.target(distance).map_or(0.0, |target| self.last_step(target).1)
    }

    /// The same for the least weight at which a random code would have a word.
    pub(in crate::measure) fn seconds_if_random(&self) -> f64 {
        let (field, n, k) = (self.code().field(), self.code().length(), self.code().dimension());
        let q = field.order() as f64;
        let words_up_to = |weight: usize| {
            (cost::log_chance_of_light(field, n, weight) + k as f64 * q.ln()).exp()
                * self.divisor.value() as f64
                / (q - 1.0)
        };
        let distance = (self.lower..self.upper())
            .step_by(self.divisor.value())
            .find(|&weight| words_up_to(weight) >= 0.7);
        self.seconds_if_distance_is(distance.unwrap_or(self.upper())).min(f64::MAX)
    }

    /// The model's seconds of the round under way that are done.
    fn done_in_round(&self) -> f64 {
        self.current
            .as_ref()
            .map_or(0.0, |round| round.cost * round.absorbed as f64 / round.pieces.max(1) as f64)
    }

    fn is_in_last_round(&self) -> bool {
        let ends =
            |(limit, _)| !self.must_count() && self.target(self.upper()).is_none_or(|target| target <= limit);
        self.current.as_ref().is_some_and(|round| round.step.reach().map_or(!round.step.is_look(), ends))
    }

    /// The limit of the last pass, while the plan takes the witness to be far too heavy for a careful estimate.
    fn early_target(&self) -> Option<usize> {
        let target = self.target(self.upper()).filter(|_| !self.is_in_last_round() && !self.must_count())?;
        self.early_sample(target).map(|_| target)
    }

    /// The model's seconds of work done and of work left.
    pub fn work(&self) -> (f64, f64) {
        let last = || match self.early_target() {
            Some(target) => self.covers().rough_estimate(target).min(self.plain_count().1).min(f64::MAX),
            None if self.must_count() => self.cheapest_count().1,
            None => self.seconds_to_settle().min(f64::MAX),
        };
        let ahead = if self.is_in_last_round() { 0.0 } else { last() / self.shards() };
        let done = self.done_in_round();
        let left = self.current.as_ref().map_or(0.0, |round| round.cost - done) + ahead;
        let most =
            self.options.budget.map_or(f64::MAX, |budget| (budget - self.effort.spent - done).max(0.0));
        (self.effort.spent + done, left.min(most))
    }

    /// What the expected time for the distance is worth by now.
    pub fn outlook(&self) -> Outlook {
        let may_fall = self.sampling_limit().filter(|_| !self.must_count());
        let Some((limit, target)) = may_fall.zip(self.target(self.upper())) else { return Outlook::Expected };
        if self.early_target().is_some() {
            return Outlook::Unknown;
        }
        let (last, cost) = self.last_step(target);
        let is_looking = self.current.as_ref().is_some_and(|round| round.step.is_look());
        let looked = self.effort.sampled + if is_looking { self.done_in_round() } else { 0.0 };
        if self.is_in_last_round()
            || cost <= MOMENT
            || self.has_looked_enough(looked, self.sampling_for(last, cost), cost)
        {
            let is_count = last.reach().is_none();
            let is_sure =
                is_count && self.is_in_last_round() || self.finding_rate(limit, target) * looked >= SURELY;
            if is_sure { Outlook::Expected } else { Outlook::AtMost }
        } else {
            Outlook::Unknown
        }
    }

    /// Whether a word that would cut a last round of this `cost` short would by now have been found, if it is to be.
    fn has_looked_enough(&self, looked: f64, deserved: f64, cost: f64) -> bool {
        if looked >= 0.85 * deserved || self.effort.spent + self.done_in_round() >= QUICK_JOB {
            return true;
        }
        // While lighter words keep coming, the next may be near.
        let is_steady = looked >= 4.0 * self.history.found_after;
        let may_be_quick = || self.options.budget.is_some() || !self.cannot_be_quick(looked);
        if cost > AGES {
            return !may_be_quick();
        }
        is_steady
            && (looked >= cost * LOOKING_SHARE || cost > QUICK_JOB && looked >= MOMENT && !may_be_quick())
    }

    /// Whether the words are ruled out whose proof would be a quick job.
    fn cannot_be_quick(&self, looked: f64) -> bool {
        let step = self.divisor.value();
        let (mut low, mut high) = (self.lower / step, self.upper() / step);
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.seconds_if_distance_is(middle * step) <= QUICK_JOB { low = middle } else { high = middle }
        }
        self.finding_rate(low * step, low * step) * looked >= SURELY
    }
}
