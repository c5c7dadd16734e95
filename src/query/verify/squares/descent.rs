//! The paper's descent. Its quotients determine all of it, so it is climbed back from its end.

use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::query::report::record::Steps;
use crate::query::verify::arithmetic::continuants;
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{BigInt, Integers, Involution, QuadraticInteger, QuadraticOrder, Ring};

/// A modulus `p` with its root `z`, so that `p` divides `z·z̄ + 1`.
type Stage = (BigInt, QuadraticInteger);

/// Checks `root`, `quotients` and the working, as far as the result has them.
pub fn check(audit: &mut Audit, saved: &mut Saved, order: QuadraticOrder, n: &BigInt) -> Finding {
    let root = saved.root.take().map(|root| audit.read(&order, &root)).transpose()?;
    if let Some(root) = &root {
        audit.claim("the root", !n.is_zero() && (order.norm(root).a + 1u32).is_multiple_of(n))?;
    }
    let Some(quotients) = saved.quotients.take() else { return Ok(()) };
    let quotients = audit.read_all(&order, &quotients)?;
    let stages = reverse_descent(order, &quotients).unwrap_or_default();
    let starts_rightly = stages.first().is_some_and(|(p, z)| match &root {
        Some(root) => *p == n.abs() && (&root.a - &z.a).is_multiple_of(p) && (&root.b - &z.b).is_multiple_of(p),
        None => *p == without_rootless_factors(order, n),
    });
    audit.claim("the continuant", starts_rightly)?;
    saved.steps.as_mut().map_or(Ok(()), |steps| working(audit, steps, order, &quotients, &stages))
}

/// From `(±1, 0)` upwards by `z = q·p' + z'` and `p·p' = z·z̄ + 1`. The moduli must grow, and the sign is the one that
/// makes the first positive.
fn reverse_descent(order: QuadraticOrder, quotients: &[QuadraticInteger]) -> Option<Vec<Stage>> {
    let mut stages = vec![(BigInt::ONE, order.zero())];
    for quotient in quotients.iter().rev() {
        let (next, remainder) = stages.last()?;
        let root = order.add(&order.mul(quotient, &order.integer(next)), remainder);
        let modulus = (order.norm(&root).a + 1u32) / next;
        if modulus.magnitude() <= next.magnitude() {
            return None;
        }
        stages.push((modulus, root));
    }
    stages.reverse();
    let is_negated = stages[0].0.is_negative();
    Some(stages.into_iter().map(|(p, z)| if is_negated { (-p, order.neg(&z)) } else { (p, z) }).collect())
}

/// `|n|` without the factors modulo which `z·z̄ + 1` has no root, and 1 for 0.
fn without_rootless_factors(order: QuadraticOrder, n: &BigInt) -> BigInt {
    let rootless: &[u32] = match order {
        QuadraticOrder::GAUSSIAN => &[4],
        QuadraticOrder::EISENSTEIN => &[3],
        QuadraticOrder::SQRT_3 => &[4, 3],
        _ => &[7],
    };
    let mut core = n.abs().max(BigInt::one());
    for &factor in rootless {
        while (&core % factor).is_zero() {
            core /= factor;
        }
    }
    core
}

fn working(
    audit: &mut Audit,
    steps: &mut Steps<String>,
    order: QuadraticOrder,
    quotients: &[QuadraticInteger],
    stages: &[Stage],
) -> Finding {
    let chain = need!(steps.chain)?;
    let mut holds = chain.len() == quotients.len();
    for ((link, quotient), [(p, z), (next, rest)]) in chain.into_iter().zip(quotients).zip(stages.array_windows()) {
        holds &= audit.read_pair(&Integers, &[link.modulus, link.next])?.each_ref() == [p, next]
            && audit.read_all(&order, &[link.root, link.quotient, link.remainder])?.iter().eq([z, quotient, rest]);
    }
    let turned = |(index, q): (usize, &QuadraticInteger)| if index % 2 == 1 { order.conjugate(q) } else { q.clone() };
    let half: Vec<_> = quotients.iter().enumerate().map(turned).collect();
    let whole = half.iter().cloned().chain(half.iter().rev().map(|q| order.conjugate(q)));
    let [halves, _] = continuants(&order, &half);
    let value = halves.iter().map(|part| order.norm(part).a).sum();
    holds = holds
        && audit.read_all(&order, &need!(steps.continuant)?)?.into_iter().eq(whole)
        && audit.read_pair(&order, &need!(steps.halves)?)? == halves
        && audit.reads_as(&Integers, &need!(steps.value)?, &value)?;
    audit.claim("the working", holds)
}
