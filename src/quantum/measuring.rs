//! Measures the sides of a quantum code in turns, and then its stabilizers, to see whether it is degenerate.

use std::{ops::RangeInclusive, sync::Arc};

use super::{
    code::QuantumCode,
    exchange,
    operator::Operator,
    proof,
    side::{Kind, Side},
};
use crate::{
    Error, Result,
    algebra::Vector,
    code::Proof,
    measure::{Measurement, Options, Outlook, Subject, Technique},
    work::{Finding, LongWork, Progress, Round, from_bytes, to_bytes},
};

/// Once d is settled, the heavier side and the stabilizers may each take this many seconds of the cost model, or this
/// many times what d took.
const AFTERWARDS: f64 = 5.0;
const AFTERWARDS_SHARE: f64 = 4.0;

/// A side is searched for this long before its forecast is believed.
const FIRST_LOOK: f64 = 0.25;

/// The measurement of a quantum code's distance, as [`Measuring`](crate::code::Measuring) is that of a linear code.
pub struct QuantumMeasuring {
    code: QuantumCode,
    options: Options,
    /// The bound from which each side starts.
    starts: Vec<Arc<Proof>>,
    /// The permutation by which the one side that is measured stands for the other.
    exchange: Option<Vec<usize>>,
    parts: Vec<Part>,
    /// The part whose round is under way.
    active: usize,
    is_joined: bool,
    is_thorough: bool,
}

struct Part {
    side: usize,
    /// For a measurement of the side's stabilizers, the weight that they reach if the code is not degenerate.
    purity: Option<usize>,
    measurement: Measurement,
    is_over: bool,
}

impl Part {
    fn witness(&self) -> &Vector {
        self.measurement.witness().expect("a part has words")
    }
}

impl QuantumMeasuring {
    /// Proves the code's bound and plans the rest. Of the options, the method, the budget and the shard count.
    pub fn new(code: &QuantumCode, options: Options) -> Result<Self> {
        Self::using(code, options, None)
    }

    /// The same, with one technique alone if one is named.
    pub(crate) fn using(code: &QuantumCode, options: Options, alone: Option<Technique>) -> Result<Self> {
        if options.weights || options.light.is_some() {
            return Err(Error::new(code.refusal("counting words by weight")));
        }
        let starts: Vec<Arc<Proof>> = code.sides().iter().map(Side::prove).collect();
        let exchange = if let [x, z] = code.sides() { exchange::find(x, z) } else { None };
        let sides = match exchange {
            Some(_) => vec![usize::from(starts[1].bound > starts[0].bound)],
            None => (0..starts.len()).collect(),
        };
        let Options { method, budget, shard, .. } = options;
        let options = Options { method, budget, shard, ..Options::default() };
        let part = |side: usize| {
            let own @ Side { words, checks, .. } = &code.sides()[side];
            let excluded = own.excluded().map(|space| (**space).clone());
            let subject = Subject {
                excluded,
                checks: Some(checks.clone()),
                alone,
                ..Subject::new(words.space().clone())
            };
            let measurement = Measurement::of(subject, Options { lower: starts[side].bound, ..options })?;
            Ok(Part { side, purity: None, measurement, is_over: false })
        };
        let parts = sides.into_iter().map(part).collect::<Result<_>>()?;
        Ok(Self {
            code: code.clone(),
            options,
            starts,
            exchange,
            parts,
            active: 0,
            is_joined: false,
            is_thorough: false,
        })
    }

    /// The same, which goes on to settle the heavier side and the degeneracy however long they take.
    pub fn thorough(self) -> Self {
        Self { is_thorough: true, ..self }
    }

    /// The code that is being measured.
    pub fn code(&self) -> &QuantumCode {
        &self.code
    }

    /// Runs the whole measurement on this thread.
    pub fn run(mut self) -> Self {
        self.complete();
        self
    }

    /// The proven bound and the weight of the [witness](Self::witness).
    pub fn distance(&self) -> RangeInclusive<usize> {
        let (lower, upper) = (self.logical_parts().map(|part| self.range(part).into_inner()))
            .fold((usize::MAX, usize::MAX), |least, own| (least.0.min(own.0), least.1.min(own.1)));
        lower..=upper
    }

    /// The same for the X-type and for the Z-type logical operators of a CSS code.
    pub fn css_distances(&self) -> [Option<RangeInclusive<usize>>; 2] {
        let of = |is_wanted: fn(&Kind) -> bool| {
            let side = self.code.sides().iter().position(|side| is_wanted(&side.kind))?;
            Some(self.range(self.part_for(side)))
        };
        [of(|kind| matches!(kind, Kind::X)), of(|kind| matches!(kind, Kind::Z))]
    }

    /// The lightest logical operator found. For k = 0 it is a stabilizer.
    pub fn witness(&self) -> Operator {
        let part =
            self.logical_parts().min_by_key(|part| part.witness().weight()).expect("a code has a side");
        let (side, word) = (self.side(part), part.witness());
        let is_excluded = side.excluded().is_some_and(|stabilizers| stabilizers.contains(word));
        assert!(side.words.contains(word) && !is_excluded, "the witness is no logical operator");
        side.operator(word)
    }

    /// Whether some stabilizer other than 1 weighs less than the distance, if that is known yet.
    pub fn is_degenerate(&self) -> Option<bool> {
        let (lower, upper) = self.distance().into_inner();
        let ranges: Vec<(usize, usize)> =
            self.logical_parts().map(|part| self.stabilizer_weight(part.side)).collect();
        if self.code.dimension() == 0 || ranges.iter().all(|range| range.0 >= upper) {
            return Some(false);
        }
        let checks = self.code.checks().rows().iter().filter(|row| !row.is_zero());
        let mut weights =
            checks.map(|row| Operator::of_row(row).weight()).chain(ranges.iter().map(|range| range.1));
        weights.any(|weight| weight < lower).then_some(true)
    }

    /// The proof of the lower bound so far.
    pub fn proof(&self) -> Proof {
        proof::of_code(&self.code, &self.side_proofs())
    }

    /// The bound on the words of each side.
    pub(crate) fn side_proofs(&self) -> Vec<Arc<Proof>> {
        let own = |part: &Part| proof::after(self.side(part), &self.starts[part.side], &part.measurement);
        let mut proofs: Vec<Arc<Proof>> = self.logical_parts().map(own).collect();
        if let Some(positions) = &self.exchange {
            let other = 1 - self.parts[0].side;
            proofs.insert(other, proof::exchanged(&self.code.sides()[other], positions, &proofs[0]));
        }
        proofs
    }

    /// The expected seconds of one core for settling the distance. No side has to go beyond the lightest one.
    pub fn forecast(&self) -> f64 {
        let open = || self.logical_parts().filter(|part| self.is_needed(part));
        let least = open().map(|part| part.measurement.forecast().distance).reduce(f64::min);
        (least.unwrap_or(0.0) * open().count() as f64).min(f64::MAX)
    }

    /// What that time is worth: no more than that of any side.
    pub fn outlook(&self) -> Outlook {
        let open = self.logical_parts().filter(|part| !part.is_over && self.is_needed(part));
        let outlooks: Vec<Outlook> = open.map(|part| part.measurement.outlook()).collect();
        [Outlook::Unknown, Outlook::AtMost]
            .into_iter()
            .find(|worst| outlooks.contains(worst))
            .unwrap_or(Outlook::Expected)
    }

    fn logical_parts(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| part.purity.is_none())
    }

    fn side(&self, part: &Part) -> &Side {
        &self.code.sides()[part.side]
    }

    fn part_for(&self, side: usize) -> &Part {
        &self.parts[if self.exchange.is_some() { 0 } else { side }]
    }

    fn range(&self, part: &Part) -> RangeInclusive<usize> {
        let scale = self.side(part).scale();
        part.measurement.lower().div_ceil(scale)..=part.witness().weight() / scale
    }

    /// Bounds on the least weight of a side's stabilizers.
    fn stabilizer_weight(&self, index: usize) -> (usize, usize) {
        let side = &self.code.sides()[index];
        if let Some(part) = self.parts.iter().find(|part| part.side == index && part.purity.is_some()) {
            return self.range(part).into_inner();
        }
        let lightest = side.stabilizers.rows().iter().map(|row| row.weight() / side.scale()).min();
        lightest.map_or((usize::MAX, usize::MAX), |lightest| {
            (self.pure_bound(index).div_ceil(side.scale()), lightest)
        })
    }

    /// A derived bound that holds for the side's stabilizers too.
    fn pure_bound(&self, side: usize) -> usize {
        let start = &self.starts[side];
        if start.words.except.is_empty() { start.bound } else { 1 }
    }

    fn add_purity(&mut self, side: usize, weight: usize) -> Result<()> {
        let own = &self.code.sides()[side];
        // Any word lighter than this has a lighter operator.
        let enough = Some(weight.saturating_sub(1) * own.scale() + 1);
        let budget = self.options.budget.map(|budget| budget / 3.0);
        let options =
            Options { lower: self.pure_bound(side), enough, budget, lower_only: true, ..Options::default() };
        let measurement = Measurement::new((*own.stabilizers).clone(), options)?;
        self.parts.push(Part { side, purity: Some(weight), measurement, is_over: false });
        Ok(())
    }

    /// Whether the distance depends on a part. Shards cannot agree on that, so each does its share of every side.
    fn is_needed(&self, part: &Part) -> bool {
        part.purity.is_none()
            && (self.options.shard.is_some() || self.range(part).start() < self.distance().end())
    }

    /// The model's seconds for each part on which the distance does not depend.
    fn allowance(&self) -> f64 {
        if self.is_thorough {
            return f64::INFINITY;
        }
        let settling = self.logical_parts().filter(|part| self.range(part).end() == self.distance().end());
        let spent: f64 = settling.map(|part| part.measurement.work().0).sum();
        if self.is_joined { AFTERWARDS } else { AFTERWARDS.max(AFTERWARDS_SHARE * spent) }
    }

    fn is_worthwhile(&self, part: &Part) -> bool {
        let (done, left) = part.measurement.work();
        let is_open = match part.purity {
            None => self.range(part).count() > 1,
            Some(_) => self.is_degenerate().is_none(),
        };
        is_open && (left <= self.allowance() || part.purity.is_none() && done < FIRST_LOOK)
    }

    /// The side with the lowest bound goes first, so that both have bounds to show whenever the job is stopped.
    fn next_part(&mut self) -> Option<usize> {
        let open = || self.parts.iter().enumerate().filter(|(_, part)| !part.is_over);
        let needed =
            open().filter(|(_, part)| self.is_needed(part)).min_by_key(|(_, part)| part.measurement.lower());
        if let Some((index, _)) = needed.or_else(|| open().find(|(_, part)| self.is_worthwhile(part))) {
            return Some(index);
        }
        let has_purity = self.parts.iter().any(|part| part.purity.is_some());
        if has_purity || self.options.shard.is_some() || self.is_degenerate().is_some() {
            return None;
        }
        let upper = *self.distance().end();
        let sides =
            self.logical_parts().map(|part| part.side).filter(|&side| self.stabilizer_weight(side).0 < upper);
        for side in sides.collect::<Vec<_>>() {
            self.add_purity(side, upper).ok()?;
        }
        self.next_part()
    }
}

/// The side, the purity and the state of each part.
type Saved = Vec<(usize, Option<u16>, Vec<u8>)>;

fn damaged() -> Error {
    Error::new("the saved state is damaged")
}

impl LongWork for QuantumMeasuring {
    fn plan_round(&mut self) -> Option<Round> {
        loop {
            self.active = self.next_part()?;
            let most =
                if self.is_needed(&self.parts[self.active]) { f64::INFINITY } else { 2.0 * self.allowance() };
            let part = &mut self.parts[self.active];
            match part.measurement.plan_round().filter(|round| round.cost <= most) {
                None => part.is_over = true,
                round => return round,
            }
        }
    }

    fn merge_finding(&mut self, piece: u64, finding: Finding) -> bool {
        self.parts[self.active].measurement.merge_finding(piece, finding)
    }

    fn report_progress(&self) -> Progress {
        let part = &self.parts[self.active];
        let activity = part.measurement.activity().replace("codeword", "operator");
        let phase = match self.side(part).kind {
            _ if part.purity.is_some() => "Looking for a light stabilizer".into(),
            Kind::X if self.exchange.is_none() => format!("{activity} (X type)"),
            Kind::Z if self.exchange.is_none() => format!("{activity} (Z type)"),
            _ => activity,
        };
        let work = self.parts.iter().enumerate().fold(
            (0.0, 0.0),
            |(all_done, all_left): (f64, f64), (index, part)| {
                let (done, left) = part.measurement.work();
                let counts = !part.is_over
                    && (self.is_needed(part) || index == self.active && left <= self.allowance());
                (all_done + done, (all_left + if counts { left } else { 0.0 }).min(f64::MAX))
            },
        );
        let (lower, upper) = self.distance().into_inner();
        let outlook = if self.options.budget.is_some() { Outlook::Expected } else { self.outlook() };
        Progress {
            may_end_sooner: outlook == Outlook::AtMost,
            is_time_unknown: outlook == Outlook::Unknown,
            q: Some(self.code.field().order()),
            n: Some(self.code.length()),
            k: Some(self.code.dimension()),
            lower: Some(lower),
            upper: Some(upper),
            quantum: true,
            ..Progress::of(phase, work)
        }
    }

    fn save(&self) -> Vec<u8> {
        let saved =
            |part: &Part| (part.side, part.purity.map(|weight| weight as u16), part.measurement.save());
        to_bytes(&self.parts.iter().map(saved).collect::<Saved>())
    }

    fn restore(&mut self, state: &[u8]) -> Result<()> {
        for (index, (side, purity, state)) in from_bytes::<Saved>(state)?.into_iter().enumerate() {
            let has_stabilizers =
                self.code.sides().get(side).is_some_and(|side| side.stabilizers.dimension() > 0);
            if let Some(weight) = purity.filter(|_| has_stabilizers && index == self.parts.len() && index < 4)
            {
                self.add_purity(side, weight.into())?;
            }
            self.parts.get_mut(index).ok_or_else(damaged)?.measurement.restore(&state)?;
        }
        Ok(())
    }

    fn join_parts(&mut self, parts: &[Vec<u8>], are_all: bool) -> Result<()> {
        let shards: Vec<Saved> = parts.iter().map(|part| from_bytes(part)).collect::<Result<_>>()?;
        self.is_joined = true;
        self.parts.iter_mut().enumerate().try_for_each(|(index, part)| {
            let states: Option<Vec<Vec<u8>>> =
                shards.iter().map(|shard| Some(shard.get(index)?.2.clone())).collect();
            part.measurement.join_parts(&states.ok_or_else(damaged)?, are_all)
        })
    }
}
