//! Sums of terms that are plainly not negative on an interval `[a, b]`, and the shortest way to write them.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::hash_key;
use crate::poly::PolynomialRing;
use crate::real::Interval;
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{RationalPolynomial, Rationals};

/// What a reader pays for one more term, in characters.
pub const TERM_PRICE: usize = 4;

pub fn ring() -> PolynomialRing<Rationals> {
    PolynomialRing::new(Rationals)
}

/// `x − a` and `b − x`, or 1 for an end that is infinite.
pub fn end_factors(on: &Interval) -> [RationalPolynomial; 2] {
    let (ring, [a, b]) = (ring(), on.ends());
    let distance = |end: &BigRational| ring.trimmed(vec![-end, BigRational::one()]);
    [a.map(distance), b.map(|b| ring.neg(&distance(b)))].map(|factor| factor.unwrap_or_else(|| ring.one()))
}

/// `(x − a)^i·(b − x)^j` for the exponents `[i, j]`.
pub fn end_product(on: &Interval, exponents: [usize; 2]) -> RationalPolynomial {
    let (ring, [lower, upper]) = (ring(), end_factors(on));
    ring.mul(&ring.power(&lower, exponents[0] as u64), &ring.power(&upper, exponents[1] as u64))
}

/// `weight·(x − a)^i·(b − x)^j·(x^shift·Π factor^exponent)²`, with a positive weight.
#[derive(Clone, Debug)]
pub struct Square {
    pub weight: BigRational,
    /// `[i, j]`.
    pub ends: [usize; 2],
    pub shift: usize,
    /// None is constant, or vanishes at 0.
    pub factors: Vec<(RationalPolynomial, usize)>,
}

impl Square {
    pub fn constant(weight: BigRational) -> Self {
        Self { weight, ends: [0, 0], shift: 0, factors: Vec::new() }
    }

    pub fn monomial(weight: BigRational, shift: usize) -> Self {
        Self { shift, ..Self::constant(weight) }
    }

    /// Multiplies by the square of `f^exponent`.
    pub fn times_square(mut self, f: &RationalPolynomial, exponent: usize) -> Self {
        let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
        let rest = ring().trimmed(f.coefficients()[zeros..].to_vec());
        self.shift += zeros * exponent;
        if rest.is_constant() {
            self.weight = Rationals.mul(&self.weight, &Rationals.pow(&ring().lead(&rest), &(2 * exponent).into()));
        } else if let Some((_, own)) = self.factors.iter_mut().find(|(known, _)| ring().equals(known, &rest)) {
            *own += exponent;
        } else if exponent > 0 {
            self.factors.push((rest, exponent));
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let product = Self {
            weight: Rationals.mul(&self.weight, &other.weight),
            ends: [0, 1].map(|side| self.ends[side] + other.ends[side]),
            shift: self.shift + other.shift,
            factors: self.factors.clone(),
        };
        other.factors.iter().fold(product, |product, (f, exponent)| product.times_square(f, *exponent))
    }

    /// Whether its only zeros are ends that the interval leaves out.
    pub fn is_plainly_positive(&self, on: &Interval) -> bool {
        let is_clear =
            |(end, exponent): (Option<&BigRational>, usize)| exponent == 0 || end.is_none_or(|end| !on.contains(end));
        self.shift == 0 && self.factors.is_empty() && on.ends().into_iter().zip(self.ends).all(is_clear)
    }

    /// The power of `x` that divides it plainly, and the rest multiplied out.
    pub fn expanded(&self, end_factors: &[RationalPolynomial; 2]) -> (usize, RationalPolynomial) {
        let (ring, mut shift) = (ring(), 2 * self.shift);
        let mut powers: Vec<_> = self.factors.iter().map(|(f, exponent)| ring.pow(f, &(2 * exponent).into())).collect();
        for (factor, &exponent) in end_factors.iter().zip(&self.ends).filter(|&(_, &exponent)| exponent > 0) {
            match *factor == ring.monomial(1) {
                true => shift += exponent,
                false => powers.push(ring.pow(factor, &exponent.into())),
            }
        }
        (shift, ring.scale(&self.weight, &ring.product(&powers)))
    }

    /// About the number of characters, without spaces and product signs.
    fn length(&self, end_lengths: [usize; 2]) -> usize {
        // The multiplier has the odd power of an end's factor, and the base has the rest.
        let of_end = |(exponent, length): (usize, usize)| {
            (exponent % 2 + (exponent / 2).min(1)) * (length + 2) + power_length(exponent / 2).saturating_sub(1)
        };
        let of_factor =
            |(f, exponent): &(RationalPolynomial, usize)| polynomial_length(f) + 1 + power_length(*exponent);
        let ends: usize = self.ends.into_iter().zip(end_lengths).map(of_end).sum();
        TERM_PRICE
            + fraction_length(&self.weight)
            + ends
            + power_length(self.shift)
            + self.factors.iter().map(of_factor).sum::<usize>()
    }

    /// Moves constants between the weight and the factors, and squares of `x − a` and `b − x` to the ends.
    fn shortened(mut self, end_factors: &[RationalPolynomial; 2]) -> Self {
        let ring = ring();
        for (f, exponent) in std::mem::take(&mut self.factors) {
            let weight_beside = |g: &RationalPolynomial| {
                let ratio = Rationals.mul(&ring.lead(&f), &ring.lead(g).recip());
                Rationals.mul(&self.weight, &Rationals.pow(&ratio, &(2 * exponent).into()))
            };
            let monic = ring.scale(&ring.lead(&f).recip(), &f);
            let is_associate =
                |end: &RationalPolynomial| ring.equals(end, &monic) || ring.equals(&ring.neg(end), &monic);
            if let Some(side) = end_factors.iter().position(is_associate) {
                self.weight = weight_beside(&monic);
                self.ends[side] += 2 * exponent;
                continue;
            }
            let as_it_is = if ring.lead(&f).is_negative() { ring.neg(&f) } else { f.clone() };
            let choices = [monic, from_integers(&to_primitive(&f)), as_it_is].map(|g| (weight_beside(&g), g));
            let price = |(weight, g): &(BigRational, RationalPolynomial)| {
                polynomial_length(g) + if weight.is_one() { 0 } else { fraction_length(weight) + 2 }
            };
            if let Some((weight, g)) = choices.into_iter().min_by_key(price) {
                self = Self { weight, ..self }.times_square(&g, exponent);
            }
        }
        if let Some(side) = end_factors.iter().position(|end| end.deg() == 1 && end.coefficients()[0].is_zero()) {
            self.ends[side] += 2 * std::mem::take(&mut self.shift);
        }
        self
    }
}

/// Some terms, and the rest of the polynomial, which seems to be positive.
pub type Start = (Vec<Square>, RationalPolynomial);

/// A sum of squares on one interval, with like terms collected.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub squares: Vec<Square>,
    pub length: usize,
}

impl Certificate {
    pub fn new(squares: impl IntoIterator<Item = Square>, on: &Interval) -> Self {
        let (ends, mut collected, mut places) = (end_factors(on), Vec::<Square>::new(), HashMap::new());
        for square in
            squares.into_iter().filter(|square| !square.weight.is_zero()).map(|square| square.shortened(&ends))
        {
            let factors = Vec::from_iter(square.factors.iter().map(|(f, power)| (hash_key(f.coefficients()), *power)));
            let place = *places.entry((square.ends, square.shift, factors)).or_insert(collected.len());
            match collected.get_mut(place) {
                Some(like) => like.weight = Rationals.add(&like.weight, &square.weight),
                None => collected.push(square),
            }
        }
        let end_lengths = ends.each_ref().map(polynomial_length);
        Self { length: collected.iter().map(|square| square.length(end_lengths)).sum(), squares: collected }
    }

    pub fn is_strict(&self, on: &Interval) -> bool {
        self.squares.iter().any(|square| square.is_plainly_positive(on))
    }

    pub fn times(&self, other: &[Square], on: &Interval) -> Self {
        Self::new(self.squares.iter().flat_map(|own| other.iter().map(|square| own.times(square))), on)
    }
}

/// The polynomial that the squares add up to.
pub fn total(squares: &[Square], on: &Interval, budget: &Budget) -> Result<RationalPolynomial> {
    let (ring, ends, mut sum) = (ring(), end_factors(on), Vec::new());
    // A chart gives a term for each k with the powers k and n − k of the ends.
    let is_from_chart =
        |square: &&Square| square.shift == 0 && square.factors.is_empty() && square.ends[0].min(square.ends[1]) > 1;
    let (from_chart, others): (Vec<_>, Vec<_>) = squares.iter().partition(is_from_chart);
    if !from_chart.is_empty() {
        sum = sum_over(&from_chart, [0, 0], &ends, budget)?.into_coefficients();
    }
    for square in others {
        budget.check()?;
        let (shift, rest) = square.expanded(&ends);
        sum.resize(sum.len().max(shift + rest.len()), BigRational::zero());
        ring.add_into(&mut sum[shift..], rest.coefficients());
    }
    Ok(ring.trimmed(sum))
}

/// The sum of terms that are products of the ends, over the powers that are `taken` out of them all. Each half has its
/// common powers taken out, so that only O(log n) products are long.
fn sum_over(
    squares: &[&Square],
    taken: [usize; 2],
    ends: &[RationalPolynomial; 2],
    budget: &Budget,
) -> Result<RationalPolynomial> {
    budget.check()?;
    let ring = ring();
    let common = [0, 1].map(|side| squares.iter().map(|square| square.ends[side]).min().unwrap_or(taken[side]));
    let inner = match squares.split_at(squares.len() / 2) {
        ([], only) => ring.trimmed(only.iter().map(|square| square.weight.clone()).collect()),
        (left, right) => ring.add(&sum_over(left, common, ends, budget)?, &sum_over(right, common, ends, budget)?),
    };
    Ok((0..2)
        .fold(inner, |product, side| ring.mul(&product, &ring.power(&ends[side], (common[side] - taken[side]) as u64))))
}

fn digits(n: &BigInt) -> usize {
    // A bit is worth log₁₀ 2, about 3/10 of a digit.
    n.magnitude().to_u64().map_or(n.bits() as usize * 3 / 10 + 1, |word| word.max(1).ilog10() as usize + 1)
}

pub fn fraction_length(c: &BigRational) -> usize {
    digits(c.numer()) + if c.is_integer() { 0 } else { 1 + digits(c.denom()) }
}

pub fn power_length(exponent: usize) -> usize {
    if exponent <= 1 { exponent } else { 3 + exponent.ilog10() as usize }
}

pub fn polynomial_length(f: &RationalPolynomial) -> usize {
    let terms = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    let length = |(power, c): (usize, &BigRational)| {
        let is_unwritten = power > 0 && c.is_integer() && c.numer().magnitude().is_one();
        1 + power_length(power) + if is_unwritten { 0 } else { fraction_length(c) }
    };
    terms.map(length).sum::<usize>().saturating_sub(1)
}

/// The length at which a method that works from the coefficients is given up: twice that of `f`, and a line of text.
pub fn max_useful_length(f: &RationalPolynomial) -> usize {
    const LINE: usize = 100;
    2 * polynomial_length(f) + LINE
}
