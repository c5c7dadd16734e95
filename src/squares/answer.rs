//! What a question about squares can come to.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::algebra::{Error, Result};

/// Yes with a `T`, no with a proof, or unknown with a reason. `E` is an element of the ring asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Answer<E, T = Representation<E>> {
    /// It can be done. Any identity in here has been multiplied out and compared.
    Yes(T),
    /// It cannot be done.
    #[non_exhaustive]
    No {
        /// Why not.
        witness: Witness<E>,
        /// A near miss, where one was found: only up to a unit, or only with fractions.
        associate: Option<Representation<E>>,
    },
    /// It was not settled.
    #[non_exhaustive]
    Unknown {
        /// What was given up.
        reason: Error,
        /// As for a "no".
        associate: Option<Representation<E>>,
    },
}

/// `m = unit·(x² + h·y²)`, where the weight `h` is 1 unless another was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Representation<E> {
    /// 1 in every "yes".
    pub unit: E,
    /// The first square's root.
    pub x: E,
    /// The second square's root.
    pub y: E,
}

/// Why `m` is not `x² + h·y²`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness<E> {
    /// Over Z and Q: the Hilbert symbol `(−h, m(point))` is −1 at this place. For three or four squares: the
    /// number is negative, or at the place 2 it is `4^a·(8b + 7)`.
    #[non_exhaustive]
    Place {
        /// Where `m` is evaluated. It is 0 for a number.
        point: BigInt,
        /// Where the value fails to be represented.
        place: Place,
    },
    /// `factor^multiplicity` divides `m` and is coprime to the rest, the multiplicity is odd, and `−h` is no square
    /// modulo `factor`.
    ///
    /// Over a finite field that is because the factor has odd degree, or for a weight that is not constant because its
    /// residue symbol is −1. Over Q or a number field `K` the factor is irreducible over `K(√−h)`. Over Z it is 3
    /// modulo 4, and its primes were out of reach.
    #[non_exhaustive]
    Divisor {
        /// The factor that is the obstruction.
        factor: E,
        /// How often it divides `m`.
        multiplicity: usize,
    },
    /// In characteristic 2: `m` has a term with this odd exponent, so it is no square.
    Exponent(usize),
    /// For a weight of odd degree: the leading coefficient is neither that of a square nor of `h` times a square.
    LeadingCoefficient,
    /// Over a number field: the modulus changes sign between these rationals, and the leading coefficient of `m`,
    /// as a polynomial in the generator, is negative throughout.
    Embedding([BigRational; 2]),
    /// Over a number field: the product of the leading coefficient of `m` over the roots of this factor of the modulus
    /// over `Q_p` has the Hilbert symbol −1 with `−h`.
    #[non_exhaustive]
    LocalFactor {
        /// The prime `p`.
        prime: BigUint,
        /// It is monic, has rational coefficients, and is close enough to a true factor for Hensel's lemma.
        factor: E,
    },
    /// For a sum of any number of squares: at the real place `m(point)` is negative, and at 2 it is not three squares.
    #[non_exhaustive]
    Value {
        /// Where `m` is evaluated.
        point: BigRational,
        /// Where the value fails.
        place: Place,
    },
    /// For four squares over Q: `factor^multiplicity` divides `m` and is coprime to the rest, the multiplicity is odd,
    /// and over `Q_2` the factor has one of odd degree.
    #[non_exhaustive]
    OddOverTwoAdics {
        /// It is irreducible over Q.
        factor: E,
        /// How often it divides `m`.
        multiplicity: usize,
        /// It is monic, and close enough to a true factor for Hensel's lemma.
        local_factor: E,
    },
    /// In an order: `m` is not two squares modulo this number.
    Modulus(usize),
    /// Coprime `x` and `y` were asked for, and all there could be share a factor with this.
    CommonFactor(E),
    /// Over Z with a weight, or with a weight of degree 2 or more: every candidate has been tried.
    /// [`local_obstruction`](crate::TwoSquares::local_obstruction) tells whether there is a local reason as well.
    Exhaustion,
    /// `x² + h·y² ≡ m` has no solution modulo `prime^exponent`, where the prime divides `2h`.
    #[non_exhaustive]
    Congruence {
        /// A prime number, or a monic irreducible polynomial.
        prime: E,
        /// Its power in the modulus.
        exponent: usize,
    },
}

/// A completion of Q.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// The real numbers.
    Real,
    /// The p-adic numbers.
    Prime(BigUint),
}

/// The rule that decides whether `m` is `x² + h·y²`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// In characteristic 2 the form takes the squares, or with a weight of degree 1 everything.
    CharacteristicTwo,
    /// `−h` is a square, so the form is a product of two linear forms and takes everything.
    Isotropic,
    /// Leahey's rule: each irreducible factor of odd degree must have even multiplicity.
    Parity,
    /// For a weight of degree 1: `−h` must be a square modulo each irreducible factor of odd multiplicity.
    Residues,
    /// In characteristic 0: each prime of odd multiplicity, and the constant, must be a norm from `√−h`.
    Norms,
    /// For a weight of degree 2 or more: the class of some root of `−h`, modulo `m` over a square, must be principal.
    PrincipalClass,
    /// For `−h = k²` of degree 2 or more: `m` must be a product of two polynomials that agree modulo `k`.
    Divisors,
}

/// The irreducible factors of `m` that have one degree, multiplicity and behaviour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct FactorRow {
    /// The degree of each.
    pub degree: usize,
    /// The multiplicity of each.
    pub multiplicity: usize,
    /// Whether each is represented, up to a constant. If not, the multiplicity must be even. For a weight of degree 2
    /// or more this is only the local condition, that `−h` is a square modulo it.
    pub is_represented: bool,
    /// How many there are.
    pub count: usize,
}

impl<E, T> Answer<E, T> {
    /// The value of a "yes".
    pub fn yes(self) -> Option<T> {
        if let Self::Yes(value) = self { Some(value) } else { None }
    }

    pub(crate) fn no(witness: Witness<E>) -> Self {
        Self::No { witness, associate: None }
    }

    /// Work that was given up is an answer, and only bad input stays an error.
    pub(crate) fn settle(result: Result<Self>) -> Result<Self> {
        result.or_else(
            |reason| if reason.is_unknown() { Ok(Self::Unknown { reason, associate: None }) } else { Err(reason) },
        )
    }

    /// Goes on from a "yes".
    pub(crate) fn and_then<U>(self, next: impl FnOnce(T) -> Result<Answer<E, U>>) -> Result<Answer<E, U>> {
        match self {
            Self::Yes(value) => next(value),
            Self::No { witness, associate } => Ok(Answer::No { witness, associate }),
            Self::Unknown { reason, associate } => Ok(Answer::Unknown { reason, associate }),
        }
    }

    pub(crate) fn map<U>(self, next: impl FnOnce(T) -> U) -> Result<Answer<E, U>> {
        self.and_then(|value| Ok(Answer::Yes(next(value))))
    }

    /// Adds the near miss to anything but a "yes".
    pub(crate) fn with_associate(mut self, near_miss: Representation<E>) -> Self {
        if let Self::No { associate, .. } | Self::Unknown { associate, .. } = &mut self {
            *associate = Some(near_miss);
        }
        self
    }

    /// The same answer in a larger ring. A "yes" is left as it is.
    pub(crate) fn embed<F>(self, image: impl Fn(E) -> F) -> Answer<F, T> {
        let embed = |associate: Option<Representation<E>>| associate.map(|near_miss| near_miss.embed(&image));
        match self {
            Self::Yes(value) => Answer::Yes(value),
            Self::No { witness, associate } => {
                Answer::No { witness: witness.embed(&image), associate: embed(associate) }
            }
            Self::Unknown { reason, associate } => Answer::Unknown { reason, associate: embed(associate) },
        }
    }
}

impl<E> Representation<E> {
    pub(crate) fn embed<F>(self, image: impl Fn(E) -> F) -> Representation<F> {
        Representation { unit: image(self.unit), x: image(self.x), y: image(self.y) }
    }
}

impl<E> Witness<E> {
    /// A witness for a number.
    pub(crate) fn at(place: Place) -> Self {
        Self::Place { point: BigInt::ZERO, place }
    }

    pub(crate) fn embed<F>(self, image: impl Fn(E) -> F) -> Witness<F> {
        match self {
            Self::Place { point, place } => Witness::Place { point, place },
            Self::Divisor { factor, multiplicity } => Witness::Divisor { factor: image(factor), multiplicity },
            Self::Exponent(exponent) => Witness::Exponent(exponent),
            Self::LeadingCoefficient => Witness::LeadingCoefficient,
            Self::Embedding(interval) => Witness::Embedding(interval),
            Self::LocalFactor { prime, factor } => Witness::LocalFactor { prime, factor: image(factor) },
            Self::Value { point, place } => Witness::Value { point, place },
            Self::OddOverTwoAdics { factor, multiplicity, local_factor } => {
                Witness::OddOverTwoAdics { factor: image(factor), multiplicity, local_factor: image(local_factor) }
            }
            Self::Modulus(modulus) => Witness::Modulus(modulus),
            Self::CommonFactor(factor) => Witness::CommonFactor(image(factor)),
            Self::Exhaustion => Witness::Exhaustion,
            Self::Congruence { prime, exponent } => Witness::Congruence { prime: image(prime), exponent },
        }
    }
}
