//! Isolating real roots by continued fractions (Vincent; Akritas and Strzeboński).
//!
//! A Möbius map takes the positive axis onto an interval. By Descartes' rule the image of `f` has no
//! positive root if its coefficients keep their sign, and exactly one if they change it once. Any other interval is cut
//! at the image of 1, and by Vincent's theorem that ends for a square-free `f`.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::Zero;

use super::Interval;
use super::subdivision::isolate_quickly;
use super::values::Bracket;
use crate::algebra::cutoffs::SUBDIVISION_DEGREE;
use crate::algebra::{Budget, Result};
use crate::arith::fractions::{compare, reduced};
use crate::poly::Polynomial;

/// Whether a square-free `f` has a root strictly between the ends.
pub fn has_root_inside(f: &Polynomial<BigInt>, on: &Interval, budget: &Budget) -> Result<bool> {
    match by_subdivision(f, on, budget)? {
        Some(roots) => Ok(!roots.is_empty()),
        None => Ok(Isolation::new(f, on, budget)?.next_root()?.is_some()),
    }
}

/// Those roots, in increasing order.
pub fn isolate(f: &Polynomial<BigInt>, on: &Interval, budget: &Budget) -> Result<Vec<Bracket>> {
    by_subdivision(f, on, budget)?.map_or_else(|| by_continued_fractions(f, on, budget), Ok)
}

fn by_subdivision(f: &Polynomial<BigInt>, on: &Interval, budget: &Budget) -> Result<Option<Vec<Bracket>>> {
    // Two roots are about 2^−(n·h) apart at the closest, for coefficients of h bits (Mahler).
    let max_bits = f.len() as u64 * f.coefficients().iter().map(BigInt::bits).max().unwrap_or(0);
    if f.deg() >= SUBDIVISION_DEGREE { isolate_quickly(f, on, max_bits, budget) } else { Ok(None) }
}

fn by_continued_fractions(f: &Polynomial<BigInt>, on: &Interval, budget: &Budget) -> Result<Vec<Bracket>> {
    let mut isolation = Isolation::new(f, on, budget)?;
    let mut roots = std::iter::from_fn(|| isolation.next_root().transpose()).collect::<Result<Vec<_>>>()?;
    roots.sort_by(|[a, b], [c, d]| compare(a, c).then_with(|| compare(b, d)));
    Ok(roots)
}

/// The image of `f` under `x = (a·u + b)/(c·u + d)`, cleared of denominators.
#[derive(Clone)]
struct Transformed {
    coefficients: Vec<BigInt>,
    /// `[[a, b], [c, d]]`.
    map: [[BigInt; 2]; 2],
}

struct Isolation<'a> {
    pending: Vec<Transformed>,
    exact: Vec<BigRational>,
    cuts: usize,
    budget: &'a Budget,
}

impl<'a> Isolation<'a> {
    fn new(f: &Polynomial<BigInt>, on: &Interval, budget: &'a Budget) -> Result<Self> {
        let whole = Transformed {
            coefficients: f.coefficients().to_vec(),
            map: [[1, 0], [0, 1]].map(|row| row.map(BigInt::from)),
        };
        let reflected = |transformed: Transformed| transformed.scaled(&BigInt::NEG_ONE, &BigInt::ONE);
        let mut exact = Vec::new();
        let pending = match on.ends() {
            _ if f.is_constant() => Vec::new(),
            [None, None] => {
                exact.extend(f.coefficients()[0].is_zero().then(BigRational::zero));
                vec![reflected(whole.clone()), whole]
            }
            [Some(a), None] => vec![whole.moved(a, budget)?],
            [None, Some(b)] => vec![reflected(whole.moved(b, budget)?)],
            [Some(a), Some(b)] => {
                let width = b - a;
                vec![whole.moved(a, budget)?.scaled(width.numer(), width.denom()).inverted().shifted(budget)?]
            }
        };
        Ok(Self { pending: pending.into_iter().map(Transformed::without_ends).collect(), exact, cuts: 0, budget })
    }

    fn next_root(&mut self) -> Result<Option<Bracket>> {
        loop {
            if let Some(root) = self.exact.pop() {
                return Ok(Some([root.clone(), root]));
            }
            let Some(transformed) = self.pending.pop() else { return Ok(None) };
            match transformed.sign_changes() {
                0 => {}
                1 => return Ok(Some(transformed.bracket())),
                changes => self.cut(transformed, changes)?,
            }
        }
    }

    fn cut(&mut self, transformed: Transformed, changes: usize) -> Result<()> {
        self.cuts += 1;
        self.budget.report("isolating real roots", self.cuts, None)?;
        // The reciprocals of the roots are below 2^−k. If k is positive, go straight to u = 2^k.
        let clear_bits = -root_bound_bits(transformed.coefficients.iter().rev());
        if clear_bits > 0 {
            let beyond = transformed.scaled(&(BigInt::ONE << clear_bits), &BigInt::ONE).shifted(self.budget)?;
            self.pending.push(beyond);
            return Ok(());
        }
        let above = transformed.clone().shifted(self.budget)?;
        let is_root = above.coefficients[0].is_zero();
        self.exact.extend(is_root.then(|| above.image(&BigInt::ZERO, &BigInt::ONE)));
        // By Budan's theorem the roots up to 1 are no more than the changes that the shift has lost.
        if above.sign_changes() + usize::from(is_root) < changes {
            self.pending.push(transformed.inverted().shifted(self.budget)?.without_ends());
        }
        self.pending.push(above.without_ends());
        Ok(())
    }
}

impl Transformed {
    fn sign_changes(&self) -> usize {
        let signs: Vec<Sign> =
            self.coefficients.iter().map(BigInt::sign).filter(|&sign| sign != Sign::NoSign).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// Takes out the roots at 0 and at infinity, which are not inside.
    fn without_ends(mut self) -> Self {
        while self.coefficients.pop_if(|c| c.is_zero()).is_some() {}
        self.coefficients.drain(..self.coefficients.iter().take_while(|c| c.is_zero()).count());
        self
    }

    /// `u ← u·p/q`, for `q > 0`.
    fn scaled(mut self, p: &BigInt, q: &BigInt) -> Self {
        let scale = |coefficients: &mut dyn Iterator<Item = &mut BigInt>, ratio: &BigInt| {
            let mut power = BigInt::ONE;
            for c in coefficients.take(if *ratio == BigInt::ONE { 0 } else { usize::MAX }) {
                *c *= &power;
                power *= ratio;
            }
        };
        scale(&mut self.coefficients.iter_mut(), p);
        scale(&mut self.coefficients.iter_mut().rev(), q);
        self.map = self.map.map(|[linear, constant]| [linear * p, constant * q]);
        self
    }

    /// `u ← 1/u`.
    fn inverted(mut self) -> Self {
        self.coefficients.reverse();
        self.map.iter_mut().for_each(|row| row.reverse());
        self
    }

    /// `u ← u + 1`, by Pascal's triangle.
    fn shifted(mut self, budget: &Budget) -> Result<Self> {
        for done in 0..self.coefficients.len() {
            if done % 64 == 0 {
                budget.check()?;
            }
            for k in (done + 1..self.coefficients.len()).rev() {
                let (lower, upper) = self.coefficients.split_at_mut(k);
                lower[k - 1] += &upper[0];
            }
        }
        self.map.iter_mut().for_each(|[linear, constant]| *constant += &*linear);
        Ok(self)
    }

    /// `u ← u + a`, as a shift by 1 in the unit `a`.
    fn moved(self, a: &BigRational, budget: &Budget) -> Result<Self> {
        if a.is_zero() {
            return Ok(self);
        }
        let unit = a.recip();
        Ok(self.scaled(a.numer(), a.denom()).shifted(budget)?.scaled(unit.numer(), unit.denom()))
    }

    /// The `x` at `u = p/q`.
    fn image(&self, p: &BigInt, q: &BigInt) -> BigRational {
        let [above, below] = self.map.each_ref().map(|[linear, constant]| linear * p + constant * q);
        reduced(above, below)
    }

    fn bracket(&self) -> Bracket {
        let is_unbounded = self.map[1][0].is_zero();
        let far = match is_unbounded {
            true => self.image(&(BigInt::ONE << root_bound_bits(self.coefficients.iter()).max(0)), &BigInt::ONE),
            false => self.image(&BigInt::ONE, &BigInt::ZERO),
        };
        let mut ends = [self.image(&BigInt::ZERO, &BigInt::ONE), far];
        ends.sort_by(compare);
        ends
    }
}

/// A `k` with every positive root below `2^k`, for ascending coefficients that change their sign.
///
/// Let each coefficient `c_i` of the other sign have `|c_i/c_n| < B^(n−i)`. From `u = 2B` on, those terms add up to
/// less than `1/2 + 1/4 + …` times the leading one (Kioustelidis).
fn root_bound_bits<'a>(mut coefficients: impl DoubleEndedIterator<Item = &'a BigInt>) -> i64 {
    let Some(lead) = coefficients.next_back() else { return 0 };
    let opposed = coefficients.rev().zip(1..).filter(|(c, _)| c.sign() == -lead.sign());
    let bits_of_root = |(c, gap): (&BigInt, i64)| num_integer::div_ceil(c.bits() as i64 - lead.bits() as i64 + 1, gap);
    opposed.map(bits_of_root).max().map_or(0, |bits| bits + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::poly::PolynomialRing;
    use crate::real::sign_at;
    use crate::rings::{Integers, Rationals};

    /// The roots include 0, ±1, dyadic ends of pieces, ends of the interval and close pairs.
    #[test]
    fn subdivision_agrees_with_continued_fractions() {
        let (ring, budget, mut rng) = (PolynomialRing::new(Integers), &Budget::default(), fastrand::Rng::with_seed(26));
        let points =
            [(0, 1), (1, 1), (-1, 1), (1, 2), (-3, 4), (4, 3), (-8, 1), (1, 3), (1_000_001, 3_000_000), (-1, 99)];
        let close_pair = [2, 3].map(|k| ring.polynomial(vec![(BigInt::ONE << 70) + k, BigInt::from(-5) << 70]));
        let fraction = |(above, below): (i32, i32)| reduced(above.into(), below.into());
        let mut compared = 0;
        for _ in 0..400 {
            let mut f = ring.polynomial((0..rng.u32(2..40)).map(|_| (2 * rng.i32(-500..500) + 1).into()).collect());
            for (above, below) in points.into_iter().filter(|_| rng.u8(..3) == 0) {
                f = ring.mul(&f, &ring.polynomial(vec![(-above).into(), below.into()]));
            }
            if rng.u8(..20) == 0 {
                f = ring.mul(&f, &ring.product(&close_pair));
            }
            let [a, b] = [(); 2].map(|()| {
                fraction(points[rng.u32(..10) as usize]) - Rationals.small(rng.i64(..) & 1) / BigInt::from(100)
            });
            let on = match rng.u8(..3) {
                0 => Interval::new(a..).unwrap(),
                _ => Interval::new(a..b).unwrap_or_default(),
            };
            let Some(fast) = isolate_quickly(&f, &on, 500, budget).unwrap() else { continue };
            let plain = by_continued_fractions(&f, &on, budget).unwrap();
            assert_eq!(fast.len(), plain.len(), "{f:?} on {on}");
            for [low, high] in &fast {
                let inside =
                    Interval::new(low.clone()..high.clone()).map(|own| by_continued_fractions(&f, &own, budget));
                assert!(inside.map_or(sign_at(&f, low).is_eq(), |roots| roots.unwrap().len() == 1), "{f:?} on {on}");
            }
            assert!(fast.array_windows().all(|[first, second]| first[1] <= second[0] && first != second));
            compared += 1;
        }
        assert!(compared > 350);
    }
}
