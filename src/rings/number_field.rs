//! Number fields: the generic extension of Q, with its divisions done modulo primes.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::reconstruct::{GlobalField, images};
use super::{Extension, PrimeField, Rationals};
use crate::algebra::cutoffs::Cutoffs;
use crate::algebra::hooks::ModularDivision;
use crate::algebra::{Budget, Field, Involution, Ring};
use crate::arith::fractions::clear_denominators;
use crate::poly::{Polynomial, PolynomialRing};

type Element = Polynomial<BigRational>;

/// The field `Q[a]/(modulus)`. Its elements are polynomials in the generator, as in an [`Extension`].
///
/// ```
/// use continuant::{Budget, NumberField, PolynomialRing, Rationals, Ring};
///
/// let ring = PolynomialRing::new(Rationals).with_variable("a");
/// let field = NumberField::new(&ring, &ring.parse("a^2 - 2")?, &Budget::default())?;
/// assert_eq!(field.square(&field.extension().generator()), field.small(2));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct NumberField {
    pub(crate) extension: Extension<Rationals>,
}

impl NumberField {
    /// The field as an extension of Q, which knows its modulus and generator.
    pub fn extension(&self) -> &Extension<Rationals> {
        &self.extension
    }

    pub(crate) fn rational(&self, c: BigRational) -> Element {
        self.extension.polynomial_ring().constant(c)
    }
}

/// The same field with the generator `b = scale·a`, which is an algebraic integer.
pub(crate) struct IntegralModel {
    pub modulus: Polynomial<BigInt>,
    pub scale: BigInt,
}

impl IntegralModel {
    pub fn of(field: &NumberField) -> Self {
        let (ring, modulus) = (field.extension.polynomial_ring(), field.extension.modulus());
        let scale = clear_denominators(modulus.coefficients()).1;
        let scaled = ring.with_roots_times(modulus, &scale.clone().into());
        Self {
            modulus: Polynomial { coefficients: scaled.coefficients().iter().map(BigRational::to_integer).collect() },
            scale,
        }
    }

    /// A polynomial in `a` as one in `b`.
    pub fn in_b(&self, c: &Element) -> Element {
        Self::at_multiple(c, &BigRational::from(self.scale.clone()).recip())
    }

    pub fn in_a(&self, c: &Element) -> Element {
        Self::at_multiple(c, &self.scale.clone().into())
    }

    fn at_multiple(c: &Element, ratio: &BigRational) -> Element {
        let powers = std::iter::successors(Some(Rationals.one()), |power| Some(Rationals.mul(power, ratio)));
        Polynomial {
            coefficients: c.coefficients().iter().zip(powers).map(|(c, power)| Rationals.mul(c, &power)).collect(),
        }
    }
}

impl Ring for NumberField {
    type Element = Element;

    fn zero(&self) -> Element {
        self.extension.zero()
    }

    fn equals(&self, a: &Element, b: &Element) -> bool {
        self.extension.equals(a, b)
    }

    fn one(&self) -> Element {
        self.extension.one()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.extension.add(a, b)
    }

    fn neg(&self, a: &Element) -> Element {
        self.extension.neg(a)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.extension.mul(a, b)
    }

    fn inverse(&self, a: &Element) -> Option<Element> {
        if a.deg() <= 2 {
            return self.extension.inverse(a);
        }
        self.quotient(&[self.one()], std::slice::from_ref(a), &Budget::default()).ok()??.pop()
    }

    fn integer(&self, n: &BigInt) -> Element {
        self.extension.integer(n)
    }

    fn canonicalise(&self, elements: &mut [Element]) {
        self.extension.canonicalise(elements);
    }

    fn bits(&self, a: &Element) -> u64 {
        self.extension.polynomial_ring().bits(a)
    }

    fn has_generator(&self, name: &str) -> bool {
        self.extension.has_generator(name)
    }

    fn make_way_for(&mut self, variable: &str) {
        self.extension.make_way_for(variable);
    }

    fn convolve(&self, a: &[Element], b: &[Element]) -> Option<Vec<Element>> {
        self.extension.convolve(a, b)
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self.extension.is_same_ring(&other.extension)
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs { transform: Cutoffs::EXTENSION.transform, ..Cutoffs::GROWING }
    }
}

impl Involution for NumberField {}

impl Field for NumberField {
    fn modular_division(&self) -> Option<&dyn ModularDivision<Element>> {
        Some(self)
    }
}

impl GlobalField for NumberField {
    type Image = Extension<PrimeField>;

    fn dimension(&self) -> usize {
        self.extension.modulus().deg()
    }

    fn to_rationals(&self, a: &Element) -> Vec<BigRational> {
        self.extension.polynomial_ring().padded(a, self.dimension())
    }

    fn assemble(&self, coordinates: &[BigRational]) -> Element {
        self.extension.polynomial_ring().polynomial(coordinates.to_vec())
    }

    /// A prime must not divide the discriminant, or else an algebraic integer could have it in a denominator.
    fn image(&self, prime: PrimeField) -> Option<Self::Image> {
        let ring = PolynomialRing::new(prime);
        let modulus = ring.polynomial(images(&prime, &clear_denominators(self.extension.modulus().coefficients()))?);
        let is_separable = ring.gcd(&modulus, &ring.derivative(&modulus), &Budget::default()).ok()?.is_constant();
        is_separable.then(|| Extension::unchecked(ring, modulus))
    }
}
