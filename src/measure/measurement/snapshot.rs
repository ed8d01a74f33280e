//! Saving a measurement at any moment, going on from there, and joining the parts that shards have made.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::{Current, Effort, History, Measurement, Step, Sum};
use crate::{
    Error, Result,
    algebra::Vector,
    measure::{Account, Evidence, Grounds, Light},
    work::{Shard, from_grown_bytes},
};

/// It changes whenever a round is cut into other pieces, as by any change to the cost model.
/// The unfinished round of an earlier plan goes on as it was cut. That of a later plan begins again.
pub const PLAN_VERSION: u32 = 2;

/// The state of a measurement. It is trusted as far as it cannot be checked quickly, so whoever stores it must guard it against damage.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Snapshot {
    plan: u32,
    /// A hash of the code.
    code: u64,
    light: Option<Light>,
    shard: Option<Shard>,
    lower: usize,
    evidence: Option<Evidence>,
    witness: Option<Vec<u8>>,
    /// The counts are in decimal.
    weights: Option<Vec<String>>,
    collected: Option<SavedSum>,
    effort: Effort,
    round: Option<SavedRound>,
    #[serde(default, with = "in_text_only")]
    pub(super) sequel: Sequel,
}

/// What version 1 lacks. Bytes hold it after all the rest, and zeros there read as its default.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Sequel {
    /// That of a shared round.
    layout: Option<String>,
    /// Those that are not `evidence`.
    grounds: Option<Grounds>,
    history: Option<History>,
    account: Option<Account>,
}

/// A field that only formats with field names hold.
mod in_text_only {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Sequel;

    pub fn serialize<S: Serializer>(value: &Sequel, to: S) -> Result<S::Ok, S::Error> {
        if to.is_human_readable() { value.serialize(to) } else { to.serialize_unit() }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Sequel, D::Error> {
        if from.is_human_readable() {
            Sequel::deserialize(from)
        } else {
            <()>::deserialize(from).map(|()| Sequel::default())
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct SavedSum {
    counts: Vec<String>,
    words: Vec<Vec<u8>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct SavedRound {
    step: Step,
    shared: bool,
    pieces: u64,
    absorbed: u64,
    sum: SavedSum,
}

fn damaged() -> Error {
    Error::new("the saved state is damaged")
}

pub(in crate::measure) fn planned_differently() -> Error {
    Error::new("the parts were planned differently: make them all with one release and the same options")
}

fn decimal<T: ToString>(numbers: &[T]) -> Vec<String> {
    numbers.iter().map(T::to_string).collect()
}

fn parsed<T: std::str::FromStr>(numbers: &[String]) -> Result<Vec<T>> {
    numbers.iter().map(|number| number.parse().map_err(|_| damaged())).collect()
}

impl From<&Sum> for SavedSum {
    fn from(sum: &Sum) -> Self {
        Self {
            counts: decimal(&sum.counts),
            words: sum.words.iter().map(|word| word.entries().collect()).collect(),
        }
    }
}

impl Snapshot {
    pub(super) fn from_bytes(state: &[u8]) -> Result<Self> {
        let (snapshot, sequel) = from_grown_bytes(state, 8)?;
        Ok(Self { sequel, ..snapshot })
    }

    fn grounds(&self) -> Option<Grounds> {
        self.evidence.clone().map(Grounds::General).or_else(|| self.sequel.grounds.clone())
    }

    /// The shard that made it, if one did.
    pub fn shard(&self) -> Option<Shard> {
        self.shard
    }
}

impl Measurement {
    /// FNV-1a of the field, the length and the reduced echelon forms.
    fn fingerprint(&self) -> u64 {
        let sizes = [self.code().field().order(), self.code().length()].map(|size| size as u64);
        let words = self
            .subject
            .spaces()
            .flat_map(|space| space.rows())
            .flat_map(|row| row.blocks().as_flattened())
            .copied();
        let bytes = sizes.into_iter().chain(words).flat_map(u64::to_le_bytes);
        bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
    }

    /// The state now, in the middle of a round too. Once a shard has no more rounds, it is that shard's part.
    pub fn snapshot(&self) -> Snapshot {
        let saved = |&Current { step, shared, pieces, absorbed, ref sum, .. }: &Current| {
            // Only a count of light words needs its words. The witness stands for the others.
            let words =
                if step.reach().is_some_and(|(_, collect)| collect) { sum.words.clone() } else { Vec::new() };
            SavedRound {
                step,
                shared,
                pieces,
                absorbed,
                sum: (&Sum { counts: sum.counts.clone(), words }).into(),
            }
        };
        Snapshot {
            plan: self.current.as_ref().map_or(PLAN_VERSION, |round| round.plan),
            code: self.fingerprint(),
            light: self.options.light,
            shard: self.options.shard,
            lower: self.lower,
            evidence: self.evidence().cloned(),
            witness: self.witness.as_ref().map(|word| word.entries().collect()),
            weights: self.weights.as_deref().map(decimal),
            collected: self.collected.as_ref().map(SavedSum::from),
            effort: self.effort,
            round: self.current.as_ref().map(saved),
            sequel: Sequel {
                layout: self.current.as_ref().and_then(|round| round.layout.clone()),
                grounds: self.grounds.clone().filter(|_| self.evidence().is_none()),
                history: Some(self.history.clone()),
                account: self.account.clone(),
            },
        }
    }

    fn codeword(&self, entries: &[u8]) -> Result<Vector> {
        let field = self.code().field();
        let word = entries
            .iter()
            .all(|&entry| usize::from(entry) < field.order())
            .then(|| Vector::from_entries(field, entries));
        word.filter(|word| {
            self.code().contains(word) && self.exclusion.admits(word) && word.weight() >= self.lower
        })
        .ok_or_else(damaged)
    }

    fn sum(&self, saved: &SavedSum) -> Result<Sum> {
        let words = saved.words.iter().map(|entries| self.codeword(entries)).collect::<Result<_>>()?;
        Ok(Sum { counts: parsed(&saved.counts)?, words })
    }

    /// Takes over what a snapshot has proven and found.
    pub(super) fn learn(&mut self, snapshot: &Snapshot) -> Result<()> {
        if snapshot.code != self.fingerprint() || snapshot.light != self.options.light {
            return Err(Error::new("the saved state belongs to another code or another job"));
        }
        if let Some(entries) = &snapshot.witness {
            self.offer(&self.codeword(entries)?);
        }
        // A bound with no evidence came with the options, and these options may have another.
        if snapshot.lower > self.lower
            && snapshot
                .grounds()
                .is_some_and(|why| !matches!(why, Grounds::General(Evidence::Divisibility(_))))
        {
            if snapshot.lower > self.upper() {
                return Err(damaged());
            }
            (self.lower, self.grounds) = (snapshot.lower, snapshot.grounds());
        }
        if let Some(weights) = &snapshot.weights {
            let weights: Vec<BigUint> = parsed(weights)?;
            let size = BigUint::from(self.code().field().order()).pow(self.code().dimension() as u32);
            if weights.len() != self.code().length() + 1 || weights.iter().sum::<BigUint>() != size {
                return Err(damaged());
            }
            self.weights = Some(weights);
            self.account =
                snapshot.sequel.account.clone().or_else(|| Some(self.plain_account(self.plain_count().0)));
        }
        if let Some(collected) = &snapshot.collected {
            self.collected = Some(self.sum(collected)?);
        }
        (self.effort, self.history) = (snapshot.effort, snapshot.sequel.history.clone().unwrap_or_default());
        Ok(())
    }

    /// The saved round, if this release cuts it into the same pieces.
    fn round_of(&self, snapshot: &Snapshot) -> Result<Option<Current>> {
        let Some(saved) = snapshot.round.as_ref().filter(|_| (1..=PLAN_VERSION).contains(&snapshot.plan))
        else {
            return Ok(None);
        };
        let fits = match saved.step {
            Step::Count { .. } | Step::Weigh { .. } => self.can_count_by(saved.step),
            Step::Pass { limit, .. }
            | Step::Sample { limit, .. }
            | Step::Find { limit, .. }
            | Step::Exhaust { limit, .. } => limit <= self.code().length() && self.witness.is_some(),
        };
        let round = fits
            .then(|| self.prepare(saved.step, saved.shared, snapshot.plan))
            .flatten()
            .map(|(_, round)| round);
        let round = round.filter(|round| round.pieces == saved.pieces && saved.absorbed <= saved.pieces);
        let layout = &snapshot.sequel.layout;
        let round = round.filter(|round| round.plan == 1 || *layout == round.layout);
        let round = round.map(|round| Current { layout: round.layout.or_else(|| layout.clone()), ..round });
        round
            .map(|round| Ok(Current { absorbed: saved.absorbed, sum: self.sum(&saved.sum)?, ..round }))
            .transpose()
    }

    /// Goes on from a snapshot of the same code, before any round has begun.
    pub fn resume(mut self, snapshot: &Snapshot) -> Result<Self> {
        self.go_on_from(snapshot).map(|()| self)
    }

    pub(super) fn go_on_from(&mut self, snapshot: &Snapshot) -> Result<()> {
        if snapshot.shard != self.options.shard {
            return Err(Error::new("the saved state belongs to another shard"));
        }
        self.learn(snapshot)?;
        self.current = self.round_of(snapshot)?;
        Ok(())
    }

    /// Joins the parts of all shards of a job, into a measurement that is no shard and has begun no round.
    /// A short round may be left to run, such as the search for a witness after a count of the dual.
    pub fn with_parts(mut self, parts: &[Snapshot]) -> Result<Self> {
        self.join(parts).map(|()| self)
    }

    pub(super) fn join(&mut self, parts: &[Snapshot]) -> Result<()> {
        let shards = Shard::all_once(parts.iter().map(Snapshot::shard))?;
        let mut rounds = Vec::new();
        for (part, shard) in parts.iter().zip(shards) {
            self.learn(part)?;
            let number = shard.index + 1;
            if part.round.as_ref().is_some_and(|round| !round.shared || round.absorbed < round.pieces) {
                return Err(Error::new(format!("shard {number} has not finished its part")));
            }
            rounds.extend(part.round.as_ref().map(|round| (part, round, shard)));
        }
        // A shard that has no round found all that was asked by itself.
        let Some(&(first, saved, shard)) = rounds.first().filter(|_| rounds.len() == parts.len()) else {
            let is_over = !self.must_count() && self.target(self.upper()).is_none();
            return if is_over { Ok(()) } else { Err(Error::new("a shard has not finished its part")) };
        };
        let plan = (first.plan, &first.sequel.layout, saved.step);
        if rounds.iter().any(|(part, round, _)| (part.plan, &part.sequel.layout, round.step) != plan) {
            return Err(planned_differently());
        }
        // The sets of the round are named in the proof. Its pieces need not be those of this release.
        self.options.shard = Some(shard);
        let whole = self.prepare(saved.step, true, first.plan.clamp(1, PLAN_VERSION)).ok_or_else(damaged)?.1;
        self.options.shard = None;
        let mut sum = Sum::default();
        for (_, round, _) in rounds {
            let Sum { counts, words } = self.sum(&round.sum)?;
            sum.add(counts.into_iter(), words, self.listed());
        }
        if matches!(saved.step, Step::Count { .. } | Step::Weigh { .. }) {
            let is_same = matches!(saved.step, Step::Count { .. })
                || self.can_count_by(saved.step) && whole.layout == first.sequel.layout;
            is_same.then_some(()).ok_or_else(planned_differently)?;
            self.effort.spent += whole.cost;
            let used = self.use_counts(saved.step, &sum.counts);
            return used.ok_or_else(|| Error::new("the parts do not add up to all the words"));
        }
        self.finish(Current { absorbed: whole.pieces, sum, ..whole });
        Ok(())
    }
}

impl Shard {
    /// Checks that these are the shards of one job, each once.
    pub(in crate::measure) fn all_once(shards: impl Iterator<Item = Option<Self>>) -> Result<Vec<Self>> {
        let shards: Vec<Self> =
            shards.collect::<Option<_>>().ok_or_else(|| Error::new("a part is not that of a shard"))?;
        let count = shards.first().ok_or_else(|| Error::new("there are no parts to merge"))?.count;
        let mut present = std::collections::BTreeSet::new();
        for shard in &shards {
            if shard.count != count || shard.index >= count {
                return Err(Error::new(format!("the parts are of {count} shards and of {}", shard.count)));
            }
            if !present.insert(shard.index) {
                return Err(Error::new(format!("the part of shard {} is there twice", shard.index + 1)));
            }
        }
        let missing: Vec<String> = (0..count)
            .filter(|index| !present.contains(index))
            .take(20)
            .map(|index| (index + 1).to_string())
            .collect();
        match count as usize - present.len() {
            0 => Ok(shards),
            1 => Err(Error::new(format!("the part of shard {} of {count} is missing", missing[0]))),
            all => {
                let more = if all > missing.len() { ", …" } else { "" };
                Err(Error::new(format!(
                    "{all} of {count} parts are missing: shards {}{more}",
                    missing.join(", ")
                )))
            }
        }
    }
}
