//! Which part of the plane a graph shows.

/// The least and the greatest value on one axis.
pub type Span = [f64; 2];

/// The margin beside the outermost landmarks, as a share of their distance.
pub const POLYNOMIAL_MARGIN: f64 = 0.15;
/// Quotients and roots rise more slowly than polynomials, so their shape takes longer to show.
pub const STATEMENT_MARGIN: f64 = 0.6;

pub fn hull(values: impl IntoIterator<Item = f64>) -> Option<Span> {
    let points = values.into_iter().filter(|value| value.is_finite()).map(|value| [value; 2]);
    points.reduce(|[low, high], [value, _]| [low.min(value), high.max(value)])
}

/// The landmarks with a margin. A single one gets its `reach` on each side.
pub fn across(landmarks: &[f64], margin: f64, reach: impl Fn(f64) -> f64) -> Span {
    let [low, high] = hull(landmarks.iter().copied()).unwrap_or_default();
    let extra = if low < high { margin * (high - low) } else { reach(low) };
    [low - extra, high + extra]
}

/// The values that must be seen, and the bulk of the `samples`. A steep end or a pole would flatten the rest.
pub fn upwards(wanted: impl IntoIterator<Item = f64>, samples: impl IntoIterator<Item = f64>) -> Option<Span> {
    let mut samples: Vec<f64> = samples.into_iter().filter(|value| value.is_finite()).collect();
    samples.sort_by(f64::total_cmp);
    let quantile = |percent: usize| samples.get(samples.len().saturating_sub(1) * percent / 100).copied();
    let [low, high] = hull(wanted.into_iter().chain([quantile(30)?, quantile(70)?]))?;
    let height = if low < high { high - low } else { high.abs().max(1.0) };
    // There is more room only where the curves go on.
    let room = |beyond: f64| beyond.clamp(0.0, 0.4 * height) + 0.05 * height;
    Some([low - room(low - quantile(0)?), high + room(quantile(100)? - high)])
}
