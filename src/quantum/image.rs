//! Operators as words of a linear code with the same weights, times q.
//!
//! Each qudit becomes the q + 1 adjacent coordinates x, z and x + λz for the nonzero λ in order. Exactly one of them
//! vanishes unless all do.

use super::operator::Operator;
use crate::algebra::{Matrix, Vector};

pub(super) fn word(Operator { x, z }: &Operator) -> Vector {
    let (field, width) = (x.field(), x.field().order() + 1);
    Vector::from_fn(field, x.length() * width, |at| match (at / width, at % width) {
        (qudit, 0) => x.get(qudit),
        (qudit, 1) => z.get(qudit),
        (qudit, place) => field.add(x.get(qudit), field.mul((place - 1) as u8, z.get(qudit))),
    })
}

pub(super) fn operator(word: &Vector) -> Operator {
    let width = word.field().order() + 1;
    let half =
        |place| Vector::from_fn(word.field(), word.length() / width, |qudit| word.get(qudit * width + place));
    Operator { x: half(0), z: half(1) }
}

/// Checks for the words of the operators that commute with the rows (X | Z). They are as sparse as those.
pub(super) fn checks(rows: &Matrix) -> Matrix {
    let (field, n) = (rows.field(), rows.columns() / 2);
    let width = field.order() + 1;
    let commuting = rows.rows().iter().map(|row| {
        let mut check = Vector::zero(field, n * width);
        for qudit in 0..n {
            // The product with (a, b) is b·x − a·z, a multiple of one coordinate.
            let (place, factor) = match (field.neg(row.get(qudit)), row.get(n + qudit)) {
                (minus_a, 0) => (1, minus_a),
                (0, b) => (0, b),
                (minus_a, b) => (1 + usize::from(field.mul(minus_a, field.inv(b))), b),
            };
            check.set(qudit * width + place, factor);
        }
        check
    });
    let within_qudits = (0..n * width).filter(|at| at % width > 1).map(|at| {
        let (start, mut check) = (at - at % width, Vector::zero(field, n * width));
        check.set(start, 1);
        check.set(start + 1, (at % width - 1) as u8);
        check.set(at, field.neg(1));
        check
    });
    Matrix::new(field, n * width, commuting.chain(within_qudits))
}
