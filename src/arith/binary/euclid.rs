//! Short runs of Euclid's algorithm, one term of a quotient at a time.

use super::Packed;
use crate::arith::word::euclid::Cofactors;

/// The rows `[s, t]` after every division whose divisor has at least the degree `floor`.
pub fn cofactors([a, b]: [&[u64]; 2], floor: usize) -> Cofactors {
    // Each row is `[r, s, t]` with `r = s·a + t·b`.
    let mut upper = &mut [Packed::new(a), Packed::one(), Packed::default()];
    let mut lower = &mut [Packed::new(b), Packed::default(), Packed::one()];
    while lower[0].len() > floor {
        while let Some(shift) = upper[0].len().checked_sub(lower[0].len()) {
            upper.iter_mut().zip(&*lower).for_each(|(sum, term)| sum.add_shifted(term, shift));
        }
        (upper, lower) = (lower, upper);
    }
    [upper, lower].map(|[_, s, t]| [s.coefficients(), t.coefficients()])
}
