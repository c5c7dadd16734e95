//! Composition: `g(h) mod f` by Brent and Kung's method, and `g(h)` itself.

use super::{Modulus, Poly, Polynomial, PolynomialRing};
use crate::algebra::cutoffs::PARALLEL_DEGREE;
use crate::algebra::hooks::Spectrum;
use crate::algebra::{Budget, Field, Result, Ring, limits, parallel};

/// A modular product costs about this many forward transforms.
const TRANSFORMS_PER_PRODUCT: usize = 4;

/// The powers of one `h`. A composition is then one matrix product, and one transform for each giant power.
pub struct Composer<F: Field> {
    /// The number of baby powers.
    k: usize,
    baby_steps: BabySteps<F>,
    /// The powers of `h^k`, transformed.
    giants: Vec<Spectrum>,
}

/// `h^0` to `h^(k−1)`.
enum BabySteps<F: Field> {
    Table(Vec<Poly<F>>),
    /// For `h = X^exponent` they are monomials, and the matrix product only spreads the coefficients out.
    Monomials {
        exponent: usize,
    },
}

impl<F: Field> Composer<F> {
    /// Sizes the tables for about `uses` compositions.
    pub fn new(modulus: &Modulus<F>, h: &Poly<F>, uses: usize, budget: &Budget) -> Result<Self> {
        let n = modulus.degree();
        let k = ((n + n * uses / TRANSFORMS_PER_PRODUCT).isqrt() + 1).min(n);
        let mut baby_steps = powers(modulus, h, k + 1, budget)?;
        let giants = giants(modulus, &baby_steps[k], k, budget)?;
        baby_steps.truncate(k);
        Ok(Self { k, baby_steps: BabySteps::Table(baby_steps), giants })
    }

    /// For `h = X^exponent`. There are as many giants as the exponent says, so it must not pass `√n`.
    pub fn of_monomial(modulus: &Modulus<F>, exponent: usize, budget: &Budget) -> Result<Self> {
        let k = modulus.degree().div_ceil(exponent);
        let giant = modulus.reduce(modulus.ring.monomial(k * exponent))?;
        Ok(Self { k, baby_steps: BabySteps::Monomials { exponent }, giants: giants(modulus, &giant, k, budget)? })
    }

    /// `g(h)` for a residue `g`, modulo what the tables were made for.
    pub fn compose(&self, modulus: &Modulus<F>, g: &Poly<F>) -> Result<Poly<F>> {
        if g.is_constant() {
            return Ok(g.clone());
        }
        let pieces: Vec<_> = g.coefficients.chunks(self.k).collect();
        let is_large = parallel::is_worthwhile(modulus.degree() >= PARALLEL_DEGREE);
        let shares: Vec<_> = pieces.chunks(pieces.len().div_ceil(if is_large { 2 } else { 1 })).collect();
        let evaluate = |share: usize| {
            let values = self.baby_steps.evaluate(modulus, shares[share]);
            let spectra: Vec<_> = values.iter().map(|value| modulus.wide.forward(value)).collect();
            let products: Vec<_> = spectra.iter().zip(&self.giants[share * shares[0].len()..]).collect();
            modulus.ring.trimmed(modulus.wide.backward(&products, 0..2 * modulus.degree() - 1))
        };
        let sums = parallel::map(is_large, shares.len(), &evaluate);
        modulus.reduce(sums.into_iter().reduce(|a, b| modulus.ring.add(&a, &b)).unwrap_or_else(|| modulus.ring.zero()))
    }
}

impl<F: Field> BabySteps<F> {
    /// Each piece at `h`.
    fn evaluate(&self, modulus: &Modulus<F>, pieces: &[&[F::Element]]) -> Vec<Vec<F::Element>> {
        let ring = modulus.ring;
        match self {
            Self::Table(powers) => {
                let powers: Vec<_> = powers.iter().map(Poly::<F>::coefficients).collect();
                ring.base().matrix_product(pieces, &powers, modulus.degree())
            }
            Self::Monomials { exponent } => {
                pieces.iter().map(|piece| ring.inflate(&ring.trimmed(piece.to_vec()), *exponent).coefficients).collect()
            }
        }
    }
}

impl<R: Ring> PolynomialRing<R> {
    /// `f(h)`, by halves. That takes about `log deg f` products of the size of the result.
    ///
    /// # Errors
    /// [`Error::Limit`](crate::Error::Limit) and [`Error::OutOfTime`](crate::Error::OutOfTime).
    ///
    /// ```
    /// let ring = continuant::PolynomialRing::new(continuant::Integers);
    /// let shifted = ring.compose(&ring.parse("X^2 - 1")?, &ring.parse("X + 1")?, &Default::default())?;
    /// assert_eq!(ring.display(&shifted), "X^2 + 2X");
    /// # Ok::<(), continuant::Error>(())
    /// ```
    pub fn compose(
        &self,
        f: &Polynomial<R::Element>,
        h: &Polynomial<R::Element>,
        budget: &Budget,
    ) -> Result<Polynomial<R::Element>> {
        limits::DEGREE.check(f.deg().saturating_mul(h.deg()))?;
        let mut pieces: Vec<Poly<R>> = f.coefficients.iter().map(|c| self.constant(c.clone())).collect();
        let mut power = h.clone();
        while pieces.len() > 1 {
            budget.check()?;
            let join = |pair: &[Poly<R>]| match pair {
                [low, high] => self.add(low, &self.mul(&power, high)),
                _ => pair[0].clone(),
            };
            pieces = pieces.chunks(2).map(join).collect();
            if pieces.len() > 1 {
                limits::EXPANDED_BITS.check(self.bits(&power))?;
                power = self.square(&power);
            }
        }
        Ok(pieces.pop().unwrap_or_else(|| self.zero()))
    }
}

/// The transforms of as many powers of `giant` as a residue has pieces of `k` terms.
fn giants<F: Field>(modulus: &Modulus<F>, giant: &Poly<F>, k: usize, budget: &Budget) -> Result<Vec<Spectrum>> {
    let n = modulus.degree();
    let powers = powers(modulus, giant, n.div_ceil(k), budget)?;
    Ok(parallel::map(n >= PARALLEL_DEGREE, powers.len(), &|index| modulus.wide.forward(&powers[index].coefficients)))
}

/// `h^0` to `h^(count−1)`. The even and the odd powers are two chains that do not wait for each other.
fn powers<F: Field>(modulus: &Modulus<F>, h: &Poly<F>, count: usize, budget: &Budget) -> Result<Vec<Poly<F>>> {
    let squared = modulus.mul(h, h)?;
    let step = modulus.multiplier(&squared);
    let chain = |first: &Poly<F>, length: usize| -> Result<Vec<Poly<F>>> {
        let mut chain = vec![first.clone()];
        while chain.len() < length {
            budget.check()?;
            chain.push(modulus.mul_by(&chain[chain.len() - 1], &[&step])?);
        }
        Ok(chain)
    };
    let is_large = modulus.degree() >= PARALLEL_DEGREE;
    let (odd, even) = parallel::join(is_large, || chain(h, count / 2), || chain(&squared, (count - 1) / 2));
    let mut chains = [odd?.into_iter(), even?.into_iter()];
    let rest = (0..count - 1).flat_map(|index| chains[index % 2].next());
    Ok(std::iter::once(modulus.ring.one()).chain(rest).collect())
}
