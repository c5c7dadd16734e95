//! From the primes of `m` to its representations, for each shape of the form.

use super::cycle::{PrincipalCycle, RootSource};
use super::effort::{Effort, LONG_PERIOD, MANY_ROOTS};
use super::local::valuation;
use super::roots::{Root, Roots};
use super::{GlobalRing, PrimePower, Shape};
use crate::algebra::{Error, Result, limits};
use crate::arith::combinations;
use crate::squares::TwoSquares;
use crate::squares::form::{NormForm, Pair, Presentation};

/// A class is met as a pair and as its conjugate, with each of their two signs, and over Z perhaps swapped.
const VISITS_PER_CLASS: usize = 8;

pub const INFINITELY_MANY: Error =
    Error::InfinitelyMany("classes: the form is indefinite, so each solution of Pell's equation gives another");

const MANY_DIVISORS: &str = "the input has too many divisors to try them all";

/// The search for one representation of `m ≠ 0`, or for every class.
pub struct Search<'a, R: GlobalRing> {
    /// What is left of the question when the common squares of `m` and `h` are taken out.
    question: &'a TwoSquares<'a, R>,
    /// The root of those, which divides `x`.
    x_scale: R::Element,
    every: bool,
    effort: &'a Effort<'a>,
    found: Vec<Pair<R>>,
}

impl<R: GlobalRing + Presentation> Search<'_, R> {
    /// At least one pair if there is any, or `every` pair up to signs, the largest first.
    ///
    /// For a split form, `primes` may be some of those of `m`. Then only their divisors are tried.
    pub fn by_primes(question: &TwoSquares<R>, primes: &[PrimePower<R>], every: bool) -> Result<Vec<Pair<R>>> {
        let NormForm { ring, h } = &question.form;
        // A prime whose square divides both m and h divides x, and drops out of all three.
        let (mut x_scale, mut primes) = (ring.one(), primes.to_vec());
        for (prime, exponent) in primes.iter_mut().filter(|(_, exponent)| *exponent >= 2) {
            let shared = valuation(ring, h, prime)?.0.min(*exponent) / 2;
            x_scale = ring.mul(&x_scale, &ring.power(prime, shared as u64));
            *exponent -= 2 * shared;
        }
        primes.retain(|(_, exponent)| *exponent > 0);
        let [m, h] = [question.m, h].map(|a| ring.div_rem(a, &ring.square(&x_scale)));
        let (m, form) = (&m?.0, NormForm { ring: ring.clone(), h: h?.0 });
        let (asked, question) = (&question.form, &TwoSquares { form, m, ..question.clone() });

        let effort = &Effort::new(&question.budget);
        let mut search = Search { question, x_scale, every, effort, found: Vec::new() };
        match ring.shape(&ring.neg(&question.form.h), &question.budget)? {
            Shape::Split(k) => search.split(&k, &primes)?,
            shape => {
                let roots = Roots::new(question, &primes)?;
                search.by_roots(&shape, &|number| roots.get(number))?;
            }
        }
        let mut pairs: Vec<_> = search.found.into_iter().map(|pair| R::present(asked, pair)).collect();
        pairs.sort_by(|[a, b], [x, y]| ring.compare(x, a).then_with(|| ring.compare(y, b)));
        pairs.dedup();
        Ok(pairs)
    }

    /// A pair with `x ≡ ±z·y`, if one is found. This needs no factoring.
    pub fn by_root(question: &TwoSquares<R>, z: &R::Element) -> Result<Option<Pair<R>>> {
        let (ring, effort) = (&question.form.ring, &Effort::new(&question.budget));
        let root = |z| Ok(Root { common: ring.one(), n: question.m.clone(), z: ring.div_rem(z, question.m)?.1 });
        let (shape, signed) = (ring.shape(&ring.neg(&question.form.h), &question.budget)?, [z.clone(), ring.neg(z)]);
        let mut search = Search { question, x_scale: ring.one(), every: false, effort, found: Vec::new() };
        match search.by_roots(&shape, &|number| signed.get(number).map(root).transpose()) {
            Ok(()) | Err(Error::Undecided(_)) => Ok(search.found.pop()),
            Err(error) => Err(error),
        }
    }

    fn by_roots(&mut self, shape: &Shape<R::Element>, roots: RootSource<R::Element>) -> Result<()> {
        match shape {
            Shape::Indefinite(floor_of_root) => self.indefinite(floor_of_root, roots),
            _ => self.definite(roots),
        }
    }

    /// No term of a solution is larger than `n`, so that Euclid's algorithm meets it half-way, as in Algorithm 2.
    fn definite(&mut self, roots: RootSource<R::Element>) -> Result<()> {
        let TwoSquares { form, budget, .. } = self.question;
        let ring = &form.ring;
        for root in (0..).map_while(|number| roots(number).transpose()) {
            let Root { common, n, z } = root?;
            self.effort.spend(ring.cost(&n), MANY_ROOTS)?;
            let pair = ring.cornacchia(&n, &z, budget)?;
            let unit = ring.div_rem(&form.norm(pair.each_ref()), &n)?.0;
            if self.offer(&pair.map(|part| ring.mul(&part, &common)), &unit)? {
                break;
            }
        }
        Ok(())
    }

    fn indefinite(&mut self, floor_of_root: &R::Element, roots: RootSource<R::Element>) -> Result<()> {
        let cycle = PrincipalCycle { form: &self.question.form, floor_of_root, effort: self.effort };
        let mut improper = Vec::new();
        let outcome = cycle.search(roots, &mut |pair, unit| {
            improper.push((pair.clone(), unit.clone()));
            self.offer(&pair, unit)
        });
        let may_be_improper = self.question.is_proper && !self.question.form.ring.is_one(&self.x_scale);
        let outcome = outcome.and_then(|is_done| if is_done { Ok(()) } else { self.make_proper(&cycle, &improper) });
        outcome.map_err(
            |error| if error == Error::NotFound && may_be_improper { Error::Undecided(LONG_PERIOD) } else { error },
        )
    }

    /// Where `y` shares a factor with `x_scale`, a power of the fundamental unit ε may mend that. Once a power of ε is a
    /// constant modulo `x_scale`, the later ones bring nothing new.
    fn make_proper(&mut self, cycle: &PrincipalCycle<R>, pairs: &[(Pair<R>, R::Element)]) -> Result<()> {
        if pairs.is_empty() {
            return Ok(());
        }
        let (form, budget, modulus) = (&self.question.form, &self.question.budget, &self.x_scale.clone());
        let (ring, (epsilon, norm)) = (&form.ring, cycle.fundamental_unit()?);
        let residue = |[x, y]: &Pair<R>| Ok([ring.div_rem(x, modulus)?.1, ring.div_rem(y, modulus)?.1]);
        let (step, residues) =
            (residue(&epsilon)?, pairs.iter().map(|(pair, _)| residue(pair)).collect::<Result<Vec<_>>>()?);
        let (mut power, mut exponent) = (step.clone(), 1);
        while !ring.is_zero(&power[1]) {
            for ((pair, unit), short) in pairs.iter().zip(&residues) {
                self.effort.spend(ring.cost(modulus), LONG_PERIOD)?;
                if ring.are_coprime(&form.mul(short, &power)[1], modulus, budget)? {
                    let unit = ring.mul(unit, &ring.power(&norm, exponent as u64));
                    return self.offer(&form.mul(pair, &form.pow(&epsilon, exponent)), &unit).map(drop);
                }
            }
            (power, exponent) = (residue(&form.mul(&power, &step))?, exponent + 1);
        }
        Ok(())
    }

    /// `x + ky` and `x − ky` are divisors `e·f = m` that agree modulo `2k`.
    fn split(&mut self, k: &R::Element, primes: &[PrimePower<R>]) -> Result<()> {
        let TwoSquares { form, m, budget, is_proper, .. } = self.question;
        let (ring, twice_k) = (&form.ring, form.ring.add(k, k));
        for exponents in combinations(primes.iter().map(|(_, exponent)| exponent + 1).collect()) {
            self.effort.spend(ring.cost(m) * primes.len() as u64, MANY_DIVISORS)?;
            let powers = primes.iter().zip(exponents).map(|((prime, _), exponent)| ring.power(prime, exponent as u64));
            let divisor = powers.fold(ring.one(), |product, power| ring.mul(&product, &power));
            let f = ring.div_rem(m, &divisor)?.0;
            let unit = ring.unit_ratio(&ring.div_rem(&divisor, &twice_k)?.1, &ring.div_rem(&f, &twice_k)?.1);
            let Some(y) = ring.try_divide(&ring.sub(&ring.mul(&unit, &divisor), &f), &twice_k)? else { continue };
            let x = ring.add(&f, &ring.mul(k, &y));
            if (!is_proper || ring.are_coprime(&x, &y, budget)?) && self.offer(&[x, y], &unit)? {
                break;
            }
        }
        Ok(())
    }

    /// Takes the constant multiples that solve the question, of a pair whose norm is `factor·m`. There are none unless
    /// that is a unit. Says whether the search is over.
    fn offer(&mut self, pair: &Pair<R>, factor: &R::Element) -> Result<bool> {
        let TwoSquares { form, budget, is_proper, .. } = self.question;
        let ring = &form.ring;
        let Some(inverse) = ring.inverse(factor) else { return Ok(false) };
        for constants in R::constant_pairs(form, &inverse, budget) {
            let [x, y] = form.mul(&constants?, pair);
            if *is_proper && !ring.are_coprime(&y, &self.x_scale, budget)? {
                continue;
            }
            self.found.push([ring.mul(&x, &self.x_scale), y]);
            if !self.every {
                return Ok(true);
            }
            limits::CLASSES.check(self.found.len() / VISITS_PER_CLASS)?;
        }
        Ok(false)
    }
}
