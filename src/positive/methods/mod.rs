//! The ways to a certificate. Each only proposes, and the search keeps the shortest. From the cheapest:
//!
//! | method | for |
//! | --- | --- |
//! | `coefficients` | signs that the coefficients show |
//! | `completing` | a square and a short rest |
//! | `means` | small coefficients, by the inequality of the means |
//! | `halving` | a high degree with few terms |
//! | `folding` | a long tail that is small on the interval |
//! | `gram` | a small degree, in small fractions |
//! | `penalty` | turning a claim on an interval into one on the line |
//! | `spectral` | everything, from the complex roots |

mod barrier;
pub mod coefficients;
pub mod completing;
pub mod folding;
pub mod gram;
pub mod halving;
pub mod means;
pub mod penalty;
pub mod spectral;
