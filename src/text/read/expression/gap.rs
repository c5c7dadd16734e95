//! GAP's elements of finite fields. `Z(q)` is the least primitive root for a prime, and else the root of the Conway
//! polynomial, which Sage calls `z2`, `z3` and so on.

use nom::Parser;
use nom::character::complete::{char, u32 as exponent, u64 as word};
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use num_bigint::BigInt;

use super::grammar::Grammar;
use crate::algebra::{Budget, limits};
use crate::arith::word::WordModulus;
use crate::primes::factoring::factor;
use crate::text::Domain;
use crate::text::read::syntax::{Kind, Node};
use crate::text::read::tokens::{Fault, Parsed};

/// The prime and the degree in the `(7)`, `(9)` or `(3^2)` after a `Z`.
pub fn field_size(input: &str) -> Option<(&str, (u64, usize))> {
    let size = (word::<_, Fault>, opt(preceded(char('^'), exponent)));
    let (rest, (base, power)) =
        delimited(char('('), size, char(')')).parse(input).ok().filter(|(_, (base, _))| *base > 1)?;
    let [prime] = &factor(&base.into(), &[], &Budget::default()).ok()?[..] else { return None };
    let degree = prime.exponent * u64::from(power.unwrap_or(1));
    (1..=limits::EXTENSION_DEGREE.maximum)
        .contains(&degree)
        .then_some((rest, (u64::try_from(&prime.base).ok()?, degree as usize)))
}

fn least_primitive_root(p: u64) -> Option<u64> {
    let (modulus, primes) = (WordModulus::new(p), factor(&(p - 1).into(), &[], &Budget::default()).ok()?);
    let primes: Vec<u64> = primes.iter().filter_map(|prime| u64::try_from(&prime.base).ok()).collect();
    (1..p).find(|&g| primes.iter().all(|prime| modulus.pow(g, (p - 1) / prime) != 1))
}

impl<'a> Grammar<'a> {
    /// `Z(p^degree)`, which ends at `rest`.
    pub fn primitive_element(&mut self, start: &'a str, rest: &'a str, (p, degree): (u64, usize)) -> Parsed<'a, Node> {
        let number = |this: &Self, n: BigInt| this.node(start, rest, Kind::Number(Box::new(n.into()))).1;
        let element = if degree == 1 {
            number(self, least_primitive_root(p).unwrap_or(1).into())
        } else {
            // The Conway polynomials are made so that a subfield's root is this power of the whole field's.
            let whole = self.common_degree(start, p)?;
            let units = |degree: usize| BigInt::from(p).pow(degree as u32) - 1;
            let name = self.intern(&format!("z{whole}"), start, rest)?;
            let pair = [self.node(start, rest, Kind::Name(name)).1, number(self, units(whole) / units(degree))];
            let kind = if whole == degree { Kind::Name(name) } else { Kind::Power(Box::new(pair)) };
            self.node(start, rest, kind).1
        };
        let modulus = number(self, p.into());
        self.characteristic.get_or_insert_with(|| modulus.clone());
        Ok(self.node(start, rest, Kind::Modulo(Box::new([element, modulus]))))
    }

    /// The degree of the smallest field that holds every `Z(…)` of the text, which becomes its domain.
    fn common_degree(&mut self, start: &str, p: u64) -> Result<usize, nom::Err<Fault>> {
        if self.gap_degree == 0 {
            let degrees = start.split('Z').filter_map(field_size).map(|(_, (_, degree))| degree);
            self.gap_degree = degrees.fold(1, |all, degree| num_integer::lcm(all, degree).min(1 << 20));
            limits::EXTENSION_DEGREE.check(self.gap_degree).map_err(crate::text::read::tokens::failure)?;
            let generator = Some(format!("z{}", self.gap_degree));
            self.domain = Some(Domain::Finite { characteristic: p.into(), degree: self.gap_degree, generator });
        }
        Ok(self.gap_degree)
    }
}
