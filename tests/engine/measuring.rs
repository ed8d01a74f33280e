//! Codes and checks that the tests of measurements share.

use codetailor::{
    algebra::{Field, Matrix, Subspace, Vector},
    measure::{Measurement, Options},
    work::{LongWork, Runner},
};
use fastrand::Rng;

use crate::support::*;

/// A random code, perhaps with zero and repeated columns and a planted light word.
pub fn awkward_code(random: &mut Rng, f: Field, n: usize, rows: usize) -> Subspace {
    let mut matrix = random_matrix(random, f, rows, n);
    if random.bool() {
        let columns: Vec<usize> =
            (0..n).map(|j| if random.u8(..4) == 0 { random.usize(..n) } else { j }).collect();
        let zero = random.usize(..n);
        matrix = matrix.map(n, |row| {
            Vector::from_fn(f, n, |j| if columns[j] == zero { 0 } else { row.get(columns[j]) })
        });
    }
    let mut rows = matrix.into_rows();
    if let (Some(row), 0) = (rows.first_mut(), random.u8(..3)) {
        *row = Vector::from_fn(f, n, |j| if random.u8(..4) == 0 { row.get(j) } else { 0 });
    }
    Subspace::span(Matrix::new(f, n, rows))
}

pub fn measure(space: &Subspace, options: Options) -> Measurement {
    Measurement::new(space.clone(), options).unwrap().run()
}

pub fn assert_settled(space: &Subspace, measurement: &Measurement, distance: Option<usize>) {
    assert_eq!(
        measurement.witness().map(|word| word.entries().filter(|&entry| entry != 0).count()),
        distance,
        "{space}"
    );
    assert!(
        measurement
            .witness()
            .is_none_or(|word| space.contains(word) && Some(measurement.lower()) == distance)
    );
}

pub fn random_code(q: usize, n: usize, k: usize, seed: u64) -> Subspace {
    Subspace::span(random_matrix(&mut Rng::with_seed(seed), field(q), k, n))
}

/// The direct sum, with its coordinates shuffled. Its weights follow from those of its parts.
pub fn mixed_sum(random: &mut Rng, a: &Subspace, b: &Subspace) -> Subspace {
    let n = a.length() + b.length();
    let mut order: Vec<usize> = (0..n).collect();
    random.shuffle(&mut order);
    let rows = a
        .rows()
        .iter()
        .map(|row| row.padded(0, b.length()))
        .chain(b.rows().iter().map(|row| row.padded(a.length(), 0)));
    Subspace::spanned_by(a.field(), n, rows.map(|row| row.select(&order)))
}

/// Runs at most so many pieces, and tells whether the measurement is over.
pub fn advance(measurement: &mut Measurement, mut most: u64) -> bool {
    while let Some(round) = measurement.plan_round() {
        let mut runner = Runner::new(round.work);
        for piece in 0..round.pieces {
            if most == 0 {
                return false;
            }
            most -= 1;
            if measurement.merge_finding(piece, runner.run(piece)) {
                break;
            }
        }
    }
    true
}
