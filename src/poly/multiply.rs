//! Products: schoolbook, Karatsuba, and whatever transform the ring of coefficients offers.

use super::{Cyclic, Poly, PolynomialRing};
use crate::algebra::cutoffs::PARALLEL_LENGTH;
use crate::algebra::hooks::convolution_length;
use crate::algebra::{Ring, parallel};

impl<R: Ring> PolynomialRing<R> {
    /// All `a.len() + b.len() − 1` coefficients of the product.
    pub(crate) fn multiply(&self, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
        match a.len().min(b.len()) {
            0 => Vec::new(),
            shorter if shorter < self.cutoffs.transform => self.karatsuba(a, b),
            _ => self.base().convolve(a, b).or_else(|| self.by_transform(a, b)).unwrap_or_else(|| self.karatsuba(a, b)),
        }
    }

    /// The product of them all, by a balanced tree.
    pub(crate) fn product(&self, factors: &[Poly<R>]) -> Poly<R> {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }

    fn schoolbook(&self, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
        let (base, count) = (self.base(), a.len() + b.len() - 1);
        if a.len() <= 2 {
            let mut product = vec![base.zero(); count];
            a.iter().enumerate().for_each(|(power, c)| base.add_scaled(&mut product[power..], c, b));
            return product;
        }
        let reversed: Vec<_> = b.iter().rev().cloned().collect();
        let top = b.len() - 1;
        (0..count)
            .map(|power| base.dot(&a[power.saturating_sub(top)..], &reversed[top.saturating_sub(power)..]))
            .collect()
    }

    fn karatsuba(&self, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
        if a.len().min(b.len()) < self.cutoffs.karatsuba {
            return self.schoolbook(a, b);
        }
        let half = a.len().max(b.len()).div_ceil(2);
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half.min(a.len())), b.split_at(half.min(b.len())));
        let mut product = self.karatsuba(a_low, b_low);
        let middle = if a_high.is_empty() {
            self.karatsuba(a, b_high)
        } else if b_high.is_empty() {
            self.karatsuba(a_high, b)
        } else {
            let (mut a_sum, mut b_sum) = (a_low.to_vec(), b_low.to_vec());
            self.add_into(&mut a_sum, a_high);
            self.add_into(&mut b_sum, b_high);
            let (mut middle, high) = (self.karatsuba(&a_sum, &b_sum), self.karatsuba(a_high, b_high));
            self.sub_from(&mut middle, &product);
            self.sub_from(&mut middle, &high);
            product.push(self.base().zero());
            product.extend(high);
            middle
        };
        product.resize(a.len() + b.len() - 1, self.base().zero());
        self.add_into(&mut product[half..], &middle);
        product
    }

    /// A product a little too long for a transform is allowed to wrap round, and its top is found separately.
    /// That leaves no cliff just past a power of two.
    fn by_transform(&self, a: &[R::Element], b: &[R::Element]) -> Option<Vec<R::Element>> {
        let count = a.len() + b.len() - 1;
        let cyclic = Cyclic::transformed(self, convolution_length(count - count / 16), 1)?;
        let (first, second) = parallel::join(
            count >= PARALLEL_LENGTH && !std::ptr::eq(a, b),
            || cyclic.forward(a),
            || (!std::ptr::eq(a, b)).then(|| cyclic.forward(b)),
        );
        let mut product =
            cyclic.backward(&[(&first, second.as_ref().unwrap_or(&first))], 0..count.min(cyclic.length()));
        let excess = count - product.len();
        if excess > 0 {
            let top = self.multiply(&a[a.len().saturating_sub(excess)..], &b[b.len().saturating_sub(excess)..]);
            self.sub_from(&mut product, &top[top.len() - excess..]);
            product.extend_from_slice(&top[top.len() - excess..]);
        }
        Some(product)
    }
}
