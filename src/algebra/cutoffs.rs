//! The sizes at which the arithmetic changes algorithm or goes to threads. docs/performance.md says how they are
//! measured.

/// The cut-offs of polynomial arithmetic over one kind of coefficient, in coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// The shorter factor from which Karatsuba beats the schoolbook product.
    pub karatsuba: usize,
    /// The shorter factor from which a transform beats both.
    pub transform: usize,
    /// The divisor and quotient from which Newton's iteration beats long division.
    pub newton: usize,
    /// The drop in degree that the half-gcd leaves to plain Euclid. One short of 2^k fills its transforms best.
    pub half_gcd: usize,
    /// The degree from which a gcd alone is worth a half-gcd.
    pub gcd: usize,
}

impl Cutoffs {
    /// GF(2), where packing the coefficients into words stands in for the transform.
    pub const BINARY: Self = Self { karatsuba: 6, transform: 6, newton: 24, half_gcd: 511, gcd: 8 };
    /// Primes below 2^49, whose long division runs in SIMD lanes.
    pub const NARROW_PRIME: Self = Self { karatsuba: 32, transform: 56, newton: 96, half_gcd: 127, gcd: 100 };
    /// The other primes of one word.
    pub const WIDE_PRIME: Self = Self { karatsuba: 40, transform: 56, newton: 96, half_gcd: 63, gcd: 300 };
    /// Primes of several words.
    pub const BIG_PRIME: Self = Self { karatsuba: 24, transform: 20, newton: 24, half_gcd: 15, gcd: 250 };
    /// Extension fields, where even a short product is long after Kronecker substitution.
    pub const EXTENSION: Self = Self { karatsuba: 3, transform: 6, newton: 6, half_gcd: 7, gcd: 40 };
    /// Integers, rationals and number fields, where a power series inverse would swell.
    pub const GROWING: Self = Self { karatsuba: 12, transform: 12, newton: usize::MAX, half_gcd: 15, gcd: 250 };
    /// A ring that the crate knows nothing about.
    pub const GENERIC: Self = Self { karatsuba: 16, transform: 32, newton: 256, half_gcd: 31, gcd: 1000 };

    /// Every fast algorithm, from the smallest size at which it is defined.
    #[cfg(test)]
    pub const LOWEST: Self = Self { karatsuba: 2, transform: 3, newton: 2, half_gcd: 1, gcd: 2 };
    /// No fast algorithm at all.
    #[cfg(test)]
    pub const PLAIN: Self = Self {
        karatsuba: usize::MAX,
        transform: usize::MAX,
        newton: usize::MAX,
        half_gcd: usize::MAX,
        gcd: usize::MAX,
    };
}

/// The cut-offs of packed products over GF(2).
#[derive(Clone, Copy, Debug)]
pub struct CarrylessCutoffs {
    /// The shorter factor from which Karatsuba beats the schoolbook product.
    pub karatsuba_words: usize,
    /// The shorter factor from which a transform of the unpacked coefficients beats both.
    pub transform_bits: usize,
}

/// Where the processor multiplies without carries.
pub const CARRYLESS_INSTRUCTION: CarrylessCutoffs = CarrylessCutoffs { karatsuba_words: 28, transform_bits: 1 << 20 };

/// Where tables do.
pub const CARRYLESS_TABLES: CarrylessCutoffs = CarrylessCutoffs { karatsuba_words: 6, transform_bits: 1 << 17 };

/// The number of shifted sums up to which a sparse modulus over GF(2) beats Barrett's two products.
pub const SPARSE_SHIFTS: usize = 16;

/// The degree over GF(2) from which packed products multiply matrices faster than doubles do, coordinate by coordinate.
pub const WIDE_EXTENSION_DEGREE: usize = 48;

/// A product in a residue kernel is about so many times as fast as one through the generic transforms.
pub const RESIDUE_KERNEL_GAIN: usize = 16;

/// The longest run of a transform that stays in the first-level cache.
pub const TRANSFORM_LEAF: usize = 1024;

/// The number of coefficients from which independent products go to different threads.
pub const PARALLEL_LENGTH: usize = 512;

/// The degree from which the steps of one factorisation go to different threads.
pub const PARALLEL_DEGREE: usize = 256;

/// The degree from which the two halves of a factor are lifted on different threads.
pub const PARALLEL_LIFT_DEGREE: usize = 16;

/// The smoothness bound past which elliptic curves go to different threads.
pub const PARALLEL_SMOOTHNESS: u64 = 2000;

/// The number of bits from which candidate primes are tested on different threads.
pub const PARALLEL_PRIME_BITS: u64 = 512;

/// The number of quotients that a continuant takes one at a time, below its product tree.
pub const CONTINUANT_LEAF: usize = 8;

/// The shorter of two integers from which a transform multiplies them faster than num-bigint.
pub const TRANSFORM_PRODUCT_BITS: u64 = 128 * 64;

/// The divisor and quotient from which an exact division of integers goes by a 2-adic inverse.
pub const HENSEL_QUOTIENT_BITS: u64 = 512 * 64;

/// The drop in length that the half-gcd of integers leaves to Lehmer's method.
pub const INTEGER_HALF_GCD_BITS: u64 = 48 * 64;

/// The length from which the gcd of integers is worth a half-gcd.
pub const INTEGER_GCD_BITS: u64 = 400 * 64;

/// The number of decimal digits that are read in one piece, below a divide-and-conquer split.
pub const DECIMAL_LEAF: usize = 2000;

/// The number of coefficients from which a resultant over Q is found modulo primes.
pub const MODULAR_RESULTANT: usize = 16;

/// The degree up to which `m` is factored just to write it as `f·g` with close degrees.
pub const BALANCED_SPLIT_DEGREE: usize = 64;

/// The degree from which real roots are looked for in fixed point first.
pub const SUBDIVISION_DEGREE: usize = 100;

/// The degree up to which a polynomial over Z is factored modulo one large prime, by trying all subsets.
pub const BIG_PRIME_DEGREE: usize = 12;
