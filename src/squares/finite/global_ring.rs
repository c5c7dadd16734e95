//! `F_q[X]`, for an odd `q`, as a ring in which any weight can be asked.

use std::cmp::Ordering;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::algebra::{Budget, Error, FiniteField, Result, Ring};
use crate::factor::finite::square_root::scaled_root;
use crate::factor::{compare_polynomials, square_root};
use crate::poly::{Poly, PolynomialRing};
use crate::rings::{elements, is_square};
use crate::squares::algorithm_2::halfway;
use crate::squares::form::{PolyForm, PolyPair};
use crate::squares::weighted::{GlobalRing, PrimePower, Shape, first_basis};

/// What a step spends on allocating its polynomials, in coefficients.
const OVERHEAD: u64 = 12;

impl<F: FiniteField> GlobalRing for PolynomialRing<F> {
    /// The polynomial part of `√d` comes from Newton's iteration, which doubles the right coefficients each time.
    fn shape(&self, d: &Poly<F>, budget: &Budget) -> Result<Shape<Poly<F>>> {
        let lead = square_root(self.base(), &self.lead(d), budget)?.filter(|_| d.deg().is_multiple_of(2));
        let Some(lead) = lead else { return Ok(Shape::Definite) };
        let mut root = self.scale(&lead, &self.monomial(d.deg() / 2));
        loop {
            let (correction, rest) = self.divide(&self.sub(d, &self.square(&root)), &self.add(&root, &root))?;
            if correction.is_zero() {
                return Ok(if rest.is_zero() { Shape::Split(root) } else { Shape::Indefinite(root) });
            }
            root = self.add(&root, &correction);
        }
    }

    /// An element of a finite extension is a square when its norm is.
    fn is_residue(&self, a: &Poly<F>, prime: &Poly<F>, budget: &Budget) -> Result<bool> {
        Ok(is_square(self.base(), &self.resultant(prime, a, budget)?))
    }

    fn square_roots(&self, d: &Poly<F>, (prime, exponent): &PrimePower<Self>, budget: &Budget) -> Result<Vec<Poly<F>>> {
        if self.remainder(d, prime)?.is_zero() {
            return Ok(vec![self.zero()]);
        }
        if !self.is_residue(d, prime, budget)? {
            return Ok(Vec::new());
        }
        const LOST: Error = Error::Internal("a square root was lost");
        let (b, c_squared) = scaled_root(self, d, prime, budget)?;
        let c = square_root(self.base(), &c_squared, budget)?.ok_or(LOST)?;
        let mut root = self.scale(&c, &self.inverse_mod(&b, prime, budget)?.ok_or(LOST)?);
        // Newton's iteration doubles the exponent to which it is a root.
        let modulus = self.power(prime, *exponent as u64);
        for _ in 0..exponent.next_power_of_two().ilog2() {
            let inverse = self.inverse_mod(&self.add(&root, &root), &modulus, budget)?.ok_or(LOST)?;
            root = self.remainder(&self.mul(&self.add(&self.square(&root), d), &inverse), &modulus)?;
        }
        Ok(vec![self.neg(&root), root])
    }

    fn modular_inverse(&self, a: &Poly<F>, n: &Poly<F>, budget: &Budget) -> Result<Option<Poly<F>>> {
        self.inverse_mod(a, n, budget)
    }

    /// With a constant weight they are the points of a conic, and else `y` is 0.
    fn constant_pairs(
        form: &PolyForm<F>,
        norm: &Poly<F>,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<PolyPair<F>>> {
        let (ring, field) = (&form.ring, form.ring.base());
        let count = if form.h.is_constant() { usize::MAX } else { 1 };
        let with = move |y: F::Element| {
            let square = field.sub(&ring.lead(norm), &field.mul(&ring.lead(&form.h), &field.square(&y)));
            Ok(square_root(field, &square, budget)?.map(|x| [x, y].map(|c| ring.constant(c))))
        };
        let values_of_y = (norm.degree() == Some(0)).then(|| elements(field).take(count));
        values_of_y.into_iter().flatten().filter_map(move |y| with(y).transpose())
    }

    fn cornacchia(&self, n: &Poly<F>, z: &Poly<F>, budget: &Budget) -> Result<PolyPair<F>> {
        if n.is_constant() { Ok([self.one(), self.zero()]) } else { halfway(self, n, z, budget) }
    }

    /// The half-gcd takes the quotients that the surd shares with `z/n`. While a remainder `G` is above `√(n·D)`, its
    /// cofactor `B` is below `√(n/D)`, so that `G² − D·B²` is larger than `n`.
    fn basis(form: &PolyForm<F>, n: &Poly<F>, z: &Poly<F>, budget: &Budget) -> Result<[PolyPair<F>; 2]> {
        let (ring, degree) = (&form.ring, (n.deg() + form.h.deg()) / 2 + 1);
        if degree > z.deg() {
            return Ok(first_basis(ring, n, z));
        }
        let [before, last] = ring.remainders_around(n, &ring.neg(z), degree, budget)?;
        Ok([last, before])
    }

    fn floor(&self, numerator: &Poly<F>, q: &Poly<F>) -> Result<Poly<F>> {
        Ok(self.divide(numerator, q)?.0)
    }

    fn is_reduced(&self, p: &Poly<F>, q: &Poly<F>, floor_of_root: &Poly<F>) -> bool {
        self.sub(p, floor_of_root).degree() < q.degree() && q.degree() < floor_of_root.degree()
    }

    fn normalised(&self, a: &Poly<F>) -> Result<Poly<F>> {
        self.monic(a)
    }

    fn unit_ratio(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        let inverse = self.inverse_of_lead(a).ok().filter(|_| !b.is_zero());
        inverse.map_or_else(|| self.one(), |inverse| self.constant(self.base().mul(&inverse, &self.lead(b))))
    }

    fn compare(&self, a: &Poly<F>, b: &Poly<F>) -> Ordering {
        compare_polynomials(self.base(), a, b)
    }

    fn length(&self, a: &Poly<F>) -> u64 {
        a.len() as u64
    }

    fn cost(&self, a: &Poly<F>) -> u64 {
        let words = self.base().characteristic().bits().div_ceil(32) * self.base().degree() as u64;
        (OVERHEAD + a.len() as u64) * words * words.isqrt()
    }

    fn fingerprint(&self, a: &Poly<F>) -> u64 {
        let coordinates: Vec<_> = a.coefficients().iter().map(|c| self.base().coordinates(c)).collect();
        BuildHasherDefault::<DefaultHasher>::default().hash_one(coordinates)
    }
}
