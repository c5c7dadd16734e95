//! Two squares over a number field `K` in which `−h` is not a square.
//!
//! An irreducible factor `P` splits over `K(√−h)` when `√−h` lies in `K[X]/(P)`. That field is `Q[Y]/(N)` for the
//! norm `N`, so it is enough to split `N` over Q.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::algorithm_2::{from_global_root, halfway_modulo_primes};
use super::form::{PolyForm, PolyPair};
use super::parts::Question;
use super::polynomial::Norms;
use super::{Answer, Witness, rational};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::combinations;
use crate::arith::fractions::clear_denominators;
use crate::factor::equal_degree::roots;
use crate::factor::number_field::Norm;
use crate::factor::{Factors, square_root};
use crate::poly::{Modulus, Poly, Polynomial, PolynomialRing};
use crate::rings::reconstruct::{GlobalField, images};
use crate::rings::{NumberField, PrimeField, Rationals};

/// How many small `b` are tried in `a² + h·b² = c`.
const MOST_CANDIDATES: usize = 20_000;
/// How many primes of degree 1 a candidate must be a square modulo before its root is looked for.
const FILTER_PRIMES: usize = 24;

type Element = Polynomial<BigRational>;

fn rational_weight(form: &PolyForm<NumberField>) -> Result<BigRational> {
    match form.ring.lead(&form.h).coefficients() {
        [h] => Ok(h.clone()),
        _ => Err(Error::Unsupported("over a number field the weight must be rational")),
    }
}

/// `Y` as a polynomial in `X`, and a pair over Q whose norm is a constant times the norm of the factor.
fn split_norm(
    form: &PolyForm<NumberField>,
    factor: &Poly<NumberField>,
    budget: &Budget,
) -> Result<Option<(Poly<NumberField>, [Element; 2])>> {
    let h = rational_weight(form)?;
    if factor.deg() % 2 == 1 {
        return Ok(None);
    }
    let norm = Norm::of(&form.ring, factor, budget)?;
    Ok(rational::split(&norm.polynomial, &h, budget)?
        .and_then(|mut pairs| Some((norm.primitive_element, pairs.pop()?))))
}

impl Norms for NumberField {
    const IS_FINITE: bool = false;

    fn represent(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Option<PolyPair<Self>>> {
        let (ring, mut pairs) = (&form.ring, Vec::new());
        for factor in Self::irreducible_factors(ring, part, budget)? {
            let Some((element, below)) = split_norm(form, &factor, budget)? else { return Ok(None) };
            let [x, y] = below.map(|f| ring.map(&f, |c| ring.base().rational(c.clone())));
            // At Y, x² + h·y² is zero, so z = x/y.
            let root = |ring: &PolynomialRing<_>, m: &_, images: &[_]| {
                let modulus = Modulus::new(ring, m)?;
                let inverse = ring.inverse_modulo(&modulus.substitute(&images[1], &images[2])?, m, budget)?;
                modulus.mul(&modulus.substitute(&images[0], &images[2])?, &inverse.ok_or(Error::DivisionByZero)?)
            };
            pairs.push(halfway_modulo_primes(form, &factor, &[&x, &y, &element], root, budget)?);
        }
        Ok(Some(form.product(&pairs)))
    }

    fn represent_by_root(
        form: &PolyForm<Self>,
        m: &Poly<Self>,
        z: &Poly<Self>,
        budget: &Budget,
    ) -> Result<PolyPair<Self>> {
        from_global_root(form, m, z, budget)
    }

    fn represent_constant(question: &Question<Self>, c: &Element) -> Result<Answer<Poly<Self>, [Element; 2]>> {
        let (field, budget, h) = (question.ring().base(), &question.budget, rational_weight(&question.form)?);
        if h.is_positive()
            && let Some(interval) = negative_embedding(field, &question.ring().lead(question.m), budget)?
        {
            return Ok(Answer::no(Witness::Embedding(interval)));
        }
        if let [c] = c.coefficients()
            && let Answer::Yes(pair) = rational::represent_number(c, &h, &[], budget)?
        {
            return Ok(Answer::Yes(pair.map(|a| field.rational(a))));
        }
        let undecided = Error::Undecided("the leading constant is not known to be represented in this number field");
        search_constant(field, c, &field.rational(h), budget)?.map(Answer::Yes).ok_or(undecided)
    }

    fn refute(question: &Question<Self>, part: &Poly<Self>, multiplicity: usize) -> Result<Witness<Poly<Self>>> {
        for factor in Self::irreducible_factors(question.ring(), part, &question.budget)? {
            if split_norm(&question.form, &factor, &question.budget)?.is_none() {
                return Ok(Witness::Divisor { factor, multiplicity });
            }
        }
        Err(Error::Internal("an offender was lost"))
    }
}

/// Tries `a = 0`, and then each `b` with small coordinates over a denominator up to 3.
fn search_constant(field: &NumberField, c: &Element, h: &Element, budget: &Budget) -> Result<Option<[Element; 2]>> {
    let quotient = field.mul(c, &field.inverse(h).ok_or(Error::DivisionByZero)?);
    let residue_fields = residue_fields(field, budget)?;
    let root_of = |value: &Element| {
        let cleared = clear_denominators(value.coefficients());
        let is_non_residue = |&(prime, root): &(PrimeField, u64)| {
            let ring = PolynomialRing::new(prime);
            let image = images(&prime, &cleared).map(|image| ring.evaluate(&ring.polynomial(image), &root));
            image.is_some_and(|image| prime.modulus.pow(image, prime.p() / 2) > 1)
        };
        if residue_fields.iter().any(is_non_residue) { Ok(None) } else { square_root(field, value, budget) }
    };
    if let Some(b) = root_of(&quotient)? {
        return Ok(Some([field.zero(), b]));
    }
    let of_height = |height: usize| {
        let boxed = combinations(vec![2 * height + 1; field.dimension()]);
        boxed.filter(move |digits| digits.iter().any(|digit| digit.div_ceil(2) == height))
    };
    for (digits, denominator) in
        (0..).flat_map(of_height).flat_map(|digits| [1, 2, 3].map(|d| (digits.clone(), d))).take(MOST_CANDIDATES)
    {
        budget.check()?;
        let signed =
            |&digit: &usize| if digit % 2 == 1 { BigInt::from(digit / 2 + 1) } else { -BigInt::from(digit / 2) };
        let b = field.assemble(
            &digits.iter().map(|digit| BigRational::new(signed(digit), denominator.into())).collect::<Vec<_>>(),
        );
        if let Some(a) = root_of(&field.sub(c, &field.mul(h, &field.square(&b))))? {
            return Ok(Some([a, b]));
        }
    }
    Ok(None)
}

/// Primes with a root of the modulus, each of which maps the field onto `F_p`.
fn residue_fields(field: &NumberField, budget: &Budget) -> Result<Vec<(PrimeField, u64)>> {
    let mut found = Vec::new();
    for prime in PrimeField::all_from(1000) {
        if found.len() >= FILTER_PRIMES {
            break;
        }
        if let Some(image) = field.image(prime) {
            found
                .extend(roots(image.polynomial_ring(), image.modulus(), budget)?.into_iter().map(|root| (prime, root)));
        }
    }
    Ok(found)
}

/// An interval on which the modulus changes sign and `c ≠ 0` is negative, by bisection.
fn negative_embedding(field: &NumberField, c: &Element, budget: &Budget) -> Result<Option<[BigRational; 2]>> {
    let (ring, modulus) = (field.extension.polynomial_ring(), field.extension.modulus());
    // The sign on a whole interval, where the constant term of the Taylor series outweighs the rest.
    let sign_on = |f: &Element, line: &Element| -> Result<Option<bool>> {
        let series = ring.substitute(f, line, budget)?;
        let rest =
            series.coefficients().iter().skip(1).fold(BigRational::zero(), |sum, c| Rationals.add(&sum, &c.abs()));
        let centre = ring.coefficient(&series, 0);
        Ok(Rationals.sub(&centre.abs(), &rest).is_positive().then(|| centre.is_positive()))
    };
    let height = modulus.coefficients().iter().map(|c| c.numer().bits()).max().unwrap_or(0);
    let mut pending = vec![(BigRational::zero(), BigRational::from(BigInt::ONE << (height + 1)))];
    while let Some((centre, radius)) = pending.pop() {
        budget.check()?;
        let line = ring.polynomial(vec![centre.clone(), radius.clone()]);
        let sign = sign_on(c, &line)?;
        if sign == Some(true) || sign_on(modulus, &line)?.is_some() {
            continue;
        }
        let ends = [&centre - &radius, &centre + &radius];
        let [low, high] = ends.each_ref().map(|end| ring.evaluate(modulus, end));
        if sign == Some(false) && !Rationals.mul(&low, &high).is_positive() {
            return Ok(Some(ends));
        }
        let half = radius / BigInt::from(2);
        pending.extend([(&centre + &half, half.clone()), (centre - &half, half)]);
    }
    Ok(None)
}
