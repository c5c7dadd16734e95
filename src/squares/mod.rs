//! Sums of squares: the paper's algorithms, the criteria and witnesses around them, and the integer forms.

mod algorithm_1;
mod algorithm_2;
mod answer;
mod classes;
mod cyclotomic;
mod fewest;
mod finite;
mod form;
mod integer;
mod isotropic;
mod number_field;
mod orders;
mod parts;
mod polynomial;
mod rational;
mod steps;
mod two_squares;
mod weighted;

pub use algorithm_1::{Root, product_formula, root};
pub use answer::{Answer, Criterion, FactorRow, Place, Representation, Witness};
pub use classes::Classes;
pub use cyclotomic::{CyclotomicRow, cyclotomic_row};
pub use fewest::{FewestField, Squares, fewest_squares};
pub use finite::census;
pub use integer::{Descent, DescentStep, Form, count_four_squares, descent, four_squares, three_squares};
pub use polynomial::SquaresField;
pub use rational::lift;
pub use steps::Steps;
pub use two_squares::{SquaresRing, TwoSquares, two_squares};
