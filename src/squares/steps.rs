//! The working behind a representation, as a textbook would lay it out.

use super::{Representation, SquaresRing, TwoSquares};
use crate::algebra::{Result, limits};
use crate::euclid::{Division, Palindrome, divisions, euclid};

/// Euclid's algorithm on `(modulus, root)`, where `m = common²·modulus` and `modulus` divides `root² + h`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Steps<E> {
    /// The common factor of `x` and `y`.
    pub common: E,
    /// The part of `m` that has a proper representation.
    pub modulus: E,
    /// The given root, or else the one that Algorithm 1 makes from `x` and `y`.
    pub root: E,
    /// Every division. There are none when the modulus is a unit.
    pub divisions: Vec<Division<E>>,
    /// The unit and the palindrome. There are none with a weight, and may be none where −1 is a square.
    pub palindrome: Option<Palindrome<E>>,
}

impl<R: SquaresRing> TwoSquares<'_, R> {
    /// The divisions, the unit and the palindrome behind a representation that this question was answered with.
    /// For an integer that is Smith's palindrome. Zero has none.
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
    pub fn steps(&self, found: &Representation<R::Element>) -> Result<Option<Steps<R::Element>>> {
        let ring = self.ring();
        limits::STEPS_SIZE.check(R::size(self.m))?;
        if ring.is_zero(self.m) {
            return Ok(None);
        }
        let over = |a: &R::Element, b: &R::Element| ring.div_rem(a, b).map(|(quotient, _)| quotient);
        let (common, z) = match self.root {
            Some(z) => (ring.one(), z.clone()),
            None => {
                let run = euclid(ring, &found.x, &found.y, &self.budget)?;
                let ([s, t], x, y) = (&run.bezout, over(&found.x, &run.gcd)?, over(&found.y, &run.gcd)?);
                (ring.associate(&run.gcd)?, ring.sub(&ring.mul(&x, t), &self.form.weigh(ring.mul(&y, s))))
            }
        };
        let modulus = over(self.m, &ring.square(&common))?;
        let root = ring.reduce_root(&z, &modulus)?;
        let divisions = divisions(ring, &modulus, &root, &self.budget).collect::<Result<Vec<_>>>()?;
        let palindrome = divisions.last().filter(|_| self.form.is_plain()).and_then(|last| {
            Palindrome::scaled_from(ring, divisions.iter().map(|division| &division.quotient), &last.divisor)
        });
        Ok(Some(Steps { common, modulus, root, divisions, palindrome }))
    }
}
