//! Seeded random elements, and the rings that several test files share.

use continuant::RationalPolynomial;
use continuant::*;
use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed};

pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(431), failure_persistence: None, ..Config::default() }
}

pub fn budget() -> Budget {
    Budget::default()
}

pub fn rationals() -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals)
}

pub fn q(text: &str) -> RationalPolynomial {
    rationals().parse(text).unwrap()
}

pub fn read<R: Readable>(ring: &R, text: &str) -> R::Element {
    Expression::parse(text).unwrap().evaluate(ring, &budget()).unwrap()
}

pub fn read_list<R: Readable>(ring: &R, text: &str) -> Vec<R::Element> {
    Expression::parse(text).unwrap().evaluate_list(ring, &budget()).unwrap()
}

pub fn prime_field(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

pub fn galois_field(p: u64, k: usize) -> Extension<PrimeField> {
    Extension::standard(prime_field(p), k, &budget()).unwrap()
}

pub fn number_field(modulus: &str) -> NumberField {
    NumberField::new(&rationals().with_variable("a"), &q(modulus), &budget()).unwrap()
}

pub fn value<R: Ring>(ring: &R, h: &R::Element, found: &Representation<R::Element>) -> R::Element {
    ring.mul(&found.unit, &ring.add(&ring.square(&found.x), &ring.mul(h, &ring.square(&found.y))))
}

/// Of up to `bits` bits, and now and then 0 or ±1.
pub fn integer(rng: &mut Rng, bits: u32) -> BigInt {
    let bits = if rng.u8(..8) == 0 { 1 } else { bits };
    let magnitude =
        BigInt::from(BigUint::new((0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect())) % (BigInt::ONE << bits);
    if rng.bool() { magnitude } else { -magnitude }
}

pub fn fraction(rng: &mut Rng, bits: u32) -> BigRational {
    BigRational::new(integer(rng, bits), BigInt::from(integer(rng, bits).magnitude() + 1u32))
}

/// A ring that can make up its own elements.
pub trait Sample: Ring {
    fn sample(&self, rng: &mut Rng) -> Self::Element;

    fn samples(&self, rng: &mut Rng, count: usize) -> Vec<Self::Element> {
        (0..count).map(|_| self.sample(rng)).collect()
    }
}

fn finite_sample<F: FiniteField>(field: &F, rng: &mut Rng) -> F::Element {
    let coordinates: Vec<_> = (0..field.degree()).map(|_| integer(rng, 600).into_parts().1).collect();
    if rng.bool() { field.element(&coordinates) } else { field.neg(&field.element(&coordinates)) }
}

macro_rules! samples {
    ($([$($generics:tt)*] $ring:ty => |$this:pat_param, $rng:ident| $body:expr;)*) => {$(
        impl<$($generics)*> Sample for $ring {
            fn sample(&self, $rng: &mut Rng) -> Self::Element {
                let $this = self;
                $body
            }
        }
    )*};
}

samples! {
    [] Integers => |_, rng| integer(rng, 70);
    [] Rationals => |_, rng| fraction(rng, 8);
    [] PrimeField => |field, rng| finite_sample(field, rng);
    [] BigPrimeField => |field, rng| finite_sample(field, rng);
    [F: ark_ff::Field] ArkField<F> => |field, rng| finite_sample(field, rng);
    [F: FiniteField] Extension<F> => |field, rng| finite_sample(field, rng);
    [] NumberField => |field, rng| field.extension().reduce(rationals().sample(rng));
    [] QuadraticOrder => |_, rng| QuadraticInteger::new(integer(rng, 20), integer(rng, 20));
    [] Hurwitz => |_, rng| {
        let parity = i32::from(rng.bool());
        Quaternion::from_halves([(); 4].map(|()| 2 * integer(rng, 12) + parity)).unwrap()
    };
    [R: Sample] PolynomialRing<R> => |ring, rng| {
        let length = rng.usize(..6);
        ring.polynomial(ring.base().samples(rng, length))
    };
}
