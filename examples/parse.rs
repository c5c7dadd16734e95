//! From a string to `x² + y²`, or to the reason why there is none.
//!
//!     cargo run --example parse -- "50X^2 + 14X + 1"

use continuant::{Answer, PolynomialRing, Rationals, two_squares};

fn main() -> continuant::Result<()> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "2X^4 - 2X^3 + 3X^2 - 2X + 1".to_owned());
    let ring = PolynomialRing::new(Rationals);
    match two_squares(&ring, &ring.parse(&text)?)? {
        Answer::Yes(found) => println!("x = {}, y = {}", ring.display(&found.x), ring.display(&found.y)),
        Answer::No { witness, .. } => println!("no: {witness:?}"),
        Answer::Unknown { reason, .. } => println!("unknown: {reason}"),
    }
    Ok(())
}
