//! A walk along the line from −∞. The truth value can change only at a root of a polynomial that was asked about.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::{SignTable, Span};
use crate::algebra::{Budget, Result};
use crate::real::RealRoot;
use crate::statements::Proposition;
use crate::statements::evaluate::{Line, Truth, line_for, truth};

/// The maximal spans of one truth value, as values of the variable, rising. The table is left with every polynomial
/// that mattered.
pub fn sweep(
    proposition: &Proposition,
    line: &Line,
    table: &mut SignTable,
    budget: &Budget,
) -> Result<Vec<(Span, Truth)>> {
    let mut spans: Vec<(Span, Truth)> = Vec::new();
    let mut extend = |[lower, upper]: [_; 2], truth: Truth| match spans.last_mut() {
        Some((last, own)) if *own == truth => last.0[1] = upper,
        _ => spans.push((Span([lower, upper]), truth)),
    };
    let mut position: Option<RealRoot> = None;
    loop {
        let mut next: Option<RealRoot> = None;
        let mut just_after = |f: &_| {
            let (sign, root) = table.sign_after(f, position.as_ref())?;
            next = next.take().into_iter().chain(root.cloned()).min();
            Ok(sign.into())
        };
        let in_gap = truth(proposition, line, &mut just_after, budget)?;
        extend([position, next.clone()].map(|end| end.map_or(Unbounded, Excluded)), in_gap);
        let Some(root) = next else { break };
        let at_root = truth(proposition, line, &mut |f| Ok(table.sign_at(f, &root)?.into()), budget)?;
        extend([Included(root.clone()), Included(root.clone())], at_root);
        position = Some(root);
    }

    for end in spans.iter_mut().flat_map(|(span, _)| &mut span.0) {
        if let Included(t) | Excluded(t) = end {
            *t = line.image(t, budget)?;
        }
    }
    if line.is_reversed() {
        spans.reverse();
        spans.iter_mut().for_each(|(span, _)| span.0.reverse());
    }
    Ok(spans)
}

/// Those with this truth value. For an integer variable they are rounded inwards.
pub fn spans_where(
    proposition: &Proposition,
    wanted: Truth,
    (second_value, is_integer): (Option<i64>, bool),
    budget: &Budget,
) -> Result<Vec<Span>> {
    let line = line_for(proposition, second_value, is_integer, budget)?;
    let spans = sweep(proposition, &line, &mut SignTable::new(budget), budget)?.into_iter();
    let chosen = spans.filter(|(_, truth)| *truth == wanted).map(|(span, _)| span);
    Ok(chosen.filter_map(|span| if is_integer { span.rounded_inwards() } else { Some(span) }).collect())
}

pub fn truth_at(
    proposition: &Proposition,
    point: &RealRoot,
    second_value: Option<i64>,
    budget: &Budget,
) -> Result<Truth> {
    let line = line_for(proposition, second_value, false, budget)?;
    let Some(t) = line.preimage(point, budget)? else { return Ok(Truth::Undefined) };
    truth(proposition, &line, &mut |f| budget.check().map(|()| t.sign_of(f).into()), budget)
}
