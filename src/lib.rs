//! Writes polynomials and integers as sums of squares, exactly, or proves that it cannot be done.
//!
//! ```
//! use continuant::{PolynomialRing, Rationals, two_squares};
//!
//! let ring = PolynomialRing::new(Rationals);
//! let m = ring.parse("2X^4 - 2X^3 + 3X^2 - 2X + 1")?;
//! let found = two_squares(&ring, &m)?.yes().expect("it is a sum of two squares");
//! assert_eq!([ring.display(&found.x), ring.display(&found.y)], ["X^2 - X + 1", "X^2"]);
//! # Ok::<(), continuant::Error>(())
//! ```
//!
//! The crate implements Delorme and Pineda-Villavicencio's *Continuants and some decompositions into squares*,
//! Integers 15 (2015), A3. Names such as P–2 and Algorithm 2 are that paper's.
//!
//! # Rings are values
//!
//! A [`Ring`] does the arithmetic and its elements are plain data, as in `field.mul(&a, &b)`. So one algorithm
//! serves a prime typed at run time, an extension and an ark-ff type.
//!
//! | ring | type |
//! | --- | --- |
//! | Z, Q | [`Integers`], [`Rationals`] |
//! | `F_p` | [`PrimeField`] below 2^64, [`BigPrimeField`] of any size, [`ArkField`] |
//! | `F_q`, number fields | [`Extension`], [`NumberField`] |
//! | `R[X]` | [`PolynomialRing`] |
//! | `Z[i]`, `Z[j]`, `Z[√2]` and other orders, quaternions | [`QuadraticOrder`], [`Hurwitz`] |
//!
//! A [`RingElement`] carries its ring, and so has the operators:
//!
//! ```
//! use continuant::{Budget, PolynomialRing, PrimeField, RingElement};
//!
//! let ring = PolynomialRing::new(PrimeField::new(7)?);
//! let x = &RingElement::new(&ring, ring.generator());
//! let f = (x * x - 2) * (x - 1).pow(2);
//! assert_eq!(ring.roots(&f, &Budget::default())?, [(1, 2), (3, 1), (4, 1)]);
//! # Ok::<(), continuant::Error>(())
//! ```
//!
//! # Polynomials
//!
//! These are methods of [`PolynomialRing`].
//!
//! | for | use |
//! | --- | --- |
//! | making one | [`parse`](PolynomialRing::parse), [`polynomial`](PolynomialRing::polynomial), [`generator`](PolynomialRing::generator) |
//! | values and substitution | [`evaluate`](PolynomialRing::evaluate), [`compose`](PolynomialRing::compose), [`derivative`](PolynomialRing::derivative) |
//! | normal forms | [`monic`](PolynomialRing::monic), [`content`](PolynomialRing::content), [`primitive_part`](PolynomialRing::primitive_part) |
//! | division | [`div_rem`](EuclideanRing::div_rem), [`gcd`](PolynomialRing::gcd), [`extended_gcd`](PolynomialRing::extended_gcd) |
//! | arithmetic modulo a polynomial | [`pow_mod`](PolynomialRing::pow_mod), [`inverse_mod`](PolynomialRing::inverse_mod) |
//! | common and repeated roots | [`resultant`](PolynomialRing::resultant), [`discriminant`](PolynomialRing::discriminant) |
//! | factors | [`is_irreducible`](PolynomialRing::is_irreducible), [`square_free_decomposition`](PolynomialRing::square_free_decomposition), and the function [`factor`] |
//! | roots | [`roots`](PolynomialRing::roots) in the field, and [`real_roots`](PolynomialRing::real_roots), each a [`RealRoot`] to refine and compare |
//!
//! # Questions
//!
//! | for | use |
//! | --- | --- |
//! | `m = x² + h·y²`, Algorithm 2, Leahey's criterion | [`two_squares`], [`TwoSquares`], [`census`] |
//! | a proof that a polynomial is positive | [`Inequality`] |
//! | a proof of any algebraic statement in one variable | [`Statement`] |
//! | where an equation or an inequality holds | [`Condition`] |
//! | the minimum or the maximum of a rational function | [`Objective`] |
//! | as few squares as possible | [`fewest_squares`] |
//! | three and four squares | [`three_squares`], [`four_squares`], [`descent`], [`count_four_squares`] |
//! | cyclotomic polynomials | [`cyclotomic`], [`cyclotomic_row`] |
//! | continuants, Algorithm 1 | [`continuant`], [`euclid`], [`root`], [`lift`] |
//! | the primes of an integer | [`factor_integer`], [`is_probable_prime`] |
//! | text | [`PolynomialRing::parse`], [`Expression`], [`Formula`], [`Domain`], [`Notation`] |
//! | any command by name, with a domain chosen at run time | the module `query` |
//!
//! # Answers
//!
//! An [`Answer`] is yes with an identity, no with a [`Witness`], or unknown with a reason. Every identity is
//! multiplied out before it is returned. Bad input is an [`Error`], and a [`Budget`] limits the time.
//!
//! Primality above 2^64 is probable (Baillie–PSW). Nothing here runs in constant time, so keep secrets out of it.

mod algebra;
mod arith;
mod cyclotomic;
mod euclid;
mod factor;
mod poly;
mod positive;
mod primes;
#[cfg(feature = "query")]
pub mod query;
mod real;
mod rings;
mod squares;
mod statements;
#[cfg(test)]
mod testing;
mod text;

pub use algebra::{
    Budget, Error, EuclideanRing, Field, FiniteField, Involution, ParseError, Progress, Result, Ring, RingElement,
    Warning, limits,
};
pub use cyclotomic::{CompactPolynomial, cyclotomic, cyclotomic_degree};
pub use euclid::{Division, Palindrome, QuotientSequence, continuant, euclid, quasi_palindrome};
pub use factor::{FactorField, Factorisation, factor, factor_integer};
#[doc(no_inline)]
pub use num_bigint::{BigInt, BigUint};
#[doc(no_inline)]
pub use num_rational::BigRational;
pub use poly::{Polynomial, PolynomialRing};
pub use positive::{Counterexample, Decision, Inequality, Term};
pub use primes::primality::is_probable_prime;
pub use real::{Interval, RealRoot};
pub use rings::{
    ArkField, BigPrimeField, BigResidue, Extension, Hurwitz, Integers, NumberField, PrimeField, QuadraticInteger,
    QuadraticOrder, Quaternion, RationalPolynomial, Rationals,
};
pub use squares::{
    Answer, Classes, Criterion, CyclotomicRow, Descent, DescentStep, FactorRow, FewestField, Form, Place,
    Representation, Root, Squares, SquaresField, SquaresRing, Steps, TwoSquares, Witness, census, count_four_squares,
    cyclotomic_row, descent, fewest_squares, four_squares, lift, product_formula, root, three_squares, two_squares,
};
pub use statements::{Case, Identity, Piece};
pub use text::{
    Condition, Domain, Expression, Extremum, Formula, Notation, Objective, Proof, Readable, SolutionSet, Statement,
    Style,
};

#[cfg(all(doctest, feature = "query"))]
#[doc = include_str!("../README.md")]
struct Readme;
