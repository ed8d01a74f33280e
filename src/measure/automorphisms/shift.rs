//! Finds cyclic, constacyclic and quasi-cyclic symmetry in a bare matrix.

use serde::{Deserialize, Serialize};

use super::monomial::Monomial;
use crate::algebra::{Field, Subspace, Vector};

/// A map that keeps weights and takes the code to itself. It turns a ring of coordinates by one of
/// `period` equal groups, and multiplies the group that wraps round by `twist`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shift {
    /// The coordinates of the ring, and then the one that stays in place, if there is one.
    pub order: Vec<usize>,
    pub length: usize,
    pub period: usize,
    pub twist: u8,
}

impl Shift {
    /// The shift of the longest period that keeps `code` and `excluded`. Its blocks of coordinates may be
    /// contiguous or interleaved. The first or the last coordinate may stay in place, as in an extended code.
    pub fn find(code: &Subspace, excluded: Option<&Subspace>) -> Option<Self> {
        Self::find_by(code, excluded, usize::MAX)
    }

    /// The same, tested on about this many rows of each space.
    pub(super) fn find_by(code: &Subspace, excluded: Option<&Subspace>, rows: usize) -> Option<Self> {
        let n = code.length();
        for period in (2..=n).rev() {
            for (ring, fixed) in [(0..n, None), (0..n - 1, Some(n - 1)), (1..n, Some(0))] {
                if !ring.len().is_multiple_of(period) {
                    continue;
                }
                let blocks = ring.len() / period;
                for contiguous in [false, true].into_iter().take(blocks) {
                    let coordinate = |place: usize| {
                        ring.start + if contiguous { place % blocks * period + place / blocks } else { place }
                    };
                    let order = (0..ring.len()).map(coordinate).chain(fixed).collect();
                    let candidate = Self { order, length: ring.len(), period, twist: 1 };
                    if let Some(shift) = candidate.twisted_to_fit(code, excluded, rows) {
                        return Some(shift);
                    }
                }
            }
        }
        None
    }

    /// The model's time for a search that finds nothing, in row operations.
    pub fn search_steps(n: usize, k: usize) -> usize {
        40 * (n / 2 + k)
    }

    /// The number of cycles on the ring. Entry t of cycle b is the coordinate `order[t * blocks + b]`.
    pub fn blocks(&self) -> usize {
        self.length / self.period
    }

    /// Gives the image of a word, as the part that does not wrap round and the part that does, without the twist.
    fn parts(&self) -> impl Fn(&Vector) -> [Vector; 2] + use<> {
        let (mut moves, blocks) = (vec![(0, 0); self.order.len()], self.blocks());
        for (place, &coordinate) in self.order.iter().enumerate() {
            let next = if place < self.length { place + blocks } else { place };
            let wraps = place < self.length && next >= self.length;
            moves[coordinate] =
                (usize::from(wraps), self.order[if wraps { next - self.length } else { next }]);
        }
        move |word| {
            let mut parts = [0, 1].map(|_| Vector::zero(word.field(), word.length()));
            word.support().for_each(|at| parts[moves[at].0].set(moves[at].1, word.get(at)));
            parts
        }
    }

    pub fn apply(&self, word: &Vector) -> Vector {
        let [mut image, wrapped] = self.parts()(word);
        image.add_multiple(&wrapped, self.twist);
        image
    }

    /// The map that takes x^t to x^(exponent·t + steps) in each cycle, where x^period is the twist.
    /// The exponent must be coprime to the period.
    pub fn affine(&self, field: Field, exponent: usize, steps: usize) -> Monomial {
        let (mut map, blocks) = (Monomial::permutation(0..self.order.len()), self.blocks());
        for (place, &coordinate) in self.order[..self.length].iter().enumerate() {
            let power = (place / blocks) as u64 * exponent as u64 + steps as u64;
            let (turns, entry) =
                ((power / self.period as u64) as usize, (power % self.period as u64) as usize);
            map.targets[coordinate] = self.order[entry * blocks + place % blocks];
            if self.twist != 1 {
                map.factors[coordinate] = field.power(self.twist, turns);
            }
        }
        map
    }

    /// The least power of the shift that is the identity.
    pub fn full_period(&self, field: Field) -> usize {
        let powers = std::iter::successors(Some(self.twist), |&power| Some(field.mul(power, self.twist)));
        self.period * (1 + powers.take_while(|&power| power != 1).count())
    }

    /// This map with a twist for which it keeps both spaces.
    pub(super) fn twisted_to_fit(
        self,
        code: &Subspace,
        excluded: Option<&Subspace>,
        rows: usize,
    ) -> Option<Self> {
        // With a coordinate in place, a twisted map's full turn would not be a scalar.
        let choices = if self.length == code.length() { code.field().order() - 1 } else { 1 };
        let mut twists: Vec<u8> = code.field().elements().skip(1).take(choices).collect();
        let parts = self.parts();
        for space in [code].into_iter().chain(excluded) {
            for row in some_rows(space, rows) {
                let [rest, wrapped] = parts(row).map(|part| space.reduce(&part));
                twists.retain(|&twist| {
                    let mut sum = rest.clone();
                    sum.add_multiple(&wrapped, twist);
                    sum.is_zero()
                });
                twists.first()?;
            }
        }
        Some(Self { twist: twists[0], ..self })
    }
}

/// About `count` rows, evenly spaced, or all if there are no more.
pub(super) fn some_rows(space: &Subspace, count: usize) -> impl Iterator<Item = &Vector> {
    space.rows().iter().step_by((space.dimension() / count).max(1))
}
