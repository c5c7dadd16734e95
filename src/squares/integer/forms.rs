//! The quaternary forms `f(x, y) + f(z, u)`, and the numbers of their solutions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::super::product_formula;
use crate::algebra::{Budget, Error, Result, Ring};
use crate::arith::modular::remove_factor;
use crate::primes::factoring::factor;
use crate::primes::powers::Power;
use crate::rings::{QuadraticInteger, QuadraticOrder};

/// The binary form `f` in `N = f(x, y) + f(z, u)`. It parses from and prints as its formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// `x² + y²`, for Lagrange's four squares.
    #[default]
    Squares,
    /// `x² − xy + y²`.
    Eisenstein,
    /// `x² + 3y²`.
    PlusThree,
    /// `x² − 3y²`, which takes negative numbers too.
    MinusThree,
    /// `x² + xy + 2y²`.
    Kleinian,
}

impl Form {
    pub(crate) const ALL: [Self; 5] =
        [Self::Squares, Self::Eisenstein, Self::PlusThree, Self::MinusThree, Self::Kleinian];

    /// The order whose norms the form takes, and in which a root for the [`descent`](crate::descent) lies.
    pub fn order(self) -> QuadraticOrder {
        match self {
            Self::Squares => QuadraticOrder::GAUSSIAN,
            Self::Eisenstein | Self::PlusThree => QuadraticOrder::EISENSTEIN,
            Self::MinusThree => QuadraticOrder::SQRT_3,
            Self::Kleinian => QuadraticOrder::KLEINIAN,
        }
    }

    /// `[a, b, c]` for `a·x² + b·xy + c·y²`.
    pub fn coefficients(self) -> [i32; 3] {
        if self == Self::PlusThree { [1, 0, 3] } else { [1, self.order().trace, self.order().norm] }
    }

    pub(super) fn takes_sign_of(self, n: &BigInt) -> bool {
        !n.is_negative() || self == Self::MinusThree
    }

    /// `|n|` without the factors modulo which `z·z̄ + 1` has no root, and an element whose norm is ± what was taken.
    pub(super) fn strip(self, n: &BigInt) -> (BigUint, QuadraticInteger) {
        let order = self.order();
        let (mut core, mut scale) = (n.magnitude().clone(), order.one());
        let two = (order.trace == 0).then(|| order.small(2));
        let radical = (order != QuadraticOrder::GAUSSIAN).then(|| order.with_radical(BigInt::ZERO, BigInt::ONE));
        for element in two.iter().chain(&radical) {
            let times = remove_factor(&mut core, order.norm_form(element).magnitude());
            scale = order.mul(&scale, &order.pow(element, &times.into()));
        }
        (core, scale)
    }

    /// The confirmed `[x, y, z, u]` for `n`, from two elements whose norms times that of `scale` add up to `±n`.
    pub(super) fn values(
        self,
        n: &BigInt,
        pair: &[QuadraticInteger; 2],
        scale: &QuadraticInteger,
    ) -> Result<[BigInt; 4]> {
        let order = self.order();
        let mut pair = pair.each_ref().map(|element| order.mul(element, scale));
        if order.norm_form(&pair[0]) + order.norm_form(&pair[1]) != *n {
            // −1 = N(1) + N(1 + √3).
            pair = product_formula(&order, &pair, &[order.one(), QuadraticInteger::new(1, 1)]);
            pair.reverse();
        }
        let [[x, y], [z, u]] = pair.map(|element| self.arguments(element));
        let [a, b, c] = self.coefficients();
        let value = |x: &BigInt, y: &BigInt| x * x * a + x * y * b + y * y * c;
        if value(&x, &y) + value(&z, &u) == *n {
            Ok([x, y, z, u])
        } else {
            Err(Error::Internal("an identity failed its check"))
        }
    }

    fn arguments(self, QuadraticInteger { a, b }: QuadraticInteger) -> [BigInt; 2] {
        let pair = match self {
            // One of a, b and a − b is even, and the norm is symmetric in the three.
            Self::PlusThree if b.is_even() => [a - &b / 2, b / 2],
            Self::PlusThree if a.is_even() => [b - &a / 2, a / 2],
            Self::PlusThree => [(&a + &b) / 2, (b - a) / 2],
            _ => [a, b],
        };
        if self.coefficients()[1] == 0 { pair.map(|value| value.abs()) } else { pair }
    }
}

/// The number of integer solutions of `n = f(x, y) + f(z, u)`, by the formulas of Jacobi and Liouville.
///
/// This factors `n`, for which `hints` may give known factors.
///
/// # Errors
/// [`Error::InfinitelyMany`] for `x² − 3y²`, [`Error::Unfactored`] and [`Error::OutOfTime`].
///
/// ```
/// use continuant::{Budget, Form, count_four_squares};
///
/// assert_eq!(count_four_squares(&12.into(), Form::Squares, &[], &Budget::default())?, 96u32.into());
/// # Ok::<(), continuant::Error>(())
/// ```
pub fn count_four_squares(n: &BigInt, form: Form, hints: &[BigInt], budget: &Budget) -> Result<BigUint> {
    // The count is Σ weight·σ(n/k) over these (k, weight).
    let terms: &[(u32, i32)] = match form {
        Form::Squares => &[(1, 8), (4, -32)],
        Form::Eisenstein => &[(1, 12), (3, -36)],
        Form::PlusThree => &[(1, 4), (2, -8), (3, -12), (4, 16), (6, 24), (12, -48)],
        Form::Kleinian => &[(1, 4), (7, -28)],
        Form::MinusThree => return Err(Error::InfinitelyMany("solutions: the form x^2-3y^2 is indefinite")),
    };
    if !n.is_positive() {
        return Ok(u32::from(n.is_zero()).into());
    }
    let primes = factor(n.magnitude(), hints, budget)?;
    let divisor_sum = |k: u32| -> BigUint {
        let local = |Power { base: p, exponent }: &Power| {
            (p.pow((exponent - remove_factor(&mut k.into(), p)) as u32 + 1) - 1u32) / (p - 1u32)
        };
        primes.iter().map(local).product()
    };
    let present = terms.iter().filter(|&&(k, _)| n.is_multiple_of(&k.into()));
    Ok(present.map(|&(k, weight)| BigInt::from(divisor_sum(k)) * weight).sum::<BigInt>().into_parts().1)
}
