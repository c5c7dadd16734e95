//! Some Euclidean quadratic orders: those in which the paper's descent runs, and those whose two squares it cites.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::algebra::{Error, EuclideanRing, Involution, Result, Ring};

/// The order `Z[ω]`, where `ω² = trace·ω − norm`.
///
/// ```
/// use continuant::{Involution, QuadraticInteger, QuadraticOrder, Ring};
///
/// let order = QuadraticOrder::GAUSSIAN;
/// assert_eq!(order.norm(&QuadraticInteger::new(3, 2)), order.small(13));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticOrder {
    pub(crate) trace: i32,
    pub(crate) norm: i32,
}

/// The element `a + b·ω` of a [`QuadraticOrder`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticInteger {
    /// The coefficient of 1.
    pub a: BigInt,
    /// The coefficient of ω.
    pub b: BigInt,
}

impl QuadraticInteger {
    /// `a + b·ω`.
    pub fn new(a: impl Into<BigInt>, b: impl Into<BigInt>) -> Self {
        Self { a: a.into(), b: b.into() }
    }
}

impl QuadraticOrder {
    /// `Z[i]`, with the norm `a² + b²`.
    pub const GAUSSIAN: Self = Self { trace: 0, norm: 1 };
    /// `Z[j]` for a cube root of unity `j`, with the norm `a² − ab + b²`.
    pub const EISENSTEIN: Self = Self { trace: -1, norm: 1 };
    /// `Z[√3]`, with the norm `a² − 3b²`.
    pub const SQRT_3: Self = Self { trace: 0, norm: -3 };
    /// `Z[w]` for `w = (1 + √−7)/2`, with the norm `a² + ab + 2b²`.
    pub const KLEINIAN: Self = Self { trace: 1, norm: 2 };
    /// `Z[√2]`, with the norm `a² − 2b²`.
    pub const SQRT_2: Self = Self { trace: 0, norm: -2 };
    /// `Z[w]` for `w = (1 + √5)/2`, with the norm `a² + ab − b²`.
    pub const GOLDEN: Self = Self { trace: 1, norm: -1 };

    /// The norm as an integer.
    pub(crate) fn norm_form(&self, z: &QuadraticInteger) -> BigInt {
        &z.a * (&z.a + &z.b * self.trace) + &z.b * &z.b * self.norm
    }

    /// The square-free `d` for which the order lies in `Q(√d)`.
    pub(crate) fn radicand(&self) -> i32 {
        if self.trace == 0 { -self.norm } else { self.trace * self.trace - 4 * self.norm }
    }

    /// `x + y·√d`.
    pub(crate) fn with_radical(&self, x: BigInt, y: BigInt) -> QuadraticInteger {
        if self.trace == 0 { QuadraticInteger::new(x, y) } else { QuadraticInteger::new(x - &y * self.trace, y * 2) }
    }

    /// Of the four elements around `z/n`, the first that makes `cost(z − q·n)` least, with that remainder.
    pub(crate) fn best_quotient(
        &self,
        z: &QuadraticInteger,
        n: &BigInt,
        cost: impl Fn(&QuadraticInteger) -> BigInt,
    ) -> (QuadraticInteger, QuadraticInteger) {
        let ((a, a_rest), (b, b_rest)) = (z.a.div_mod_floor(n), z.b.div_mod_floor(n));
        let rest = |(i, j): (u32, u32)| QuadraticInteger::new(&a_rest - n * i, &b_rest - n * j);
        let corner = [(0, 0), (1, 0), (0, 1), (1, 1)].into_iter().min_by_key(|&corner| cost(&rest(corner)));
        let (i, j) = corner.unwrap_or_default();
        (QuadraticInteger::new(a + i, b + j), rest((i, j)))
    }
}

impl Ring for QuadraticOrder {
    type Element = QuadraticInteger;

    fn zero(&self) -> QuadraticInteger {
        QuadraticInteger::new(0, 0)
    }

    fn one(&self) -> QuadraticInteger {
        QuadraticInteger::new(1, 0)
    }

    fn add(&self, x: &QuadraticInteger, y: &QuadraticInteger) -> QuadraticInteger {
        QuadraticInteger::new(&x.a + &y.a, &x.b + &y.b)
    }

    fn neg(&self, x: &QuadraticInteger) -> QuadraticInteger {
        QuadraticInteger::new(-&x.a, -&x.b)
    }

    fn mul(&self, x: &QuadraticInteger, y: &QuadraticInteger) -> QuadraticInteger {
        let top = &x.b * &y.b;
        QuadraticInteger::new(&x.a * &y.a - &top * self.norm, &x.a * &y.b + &x.b * &y.a + top * self.trace)
    }

    fn is_same_ring(&self, other: &Self) -> bool {
        self == other
    }

    fn inverse(&self, x: &QuadraticInteger) -> Option<QuadraticInteger> {
        let norm = self.norm_form(x);
        (norm.abs() == BigInt::ONE).then(|| self.mul(&self.conjugate(x), &self.integer(&norm)))
    }

    fn integer(&self, n: &BigInt) -> QuadraticInteger {
        QuadraticInteger::new(n.clone(), 0)
    }
}

impl Involution for QuadraticOrder {
    fn conjugate(&self, x: &QuadraticInteger) -> QuadraticInteger {
        QuadraticInteger::new(&x.a + &x.b * self.trace, -&x.b)
    }
}

impl EuclideanRing for QuadraticOrder {
    fn div_rem(&self, x: &QuadraticInteger, y: &QuadraticInteger) -> Result<(QuadraticInteger, QuadraticInteger)> {
        let norm = self.norm_form(y);
        if norm.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let (quotient, _) =
            self.best_quotient(&self.mul(x, &self.conjugate(y)), &norm, |rest| self.norm_form(rest).abs());
        let remainder = self.sub(x, &self.mul(&quotient, y));
        Ok((quotient, remainder))
    }
}
