//! A measurement closes the bounds on a minimum distance round by round.

mod counting;
mod exhausting;
mod forecast;
mod light;
mod looking;
mod merging;
mod planner;
mod rounds;
mod snapshot;

use std::cell::OnceCell;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

pub use forecast::{Forecast, Outlook};
pub use light::LightWords;
pub(super) use snapshot::planned_differently;
pub use snapshot::{PLAN_VERSION, Snapshot};

use super::{
    Account, Divisor, Evidence, Grounds, Options, Subject, cover::Covers, exhaustion::Exhaustion,
    finders::Finder, piece_result::PieceResult, subject::Exclusion,
};
use crate::{
    Result,
    algebra::{Subspace, Vector},
    work::{Finding, InOrder, LongWork, Progress, Round, Shard, to_bytes},
};

/// What a round does. With the code, it fixes the round's pieces. Saved states number the kinds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Step {
    /// Tries random information sets for about `seconds`, each for at most `trial` seconds.
    Sample {
        limit: usize,
        trial: f64,
        seconds: f64,
    },
    /// Meets every word up to `limit`, and finds the lightest or counts them all.
    Pass {
        limit: usize,
        collect: bool,
    },
    Count {
        dual: bool,
    },
    /// A turn of one of the finders.
    Find {
        finder: usize,
        limit: usize,
        seconds: f64,
    },
    /// Does what a pass does, by one of the exhaustions.
    Exhaust {
        way: usize,
        limit: usize,
        collect: bool,
    },
    /// Gets the weights through the code's structure. It assumes the `lower` bound, and without one it makes no pass.
    Weigh {
        lower: Option<usize>,
    },
}

impl Step {
    /// Whether it only looks for a lighter word.
    fn is_look(self) -> bool {
        matches!(self, Self::Sample { .. } | Self::Find { .. })
    }

    /// The weight up to which it meets every word, and whether it counts those.
    fn reach(self) -> Option<(usize, bool)> {
        match self {
            Self::Pass { limit, collect } | Self::Exhaust { limit, collect, .. } => Some((limit, collect)),
            _ => None,
        }
    }
}

/// What pieces have found, added up.
#[derive(Clone, Debug, Default)]
struct Sum {
    counts: Vec<u128>,
    words: Vec<Vector>,
}

/// A round under way.
#[derive(Clone, Debug)]
struct Current {
    step: Step,
    /// Whether the shards divide this round among them. `pieces` and `cost` are then this shard's.
    shared: bool,
    /// The version of the plan that cut it into pieces. That of a resumed round may be an old one.
    plan: u32,
    /// A digest of how a shared round, a pass or a count by structure is cut into pieces.
    layout: Option<String>,
    /// What a pass proves once it is over.
    grounds: Option<Grounds>,
    pieces: u64,
    cost: f64,
    absorbed: u64,
    sum: Sum,
}

/// The model's seconds for finished rounds, and what else the plan depends on.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Effort {
    spent: f64,
    sampled: f64,
    #[serde(rename = "trials")]
    rounds_of_sampling: u64,
    /// The least limit for which a pass, once laid out, proved too long.
    ceiling: Option<usize>,
}

/// What the plan depends on besides the [`Effort`], whose saved shape is fixed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct History {
    /// One for each finder that has had a turn, and for those before it.
    turns: Vec<Turns>,
    /// The finder of the witness, if one found it.
    last_finder: Option<usize>,
    /// The seconds of looking that the witness took.
    found_after: f64,
    /// The least limit for which an exhaustion, once laid out, proved too long.
    ceiling: Option<usize>,
}

/// A finder's rounds so far.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
struct Turns {
    count: u64,
    spent: f64,
    is_done: bool,
}

/// The measurement of a linear code's minimum distance, and of its weights if they are asked for.
///
/// At every moment the distance lies between [`lower`](Self::lower) and the weight of [`witness`](Self::witness).
pub struct Measurement {
    subject: Subject,
    exclusion: Exclusion,
    has_sparse_checks: bool,
    options: Options,
    divisor: Divisor,
    covers: OnceCell<Covers>,
    finders: [OnceCell<Option<Box<dyn Finder>>>; looking::FINDERS.len()],
    exhaustions: OnceCell<Vec<Option<Box<dyn Exhaustion>>>>,
    counts: counting::Plans,

    lower: usize,
    grounds: Option<Grounds>,
    witness: Option<Vector>,
    weights: Option<Vec<BigUint>>,
    account: Option<Account>,
    /// The light words, one for each scalar multiple.
    collected: Option<Sum>,

    effort: Effort,
    history: History,
    current: Option<Current>,
    /// The findings of the current round, once the host has got it.
    handed_out: Option<InOrder<PieceResult>>,
}

impl Measurement {
    /// Plans a measurement. It is refused if it needs a count that is out of reach, or a like search for light words.
    pub fn new(code: Subspace, options: Options) -> Result<Self> {
        Self::of(Subject::new(code), options)
    }

    /// The same for the words outside a subcode, or with more that is known of the code.
    pub fn of(subject: Subject, options: Options) -> Result<Self> {
        subject.check()?;
        let (divisor, exclusion) = (Divisor::of(&subject.code), subject.exclusion());
        let start = options.lower.max(1);
        let rows = subject.code.rows().iter().filter(|row| exclusion.admits(row));
        let measurement = Self {
            lower: divisor.round_up(start),
            grounds: (divisor.round_up(start) > start)
                .then_some(Grounds::General(Evidence::Divisibility(divisor))),
            witness: rows.min_by_key(|row| row.weight()).cloned(),
            has_sparse_checks: subject.has_sparse_checks(),
            subject,
            exclusion,
            options,
            divisor,
            covers: OnceCell::new(),
            finders: Default::default(),
            exhaustions: OnceCell::new(),
            counts: counting::Plans::default(),
            weights: None,
            account: None,
            collected: None,
            effort: Effort::default(),
            history: History::default(),
            current: None,
            handed_out: None,
        };
        measurement.check_count()?;
        options.shard.map_or(Ok(()), Shard::check)?;
        measurement.check_light()?;
        Ok(measurement)
    }

    /// Runs the whole measurement on this thread.
    pub fn run(mut self) -> Self {
        self.complete();
        self
    }

    /// The proven lower bound. It means nothing for the zero code.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// Why the lower bound has risen, if it has.
    pub fn grounds(&self) -> Option<&Grounds> {
        self.grounds.as_ref()
    }

    /// Those [`grounds`](Self::grounds), unless they rest on the code's structure.
    pub fn evidence(&self) -> Option<&Evidence> {
        if let Grounds::General(evidence) = self.grounds()? { Some(evidence) } else { None }
    }

    /// The lightest nonzero codeword found. There is none only if no word counts.
    pub fn witness(&self) -> Option<&Vector> {
        self.witness.as_ref()
    }

    /// The number of words of each weight from 0 to n, once they are counted.
    pub fn weights(&self) -> Option<&[BigUint]> {
        self.weights.as_deref()
    }

    /// What the current round does, as a sentence for users.
    pub fn activity(&self) -> &'static str {
        let Some(Current { step, .. }) = self.current else { return "Planning" };
        match step.reach() {
            Some((_, true)) => "Counting the light codewords",
            Some(_) if self.weights.is_none() => "Raising the lower bound",
            Some(_) => "Looking for a light codeword",
            None if step.is_look() => "Looking for a light codeword",
            None => self.counting_activity(step),
        }
    }

    fn code(&self) -> &Subspace {
        &self.subject.code
    }

    /// The number of shards that share the last round.
    fn shards(&self) -> f64 {
        self.options.shard.unwrap_or(Shard::WHOLE).count.into()
    }

    fn upper(&self) -> usize {
        self.witness.as_ref().map_or(0, Vector::weight)
    }

    /// Whether the bounds say all that was asked about the distance.
    fn is_settled(&self) -> bool {
        let decides = |enough: usize| self.lower >= enough || self.upper() < enough;
        self.lower >= self.upper() || self.options.enough.is_some_and(decides)
    }

    /// The same, with the estimates of a plan of this version for its passes.
    pub(super) fn estimating_as(mut self, plan: u32) -> Self {
        if plan < PLAN_VERSION {
            self.covers = Covers::new(&self.subject, &self.options, plan).into();
        }
        self
    }

    fn covers(&self) -> &Covers {
        self.covers.get_or_init(|| Covers::new(&self.subject, &self.options, PLAN_VERSION))
    }
}

impl LongWork for Measurement {
    fn plan_round(&mut self) -> Option<Round> {
        self.hand_out()
    }

    fn merge_finding(&mut self, piece: u64, finding: Finding) -> bool {
        self.absorb(piece, &finding)
    }

    fn report_progress(&self) -> Progress {
        let upper = self.witness().map(Vector::weight);
        // A budget is a limit that holds, whatever turns up.
        let outlook = if self.options.budget.is_some() { Outlook::Expected } else { self.outlook() };
        Progress {
            may_end_sooner: outlook == Outlook::AtMost,
            is_time_unknown: outlook == Outlook::Unknown,
            q: Some(self.code().field().order()),
            n: Some(self.code().length()),
            k: Some(self.code().dimension()),
            lower: upper.map(|_| self.lower),
            upper,
            ..Progress::of(self.activity(), self.work())
        }
    }

    fn save(&self) -> Vec<u8> {
        let snapshot = self.snapshot();
        to_bytes(&(&snapshot, &snapshot.sequel))
    }

    fn restore(&mut self, state: &[u8]) -> Result<()> {
        self.go_on_from(&Snapshot::from_bytes(state)?)
    }

    fn join_parts(&mut self, parts: &[Vec<u8>], are_all: bool) -> Result<()> {
        let parts: Vec<Snapshot> =
            parts.iter().map(|part| Snapshot::from_bytes(part)).collect::<Result<_>>()?;
        if are_all { self.join(&parts) } else { parts.iter().try_for_each(|part| self.learn(part)) }
    }
}
