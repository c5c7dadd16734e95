//! What is particular to Z and Q: integrality, heights, witnesses at a place, and the lift.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::{congruence, hilbert, linear_weight};
use crate::query::question::base::{Base, Scalars};
use crate::query::report::record::{Place, Rule, Witness};
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::query::verify::squares::equation::{Equation, Rules};
use crate::{
    BigInt, BigRational, Integers, PolynomialRing, RationalPolynomial, Rationals, Ring, TwoSquares, is_probable_prime,
    limits,
};

pub struct RationalRules {
    pub is_integral: bool,
}

fn constant_term(f: &RationalPolynomial) -> BigRational {
    f.coefficients().first().cloned().unwrap_or_default()
}

impl Rules<Rationals> for RationalRules {
    fn question(&self, audit: &mut Audit, Equation { m, h, .. }: &Equation<Rationals>) -> Finding {
        audit.require("the weight", matches!(h.degree(), Some(0 | 1)))?;
        audit.require("the domain", !self.is_integral || (m.is_integral() && h.is_integral()))
    }

    fn criterion(&self, audit: &mut Audit, equation: &Equation<Rationals>, named: Rule) -> Finding {
        let minus_h = -constant_term(&equation.h);
        let is_isotropic = !self.is_integral && equation.h.is_constant() && linear_weight::is_square(&minus_h);
        audit.claim("the criterion", named == if is_isotropic { Rule::Isotropic } else { Rule::Norms })
    }

    fn witness(&self, audit: &mut Audit, equation: &Equation<Rationals>, witness: &mut Witness<String>) -> Finding {
        audit.require("the witness", !equation.m.is_zero())?;
        if !equation.h.is_constant() {
            return linear_weight::witness(audit, equation, witness);
        }
        if let Some(prime) = witness.prime.take() {
            let numbers = self.as_integer(&equation.m).zip(self.as_integer(&equation.h));
            let Some((m, h)) = numbers else { return audit.wrong_domain() };
            let holds = fails_modulo(audit, [&m, &h], &prime, need!(witness.power)?)?;
            return audit.claim("the witness", holds);
        }
        let holds = match witness.place.take() {
            Some(place) => fails_at(audit, equation, witness, place)?,
            None => has_inert_divisor(audit, equation, witness)?,
        };
        audit.claim("the witness", holds)
    }

    fn is_integral(&self) -> bool {
        self.is_integral
    }

    fn as_integer(&self, f: &RationalPolynomial) -> Option<BigInt> {
        (self.is_integral && f.is_constant() && f.is_integral()).then(|| constant_term(f).to_integer())
    }

    fn pair(&self, audit: &mut Audit, equation: &Equation<Rationals>, [x, y]: &[RationalPolynomial; 2]) -> Finding {
        if self.is_integral {
            audit.claim("the integrality", x.is_integral() && y.is_integral())?;
        }
        match (self.as_integer(x), self.as_integer(y)) {
            (Some(x), Some(y)) if equation.is_proper => audit.claim("the coprimality", x.gcd(&y).is_one()),
            _ => Ok(()),
        }
    }

    fn restrict<'a>(
        &self,
        question: TwoSquares<'a, PolynomialRing<Rationals>>,
    ) -> TwoSquares<'a, PolynomialRing<Rationals>> {
        if self.is_integral { question.integral() } else { question }
    }

    fn heights(&self, audit: &mut Audit, saved: &mut Saved, polynomials: [Option<&RationalPolynomial>; 3]) -> Finding {
        for (key, f) in [&mut saved.phi_height, &mut saved.x_height, &mut saved.y_height].into_iter().zip(polynomials) {
            if let Some((f, height)) = f.and_then(|f| Some((f, key.take()?))) {
                let largest = f.coefficients().iter().map(|c| c.numer().magnitude()).max().cloned().unwrap_or_default();
                let holds = f.is_integral() && audit.reads_as(&Integers, &height, &largest.into())?;
                audit.claim("the height", holds)?;
            }
        }
        Ok(())
    }

    fn as_words(&self, f: &RationalPolynomial) -> Option<Vec<i128>> {
        f.coefficients().iter().map(|c| c.numer().to_i128().filter(|_| c.is_integer())).collect()
    }
}

/// Whether the value at the witness's point is not represented at `place`.
fn fails_at(
    audit: &mut Audit,
    Equation { ring, m, h, .. }: &Equation<Rationals>,
    witness: &mut Witness<String>,
    place: Place<String>,
) -> Finding<bool> {
    let point = audit.read_rational(witness.point.take().as_deref().unwrap_or("0"))?;
    let prime = match place {
        Place::Real => None,
        Place::Prime(p) => Some(audit.read(&Integers, &p)?),
    };
    if prime.is_none() || witness.value.is_some() {
        let point_bits = point.numer().bits().max(point.denom().bits()) - 1;
        limits::COEFFICIENT_BITS.check(point_bits.saturating_mul(m.coefficients().len() as u64) / 8)?;
    }
    if let Some(value) = witness.value.take() {
        let holds = Rationals.equals(&audit.read_rational(&value)?, &ring.evaluate(m, &point));
        audit.require("the witness", holds)?;
    }
    if let Some(p) = &prime {
        audit.require("the witness", p.is_positive() && is_probable_prime(p.magnitude(), audit.budget)?)?;
    }
    Ok(hilbert::is_minus_one(&-constant_term(h), m, &point, prime.as_ref()))
}

fn fails_modulo(audit: &mut Audit, numbers: [&BigInt; 2], prime: &str, power: usize) -> Finding<bool> {
    let p = audit.read(&Integers, prime)?;
    audit.require("the witness", p.is_positive() && is_probable_prime(p.magnitude(), audit.budget)?)?;
    if p.is_even() {
        return Ok(congruence::is_unsolvable_at_two(numbers, power));
    }
    let is_non_residue = |a: &BigInt| Ok(!a.mod_floor(&p).modpow(&(&p >> 1), &p).is_one());
    congruence::is_unsolvable(&Integers, numbers, (&p, power), &is_non_residue, audit)
}

/// Whether a number has a divisor that is 3 modulo 4 and coprime to the rest. Some prime of that is 3 modulo 4 and
/// divides the number to an odd power.
fn has_inert_divisor(
    audit: &mut Audit,
    Equation { ring, m, h, .. }: &Equation<Rationals>,
    witness: &mut Witness<String>,
) -> Finding<bool> {
    let (c, g) = (constant_term(m), audit.read(&Integers, &need!(witness.divisor)?)?);
    if let Some(factor) = witness.factor.take() {
        let (factor, multiplicity) = (audit.read(&Integers, &factor)?, need!(witness.multiplicity)?);
        let is_short = factor.bits() > 1 && (factor.bits() - 1).saturating_mul(multiplicity as u64) < g.bits();
        audit.require("the witness", is_short && Integers.pow(&factor, &multiplicity.into()) == g)?;
    }
    let n = c.numer() * c.denom();
    let is_exact_divisor = || n.is_multiple_of(&g) && (&n / &g).gcd(&g).is_one();
    Ok(m.is_constant() && ring.is_one(h) && &g % 4 == 3.into() && is_exact_divisor())
}

pub fn lift(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let Scalars::Rational(_) = base.scalars else { return audit.wrong_domain() };
    let ring = PolynomialRing::new(Rationals);
    let given = audit.read_pair(&ring, &need!(saved.operands)?)?;
    let lifted = audit.read_pair(&ring, &[need!(saved.x)?, need!(saved.y)?])?;
    let norm = |[x, y]: &[RationalPolynomial; 2]| ring.add(&ring.square(x), &ring.square(y));
    audit.claim("the integrality", lifted.iter().all(RationalPolynomial::is_integral))?;
    audit.claim("the identity", ring.equals(&norm(&given), &norm(&lifted)))
}
