//! Cutting the line into as few cases as will do.
//!
//! The finest cut has a point at each rational root, and open intervals with at most one irrational root each. Each of
//! those is settled: every polynomial there is `q^k·r`, for the root's minimal polynomial `q` and an `r` with no zero,
//! so the sign of `q` gives all the others. Neighbours are then merged for as long as one plan settles them.

use std::ops::Bound::{Excluded, Included, Unbounded};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::case::{Case, Piece};
use super::certify::Certifier;
use super::check::{has_integer, proves};
use super::plan::{Plan, Planner};
use crate::algebra::{Budget, Error, Result};
use crate::real::{RealRoot, simplest_in_gap};
use crate::statements::decide::{Point, SignTable, Span, integers_within, sweep};
use crate::statements::evaluate::{Truth, line_for};
use crate::statements::{Claim, Proposition};

#[derive(Clone, Debug)]
pub enum Outcome {
    True(Vec<Case>),
    False(Point),
}

/// A piece of the finest cut.
#[derive(Clone)]
struct Cell {
    piece: Piece,
    /// The irrational root in it.
    root: Option<RealRoot>,
}

fn hull(cells: &[Cell]) -> Piece {
    cells[0].piece.through(&cells[cells.len() - 1].piece)
}

pub fn prove(claim: &Claim, budget: &Budget) -> Result<Outcome> {
    let proposition = &claim.proposition();
    let lines = claim.second_values().iter().map(|&second| line_for(proposition, second, claim.is_integer, budget));
    let lines = lines.collect::<Result<Vec<_>>>()?;
    let (mut planners, mut failures) = (Vec::new(), Vec::new());
    for line in &lines {
        let mut table = SignTable::new(budget);
        let failing =
            sweep(proposition, line, &mut table, budget)?.into_iter().filter(|(_, truth)| *truth == Truth::False);
        let spans: Vec<Span> = failing
            .filter_map(|(span, _)| if claim.is_integer { span.rounded_inwards() } else { Some(span) })
            .collect();
        failures.extend(Point::simplest(&spans, line.second_value, budget)?);
        planners.push(Planner { proposition, line, table, budget });
    }
    if let Some(point) = failures.into_iter().min_by_key(|point| point.first.to_rational().is_none()) {
        return Ok(Outcome::False(point));
    }
    let mut cases = Vec::new();
    for mut planner in planners {
        for mut plan in planner.cover(claim)? {
            planner.prune(&mut plan)?;
            cases.push(planner.certified(plan)?);
        }
    }
    if proves(&cases, claim, budget)? {
        Ok(Outcome::True(cases))
    } else {
        Err(Error::Internal("a proof failed its check"))
    }
}

/// A case that gives every sign at one point, for a proposition with no roots in it. At an irrational point that is
/// where its split is 0, and the root comes back in a bracket within the piece.
pub fn case_at(proposition: &Proposition, point: &Point, budget: &Budget) -> Result<(Case, RealRoot)> {
    let mut root = point.first.clone();
    if let Some(fraction) = root.to_rational() {
        return Ok((Case { second_value: point.second, on: Piece::Point(fraction.clone()), ..Case::default() }, root));
    }
    let (line, mut table) = (&line_for(proposition, point.second, false, budget)?, SignTable::new(budget));
    sweep(proposition, line, &mut table, budget)?;
    let others: Vec<_> = table.roots().into_iter().filter(|other| *other != root).collect();
    let is_apart = |root: &RealRoot| {
        let [low, high] = root.bracket().clone().map(RealRoot::from);
        others.iter().all(|other| *other < low || high < *other)
    };
    while !is_apart(&root) {
        budget.check()?;
        root.bisect();
    }
    // A goal that is never reached, and asks for every sign on the way.
    let everything =
        &Proposition::Iff(Box::new([proposition.clone(), Proposition::Not(Box::new(proposition.clone()))]));
    let on = Piece::between(root.bracket().clone().map(Included)).unwrap_or_default();
    let (mut planner, mut plan) =
        (Planner { proposition: everything, line, table, budget }, Plan::new(on, Some(&root.polynomial())));
    planner.complete(&mut plan)?;
    Ok((planner.certified(plan)?, root))
}

impl Planner<'_> {
    fn certified(&mut self, Plan { on, split, signs, identities }: Plan) -> Result<Case> {
        let mut all = Vec::new();
        if let Piece::Interval(interval) = &on {
            let mut certifier = Certifier { on: interval, table: &mut self.table, budget: self.budget };
            for (f, signs) in signs {
                all.extend(certifier.identities(&f, signs)?);
            }
        }
        all.extend(identities);
        let substitution = self.line.radical.as_ref().map(|_| self.line.variable());
        Ok(Case { second_value: self.line.second_value, substitution, on, split, identities: all })
    }

    /// Two fractions round an irrational root, with no integer value of the variable between them, unless at the root.
    fn isolating_from_integers(&self, root: &RealRoot) -> Result<[BigRational; 2]> {
        if self.line.radical.is_none() {
            return Ok([0, 1].map(|step| (root.floor() + BigInt::from(step)).into()));
        }
        let (mut root, value) = (root.clone(), self.line.image(root, self.budget)?);
        let is_integer = value.to_rational().is_some_and(BigRational::is_integer);
        let is_on_line = !self.line.is_half() || root > BigRational::default().into();
        while is_on_line && !is_integer && has_integer(root.bracket().clone().map(Excluded), self.line) {
            self.budget.check()?;
            root.bisect();
        }
        Ok(root.bracket().clone())
    }

    /// The finest cut. For an integer variable, only the cells with an integer, and where possible from one to another.
    fn cells(&self, is_integer: bool) -> Result<Vec<Cell>> {
        let mut marks = self.table.roots();
        if is_integer {
            for root in marks.clone().iter().filter(|root| root.to_rational().is_none()) {
                marks.extend(self.isolating_from_integers(root)?.map(RealRoot::from));
            }
            marks.sort();
            marks.dedup();
        }
        let (mut cells, mut start, mut pending) = (Vec::new(), Unbounded, None::<RealRoot>);
        let mut cut_at = |end: Option<BigRational>, root: Option<RealRoot>| {
            let upper = end.clone().map_or(Unbounded, Excluded);
            cells.extend(
                Piece::between([std::mem::replace(&mut start, upper.clone()), upper]).map(|piece| Cell { piece, root }),
            );
            cells.extend(end.map(|end| Cell { piece: Piece::Point(end), root: None }));
        };
        for mark in marks {
            match (mark.to_rational(), pending.take()) {
                (Some(fraction), root) => cut_at(Some(fraction.clone()), root),
                (None, Some(root)) => {
                    cut_at(Some(simplest_in_gap([Some(&root), Some(&mark)], self.budget)?), Some(root))
                }
                (None, None) => {}
            }
            pending = Some(mark).filter(|mark| mark.to_rational().is_none());
        }
        cut_at(None, pending);

        cells.retain(|cell| !is_integer || has_integer(cell.piece.bounds(), self.line));
        for cell in cells.iter_mut().filter(|_| is_integer && self.line.radical.is_none()) {
            let ends = integers_within(&cell.piece.bounds().map(|end| end.map(RealRoot::from))).unwrap_or_default();
            let closed = |end: Option<_>| end.map_or(Unbounded, |end| Included(BigRational::from_integer(end)));
            cell.piece = Piece::between(ends.map(closed)).unwrap_or_default();
        }
        Ok(cells)
    }

    /// The cells where the claim plainly says nothing are set apart, so that the cases follow its condition.
    fn cover(&mut self, claim: &Claim) -> Result<Vec<Plan>> {
        let (cells, vacuity) = (self.cells(claim.is_integer)?, claim.vacuity());
        let is_vacuous = |this: &Self, cells: &[Cell]| this.settles(&vacuity, &Plan::new(hull(cells), None));
        // A point is set apart only with a neighbour, or it would cut one identity in two.
        let mut marked = Vec::new();
        for place in 0..cells.len() {
            let with = |other: Option<usize>| other.and_then(|other| cells.get(place.min(other)..=place.max(other)));
            let mut is_apart =
                matches!(cells[place].piece, Piece::Interval(_)) && is_vacuous(self, &cells[place..=place])?;
            for pair in [with(place.checked_sub(1)), with(Some(place + 1))].into_iter().flatten() {
                is_apart = is_apart || is_vacuous(self, pair)?;
            }
            marked.push(is_apart);
        }

        let is_claimed = |is_apart: &bool| !is_apart;
        let (first, last) = (marked.iter().position(is_claimed), marked.iter().rposition(is_claimed));
        if let Some((first, last)) = first.zip(last).filter(|&(first, last)| marked[first..last].contains(&true))
            && self.at_once(&cells[first..=last])?.is_some()
        {
            marked[first..last].fill(false);
        }
        let (mut plans, mut rest) = (Vec::new(), &cells[..]);
        for run in marked.chunk_by(|a, b| a == b) {
            let mut own = rest.split_off(..run.len()).unwrap_or_default();
            if !run[0]
                && let Some(plan) = self.at_once(own)?
            {
                plans.push(plan);
                continue;
            }
            while !own.is_empty() {
                let found = match run[0] {
                    true => self.longest(own, |this, on| {
                        let plan = Plan::new(on.clone(), None);
                        Ok(this.settles(&vacuity, &plan)?.then_some(plan))
                    })?,
                    false => self.next_case(own)?,
                };
                // Only an integer at an irrational value of the parameter can be left with no plan.
                let (count, plan) = found.ok_or(Error::Undecided("it is true, but no proof by pieces was found"))?;
                plans.push(plan);
                own = &own[count..];
            }
        }
        Ok(plans)
    }

    /// One plan for all these cells, with a split if need be.
    fn at_once(&mut self, cells: &[Cell]) -> Result<Option<Plan>> {
        let on = hull(cells);
        if let Some(plan) = self.plan(&on, None)? {
            return Ok(Some(plan));
        }
        for split in self.splits(&on)? {
            let Some(mut plan) = self.plan(&on, Some(&split))? else { continue };
            self.prune(&mut plan)?;
            // A linear split reads better than a cut only where one identity serves both its sides.
            if split.deg() > 1 || plan.identities.len() == 1 {
                return Ok(Some(plan));
            }
        }
        Ok(None)
    }

    /// The plan for as many cells from the first as it can take, and their number.
    fn longest(
        &mut self,
        cells: &[Cell],
        plan_for: impl Fn(&mut Self, &Piece) -> Result<Option<Plan>>,
    ) -> Result<Option<(usize, Plan)>> {
        // The count doubles until it is too many, and is then bisected.
        let (mut best, mut enough, mut too_many) = (None, 0, cells.len() + 1);
        while enough + 1 < too_many {
            let count = (2 * enough + 1).min(usize::midpoint(enough, too_many));
            match plan_for(self, &hull(&cells[..count]))? {
                Some(plan) => (best, enough) = (Some((count, plan)), count),
                None => too_many = count,
            }
        }
        Ok(best)
    }

    /// A cut at a fraction reads better than a split, which is brought in only where a cell needs one.
    fn next_case(&mut self, cells: &[Cell]) -> Result<Option<(usize, Plan)>> {
        let mut best = self.longest(cells, |this, on| this.plan(on, None))?;
        let reach = |best: &Option<(usize, Plan)>| best.as_ref().map_or(0, |(count, _)| *count);
        if let Some(Cell { piece, root: Some(root) }) = cells.get(reach(&best))
            && self.plan(piece, None)?.is_none()
        {
            let mut splits = self.splits(piece)?;
            splits.push(root.polynomial());
            for split in &splits {
                let longer = self.longest(cells, |this, on| this.plan(on, Some(split)))?;
                best = if reach(&longer) > reach(&best) { longer } else { best };
            }
        }
        Ok(best)
    }
}
