//! Saving a measurement of cosets at any moment, going on from there, and joining the parts of shards.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Current, Standing, Tallied, TranslateMeasurement, stages::Stages};
use crate::{
    Error, Result,
    measure::{Snapshot, measurement::planned_differently},
    work::{Shard, from_grown_bytes, to_bytes},
};

/// The state of a measurement. Whoever stores it must tie it to its code and guard it against damage.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TranslateSnapshot {
    plan: u32,
    standing: Standing,
    /// Each count in base 2^32.
    sums: [Vec<Vec<u32>>; 3],
    linear: Option<Snapshot>,
    tallied: Option<Tallied>,
}

/// What follows the snapshot in the state of a shard.
#[derive(Serialize, Deserialize)]
struct Share {
    shard: Shard,
    layout: String,
}

impl TranslateMeasurement {
    /// The state now, in the middle of a round too.
    pub fn snapshot(&self) -> TranslateSnapshot {
        let (linear, tallied) = match &self.current {
            Some(Current::Linear(measurement)) => (Some(measurement.snapshot()), None),
            Some(Current::Census { tallied, .. }) => (None, Some(tallied.clone())),
            None => (None, None),
        };
        let sums = self.sums.each_ref().map(|sum| sum.iter().map(BigUint::to_u32_digits).collect());
        TranslateSnapshot { plan: self.stages.plan, standing: self.standing.clone(), sums, linear, tallied }
    }

    /// Goes on from a snapshot of the same job, before any round has begun.
    /// A later plan numbers the stages differently, so only its witness is kept.
    pub fn resume(mut self, snapshot: &TranslateSnapshot) -> Result<Self> {
        self.go_on_from(snapshot.clone(), None).map(|()| self)
    }

    pub(super) fn write_state(&self) -> Vec<u8> {
        let share = self.stages.options.shard.map(|shard| Share { shard, layout: self.stages.layout() });
        to_bytes(&(self.snapshot(), share))
    }

    pub(super) fn read_state(&mut self, state: &[u8]) -> Result<()> {
        let (snapshot, share): (_, Option<Share>) = from_grown_bytes(state, 1)?;
        if share.as_ref().map(|share| share.shard) != self.stages.options.shard {
            return Err(Error::new("the saved state belongs to another shard"));
        }
        self.go_on_from(snapshot, share.map(|share| share.layout))
    }

    /// Numbers the stages as an earlier plan did.
    fn plan_as(&mut self, plan: u32) -> Result<()> {
        if (1..self.stages.plan).contains(&plan) {
            let Stages { kernel, leaders, options, .. } = &self.stages;
            self.stages = Stages::new(kernel, leaders, *options, plan)?;
        }
        Ok(())
    }

    /// Takes the witness of a snapshot that fits this code.
    fn learn(&mut self, TranslateSnapshot { standing, sums, .. }: &TranslateSnapshot) -> Result<()> {
        let (field, n) = (self.stages.kernel.field(), self.stages.kernel.length());
        let fits = standing.witness.iter().all(|word| {
            (word.field(), word.length()) == (field, n) && word.weight() >= standing.lower.max(self.lower())
        });
        if !fits || sums.iter().any(|sum| sum.len() != n + 1) {
            return Err(Error::new("the saved state is damaged"));
        }
        self.standing.offer(standing.witness.clone());
        self.standing.target = self.upper();
        Ok(())
    }

    pub(super) fn join(&mut self, states: &[Vec<u8>], are_all: bool) -> Result<()> {
        let parts: Vec<(TranslateSnapshot, Option<Share>)> =
            states.iter().map(|state| from_grown_bytes(state, 1)).collect::<Result<_>>()?;
        parts.iter().try_for_each(|(part, _)| self.learn(part))?;
        let counts = self.stages.options.weights;
        if !are_all || !counts && self.lower() >= self.upper() {
            return Ok(());
        }
        Shard::all_once(parts.iter().map(|(_, share)| share.as_ref().map(|share| share.shard)))?;
        self.plan_as(parts[0].0.plan)?;
        let (layout, end) =
            (self.stages.layout(), if counts { self.stages.counting() } else { self.stages.end() });
        for (place, (part, share)) in parts.into_iter().enumerate() {
            if share.is_none_or(|share| share.layout != layout) {
                return Err(planned_differently());
            }
            if part.standing.stage != end {
                return Err(Error::new("a shard has not finished its part"));
            }
            self.standing.floor = self.standing.floor.into_iter().chain(part.standing.floor).min();
            // Every shard has counted the kernel.
            for (sum, counts) in part.sums.into_iter().enumerate().skip(place.min(1)) {
                self.add(sum, counts.into_iter().map(BigUint::new));
            }
        }
        self.standing.stage = end;
        self.conclude();
        Ok(())
    }

    fn go_on_from(&mut self, snapshot: TranslateSnapshot, layout: Option<String>) -> Result<()> {
        self.learn(&snapshot)?;
        let TranslateSnapshot { plan, standing, sums, linear, tallied } = snapshot;
        self.plan_as(plan)?;
        if plan != self.stages.plan || layout.is_some_and(|layout| layout != self.stages.layout()) {
            return Ok(());
        }
        (self.standing, self.sums) = (standing, sums.map(|sum| sum.into_iter().map(BigUint::new).collect()));
        self.current = match (self.stage().map(|stage| self.begin(&stage)), linear, tallied) {
            (Some(Current::Linear(fresh)), Some(saved), _) => {
                Some(Current::Linear(Box::new(fresh.resume(&saved)?)))
            }
            (Some(Current::Census { pieces, cost, findings, .. }), _, Some(tallied))
                if tallied.absorbed <= pieces =>
            {
                Some(Current::Census { pieces, cost, tallied, findings })
            }
            _ => None,
        };
        Ok(())
    }
}
