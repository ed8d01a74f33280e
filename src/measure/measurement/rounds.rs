//! Turns the planned steps into rounds, and hands them out.

use super::{Current, Measurement, PLAN_VERSION, Step, Sum};
use crate::{
    measure::{
        cost,
        task::{Prepared, Task},
    },
    work::{InOrder, Round, Shard, Work, costs::planning, digest, to_bytes},
};

impl Measurement {
    /// The task of a step, with a round for all of it. `None` means that the step cannot be taken.
    pub(super) fn prepare(&self, step: Step, shared: bool, plan: u32) -> Option<(Task, Current)> {
        let shard = self.options.shard.filter(|_| shared).unwrap_or(Shard::WHOLE);
        let piece_of = |round: f64| cost::piece_of(round / f64::from(shard.count));
        let (Prepared { task, pieces, cost }, grounds) = match step {
            Step::Count { dual } => (self.prepare_count(dual, &piece_of), None),
            Step::Weigh { lower } => (self.prepare_weighing(lower, &piece_of)?, None),
            Step::Pass { limit, collect } => self.prepare_pass(limit, collect, &piece_of, plan)?,
            Step::Exhaust { way, limit, collect } => {
                self.prepare_exhaustion(way, limit, collect, shared, &piece_of)?
            }
            Step::Sample { limit, trial, seconds } => (self.prepare_sample(limit, trial, seconds), None),
            Step::Find { finder, limit, seconds } => (self.prepare_find(finder, limit, seconds)?, None),
        };
        let own = shard.share_of(pieces);
        // Only with a digest may a saved round prove anything in another build. The first plan has none, and is fixed.
        let has_digest = plan > 1 && (shared || step.reach().is_some()) || matches!(step, Step::Weigh { .. });
        let layout = has_digest.then(|| digest(&to_bytes(&task)));
        let cost = cost * own as f64 / pieces as f64;
        Some((
            task,
            Current {
                step,
                shared,
                plan,
                layout,
                grounds,
                pieces: own,
                cost,
                absorbed: 0,
                sum: Sum::default(),
            },
        ))
    }

    /// Keeps the planner from choosing a step again, or a longer one of its kind.
    pub(super) fn rule_out(&mut self, step: Step) {
        match step {
            Step::Pass { limit, .. } => self.effort.ceiling = Some(limit),
            Step::Exhaust { limit, .. } => self.history.ceiling = Some(limit),
            Step::Find { finder, .. } => self.turns_mut(finder).is_done = true,
            Step::Weigh { .. } => self.counts.rule_out_passes(),
            _ => unreachable!("the other steps can always be taken"),
        }
    }

    /// Plans and begins a round.
    fn begin(&mut self) -> Option<Task> {
        loop {
            let (step, is_last) = self.plan()?;
            let prepared = self.prepare(step, is_last && self.options.shard.is_some(), PLAN_VERSION);
            self.effort.spent += planning::ROUND;
            // A structured code's information sets can be far worse than the estimate took them to be.
            let most =
                if step.reach().is_some() { 3.0 * (self.left() + planning::ROUND) } else { f64::INFINITY };
            match prepared.filter(|(_, round)| round.cost <= most) {
                Some((task, current)) => {
                    self.current = Some(current);
                    return Some(task);
                }
                None => self.rule_out(step),
            }
        }
    }

    /// The rest of the resumed round, or else a new one.
    pub(super) fn hand_out(&mut self) -> Option<Round> {
        assert!(self.handed_out.is_none(), "a round is still under way");
        let task = match &self.current {
            Some(resumed) if resumed.absorbed == resumed.pieces => return None,
            Some(resumed) => self.prepare(resumed.step, resumed.shared, resumed.plan)?.0,
            None => self.begin()?,
        };
        let Current { shared, pieces, cost, absorbed, .. } =
            *self.current.as_ref().filter(|round| round.pieces > 0)?;
        let shard = self.options.shard.filter(|_| shared).unwrap_or(Shard::WHOLE);
        self.handed_out = Some(InOrder::new(pieces - absorbed));
        Some(Round {
            work: Work::new(task, shard.nth(absorbed), shard.count.into()),
            pieces: pieces - absorbed,
            cost: cost * (pieces - absorbed) as f64 / pieces as f64,
        })
    }
}
