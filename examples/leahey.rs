//! Leahey's criterion over the base field of the curve BN254, on polynomials from ark-poly.

use ark_bn254::Fq;
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;
use continuant::{Answer, ArkField, Polynomial, PolynomialRing, TwoSquares, Witness};

fn main() -> continuant::Result<()> {
    let ring = PolynomialRing::new(ArkField::<Fq>::new());
    for coefficients in [[3, 0, 0, 1, 0], [1, 0, 0, 0, 1], [0, 1, 0, 0, 1]] {
        let m = Polynomial::from(DensePolynomial::from_coefficients_vec(coefficients.map(Fq::from).into()));
        let verdict = match TwoSquares::new(&ring, &m).check()? {
            Answer::Yes(()) => "is a sum of two squares".to_owned(),
            Answer::No { witness: Witness::Divisor { factor, .. }, .. } => {
                format!("fails at {}", ring.display(&factor))
            }
            other => format!("{other:?}"),
        };
        println!("{} {verdict}", ring.display(&m));
    }
    Ok(())
}
