//! The `steps` of a result: that each line is right, and that together they are about this result.

use super::arithmetic::{Checked, continuants, divides};
use super::audit::{Audit, Finding, need};
use crate::Integers;
use crate::query::report::record::{Division, FactorRow, Steps};

const WORKING: &str = "the working";

/// The quotients of a run of Euclid's algorithm, and its last divisor.
pub type Run<E> = (Vec<E>, E);

/// Checks that the lines are Euclid's algorithm on `pair` to its end.
pub fn divisions<R: Checked>(
    audit: &mut Audit,
    ring: &R,
    mut pair: [R::Element; 2],
    lines: Vec<Division<String>>,
) -> Finding<Run<R::Element>> {
    let mut quotients = Vec::new();
    for line in lines {
        let follows_on = ring.all_equal(&audit.read_pair(ring, &[line.dividend, line.divisor])?, &pair);
        let ([dividend, divisor], [quotient, rest]) = (pair, audit.read_pair(ring, &[line.quotient, line.remainder])?);
        let is_division = ring.is_remainder(&rest, &divisor)
            && ring.equals(&dividend, &ring.add(&ring.mul(&quotient, &divisor), &rest));
        audit.require(WORKING, follows_on && is_division)?;
        quotients.push(quotient);
        pair = [divisor, rest];
    }
    let [last, rest] = pair;
    audit.claim(WORKING, ring.is_zero(&rest))?;
    Ok((quotients, last))
}

/// Algorithm 2 behind the `pair` for `m = x² + h·y²`: the square that is taken out, the root, the divisions and the
/// palindrome.
pub fn euclid_on_root<R: Checked>(
    audit: &mut Audit,
    steps: &mut Steps<String>,
    ring: &R,
    [m, h]: [&R::Element; 2],
    pair: Option<[R::Element; 2]>,
) -> Finding {
    let common = audit.read_or_one(ring, steps.common.take())?;
    let [modulus, root] = audit.read_pair(ring, &[need!(steps.modulus)?, need!(steps.root)?])?;
    audit.require(WORKING, ring.equals(&ring.mul(&ring.square(&common), &modulus), m))?;
    audit.require(WORKING, pair.as_ref().is_some_and(|pair| pair.iter().all(|part| divides(ring, &common, part))))?;
    audit.require(WORKING, divides(ring, &modulus, &ring.add(&ring.square(&root), h)))?;
    if let Some((rows, pair)) = steps.continued_fraction.take().zip(pair) {
        let convergent = continued_fraction(audit, ring, [&modulus, &root, h], &rows)?;
        return audit.claim(WORKING, is_unit_multiple(ring, &convergent.map(|part| ring.mul(&part, &common)), &pair));
    }
    let (quotients, last) = divisions(audit, ring, [modulus.clone(), root], need!(steps.divisions)?)?;

    let Some(palindrome) = steps.palindrome.take() else { return Ok(()) };
    let (palindrome, unit) = (audit.read_all(ring, &palindrome)?, audit.read(ring, &need!(steps.unit)?)?);
    // Property P–2 divides every other quotient by the unit, and multiplies the rest by it.
    let is_scaled = |(index, (scaled, q)): (usize, (&R::Element, &R::Element))| match index % 2 {
        0 => ring.equals(&ring.mul(&unit, scaled), q),
        _ => ring.equals(&ring.mul(&unit, q), scaled),
    };
    let is_from_quotients =
        palindrome.len() == quotients.len() && palindrome.iter().zip(&quotients).enumerate().all(is_scaled);
    let mut mirrored = palindrome.iter().zip(palindrome.iter().rev());
    let is_palindrome = palindrome.len().is_multiple_of(2) && mirrored.all(|(a, b)| ring.equals(a, b));
    audit.require(WORKING, ring.equals(&unit, &last) && is_from_quotients && is_palindrome)?;

    let [halves, _] = continuants(ring, &palindrome[..palindrome.len() / 2]);
    let norm = ring.add(&ring.square(&halves[0]), &ring.square(&halves[1]));
    let shown = steps.halves.take().map(|shown| audit.read_pair(ring, &shown)).transpose()?;
    let shows_halves = shown.is_none_or(|shown| ring.all_equal(&shown, &halves));
    audit.claim(WORKING, ring.equals(&ring.mul(&unit, &norm), &modulus) && shows_halves)
}

/// Checks that each row `[P, Q, a]` leads to the next, and that the last leads to a unit. Returns the convergent.
fn continued_fraction<R: Checked>(
    audit: &mut Audit,
    ring: &R,
    [modulus, root, h]: [&R::Element; 3],
    rows: &[[String; 3]],
) -> Finding<[R::Element; 2]> {
    let (mut p, mut q, mut quotients) = (root.clone(), modulus.clone(), Vec::new());
    for [own_p, own_q, a] in rows {
        let follows_on = audit.reads_as(ring, own_p, &p)? && audit.reads_as(ring, own_q, &q)?;
        audit.require(WORKING, follows_on)?;
        let a = audit.read(ring, a)?;
        p = ring.sub(&ring.mul(&a, &q), &p);
        q = ring.div_rem(&ring.neg(&ring.add(h, &ring.square(&p))), &q)?.0;
        quotients.push(a);
    }
    audit.require(WORKING, ring.inverse(&q).is_some())?;
    let [[whole, _], [without_first, _]] = continuants(ring, &quotients);
    Ok([ring.sub(&ring.mul(modulus, &whole), &ring.mul(root, &without_first)), without_first])
}

/// Whether the second pair is a unit times the first, but for signs.
fn is_unit_multiple<R: Checked>(ring: &R, [g, b]: &[R::Element; 2], [x, y]: &[R::Element; 2]) -> bool {
    let is_unit = |(unit, rest): &(R::Element, R::Element)| ring.is_zero(rest) && ring.inverse(unit).is_some();
    let fits = |(unit, _): (R::Element, _)| ring.equals(&ring.square(&ring.mul(&unit, g)), &ring.square(x));
    ring.div_rem(y, b).ok().filter(is_unit).is_some_and(fits)
}

pub fn factor_table(audit: &mut Audit, rows: &[FactorRow<String>], fresh: &[crate::FactorRow]) -> Finding {
    let mut agrees = rows.len() == fresh.len();
    for (row, fresh) in rows.iter().zip(fresh) {
        agrees &= (row.degree, row.multiplicity, row.represented)
            == (fresh.degree, fresh.multiplicity, fresh.is_represented)
            && row.passes == (row.represented || row.multiplicity.is_multiple_of(2))
            && audit.reads_as(&Integers, &row.count, &fresh.count.into())?;
    }
    audit.recomputed("the table of factors", agrees)
}
