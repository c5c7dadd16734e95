//! Sums of products modulo `X^length − 1`. Packing an operand stands in for its transform.

use std::ops::Range;

use super::{Carryless, Packed};
use crate::algebra::hooks::{Convolver, Spectrum};

pub struct BinaryConvolver {
    pub carryless: Carryless,
    pub length: usize,
}

impl Convolver<u64> for BinaryConvolver {
    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        Spectrum::new(Packed::new(coefficients))
    }

    fn backward(&self, products: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<u64> {
        let mut sum = Packed::default();
        products.iter().for_each(|(a, b)| self.carryless.add_product(&mut sum, a.data(), b.data()));
        sum.add_shifted(&sum.above(self.length), 0);
        sum.above(range.start).unpack(range.len())
    }
}
