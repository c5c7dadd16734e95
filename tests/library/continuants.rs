//! The paper's properties P–1 to P–12, over every ring where they hold.

use continuant::*;
use fastrand::Rng;
use proptest::prelude::*;

use crate::support::*;

pub const ORDERS: [QuadraticOrder; 4] =
    [QuadraticOrder::GAUSSIAN, QuadraticOrder::EISENSTEIN, QuadraticOrder::SQRT_3, QuadraticOrder::KLEINIAN];

/// Makes a property test of each generic function, which gets a ring and from 2 to 12 of its elements.
macro_rules! properties {
    ($quaternions:literal: $($property:ident),*) => {$(
        mod $property {
            use super::*;

            fn run<R: Sample + Involution + EuclideanRing>(ring: &R, rng: &mut Rng) {
                let count = rng.usize(2..=12);
                let quotients = ring.samples(rng, count);
                super::$property(ring, &quotients, rng);
            }

            proptest! {
                #![proptest_config(config(12))]
                #[test]
                fn holds(seed: u64) {
                    let rng = &mut Rng::with_seed(seed);
                    run(&Integers, rng);
                    run(&rationals(), rng);
                    run(&PolynomialRing::new(prime_field(7)), rng);
                    run(&PolynomialRing::new(galois_field(2, 3)), rng);
                    ORDERS.iter().for_each(|order| run(order, rng));
                    if $quaternions {
                        run(&Hurwitz, rng);
                    }
                }
            }
        }
    )*};
}

properties!(true: p1_eulers_rule, p2_alternate_scaling, p3_cutting, p4_back_to_zero, p5_coprime_neighbours, p6_bezout,
    p7_wedderburn, p12_conjugate_reversal, noncommutative_lewis_carroll, continuant_representation, theorem_on_norms);
properties!(false: p8_reversal, p9_tridiagonal_determinant, p10_lewis_carroll, p11_palindromes,
    product_formula_multiplies);

fn sign<R: Ring>(ring: &R, n: usize) -> R::Element {
    ring.small(if n.is_multiple_of(2) { 1 } else { -1 })
}

fn reversed<E: Clone>(q: &[E]) -> Vec<E> {
    q.iter().rev().cloned().collect()
}

fn negated_reverse<R: Ring>(ring: &R, q: &[R::Element]) -> Vec<R::Element> {
    q.iter().rev().map(|q| ring.neg(q)).collect()
}

/// `[a]·[b]`.
fn times<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> R::Element {
    ring.mul(&continuant(ring, a), &continuant(ring, b))
}

fn p1_eulers_rule<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    // Bit k of a mask removes the pair at k and k + 1.
    let masks = (0..1u32 << (q.len() - 1)).filter(|mask| mask & mask << 1 == 0);
    let product = |mask: u32| {
        (0..q.len()).filter(|k| (mask | mask << 1) >> k & 1 == 0).fold(ring.one(), |all, k| ring.mul(&all, &q[k]))
    };
    assert_eq!(continuant(ring, q), masks.fold(ring.zero(), |sum, mask| ring.add(&sum, &product(mask))));
}

fn p2_alternate_scaling<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let (unit, inverse) =
        [3, -1].into_iter().find_map(|n| Some((ring.small(n), ring.inverse(&ring.small(n))?))).unwrap();
    let scaled: Vec<_> =
        q.iter().zip([&inverse, &unit].into_iter().cycle()).map(|(q, scale)| ring.mul(scale, q)).collect();
    let expected = continuant(ring, q);
    assert_eq!(
        continuant(ring, &scaled),
        if q.len().is_multiple_of(2) { expected } else { ring.mul(&inverse, &expected) }
    );
}

fn p3_cutting<R: Ring>(ring: &R, q: &[R::Element], rng: &mut Rng) {
    let i = rng.usize(1..q.len());
    assert_eq!(continuant(ring, q), ring.add(&times(ring, &q[..i - 1], &q[i + 1..]), &times(ring, &q[..i], &q[i..])));
}

fn p4_back_to_zero<R: Ring>(ring: &R, q: &[R::Element], rng: &mut Rng) {
    let h = rng.usize(0..=q.len());
    let sequence = [negated_reverse(ring, &q[..h]), vec![ring.zero()], q.to_vec()].concat();
    assert_eq!(continuant(ring, &sequence), q.get(h + 1..).map_or(ring.zero(), |tail| continuant(ring, tail)));
}

fn p5_coprime_neighbours<R: EuclideanRing + Involution>(ring: &R, q: &[R::Element], _: &mut Rng) {
    // They are coprime on the left, and Euclid finds right divisors, so both are conjugated.
    let [whole, short] = [q, &q[..q.len() - 1]].map(|part| ring.conjugate(&continuant(ring, part)));
    assert!(ring.inverse(&euclid(ring, &whole, &short, &budget()).unwrap().gcd).is_some());
}

fn p6_bezout<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let back = negated_reverse(ring, &q[..q.len() - 1]);
    let with_zero = [back.clone(), vec![ring.zero()]].concat();
    assert!(ring.is_one(&ring.add(&times(ring, &with_zero, q), &times(ring, &back, &q[1..]))));
}

fn p7_wedderburn<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let (inner, short) = (reversed(&q[1..q.len() - 1]), reversed(&q[..q.len() - 1]));
    assert_eq!(ring.sub(&times(ring, &inner, q), &times(ring, &short, &q[1..])), sign(ring, q.len()));
}

fn p8_reversal<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    assert_eq!(continuant(ring, q), continuant(ring, &reversed(q)));
}

/// Laplace's expansion along the first row, for any matrix.
fn determinant<R: Ring>(ring: &R, rows: &[Vec<R::Element>], columns: &[usize]) -> R::Element {
    let Some((row, below)) = rows.split_first() else { return ring.one() };
    let present = columns.iter().enumerate().filter(|&(_, &column)| !ring.is_zero(&row[column]));
    present.fold(ring.zero(), |sum, (place, &column)| {
        let minor = determinant(ring, below, &[&columns[..place], &columns[place + 1..]].concat());
        ring.add(&sum, &ring.mul(&ring.mul(&sign(ring, place), &row[column]), &minor))
    })
}

fn p9_tridiagonal_determinant<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let entry = |i: usize, j: usize| {
        if i == j { q[i].clone() } else { ring.small(i64::from(j == i + 1) - i64::from(i == j + 1)) }
    };
    let rows: Vec<Vec<_>> = (0..q.len()).map(|i| (0..q.len()).map(|j| entry(i, j)).collect()).collect();
    assert_eq!(continuant(ring, q), determinant(ring, &rows, &(0..q.len()).collect::<Vec<_>>()));
}

fn p10_lewis_carroll<R: Ring>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let n = q.len();
    assert_eq!(times(ring, q, &q[1..n - 1]), ring.add(&times(ring, &q[..n - 1], &q[1..]), &sign(ring, n)));
}

fn p11_palindromes<R: Ring>(ring: &R, half: &[R::Element], _: &mut Rng) {
    let whole = [half, &reversed(half)].concat();
    let (n, squares) = (whole.len(), |q: &[R::Element]| {
        ring.add(&times(ring, q, q), &times(ring, &q[..q.len() - 1], &q[..q.len() - 1]))
    });
    let multiple = ring.add(&times(ring, &whole[..n - 1], &whole[..n - 1]), &ring.one());
    assert_eq!(multiple, times(ring, &whole, &whole[1..n - 1]));
    assert_eq!(multiple, ring.mul(&squares(half), &squares(&half[1..])));
}

fn p12_conjugate_reversal<R: Involution>(ring: &R, q: &[R::Element], _: &mut Rng) {
    assert_eq!(continuant(ring, &quasi_palindrome(ring, q)[q.len()..]), ring.conjugate(&continuant(ring, q)));
}

fn noncommutative_lewis_carroll<R: Involution>(ring: &R, half: &[R::Element], rng: &mut Rng) {
    let mut q = quasi_palindrome(ring, half);
    if rng.bool() {
        q.insert(half.len(), ring.norm(&half[0]));
    }
    p10_lewis_carroll(ring, &q, rng);
    assert_eq!(times(ring, &q[1..], &q[..q.len() - 1]), times(ring, &q[..q.len() - 1], &q[1..]));
}

fn continuant_representation<R: EuclideanRing>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let [a, b] = [&q[0], &q[1]].map(|part| ring.mul(part, &q[q.len() - 1]));
    let QuotientSequence { quotients, gcd, bezout: [s, t], .. } = euclid(ring, &a, &b, &budget()).unwrap();
    assert_eq!(ring.mul(&continuant(ring, &quotients), &gcd), a);
    assert_eq!(quotients.get(1..).map_or(ring.zero(), |tail| ring.mul(&continuant(ring, tail), &gcd)), b);
    assert_eq!(ring.add(&ring.mul(&s, &a), &ring.mul(&t, &b)), gcd);
}

fn theorem_on_norms<R: EuclideanRing + Involution>(ring: &R, q: &[R::Element], _: &mut Rng) {
    let q = &q[..q.len().min(5)];
    let (x, y) = (continuant(ring, q), continuant(ring, &q[1..]));
    let found = root(ring, &x, &y, &budget()).unwrap();
    assert_eq!(found.m, ring.add(&ring.norm(&x), &ring.norm(&y)));
    assert_eq!(ring.add(&ring.norm(&found.z), &ring.one()), ring.mul(&found.m, &found.cofactor));
    if let Some((_, short)) = found.quotients.split_last() {
        let mirror = &quasi_palindrome(ring, &found.quotients)[found.quotients.len()..];
        assert_eq!(found.z, continuant(ring, &[mirror, short].concat()));
    }
    assert_eq!(root(ring, &ring.zero(), &ring.zero(), &budget()).err(), Some(Error::NotCoprime));
}

fn product_formula_multiplies<R: Sample + Involution>(ring: &R, q: &[R::Element], rng: &mut Rng) {
    let (first, second) = ([q[0].clone(), q[1].clone()], [(); 2].map(|()| ring.sample(rng)));
    let size = |[x, y]: &[R::Element; 2]| ring.add(&ring.norm(x), &ring.norm(y));
    assert_eq!(size(&product_formula(ring, &first, &second)), ring.mul(&size(&first), &size(&second)));
}
