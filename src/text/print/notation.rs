//! How the elements of each ring are written, and the names they are read by.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::names::{is_anonymous, is_same};
use super::sum::{Style, Sum, symbol};
use crate::algebra::{Budget, Field, FiniteField, Result, Ring, RingElement};
use crate::arith::decimal;
use crate::cyclotomic::{CompactPolynomial, Values};
use crate::poly::{Poly, Polynomial, PolynomialRing};
use crate::rings::{ArkField, BigPrimeField, BigResidue, Extension, Integers, NumberField, PrimeField, Rationals};
use crate::text::evaluate::radicals;

/// A ring whose elements can be written. Polynomials over a field with a notation can be parsed as well.
///
/// ```
/// use continuant::{Notation, PolynomialRing, Rationals, Style};
///
/// let ring = PolynomialRing::new(Rationals);
/// assert_eq!(ring.format(&ring.parse("3x^2/4")?, Style::Code), "3/4*X^2");
/// # Ok::<(), continuant::Error>(())
/// ```
pub trait Notation: Ring {
    /// Appends `a` to `out`. A `+` or `-` after the first character marks a sum, which gets brackets in a product.
    fn write(&self, out: &mut String, a: &Self::Element, style: Style);

    /// `a` as a string.
    fn format(&self, a: &Self::Element, style: Style) -> String {
        let mut out = String::new();
        self.write(&mut out, a, style);
        out
    }

    /// The element that `name` stands for. Any other name is the variable.
    fn generator_named(&self, _name: &str) -> Option<Self::Element> {
        None
    }

    /// The sign and magnitude of `a`, if it is written as an integer of one word.
    #[doc(hidden)]
    fn as_word(&self, _a: &Self::Element) -> Option<(bool, u64)> {
        None
    }

    /// The element that `sqrt(n)` stands for, where `n` is not a square.
    #[doc(hidden)]
    fn radical(&self, n: &BigInt, budget: &Budget) -> Result<Option<Self::Element>> {
        let Some(q) = self.size() else { return Ok(None) };
        let generator = self.generator_named("K.1").unwrap_or_else(|| self.one());
        let root = radicals::in_finite_field(self, &q, &generator, &self.integer(n), budget)?;
        let spelling = |a: &Self::Element| Some(self.format(a, Style::Code)).map(|text| (text.len(), text));
        Ok(root.map(|root| std::cmp::min_by_key(self.neg(&root), root, spelling)))
    }

    /// The number of elements of a finite field whose square roots can be read.
    #[doc(hidden)]
    fn size(&self) -> Option<BigUint> {
        None
    }

    /// The bits that every element takes, where all take the same.
    #[doc(hidden)]
    fn storage_bits(&self) -> u64 {
        0
    }

    /// The bits that a product's coefficients gain from a factor with these coefficients.
    #[doc(hidden)]
    fn growth_bits(&self, _coefficients: &[Self::Element]) -> f64 {
        0.0
    }
}

#[inline]
fn write_integer(out: &mut String, n: &BigInt) {
    match n.to_i64() {
        Some(word) => out.push_str(itoa::Buffer::new().format(word)),
        None => {
            out.extend(n.is_negative().then_some('-'));
            decimal::write(out, n.magnitude());
        }
    }
}

fn log2(n: &BigUint) -> f64 {
    n.to_u64().map_or(n.bits() as f64, |word| (word.max(1) as f64).log2())
}

/// The logarithm of the sum of the numerators or of the largest denominator, roughly.
pub fn growth_bits<'a>(fractions: impl IntoIterator<Item = &'a BigRational>) -> f64 {
    let (mut count, mut bits) = (0.0f64, 0.0f64);
    for c in fractions.into_iter().filter(|c| !c.is_zero()) {
        (count, bits) = (count + 1.0, bits.max(log2(c.numer().magnitude())).max(log2(c.denom().magnitude())));
    }
    bits + count.max(1.0).log2()
}

impl Notation for Integers {
    fn write(&self, out: &mut String, a: &BigInt, _: Style) {
        write_integer(out, a);
    }
}

impl Notation for Rationals {
    fn write(&self, out: &mut String, a: &BigRational, style: Style) {
        if a.is_integer() {
            return write_integer(out, a.numer());
        }
        let [open, middle, close] = if style == Style::Latex { ["\\frac{", "}{", "}"] } else { ["", "/", ""] };
        out.extend([if a.is_negative() { "-" } else { "" }, open]);
        decimal::write(out, a.numer().magnitude());
        out.push_str(middle);
        write_integer(out, a.denom());
        out.push_str(close);
    }

    fn growth_bits(&self, coefficients: &[BigRational]) -> f64 {
        growth_bits(coefficients)
    }
}

impl Notation for PrimeField {
    #[inline]
    fn write(&self, out: &mut String, a: &u64, _: Style) {
        out.push_str(itoa::Buffer::new().format(*a));
    }

    #[inline]
    fn as_word(&self, a: &u64) -> Option<(bool, u64)> {
        Some((false, *a))
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.order())
    }
}

impl Notation for BigPrimeField {
    fn write(&self, out: &mut String, a: &BigResidue, _: Style) {
        out.extend(self.coordinates(a).iter().map(BigUint::to_string));
    }

    fn storage_bits(&self) -> u64 {
        self.characteristic().bits()
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.order())
    }
}

/// The basis of a tower over its prime field is written `1, e_1, e_2, …`.
impl<F: ark_ff::Field> Notation for ArkField<F> {
    fn write(&self, out: &mut String, a: &F, style: Style) {
        let mut sum = Sum::new(out, style);
        for (index, c) in self.coordinates(a).iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            sum.term(&symbol(&format!("e_{index}"), style), index.min(1), |out| out.push_str(&c.to_string()));
        }
        sum.finish();
    }

    fn generator_named(&self, name: &str) -> Option<F> {
        let index = name.strip_prefix("e_")?.parse().ok().filter(|index| (1..self.degree()).contains(index))?;
        Some(self.element(&(0..=index).map(|place: usize| u32::from(place == index).into()).collect::<Vec<_>>()))
    }

    fn storage_bits(&self) -> u64 {
        8 * size_of::<F>() as u64
    }

    fn size(&self) -> Option<BigUint> {
        (self.degree() == 1).then(|| self.order())
    }
}

impl<R: Notation> Notation for PolynomialRing<R> {
    fn write(&self, out: &mut String, f: &Poly<R>, style: Style) {
        let (mut sum, variable) = (Sum::new(out, style), symbol(self.variable(), style));
        for (power, c) in f.coefficients().iter().enumerate().rev().filter(|(_, c)| !self.base().is_zero(c)) {
            match self.base().as_word(c) {
                Some((is_negative, magnitude)) => sum.word_term(&variable, power, is_negative, magnitude),
                None => sum.term(&variable, power, |out| self.base().write(out, c, style)),
            }
        }
        sum.finish();
    }
}

impl<R: Notation> PolynomialRing<R> {
    /// `f` as it is written on paper. [`Notation::format`] has the other styles.
    pub fn display(&self, f: &Polynomial<R::Element>) -> String {
        self.format(f, Style::Text)
    }
}

impl<F: Field + Notation> Notation for Extension<F> {
    fn write(&self, out: &mut String, a: &Poly<F>, style: Style) {
        self.polynomial_ring().write(out, a, style);
    }

    fn generator_named(&self, name: &str) -> Option<Poly<F>> {
        let ring = self.polynomial_ring();
        if is_same(name, ring.variable()) || is_anonymous(name) {
            return Some(self.generator());
        }
        ring.base().generator_named(name).map(|c| ring.constant(c))
    }

    fn storage_bits(&self) -> u64 {
        self.modulus().deg() as u64 * self.polynomial_ring().base().storage_bits().max(64)
    }

    fn size(&self) -> Option<BigUint> {
        Some(self.polynomial_ring().base().size()?.pow(self.modulus().deg() as u32))
    }
}

impl Notation for NumberField {
    fn write(&self, out: &mut String, a: &Self::Element, style: Style) {
        self.extension.write(out, a, style);
    }

    fn generator_named(&self, name: &str) -> Option<Self::Element> {
        let imaginary_unit = || self.radical(&BigInt::NEG_ONE, &Budget::default()).ok()?;
        self.extension.generator_named(name).or_else(|| matches!(name, "i" | "I").then(imaginary_unit)?)
    }

    fn radical(&self, n: &BigInt, budget: &Budget) -> Result<Option<Self::Element>> {
        radicals::in_number_field(self, n, budget)
    }

    fn storage_bits(&self) -> u64 {
        self.extension.storage_bits()
    }

    fn growth_bits(&self, coefficients: &[Self::Element]) -> f64 {
        let reductions = coefficients.iter().map(Polynomial::deg).max().unwrap_or(0) as f64;
        let own = growth_bits(coefficients.iter().flat_map(Polynomial::coefficients));
        own + reductions.min(1.0) * growth_bits(self.extension.modulus().coefficients())
    }
}

impl<R: Notation> fmt::Display for RingElement<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.ring().format(self, Style::Text))
    }
}

impl CompactPolynomial {
    /// The polynomial as a string in the variable `X`.
    pub fn format(&self, style: Style) -> String {
        let mut out = String::with_capacity(12 * self.values.len());
        let mut sum = Sum::new(&mut out, style);
        if let Values::Words(words) = &self.values {
            for (index, c) in words.iter().enumerate().rev().filter(|&(_, &c)| c != 0) {
                sum.word_term("X", self.offset + index * self.stride, *c < 0, c.unsigned_abs());
            }
        } else {
            self.terms().rev().for_each(|(power, c)| sum.term("X", power, |out| write_integer(out, &c)));
        }
        sum.finish();
        out
    }
}

impl fmt::Display for CompactPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}
