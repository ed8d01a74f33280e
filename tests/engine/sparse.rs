//! The methods for sparse checks, each alone against plain enumeration.

use codetailor::{
    algebra::{Field, Matrix, Subspace, Vector},
    measure::{Grounds, Light, Measurement, Method, Options, Subject, Technique},
    work::Shard,
};
use fastrand::Rng;

use crate::measuring::advance;

fn binary() -> Field {
    Field::new(2).unwrap()
}

fn nonzero(field: Field, random: &mut Rng) -> u8 {
    random.usize(1..field.order()) as u8
}

/// Circulant blocks of a random size, which may be 1. Some rows are redundant, and some columns zero or repeated.
fn sparse_checks(field: Field, random: &mut Rng) -> Matrix {
    let (size, n) = (random.usize(1..6), random.usize(8..40));
    let (blocks, twist) = (n.div_ceil(size), nonzero(field, random));
    let (n, k) = (blocks * size, random.usize(1..=(10 / field.order().ilog2() as usize).max(2)));
    let mut rows = Vec::new();
    for _ in 0..n.saturating_sub(k).div_ceil(size).max(1) {
        let entries: Vec<_> =
            (0..random.usize(2..7)).map(|_| (random.usize(..n), nonzero(field, random))).collect();
        rows.extend((0..size).map(|shift| {
            let mut row = Vector::zero(field, n);
            for &(at, value) in &entries {
                let value = if at % size + shift < size { value } else { field.mul(value, twist) };
                row.set(at - at % size + (at + shift) % size, value);
            }
            row
        }));
    }
    for _ in 0..random.usize(..3) {
        rows.push(rows[random.usize(..rows.len())].plus(&rows[0]));
    }
    match random.usize(..8) {
        // One entry away from symmetric.
        0 | 1 => rows[0].set(random.usize(..n), nonzero(field, random)),
        2 => rows.iter_mut().for_each(|row| row.set(0, 0)),
        3 => rows.iter_mut().for_each(|row| row.set(0, row.get(n - 1))),
        _ => {}
    }
    Matrix::new(field, n, rows)
}

/// Binary checks on pairs (x, z), as checks on the triples (x, z, x+z).
fn on_triples(checks: &Matrix) -> Matrix {
    let (half, n) = (checks.columns() / 2, checks.columns() / 2 * 3);
    let image = |row: &Vector| {
        Vector::from_fn(binary(), n, |at| if at % 3 < 2 { row.get(at % 3 * half + at / 3) } else { 0 })
    };
    let blocks = (0..half).map(|block| Vector::from_fn(binary(), n, |at| u8::from(at / 3 == block)));
    Matrix::new(binary(), n, checks.rows().iter().map(image).chain(blocks))
}

/// A small code with some of its lightest words excluded, and with all, some, none or false checks given.
fn random_subject(random: &mut Rng) -> Subject {
    loop {
        let field = Field::new([2, 2, 2, 2, 3, 4, 5, 7, 8, 9, 16][random.usize(..11)]).unwrap();
        let mut checks = sparse_checks(field, random);
        if field.order() == 2 && random.usize(..3) == 0 {
            checks = on_triples(&checks);
        }
        let (code, n) = (Subspace::kernel(checks.clone()), checks.columns());
        if code.dimension() == 0 || !code.has_at_most(12) {
            continue;
        }
        let mut words: Vec<Vector> = code.points().collect();
        words.sort_by_key(Vector::weight);
        let light = words[words.len().min(random.usize(..6)).saturating_sub(1)].weight();
        let excluded = words
            .iter()
            .take_while(|word| word.weight() <= light)
            .take(random.usize(..2) * random.usize(..9));
        let excluded = Subspace::spanned_by(field, n, excluded.cloned());
        if excluded == code {
            continue;
        }
        let mut rows = checks.into_rows();
        match random.usize(..8) {
            0 => rows.truncate(rows.len().saturating_sub(2)),
            1 => rows[0] = Vector::unit(field, n, code.pivots()[0]),
            _ => {}
        }
        let mut subject = Subject::outside(code, excluded);
        subject.checks = (random.usize(..8) > 0).then(|| Matrix::new(field, n, rows));
        return subject;
    }
}

/// The words that count, one for each scalar multiple, by weight and then by their entries.
fn enumerated(subject: &Subject) -> Vec<Vector> {
    let counts = |word: &Vector| subject.excluded.as_ref().is_none_or(|subcode| !subcode.contains(word));
    let mut words: Vec<Vector> = subject.code.points().filter(counts).collect();
    words.sort_by_cached_key(|word| (word.weight(), word.entries().collect::<Vec<_>>()));
    words
}

fn measure(subject: &Subject, alone: Option<Technique>, options: Options) -> Measurement {
    let mut subject = subject.clone();
    subject.alone = alone;
    Measurement::of(subject, options).unwrap().run()
}

/// The weight of the witness that a measurement starts with. If that is the distance, a search has nothing to find.
fn lightest_row(subject: &Subject) -> usize {
    Measurement::of(subject.clone(), Options::default()).unwrap().witness().unwrap().weight()
}

fn up_to(weight: usize, listed: usize) -> Options {
    Options { light: Some(Light { up_to: Some(weight), listed }), ..Options::default() }
}

fn cases() -> u64 {
    std::env::var("SPARSE_CASES").map_or(400, |cases| cases.parse().unwrap())
}

#[test]
fn clusters_give_the_distance_and_the_light_words() {
    let mut finds = 0;
    for seed in 0..cases() {
        let random = &mut Rng::with_seed(seed);
        let subject = random_subject(random);
        let (words, multiples) = (enumerated(&subject), subject.code.field().order() - 1);
        // A search over a large field is slow for heavy words.
        let most = [40, 14, 9, 7, 6][multiples.ilog2() as usize];
        let distance = words[0].weight();
        if distance <= most {
            finds += u64::from(distance < lightest_row(&subject));
            let measured = measure(&subject, Some(Technique::Clusters), Options::default());
            assert_eq!(
                (measured.lower(), measured.witness().unwrap().weight()),
                (distance, distance),
                "seed {seed}"
            );
            assert!(words.contains(&measured.witness().unwrap().normalised()), "seed {seed}");
        }

        let limit = (distance + random.usize(..6)).min(most).min(subject.code.length());
        let listed = random.usize(1..200);
        let light = measure(&subject, Some(Technique::Clusters), up_to(limit, listed)).light_words().unwrap();
        for weight in 1..=limit {
            let count = words.iter().filter(|word| word.weight() == weight).count() * multiples;
            assert_eq!(light.counts[weight], count.into(), "seed {seed}, weight {weight}");
        }
        let lightest: Vec<_> = words.into_iter().take(listed).filter(|word| word.weight() <= limit).collect();
        assert_eq!(light.words, lightest, "seed {seed}");
    }
    assert!(finds > cases() / 20, "{finds}");
}

/// The X checks of a bivariate bicycle code, and its logical operators of type Z. A term is a pair of exponents.
fn bicycle([l, m]: [usize; 2], a: &[[usize; 2]], b: &[[usize; 2]]) -> Subject {
    let side = |blocks: [&[[usize; 2]]; 2], sign: usize| {
        let row = |cell: usize| {
            let mut row = Vector::zero(binary(), 2 * l * m);
            for (block, terms) in blocks.iter().enumerate() {
                for [x, y] in *terms {
                    row.set(block * l * m + (cell / m + sign * x) % l * m + (cell + sign * y) % m, 1);
                }
            }
            row
        };
        Matrix::new(binary(), 2 * l * m, (0..l * m).map(row))
    };
    let checks = side([a, b], 1);
    let mut subject =
        Subject::outside(Subspace::kernel(checks.clone()), Subspace::span(side([b, a], l * m - 1)));
    subject.checks = Some(checks);
    subject
}

/// The [[288,12,18]] code of Bravyi and others, *High-threshold and low-overhead fault-tolerant quantum memory*.
#[test]
fn the_planner_chooses_clusters_with_given_or_recovered_checks() {
    for is_given in [true, false] {
        let mut subject = bicycle([12, 12], &[[3, 0], [0, 2], [0, 7]], &[[0, 3], [1, 0], [2, 0]]);
        subject.checks = subject.checks.filter(|_| is_given);
        let measured = measure(&subject, None, Options::default());
        assert_eq!((measured.lower(), measured.witness().unwrap().weight()), (18, 18));
        assert!(matches!(measured.grounds(), Some(Grounds::Clusters { checks: 140..=144, orbits: 2, .. })));
    }
}

/// These searches have many pieces, and words that are sums of two disjoint ones.
#[test]
fn clusters_count_as_information_sets_do() {
    let logical = bicycle([6, 6], &[[3, 0], [0, 1], [0, 2]], &[[0, 3], [1, 0], [2, 0]]);
    let mut whole = Subject::new(logical.code.clone());
    whole.checks.clone_from(&logical.checks);
    for subject in [whole, logical] {
        let passes = Options { method: Some(Method::InformationSets), ..up_to(12, 500) };
        let clusters = measure(&subject, Some(Technique::Clusters), up_to(12, 500));
        assert_eq!(clusters.light_words(), measure(&subject, None, passes).light_words());
    }
}

#[test]
fn beliefs_find_a_lightest_word_that_counts() {
    let subjects = (0..)
        .map(|seed| random_subject(&mut Rng::with_seed(seed)))
        .map(|subject| (enumerated(&subject), subject));
    let open = subjects.filter(|(words, subject)| words[0].weight() < lightest_row(subject));
    for (words, subject) in open.take(cases() as usize / 20) {
        let options = Options { lower: words[0].weight(), ..Options::default() };
        let measured = measure(&subject, Some(Technique::Beliefs), options);
        assert!(words.contains(&measured.witness().unwrap().normalised()));
        assert_eq!(measured.witness().unwrap().weight(), words[0].weight());
    }
}

/// Tanner's [905,364,24] code, in which random information sets need far longer.
#[test]
fn beliefs_find_a_light_word_of_a_long_code() {
    let shift =
        |row: usize, block: usize| 42_usize.pow(block as u32) % 181 * 48_usize.pow(row as u32 / 181) + row;
    let checks =
        Matrix::from_fn(binary(), 543, 905, |row, at| u8::from(shift(row, at / 181) % 181 == at % 181));
    let subject = Subject::new(Subspace::kernel(checks));
    let measured = measure(&subject, Some(Technique::Beliefs), Options { lower: 24, ..Options::default() });
    assert_eq!(measured.witness().unwrap().weight(), 24);
}

#[test]
fn cycles_give_the_distance_of_a_graph() {
    let mut finds = 0;
    for seed in 0..cases() {
        let random = &mut Rng::with_seed(seed);
        let vertices = random.usize(1..60);
        // An edge that ends at the last vertex has one check, and a loop has none.
        let mut edges: Vec<_> = (0..vertices).map(|vertex| [vertex, vertex + 1]).collect();
        edges.extend((0..random.usize(1..10)).map(|_| [0, 1].map(|_| random.usize(..=vertices))));
        random.shuffle(&mut edges);
        let meets =
            |vertex: usize, edge: usize| u8::from((edges[edge][0] == vertex) != (edges[edge][1] == vertex));
        let checks = Matrix::from_fn(binary(), vertices + random.usize(..2), edges.len(), meets);
        let code = Subspace::kernel(checks.clone());
        let words = enumerated(&Subject::new(code.clone()));
        let excluded = words.into_iter().take(random.usize(..code.dimension()));
        let mut subject = Subject::outside(code, Subspace::spanned_by(binary(), edges.len(), excluded));
        subject.checks = Some(checks);
        let (measured, words) =
            (measure(&subject, Some(Technique::Cycles), Options::default()), enumerated(&subject));
        if matches!(measured.grounds(), Some(Grounds::Cycles { .. })) {
            assert_eq!(measured.lower(), words[0].weight(), "seed {seed}");
            assert!(words.contains(measured.witness().unwrap()), "seed {seed}");
            finds += u64::from(words[0].weight() < lightest_row(&subject));
        }
    }
    assert!(finds > cases() / 20, "{finds}");
    let toric = measure(&bicycle([24, 24], &[[0, 0], [1, 0]], &[[0, 0], [0, 1]]), None, Options::default());
    assert_eq!((toric.lower(), toric.witness().unwrap().weight()), (24, 24));
}

/// A qubit code on triples, from the two sides of a bicycle code, with the three Pauli matrices renamed at some qubits.
fn renamed_bicycle(z_side: &Subject, random: &mut Rng) -> Subject {
    let n = z_side.code.length();
    let turns: Vec<usize> = (0..n).map(|_| random.usize(..3)).collect();
    let image = |row: &Vector, zero: usize| {
        Vector::from_fn(binary(), 3 * n, |at| row.get(at / 3) * u8::from((at + turns[at / 3]) % 3 != zero))
    };
    let x = z_side.checks.iter().flat_map(Matrix::rows).map(|row| image(row, 1));
    let stabilizers: Vec<_> =
        x.chain(z_side.excluded.iter().flat_map(Subspace::rows).map(|row| image(row, 0))).collect();
    let blocks = (0..n).map(|block| Vector::from_fn(binary(), 3 * n, |at| u8::from(at / 3 == block)));
    let checks = Matrix::new(binary(), 3 * n, blocks.chain(stabilizers.clone()));
    let mut subject = Subject::outside(
        Subspace::kernel(checks.clone()),
        Subspace::spanned_by(binary(), 3 * n, stabilizers),
    );
    subject.checks = Some(checks);
    subject
}

/// In these degenerate codes a lightest word overlaps many excluded ones, which a count takes no notice of.
#[test]
fn clusters_give_the_distance_of_bicycle_codes() {
    let mut finds = 0;
    for seed in 0..cases() {
        let random = &mut Rng::with_seed(seed);
        let size = [random.usize(1..6), random.usize(5..9)];
        let [a, b] = [0, 1].map(|_| {
            (0..random.usize(2..4)).map(|_| size.map(|end| random.usize(..end))).collect::<Vec<_>>()
        });
        let side = bicycle(size, &a, &b);
        if side.excluded.as_ref().is_none_or(|stabilizers| *stabilizers == side.code) {
            continue;
        }
        let counted = |weight: usize| {
            measure(&side, Some(Technique::Clusters), up_to(weight, 1)).light_words().unwrap()
        };
        let distance = (1..).find(|&weight| !counted(weight).words.is_empty()).unwrap();
        // The two sides of a bicycle code have the same distance.
        for (subject, distance) in [(renamed_bicycle(&side, random), 2 * distance), (side, distance)] {
            if distance < lightest_row(&subject) {
                let options = Options { enough: Some(distance + 1), ..Options::default() };
                let measured = measure(&subject, Some(Technique::Clusters), options);
                assert_eq!(measured.witness().unwrap().weight(), distance, "seed {seed}");
                finds += 1;
            }
        }
    }
    assert!(finds > cases() / 20, "{finds}");
}

/// Runs at most `most` pieces, and says whether the measurement is over.
#[test]
fn a_count_by_clusters_resumes_and_shards() {
    let mut subject = bicycle([12, 6], &[[3, 0], [0, 1], [0, 2]], &[[0, 3], [1, 0], [2, 0]]);
    subject.alone = Some(Technique::Clusters);
    let fresh = |subject: &Subject, shard| {
        Measurement::of(subject.clone(), Options { shard, ..up_to(14, 9) }).unwrap()
    };
    let whole = fresh(&subject, None).run().light_words();

    let mut stopped = fresh(&subject, None);
    assert!(!advance(&mut stopped, 5));
    let mut reordered = subject.clone();
    reordered.checks =
        subject.checks.clone().map(|checks| Matrix::new(binary(), 144, checks.into_rows().into_iter().rev()));
    // Other checks cut the search into other pieces, so it must begin again.
    for (subject, is_kept) in [(&subject, true), (&reordered, false)] {
        let resumed = fresh(subject, None).resume(&stopped.snapshot()).unwrap();
        assert_eq!(resumed.work().0 == stopped.work().0, is_kept);
        assert_eq!(resumed.run().light_words(), whole);
    }

    let parts = [0, 1, 2].map(|index| fresh(&subject, Some(Shard { index, count: 3 })).run().snapshot());
    assert_eq!(fresh(&subject, None).with_parts(&parts).unwrap().run().light_words(), whole);
}
