//! Counts the light words of a code, on its punctured code if its group is transitive.

use num_bigint::{BigInt, BigUint};

use crate::{
    algebra::{Subspace, Vector},
    measure::{
        Light, Options, Subject, automorphisms::Automorphisms, cost, cover::Covers,
        macwilliams::exact_quotient, systematic::shuffle, weights::batch::Count,
    },
    work::costs::{TICK, weights, words},
};

/// Of so many random sums of rows, fewer light ones than this may be chance.
const SAMPLES: u32 = 64;
const LEAST_HITS: u32 = 4;

/// A pass that counts the words of a code up to a weight.
pub struct LightCount {
    /// The code with its coordinates in the order of its shift, and perhaps without the last.
    scanned: Subspace,
    pub limit: usize,
    pub is_punctured: bool,
    pub cost: f64,
    /// The part of it that the pass does not foresee.
    recording: f64,
}

/// A saved count goes on only if its whole layout is the same, so its passes are always cut in the latest way.
fn covers(code: &Subspace) -> Covers {
    let options = Options { light: Some(Light { up_to: None, listed: 0 }), ..Options::default() };
    Covers::new(&Subject::new(code.clone()), &options, u32::MAX)
}

/// Recording the words up to `limit`, if there are as many as in a random code whose weights `divisor` divides.
pub fn cost_of_words(code: &Subspace, divisor: usize, limit: usize) -> f64 {
    let (field, n, q) = (code.field(), code.length(), code.field().order() as f64);
    let all = (cost::log_chance_of_light(field, n, limit) + code.dimension() as f64 * q.ln()).exp();
    all * divisor as f64 / (q - 1.0) * cost::by_length(words::LIGHT_WORD, n)
}

/// The number of words up to `limit` that random sums of rows reveal, one for each scalar multiple.
/// A code with sparse rows has far more of them than a random one.
fn sampled_words(code: &Subspace, limit: usize) -> f64 {
    let (field, k, mut random) = (code.field(), code.dimension(), fastrand::Rng::with_seed(0));
    let (mut rows, mut hits): (Vec<usize>, _) = ((0..k).collect(), vec![0u32; limit.min(k)]);
    for _ in 0..SAMPLES {
        shuffle(&mut rows, &mut random);
        let mut sum = Vector::zero(field, code.length());
        for (hits, &row) in hits.iter_mut().zip(&rows) {
            sum.add_multiple(&code.rows()[row], random.u32(1..field.order() as u32) as u8);
            *hits += u32::from(sum.weight() <= limit);
        }
    }
    let sums = |rows: usize| {
        (cost::log_binomial(k, rows) + (rows - 1) as f64 * (field.order() as f64 - 1.0).ln()).exp()
    };
    let shares = (1..).zip(hits).filter(|&(_, hits)| hits >= LEAST_HITS);
    shares.map(|(rows, hits)| sums(rows) * f64::from(hits) / f64::from(SAMPLES)).sum()
}

/// A quick measure of the search for those words, with no shortcut and no symmetry.
pub fn cost_of_search(code: &Subspace, limit: usize) -> f64 {
    let (n, k, q) = (code.length(), code.dimension(), code.field().order() as f64);
    let picks = (limit * k / n).min((k as f64 * (q - 1.0) / q) as usize);
    let candidates = (cost::log_binomial(k, picks) + picks.saturating_sub(1) as f64 * (q - 1.0).ln()).exp();
    (candidates + limit as f64) * (n / k) as f64 * weights::CANDIDATE * TICK
}

impl LightCount {
    /// The cheaper count. The `group` may be that of the dual, which moves the coordinates alike.
    pub fn new(code: &Subspace, group: &Automorphisms, divisor: usize, limit: usize) -> Self {
        let n = code.length();
        let order = group.shift.as_ref().map_or_else(|| (0..n).collect(), |shift| shift.order.clone());
        let is_transitive = group.orbits(n).len() == 1;
        let count = |deleted: usize| {
            let scanned = code.image(n - deleted, |word| word.select(&order[..n - deleted]));
            let is_faithful = scanned.dimension() == code.dimension();
            let search = if is_faithful { covers(&scanned).estimate(limit - deleted) } else { f64::INFINITY };
            // The estimate has the words of a random code that the pass meets, but not the rest of their orbits.
            let of_random = cost_of_words(&scanned, divisor, limit - deleted) / 2.0;
            let sampled = sampled_words(&scanned, limit - deleted) * cost::by_length(words::LIGHT_WORD, n);
            let recording = of_random.max(sampled / 2.0);
            Self { scanned, limit, is_punctured: deleted > 0, cost: search + recording, recording }
        };
        let punctured = (is_transitive && limit > 1).then(|| count(1));
        punctured.into_iter().fold(count(0), |whole, part| if part.cost < whole.cost { part } else { whole })
    }

    /// The number of counts that the pass gives.
    pub fn counts(&self) -> usize {
        self.limit + 1 - usize::from(self.is_punctured)
    }

    pub fn prepare(&self, piece: f64) -> Option<(Count, f64)> {
        let pass = covers(&self.scanned).pass(self.counts() - 1, piece, Some(0))?;
        let cost = pass.cost() + self.recording;
        let pass = if self.recording > pass.cost() { pass.slowed_by(self.recording)? } else { pass };
        Some((Count::Light(Box::new(pass)), cost))
    }

    /// The number of words of each weight up to the limit.
    pub fn weights(&self, counts: &[u128]) -> Option<Vec<BigUint>> {
        let multiples = self.scanned.field().order() - 1;
        let mut found: Vec<BigUint> = counts.iter().map(|&count| BigUint::from(count) * multiples).collect();
        found[0] = 1u8.into();
        if self.is_punctured { before_puncturing(self.scanned.length() + 1, &found) } else { Some(found) }
    }
}

/// Prange: if a group is transitive on the n coordinates, a share w/n of the words of weight w is nonzero at each.
/// So the punctured code has ((n − w)·A_w + (w + 1)·A_(w+1)) / n words of weight w.
pub fn after_puncturing(weights: &[BigUint]) -> Option<Vec<BigUint>> {
    let n = weights.len() - 1;
    let count = |w: usize| {
        exact_quotient(&(&weights[w] * (n - w) + &weights[w + 1] * (w + 1)).into(), &n.into())?.to_biguint()
    };
    (0..n).map(count).collect()
}

/// The other way, for the first weights alone. It gives one more.
fn before_puncturing(n: usize, punctured: &[BigUint]) -> Option<Vec<BigUint>> {
    let mut weights = vec![BigUint::from(1u8)];
    for (w, count) in punctured.iter().enumerate() {
        let rest = BigInt::from(count * n) - BigInt::from(&weights[w] * (n - w));
        weights.push(exact_quotient(&rest, &(w + 1).into())?.to_biguint()?);
    }
    Some(weights)
}
