//! The upper Newton polygon: the least concave function above the points `(k, log₂|c_k|)`.
//!
//! It says how large each term can be before it matters anywhere, whatever the scale of the variable, and its slopes
//! are about the logarithms of the roots' sizes.

use super::floats::Wide;
use crate::arith::hull::upper_hull;

/// Its height at every `k`. The first and the last coefficient are not zero.
pub fn heights(coefficients: &[Wide]) -> Vec<f64> {
    let corners = corners(coefficients);
    let along = |edge: &[(usize, f64)]| {
        let [(start, low), (end, high)] = [edge[0], edge[1]];
        (start..end).map(move |k| low + (high - low) * (k - start) as f64 / (end - start) as f64)
    };
    corners.windows(2).flat_map(along).chain(corners.last().map(|&(_, height)| height)).collect()
}

pub fn corners(coefficients: &[Wide]) -> Vec<(usize, f64)> {
    upper_hull(coefficients.iter().map(Wide::log2).enumerate().filter(|(_, height)| height.is_finite()))
}
