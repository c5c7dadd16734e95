//! Adding up the logarithms of the primes that divide each value, and factoring the values with a large sum.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::base::FactorBase;
use super::family::Family;
use super::relations::Relation;
use crate::algebra::{Budget, Result};

/// One prime may be this many times as large as those of the base.
const LARGE_PRIME_RATIO: u64 = 40;
/// Cells past the end, which take the marks that fall outside. There are several so that the marks need not queue.
const SPARE_CELLS: usize = 64;
/// A cell starts so that its top bit is set once it has enough.
const ENOUGH: u8 = 0x80;
/// The values reach `M·√(kn/8)`, and most are below that by so many bits.
const SHORTFALL: u64 = 3;
/// For a short `n`, fresh cells cost less than factoring a doubtful value, so the bar is higher.
const SHORT_SHORTFALL: u64 = 1;
const MAX_SHORT_BITS: u64 = 128;

/// The relations from every polynomial of a family.
pub fn family(base: &FactorBase, primes_of_a: &[usize], budget: &Budget) -> Result<Vec<Relation>> {
    let (mut family, width) = (Family::new(base, primes_of_a), base.width as usize);
    let max_large = LARGE_PRIME_RATIO * u64::from(base.primes[base.primes.len() - 1]);
    let shortfall = if base.kn.bits() <= MAX_SHORT_BITS { SHORT_SHORTFALL } else { SHORTFALL };
    let wanted_bits = base.kn.bits() / 2 + u64::from(base.width.ilog2()) - shortfall - u64::from(max_large.ilog2());
    let allowance = unsieved_allowance(base);
    let start = ENOUGH.saturating_sub(wanted_bits.saturating_sub(allowance.into()) as u8);
    let mut logarithms = base.logarithms.clone();
    primes_of_a.iter().for_each(|&index| logarithms[index] = 0);

    let (mut cells, mut relations) = (vec![0; width + SPARE_CELLS], Vec::new());
    loop {
        budget.check()?;
        cells.fill(start);
        mark(base, &family, &logarithms, &mut cells);
        for place in candidates(&cells[..width]) {
            let surplus = u32::from(cells[place as usize] - ENOUGH);
            if surplus + unsieved_bits(base, &family, &logarithms, place) + BITS_OF_TWO >= allowance {
                relations.extend(relation(base, &family, primes_of_a, place).filter(|found| found.large < max_large));
            }
        }
        if !family.advance() {
            return Ok(relations);
        }
    }
}

/// The places of the cells that have enough. They are few, so eight cells are looked at as one word.
fn candidates(cells: &[u8]) -> Vec<u32> {
    let mut places = Vec::new();
    for (index, block) in cells.as_chunks::<64>().0.iter().enumerate() {
        // Bit `k` of byte `j` stands for cell `j` of word `k`.
        let words =
            block.as_chunks::<8>().0.iter().map(|&word| u64::from_le_bytes(word) & u64::from_le_bytes([ENOUGH; 8]));
        let mut flags = words.fold(0, |flags, word| flags >> 1 | word);
        while flags != 0 {
            let bit = flags.trailing_zeros();
            places.push(64 * index as u32 + 8 * (bit % 8) + bit / 8);
            flags &= flags - 1;
        }
    }
    places
}

/// The logarithms of the primes that were not sieved with and divide the value at this place. No branch depends on one.
fn unsieved_bits(base: &FactorBase, family: &Family, logarithms: &[u8], place: u32) -> u32 {
    let [primes, inverses, limits, firsts, seconds] = tables(base, family, 0..base.first_sieved);
    let is_root = |roots: &[u32], k: usize| is_at_root(place, roots[k], [primes[k], inverses[k], limits[k]]);
    let share = |(k, &bits): (usize, &u8)| u32::from(bits) * u32::from(is_root(firsts, k) | is_root(seconds, k));
    logarithms[..primes.len()].iter().enumerate().map(share).sum()
}

/// Whether `p` divides `place − root`, by the inverse and the limit that the base keeps for it.
#[inline(always)]
fn is_at_root(place: u32, root: u32, [p, inverse, limit]: [u32; 3]) -> bool {
    (place + p - root).wrapping_mul(inverse) <= limit
}

/// For some of the primes: themselves, their inverses and limits, and the places of both roots.
#[inline(always)]
fn tables<'a>(base: &'a FactorBase, family: &'a Family, range: Range<usize>) -> [&'a [u32]; 5] {
    let ([firsts, seconds], part) = (&family.places, |table: &'a [u32]| &table[range.clone()]);
    [part(&base.primes), part(&base.inverses), part(&base.limits), part(firsts), part(seconds)]
}

/// What is allowed for 2, and for the higher powers of small primes.
const BITS_OF_TWO: u32 = 4;

/// The bits that the primes which are not sieved with give to a value that is rich in them.
fn unsieved_allowance(base: &FactorBase) -> u32 {
    BITS_OF_TWO + 2 * base.primes[base.first_sieved].ilog2()
}

fn mark(base: &FactorBase, family: &Family, logarithms: &[u8], cells: &mut [u8]) {
    let (width, [firsts, seconds]) = (base.width as usize, &family.places);
    // Each root falls inside `width/p` times for sure, and perhaps once more. No branch depends on the root.
    let mut sure = width / base.primes[base.first_sieved] as usize;
    let entries = base.primes.iter().zip(logarithms).zip(firsts.iter().zip(seconds)).enumerate();
    for (index, ((&p, &logarithm), (&first, &second))) in entries.skip(base.first_sieved) {
        let (p, mut places) = (p as usize, [first as usize, second as usize]);
        while sure * p > width {
            sure -= 1;
        }
        for _ in 0..sure {
            for place in &mut places {
                cells[*place] = cells[*place].wrapping_add(logarithm);
                *place += p;
            }
        }
        for (place, spare) in places.into_iter().zip([0, SPARE_CELLS / 2]) {
            let cell = &mut cells[place.min(width + spare + index % (SPARE_CELLS / 2))];
            *cell = cell.wrapping_add(logarithm);
        }
    }
}

/// The indices of the primes that have a root at this place.
fn divisors(base: &FactorBase, family: &Family, place: u32) -> Vec<usize> {
    const BLOCK: usize = 32;
    let (count, mut found) = (base.primes.len(), Vec::with_capacity(BLOCK));
    for start in (0..count).step_by(BLOCK) {
        let [primes, inverses, limits, firsts, seconds] = tables(base, family, start..count.min(start + BLOCK));
        // Whole blocks are tested at once, since nearly all have no divisor.
        let is_root = |roots: &[u32], k: usize| is_at_root(place, roots[k], [primes[k], inverses[k], limits[k]]);
        let has_divisor = match primes[0] > base.width {
            true => firsts.iter().zip(seconds).fold(false, |any, (&a, &b)| any | (a == place) | (b == place)),
            false => (0..primes.len()).fold(false, |any, k| any | is_root(firsts, k) | is_root(seconds, k)),
        };
        if has_divisor {
            // Each index is written, and kept only if it divides. A branch would often be mispredicted.
            let (mut indices, mut kept) = ([0; BLOCK], 0);
            for k in 0..primes.len() {
                indices[kept] = start + k;
                kept += usize::from(is_root(firsts, k) | is_root(seconds, k));
            }
            found.extend(&indices[..kept]);
        }
    }
    found
}

fn relation(base: &FactorBase, family: &Family, primes_of_a: &[usize], place: u32) -> Option<Relation> {
    let root = &family.a * (2 * i64::from(place) - i64::from(base.width)) + &family.b;
    let value: BigInt = (&root * &root - &base.kn) / &family.a;
    let twos = value.trailing_zeros()?;
    let mut rest = value.magnitude() >> twos;
    let mut columns = Vec::with_capacity(32);
    columns.resize(twos as usize, Relation::TWO);
    columns.extend(value.is_negative().then_some(Relation::SIGN));
    columns.extend(primes_of_a.iter().map(|&index| Relation::column(index)));
    for index in divisors(base, family, place).into_iter().chain(primes_of_a.iter().copied()) {
        while base.moduli[index].reduce_natural(&rest) == 0 {
            rest /= base.primes[index];
            columns.push(Relation::column(index));
        }
    }
    Some(Relation { root: root.into_parts().1, columns, large: rest.to_u64()? })
}
