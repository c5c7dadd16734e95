//! Substitutions that only move and negate coefficients, whatever holds them.

/// From `f(X)` to `f(−X)`.
pub fn reflect<T>(coefficients: &mut [T], negated: impl Fn(&T) -> T) {
    coefficients.iter_mut().skip(1).step_by(2).for_each(|c| *c = negated(c));
}

/// `[a, b]` with `f(iX) = a(X²) + i·X·b(X²)`. They may end in zeros.
///
/// So `f(iX)·f(−iX)` is the sum of the squares of `a(X²)` and `X·b(X²)`. For `f = Φ_n` with an odd `n > 1`, that
/// product is `Φ_4n`.
pub fn real_and_imaginary<T: Clone>(coefficients: &[T], negated: impl Fn(&T) -> T) -> [Vec<T>; 2] {
    [0, 1].map(|first| {
        let mut part: Vec<T> = coefficients.iter().skip(first).step_by(2).cloned().collect();
        reflect(&mut part, &negated);
        part
    })
}
