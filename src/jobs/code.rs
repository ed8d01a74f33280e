//! A job on a code: the long steps of its recipe, and then its measurement.

use serde::Serialize;

use super::{
    input::{Input, InputKind, Source},
    levels::LevelMeasuring,
    long_step::LongStep,
    nonlinear,
    product::Product,
    purpose::{Answer, Purpose, Sharing},
    quantum,
    refusal::{Outcome, Subject},
    report::Report,
    request::{Goal, Request},
};
use crate::{
    Error, Result,
    certificate::is_certificate,
    code::Measuring,
    formats::{Export, Exported, QuantumExport},
    measure::Options,
    nonlinear::{AnyCode, UnionMeasuring},
    quantum::QuantumCode,
    recipe::{Built, Evaluation, Memo, Step, Stop},
    work::{LongWork, digest, digests_after, to_bytes},
};

pub(super) struct CodePurpose {
    request: Request,
    options: Options,
    export: Option<Export>,
    source: Source,
    evaluation: Option<Evaluation>,
    memo: Memo,
    /// Whether a step of the recipe was stopped before its end.
    is_cut_short: bool,
    product: Option<Product>,
    /// What the text gives in its place, if it is a quantum code.
    quantum: Option<Product<QuantumCode>>,
}

impl CodePurpose {
    pub fn new(request: Request) -> Outcome<Self> {
        let format = request.format.as_deref().filter(|name| QuantumExport::named(name).is_err());
        let export = format.map(Export::named).transpose()?;
        if let Some(export) = export.filter(|export| export.needs_weights() && request.goal != Goal::Weights)
        {
            let name = export.name();
            return Err(Error::new(format!("the format {name} needs a job that counts the weights")).into());
        }
        let options = request.options()?;
        if is_certificate(&request.text) {
            return Err(
                Error::new("this is a certificate, and not a recipe or a matrix: check it instead").into()
            );
        }
        let source = Source::new(&request).map_err(|error| Subject::Matrix.refuse(error))?;
        let (evaluation, memo, product, quantum) = Default::default();
        Ok(Self { request, options, export, source, evaluation, memo, is_cut_short: false, product, quantum })
    }

    fn evaluate(&mut self) -> Result<Stop> {
        if let Some(code) = self.source.code.clone() {
            return Ok(Stop::Classical(Step::Done(Built::given(code, self.source.recipe.clone()))));
        }
        if let Some(code) = self.source.quantum.clone() {
            return Ok(Stop::Quantum(Built::given(code, self.source.recipe.clone())));
        }
        let evaluation = match &mut self.evaluation {
            Some(evaluation) => evaluation,
            unstarted => unstarted.insert(Evaluation::new(&self.source.recipe)?),
        };
        evaluation.proceed(&self.memo)
    }

    /// `name` describes the code, as in "[7,4] code over GF(2)".
    fn product<C>(&self, built: Result<Built<C>>, name: fn(&C) -> String) -> Outcome<Product<C>> {
        let subject = if self.is_cut_short { Subject::Time } else { Subject::Text };
        let (built, mut input) = self.source.finish(built, name).map_err(|error| subject.refuse(error))?;
        if let Some(evaluation) = self.evaluation.as_ref().filter(|_| input.kind == InputKind::Recipe) {
            input.remarks.extend_from_slice(evaluation.remarks());
            input.assumptions.extend_from_slice(evaluation.remarks());
        }
        let numbers = self.evaluation.as_ref().map_or(vec![], |evaluation| evaluation.numbers().to_vec());
        Ok(Product { built, input, numbers })
    }

    /// The measurement with which the job ends.
    fn last_step(&self, product: &Product, saved_key: Option<&str>) -> Result<LongStep> {
        if let Some(name) = self.request.format.as_ref().filter(|_| self.export.is_none()) {
            let code = &product.built.code;
            return Err(Error::new(format!(
                "the format {name} needs a quantum code, and this {code} code is classical"
            )));
        }
        let purpose = self.request.purpose();
        match &product.built.code {
            AnyCode::Linear(code) => {
                let measuring = Measuring::using(code, self.options, self.request.technique())?;
                // A format that refuses this code must say so before the long work.
                if let Some(export) = self.export.filter(|export| !export.needs_weights())
                    && self.request.goal != Goal::Evaluate
                {
                    write(export, product, &measuring)?;
                }
                let key = digest(&to_bytes(&(code.basis(), purpose)));
                Ok(if self.request.wants_levels() && code.low_level().is_some() {
                    LongStep::last(LevelMeasuring::new(measuring, self.request.thorough), key)
                } else {
                    LongStep::last(measuring, key)
                })
            }
            AnyCode::Nonlinear(union) => {
                nonlinear::check(union, &self.request, self.export)?;
                let proven = union.prove().map_or(1, |proof| proof.bound);
                let (lower, key) =
                    start(&(union.kernel().basis(), union.leaders()), proven, &purpose, saved_key);
                Ok(LongStep::last(
                    UnionMeasuring::starting_at(union, Options { lower, ..self.options })?,
                    key,
                ))
            }
        }
    }
}

/// The bound from which a measurement starts, and its key. Its course depends on that bound, so the key does too,
/// and a state that was saved when less could be proven has the key of a lower one.
fn start(
    code: &impl Serialize,
    proven: usize,
    purpose: &impl Serialize,
    saved: Option<&str>,
) -> (usize, String) {
    let digest_after = digests_after(&to_bytes(code));
    let from = |lower: usize| (lower, digest_after(&to_bytes(&(lower, purpose))));
    saved
        .and_then(|saved| (1..proven).rev().map(from).find(|(_, key)| key == saved))
        .unwrap_or_else(|| from(proven))
}

fn name(code: &AnyCode) -> String {
    format!("{code} code over {}", code.field())
}

fn quantum_name(code: &QuantumCode) -> String {
    format!("{code} quantum code over {}", code.field())
}

fn write(export: Export, product: &Product, measuring: &Measuring) -> Result<String> {
    let (weights, lower) = (measuring.measurement().weights(), measuring.proof().map(|proof| proof.bound));
    export.write(&Exported { code: measuring.code(), steps: &product.built.steps, weights, lower })
}

impl Purpose for CodePurpose {
    fn next_step(&mut self, saved_key: Option<&str>) -> Outcome<LongStep> {
        let built = match self.evaluate() {
            Ok(Stop::Classical(Step::Measure(measuring))) => {
                let (_, key) =
                    start(measuring.code().basis(), measuring.measurement().lower(), &(), saved_key);
                return Ok(LongStep::of_recipe(measuring, key));
            }
            Ok(Stop::Classical(Step::Search(search))) => {
                let key = digest(&search.save());
                return Ok(LongStep::of_recipe(search, key));
            }
            Ok(Stop::Classical(Step::Done(built))) => Ok(built.into_any()),
            Ok(Stop::Classical(Step::Nonlinear(built))) => Ok(built.into_any()),
            Ok(Stop::Quantum(built)) => {
                let product = self.product(Ok(built), quantum_name)?;
                let step = quantum::last_step(&product.built.code, &self.request, self.options)?;
                self.quantum = Some(product);
                return Ok(step);
            }
            Err(error) => Err(error),
        };
        let product = self.product(built, name)?;
        let step = self.last_step(&product, saved_key)?;
        self.product = Some(product);
        Ok(step)
    }

    fn supply(&mut self, step: &LongStep) -> Outcome<()> {
        self.is_cut_short |= !step.is_over();
        let evaluation = self.evaluation.as_mut().expect("only a recipe has steps");
        if let Some(measuring) = step.work() {
            evaluation.supply_measured(measuring, &mut self.memo);
        } else if let Some(search) = step.work().filter(|_| step.is_over()) {
            evaluation.supply_searched(search);
        } else {
            return Err(Subject::Time.refuse(Error::new("the job was stopped before its search gave a code")));
        }
        Ok(())
    }

    fn input(&self) -> Option<&Input> {
        self.product
            .as_ref()
            .map(|product| &product.input)
            .or(self.quantum.as_ref().map(|product| &product.input))
    }

    fn description(&self) -> Option<String> {
        let aim = match self.request.goal {
            Goal::Evaluate => "Building",
            Goal::Distance => "Distance of",
            Goal::Weights => "Weights of",
            Goal::Words => "Light words of",
        };
        let code = (self.product.as_ref().map(|product| name(&product.built.code)))
            .or(self.quantum.as_ref().map(|product| quantum_name(&product.built.code)));
        Some(code.map_or("The long steps of a recipe".into(), |code| format!("{aim} the {code}")))
    }

    fn essence(&self, last: &LongStep) -> Option<serde_json::Value> {
        (last.is_over() && !self.is_cut_short).then(|| self.request.essence())
    }

    fn answer(self: Box<Self>, last: LongStep, Sharing { part, missing_parts }: Sharing) -> Outcome<Answer> {
        let Self { request, export, product, quantum, is_cut_short, .. } = *self;
        let product = || product.expect("the last step follows the code");
        let levels = last.work::<LevelMeasuring>();
        let report = if let Some((product, measuring)) = quantum.zip(last.work()) {
            Report::of_quantum(product, measuring, &request)?
        } else if let Some(measuring) = levels.map(|levels| &levels.distance).or(last.work()) {
            let product = product();
            let is_counted = measuring.measurement().weights().is_some();
            let export = export.filter(|export| is_counted || !export.needs_weights());
            let formatted = export.map(|export| write(export, &product, measuring)).transpose()?;
            let mut report = Report { formatted, ..Report::new(product, measuring, &request)? };
            if let Some(levels) = levels {
                report.properties = report.properties.map(|described| levels.informing(described));
            }
            report
        } else {
            Report::of_union(product(), last.work().expect("a code is linear or not"), &request, export)?
        };
        // A measurement also ends where its next round would take too long.
        let is_answered = match request.goal {
            Goal::Evaluate => true,
            Goal::Distance => {
                report.distance.as_ref().is_none_or(|distance| distance.lower == distance.upper)
            }
            Goal::Weights => report.weights.is_some(),
            Goal::Words => report.words.is_some(),
        };
        let is_whole = !is_cut_short && missing_parts.as_ref().is_none_or(Vec::is_empty);
        // What follows the distance of a quantum code is no part of the goal, unless it was asked for.
        let is_over = last.is_over()
            || report.quantum
                && request.goal == Goal::Distance
                && request.shard.is_none()
                && !request.thorough;
        let finished = is_over && is_whole && (is_answered || request.shard.is_some());
        Ok(Answer::Code(Box::new(Report { finished, part, missing_parts, ..report })))
    }
}
