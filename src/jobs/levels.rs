//! The distance of a two-level code, which is one of its levels, and then the other level.

use super::report::Described;
use crate::{
    Result,
    code::{Measuring, Origin},
    measure::{Measurement, Options, Subject},
    properties::{Level, Levels, Properties},
    work::{Finding, LongWork, Progress, Round, from_bytes, to_bytes},
};

/// Unless the levels were asked for, the other may take as long as the distance did, or this many model seconds.
const AFTERWARDS: f64 = 1.0;

/// No state of a measurement begins with this byte.
const BOTH_STATES: u8 = 0;

pub(super) struct LevelMeasuring {
    pub distance: Measuring,
    is_asked_for: bool,
    /// Whether the other level is the high one, and its measurement.
    other: Option<(bool, Measurement)>,
}

impl LevelMeasuring {
    pub fn new(distance: Measuring, is_thorough: bool) -> Self {
        let is_asked_for = is_thorough || matches!(distance.code().origin(), Origin::TwoLevel { .. });
        Self { distance, is_asked_for, other: None }
    }

    /// The level in which the lightest word does not lie, once the distance is settled.
    fn other_level(&self) -> Option<(bool, Measurement)> {
        let (code, settled) = (self.distance.code(), self.distance.measurement());
        let witness = settled.witness().filter(|word| word.weight() == settled.lower())?;
        let ((high_bound, low_bound), low) = code.level_bounds().zip(code.low_level())?;
        let is_high = low.contains(witness);
        let (subject, bound) = if is_high {
            (Subject::outside(code.space().clone(), low), high_bound)
        } else {
            (Subject::new(low), low_bound)
        };
        let budget = (!self.is_asked_for).then(|| settled.work().0.max(AFTERWARDS));
        let options = Options { lower: bound.max(settled.lower()), budget, ..Options::default() };
        Some((is_high, Measurement::of(subject, options).ok()?))
    }

    /// The properties with the levels that are known now.
    pub fn informing(&self, described: Described) -> Described {
        let (Some((is_high, other)), Some(Levels { high, low })) = (&self.other, described.values.levels)
        else {
            return described;
        };
        let d = self.distance.measurement().lower();
        let settled = |level: Level| Level { lower: d, upper: d, ..level };
        let measured = |level: Level| Level {
            lower: level.lower.max(other.lower()),
            upper: other.witness().map_or(level.upper, |word| level.upper.min(word.weight())),
            ..level
        };
        let levels = if *is_high {
            Levels { high: measured(high), low: settled(low) }
        } else {
            Levels { high: settled(high), low: measured(low) }
        };
        let values = Properties { levels: Some(levels), ..described.values };
        Described { lines: values.lines(), values }
    }
}

impl LongWork for LevelMeasuring {
    fn plan_round(&mut self) -> Option<Round> {
        if self.other.is_none() {
            if let Some(round) = self.distance.plan_round() {
                return Some(round);
            }
            self.other = self.other_level();
        }
        self.other.as_mut()?.1.plan_round()
    }

    fn merge_finding(&mut self, piece: u64, finding: Finding) -> bool {
        match &mut self.other {
            Some((_, other)) => other.merge_finding(piece, finding),
            None => self.distance.merge_finding(piece, finding),
        }
    }

    fn report_progress(&self) -> Progress {
        let distance = self.distance.report_progress();
        let Some((is_high, other)) = &self.other else { return distance };
        let Progress { q, n, k, lower, upper, work_done, .. } = distance;
        let (level, own) = (if *is_high { "high" } else { "low" }, other.report_progress());
        let phase = format!("Measuring the {level} level: {} to {}", other.lower(), own.upper.unwrap_or(0));
        Progress { phase, q, n, k, lower, upper, work_done: work_done + own.work_done, ..own }
    }

    fn save(&self) -> Vec<u8> {
        let distance = self.distance.save();
        match &self.other {
            Some((_, other)) => to_bytes(&(BOTH_STATES, distance, other.save())),
            None => distance,
        }
    }

    fn restore(&mut self, state: &[u8]) -> Result<()> {
        let Some(both) = state.strip_prefix(&[BOTH_STATES]) else { return self.distance.restore(state) };
        let (distance, other): (Vec<u8>, Vec<u8>) = from_bytes(both)?;
        self.distance.restore(&distance)?;
        self.other = self.other_level();
        self.other.as_mut().map_or(Ok(()), |(_, measurement)| measurement.restore(&other))
    }

    fn join_parts(&mut self, parts: &[Vec<u8>], are_all: bool) -> Result<()> {
        self.distance.join_parts(parts, are_all)
    }
}
