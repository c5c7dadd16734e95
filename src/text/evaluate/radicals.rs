//! The element that `sqrt(n)` stands for in a field that has one.

use num_bigint::{BigInt, BigUint};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::{Budget, Result, Ring};
use crate::arith::modular::exact_sqrt;
use crate::factor::square_root;
use crate::poly::Polynomial;
use crate::real::rough_roots;
use crate::rings::NumberField;

/// Values in doubles that differ by less than this, relatively, are taken as equal.
const TOLERANCE: f64 = 1e-6;
/// Half of all tries succeed.
const MAX_TRIES: usize = 200;

/// The positive root, or for a negative `n` the one above the axis, where the generator is the root of the modulus
/// that lies furthest right, and then highest. That makes it `√d`, `√2 + √3` or `e^(2πi/N)` in the fields so named.
///
/// The root is exact. Doubles only choose its sign, and where they are too coarse for that there is no answer.
pub fn in_number_field(field: &NumberField, n: &BigInt, budget: &Budget) -> Result<Option<Polynomial<BigRational>>> {
    let modulus = field.extension().modulus();
    if let [minus_d, linear, _] = modulus.coefficients()
        && linear.is_zero()
    {
        let scale = exact_sqrt(&(-n * minus_d.numer() * minus_d.denom()))
            .map(|root| BigRational::new(root, minus_d.numer().abs()));
        return Ok(scale.map(|scale| field.mul(&field.rational(scale), &field.extension().generator())));
    }
    let Some(root) = square_root(field, &field.integer(n), budget)? else { return Ok(None) };
    let roots = rough_roots(modulus, budget)?;
    let rightmost = roots.iter().map(|z| z.re).fold(f64::NEG_INFINITY, f64::max);
    let on_the_right = roots.iter().filter(|z| rightmost - z.re <= TOLERANCE * z.norm());
    let Some(generator) = on_the_right.max_by(|a, b| a.im.total_cmp(&b.im)) else { return Ok(None) };

    let horner = |value: Complex64, c: &BigRational| value * generator + c.to_f64().unwrap_or(f64::NAN);
    let value = root.coefficients().iter().rev().fold(Complex64::ZERO, horner);
    let ratio = value / Complex64::from(n.to_f64().unwrap_or(f64::NAN)).sqrt();
    let is_near = |sign: f64| (ratio - sign).norm() < TOLERANCE.sqrt();
    Ok(if is_near(-1.0) { Some(field.neg(&root)) } else { is_near(1.0).then_some(root) })
}

/// Cipolla's method, in a field of `q` elements: if `d = t² − c` is no square, then `(t + √d)^((q+1)/2)` is a root.
pub fn in_finite_field<R: Ring>(
    field: &R,
    q: &BigUint,
    generator: &R::Element,
    c: &R::Element,
    budget: &Budget,
) -> Result<Option<R::Element>> {
    if !q.bit(0) || field.is_zero(c) {
        // An integer is 0 or 1 in characteristic 2.
        return Ok(Some(c.clone()));
    }
    let is_square = |a: &R::Element| field.is_zero(a) || field.is_one(&field.pow(a, &(q >> 1)));
    if !is_square(c) {
        return Ok(None);
    }
    let (mut rng, mut t) = (fastrand::Rng::with_seed(0), field.zero());
    for _ in 0..MAX_TRIES {
        budget.check()?;
        t = field.add(&field.mul(&t, generator), &field.small(rng.i64(..)));
        let d = field.sub(&field.square(&t), c);
        if field.is_zero(&d) {
            return Ok(Some(t));
        }
        if is_square(&d) {
            continue;
        }
        let times = |[a, b]: &[R::Element; 2], [u, v]: &[R::Element; 2]| {
            [
                field.add(&field.mul(a, u), &field.mul(&d, &field.mul(b, v))),
                field.add(&field.mul(a, v), &field.mul(b, u)),
            ]
        };
        let (base, exponent) = ([t.clone(), field.one()], (q + 1u32) >> 1u32);
        let [root, _] = (0..exponent.bits()).rev().fold([field.one(), field.zero()], |power, bit| {
            let squared = times(&power, &power);
            if exponent.bit(bit) { times(&squared, &base) } else { squared }
        });
        return Ok(Some(root));
    }
    Ok(None)
}
