//! The results of `factor`.

use std::collections::HashSet;

use num_integer::Integer;
use num_traits::{One, Signed};

use super::arithmetic::Poly;
use super::audit::{Audit, Finding, Saved, need};
use crate::query::question::base::{Base, Integrality, Scalars, over_field};
use crate::{
    BigInt, FactorField, Integers, Notation, Polynomial, PolynomialRing, Rationals, Ring, Style, is_probable_prime,
};

type Powers<E> = Vec<(E, usize)>;

pub fn factors(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let (input, unit, powers) = (need!(saved.input)?, need!(saved.unit)?, need!(saved.factors)?);
    let is_form = audit.form_degree.is_some();
    audit.require("a multiplicity", powers.iter().all(|&(_, multiplicity)| multiplicity > 0))?;
    if let Scalars::Rational(Integrality::Integers) = base.scalars {
        let ring = PolynomialRing::new(Rationals);
        let ([m, unit], powers) = (audit.read_pair(&ring, &[input, unit])?, read_powers(audit, &ring, &powers)?);
        let all = || powers.iter().map(|(f, _)| f).chain([&m, &unit]);
        audit.require("the domain", all().all(Polynomial::is_integral))?;
        if !all().all(Polynomial::is_constant) || (powers.is_empty() && is_form) {
            let content = |f: &Poly<Rationals>| f.coefficients().iter().fold(BigInt::ZERO, |gcd, c| gcd.gcd(c.numer()));
            audit.claim("the content of each factor", powers.iter().all(|(f, _)| content(f).is_one()))?;
            return irreducibles(audit, &ring, [m, unit], &powers);
        }
        let integer = |f: &Poly<Rationals>| f.leading().map(|c| c.to_integer()).unwrap_or_default();
        let powers = powers.iter().map(|(p, exponent)| (integer(p), *exponent)).collect();
        return primes(audit, [integer(&m), integer(&unit)], powers);
    }
    over_field!(base, |field| {
        let ring = audit.polynomials(field)?;
        let (pair, powers) = (audit.read_pair(&ring, &[input, unit])?, read_powers(audit, &ring, &powers)?);
        irreducibles(audit, &ring, pair, &powers)
    }, else audit.wrong_domain())
}

fn read_powers<F: FactorField + Notation>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    powers: &Powers<String>,
) -> Finding<Powers<Poly<F>>> {
    powers.iter().map(|(formula, multiplicity)| Ok((audit.read(ring, formula)?, *multiplicity))).collect()
}

/// By halves, so that many small factors cost no more than a few large ones.
fn product<R: Ring>(ring: &R, powers: &[(R::Element, usize)]) -> R::Element {
    match powers {
        [] => ring.one(),
        [(base, exponent)] => ring.pow(base, &(*exponent).into()),
        _ => ring.mul(&product(ring, &powers[..powers.len() / 2]), &product(ring, &powers[powers.len() / 2..])),
    }
}

fn primes(audit: &mut Audit, [n, unit]: [BigInt; 2], powers: Powers<BigInt>) -> Finding {
    // The sizes are compared first, so that a forged exponent is never raised to.
    let least_bits = |(p, exponent): &(BigInt, usize)| u128::from(p.bits().saturating_sub(1)) * *exponent as u128;
    let is_plausible =
        powers.iter().all(|(p, _)| *p > BigInt::ONE) && powers.iter().map(least_bits).sum::<u128>() < n.bits().into();
    audit.claim("the product", is_plausible && unit.abs().is_one() && unit * product(&Integers, &powers) == n)?;
    let distinct: HashSet<_> = powers.iter().map(|(p, _)| p).collect();
    audit.require("the list of factors", distinct.len() == powers.len())?;
    for (p, _) in &powers {
        audit.claim("the primality", is_probable_prime(p.magnitude(), audit.budget)?)?;
    }
    Ok(())
}

fn irreducibles<F: FactorField + Notation>(
    audit: &mut Audit,
    ring: &PolynomialRing<F>,
    [m, unit]: [Poly<F>; 2],
    powers: &Powers<Poly<F>>,
) -> Finding {
    let degree =
        |(f, multiplicity): &(Poly<F>, usize)| Some(f.degree().filter(|&n| n > 0)? as u128 * *multiplicity as u128);
    let total_degree: Option<u128> = powers.iter().map(degree).sum();
    let is_plausible = unit.degree() == Some(0) && !m.is_zero() && total_degree == m.degree().map(|n| n as u128);
    audit.claim("the product", is_plausible && ring.equals(&ring.mul(&unit, &product(ring, powers)), &m))?;
    let distinct: HashSet<_> =
        powers.iter().map(|(f, _)| Ok(ring.format(&ring.monic(f)?, Style::Code))).collect::<Finding<_>>()?;
    audit.require("the list of factors", distinct.len() == powers.len())?;
    for (f, _) in powers {
        let is_irreducible = f.degree() == Some(1) || ring.is_irreducible(f, audit.budget)?;
        audit.recomputed("the irreducibility", is_irreducible)?;
    }
    Ok(())
}
