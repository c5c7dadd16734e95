//! Finds the least `c` with `x⁴ + 3x² ≤ c·(x² + 1)²` for all real `x`, and proves the inequality.

use continuant::{Budget, Objective, Result};

fn main() -> Result<()> {
    let budget = Budget::default();
    let ratio: Objective = "(x^4 + 3x^2)/(x^2 + 1)^2".parse()?;
    let greatest = ratio.maximum(&budget)?;
    println!("{greatest}");
    for place in greatest.places() {
        println!("Equality holds at {place}, which is about {}.", place.decimal(6));
    }
    if let Some(inequality) = greatest.bound() {
        println!("{inequality}, since\n{}", inequality.prove(&budget)?);
    }
    Ok(())
}
