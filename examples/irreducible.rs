//! Finds the first irreducible trinomial of degree 233 over `F_2`, and computes in the field that it defines.

use continuant::{BigUint, Budget, Extension, PolynomialRing, PrimeField, Result, RingElement};

const DEGREE: u64 = 233;

fn main() -> Result<()> {
    let (ring, budget) = (PolynomialRing::new(PrimeField::new(2)?).with_variable("t"), Budget::default());
    let t = &RingElement::new(&ring, ring.generator());
    for k in 1..DEGREE {
        let modulus = t.pow(DEGREE) + t.pow(k) + 1;
        if !ring.is_irreducible(&modulus, &budget)? {
            continue;
        }
        println!("{modulus} is irreducible");

        // Every element of the field is a root of X^q − X.
        let order = BigUint::from(2u32).pow(DEGREE as u32);
        assert_eq!(ring.pow_mod(t, order, &modulus, &budget)?, **t);

        let field = Extension::new(&ring, &modulus, &budget)?;
        let generator = RingElement::new(&field, field.generator());
        if let Some(inverse) = generator.inverse() {
            println!("1/t = {inverse}");
            assert!(inverse * generator == 1);
        }
        break;
    }
    Ok(())
}
