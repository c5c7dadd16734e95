//! From the arguments in the name of a field to its generator and modulus.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Signed;

use super::sizes::{Reader, arguments, integer, prime_power, split_outside_brackets};
use crate::algebra::{Budget, Error, Result, Ring, limits};
use crate::arith::modular::exact_sqrt;
use crate::cyclotomic::cyclotomic_degree;
use crate::poly::PolynomialRing;
use crate::rings::{Extension, PrimeField, RationalPolynomial, Rationals};
use crate::text::read::tokens::{keyword, name};
use crate::text::{Domain, Notation, Style};

const QUOTES: [char; 3] = ['\'', '"', ' '];

/// The name in an argument such as `b`, `'b'` or `name="b"`.
pub fn generator_in(argument: &str) -> Option<&str> {
    let (key, value) = argument.split_once('=').unwrap_or(("name", argument));
    let word = value.trim_matches(QUOTES);
    (matches!(key.trim(), "name" | "names" | "var") && name(word).is_ok_and(|(rest, _)| rest.is_empty()))
        .then_some(word)
}

fn extension(characteristic: Option<BigUint>, generator: &str, modulus: &RationalPolynomial) -> Domain {
    let modulus = PolynomialRing::new(Rationals).with_variable(generator).format(modulus, Style::Code);
    Domain::Extension { characteristic, generator: generator.to_owned(), modulus }
}

/// `(9)`, `(3^2)`, Magma's `(3, 2)`, and Sage's `((3, 2))` and `(9, 'b', modulus=x^2+1)`.
pub fn finite_field(text: &str, generator: Option<&str>, read: Reader) -> Result<Option<Domain>> {
    let mut given = arguments(text).unwrap_or_else(|| vec![text]);
    if let Some(pair) = arguments(given[0]).filter(|pair| pair.len() == 2) {
        given.splice(..1, pair);
    }
    let ((characteristic, mut degree), mut generator, mut modulus) =
        (prime_power(&integer(given[0], read)?)?, generator, None);
    for argument in &given[1..] {
        match argument.split_once('=').map(|(key, value)| (key.trim(), value.trim_matches(QUOTES))) {
            _ if generator_in(argument).is_some() => generator = generator_in(argument),
            Some((key @ ("modulus" | "irreducible_poly"), value)) => modulus = Some((key, value)),
            Some(("repr" | "impl" | "implementation" | "proof", _)) => {}
            Some(_) => return Ok(None),
            None => degree = usize::try_from(integer(argument, read)? * degree).unwrap_or(usize::MAX),
        }
    }
    let Some((key, value)) = modulus else {
        return Ok(Some(Domain::Finite { characteristic, degree, generator: generator.map(str::to_owned) }));
    };
    if value == "conway" {
        return with_conway_polynomial(characteristic, degree, generator.unwrap_or("a")).map(Some);
    }
    let modulus = read_modulus(key, value, &characteristic, read)?;
    if modulus.degree() != Some(degree) {
        return Err(Error::Unsupported("the degree of the modulus does not fit the size of the field"));
    }
    Ok(Some(extension(Some(characteristic), generator.unwrap_or("a"), &modulus)))
}

/// Sage lists coefficients from the constant up. galois lists them from the top, or packs them as digits in base `p`.
fn read_modulus(key: &str, value: &str, p: &BigUint, read: Reader) -> Result<RationalPolynomial> {
    if value.starts_with('[') {
        return read(&format!("{}({value})", if key == "modulus" { "Polrev" } else { "Pol" }));
    }
    let modulus = read(value)?;
    let [code] = modulus.coefficients() else { return Ok(modulus) };
    limits::EXTENSION_DEGREE.check(code.numer().bits() / p.bits())?;
    let shifts = std::iter::successors(Some(code.numer().magnitude().clone()), |rest| (rest >= p).then(|| rest / p));
    Ok(PolynomialRing::new(Rationals).polynomial(shifts.map(|rest| BigInt::from(rest % p).into()).collect()))
}

/// `Finite Field in b of size 3^2`, where Sage uses the Conway polynomial whatever the name.
pub fn sage_finite_field(size: &str, generator: String, read: Reader) -> Result<Domain> {
    let q = integer(size, read)?;
    let (characteristic, degree) = prime_power(&q)?;
    if q.bits() <= 24 || generator == format!("z{degree}") {
        return Ok(Domain::Finite { characteristic, degree, generator: Some(generator) });
    }
    with_conway_polynomial(characteristic, degree, &generator)
}

fn with_conway_polynomial(p: BigUint, degree: usize, generator: &str) -> Result<Domain> {
    let word = u64::try_from(&p).map_err(|_| Error::Unsupported("give the modulus, as in GF(3)[a]/(a^2+1)"))?;
    let field = Extension::conway(PrimeField::new(word)?, degree, &Budget::default())?;
    let modulus = PolynomialRing::new(Rationals).map(field.modulus(), |&c| BigInt::from(c).into());
    Ok(extension(Some(p), generator, &modulus))
}

pub fn number_field(modulus: &str, generator: &str, read: Reader) -> Result<Domain> {
    Ok(extension(None, generator, &read(modulus)?))
}

pub fn quadratic_field(d: &BigInt, generator: Option<&str>) -> Result<Domain> {
    if exact_sqrt(d).is_some() {
        return Err(Error::Reducible);
    }
    let generator = generator.unwrap_or(if *d == BigInt::NEG_ONE { "i" } else { "a" }).to_owned();
    Ok(Domain::Extension { characteristic: None, modulus: format!("{generator}^2 - ({d})"), generator })
}

pub fn cyclotomic_field(order: &BigInt, generator: Option<&str>) -> Result<Domain> {
    let order = if order.is_negative() { 0 } else { u64::try_from(order).unwrap_or(u64::MAX) };
    limits::EXTENSION_DEGREE.check(cyclotomic_degree(order)?)?;
    let generator = generator.map_or_else(|| format!("zeta{order}"), str::to_owned);
    Ok(Domain::Extension { characteristic: None, modulus: format!("Phi({order}, {generator})"), generator })
}

/// What follows `QQ`: `(i)`, SymPy's `_I`, `(zeta5)`, `(2^(1/3))`, or any number of square roots.
pub fn adjoined(text: &str, generator: Option<&str>, read: Reader) -> Result<Option<Domain>> {
    let Some(given) = arguments(text).or_else(|| Some(vec![text.strip_prefix('_')?])) else { return Ok(None) };
    // A sum of square roots generates the same field as they all do.
    let terms: Vec<_> =
        given.iter().flat_map(|argument| split_outside_brackets(argument, '+').unwrap_or_default()).collect();
    if let [only] = terms[..] {
        if let Ok((index, _)) = keyword("zeta")(only) {
            return cyclotomic_field(&integer(index.trim_start_matches('_'), read)?, generator).map(Some);
        }
        if let Some((radicand, index)) = radical(only, read)?.filter(|(_, index)| *index != 2) {
            limits::EXTENSION_DEGREE.check(index)?;
            return number_field(&format!("x^{index} - ({radicand})"), generator.unwrap_or("a"), read).map(Some);
        }
    }
    let mut radicands = Vec::new();
    for term in terms {
        let Some((radicand, 2)) = radical(term, read)? else { return Ok(None) };
        radicands.push(radicand);
    }
    match &independent(radicands)?[..] {
        [] => Err(Error::Reducible),
        [d] => quadratic_field(d, generator).map(Some),
        several => Ok(Some(extension(None, generator.unwrap_or("a"), &minimal_polynomial_of_sum(several)))),
    }
}

/// The radicand and the index of `i`, `sqrt(2)` or `2^(1/3)`.
fn radical(text: &str, read: Reader) -> Result<Option<(BigInt, u64)>> {
    if text.eq_ignore_ascii_case("i") || text == "%i" {
        return Ok(Some((BigInt::NEG_ONE, 2)));
    }
    if let Ok((radicand, _)) = keyword("sqrt")(text) {
        return Ok(Some((integer(radicand, read)?, 2)));
    }
    let Some((base, exponent)) = text.rsplit_once('^').or_else(|| text.rsplit_once("**")) else { return Ok(None) };
    let exponent = read(exponent)?;
    let [exponent] = exponent.coefficients() else { return Ok(None) };
    let index = u64::try_from(exponent.denom()).ok().filter(|_| *exponent.numer() == BigInt::ONE);
    index.map(|index| Ok((integer(base, read)?, index))).transpose()
}

/// Those whose square root is not in the field of the ones before: no product of those makes it a square.
fn independent(radicands: Vec<BigInt>) -> Result<Vec<BigInt>> {
    let (mut kept, mut products) = (Vec::new(), vec![BigInt::ONE]);
    for d in radicands {
        if products.iter().all(|product| exact_sqrt(&(product * &d)).is_none()) {
            limits::EXTENSION_DEGREE.check(2 * products.len())?;
            limits::COEFFICIENT_BITS.check(d.bits() * products.len().pow(2) as u64)?;
            products.extend(products.clone().into_iter().map(|product| product * &d));
            kept.push(d);
        }
    }
    Ok(kept)
}

/// With `f(X + √d) = u + v·√d`, adding `√d` to the roots of `f` gives those of `u² − d·v²`.
fn minimal_polynomial_of_sum(radicands: &[BigInt]) -> RationalPolynomial {
    let ring = PolynomialRing::new(Rationals);
    let x = ring.monomial(1);
    radicands.iter().map(|d| ring.integer(d)).fold(x.clone(), |f, d| {
        let horner = |[u, v]: [RationalPolynomial; 2], c: &BigRational| {
            let rational_part = ring.add(&ring.mul(&u, &x), &ring.mul(&v, &d));
            [ring.add(&rational_part, &ring.constant(c.clone())), ring.add(&ring.mul(&v, &x), &u)]
        };
        let [u, v] = f.coefficients().iter().rev().fold([ring.zero(), ring.zero()], horner);
        ring.sub(&ring.square(&u), &ring.mul(&d, &ring.square(&v)))
    })
}
