//! A ring or field, as far as its name tells.

use num_bigint::BigUint;

use crate::rings::QuadraticOrder;

/// A ring as a text names it. Primality and irreducibility are left to the ring's constructor.
///
/// ```
/// use continuant::Domain;
///
/// assert_eq!(r"\mathbb{F}_{9}".parse::<Domain>()?, "GF(3^2)".parse()?);
/// assert!("Z/9Z".parse::<Domain>().is_err());
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// `ZZ`.
    Integers,
    /// `QQ`.
    Rationals,
    /// `GF(characteristic^degree)`, with the [standard modulus](crate::Extension::standard).
    Finite {
        /// The prime.
        characteristic: BigUint,
        /// The degree over the prime field.
        degree: usize,
        /// The name of the generator, if one was given.
        generator: Option<String>,
    },
    /// `GF(characteristic)[generator]/(modulus)`, or with no characteristic a number field.
    Extension {
        /// The prime.
        characteristic: Option<BigUint>,
        /// The name of the generator.
        generator: String,
        /// The text of a polynomial in the generator.
        modulus: String,
    },
    /// `ZZ[i]`, `ZZ[j]`, `ZZ[sqrt(2)]`, `ZZ[sqrt(3)]`, `ZZ[(1+sqrt(5))/2]` or `ZZ[(1+sqrt(-7))/2]`.
    Order(QuadraticOrder),
    /// `hurwitz`.
    Hurwitz,
}
