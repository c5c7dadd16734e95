//! The results of `solve`, `minimum` and `maximum`. Each is found again from the text of its claim.

use std::ops::Bound::{Excluded, Included, Unbounded};

use super::numbers::Reader;
use super::statement::{claim_text, proves};
use crate::query::question::base::Base;
use crate::query::report::reals::finite;
use crate::query::report::record::{Brackets, Reply};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{Budget, Condition, Extremum, Objective, Result};

pub fn solutions(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let condition = Condition::parse(&claim_text(audit, saved, base)?, audit.budget)?;
    audit.use_variable(condition.variable())?;
    audit
        .require("the kind of the variable", saved.integers.take().unwrap_or(false) == condition.is_about_integers())?;
    let (pieces, due, mut reader) = (need!(saved.set)?, condition.solve(audit.budget)?, Reader::default());
    audit.recomputed("the set", pieces.len() == due.pieces().len())?;
    for (piece, due) in pieces.into_iter().zip(due.pieces()) {
        let ends = [reader.optional(audit, piece.lower)?, reader.optional(audit, piece.upper)?];
        let has_ends = ends.each_ref().map(Option::as_ref) == due.each_ref().map(finite);
        audit
            .recomputed("the set", has_ends && piece.brackets == Some(Brackets::of(due)) && piece.foreign.is_empty())?;
    }
    Ok(())
}

pub fn extremum(
    audit: &mut Audit,
    saved: &mut Saved,
    base: &Base,
    find: &dyn Fn(&Objective, &Budget) -> Result<Extremum>,
) -> Finding {
    let objective = Objective::parse(&claim_text(audit, saved, base)?, audit.budget)?;
    audit.use_variable(objective.variable())?;
    let (answer, due, mut reader) = (need!(saved.answer)?, find(&objective, audit.budget)?, Reader::default());
    let Some(value) = due.value() else { return audit.recomputed("that it is unbounded", answer == Reply::No) };
    let is_the_value = answer == Reply::Yes && reader.number(audit, need!(saved.extremum)?)? == *value;
    audit.recomputed("the extremum", is_the_value)?;
    let places = need!(saved.at)?.into_iter().map(|place| reader.number(audit, place)).collect::<Finding<Vec<_>>>()?;
    audit.recomputed("its places", places.iter().eq(due.places()))?;

    if let Some(bound) = due.bound() {
        let holds = proves(audit, bound, need!(saved.cases)?)?;
        return audit.claim("the bound", holds);
    }
    let mut candidates = Vec::new();
    for mut candidate in need!(saved.candidates)? {
        audit.require(
            "a candidate",
            candidate.foreign.is_empty() && (candidate.at.is_none() || candidate.near.is_none()),
        )?;
        let value = reader.number(audit, need!(candidate.value)?)?;
        let near = reader.optional(audit, candidate.near)?.map_or(Unbounded, Excluded);
        candidates.push((reader.optional(audit, candidate.at)?.map_or(near, Included), value));
    }
    audit.recomputed("the candidates", candidates == due.candidates())
}
