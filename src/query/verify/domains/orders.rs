//! Two squares in `Z[i]`, `Z[√2]` and `Z[(1+√5)/2]`.

use num_integer::Integer;
use num_traits::Signed;

use crate::query::report::record::{Place, Reply, Rule, Witness};
use crate::query::verify::arithmetic::divides;
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::squares::equation::decided;
use crate::{Involution, QuadraticInteger, QuadraticOrder, Ring, TwoSquares, is_probable_prime};

/// The table of residues has the fourth power of the modulus for its size.
const MAX_MODULUS: usize = 16;

pub fn two_squares(audit: &mut Audit, saved: &mut Saved, order: &QuadraticOrder, needs_pair: bool) -> Finding {
    let z = audit.read(order, &need!(saved.input)?)?;
    audit.require("the criterion", saved.criterion.take().is_none_or(|rule| rule == Rule::Norms))?;
    match need!(saved.answer)? {
        Reply::Yes if needs_pair => {
            let [x, y] = audit.read_pair(order, &[need!(saved.x)?, need!(saved.y)?])?;
            let unit = audit.read_or_one(order, saved.unit.take())?;
            audit.claim("the identity", order.is_one(&unit) && order.add(&order.square(&x), &order.square(&y)) == z)
        }
        Reply::Yes => {
            let is_one = decided(TwoSquares::new(order, &z).budget(audit.budget).check())?.is_some();
            audit.recomputed("the decision", is_one)
        }
        Reply::No => {
            let holds = fails(audit, order, &z, saved.witness.get_or_insert_default())?;
            audit.claim("the witness", holds)
        }
        Reply::Unknown => Ok(()),
    }
}

fn fails(
    audit: &mut Audit,
    order: &QuadraticOrder,
    z: &QuadraticInteger,
    witness: &mut Witness<String>,
) -> Finding<bool> {
    if let Some(n) = witness.modulus.take() {
        audit.require("the modulus", (1..=MAX_MODULUS).contains(&n))?;
        let squares: Vec<_> = (0..n * n).map(|k| order.square(&QuadraticInteger::new(k / n, k % n))).collect();
        let mut rests = squares.iter().flat_map(|x| squares.iter().map(|y| order.sub(&order.sub(z, x), y)));
        return Ok(!rests.any(|rest| rest.a.is_multiple_of(&n.into()) && rest.b.is_multiple_of(&n.into())));
    }
    if let Some(Place::Real) = witness.place.take() {
        let is_real = [QuadraticOrder::SQRT_2, QuadraticOrder::GOLDEN].contains(order);
        return Ok(is_real && (order.norm(z).a.is_negative() || order.add(z, &order.conjugate(z)).a.is_negative()));
    }
    // Modulo a prime whose norm is 3 modulo 4, −1 is no square, so it divides x² + y² an even number of times.
    let (prime, multiplicity) = (audit.read(order, &need!(witness.factor)?)?, need!(witness.multiplicity)?);
    let (p, divisor) = (order.norm(&prime).a.abs(), audit.read(order, &need!(witness.divisor)?)?);
    // The sizes are compared first, so that a forged exponent is never raised to.
    let least_bits = (multiplicity as u128) * u128::from(p.bits().max(2) - 1);
    let is_plausible = least_bits <= order.norm(&divisor).a.bits().into();
    let is_odd_power = multiplicity % 2 == 1 && is_plausible && order.pow(&prime, &multiplicity.into()) == divisor;
    Ok(is_odd_power
        && &p % 4 == 3.into()
        && is_probable_prime(p.magnitude(), audit.budget)?
        && divides(order, &divisor, z)
        && !divides(order, &order.mul(&divisor, &prime), z))
}
