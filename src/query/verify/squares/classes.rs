//! Whether the pairs of a list lie in different classes, by an invariant of each.

use std::collections::HashSet;

use super::equation::Equation;
use crate::query::verify::arithmetic::{Poly, monic_or_zero};
use crate::{Field, Notation, PolynomialRing, Ring, SquaresField, Style};

/// All the pairs have the norm `m`.
pub fn are_distinct<F: SquaresField + Notation>(
    equation: &Equation<F>,
    is_integral: bool,
    pairs: &[[Poly<F>; 2]],
) -> bool {
    let Equation { ring, h, .. } = equation;
    let written = |f: &Poly<F>| ring.format(f, Style::Code);
    let invariant = |pair: &[Poly<F>; 2]| {
        if h.is_constant() && !is_integral {
            return echelon_basis(ring, pair).each_ref().map(written);
        }
        // Over Z, or with a weight of degree 1, the only rotations change signs, or with no weight swap x and y.
        let mut unsigned = pair.each_ref().map(|f| written(f).min(written(&ring.neg(f))));
        if ring.is_one(h) {
            unsigned.sort();
        }
        unsigned
    };
    pairs.iter().map(invariant).collect::<HashSet<_>>().len() == pairs.len()
}

/// The reduced echelon basis of the space that `x` and `y` span over the field.
///
/// A rotation or a reflection keeps that space. Conversely, let two pairs of one norm span the same plane. Then one is
/// a linear image of the other, and since x², xy and y² are independent, the map keeps the form. If they span the same
/// line, they are two points of one conic times one polynomial, and a rotation takes one point to the other.
fn echelon_basis<F: Field>(ring: &PolynomialRing<F>, pair: &[Poly<F>; 2]) -> [Poly<F>; 2] {
    let [mut upper, mut lower] = pair.each_ref().map(|f| monic_or_zero(ring, f));
    if upper.degree() < lower.degree() {
        std::mem::swap(&mut upper, &mut lower);
    } else if upper.degree() == lower.degree() {
        lower = monic_or_zero(ring, &ring.sub(&lower, &upper));
    }
    if let Some(c) = lower.degree().map(|pivot| upper.coefficients()[pivot].clone()) {
        upper = ring.sub(&upper, &ring.mul(&ring.constant(c), &lower));
    }
    [upper, lower]
}
