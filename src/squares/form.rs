//! The form `x² + h·y²` over a commutative ring, as the norm of `x + y·√−h`.

use super::Representation;
use crate::algebra::{Budget, Error, Field, Result, Ring, parallel};
use crate::poly::{Poly, PolynomialRing};

/// `[x, y]`.
pub type Pair<R> = [<R as Ring>::Element; 2];
pub type PolyPair<F> = Pair<PolynomialRing<F>>;
pub type PolyForm<F> = NormForm<PolynomialRing<F>>;

#[derive(Clone, Debug)]
pub struct NormForm<R: Ring> {
    pub ring: R,
    pub h: R::Element,
}

impl<R: Ring> NormForm<R> {
    pub fn plain(ring: R) -> Self {
        Self { h: ring.one(), ring }
    }

    pub fn is_plain(&self) -> bool {
        self.ring.is_one(&self.h)
    }

    pub fn weigh(&self, value: R::Element) -> R::Element {
        if self.is_plain() { value } else { self.ring.mul(&self.h, &value) }
    }

    pub fn one(&self) -> Pair<R> {
        [self.ring.one(), self.ring.zero()]
    }

    pub fn norm(&self, [x, y]: [&R::Element; 2]) -> R::Element {
        self.ring.add(&self.ring.square(x), &self.weigh(self.ring.square(y)))
    }

    pub fn conjugate(&self, [x, y]: &Pair<R>) -> Pair<R> {
        [x.clone(), self.ring.neg(y)]
    }

    /// The product formula: the norm of the result is the product of the norms.
    pub fn mul(&self, [a, b]: &Pair<R>, [x, y]: &Pair<R>) -> Pair<R> {
        let ring = &self.ring;
        [ring.sub(&ring.mul(a, x), &self.weigh(ring.mul(b, y))), ring.add(&ring.mul(a, y), &ring.mul(b, x))]
    }

    pub fn product(&self, pairs: &[Pair<R>]) -> Pair<R> {
        match pairs {
            [] => self.one(),
            [only] => only.clone(),
            _ => self.mul(&self.product(&pairs[..pairs.len() / 2]), &self.product(&pairs[pairs.len() / 2..])),
        }
    }

    pub fn pow(&self, pair: &Pair<R>, exponent: usize) -> Pair<R> {
        if exponent <= 1 {
            return if exponent == 0 { self.one() } else { pair.clone() };
        }
        let half = self.pow(pair, exponent / 2);
        let squared = self.mul(&half, &half);
        if exponent % 2 == 1 { self.mul(&squared, pair) } else { squared }
    }

    /// The pair whose norm is `root^(2·exponent)`.
    pub fn square_of(&self, root: &R::Element, exponent: usize) -> Pair<R> {
        [self.ring.pow(root, &exponent.into()), self.ring.zero()]
    }

    pub fn representation(&self, [x, y]: Pair<R>) -> Representation<R::Element> {
        Representation { unit: self.ring.one(), x, y }
    }
}

/// For a weight of degree 1, `F[X][√−h]` is the polynomial ring `F[S]` with `S² = −h`.
impl<F: Field> PolyForm<F> {
    /// `f` as a polynomial in `S`.
    pub fn in_root_of_weight(&self, f: &Poly<F>, budget: &Budget) -> Result<Poly<F>> {
        let ring = &self.ring;
        let shifted = ring.polynomial(vec![ring.coefficient(&self.h, 0), ring.base().one()]);
        let x_in_minus_h = ring.neg(&ring.scale(&ring.inverse_of_lead(&self.h)?, &shifted));
        Ok(ring.inflate(&ring.compose(f, &x_in_minus_h, budget)?, 2))
    }

    /// The pair with `g(S) = x + S·y`, whose norm is `g(S)·g(−S)`.
    pub fn even_and_odd(&self, g: &Poly<F>, budget: &Budget) -> Result<PolyPair<F>> {
        let ring = &self.ring;
        let [x, y] = [0, 1].map(|parity| ring.compose(&ring.deflate(g, parity, 2), &ring.neg(&self.h), budget));
        Ok([x?, y?])
    }
}

/// How one kind of ring hands out its pairs.
pub trait Presentation: Ring {
    /// The signs and the order in which a pair is given out.
    fn present(form: &NormForm<Self>, pair: Pair<Self>) -> Pair<Self>;

    /// Whether a question about `m` is long enough to share between threads.
    fn is_large(_m: &Self::Element) -> bool {
        false
    }
}

impl<R: Presentation> NormForm<R> {
    /// Multiplies out, so that a fault anywhere in the search ends as "unknown" and not as a false identity.
    pub fn confirm(&self, m: &R::Element, found: &Representation<R::Element>) -> Result<()> {
        let ring = &self.ring;
        let (first, second) =
            parallel::join(R::is_large(m), || ring.square(&found.x), || self.weigh(ring.square(&found.y)));
        let norm = ring.add(&first, &second);
        let value = if self.ring.is_one(&found.unit) { norm } else { self.ring.mul(&found.unit, &norm) };
        if value == *m { Ok(()) } else { Err(Error::Internal("an identity failed its check")) }
    }
}
