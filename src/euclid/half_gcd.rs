//! The half-gcd: the quotients that lower the degree by `k` depend only on the top `2k + 1` coefficients.
//!
//! Their cofactors have degree at most `k`, so what is cut off disturbs a remainder only from `k` places above the cut
//! down, and every divisor so far begins at or above that. Half of the drop is taken from the top half, the pair is
//! brought up to date as far as it matters, and the other half follows (Knuth; Schönhage).

use std::ops::Range;

use crate::algebra::cutoffs::PARALLEL_LENGTH;
use crate::algebra::hooks::Spectrum;
use crate::algebra::{Budget, Field, Result, Ring, parallel};
use crate::poly::{Cyclic, Poly, PolynomialRing};

/// Rows `[s, t]` that give two consecutive remainders as `s·a + t·b`.
pub type Cofactors<F> = [[Poly<F>; 2]; 2];

/// One run of the half-gcd.
pub struct HalfGcd<'a, F: Field> {
    ring: &'a PolynomialRing<F>,
    budget: &'a Budget,
    /// The quotients so far, where they are wanted.
    pub quotients: Option<Vec<Poly<F>>>,
}

impl<'a, F: Field> HalfGcd<'a, F> {
    pub fn new(ring: &'a PolynomialRing<F>, budget: &'a Budget) -> Self {
        Self { ring, budget, quotients: None }
    }

    pub fn identity(&self) -> Cofactors<F> {
        [[self.ring.one(), self.ring.zero()], [self.ring.zero(), self.ring.one()]]
    }

    /// Takes every division of Euclid on `(a, b)` whose divisor has degree at least `deg a − drop`.
    ///
    /// Needs `deg a ≥ deg b`. No cofactor has degree above `drop`.
    pub fn reduce(&mut self, a: &[F::Element], b: &[F::Element], drop: usize) -> Result<Cofactors<F>> {
        debug_assert!(a.len() >= b.len());
        let ring = self.ring;
        if b.is_empty() || b.len() + drop < a.len() {
            return Ok(self.identity());
        }
        let unused = a.len().saturating_sub(2 * drop + 1);
        let (a, b) = (&a[unused..], &b[unused..]);
        if drop <= ring.cutoffs.half_gcd {
            return self.reduce_plainly(a, b, drop);
        }
        self.budget.check()?;

        // The first half is the cut-off times a power of two, so that all its transforms are nearly full.
        let half = ring.cutoffs.half_gcd << ((drop - 1) / ring.cutoffs.half_gcd).ilog2();
        let cyclic = Cyclic::new(ring, drop + 1, 2);
        let window = |taken: usize| {
            let top = a.len().saturating_sub(taken);
            Window::new(&cyclic, [a, b], taken, top.saturating_sub(2 * (drop - taken) + 1)..top)
        };
        // The first half nearly always takes all that it may, so a second thread can get the window ready.
        let is_shared = parallel::is_worthwhile(cyclic.length() >= PARALLEL_LENGTH);
        let (first, ready) = parallel::join(is_shared, || self.reduce(a, b, half), || is_shared.then(|| window(half)));
        let mut first = first?;
        let taken = first[1][1].deg();
        let mut spectra = transform(&cyclic, &first);
        let mut pair = ready.filter(|_| taken == half).unwrap_or_else(|| window(taken)).apply(ring, &cyclic, &spectra);

        let floor = pair[0].len().saturating_sub(drop - taken).max(1);
        if pair[1].len() >= floor && taken < half {
            // The next quotient is longer than what was left of the first half.
            self.divide(&mut pair, &mut first)?;
            spectra = transform(&cyclic, &first);
        }
        if pair[1].len() < floor {
            return Ok(first);
        }
        let taken = first[1][1].deg();
        let second = self.reduce(pair[0].coefficients(), pair[1].coefficients(), drop - taken)?;
        let (left, length) = (transform(&cyclic, &second), taken + second[1][1].deg() + 1);
        let entry = |index: usize| {
            let (row, column) = (index / 2 * 2, index % 2);
            let products = [(&left[row], &spectra[column]), (&left[row + 1], &spectra[2 + column])];
            ring.trimmed(cyclic.backward(&products, 0..length))
        };
        let mut entries = parallel::map(cyclic.length() >= PARALLEL_LENGTH, 4, &entry).into_iter();
        Ok([(); 2].map(|()| [(); 2].map(|()| entries.next().unwrap_or_else(|| ring.zero()))))
    }

    /// The same, one division at a time.
    fn reduce_plainly(&mut self, a: &[F::Element], b: &[F::Element], drop: usize) -> Result<Cofactors<F>> {
        let ring = self.ring;
        let mut floor = (a.len() - 1).saturating_sub(drop);
        if self.quotients.is_none()
            && let Some(rows) = ring.base().short_euclid([a, b], floor)
        {
            return Ok(rows.map(|row| row.map(|entry| ring.trimmed(entry))));
        }
        let (mut pair, mut cofactors) = ([a, b].map(|f| ring.trimmed(f.to_vec())), self.identity());
        while pair[1].len() > floor {
            self.divide(&mut pair, &mut cofactors)?;
            // As the drop that is left shrinks, fewer of the low coefficients matter.
            let unused = (2 * floor).saturating_sub(pair[0].deg()).min(pair[1].len()).min(floor);
            if unused >= ring.cutoffs.half_gcd / 8 {
                pair.iter_mut().for_each(|f| _ = f.coefficients.drain(..unused));
                floor -= unused;
            }
        }
        Ok(cofactors)
    }

    /// One division, on the remainders and their cofactors alike.
    pub fn divide(&mut self, pair: &mut [Poly<F>; 2], cofactors: &mut Cofactors<F>) -> Result<()> {
        let ring = self.ring;
        let [dividend, divisor] = pair;
        let quotient = ring.reduce_in_place(dividend, divisor)?;
        let [upper, lower] = cofactors;
        for (upper, lower) in upper.iter_mut().zip(lower) {
            if quotient.len() >= ring.cutoffs.karatsuba {
                *upper = ring.sub(upper, &ring.mul(&quotient, lower));
            } else if !lower.is_zero() {
                let (field, sum) = (ring.base(), &mut upper.coefficients);
                sum.resize(sum.len().max(lower.len() + quotient.deg()), field.zero());
                for (power, c) in quotient.coefficients().iter().enumerate() {
                    field.add_scaled(&mut sum[power..], &field.neg(c), lower.coefficients());
                }
                ring.trim(sum);
            }
        }
        pair.swap(0, 1);
        cofactors.swap(0, 1);
        if let Some(quotients) = &mut self.quotients {
            quotients.push(quotient);
        }
        Ok(())
    }

    /// `s·a + t·b` for each row. They are short, so the products that give them may wrap round.
    pub fn remainders(&self, rows: &Cofactors<F>, [a, b]: [&Poly<F>; 2]) -> [Poly<F>; 2] {
        let length = a.len() - rows[1][1].deg();
        let (cyclic, is_large) = (Cyclic::new(self.ring, length, 2), length >= PARALLEL_LENGTH);
        let forward = |f: &Poly<F>| cyclic.forward(f.coefficients());
        let (a, b) = parallel::join(is_large, || forward(a), || forward(b));
        let remainder = |[s, t]: &[Poly<F>; 2]| {
            self.ring.trimmed(cyclic.backward(&[(&forward(s), &a), (&forward(t), &b)], 0..length))
        };
        parallel::join(is_large, || remainder(&rows[0]), || remainder(&rows[1])).into()
    }
}

fn transform<F: Field>(cyclic: &Cyclic<F>, cofactors: &Cofactors<F>) -> Vec<Spectrum> {
    let entry = |index: usize| cyclic.forward(cofactors[index / 2][index % 2].coefficients());
    parallel::map(cyclic.length() >= PARALLEL_LENGTH, 4, &entry)
}

/// The operands, transformed block by block, from which some coefficients of both remainders follow.
///
/// Each block is a middle product: what wraps round only spoils its first places, which are not wanted.
struct Window {
    /// The transforms of `a` and `b`, and the places of the product that are wanted.
    blocks: Vec<([Spectrum; 2], Range<usize>)>,
}

impl Window {
    /// For the coefficients in `range`, and cofactors of at most this `degree`.
    fn new<F: Field>(cyclic: &Cyclic<F>, pair: [&[F::Element]; 2], degree: usize, range: Range<usize>) -> Self {
        let span = cyclic.length() - degree;
        let block = |start: usize| {
            let (from, end) = (start.saturating_sub(degree), range.end.min(start + span));
            (pair.map(|f| cyclic.forward(&f[from.min(f.len())..end.min(f.len())])), start - from..end - from)
        };
        Self { blocks: range.clone().step_by(span).map(block).collect() }
    }

    fn apply<F: Field>(self, ring: &PolynomialRing<F>, cyclic: &Cyclic<F>, cofactors: &[Spectrum]) -> [Poly<F>; 2] {
        let remainder = |[s, t]: [&Spectrum; 2]| {
            let mut coefficients = Vec::with_capacity(self.blocks.iter().map(|(_, places)| places.len()).sum());
            for ([a, b], places) in &self.blocks {
                coefficients.extend(cyclic.backward(&[(s, a), (t, b)], places.clone()));
            }
            ring.trimmed(coefficients)
        };
        let row = |index: usize| remainder([&cofactors[2 * index], &cofactors[2 * index + 1]]);
        parallel::join(cyclic.length() >= PARALLEL_LENGTH, || row(0), || row(1)).into()
    }
}
