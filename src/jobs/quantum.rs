//! Jobs on quantum codes.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::{
    Distance, Expected, Goal, Outline, Report, Request,
    long_step::LongStep,
    product::Product,
    report::{Exponents, Stabilizer},
};
use crate::{
    Error, Result,
    algebra::Vector,
    certificate::{self, QuantumFindings},
    formats::QuantumExport,
    measure::Options,
    quantum::{Form, Operator, QuantumCode, QuantumMeasuring},
    tables::Bounds,
    work::{digest, to_bytes},
};

/// The measurement with which the job ends. What only a classical code has is refused before it.
pub(super) fn last_step(code: &QuantumCode, request: &Request, options: Options) -> Result<LongStep> {
    if request.encode.is_some() || request.decode.is_some() {
        return Err(Error::new(code.refusal("encoding or decoding")));
    }
    if request.goal != Goal::Evaluate {
        formatted(code, request)?;
    }
    let measuring = QuantumMeasuring::using(code, options, request.technique())?;
    let measuring = if request.thorough { measuring.thorough() } else { measuring };
    Ok(LongStep::last(measuring, digest(&to_bytes(&(code.checks(), code.form(), request.purpose())))))
}

fn formatted(code: &QuantumCode, request: &Request) -> Result<Option<String>> {
    request.format.as_deref().map(|name| QuantumExport::named(name)?.write(code)).transpose()
}

impl Report {
    pub(super) fn of_quantum(
        product: Product<QuantumCode>,
        measuring: &QuantumMeasuring,
        request: &Request,
    ) -> Result<Self> {
        let Product { built, input, numbers } = product;
        let (code, proof, witness) = (measuring.code(), measuring.proof(), measuring.witness());
        let (q, n, k, checks) =
            (code.field().order(), code.length(), code.dimension(), code.independent_checks());
        let (lower, upper) = (proof.bound, witness.weight());
        assert!(
            measuring.distance() == (lower..=upper) && lower <= upper,
            "the witness contradicts the proof"
        );
        // Over the fields that are too large for this, every code is CSS, and its witness has one type.
        let unit = if q * q <= 256 { q as u8 } else { 1 };
        let entries = witness.x.entries().zip(witness.z.entries()).map(|(x, z)| x + unit * z).collect();
        let certificate = || {
            certificate::write_quantum(&QuantumFindings {
                checks: &checks,
                form: match code.form() {
                    Form::Css => certificate::Form::Css,
                    Form::Hermitian => certificate::Form::Hermitian,
                    Form::Symplectic => certificate::Form::Symplectic,
                },
                recipe: &built.recipe,
                sides: &measuring.side_proofs(),
                distance: lower..=upper,
                witness: &witness.row(),
            })
        };
        let range = |range: RangeInclusive<usize>| Bounds { lower: *range.start(), upper: *range.end() };
        let [x, z] = measuring.css_distances().map(|side| side.map(range));
        let stabilizer = Stabilizer {
            form: code.form(),
            degenerate: measuring.is_degenerate(),
            check_weight: code
                .checks()
                .rows()
                .iter()
                .map(|row| Operator::of_row(row).weight())
                .max()
                .unwrap_or(0),
            witness: Exponents { x: witness.x.entries().collect(), z: witness.z.entries().collect() },
            x,
            z,
        };
        Ok(Self {
            quantum: true,
            q,
            n,
            k: Some(k),
            size: BigUint::from(q).pow(k as u32).to_string(),
            certificate: request.certificate.then(certificate).transpose()?,
            outline: request.outline.then(|| Outline::of_ingredients(&built.lines)),
            recipe: built.recipe,
            generator: checks.rows().iter().flat_map(Vector::entries).collect(),
            cosets: None,
            distance: Some(Distance { lower, upper, witness: entries, cited: proof.cited() }),
            stabilizer: Some(stabilizer),
            weights: None,
            counting: None,
            pairs: None,
            words: None,
            proof: Some(proof.without_repeats()),
            input: input.judged(Some(lower..=upper)),
            numbers,
            blocks: vec![n],
            brouwer: None,
            upper_bound: None,
            properties: None,
            coding: None,
            expected_seconds: Expected { distance: measuring.forecast(), weights: None },
            outlook: measuring.outlook(),
            finished: true,
            formatted: formatted(code, request)?,
            part: None,
            missing_parts: None,
        })
    }
}
