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
    /// For an indefinite form, in place of the divisions: the continued fraction of `(root + √−h)/modulus`. Each row
    /// `[P, Q, a]` is a complete quotient `(P + √−h)/Q` and its floor. The continuants of the floors, started from
    /// `(−root, modulus)` and `(1, 0)`, are `x` and `y` over `common`, up to signs and a unit.
    pub expansion: Vec<[E; 3]>,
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
        // With a weight, the class of the given root may not be the principal one.
        let is_its_root = |z: &&R::Element| {
            let differences = [ring.neg(z), (*z).clone()].map(|z| ring.add(&found.x, &ring.mul(&z, &found.y)));
            differences.iter().any(|a| ring.div_rem(a, self.m).is_ok_and(|(_, rest)| ring.is_zero(&rest)))
        };
        let (common, z) = match self.root.filter(|z| self.form.is_plain() || is_its_root(z)) {
            Some(z) => (ring.one(), z.clone()),
            None => {
                let run = euclid(ring, &found.x, &found.y, &self.budget)?;
                let ([s, t], x, y) = (&run.bezout, over(&found.x, &run.gcd)?, over(&found.y, &run.gcd)?);
                (ring.associate(&run.gcd)?, ring.sub(&ring.mul(&x, t), &self.form.weigh(ring.mul(&y, s))))
            }
        };
        let modulus = over(self.m, &ring.square(&common))?;
        let root = ring.reduce_root(&z, &modulus)?;
        let expansion = R::expansion(self, [&modulus, &root], &over(&found.y, &common)?)?;
        if let Some([root, ..]) = expansion.first().cloned() {
            return Ok(Some(Steps { common, modulus, root, divisions: Vec::new(), palindrome: None, expansion }));
        }
        let divisions = divisions(ring, &modulus, &root, &self.budget).collect::<Result<Vec<_>>>()?;
        let palindrome = divisions.last().filter(|_| self.form.is_plain()).and_then(|last| {
            Palindrome::scaled_from(ring, divisions.iter().map(|division| &division.quotient), &last.divisor)
        });
        Ok(Some(Steps { common, modulus, root, divisions, palindrome, expansion }))
    }
}
