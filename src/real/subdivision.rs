//! Isolating the real roots of a high degree in fixed point, with proven bounds on every rounding.
//!
//! By `x ↦ −x` and `x ↦ 1/x` it is enough to look at `[0, 1]`. Cut that at `1/2, 3/4, 7/8, …`, until a piece is shorter
//! than `1/n`. On each piece a short Taylor polynomial is within `2^−bits` of `f`, beside the sum of the sizes of its
//! coefficients (Moroz). Bisection then works on that polynomial, whose degree does not depend on `n`.
//!
//! Where the values of `f` are too small for that, as they are between many real roots, this gives up.

use std::cmp::Ordering;
use std::ops::ShrAssign;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{NumAssignRef, Signed, ToPrimitive, Zero};

use super::Interval;
use super::values::{Bracket, sign_at};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::{compare, reduced};
use crate::poly::{Polynomial, signs};
use crate::rings::Rationals;
use crate::rings::integers::IntegerPolynomial;

/// The first precision. A number of so many bits still fits in an `i128` when it is multiplied by the 77 terms that are
/// kept.
const WORD_BITS: u64 = 120;
/// Values that are lost only after so many bisections are those of a cluster of roots, and more bits will do.
const CLUSTER_DEPTH: usize = 20;

/// The roots strictly between the ends in increasing order, if each is simple and `max_bits` tell them apart.
pub fn isolate_quickly(
    f: &IntegerPolynomial,
    on: &Interval,
    max_bits: u64,
    budget: &Budget,
) -> Result<Option<Vec<Bracket>>> {
    let (roots, is_complete) = search(f, on, (max_bits, true), budget)?;
    Ok(is_complete.then_some(roots))
}

/// Whether there is a root strictly between the ends, if a low precision shows it. One that is plain to see is enough.
pub fn has_root_plainly(f: &IntegerPolynomial, on: &Interval, budget: &Budget) -> Result<Option<bool>> {
    let (roots, is_complete) = search(f, on, (2 * WORD_BITS, false), budget)?;
    Ok((is_complete || !roots.is_empty()).then_some(!roots.is_empty()))
}

/// The roots that were found, and whether they are all. If all are needed, the first piece that fails ends the search.
fn search(
    f: &IntegerPolynomial,
    on: &Interval,
    (max_bits, needs_all): (u64, bool),
    budget: &Budget,
) -> Result<(Vec<Bracket>, bool)> {
    let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
    let (mut roots, mut is_complete) = (Vec::new(), true);
    for point in [0, 1, -1].map(|n| Rationals.small(n)).into_iter().filter(|point| sign_at(f, point).is_eq()) {
        roots.push([point.clone(), point]);
    }
    for (is_reflected, is_inverted) in [(false, false), (true, false), (false, true), (true, true)] {
        let mut coefficients = f.coefficients()[zeros..].to_vec();
        if is_reflected {
            signs::reflect(&mut coefficients, |c| -c);
        }
        if is_inverted {
            coefficients.reverse();
        }
        let quarter = Quarter { g: Polynomial { coefficients }, is_reflected, is_inverted, max_bits, budget };
        for found in quarter.roots(on) {
            match found? {
                Some(own) => roots.extend(own),
                None if needs_all => return Ok((Vec::new(), false)),
                None => is_complete = false,
            }
        }
    }
    let mut roots = Vec::from_iter(roots.into_iter().filter_map(|bracket| clipped(f, bracket, on)));
    roots.sort_by(|[a, b], [c, d]| compare(a, c).then_with(|| compare(b, d)));
    Ok((roots, is_complete))
}

/// The part of a bracket that lies in the interval, if its root is strictly inside.
fn clipped(f: &IntegerPolynomial, [low, high]: Bracket, on: &Interval) -> Option<Bracket> {
    let [a, b] = on.ends();
    if a.is_some_and(|a| compare(&high, a).is_le()) || b.is_some_and(|b| compare(&low, b).is_ge()) {
        return None;
    }
    let [a, b] = [a.filter(|a| compare(&low, a).is_lt()), b.filter(|b| compare(&high, b).is_gt())];
    let keeps_sign =
        |end: Option<&BigRational>, own: &BigRational| end.is_none_or(|end| sign_at(f, end) == sign_at(f, own));
    // A bracket may end at 0, where `f` may vanish too. It is then cut just as well by the sign at its other end.
    let changes_sign = |end: Option<&BigRational>, other: &BigRational| {
        end.is_none_or(|end| sign_at(f, end) == sign_at(f, other).reverse())
    };
    let is_inside = if low.is_zero() {
        changes_sign(a, &high) && keeps_sign(b, &high)
    } else {
        keeps_sign(a, &low) && changes_sign(b, &low)
    };
    is_inside.then(|| [a.cloned().unwrap_or(low), b.cloned().unwrap_or(high)])
}

/// One of the four parts of the line, as `[0, 1)`.
struct Quarter<'a> {
    /// It is not 0 at 0.
    g: IntegerPolynomial,
    is_reflected: bool,
    is_inverted: bool,
    max_bits: u64,
    budget: &'a Budget,
}

/// `[index, index + 1]/2^depth`.
#[derive(Clone)]
struct Piece {
    index: BigInt,
    depth: usize,
}

impl Piece {
    fn ends(&self) -> Bracket {
        [0, 1].map(|step: u32| reduced(&self.index + step, BigInt::ONE << self.depth))
    }
}

enum Outcome {
    Roots(Vec<Bracket>),
    /// The values were lost in the rounding errors, on a piece of this depth.
    TooSmallAt(usize),
}

/// A machine integer or a long one.
trait Fixed: Signed + Clone + Ord + From<u64> + ShrAssign<usize> + NumAssignRef {}

impl<T: Signed + Clone + Ord + From<u64> + ShrAssign<usize> + NumAssignRef> Fixed for T {}

/// The first `count` coefficients of `g(1 − (back − u)/2^shift)`, for `back` 1 or 3. Each step of Horner's rule rounds
/// each of them once. The sizes of the two coefficients of the inner line add up to 1 at most, so no error grows.
fn substituted<T: Fixed>(g: &[T], count: usize, back: u64, shift: usize) -> Vec<T> {
    let (mut image, mut excess) = (Vec::<T>::with_capacity(count), T::zero());
    for c in g.iter().rev() {
        image.extend((image.len() < count).then(T::zero));
        for j in (0..image.len()).rev() {
            excess.clone_from(&image[j]);
            (1..back).for_each(|_| excess += &image[j]);
            if j > 0 {
                excess -= &image[j - 1];
            }
            excess >>= shift;
            image[j] -= &excess;
        }
        image[0] += c;
    }
    image
}

impl Quarter<'_> {
    /// Those of each piece that meets the interval.
    fn roots(&self, on: &Interval) -> impl Iterator<Item = Result<Option<Vec<Bracket>>>> {
        let last = self.g.len().next_power_of_two().ilog2() as usize;
        let norm_bits = self.g.coefficients().iter().map(BigInt::abs).sum::<BigInt>().bits();
        let scaled = move |bits: u64| self.g.coefficients().iter().map(move |c| (c << bits) >> norm_bits);
        let in_words = Vec::from_iter(scaled(WORD_BITS).map(|c| c.to_i128().unwrap_or(0)));
        // The piece that ends at 1 − 2^−(k+1), or at 1.
        let pieces = (0..=last).map(move |k| if k < last { (k + 1, 3) } else { (k, 1) });
        let pieces = pieces.map(|(depth, back)| (Piece { index: (BigInt::ONE << depth) - 1 - back / 2, depth }, back));
        pieces.filter(|(piece, _)| self.meets(piece, on)).map(move |(piece, back)| {
            let (mut bits, mut outcome) = (WORD_BITS, self.in_piece(&in_words, WORD_BITS, &piece, back)?);
            loop {
                bits *= 2;
                // Where all of a piece is small, exact Taylor shifts cost no more than so many bits.
                let may_help = |depth: usize| depth >= piece.depth + CLUSTER_DEPTH || bits <= self.g.deg() as u64 / 2;
                match outcome {
                    Outcome::Roots(found) => {
                        return Ok(Some(found.into_iter().map(|own| self.on_the_line(own)).collect()));
                    }
                    Outcome::TooSmallAt(depth) if bits <= self.max_bits && may_help(depth) => {}
                    Outcome::TooSmallAt(_) => return Ok(None),
                }
                outcome = self.in_piece(&Vec::from_iter(scaled(bits)), bits, &piece, back)?;
            }
        })
    }

    fn on_the_line(&self, bracket: Bracket) -> Bracket {
        let mut ends = bracket
            .map(|t| if self.is_inverted { t.recip() } else { t })
            .map(|t| if self.is_reflected { -t } else { t });
        ends.sort_by(compare);
        ends
    }

    fn meets(&self, piece: &Piece, on: &Interval) -> bool {
        let [a, b] = on.ends();
        if self.is_inverted && piece.index.is_zero() {
            let two = Rationals.small(2);
            return if self.is_reflected { a.is_none_or(|a| *a <= -two) } else { b.is_none_or(|b| *b >= two) };
        }
        let [low, high] = self.on_the_line(piece.ends());
        a.is_none_or(|a| compare(a, &high).is_le()) && b.is_none_or(|b| compare(&low, b).is_le())
    }

    /// The roots in a piece, with its lower end and without its upper. `g` is scaled to sizes that add up to `2^bits`
    /// at most.
    ///
    /// Thrice the radius of the piece reaches to 1, or to `1 + 1/n`, where the size of `g` is below `3·2^bits`. So by
    /// Cauchy the Taylor coefficient `j` is below `3·2^bits/3^j`, and with `3^count ≥ 2^bits` those that are left out
    /// add up to 5 at most, or `7·count` in the derivative. Rounding adds `count + 1` for each step of Horner's rule,
    /// of which there are `n + 1`, and `count` more at each bisection. Those halve the coefficients, and so end within
    /// `bits` of them. A last coefficient of at most `count` is dropped.
    fn in_piece<T: Fixed>(&self, g: &[T], bits: u64, piece: &Piece, back: u64) -> Result<Outcome> {
        // log₃ 2 is below 16/25.
        let count = (bits * 16).div_ceil(25);
        let error = T::from((g.len() as u64 + 7 + (bits + 1) * count) * (count + 1));
        let derivative_error = error.clone() * T::from(count);
        let mut pending = vec![(piece.clone(), substituted(g, count as usize, back, piece.depth + 1))];
        let (max_depth, mut roots) = (piece.depth + bits as usize, Vec::new());
        while let Some((piece, mut taylor)) = pending.pop() {
            while taylor.len() > 1 && taylor.pop_if(|c| c.abs() <= T::from(count)).is_some() {}
            self.budget.check()?;
            let size = taylor.iter().fold(T::zero(), |sum, c| sum + c.abs());
            if taylor[0].abs() + taylor[0].abs() > size.clone() + error.clone() {
                continue;
            }
            if size <= derivative_error || piece.depth >= max_depth {
                return Ok(Outcome::TooSmallAt(piece.depth));
            }
            let bend = taylor.iter().zip(0..).skip(2).fold(T::zero(), |sum, (c, j)| sum + c.abs() * T::from(j));
            let is_monotone = taylor.get(1).is_some_and(|linear| linear.abs() > bend + derivative_error.clone());
            // The inverse of 0 is no end for a bracket.
            if is_monotone && !(self.is_inverted && piece.index.is_zero()) {
                roots.extend(self.crossing(&piece, &taylor, &error));
                continue;
            }
            let half = |step: u32| Piece { index: &piece.index * 2 + step, depth: piece.depth + 1 };
            pending
                .extend([(0, 3), (1, 1)].map(|(step, back)| (half(step), substituted(&taylor, taylor.len(), back, 1))));
        }
        Ok(Outcome::Roots(roots))
    }

    /// The root in a piece on which `g` is monotone.
    fn crossing<T: Fixed>(&self, piece: &Piece, taylor: &[T], error: &T) -> Option<Bracket> {
        let sign = |u: T, end: &BigRational| {
            let value = taylor.iter().rev().fold(T::zero(), |value, c| value * u.clone() + c.clone());
            if value.abs() > *error { value.cmp(&T::zero()) } else { sign_at(&self.g, end) }
        };
        let [low, high] = piece.ends();
        match (sign(-T::one(), &low), sign(T::one(), &high)) {
            (Ordering::Equal, _) => Some([low.clone(), low]),
            (before, after) => (before == after.reverse()).then_some([low, high]),
        }
    }
}
