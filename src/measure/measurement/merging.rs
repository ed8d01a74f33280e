//! Turns the findings of pieces into bounds.

use super::{Current, Measurement, Step, Sum};
use crate::{
    algebra::Vector,
    measure::{Grounds, cover::keep_lightest, piece_result::PieceResult, scan::MOST_OVERRUN},
    work::Finding,
};

/// A round of sampling with less than this many seconds to go runs on after a find, which spares planning anew.
const SHORT_REST: f64 = 0.002;

impl Sum {
    pub(super) fn add(
        &mut self,
        counts: impl ExactSizeIterator<Item = u128>,
        words: Vec<Vector>,
        kept: usize,
    ) {
        self.counts.resize(self.counts.len().max(counts.len()), 0);
        self.counts.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        self.words.extend(words);
        if self.words.len() > 2 * kept {
            keep_lightest(&mut self.words, kept);
        }
    }
}

impl Measurement {
    /// Takes the finding of a piece of the current round, and says whether the round is over.
    pub(super) fn absorb(&mut self, piece: u64, finding: &Finding) -> bool {
        let Some(mut findings) = self.handed_out.take() else { return true };
        let mut round = self.current.take().expect("a round was handed out");
        findings.insert(piece, finding);
        while let Some(PieceResult { counts, words, abandoned }) = findings.pop() {
            let of_the_code = round.step != Step::Count { dual: true };
            let is_lighter = of_the_code && words.first().is_some_and(|word| self.offer(word));
            if is_lighter {
                self.credit(&round);
            }
            if abandoned {
                self.abandon(round);
                return true;
            }
            round.sum.add(counts.into_iter().map(u128::from), words, self.listed());
            round.absorbed += 1;
            if round.absorbed == round.pieces || is_lighter && self.is_outdated(&round) {
                // A shard's share proves nothing by itself. It waits for the other shares.
                if round.shared && round.absorbed == round.pieces {
                    self.current = Some(round)
                } else {
                    self.finish(round)
                }
                return true;
            }
        }
        (self.current, self.handed_out) = (Some(round), Some(findings));
        false
    }

    /// Ends a round of which a piece was too slow, and charges the time that it took.
    fn abandon(&mut self, mut round: Current) {
        let wasted = MOST_OVERRUN * round.cost / round.pieces as f64;
        self.effort.spent += wasted;
        match round.step {
            step if step.is_look() => self.effort.sampled += wasted,
            // The estimates for lower limits come from samples of the same tree.
            Step::Exhaust { .. } => self.history.ceiling = Some(0),
            step => self.rule_out(step),
        }
        round.grounds = None;
        self.finish(round);
    }

    /// Makes a codeword the witness if it is lighter, and says whether it is.
    pub(super) fn offer(&mut self, word: &Vector) -> bool {
        let is_lighter = word.weight() < self.upper();
        if is_lighter {
            assert!(
                self.code().contains(word) && self.exclusion.admits(word) && word.weight() >= self.lower,
                "a witness contradicts the proof"
            );
            self.witness = Some(word.normalised());
        }
        is_lighter
    }

    /// Whether the new witness makes the rest of a round needless, or dearer than a fresh pass.
    fn is_outdated(&self, round: &Current) -> bool {
        let rest = round.cost * (1.0 - round.absorbed as f64 / round.pieces as f64);
        if round.step.is_look() {
            return self.is_settled() || rest > SHORT_REST;
        }
        let is_needless = |(limit, collect): (usize, bool)| {
            self.target(self.upper()).is_none_or(|target| {
                !round.shared && target < limit && self.cheapest_pass(target, collect).1 < rest / 1.5
            })
        };
        round.step.reach().is_some_and(is_needless)
    }

    pub(super) fn finish(&mut self, round: Current) {
        let cost = round.cost * round.absorbed as f64 / round.pieces.max(1) as f64;
        self.effort.spent += cost;
        match (round.step, round.step.reach(), round.grounds) {
            (step @ (Step::Count { .. } | Step::Weigh { .. }), ..) => {
                self.use_counts(step, &round.sum.counts).expect("the counts are those of the code");
            }
            (_, Some((limit, collect)), Some(grounds)) if round.absorbed == round.pieces => {
                self.raise(self.divisor.round_up(limit + 1).min(self.upper()), grounds);
                if collect {
                    self.collected = Some(round.sum);
                }
            }
            (step, ..) if step.is_look() => self.charge_look(step, cost),
            _ => {}
        }
    }

    pub(super) fn raise(&mut self, lower: usize, grounds: Grounds) {
        if lower > self.lower {
            (self.lower, self.grounds) = (lower, Some(grounds));
        }
    }
}
