//! Results, checkpoints and shards.

use codetailor::{
    jobs::{Goal, Job, Request, Step},
    work::Runner,
};
use fastrand::Rng;
use serde_json::json;

use super::{SHOR, parameters, random_checks};
use crate::support::{field, report};

/// A dense code with sides that differ, as Pauli strings.
fn dense(n: usize, k: usize, is_css: bool) -> Request {
    let checks = random_checks(&mut Rng::with_seed(1), field(2), [n, n - k, 2], is_css);
    let text: String =
        checks.rows().iter().map(|row| format!("{}\n", codetailor::quantum::Operator::of_row(row))).collect();
    Request::new(&text, Goal::Distance)
}

#[test]
fn a_result_has_its_witness_and_its_sides() {
    let result = serde_json::to_value(report(SHOR, Goal::Evaluate)).unwrap();
    assert_eq!(
        [&result["quantum"], &result["n"], &result["k"], &result["size"]],
        [&json!(true), &json!(9), &json!(1), &json!("2")]
    );
    let (stabilizer, three) = (&result["stabilizer"], json!({ "lower": 3, "upper": 3 }));
    assert_eq!([&stabilizer["form"], &stabilizer["degenerate"]], [&json!("css"), &json!(true)]);
    assert_eq!([&stabilizer["x"], &stabilizer["z"], &stabilizer["checkWeight"]], [&three, &three, &json!(6)]);
    let entry = |half: &str, at: usize| stabilizer["witness"][half][at].as_u64().unwrap();
    assert_eq!(
        result["distance"]["witness"],
        json!((0..9).map(|at| entry("x", at) + 2 * entry("z", at)).collect::<Vec<_>>())
    );

    let classical = serde_json::to_value(report("hamming(2, 3)", Goal::Evaluate)).unwrap();
    assert!(classical.get("quantum").is_none() && classical.get("stabilizer").is_none());
}

#[test]
fn what_only_a_classical_code_has_is_refused() {
    let request = Request::new(SHOR, Goal::Evaluate);
    for (request, cause) in [
        (Request { goal: Goal::Weights, ..request.clone() }, "needs a classical code"),
        (Request { goal: Goal::Words, ..request.clone() }, "needs a classical code"),
        (Request { encode: Some(vec!["1".into()]), ..request.clone() }, "needs a classical code"),
        (Request { format: Some("gap".into()), ..request.clone() }, "a quantum code has no format “gap”"),
        (
            Request { format: Some("pauli".into()), text: "hamming(2, 3)".into(), ..request },
            "needs a quantum code",
        ),
    ] {
        let message = request.run().unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_job_that_is_dropped_after_every_piece_ends_as_if_it_never_was() {
    let mut stops = 0;
    for request in [dense(110, 8, true), dense(44, 4, false)] {
        let (whole, mut resume) = (request.run().unwrap(), None);
        let resumed = loop {
            let mut job = Job::new(Request { resume, ..request.clone() }).unwrap();
            assert!(matches!(job.advance().unwrap(), Step::Built(_)));
            let Step::Round(round) = job.advance().unwrap() else {
                break job.finish().unwrap().report().unwrap();
            };
            job.merge(0, Runner::new(round.work).run(0));
            let progress = job.progress();
            assert!(
                progress.quantum
                    && (progress.lower..=progress.upper)
                        .contains(&Some(whole.distance.as_ref().unwrap().lower))
            );
            (resume, stops) = (job.checkpoint(), stops + 1);
        };
        assert!(resumed.finished);
        assert_eq!((resumed.distance, resumed.stabilizer), (whole.distance, whole.stabilizer));
    }
    assert!(stops > 3, "only {stops} stops");
}

#[test]
fn the_shards_of_both_sides_add_up() {
    let bicycle =
        Request::new("bivariate_bicycle(9, 6, \"x^3 + y + y^2\", \"y^3 + x + x^2\")", Goal::Distance);
    for request in [dense(110, 8, true), dense(40, 4, false), bicycle] {
        let whole = request.run().unwrap();
        let part =
            |number| Request { shard: Some((number, 3)), ..request.clone() }.run().unwrap().part.unwrap();
        let parts: Vec<String> = (1..=3).map(part).collect();
        let merge = |parts: &[String]| {
            let mut job = Job::merging(parts, Request::default()).unwrap();
            job.run_to_end(1).unwrap();
            job.finish().unwrap().report().unwrap()
        };
        let merged = merge(&parts);
        assert_eq!(parameters(&merged), parameters(&whole));
        let sides = |report: codetailor::Report| report.stabilizer.map(|it| (it.x, it.z, it.degenerate));
        assert_eq!(sides(merged), sides(whole));
        assert!(!merge(&parts[..2]).finished);
    }
}

#[test]
fn a_side_that_is_out_of_reach_does_not_hold_up_the_distance() {
    let result = report("css(dual(bch(2, 511, 1..2)), dual(bch(2, 511, 1..60)))", Goal::Distance);
    let (distance, stabilizer) = (result.distance.unwrap(), result.stabilizer.unwrap());
    assert_eq!((distance.lower, distance.upper, result.finished), (3, 3, true));
    assert!(stabilizer.x.is_some_and(|x| 61 <= x.lower && x.lower < x.upper));
}

/// The sampled paths miss nearly all of the tree of this code's clusters.
#[test]
fn a_search_through_clusters_that_does_not_end_is_given_up() {
    let text = "Stabilizer matrix, q = 256\n10010|01100\n01001|00110\n10100|00011\n01010|10001";
    let report = Request::new(text, Goal::Evaluate).run().unwrap();
    assert_eq!((report.q, report.n, report.k, report.distance.unwrap().upper), (256, 5, Some(1), 3));
}
