//! Lattices of long integers, worked on through their top bits as in Lehmer's gcd.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Zero};

use super::{Row, dot, doubles, exact, identity, short_combinations, subtract_multiple};
use crate::algebra::{Budget, Result};

/// The bits that are kept of the shortest column, and how many more of a longer one.
const KEPT_BITS: u64 = 12;
const LEAD_BITS: u64 = 34;

fn bits<'a>(entries: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    entries.into_iter().map(BigInt::bits).max().unwrap_or(0)
}

/// Makes independent rows short. Each round reduces their top bits, beside an identity matrix that records how.
pub fn reduce(rows: &mut Vec<Row>, budget: &Budget) -> Result<()> {
    let (size, width) = (|rows: &[Row]| rows.iter().map(bits).sum::<u64>(), rows[0].len());
    let first_size = size(rows);
    loop {
        budget.report(
            "reducing a lattice",
            first_size.saturating_sub(size(rows)) as usize,
            Some(first_size as usize),
        )?;
        let lengths: Vec<u64> = (0..width).map(|column| bits(rows.iter().map(|row| &row[column]))).collect();
        let shortest = lengths.iter().copied().min().unwrap_or(0);
        let excess = |length: &u64| length.saturating_sub(shortest + LEAD_BITS);
        let top = |(row, record): (&Row, Row)| {
            let cut =
                row.iter().zip(&lengths).map(|(c, length)| c >> (shortest.saturating_sub(KEPT_BITS) + excess(length)));
            doubles::from_integers(&cut.chain(record).collect::<Row>())
        };
        let mut tops: Vec<_> = rows.iter().zip(identity(rows.len())).map(top).collect();
        if doubles::reduce(&mut tops, doubles::QUICK, budget)? {
            let record = |top: &Vec<f64>| top[width..].iter().map(|&weight| weight as i64).collect();
            let next = short_combinations(&tops.iter().map(record).collect::<Vec<_>>(), rows);
            let has_gained = size(&next) < size(rows);
            *rows = next;
            if has_gained {
                continue;
            }
            if lengths.iter().all(|length| excess(length) == 0) {
                return Ok(());
            }
        }
        return exact::reduce(rows, &dot, budget).map(drop);
    }
}

/// The weights that combine reduced rows into `target`, some forty bits at a time. `None` if doubles cannot tell.
pub fn weights_of(mut target: Row, rows: &[Row], budget: &Budget) -> Result<Option<Row>> {
    let top = |row: &Row, shift: u64| doubles::from_integers(&row.iter().map(|c| c >> shift).collect::<Row>());
    let rows_shift = bits(rows.iter().flatten()).saturating_sub(100);
    let solver = doubles::Orthogonal::of(&rows.iter().map(|row| top(row, rows_shift)).collect::<Vec<_>>());
    let (mut weights, rows_bits) = (vec![BigInt::ZERO; rows.len()], bits(rows.iter().flatten()));
    for _ in 0..bits(&target) {
        budget.check()?;
        let shift = bits(&target).saturating_sub(rows_bits + 50);
        for ((weight, row), step) in weights.iter_mut().zip(rows).zip(solver.weights(&top(&target, rows_shift + shift)))
        {
            let step = BigInt::from_f64(step.round()).unwrap_or_default() << shift;
            subtract_multiple(&mut target, &step, row);
            *weight += step;
        }
        if target.iter().all(Zero::is_zero) {
            return Ok(Some(weights));
        }
    }
    Ok(None)
}
