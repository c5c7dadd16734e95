//! Terms like `12*X^3`. A long polynomial is nearly all such terms, so they are read by looking at bytes, and
//! everything else is left to the grammar.

use crate::text::read::syntax::Monomial;
use crate::text::read::tokens::skip_spaces;

/// The same byte in each place of a word.
const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// How many of the first eight bytes are digits, and their value. No branch depends on that count.
#[inline(always)]
fn eight_digits(bytes: &[u8]) -> (usize, u64) {
    let padded = || std::array::from_fn(|place| bytes.get(place).copied().unwrap_or(0));
    // A digit becomes its value, and any other byte at least 10.
    let values = u64::from_le_bytes(bytes.first_chunk().copied().unwrap_or_else(padded)) ^ repeated(b'0');
    let is_no_digit = (values | ((values & repeated(0x7f)) + repeated(0x80 - 10))) & repeated(0x80);
    let count = is_no_digit.trailing_zeros() / 8;
    // The shift supplies leading zeros. Then neighbours are joined in twos, fours and eights.
    let digits = values.unbounded_shl(64 - 8 * count);
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    (count as usize, (fours & 0xffff_ffff) * 10_000 + (fours >> 32))
}

/// Where the digits from `start` on end, and their value, unless that is too much for a word.
#[inline(always)]
fn digits(bytes: &[u8], start: usize) -> Option<(usize, u64)> {
    const POWERS_OF_TEN: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let (mut end, mut value) = (start, 0u64);
    loop {
        let (count, more) = eight_digits(bytes.get(end..)?);
        (end, value) = (end + count, value.checked_mul(POWERS_OF_TEN[count])?.checked_add(more)?);
        if count < 8 {
            return Some((end, value));
        }
    }
}

/// What is left after a term that nothing binds to, the term, and the place of its letter.
#[inline(always)]
pub fn simple_term(input: &str, is_negative: bool) -> Option<(&str, Monomial, usize)> {
    let bytes = input.as_bytes();
    let (end, written) = digits(bytes, 0)?;
    let (coefficient, letter) = if end == 0 { (1, 0) } else { (written, end + usize::from(*bytes.get(end)? == b'*')) };
    // An `e` may begin a power of ten.
    bytes.get(letter).filter(|byte| byte.is_ascii_alphabetic() && !byte.eq_ignore_ascii_case(&b'e'))?;
    let (after, exponent) = match bytes.get(letter + 1) {
        Some(b'^') => digits(bytes, letter + 2).filter(|&(after, _)| after > letter + 2)?,
        _ => (letter + 1, 1),
    };
    let (rest, exponent) = (&input[after..], u32::try_from(exponent).ok()?);
    let is_whole = matches!(skip_spaces(rest).as_bytes().first(), None | Some(b'+' | b'-' | b')'));
    is_whole.then_some((rest, Monomial { is_negative, coefficient, exponent }, letter))
}

/// What is left after as many more such terms in this `letter` as follow, each after one sign, and all the terms.
pub fn run_of_terms(first: Monomial, mut input: &str, letter: u8) -> (&str, Vec<Monomial>) {
    let mut terms = vec![first];
    loop {
        let signed = skip_spaces(input);
        let Some(&sign @ (b'+' | b'-')) = signed.as_bytes().first() else { return (input, terms) };
        let start = skip_spaces(&signed[1..]);
        match simple_term(start, sign == b'-') {
            Some((rest, term, place)) if start.as_bytes()[place] == letter => {
                terms.push(term);
                input = rest;
            }
            _ => return (input, terms),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_agree_with_the_standard_library() {
        let mut rng = fastrand::Rng::with_seed(13);
        let edges = [u64::MAX.to_string(), "18446744073709551616".to_owned(), "0".repeat(30), "9".repeat(8)];
        let random = (0..2000).map(|round| (0..1 + round % 21).map(|_| rng.digit(10)).collect::<String>());
        for number in random.chain(edges) {
            for after in ["", "/", ":", "x^12345678", " 1", "°"] {
                let expected = number.parse().ok().map(|value| (1 + number.len(), value));
                assert_eq!(digits(format!("^{number}{after}").as_bytes(), 1), expected, "{number}{after}");
            }
        }
    }
}
