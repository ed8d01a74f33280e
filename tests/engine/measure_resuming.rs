//! Snapshots and shards give what an unbroken run gives, and never more than they prove.

use codetailor::{
    algebra::Subspace,
    measure::{Light, Measurement, Method, Options, Snapshot},
    work::{LongWork, Shard},
};

use crate::measuring::*;

fn jobs() -> Vec<(Subspace, Options)> {
    let plain = Options::default();
    vec![
        (random_code(2, 100, 25, 1), Options { weights: true, ..plain }),
        (random_code(3, 50, 35, 2), Options { weights: true, ..plain }),
        (random_code(2, 130, 48, 3), plain),
        (random_code(4, 60, 18, 4), Options { method: Some(Method::InformationSets), ..plain }),
        (random_code(2, 110, 45, 5), Options { light: Some(Light { up_to: Some(21), listed: 7 }), ..plain }),
        (random_code(3, 66, 24, 6), Options { light: Some(Light { up_to: None, listed: 3 }), ..plain }),
    ]
}

fn stored(snapshot: &Snapshot) -> Snapshot {
    serde_json::from_str(&serde_json::to_string(snapshot).unwrap()).unwrap()
}

/// Runs at most `most` pieces, and says whether the measurement is over.
fn assert_same_result(space: &Subspace, a: &Measurement, b: &Measurement) {
    assert_eq!(
        (a.lower(), a.weights(), a.light_words()),
        (b.lower(), b.weights(), b.light_words()),
        "{space}"
    );
    assert_eq!(a.witness().unwrap().weight(), b.witness().unwrap().weight());
    assert!(space.contains(a.witness().unwrap()));
}

#[test]
fn a_job_that_is_stopped_every_few_pieces_ends_alike() {
    for (space, options) in jobs() {
        let fresh = || Measurement::new(space.clone(), options).unwrap();
        let (mut measurement, mut stops) = (fresh(), 0);
        while !advance(&mut measurement, 2) {
            (measurement, stops) = (fresh().resume(&stored(&measurement.snapshot())).unwrap(), stops + 1);
        }
        let (mut finished, unbroken) =
            (fresh().resume(&stored(&measurement.snapshot())).unwrap(), fresh().run());
        assert!(stops > 0 && finished.plan_round().is_none(), "{space}");
        assert_same_result(&space, &finished, &unbroken);
        assert_eq!(finished.witness(), unbroken.witness());
    }
}

fn parts(space: &Subspace, options: Options, count: u32) -> Vec<Snapshot> {
    let part = |index| {
        stored(&measure(space, Options { shard: Some(Shard { index, count }), ..options }).snapshot())
    };
    (0..count).map(part).collect()
}

#[test]
fn shards_add_up_to_the_whole() {
    for (space, options) in jobs() {
        for count in [1, 3, 17] {
            let mut parts = parts(&space, options, count);
            parts.rotate_right(1);
            let merged = Measurement::new(space.clone(), options).unwrap().with_parts(&parts).unwrap();
            assert_eq!(
                merged.lower(),
                measure(&space, options).lower(),
                "the parts prove the bound by themselves"
            );
            assert_same_result(&space, &merged.run(), &measure(&space, options));
        }
    }
}

#[test]
fn wrong_parts_and_snapshots_are_refused() {
    let (space, options) = (random_code(2, 130, 48, 3), Options::default());
    let fresh = |shard| Measurement::new(space.clone(), Options { shard, ..options }).unwrap();
    let refusal = |parts: &[Snapshot]| fresh(None).with_parts(parts).err().unwrap().to_string();
    let [a, b, c] = parts(&space, options, 3).try_into().unwrap();

    assert!(refusal(&[a.clone(), c.clone()]).contains("shard 2 of 3 is missing"));
    assert!(refusal(std::slice::from_ref(&b)).contains("shards 1, 3"));
    assert!(refusal(&[a.clone(), b.clone(), b.clone()]).contains("shard 2 is there twice"));
    let foreign = parts(&random_code(2, 30, 10, 0), options, 3).remove(2);
    assert!(refusal(&[a.clone(), b.clone(), foreign.clone()]).contains("another code"));

    let mut slow = fresh(c.shard());
    while !advance(&mut slow, 1) {
        assert!(refusal(&[a.clone(), b.clone(), slow.snapshot()]).contains("has not finished"));
        slow = fresh(c.shard()).resume(&slow.snapshot()).unwrap();
    }
    assert!(slow.lower() < fresh(None).with_parts(&[a, b, slow.snapshot()]).unwrap().lower());
    assert!(fresh(c.shard()).resume(&foreign).is_err() && fresh(None).resume(&c).is_err());
}

#[test]
fn a_snapshot_of_another_plan_keeps_its_bounds_and_repeats_its_round() {
    let (space, options) = jobs().remove(0);
    let fresh = || Measurement::new(space.clone(), options).unwrap();
    let mut stopped = fresh();
    assert!(!advance(&mut stopped, 2));
    let mut saved = serde_json::to_value(stopped.snapshot()).unwrap();
    saved["plan"] = 0.into();
    let resumed = fresh().resume(&serde_json::from_value(saved).unwrap()).unwrap();
    assert_eq!((resumed.witness(), resumed.work().0 < stopped.work().0), (stopped.witness(), true));
    assert_same_result(&space, &resumed.run(), &fresh().run());
}

#[test]
fn a_long_count_of_light_words_begins_once_the_distance_is_settled() {
    let light = Some(Light { up_to: Some(24), listed: 0 });
    let code = random_code(2, 120, 60, 1);
    let mut measurement = Measurement::new(code, Options { light, ..Options::default() }).unwrap();
    assert!(measurement.seconds_to_settle() > 1.0);
    for _ in 0..20 {
        let round = measurement.plan_round().unwrap();
        if measurement.activity() == "Counting the light codewords" {
            return;
        }
        round.run(|piece, finding| measurement.merge_finding(piece, finding));
    }
    panic!("the passes before the count do not end");
}

#[test]
fn the_time_for_a_count_allows_for_very_many_light_words() {
    // Its words of weight 24 are the C(127,6) choices of six positions, which are over five billion.
    let code = codetailor::recipe::build("repeat(parity(2, 127), 4)").unwrap().code.space().clone();
    let light = Some(Light { up_to: Some(24), listed: 0 });
    let measurement = Measurement::new(code, Options { light, ..Options::default() }).unwrap();
    assert!(measurement.seconds_to_settle() > 50.0);
}
