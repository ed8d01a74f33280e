//! A search from the best code on: the order of findings, the rising target, and resumption.

use std::ops::Range;

use serde_bytes::ByteBuf;

use super::{
    attempts::{Attempted, Attempts, Discovery},
    ladder::{Count, Ladder, Next},
    method::Aim,
    proving::{Proven, Unproven},
    standing::{Ending, Standing, State},
    target::Target,
    ways::ranking_for,
};
use crate::{
    Error, Result,
    algebra::Field,
    properties::UpperBound,
    tables::{best, brouwer, in_steps},
    work::{
        Finding, InOrder, LongWork, Progress, Round, Shard, Work, costs::search::PIECE, from_grown_bytes,
        to_bytes,
    },
};

/// The greatest length. Longer codes would make pieces slow.
pub(super) const LONGEST: usize = 512;
/// The cost model's seconds that a proof on the ladder may take, unless the user says otherwise.
pub const LONGEST_PROOF: f64 = 3600.0;
/// Those that a proof within one piece of another way may take.
const PROOF_SECONDS: f64 = 1.0;
/// The pieces of a search that is to go on until it is stopped.
pub(super) const ENDLESS: u64 = 1 << 40;
/// The pieces of the first turn of the ladder. Turns grow, since the other ways prepare their tables for each.
const FIRST_TURN: u64 = 4;

/// A search under way. Its host runs the pieces, on as many threads as it likes.
///
/// ```
/// use codetailor::{algebra::Field, searches::Improvement, work::LongWork};
///
/// let mut search = Improvement::new(Field::new(11)?, 30, 4, 1)?.limited_to(10);
/// search.complete();
/// assert!(search.standing().d > search.standing().start);
/// # Ok::<(), codetailor::Error>(())
/// ```
pub struct Improvement {
    state: State,
    start: usize,
    limit: u64,
    ending: Option<Ending>,
    shard: Option<Shard>,
    /// The findings of a round of the other ways, and the count of pieces at which it ends.
    findings: Option<(InOrder<Attempted>, u64)>,
    /// The distance at which the search aims and ends, if it is not to climb.
    target: Option<usize>,
    /// The best code, unless it is that of `best` or of a checkpoint of version 1.
    proven: Option<Proven>,
    /// The ladder is made at its first use. Its ranking has the goals of this distance.
    ladder: Option<(Ladder, usize)>,
    longest_proof: f64,
    has_ladder: bool,
}

/// A saved search. Version 1 has the state alone.
type Saved = (State, Option<Shard>, Option<Proven>, Option<ByteBuf>);

fn read(state: &[u8]) -> Result<Saved> {
    from_grown_bytes(state, 3)
}

impl Improvement {
    /// A search for an [n,k] code with a greater distance than that of [`best`].
    pub fn new(field: Field, n: usize, k: usize, seed: u64) -> Result<Self> {
        if n > LONGEST {
            return Err(Error::new(format!("a search takes lengths up to {LONGEST}, not {n}")));
        }
        let plan = best(field, n, k)?;
        if k == 0 {
            return Err(Error::new("the zero code has no distance: the dimension must be at least 1"));
        }
        let state = State {
            field,
            n,
            k,
            seed,
            pieces: 0,
            candidates: 0,
            d: plan.d,
            method: None,
            recipe: in_steps(&plan.recipe),
        };
        let (ending, shard, findings, target, proven, ladder) = Default::default();
        Ok(Self {
            state,
            start: plan.d,
            limit: ENDLESS,
            ending,
            shard,
            findings,
            target,
            proven,
            ladder,
            longest_proof: LONGEST_PROOF,
            has_ladder: true,
        })
    }

    /// The same search, which ends after this many pieces in all.
    pub fn limited_to(self, pieces: u64) -> Self {
        Self { limit: pieces.min(ENDLESS), ..self }
    }

    /// The same search, which takes a proof of more seconds of one core as out of reach.
    pub fn with_proofs_up_to(self, seconds: f64) -> Self {
        Self { longest_proof: seconds, ..self }
    }

    /// The same search, all of whose rounds are [`Attempts`], as the hosts of version 0.1 expect.
    pub(crate) fn without_ladder(self) -> Self {
        Self { has_ladder: false, ..self }
    }

    /// The same search, which aims at distance d at once and ends when it has it.
    pub fn aimed_at(self, d: usize) -> Result<Self> {
        let (State { field, n, k, .. }, upper) = (&self.state, self.upper_bound());
        if d > upper {
            let message =
                format!("no [{n},{k}] code over {field} has distance {d}: an upper bound is {upper}");
            return Err(Error::new(message));
        }
        Ok(Self { target: Some(d), ..self })
    }

    /// The same search, which takes `best` to have at most distance d, and so looks for codes of its own above that.
    pub fn starting_at(mut self, d: usize) -> Self {
        self.start = self.start.min(d);
        self.state.d = self.start;
        self
    }

    /// The same search as one of several shards. Each has random numbers of its own, and raises its own target.
    pub fn into_shard(self, shard: Shard) -> Result<Self> {
        shard.check().map(|()| Self { shard: Some(shard), ..self })
    }

    /// What [`Improvement::resume`] needs.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// Goes on from the state of a search with the same parameters and seed. If `best` has become better since,
    /// its code takes the place of the saved one.
    pub fn resume(mut self, saved: State) -> Result<Self> {
        (self.state.pieces, self.state.candidates) = (0, 0);
        self.learn(saved, None).map(|()| self)
    }

    /// Adds the work of a saved search, and takes its code if that is better.
    fn learn(&mut self, saved: State, proven: Option<Proven>) -> Result<()> {
        let State { field, n, k, seed, .. } = saved;
        if (field, n, k, seed) != (self.state.field, self.state.n, self.state.k, self.state.seed) {
            return Err(Error::new(format!(
                "it belongs to the search for [{n},{k}] over {field} with seed {seed}"
            )));
        }
        if saved.d > n {
            return Err(Error::new("it is damaged: its distance is above its length"));
        }
        let pieces = self.state.pieces.saturating_add(saved.pieces);
        let candidates = self.state.candidates.saturating_add(saved.candidates);
        if saved.d > self.state.d {
            (self.state, self.proven) = (saved, proven);
        }
        (self.state.pieces, self.state.candidates) = (pieces, candidates);
        Ok(())
    }

    fn upper_bound(&self) -> usize {
        let State { field, n, k, .. } = self.state;
        let tabled = brouwer(field.order(), n, k).map(|bounds| bounds.upper);
        tabled
            .into_iter()
            .chain(UpperBound::new(field, n, k).map(|bound| bound.d))
            .fold(n - k + 1, usize::min)
    }

    /// What the search is after now.
    pub fn target(&self) -> Target {
        let State { field, n, k, d, .. } = self.state;
        Target { field, n, k, d: self.target.unwrap_or(d + 1) }
    }

    /// The best code, if the search found it.
    pub fn proven(&self) -> Option<&Proven> {
        self.proven.as_ref()
    }

    /// The candidate whose proof is under way.
    pub fn unproven(&self) -> Option<Unproven> {
        self.ladder.as_ref()?.0.unproven().filter(|candidate| candidate.target > self.state.d)
    }

    fn seed(&self) -> u64 {
        self.state.seed ^ u64::from(self.shard.unwrap_or(Shard::WHOLE).index) << 32
    }

    /// Why no better code is wanted, if none is.
    fn satisfaction(&self) -> Option<Ending> {
        let is_optimal = self.state.d >= self.upper_bound();
        is_optimal.then_some(Ending::Optimal).or((self.state.d >= self.target().d).then_some(Ending::Limit))
    }

    fn attempts(&self) -> Attempts {
        let aim = Aim { target: self.target(), proof_seconds: PROOF_SECONDS, is_exact: false };
        Attempts::new(aim, self.seed())
    }

    fn begin(&mut self, attempts: Attempts, end: u64) -> (Attempts, Range<u64>) {
        self.findings = Some((InOrder::new(end - self.state.pieces), end));
        (attempts, self.state.pieces..end)
    }

    /// Begins attempts by all ways, with no ladder, and gives the numbers of their pieces.
    pub(crate) fn begin_attempts(&mut self) -> Option<(Attempts, Range<u64>)> {
        self.ending = self.satisfaction().or((self.state.pieces >= self.limit).then_some(Ending::Limit));
        let attempts = self.ending.is_none().then(|| self.attempts())?;
        self.ending = attempts.ways.is_empty().then_some(Ending::OutOfReach);
        self.ending.is_none().then(|| self.begin(attempts, self.limit))
    }

    fn ladder(&mut self) -> &mut Ladder {
        let (target, seed, longest_proof) = (self.target(), self.seed(), self.longest_proof);
        let (ladder, ranked) = self.ladder.get_or_insert_with(|| {
            let ranking = ranking_for(target.field, target.longest_goal(), longest_proof).with_long_shots();
            (Ladder::new(target.field, seed, ranking), 0)
        });
        if std::mem::replace(ranked, target.d) != target.d {
            ladder.ranking.clear();
            target.goals(false).for_each(|goal| ladder.ranking.add(goal));
        }
        ladder
    }

    /// Lets the ladder work until there are `limit` pieces in all.
    fn climb(&mut self, limit: u64) -> Next {
        let (target, count) = (self.target(), Count { pieces: self.state.pieces, candidates: 0 });
        self.ladder().next(count, limit, &|goal| target.cuts_from(goal).map(|_| target))
    }

    fn take(&mut self, proven: Proven) {
        (self.state.d, self.state.method) = (proven.code.d, Some(proven.way));
        (self.state.recipe, self.proven) = (in_steps(&proven.recipe), Some(proven));
    }

    /// The ladder has the first half of each stretch of pieces, and the other ways the second, if they apply.
    fn next_turn(&mut self) -> std::result::Result<Round, Ending> {
        loop {
            self.satisfaction().map_or(Ok(()), Err)?;
            let pieces = self.state.pieces;
            let turn = (1 << pieces.max(1).ilog2() >> 1).max(FIRST_TURN);
            let end = (pieces / turn + 1).saturating_mul(turn).min(self.limit);
            let mut next = self.climb(if (pieces / turn).is_multiple_of(2) { end } else { 0 });
            if matches!(next, Next::Paused | Next::OutOfReach) && pieces < self.limit {
                let mut attempts = self.attempts();
                attempts.ways.retain(|way| !way.is_on_ladder());
                if !attempts.ways.is_empty() {
                    return Ok(round_of(self.begin(attempts, end)));
                }
                next = self.climb(end);
            }
            match next {
                Next::Round(round) => return Ok(round),
                Next::Proven(proven) => self.take(proven),
                Next::Paused => return Err(Ending::Limit),
                Next::OutOfReach => return Err(Ending::OutOfReach),
            }
        }
    }

    /// How the search stands.
    pub fn standing(&self) -> Standing {
        let State { field, n, k, seed, pieces, candidates, d, method, .. } = self.state;
        let (q, recipe, method) =
            (field.order(), self.state.recipe.clone(), method.map(|method| method.description().into()));
        let (start, ending) = (self.start, self.ending);
        Standing {
            q,
            n,
            k,
            d,
            start,
            recipe,
            method,
            seed,
            pieces,
            candidates,
            brouwer: brouwer(q, n, k),
            ending,
        }
    }

    /// Rough seconds of one core for the pieces that are done, and for those that are left if there is a limit.
    pub fn work(&self) -> (f64, Option<f64>) {
        let left =
            (self.limit < ENDLESS).then(|| self.limit.saturating_sub(self.state.pieces) as f64 * PIECE);
        (self.state.pieces as f64 * PIECE, left)
    }
}

fn round_of((attempts, pieces): (Attempts, Range<u64>)) -> Round {
    // Even one piece is too long for a host to run on the side.
    Round { work: Work::new(attempts, pieces.start, 1), pieces: pieces.end - pieces.start, cost: f64::MAX }
}

impl LongWork for Improvement {
    fn plan_round(&mut self) -> Option<Round> {
        if !self.has_ladder {
            return self.begin_attempts().map(round_of);
        }
        self.next_turn().map_err(|ending| self.ending = Some(ending)).ok()
    }

    fn merge_finding(&mut self, piece: u64, finding: Finding) -> bool {
        let mut count = Count { pieces: self.state.pieces, candidates: self.state.candidates };
        let is_over = match (self.findings.take(), &mut self.ladder) {
            (Some((mut findings, end)), _) => {
                findings.insert(piece, &finding);
                let mut found = None;
                while let Some(attempted) = findings.pop().filter(|_| found.is_none()) {
                    count.pieces += 1;
                    count.candidates = count.candidates.saturating_add(attempted.candidates);
                    found = attempted.discovery;
                }
                self.findings = (found.is_none() && count.pieces < end).then_some((findings, end));
                if let Some(Discovery { d, way, recipe }) = found {
                    let (code, construction) =
                        (Target { d, ..self.target() }, format!("found by {}", way.description()));
                    self.take(Proven { code, way, recipe, construction, seconds: 0.0, states: vec![] });
                }
                self.findings.is_none()
            }
            (None, Some((ladder, _))) => ladder.merge(piece, finding, &mut count),
            (None, None) => true,
        };
        (self.state.pieces, self.state.candidates) = (count.pieces, count.candidates);
        is_over
    }

    fn report_progress(&self) -> Progress {
        let (Target { field, n, k, d }, (done, left)) = (self.target(), self.work());
        let (climbed, proof) = self.ladder.as_ref().map_or((0.0, None), |(ladder, _)| ladder.work());
        let verb = if proof.is_some() { "Proving" } else { "Searching for" };
        let work = (done.max(climbed), proof.or(left).unwrap_or(f64::MAX / 4.0));
        Progress { may_end_sooner: true, ..Progress::of(format!("{verb} [{n},{k},{d}] over {field}"), work) }
    }

    fn save(&self) -> Vec<u8> {
        let ladder = self.ladder.as_ref().map(|(ladder, _)| ByteBuf::from(ladder.save()));
        to_bytes(&(&self.state, self.shard, &self.proven, ladder))
    }

    fn restore(&mut self, state: &[u8]) -> Result<()> {
        let (saved, shard, proven, ladder) = read(state)?;
        if shard != self.shard {
            return Err(Error::new("it belongs to another shard"));
        }
        self.learn(saved, proven)?;
        ladder.into_iter().for_each(|saved| self.ladder().restore(&saved));
        Ok(())
    }

    fn join_parts(&mut self, parts: &[Vec<u8>], _: bool) -> Result<()> {
        parts
            .iter()
            .try_for_each(|part| read(part).and_then(|(saved, _, proven, _)| self.learn(saved, proven)))?;
        // The merge itself searches no further.
        self.limit = 0;
        Ok(())
    }
}
