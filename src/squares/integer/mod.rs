//! Integers as two, three and four squares, and by the paper's other quaternary forms.

pub mod brillhart;
mod descent;
mod forms;
mod four;
mod global_ring;
mod prime_search;
mod three;
pub mod two;
mod weighted;

pub use descent::{Descent, DescentStep, descent};
pub use forms::{Form, count_four_squares};
pub use four::four_squares;
pub use three::three_squares;
