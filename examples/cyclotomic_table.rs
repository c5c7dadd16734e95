//! A table of cyclotomic polynomials as sums of two squares.

use continuant::{Budget, cyclotomic_row};

fn main() -> continuant::Result<()> {
    for order in (4..=60).step_by(4) {
        let row = cyclotomic_row(order, &Budget::default())?;
        if let Some([x, y]) = row.answer.yes() {
            println!("{order:>3}  {} = ({x})^2 + ({y})^2", row.phi);
        }
    }
    Ok(())
}
