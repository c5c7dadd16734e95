//! GF(2)[X] with 64 coefficients to a word. A sum is an exclusive or, and a product has no carries.

mod convolver;
mod euclid;
mod modulus;
mod product;

pub use convolver::BinaryConvolver;
pub use euclid::cofactors;
pub use modulus::BinaryModulus;
pub use product::Carryless;
use smallvec::{SmallVec, smallvec};

const BITS: usize = u64::BITS as usize;

/// A polynomial whose coefficient of `X^k` is bit `k`. The last word is not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Packed(SmallVec<[u64; 8]>);

impl Packed {
    /// From coefficients that are 0 or 1.
    fn new(coefficients: &[u64]) -> Self {
        let word = |chunk: &[u64]| chunk.iter().enumerate().fold(0, |word, (bit, c)| word | c << bit);
        let (whole, rest) = coefficients.as_chunks::<BITS>();
        let mut words: SmallVec<_> = smallvec![word(rest); whole.len() + 1];
        for (place, chunk) in words.iter_mut().zip(whole) {
            // Eight at a time, so that every shift is by a constant.
            *place = u64::from_le_bytes(std::array::from_fn(|byte| word(&chunk[8 * byte..][..8]) as u8));
        }
        Self(words).trimmed()
    }

    /// The first `count` coefficients.
    pub fn unpack(&self, count: usize) -> Vec<u64> {
        let mut coefficients = Vec::with_capacity(count.next_multiple_of(8));
        let bytes = self.0.iter().flat_map(|word| word.to_le_bytes()).take(count.div_ceil(8));
        bytes.for_each(|byte| coefficients.extend_from_slice(&BITS_OF_BYTE[usize::from(byte)]));
        coefficients.resize(count, 0);
        coefficients
    }

    fn coefficients(&self) -> Vec<u64> {
        self.unpack(self.len())
    }

    fn one() -> Self {
        Self(smallvec![1])
    }

    /// The degree plus one, and 0 for 0.
    fn len(&self) -> usize {
        self.0.last().map_or(0, |top| BITS * self.0.len() - top.leading_zeros() as usize)
    }

    fn trim(&mut self) {
        self.0.truncate(self.0.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
    }

    fn trimmed(mut self) -> Self {
        self.trim();
        self
    }

    /// `self += term·X^shift`.
    fn add_shifted(&mut self, term: &Self, shift: usize) {
        let (words, bits) = (shift / BITS, shift % BITS);
        if self.0.len() <= words + term.0.len() {
            self.0.resize(words + term.0.len() + 1, 0);
        }
        let (sums, mut carry) = (&mut self.0[words..], 0);
        for (sum, &word) in sums.iter_mut().zip(&term.0) {
            *sum ^= word << bits | carry;
            carry = word.unbounded_shr((BITS - bits) as u32);
        }
        sums[term.0.len()] ^= carry;
        self.trim();
    }

    /// The quotient by `X^shift`.
    fn above(&self, shift: usize) -> Self {
        let (mut words, bits) = (SmallVec::from_slice(self.0.get(shift / BITS..).unwrap_or_default()), shift % BITS);
        let mut carry = 0;
        for word in words.iter_mut().rev() {
            (*word, carry) = (*word >> bits | carry, u64::unbounded_shl(*word, (BITS - bits) as u32));
        }
        Self(words).trimmed()
    }

    /// Keeps the remainder by `X^count`.
    fn truncate(&mut self, count: usize) {
        self.0.truncate(count / BITS + 1);
        if let Some(top) = self.0.get_mut(count / BITS) {
            *top &= (1 << (count % BITS)) - 1;
        }
        self.trim();
    }

    /// `f(X)² = f(X²)`, so squaring only moves the bits apart.
    fn square(&self) -> Self {
        let mut square: SmallVec<_> = smallvec![0; 2 * self.0.len()];
        for (pair, &word) in square.as_chunks_mut::<2>().0.iter_mut().zip(&self.0) {
            *pair = [spread(word as u32), spread((word >> 32) as u32)];
        }
        Self(square).trimmed()
    }
}

/// Moves bit `k` to `2k`, by halves.
fn spread(half: u32) -> u64 {
    [16, 8, 4, 2, 1].into_iter().fold(half.into(), |word: u64, run| {
        let every_other_run = u64::MAX / ((1 << run) + 1);
        (word | word << run) & every_other_run
    })
}

static BITS_OF_BYTE: [[u64; 8]; 256] = {
    let (mut table, mut place) = ([[0; 8]; 256], 0);
    while place < 256 * 8 {
        table[place / 8][place % 8] = ((place / 8) >> (place % 8)) as u64 & 1;
        place += 1;
    }
    table
};
