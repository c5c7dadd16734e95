//! The indefinite case: which roots are in the principal cycle.
//!
//! The continued fraction of a root becomes periodic after a few steps, and the root's class is principal exactly when
//! its period is that of `√D` (Serret). So each root is only reduced, and the one long walk is that of `√D`, which looks
//! out for all of them. Where two meet, with the convergents α and β, the solution is `α·β̄/Q`.

use std::collections::HashMap;

use super::effort::{Effort, LONG_PERIOD, MANY_ROOTS};
use super::roots::Root;
use super::surd::{Surd, convergent};
use super::{GlobalRing, first_basis};
use crate::algebra::{Budget, Error, Result, Ring};
use crate::squares::form::{NormForm, Pair};

/// A root goes on for so many steps once it is reduced. A small solution has then been passed, for `z` or for `−z`,
/// and does not lie a whole period ahead.
const EXTRA_STEPS: usize = 2;

/// The first round takes so many roots and walks so many steps. Each further one takes `GROWTH` times as many.
const FIRST_ROUND: (usize, usize) = (16, 1024);
const GROWTH: usize = 8;

/// The lengths of the partial quotients add up to more than that of a convergent. This keeps it within the limit on a
/// coefficient, so that it can be read again.
const MAX_LENGTH: u64 = 1 << 22;

/// The root with a number, unless they have run out.
pub type RootSource<'a, E> = &'a dyn Fn(usize) -> Result<Option<Root<E>>>;

/// Takes a pair and the unit by which its norm differs from `m`, and says whether that will do.
pub type Visitor<'a, R> = &'a mut dyn FnMut(Pair<R>, &<R as Ring>::Element) -> Result<bool>;

pub struct PrincipalCycle<'a, R: GlobalRing> {
    pub form: &'a NormForm<R>,
    pub floor_of_root: &'a R::Element,
    pub effort: &'a Effort<'a>,
}

/// A root, some steps into its expansion.
struct Reduction<'a, R: GlobalRing> {
    surd: Surd<'a, R>,
    basis: [Pair<R>; 2],
    quotients: Vec<R::Element>,
    common: R::Element,
}

/// By the fingerprint of `P`, the reduced roots with their numbers.
type Targets<'a, R> = HashMap<u64, Vec<(usize, Surd<'a, R>)>>;

impl<'a, R: GlobalRing> PrincipalCycle<'a, R> {
    /// Visits a solution for each principal root, small ones first, until one will do. Says whether one did.
    ///
    /// Either the roots or the period may be out of reach while a solution is near, so both grow in rounds.
    pub fn search(&self, roots: RootSource<R::Element>, visit: Visitor<R>) -> Result<bool> {
        let (ring, mut targets, mut taken) = (&self.form.ring, Targets::new(), 0);
        let (mut max_roots, mut max_steps) = FIRST_ROUND;
        loop {
            let mut solved = Vec::new();
            while let Some(root) = roots(taken)?.filter(|_| taken < max_roots) {
                let reduction = self.reduce(root)?;
                if self.is_square_unit(&reduction.surd.norm())? {
                    solved.push((reduction.convergent(ring), reduction.surd.norm()));
                } else {
                    targets.entry(ring.fingerprint(&reduction.surd.p)).or_default().push((taken, reduction.surd));
                }
                taken += 1;
            }
            solved.sort_by_cached_key(|([_, y], _)| ring.length(y));
            for (pair, unit) in solved {
                if visit(pair, &unit)? {
                    return Ok(true);
                }
            }
            let is_last_round = taken < max_roots;
            let is_done = self.walk(&mut targets, if is_last_round { usize::MAX } else { max_steps }, roots, visit)?;
            if is_done || is_last_round {
                return Ok(is_done);
            }
            (max_roots, max_steps) = (max_roots * GROWTH, max_steps.saturating_mul(GROWTH));
        }
    }

    /// Stops early at a solution.
    fn reduce(&self, Root { common, n, z }: Root<R::Element>) -> Result<Reduction<'a, R>> {
        let ring = &self.form.ring;
        self.effort.spend(ring.cost(&n), MANY_ROOTS)?;
        let basis = R::basis(self.form, &n, &z, self.budget())?;
        let (mut surd, mut quotients) = (Surd::at(self.form, self.floor_of_root, &n, &basis)?, Vec::new());
        let mut reduced_steps = 0;
        while reduced_steps < EXTRA_STEPS && !self.is_square_unit(&surd.norm())? {
            self.effort.spend(ring.cost(&surd.q), MANY_ROOTS)?;
            reduced_steps += usize::from(surd.is_reduced());
            quotients.push(surd.step()?);
        }
        Ok(Reduction { surd, basis, quotients, common })
    }

    /// Walks once round the cycle, or so many steps of it. The targets that it meets are taken out.
    fn walk(
        &self,
        targets: &mut Targets<'a, R>,
        max_steps: usize,
        roots: RootSource<R::Element>,
        visit: Visitor<R>,
    ) -> Result<bool> {
        if targets.is_empty() {
            return Ok(false);
        }
        let (ring, mut surd) = (&self.form.ring, self.start()?);
        let cost = ring.cost(self.floor_of_root);
        for steps in 0..max_steps {
            let mut waiting = targets.get_mut(&ring.fingerprint(&surd.p));
            while let Some((number, unit)) = self.take_met(waiting.as_deref_mut(), &surd)? {
                let root = roots(number)?.ok_or(Error::Internal("a root was lost"))?;
                let (alpha, beta) = (self.reduce(root)?.convergent(ring), self.convergent(steps)?);
                let [x, y] =
                    self.form.mul(&alpha, &self.form.conjugate(&beta)).map(|part| ring.div_rem(&part, &surd.q));
                if visit([x?.0, y?.0], &unit)? {
                    return Ok(true);
                }
            }
            self.effort.spend(cost, LONG_PERIOD)?;
            surd.step()?;
            if self.is_square_unit(&surd.norm())? {
                break;
            }
        }
        Ok(false)
    }

    /// A target with the same `P`, whose norm is that of `surd` times a square unit: its number, and that unit.
    fn take_met(
        &self,
        waiting: Option<&mut Vec<(usize, Surd<'a, R>)>>,
        surd: &Surd<R>,
    ) -> Result<Option<(usize, R::Element)>> {
        let Some(waiting) = waiting else { return Ok(None) };
        for (index, (_, target)) in waiting.iter().enumerate().filter(|(_, (_, target))| target.p == surd.p) {
            if let Some(unit) = self.form.ring.try_divide(&target.norm(), &surd.norm())?
                && self.is_square_unit(&unit)?
            {
                return Ok(Some((waiting.remove(index).0, unit)));
            }
        }
        Ok(None)
    }

    /// The least solution of Pell's equation, and its norm, which is a square unit.
    pub fn fundamental_unit(&self) -> Result<(Pair<R>, R::Element)> {
        let (mut surd, mut period) = (self.start()?, 0);
        while period == 0 || !self.is_square_unit(&surd.norm())? {
            self.effort.spend(self.form.ring.cost(self.floor_of_root), LONG_PERIOD)?;
            surd.step()?;
            period += 1;
        }
        Ok((self.convergent(period)?, surd.norm()))
    }

    /// That of `⌊√D⌋ + √D`, which is reduced from the start.
    fn start(&self) -> Result<Surd<'a, R>> {
        Surd::at(self.form, self.floor_of_root, &self.form.ring.one(), &self.first_basis())
    }

    fn first_basis(&self) -> [Pair<R>; 2] {
        let ring = &self.form.ring;
        first_basis(ring, &ring.one(), self.floor_of_root)
    }

    /// The walk keeps no quotients, since most walks end in nothing. This goes the way again.
    fn convergent(&self, steps: usize) -> Result<Pair<R>> {
        let (ring, mut surd, mut length) = (&self.form.ring, self.start()?, 0);
        let next = |_| {
            let a = surd.step()?;
            length += ring.length(&a) + 1;
            if length > MAX_LENGTH { Err(Error::NotFound) } else { Ok(a) }
        };
        let quotients = (0..steps).map(next).collect::<Result<Vec<_>>>()?;
        self.budget().check()?;
        Ok(convergent(ring, &self.first_basis(), &quotients))
    }

    fn is_square_unit(&self, a: &R::Element) -> Result<bool> {
        Ok(R::constant_pairs(self.form, a, self.budget()).next().transpose()?.is_some())
    }

    fn budget(&self) -> &Budget {
        self.effort.budget
    }
}

impl<R: GlobalRing> Reduction<'_, R> {
    fn convergent(&self, ring: &R) -> Pair<R> {
        convergent(ring, &self.basis, &self.quotients).map(|part| ring.mul(&part, &self.common))
    }
}
