//! The search for a short certificate.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::best::Best;
use super::methods::spectral::Spectral;
use super::methods::{coefficients, completing, folding, gram, halving, means, penalty};
use super::substitution::Substitution;
use super::terms::{Certificate, Square, Start, end_factors, max_useful_length, polynomial_length, ring};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::clear_denominators;
use crate::factor::square_free_parts;
use crate::poly::Polynomial;
use crate::real::{Interval, has_root_inside, has_root_plainly, sign_at};
use crate::rings::RationalPolynomial;
use crate::rings::rationals::to_primitive;

/// Up to this degree a Gram matrix is tried.
const MAX_GRAM_DEGREE: usize = 20;
/// Beyond this degree, halving and folding are tried.
const MAX_UNHALVED_DEGREE: usize = 16;
/// Up to this degree the origin is moved, and the inequality of the means is tried.
const MAX_MOVED_DEGREE: usize = 60;
/// A polynomial with few terms is halved down to this degree.
const HALVED_DEGREE: usize = 4;
/// Up to this degree the sign is decided first. Beyond, that may cost more than a certificate from doubles.
const MAX_EAGER_DEGREE: usize = 60;
/// No certificate from the roots has fewer characters than this for each degree.
const SPECTRAL_LENGTH_PER_DEGREE: usize = 20;
/// The same where doubles are not precise enough.
const PRECISE_LENGTH_PER_DEGREE: usize = 60;
/// Up to this degree, what a Gram matrix leaves is tried by the inequality of the means too.
const MAX_MEANS_ENDING: usize = 6;

type Attempt<'a> = &'a dyn Fn(Search, &RationalPolynomial, &mut Best) -> Result<()>;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub on: &'a Interval,
    /// Whether some term must plainly be positive.
    pub is_strict: bool,
    pub budget: &'a Budget,
}

/// A positive multiple of `f` with integer coefficients.
pub fn cleared(f: &RationalPolynomial) -> Polynomial<BigInt> {
    Polynomial { coefficients: clear_denominators(f.coefficients()).0 }
}

impl Search<'_> {
    /// A certificate, exactly if the claim about `f` is true.
    pub fn certificate(self, f: &RationalPolynomial) -> Result<Option<Certificate>> {
        if f.is_constant() {
            let c = ring().lead(f);
            let holds = c.is_positive() || (c.is_zero() && !self.is_strict);
            return Ok(holds.then(|| Certificate::new([Square::constant(c)], self.on)));
        }
        if self.fails_plainly(f) {
            return Ok(None);
        }
        let (square, core) = self.without_plain_factors(f)?;
        let is_positive_at = |point: &BigRational| sign_at(&cleared(&core), point) == Ordering::Greater;
        if !self.on.ends().into_iter().flatten().all(is_positive_at) || !is_positive_at(&self.on.inner_point()) {
            return Ok(None);
        }
        let found = if core.is_constant() { self.certificate(&core)? } else { self.for_core(&core)? };
        Ok(found.map(|found| found.times(&[square], self.on)))
    }

    /// Whether the claim fails at an end, towards infinity, or at 0 or ±1.
    fn fails_plainly(self, f: &RationalPolynomial) -> bool {
        let (integral, [a, b]) = (cleared(f), self.on.ends());
        let least = if self.is_strict { Ordering::Greater } else { Ordering::Equal };
        let small = [0, 1, -1].map(|n| BigRational::from_integer(n.into()));
        let mut points = small.iter().filter(|point| self.on.contains(point)).chain(self.on.closed_ends());
        let falls_rightwards = ring().lead(f).is_negative();
        (b.is_none() && falls_rightwards)
            || (a.is_none() && falls_rightwards == f.deg().is_multiple_of(2))
            || points.any(|point| sign_at(&integral, point) < least)
    }

    /// `f` as a square times a core that, if the claim is true, is positive up to the ends. The square has the roots
    /// at the ends, and unless the claim is strict, every repeated factor.
    fn without_plain_factors(self, f: &RationalPolynomial) -> Result<(Square, RationalPolynomial)> {
        let (ring, ends) = (ring(), end_factors(self.on));
        let (mut square, mut divisors) = (Square::constant(BigRational::one()), Vec::new());
        for (mut part, multiplicity) in square_free_parts(&ring, f, self.budget)? {
            for (side, end) in self.on.ends().into_iter().enumerate() {
                if end.is_some_and(|end| sign_at(&to_primitive(&part), end) == Ordering::Equal) {
                    part = ring.cofactor(&part, &ends[side], self.budget)?;
                    square.ends[side] = multiplicity;
                    divisors.push(ring.pow(&ends[side], &multiplicity.into()));
                }
            }
            if !self.is_strict && multiplicity > 1 && !part.is_constant() {
                square = square.times_square(&part, multiplicity / 2);
                divisors.push(ring.pow(&part, &(multiplicity / 2 * 2).into()));
            }
        }
        Ok((square, ring.cofactor(f, &ring.product(&divisors), self.budget)?))
    }

    fn has_root(self, f: &RationalPolynomial) -> Result<bool> {
        for (part, _) in square_free_parts(&ring(), f, self.budget)? {
            if has_root_inside(&to_primitive(&part), self.on, self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For an `f` that is positive at the ends and somewhere between.
    fn for_core(self, f: &RationalPolynomial) -> Result<Option<Certificate>> {
        let has_root = match f.deg() {
            ..=MAX_EAGER_DEGREE => Some(self.has_root(f)?),
            _ => has_root_plainly(&to_primitive(f), self.on, self.budget)?,
        };
        if has_root == Some(true) {
            return Ok(None);
        }
        let (mut best, effort) = (Best::new(self.on, self.is_strict, self.budget), gram::Effort::default());
        if f.deg() > MAX_UNHALVED_DEGREE {
            self.try_halving(f, &mut best)?;
            self.try_folding(f, &mut best)?;
        }
        let origins =
            if f.deg() <= MAX_MOVED_DEGREE { Substitution::origins(f, self.on, self.budget)? } else { Vec::new() };
        // The cheap methods come first, since a short certificate ends the Gram matrices early.
        for is_thorough in [false, true] {
            let effort = is_thorough.then_some(&effort);
            for origin in &origins {
                self.after(origin, f, &mut best, &|search, image, best| search.try_small(image, effort, best))?;
            }
            self.try_small(f, effort, &mut best)?;
        }
        if best.length() > SPECTRAL_LENGTH_PER_DEGREE * f.deg() + polynomial_length(f) {
            self.try_larger_sets(f, &mut best)?;
            let is_worth_it = best.certificate.is_none() || f.deg() <= MAX_EAGER_DEGREE;
            if is_worth_it {
                self.try_roots(f, has_root.is_some(), &mut best)?;
            }
        }
        Ok(best.certificate)
    }

    /// Has `attempt` work in another variable.
    fn after(
        self,
        substitution: &Substitution,
        f: &RationalPolynomial,
        best: &mut Best,
        attempt: Attempt,
    ) -> Result<()> {
        let (image, on) = (substitution.image(f, self.budget)?, substitution.interval(self.on)?);
        best.substitutions.push(substitution.clone());
        let outcome = attempt(Search { on: &on, ..self }, &image, best);
        best.substitutions.pop();
        outcome
    }

    /// The methods that give small fractions: Gram matrices if there is an effort for them, and else the others.
    fn try_small(self, f: &RationalPolynomial, effort: Option<&gram::Effort>, best: &mut Best) -> Result<()> {
        let square = Substitution::square(f, self.on).filter(|_| f.deg() <= MAX_MOVED_DEGREE);
        if let Some(square) = &square {
            self.after(square, f, best, &|search, image, best| search.try_small(image, effort, best))?;
        }
        match effort {
            // The Gram matrix of an even polynomial falls into the two blocks that its image has.
            Some(effort) if square.is_none() && f.deg() <= MAX_GRAM_DEGREE => self.try_gram(f, effort, best),
            Some(_) => Ok(()),
            None => {
                if f.deg() <= MAX_MOVED_DEGREE || best.certificate.is_none() {
                    coefficients::candidates(f, self.on, self.budget)?
                        .into_iter()
                        .try_for_each(|own| best.offer(own))?;
                }
                if f.deg() <= MAX_MOVED_DEGREE {
                    means::search(f, self.on, self.is_strict, best.length()).map_or(Ok(()), |own| best.offer(own))?;
                }
                self.try_completing(f, best)
            }
        }
    }

    /// Offers some terms with a certificate for the rest, and says whether there was one.
    fn try_start(self, (squares, rest): Start, best: &mut Best) -> Result<bool> {
        let Some(ending) = self.certificate(&rest)? else { return Ok(false) };
        best.offer([squares, ending.squares].concat()).map(|()| true)
    }

    fn try_completing(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        let longest = best.length().min(max_useful_length(f));
        for (square, rest) in completing::candidates(f, longest, self.budget)? {
            // From the bottom the rest is a power of x times something shorter, which a strict claim cannot use.
            if rest.deg() < f.deg() || (!self.is_strict && rest.coefficients()[..2].iter().all(Zero::is_zero)) {
                self.try_start((vec![square], rest), best)?;
            }
        }
        Ok(())
    }

    fn try_halving(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        if let Some(start) = halving::start(f, HALVED_DEGREE, self.budget)?
            && self.try_start(start, best)?
        {
            return Ok(());
        }
        halving::about_a_root(f, self.on, self.budget)?.map_or(Ok(()), |start| self.try_start(start, best).map(drop))
    }

    /// Folds as far down as leaves the rest positive.
    fn try_folding(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        let (squares, stages) = folding::stages(f, self.on);
        for (count, rest) in stages.into_iter().rev() {
            if self.try_start((squares[..count].to_vec(), rest), best)? {
                break;
            }
        }
        Ok(())
    }

    fn try_gram(self, f: &RationalPolynomial, effort: &gram::Effort, best: &mut Best) -> Result<()> {
        for mut elimination in gram::eliminations(f, self.on, effort) {
            let mut start = best.restored(Vec::new())?;
            while let Some(square) = elimination.next_square() {
                self.budget.check()?;
                let next = best.restored(vec![square])?;
                start.length += next.length;
                start.squares.extend(next.squares);
                if start.length >= best.length() {
                    break;
                }
                let rest = elimination.rest();
                let mut endings = if rest.is_zero() {
                    vec![Vec::new()]
                } else {
                    coefficients::candidates(rest, self.on, self.budget)?
                };
                if rest.deg() <= MAX_MEANS_ENDING {
                    endings.extend(means::search(rest, self.on, self.is_strict, best.length() - start.length));
                }
                endings.into_iter().try_for_each(|ending| best.offer_after(&start, ending))?;
            }
        }
        Ok(())
    }

    /// A certificate for a larger set is often shorter, and is found with less precision. A high degree takes the
    /// first.
    fn try_larger_sets(self, f: &RationalPolynomial, best: &mut Best) -> Result<()> {
        let (is_high, mut is_found) = (f.deg() > MAX_EAGER_DEGREE, false);
        for larger in self.on.enlargements() {
            // Any other origin than 0 makes the coefficients as long as the degree is high.
            let is_cheap = larger.ends().into_iter().flatten().all(Zero::is_zero);
            if is_high && (is_found || (best.certificate.is_some() && !is_cheap)) {
                continue;
            }
            let penalised = if is_cheap { penalty::start(f, self.on, &larger) } else { None };
            let (mut squares, rest) = penalised.unwrap_or_else(|| (Vec::new(), f.clone()));
            if let Some(mut spectral) = Spectral::new(&rest, &larger, self.is_strict, self.budget)?
                && let Some(own) = spectral.in_doubles()?
            {
                squares.extend(own);
                best.offer(squares)?;
                is_found = best.certificate.is_some();
            }
        }
        Ok(())
    }

    /// After this there is a certificate, if `f` is positive.
    fn try_roots(self, f: &RationalPolynomial, is_positive: bool, best: &mut Best) -> Result<()> {
        let Some(mut spectral) = Spectral::new(f, self.on, self.is_strict, self.budget)? else { return Ok(()) };
        let found = [spectral.in_doubles()?, spectral.in_doubles_from_both_sides()?];
        if found.iter().any(Option::is_some) {
            return found.into_iter().flatten().try_for_each(|squares| best.offer(squares));
        }
        // Completing the square of a quadratic may take four times the digits that it has.
        let may_be_shorter = best.length() > PRECISE_LENGTH_PER_DEGREE * f.deg() + 4 * polynomial_length(f);
        if may_be_shorter && (is_positive || !self.has_root(f)?) {
            best.offer(spectral.at_rising_precision()?)?;
        }
        Ok(())
    }
}
