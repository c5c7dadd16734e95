//! The prime fields of well-known elliptic curves, by name.

use super::base::Finite;
use super::refusal::Outcome;

/// Declares each name with its ark-ff type and its prime. The prime serves where the feature `curves` is off.
macro_rules! curves {
    ($($name:literal: $ark:ty, $prime:expr;)*) => {
        pub fn field(name: &str) -> Option<Outcome<Finite>> {
            match name.trim().to_lowercase().replace('_', "-").as_str() {
                $(
                    #[cfg(feature = "curves")]
                    $name => Some(Ok(Finite::Big(crate::ArkField::<$ark>::new().into()))),
                    #[cfg(not(feature = "curves"))]
                    $name => Some(run_time_field($prime)),
                )*
                _ => None,
            }
        }

        pub const NAMES: &[&str] = &[$($name),*];

        #[cfg(test)]
        const PRIMES: &[(&str, &str)] = &[$(($name, $prime)),*];
    };
}

curves! {
    "bn254-fq": ark_bn254::Fq, "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    "bn254-fr": ark_bn254::Fr, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
    "bls12-381-fq": ark_bls12_381::Fq,
        "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";
    "bls12-381-fr": ark_bls12_381::Fr, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    "secp256k1-fq": ark_secp256k1::Fq, "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f";
}

#[cfg(any(test, not(feature = "curves")))]
fn run_time_field(hexadecimal: &str) -> Outcome<Finite> {
    let prime = crate::BigUint::parse_bytes(hexadecimal.as_bytes(), 16).unwrap_or_default();
    Ok(Finite::Big(crate::BigPrimeField::new(&prime)?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{FiniteField, Ring};

    #[test]
    fn both_ways_to_serve_a_name_give_one_field() {
        for (name, prime) in PRIMES {
            let [by_name, by_prime] = [field(name).unwrap(), run_time_field(prime)].map(|finite| {
                let Ok(Finite::Big(field)) = finite else { panic!("{name} is a large prime field") };
                let power = field.pow(&field.small(-3), &1001u32.into());
                (field.order(), field.inverse(&power), field.inverse(&field.zero()), power)
            });
            assert_eq!(by_name, by_prime, "{name}");
        }
    }
}
