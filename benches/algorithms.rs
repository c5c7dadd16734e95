//! Multiplication, the half-gcd and the whole job, by degree.

use continuant::{
    BigInt, Budget, Form, Integers, Polynomial, PolynomialRing, PrimeField, Rationals, Ring, TwoSquares,
    cyclotomic_row, euclid, four_squares, root, two_squares,
};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};

const PRIMES: [(&str, u64); 3] = [("3 bits", 7), ("31 bits", (1 << 31) - 1), ("60 bits", (1 << 60) - 93)];

type Polynomials = PolynomialRing<PrimeField>;

/// Runs `work` on what `prepare` makes of two coprime polynomials, for each prime and degree.
fn by_degree<T, U>(
    criterion: &mut Criterion,
    name: &str,
    degrees: &[usize],
    prepare: impl Fn(&Polynomials, [Polynomial<u64>; 2]) -> T,
    work: impl Fn(&Polynomials, &T) -> U,
) {
    let (mut group, mut rng) = (criterion.benchmark_group(name), fastrand::Rng::with_seed(1));
    for ((label, p), &degree) in PRIMES.into_iter().flat_map(|prime| degrees.iter().map(move |degree| (prime, degree)))
    {
        let ring = PolynomialRing::new(PrimeField::new(p).unwrap());
        let mut monic = |degree: usize| ring.polynomial((0..degree).map(|_| rng.u64(..p)).chain([1]).collect());
        let is_coprime = |[x, y]: &[_; 2]| euclid(&ring, x, y, &Budget::default()).unwrap().gcd.is_constant();
        let mut input = None;
        group.bench_function(BenchmarkId::new(label, degree), |bencher| {
            let pairs = std::iter::repeat_with(|| [monic(degree), monic(degree - 1)]);
            let input = input.get_or_insert_with(|| prepare(&ring, pairs.into_iter().find(is_coprime).unwrap()));
            bencher.iter(|| work(&ring, input));
        });
    }
}

fn finite_fields(criterion: &mut Criterion) {
    let with_root = |ring: &Polynomials, [x, y]: [_; 2]| root(ring, &x, &y, &Budget::default()).unwrap();
    let degrees = [16, 32, 64, 128, 1000, 1024, 10_000, 100_000];
    by_degree(criterion, "multiply", &degrees, |_, pair| pair, |ring, [a, b]| ring.mul(a, b));
    by_degree(criterion, "half-gcd", &degrees, |_, pair| pair, |ring, [a, b]| euclid(ring, a, b, &Budget::default()));
    by_degree(criterion, "from a root, by half degree", &[500, 5000, 50_000], with_root, |ring, found| {
        TwoSquares::new(ring, &found.m).root(&found.z).solve()
    });
    by_degree(criterion, "from m alone, by half degree", &[50, 250, 750], with_root, |ring, found| {
        two_squares(ring, &found.m)
    });
}

fn characteristic_zero(criterion: &mut Criterion) {
    let (ring, mut rng) = (PolynomialRing::new(Rationals), fastrand::Rng::with_seed(2));
    let [x, y] =
        [201, 200].map(|length| ring.polynomial((0..length).map(|_| Rationals.small(rng.i64(-999..=999))).collect()));
    let m = ring.add(&ring.square(&x), &ring.square(&y));
    criterion.bench_function("Q[X], degree 400", |bencher| bencher.iter(|| two_squares(&ring, &m)));
    criterion.bench_function("cyclotomic row 1021020", |bencher| {
        bencher.iter(|| cyclotomic_row(1_021_020, &Budget::default()))
    });

    let (prime, long) = ((BigInt::ONE << 255) - 19, BigInt::from(3).pow(1292) + 2);
    criterion.bench_function("two squares, 255-bit prime", |bencher| bencher.iter(|| two_squares(&Integers, &prime)));
    criterion.bench_function("four squares, 2048 bits", |bencher| {
        bencher.iter(|| four_squares(&long, Form::Squares, &Budget::default()))
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = finite_fields, characteristic_zero
}
criterion_main!(benches);
