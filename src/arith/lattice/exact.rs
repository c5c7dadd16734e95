//! LLL in integers alone (de Weger), for any positive definite form. It is slow, and cannot fail.

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Row, subtract_multiple};
use crate::algebra::{Budget, Result};

/// Reduces independent rows in place. Returns `d`, where `d[k]` is the Gram determinant of the first `k` of them.
pub fn reduce(rows: &mut [Row], form: &dyn Fn(&[BigInt], &[BigInt]) -> BigInt, budget: &Budget) -> Result<Row> {
    // λ[k][j] is d[j + 1] times the Gram–Schmidt coefficient of row k on row j.
    let (mut d, mut lambda) = (vec![BigInt::ONE], Vec::<Row>::new());
    for (k, row) in rows.iter().enumerate() {
        budget.check()?;
        let mut own = Row::new();
        for (j, earlier) in rows[..=k].iter().enumerate() {
            let other = lambda.get(j).unwrap_or(&own);
            own.push((0..j).fold(form(row, earlier), |sum, i| (sum * &d[i + 1] - &own[i] * &other[i]) / &d[i]));
        }
        d.extend(own.pop());
        lambda.push(own);
    }
    let mut k = 1;
    while k < rows.len() {
        budget.check()?;
        let ((lower_rows, own_row), (lower, own)) = (rows.split_at_mut(k), lambda.split_at_mut(k));
        for j in (0..k).rev() {
            let quotient = (&own[0][j] * 2u32 + &d[j + 1]).div_floor(&(&d[j + 1] * 2u32));
            subtract_multiple(&mut own_row[0], &quotient, &lower_rows[j]);
            subtract_multiple(&mut own[0], &quotient, &lower[j]);
            own[0][j] -= quotient * &d[j + 1];
        }
        let between = lambda[k][k - 1].clone();
        let swapped_determinant = (&d[k + 1] * &d[k - 1] + &between * &between) / &d[k];
        // Lovász's condition, with the constant 99/100.
        if &swapped_determinant * 100 >= &d[k] * 99 {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        lambda.swap(k - 1, k);
        lambda[k - 1].pop();
        lambda[k].push(between.clone());
        for later in &mut lambda[k + 1..] {
            let old = later[k].clone();
            later[k] = (&d[k + 1] * &later[k - 1] - &between * &old) / &d[k];
            later[k - 1] = (&swapped_determinant * old + &between * &later[k]) / &d[k + 1];
        }
        d[k] = swapped_determinant;
        k = (k - 1).max(1);
    }
    Ok(d)
}

/// How many leading rows span every vector of squared length at most `bound`. The square of the distance of row `k`
/// from those before it is `d[k + 1]/d[k]`, and no vector whose last row is `k` is shorter.
pub fn rows_spanning_short_vectors(d: &[BigInt], bound: &BigInt) -> usize {
    d.windows(2).rposition(|pair| pair[1] <= bound * &pair[0]).map_or(0, |last| last + 1)
}
