//! The upper convex hull of points in the plane, by Andrew's monotone chain.

/// The corners of the least concave function above the points, whose abscissae rise.
///
/// For whole heights the products are exact, as long as they stay below 2^53.
pub fn upper_hull(points: impl Iterator<Item = (usize, f64)>) -> Vec<(usize, f64)> {
    let mut corners: Vec<(usize, f64)> = Vec::new();
    for (x, y) in points {
        let is_covered =
            |&[(x0, y0), (x1, y1)]: &[(usize, f64); 2]| (y1 - y0) * (x - x0) as f64 <= (y - y0) * (x1 - x0) as f64;
        while corners.last_chunk().is_some_and(is_covered) {
            corners.pop();
        }
        corners.push((x, y));
    }
    corners
}
