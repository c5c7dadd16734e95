//! What the common method needs of each kind of field.

use crate::algebra::{Budget, Error, Result};
use crate::factor::{FactorField, Factors, square_root};
use crate::poly::Poly;
use crate::squares::form::{PolyForm, PolyPair};
use crate::squares::parts::Question;
use crate::squares::two_squares::witness_of;
use crate::squares::{Answer, Classes, Witness};

/// A field over which the crate writes polynomials as two squares: any [`FiniteField`](crate::FiniteField),
/// [`Rationals`](crate::Rationals) and [`NumberField`](crate::NumberField). It cannot be implemented directly.
pub trait SquaresField: FactorField + Norms {}

impl<F: Norms> SquaresField for F {}

/// What differs between fields where `−h` is not a square. A "part" is normalised, square-free and not constant.
pub trait Norms: Factors {
    const IS_FINITE: bool;
    const TAKES_LINEAR_WEIGHT: bool = true;

    /// A pair whose norm is a constant times `part`, if there is one.
    fn represent(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Option<PolyPair<Self>>>;

    /// The same for an `m` that is not constant, from a root that has yet to be checked.
    fn represent_by_root(
        form: &PolyForm<Self>,
        m: &Poly<Self>,
        z: &Poly<Self>,
        budget: &Budget,
    ) -> Result<PolyPair<Self>>;

    /// Constants `[a, b]` with `a² + h·b² = c`, where `m` is `c` times a norm.
    fn represent_constant(
        question: &Question<Self>,
        c: &Self::Element,
    ) -> Result<Answer<Poly<Self>, [Self::Element; 2]>>;

    /// The witness for a part of odd multiplicity that is not represented.
    fn refute(question: &Question<Self>, part: &Poly<Self>, multiplicity: usize) -> Result<Witness<Poly<Self>>>;

    /// A witness that needs no factoring, if one is at hand.
    fn refute_quickly(_question: &Question<Self>) -> Result<Option<Witness<Poly<Self>>>> {
        Ok(None)
    }

    /// For each kind of irreducible factor of `part`: its degree, whether it is represented, and how many there are.
    fn survey(form: &PolyForm<Self>, part: &Poly<Self>, budget: &Budget) -> Result<Vec<(usize, bool, usize)>> {
        let row = |factor: &Poly<Self>| Ok((factor.deg(), Self::represent(form, factor, budget)?.is_some(), 1));
        Self::irreducible_factors(&form.ring, part, budget)?.iter().map(row).collect()
    }

    /// This and [`all`](Self::all) are the common ones, but for a question over Z.
    fn solve(question: &Question<Self>) -> Result<Answer<Poly<Self>, PolyPair<Self>>>;

    fn check(question: &Question<Self>) -> Result<Answer<Poly<Self>, ()>> {
        question.solve()?.map(drop)
    }

    fn all(question: &Question<Self>) -> Result<Answer<Poly<Self>, Classes<Poly<Self>>>>;

    // The rest are for a weight of degree 2 or more, which only finite fields take.

    fn local_obstruction(question: &Question<Self>) -> Result<Option<Witness<Poly<Self>>>> {
        witness_of(Self::check(question)?)
    }

    /// Whether `−h` is the square of a polynomial.
    fn is_split(_form: &PolyForm<Self>, _budget: &Budget) -> Result<bool> {
        Ok(false)
    }

    fn expansion(_question: &Question<Self>, _root: [&Poly<Self>; 2], _y: &Poly<Self>) -> Result<Vec<[Poly<Self>; 3]>> {
        Ok(Vec::new())
    }
}

/// The shape of the form over the field.
pub enum Case<E> {
    CharacteristicTwo,
    /// `−h` is the square of this.
    Isotropic(E),
    Anisotropic,
    /// The weight has degree 2 or more, so that the factors of `m` do not decide.
    HigherDegree,
}

impl<E> Case<E> {
    pub fn of<F: Norms<Element = E>>(form: &PolyForm<F>, budget: &Budget) -> Result<Self> {
        let field = form.ring.base();
        match form.h.degree() {
            None => Err(Error::Unsupported("the weight must not be zero")),
            Some(1..) if !F::TAKES_LINEAR_WEIGHT => {
                Err(Error::Unsupported("over a number field the weight must be rational"))
            }
            Some(2..) if !F::IS_FINITE || field.is_zero(&field.small(2)) => {
                Err(Error::Unsupported("a weight of degree 2 or more needs a finite field of odd characteristic"))
            }
            Some(2..) => Ok(Self::HigherDegree),
            _ if field.is_zero(&field.small(2)) => Ok(Self::CharacteristicTwo),
            Some(1) => Ok(Self::Anisotropic),
            _ => Ok(square_root(field, &field.neg(&form.ring.lead(&form.h)), budget)?
                .map_or(Self::Anisotropic, Self::Isotropic)),
        }
    }
}
