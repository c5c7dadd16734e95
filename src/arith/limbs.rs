//! Natural numbers as little-endian slices of 64-bit limbs.

use num_bigint::{BigInt, BigUint, Sign};

pub fn to_natural(limbs: &[u64]) -> BigUint {
    match limbs {
        [limb] => BigUint::from(*limb),
        _ => BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()),
    }
}

/// `n` in two's complement, in so many limbs.
pub fn signed(n: &BigInt, length: usize) -> Vec<u64> {
    let mut limbs: Vec<u64> = n.iter_u64_digits().chain(std::iter::repeat(0)).take(length).collect();
    if n.sign() == Sign::Minus {
        negate(&mut limbs);
    }
    limbs
}

/// Undoes [`signed`], and leaves the magnitude in the limbs.
pub fn to_signed(limbs: &mut [u64]) -> BigInt {
    let sign = if (limbs[limbs.len() - 1] as i64) < 0 { Sign::Minus } else { Sign::Plus };
    if sign == Sign::Minus {
        negate(limbs);
    }
    let used = limbs.iter().rposition(|&limb| limb != 0).unwrap_or(0);
    BigInt::from_biguint(sign, to_natural(&limbs[..=used]))
}

/// `a += b`, for slices of one length. Returns the carry.
#[inline(always)]
pub fn add_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, carry) = a.carrying_add(b, carry);
    }
    carry
}

/// `a −= b`, for slices of one length. Returns the borrow.
#[inline(always)]
pub fn sub_assign(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        (*a, borrow) = a.borrowing_sub(b, borrow);
    }
    borrow
}

/// `sum += factor·source`, for slices of one length. Returns the limb carried out.
#[inline(always)]
pub fn add_multiple(sum: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(source) {
        // The carry goes in last, so that only one addition waits for the limb before.
        let (low, high) = limb.carrying_mul(factor, *sum);
        let (low, overflow) = low.overflowing_add(carry);
        (*sum, carry) = (low, high + u64::from(overflow));
    }
    carry
}

/// Reduces `value` modulo `n`, whose top limb is not 0. It has one limb more than `n`, and is below `2^41·n`.
#[inline(always)]
pub fn reduce_by_short_quotient(value: &mut [u64], n: &[u64]) {
    // The top limbs give the quotient with a relative error below 2^-49, so less 2^-48 of itself it is not too large.
    let top = |limbs: &[u64]| {
        limbs[n.len().saturating_sub(2)..].iter().rev().fold(0.0, |top, &limb| top * 2f64.powi(64) + limb as f64)
    };
    let quotient = (top(value) / top(n) * (1.0 - 0.5f64.powi(48))) as u64;
    let (low, high) = value.split_at_mut(n.len());
    high[0] -= sub_multiple(low, n, quotient);
    while high[0] > 0 || low.iter().rev().ge(n.iter().rev()) {
        high[0] -= u64::from(sub_assign(low, n));
    }
}

/// `rest −= factor·source`, for slices of one length. Returns the limb borrowed.
#[inline(always)]
pub fn sub_multiple(rest: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut borrow = 0;
    for (rest, &limb) in rest.iter_mut().zip(source) {
        let (low, high) = limb.carrying_mul(factor, borrow);
        let (difference, overflow) = rest.overflowing_sub(low);
        (*rest, borrow) = (difference, high + u64::from(overflow));
    }
    borrow
}

/// `sum += a·b`, where `sum` has at least one limb more than the product.
#[inline(always)]
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let mut overflow = false;
    for (place, &factor) in a.iter().enumerate() {
        let carry = add_multiple(&mut sum[place..place + b.len()], b, factor);
        (sum[place + b.len()], overflow) = sum[place + b.len()].carrying_add(carry, overflow);
    }
    sum[a.len() + b.len()] += u64::from(overflow);
}

/// `square = a²`, into zeroed limbs, with each cross product computed once.
#[inline(always)]
pub fn square(square: &mut [u64], a: &[u64]) {
    for (place, &factor) in a.iter().enumerate() {
        square[place + a.len()] = add_multiple(&mut square[2 * place + 1..place + a.len()], &a[place + 1..], factor);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for (pair, &limb) in square.chunks_exact_mut(2).zip(a) {
        let (low, high) = limb.carrying_mul(limb, 0);
        let doubled = [pair[0] << 1 | shifted_out, pair[1] << 1 | pair[0] >> 63];
        shifted_out = pair[1] >> 63;
        (pair[0], carry) = doubled[0].carrying_add(low, carry);
        (pair[1], carry) = doubled[1].carrying_add(high, carry);
    }
}

/// The negative in two's complement.
fn negate(limbs: &mut [u64]) {
    let mut borrow = false;
    for limb in limbs {
        (*limb, borrow) = 0u64.borrowing_sub(*limb, borrow);
    }
}
