//! A ring of your own: F_7 by plain remainders. Three short traits give it every algorithm over finite fields.

use continuant::{BigUint, Field, FiniteField, Notation, PolynomialRing, Ring, Style, continuant, two_squares};

#[derive(Clone, Debug)]
struct Weekdays;

impl Ring for Weekdays {
    type Element = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add(&self, a: &u8, b: &u8) -> u8 {
        (a + b) % 7
    }

    fn neg(&self, a: &u8) -> u8 {
        (7 - a) % 7
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        a * b % 7
    }

    fn inverse(&self, a: &u8) -> Option<u8> {
        (1..7).find(|b| self.mul(a, b) == 1)
    }
}

impl Field for Weekdays {}

impl FiniteField for Weekdays {
    fn characteristic(&self) -> BigUint {
        7u8.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn coordinates(&self, a: &u8) -> Vec<BigUint> {
        vec![BigUint::from(*a)]
    }

    fn element(&self, coordinates: &[BigUint]) -> u8 {
        coordinates.first().and_then(|n| u8::try_from(n % 7u8).ok()).unwrap_or(0)
    }
}

/// Only needed for parsing and printing.
impl Notation for Weekdays {
    fn write(&self, out: &mut String, a: &u8, _: Style) {
        out.push_str(&a.to_string());
    }
}

fn main() -> continuant::Result<()> {
    println!("[1, 2, 3] = {}", continuant(&Weekdays, &[1, 2, 3]));
    let ring = PolynomialRing::new(Weekdays);
    if let Some(found) = two_squares(&ring, &ring.parse("3X^4 + 3")?)?.yes() {
        println!("3X^4 + 3 = ({})^2 + ({})^2", ring.display(&found.x), ring.display(&found.y));
    }
    Ok(())
}
